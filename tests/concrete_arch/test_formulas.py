"""Each formula against a value worked out separately, with inputs that hide no coefficient."""

import math

import pytest

from arch_lib.calc import Formula
from arch_lib.calc.formula import RangeError
from arch_lib.concrete_arch import formulas

ARCH = {"L": "120 m", "f": "20 m"}
BOX = {"b": "5 m", "t": "0.4 m", "b_St": "0.6 m", "d": "3 m"}
STEEL = {"R_s": "400 MPa", "mu": 0.015}
MATERIALS = {"R_c": "20 MPa", **STEEL}
FORCES = {"N_g": "30 MN", "N_p": "4 MN"}
FACTORS = {"gamma_R": 1.2, "gamma_G": 1.3, "gamma_Q": 2.5}
CUT = {"V_A": "50 MN", "H": "40 MN", "s": "70 m", "c": "60 m", "g_d": "0.5 MN/m", "p_d": "0.2 MN/m"}

# In the unit of the result's symbol. Centroids come from adding up rectangles.
WORKED = [
    ("AXIS_HEIGHT", {"s": "30 m", **ARCH}, 15),
    ("AXIS_SLOPE", {"s": "30 m", **ARCH}, math.degrees(math.atan(1 / 3))),
    ("DEAD_THRUST", {"g": "250 kN/m", **ARCH}, 22.5),
    ("TRAFFIC_THRUST", {"p": "40 kN/m", **ARCH}, 1.8),
    ("DEAD_FORCE", {"H_g": "7 MN", "phi": "60 deg"}, 14),
    ("TRAFFIC_FORCE", {"H_p": "3 MN", "phi": "60 deg"}, 6),
    ("SPRINGING_MOMENT", {"p": "40 kN/m", "L": "120 m"}, 0.02 * 60**2 / 8),
    ("SPAN_MOMENT", {"p": "40 kN/m", "L": "120 m"}, 9 / 128 * 0.02 * 60**2),
    ("SHIFTED_SPRINGING_MOMENT", {"k": 1.2, "M_K": "16 MN*m"}, 19.2),
    ("SHIFTED_SPAN_MOMENT", {"k": 1.2, "M_K": "16 MN*m"}, 7.8),
    ("DESIGN_FORCE", FORCES | FACTORS, 58.8),
    ("DESIGN_MOMENT", {"gamma_R": 1.2, "gamma_Q": 2.5, "M_p": "7 MN*m"}, 21),
    ("CONCRETE_STRENGTH", {"f_c": "50 MPa"}, 26),
    ("BOX_AREA", BOX, 5.32),
    ("BOX_INERTIA", BOX, 2 * (5 * 0.4**3 / 12 + 2 * 1.3**2) + 0.6 * 2.2**3 / 12),
    ("ZONE_AREA", {"x": "0.3 m", **BOX}, 1.5),
    ("ZONE_AREA", {"x": "1.9 m", **BOX}, 2.9),
    ("ZONE_AREA", {"x": "2.8 m", **BOX}, 4.32),
    ("ZONE_DEPTH", {"A_D": "1.5 m^2", **BOX}, 0.3),
    ("ZONE_DEPTH", {"A_D": "2.9 m^2", **BOX}, 1.9),
    ("ZONE_DEPTH", {"A_D": "4.32 m^2", **BOX}, 2.8),
    ("ZONE_CENTROID", {"x": "0.3 m", "A_D": "1.5 m^2", **BOX}, 0.15),
    ("ZONE_CENTROID", {"x": "1.9 m", "A_D": "2.9 m^2", **BOX}, (2 * 0.2 + 0.9 * 1.15) / 2.9),
    ("ZONE_CENTROID", {"x": "2.8 m", "A_D": "4.32 m^2", **BOX}, (2 * 0.2 + 1.32 * 1.5 + 2.7) / 4.32),
    ("TENSION_CENTROID", {"d": "3 m", "A": "5.32 m^2", "A_D": "2 m^2", "a_o": "0.2 m"}, 2.38 / 3.32),
    ("COMPRESSION_RESISTANCE", {"A_D": "3 m^2", **MATERIALS}, 78),
    ("TENSION_RESISTANCE", {"A": "5 m^2", "A_D": "3 m^2", **STEEL}, 12),
    ("COMPRESSION_FORCE", {"N_d": "60 MN", "e": "3 m", "z": "2.5 m"}, 72),
    ("TENSION_FORCE", {"N_d": "60 MN", "e": "3 m", "z": "2.5 m"}, 12),
    ("LEVER_ARM", {"d": "3 m", "a_o": "0.5 m", "a_u": "0.3 m"}, 2.2),
    ("ECCENTRICITY", {"M_d": "90 MN*m", "N_d": "60 MN", "d": "3 m", "a_u": "0.3 m", "e_0": "0.05 m"}, 2.75),
    ("SQUASH_LOAD", {"A": "5 m^2", **MATERIALS}, 130),
    ("BALANCING_AREA", {"N_d": "66 MN", "A": "5 m^2", **MATERIALS}, 3),
    ("PLASTIC_MOMENT", {"A_D": "3 m^2", "a_o": "0.7 m", "d": "3 m", **MATERIALS}, 78 * 0.8 + 12 * 1.2),
    ("MOMENT_RESISTANCE", {"M_u": "70 MN*m", "N_d": "60 MN", "e_0": "0.05 m"}, 67),
    ("MOMENT_RESISTANCE", {"M_u": "2 MN*m", "N_d": "60 MN", "e_0": "0.05 m"}, 0),
    ("MECHANISM_FACTOR", {"M_RK": "57.6 MN*m", "M_RF": "23.4 MN*m", "M_K": "16 MN*m", "gamma_R": 1.2}, 2.5),
    ("RESERVE", {"gamma_Q": 2.4, "gamma_req": 1.5}, 60),
    ("GLOBAL_SAFETY", FORCES | FACTORS, 58.8 / 34),
    ("CREEP_MODULUS", {"E_c0": "35000 MPa", "creep": 2.5}, 10000),
    ("GYRATION_RADIUS", {"I": "18 m^4", "A": "8 m^2"}, 1.5),
    ("SLENDERNESS", {"L": "120 m", "i": "0.8 m"}, 60),
    ("BUCKLING_LOAD", {"E_cphi": "12000 MPa", "A": "6 m^2", "lambda_": 60}, 20 * math.pi**2),
    ("BUCKLING_SAFETY", {"N_k": "95 MN", **FORCES}, 2.5),
    ("AMPLIFICATION", {"N_d": "30 MN", "N_k": "150 MN"}, 1.25),
    ("DESIGN_DEAD_LOAD", {"gamma_R": 1.2, "gamma_G": 1.3, "g": "250 kN/m"}, 0.39),
    ("DESIGN_TRAFFIC_LOAD", {"gamma_R": 1.2, "gamma_Q": 2.5, "p": "40 kN/m"}, 0.12),
    ("CUT_MOMENT", {"M_A": "-90 MN*m", "y": "19 m", **CUT}, -90 + 3500 - 760 - 35 * 35 - 12 * 40),
    ("CUT_FORCE", {"phi": "30 deg", **CUT}, 20 * 3**0.5 + 1.5),
    (
        "DEFLECTED_MOMENT",
        {
            "M_A": "-90 MN*m",
            "V_A": "50 MN",
            "s": "70 m",
            "H": "40 MN",
            "y": "19 m",
            "W": "47 MN",
            "a_W": "36 m",
        },
        -90 + 3500 - 760 - 47 * 36,
    ),
]


