import copy
import json
import math
import pickle
import warnings

import numpy as np
import pint
import pytest

from arch_lib.calc import Quantity, Symbol, Text, tell
from arch_lib.concrete_arch.case import ConcreteArchCase
from arch_lib.concrete_arch.formulas import DEAD_THRUST
from arch_lib.errors import InputError, UnitWarning

pytestmark = pytest.mark.filterwarnings("error")
LOAD, SPAN, ANGLE = Quantity(376, "kN/m"), Quantity(180, "m"), Quantity(30, "deg")
THRUST = DEAD_THRUST(g=LOAD, L=SPAN, f="45 m")


def test_arithmetic_prints_as_a_plain_si_float():
    doubled = 2 * LOAD
    assert {repr(doubled), str(doubled), f"{doubled}", json.dumps(doubled)} == {"752000.0"}
    assert repr(tell("{x}", x=doubled)) == "752000"


@pytest.mark.parametrize(
    ("result", "unit", "shown"),
    [
        (1.35 * LOAD + Quantity(20, "kN/m"), "kN/m", "527.6 kN/m"),
        (LOAD * SPAN**2 / 8, "MNm", "1523 MN·m"),
        (-THRUST / LOAD, "m", "-90 m"),
        (abs(SPAN - 2 * SPAN), "km", "0.18 km"),
        (sum([SPAN, SPAN]), "m", "360 m"),
        ((SPAN * SPAN) ** 0.5, "m", "180 m"),
        (9 / SPAN, "1/m", "0.05 1/m"),
        (Quantity(45, "m") / SPAN, "%", "25 %"),
        (SPAN * ANGLE, "m", "94.25 m"),
        (math.pi / 2 - ANGLE, "°", "60°"),
    ],
)
def test_arithmetic_remembers_its_dimension(result, unit, shown):
    for same in (result, pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
        assert str(same.to(unit)) == shown
    with pytest.raises(InputError, match="cannot be expressed in kg"):
        result.to("kg")


def test_a_result_goes_back_into_a_formula_and_a_case():
    load = 2 * Quantity(12, "kN/m")
    assert DEAD_THRUST(g=load, L=SPAN, f=SPAN / 4) == "2.16 MN"
    case = ConcreteArchCase.example("noesslach")
    assert case.replace({"loads.dead": 10 * load}).loads.dead == "240 kN/m"
    with pytest.raises(InputError, match="cannot be expressed"):
        DEAD_THRUST(g=load * SPAN, L=SPAN, f="45 m")
    with pytest.raises(InputError, match="wrong dimension"):
        case.replace({"loads.dead": load * SPAN})


@pytest.mark.parametrize(
    ("slip", "value", "advice"),
    [
        (lambda: THRUST <= 40, False, 'counts as 40 N.*"40 MN"'),
        (lambda: THRUST == 33.84, False, "bare number"),
        (lambda: max(2 * THRUST, 40), 67.68e6, "bare number"),
        (lambda: THRUST + 5, 33_840_005, r'Quantity\(5, "MN"\)'),
        (lambda: 90 - ANGLE, 90 - math.pi / 6, "counts as 90 rad"),
        (lambda: LOAD + Quantity(2, "m"), 376_002, "another dimension"),
        (lambda: LOAD * SPAN > SPAN, True, "another dimension"),
        (lambda: Quantity(17, "%") > 15, False, '"15 %"'),
    ],
)
def test_a_slip_keeps_its_value_and_warns_at_the_readers_line(slip, value, advice):
    with pytest.warns(UnitWarning, match=advice) as caught:
        result = slip()
    assert float(result) == pytest.approx(float(value))
    assert [warning.filename for warning in caught] == [__file__]


def test_sound_comparisons_are_silent():
    assert THRUST <= "40 MN" and THRUST > "33000 kN" and THRUST != "1 MN" and THRUST != "none"
    assert 0 < THRUST < math.inf and THRUST / THRUST <= 1.5 and Quantity(2, "%") < 0.03
    with pytest.raises(InputError, match="cannot be compared with 40 m"):
        assert THRUST <= "40 m"


def test_libraries_and_solvers_take_a_quantity_as_its_si_value():
    from scipy.optimize import brentq

    assert np.linspace(0, SPAN, 3).tolist() == [0, 90, 180]
    assert brentq(lambda x: x - 5, 1, SPAN) == pytest.approx(5)
    assert pytest.approx(180.0001, rel=1e-3) == SPAN


def test_our_own_code_is_warned_when_it_adds_unlike_quantities():
    with warnings.catch_warnings(), pytest.raises(UnitWarning):
        exec("LOAD + SPAN", {"__name__": "arch_lib.chapter", "LOAD": LOAD, "SPAN": SPAN})


def test_round_off_decides_no_comparison():
    web, width = Quantity(560, "cm"), Quantity(5.6, "m")
    assert float(web) != float(width)
    assert web <= width and web == width and not web > width
    assert Quantity(0.1, "m") <= Quantity(0.6, "m") / 6
    assert Quantity(5.600001, "m") > width


@pytest.mark.parametrize(
    ("unit", "digits", "shown"),
    [("kN", None, "33840 kN"), ("kN", 2, "34000 kN"), ("MN", 3, "33.8 MN"), ("MN", 6, "33.8400 MN")],
)
def test_a_result_is_shown_in_the_unit_and_digits_asked_for(unit, digits, shown):
    assert str((1 * THRUST).to(unit, digits)) == str(Quantity.from_si(33.84e6, unit, digits)) == shown
    assert THRUST.to(unit, digits).line.endswith(f"= {shown}")
    assert repr(tell("{H}", H=THRUST.to(unit, digits))) == shown


@pytest.mark.parametrize(
    ("unit", "shown"),
    [
        ("kNm", "kN·m"),
        ("N/mm2", "N/mm²"),
        ("in", "inch"),
        ("psf", "lbf/ft²"),
        ("kN/m**2", "kN/m²"),
        ("kN/m²", "kN/m²"),
    ],
)
def test_quantities_symbols_and_case_files_share_their_units(unit, shown):
    assert str(Quantity(2, unit)) == str(Quantity(f"2 {unit}")) == f"2 {shown}"
    assert Symbol("x", unit, Text("x", "x")).unit == Quantity(2, unit).unit


def test_a_unit_in_code_may_be_any_product_of_known_ones():
    assert float(Quantity(1, "MPa*mm**0.5")) == pytest.approx(1e6 * 1e-3**0.5)
    with pytest.raises(InputError, match="not a known unit"):
        Quantity(1, "furlong")


def test_pint_quantities_are_taken():
    units = pint.UnitRegistry()
    thrust = DEAD_THRUST(g=376 * units("kN/m"), L=18000 * units.cm, f=(45 * units.m).to("yard"))
    assert thrust == "33.84 MN" and thrust < 40 * units.MN
    assert str(Quantity(30 * units.degree)) == "30°"
    assert Quantity(units.Quantity(20, "degC")) == "20 K"
    assert Quantity(1 * units.lb) == "0.45359237 kg"
    case = ConcreteArchCase.example("noesslach").replace({"geometry.rise": 4000 * units.cm})
    assert str(case.geometry.rise) == "4000 cm"
    for wrong in (3 * units.kg, 3 * units.second, 3 * units.ampere):
        with pytest.raises(InputError):
            DEAD_THRUST(g=LOAD, L=SPAN, f=wrong)
