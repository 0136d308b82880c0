"""Slips that once went wrong in silence, each as a reader would type it. The other files test their kinds."""

import math

import numpy as np
import pytest
import sympy as sp

from arch_lib.calc import Formula, Quantity, Symbol
from arch_lib.calc.symbols import DimensionError
from arch_lib.concrete_arch.exercises import SPRINGING_FORCE
from arch_lib.concrete_arch.formulas import AXIS_SLOPE, DEAD_THRUST
from arch_lib.proportions.exercises import THICKEST_CROWN
from arch_lib.proportions.symbols import F

g, V = Symbol("g", "kN/m"), Symbol("V", "kN")
L, f, b, b_S, b_K = (Symbol(name, "m") for name in ("L", "f", "b", "b_S", "b_K"))


def test_a_fraction_that_python_has_worked_out_is_right_and_a_rounded_one_is_close():
    assert THICKEST_CROWN.check(8 / 15 * F).ok
    rounded = THICKEST_CROWN.check(0.5333 * F)
    assert not rounded.ok and "close" in rounded.message
    assert "Proved" in repr(Formula(V, g * L / 3).confirm(1 / 3 * g * L))


@pytest.mark.parametrize("cos", [math.cos, np.cos, sp.cos])
def test_an_answer_may_be_computed_from_the_workbooks_own_results(cos):
    thrust, phi = DEAD_THRUST(g="250 kN/m", L="120 m", f="20 m"), AXIS_SLOPE(s="0 m", L="120 m", f="20 m")
    assert SPRINGING_FORCE.check(thrust / cos(phi)).ok and SPRINGING_FORCE.check(1 / cos(phi) * thrust).ok
    assert "divide by the cosine" in SPRINGING_FORCE.check(thrust * math.cos(phi)).message


def test_a_formula_can_be_held_against_the_paper():
    assert repr(Formula(b, (b_S + b_K) / 2)).endswith("b = (b_S + b_K) / 2")
    line = Formula(V, g * L**2 / (8 * f))(g="376 kN/m", L="180 m", f="45 m").line
    assert line == "V = g · L^2 / (8 · f) = 376 kN/m · (180 m)^2 / (8 · 45 m) = 33840 kN"


def test_a_limit_without_its_unit_is_refused():
    with pytest.raises(DimensionError, match="20 is a pure number"):
        Formula(V, g * L, valid=[L <= 20])


def test_a_number_in_quotes_takes_the_unit_beside_it():
    assert Quantity("2", "m") == "200 cm" and Quantity("17", "%") == 0.17 and Quantity("2", "°") == "2 deg"
