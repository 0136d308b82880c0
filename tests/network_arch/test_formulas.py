"""Each formula against a value worked out apart from it."""

import math

import numpy as np
import pytest
from pytest import approx

from arch_lib.calc.formula import RangeError
from arch_lib.network_arch import formulas as f

CROWN = {"q": "269.85 kN/m", "x": "75 m", "l": "150 m", "h": "23.75 m", "alpha": "54 deg", "gamma": "0 deg"}
BOX = {"B": "1.2 m", "H": "1 m", "t_St": "0.1 m", "t_G": "0.05 m"}

WORKED = [
    (f.CIRCLE_RADIUS, {"l": "8 m", "h": "2 m"}, 5),  # the 3-4-5 triangle
    (f.VERTICAL_HALF_AXIS, {"l": "16 m", "h": "2 m", "r": 2}, 5),
    (f.HORIZONTAL_HALF_AXIS, {"b": "5 m", "r": 2}, 10),
    (f.HANGER_ANGLE, {"alpha_1": "20 deg", "Delta_alpha": "3 deg", "j": 24}, 89),
    (f.DESIGN_LOAD, {"g": "111 kN/m", "p": "80 kN/m", "gamma_G": 1.35, "gamma_Q": 1.5}, 269.85),
    (f.AXIAL_FORCE, CROWN, 33.6474),
    # Beam moment 100 · 40 · 60 / 2 over 20 m, hangers 100 · 20 / 2, and cos 60° = 1/2.
    (
        f.AXIAL_FORCE,
        {"q": "100 kN/m", "x": "40 m", "l": "100 m", "h": "20 m", "alpha": "45 deg", "gamma": "60 deg"},
        14,
    ),
    (f.BOX_AREA, BOX, 2 * 1.2 * 0.05 + 2 * 0.9 * 0.1),
    (f.BOX_INERTIA_Y, BOX, 2 * (1.2 * 0.05**3 / 12 + 0.06 * 0.475**2) + 2 * 0.1 * 0.9**3 / 12),
    (f.BOX_INERTIA_Z, BOX, 2 * 0.05 * 1.2**3 / 12 + 2 * (0.9 * 0.1**3 / 12 + 0.09 * 0.55**2)),
    (f.RADIUS_OF_GYRATION, {"I_z": "0.05 m^4", "A": "0.2 m^2"}, 0.5),
    (f.TONNAGE, {"rho": "8 t/m^3", "A": "0.25 m^2", "l_B": "160 m"}, 640),
    (f.PLASTIC_FORCE, {"A": "2077 cm^2", "f_y": "355 MPa", "gamma_M": 1.1}, 67.0305),
    (f.BUCKLING_LENGTH, {"beta": 0.137, "l_B": "161 m"}, 22.057),
    (
        f.BUCKLING_LENGTH_FACTOR,
        {"E": "200000 MPa", "I_z": "0.05 m^4", "N_cr": "100 MN", "l_B": "100 m"},
        math.pi / 10,
    ),
    (f.REFERENCE_SLENDERNESS, {"E": "210000 MPa", "f_y": "360 MPa"}, 75.8767),
    (f.SLENDERNESS, {"s_k": "20 m", "i_z": "0.5 m", "lambda_a": 80}, 0.5),
    (f.CURVE_VALUE, {"lambda_K": 1.5, "alpha_K": 0.49}, 1.9435),
    (f.REDUCTION_FACTOR, {"lambda_K": 0.8, "k": 1.0}, 0.625),
    (f.REDUCTION_FACTOR, {"lambda_K": 0.199, "k": 0.519}, 1),
    (f.REDUCTION_FACTOR, {"lambda_K": 0.201, "k": 0.5204455}, 0.999490),
    (f.BUCKLING_UTILISATION, {"N": "30 MN", "kappa": 0.75, "N_pl": "80 MN"}, 0.5),
    (f.UTILISATION_LIMIT, {"l": "149.4 m"}, 0.65),
    (f.UTILISATION_LIMIT, {"l": "149.6 m"}, 0.70),
    (
        f.CORNER_STRESS,
        {"N": "30 MN", "M_y": "-3 MN*m", "M_z": "5 MN*m", "A": "0.2 m^2", "B": "1.2 m", "H": "0.8 m"}
        | {"I_y": "0.03 m^4", "I_z": "0.04 m^4"},
        150 + 40 + 75,
    ),
    (f.STRESS_UTILISATION, {"sigma": "200 MPa", "f_y": "275 MPa", "gamma_M": 1.1}, 0.8),
    (f.HANGER_UTILISATION, {"Z": "1 MN", "d": "100 mm", "f_y": "220 MPa", "gamma_M": 1.1}, 127.324 / 200),
    (f.TRAFFIC_LOAD, {"p_k": "80 kN/m", "alpha_Q": 1.25, "Phi": 1.1}, 110),
    (f.PLATE_COEFFICIENT, {"psi": 1}, 4),
    (
        f.PLATE_BUCKLING_STRESS,
        {"k_sigma": 4, "E": "210000 MPa", "t": "10 mm", "b_p": "1 m"},
        4 * math.pi**2 * 21 / (12 * 0.91),
    ),
    (f.PLATE_SLENDERNESS, {"f_y": "360 MPa", "sigma_cr": "90 MPa"}, 2),
    (f.PLATE_REDUCTION, {"lambda_p": 2, "c_p": 0.22}, 0.445),
    (f.PLATE_REDUCTION, {"lambda_p": 0.67, "c_p": 0.22}, 1),
    (f.PLATE_RESISTANCE, {"sigma_cr": "110 MPa", "rho_p": 0.5, "f_y": "330 MPa", "gamma_M": 1.1}, 100),
    (f.PLATE_RESISTANCE, {"sigma_cr": "400 MPa", "rho_p": 0.8, "f_y": "330 MPa", "gamma_M": 1.1}, 240),
    (f.BEAM_MOMENT, {"q": "200 kN/m", "l": "100 m"}, 250),
    (f.INNER_MOMENT, {"N": "10 MN", "h": "20 m", "M_y": "1 MN*m", "M_V": "3 MN*m", "M_H": "17 MN*m"}, 187),
    (f.BEARING_FORCE, {"q": "200 kN/m", "l": "100 m"}, 10),
]


