"""Whether an expression adds and compares only like things."""

from __future__ import annotations

import math

import sympy as sp
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from arch_lib.calc.symbols import DimensionError, Symbol
from arch_lib.calc.units import is_plainly_radians
from arch_lib.calc.vocabulary import ANGLE, Dimension, pretty_unit, product, scale, unit_of


def dimension_of(expr: sp.Basic) -> Dimension:
    """Powers of length, force and so on. An angle counts as a pure number, as in arc = radius · angle."""
    if isinstance(expr, Symbol):
        return tuple(entry for entry in scale(expr.unit).dimension if entry[0] != ANGLE)
    if expr.is_Mul:
        total: Dimension = ()
        for factor in expr.args:
            total = product(total, dimension_of(factor))
        return total
    if expr.is_Pow and expr.exp.is_number:
        base = dimension_of(expr.base)
        return base and product((), base, float(expr.exp))
    if isinstance(expr, sp.Piecewise):
        for _, condition in expr.args:
            dimension_of(condition)
        return common_dimension(*(branch for branch, _ in expr.args))
    if isinstance(expr, sp.Add | sp.Min | sp.Max | sp.Abs):
        return common_dimension(*expr.args)
    if isinstance(expr, sp.Sum):
        return dimension_of(expr.function)
    if isinstance(expr, sp.Integral):
        return dimension_of(expr.function * sp.Mul(*(end or start for _, start, end in expr.limits)))
    if isinstance(expr, sp.Rel | sp.atan2 | sp.sign):
        common_dimension(*expr.args)
    elif any(dimension_of(argument) for argument in expr.args):
        raise DimensionError(f"{expr} needs pure numbers")
    return ()


def common_dimension(*terms: sp.Basic) -> Dimension:
    found = {dimension_of(term): term for term in terms if term != 0}
    if len(found) > 1:
        named = (
            f"{term} is {f'in {pretty_unit(unit_of(dimension))}' if dimension else 'a pure number'}"
            for dimension, term in found.items()
        )
        raise DimensionError(f"unlike dimensions: {', but '.join(named)}")
    return next(iter(found), ())


def _in_degrees(expr: sp.Basic) -> bool:
    return isinstance(expr, Symbol) and expr.unit in ("deg", "gon")


def _refuse_beside_angle(*sides: sp.Basic) -> None:
    terms = [term for side in sides if isinstance(side, sp.Expr) for term in sp.Add.make_args(side)]
    if any(_in_degrees(term.as_coeff_Mul()[1]) for term in terms):
        for term in terms:
            if term.is_Number and term.is_finite and not is_plainly_radians(float(term)):
                raise _as_radians(abs(float(term)), f"beside an angle in {' and '.join(map(str, sides))}")


def _as_radians(number: float, where: str) -> DimensionError:
    return DimensionError(
        f"the bare number {number:g} {where} would count as radians; write an angle with its unit, as in "
        'Quantity(45, "deg"), or with π, as in sp.pi / 4'
    )


def check_angles(expr: sp.Basic, result: Symbol | None = None) -> None:
    """Refuse a number that looks like degrees. An angle enters a formula in radians, whatever its unit."""
    if result is not None:
        for branch in [pair[0] for pair in expr.args] if isinstance(expr, sp.Piecewise) else [expr]:
            for bound in branch.args if isinstance(branch, sp.Min | sp.Max) else [branch]:
                _refuse_beside_angle(result, bound)
    for part in sp.preorder_traversal(expr):
        if isinstance(part, sp.Add | sp.Rel | sp.Min | sp.Max):
            _refuse_beside_angle(*([part] if part.is_Add else part.args))
        elif isinstance(part, TrigonometricFunction):
            if part.args[0].is_Number and abs(part.args[0]) > 2 * math.pi:
                raise _as_radians(float(part.args[0]), f"in {part}")
        elif part.is_Mul and any(map(_in_degrees, part.args)):
            factor = part.as_coeff_Mul()[0]
            if factor.is_Rational and (factor.q % 90 == 0 or factor.p % 180 == 0):
                raise DimensionError(
                    f"{part} takes an angle for its number of degrees, but it enters in radians; leave the "
                    'conversion out, or write the constant with its unit, as in Quantity(90, "deg")'
                )