@pytest.mark.parametrize(("name", "inputs", "expected"), WORKED)
def test_worked_value(name, inputs, expected):
    assert getattr(formulas, name)(**inputs).magnitude == pytest.approx(expected, rel=1e-9)


def test_every_formula_has_a_worked_value():
    assert {name for name, *_ in WORKED} == {n for n, f in vars(formulas).items() if isinstance(f, Formula)}


def test_branches_change_at_the_faces_of_the_plates():
    for x, area in ((0.39, 1.95), (0.41, 2.006), (2.59, 3.314), (2.61, 3.37)):
        assert formulas.ZONE_AREA(x=f"{x} m", **BOX) == pytest.approx(area)
        assert formulas.ZONE_DEPTH(A_D=f"{area} m^2", **BOX) == pytest.approx(x)


def test_no_compression_zone_beyond_the_squash_load():
    with pytest.raises(RangeError):
        formulas.BALANCING_AREA(N_d="131 MN", A="5 m^2", **MATERIALS)


@pytest.mark.parametrize(("k", "warns"), [(0.49, True), (0.51, False), (1.39, False), (1.41, True)])
def test_fixed_hinge_position_warns_when_the_peak_has_moved(k, warns):
    assert bool(formulas.SHIFTED_SPAN_MOMENT(k=k, M_K="16 MN*m").warnings) == warns