@pytest.mark.parametrize(("formula", "inputs", "expected"), WORKED, ids=lambda v: getattr(v, "title", ""))
def test_worked_value(formula, inputs, expected):
    assert formula(**inputs).magnitude == approx(expected, rel=5e-6)


def test_every_formula_has_a_worked_value():
    assert {v for v in vars(f).values() if isinstance(v, f.Formula)} == {row[0] for row in WORKED}


@pytest.mark.parametrize(("curve", "imperfection"), [("a", 0.21), ("b", 0.34), ("c", 0.49), ("d", 0.76)])
def test_buckling_curve_is_the_root_of_the_ayrton_perry_equation(curve, imperfection):
    slenderness = np.linspace(0.25, 3, 12)
    k = f.CURVE_VALUE.si(lambda_K=slenderness, alpha_K=f.IMPERFECTION_FACTORS[curve])
    kappa = f.REDUCTION_FACTOR.si(lambda_K=slenderness, k=k)
    assert (1 - kappa) * (1 - kappa * slenderness**2) == approx(imperfection * (slenderness - 0.2) * kappa)
    assert np.all(kappa < np.minimum(1, slenderness**-2))


def test_vertical_hangers_leave_the_thrust_of_a_tied_arch():
    assert f.AXIAL_FORCE(**CROWN | {"alpha": "90 deg"}) == approx(269.85e3 * 150**2 / (8 * 23.75))


def test_tveit_warns_where_the_cut_hangers_would_miss_the_deck():
    assert not f.AXIAL_FORCE(**CROWN | {"alpha": "18 deg"}).warnings
    assert f.AXIAL_FORCE(**CROWN | {"alpha": "17 deg"}).warnings
    assert f.AXIAL_FORCE(**CROWN | {"x": "140 m"}).warnings


@pytest.mark.parametrize(
    ("formula", "inputs"),
    [
        (f.AXIAL_FORCE, CROWN | {"x": "151 m"}),
        (f.AXIAL_FORCE, CROWN | {"alpha": "91 deg"}),
        (f.AXIAL_FORCE, CROWN | {"gamma": "-91 deg"}),
        (f.BOX_AREA, BOX | {"t_St": "0.61 m"}),
        (f.BOX_AREA, BOX | {"t_G": "0.51 m"}),
        (f.CIRCLE_RADIUS, {"l": "8 m", "h": "4.1 m"}),
        (f.BUCKLING_UTILISATION, {"N": "30 MN", "kappa": 1.01, "N_pl": "80 MN"}),
    ],
)
def test_impossible_values_are_refused(formula, inputs):
    with pytest.raises(RangeError):
        formula(**inputs)
