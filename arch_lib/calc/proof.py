"""Symbolic proof that two expressions are the same."""

from __future__ import annotations

import math
from fractions import Fraction

import sympy as sp

from arch_lib.calc.symbols import Phi
from arch_lib.errors import Explained

NOISE = 1e-14  # what a few operations on floats may lose


class DerivationError(Explained, AssertionError):
    """A derivation does not lead to the stored formula."""


def _meant(number: sp.Float) -> sp.Expr:
    """The number that Python has rounded: 0.65, 8/15, 2**0.5 or math.pi/4."""
    x = float(number)
    if math.isclose(float(decimal := f"{x:.10g}"), x, rel_tol=NOISE):
        return sp.Rational(decimal)
    for power, unit in ((1, 1), (1, sp.pi), (1, 1 / sp.pi), (1, sp.pi**2), (2, 1)):
        size = abs(x / float(unit)) ** power
        ratio = Fraction(size).limit_denominator(int(1e5 / math.sqrt(size)) + 1)
        if math.isclose(ratio, size, rel_tol=NOISE):
            return sp.sign(number) * sp.root(sp.Rational(ratio), power) * unit
    return sp.Rational(f"{x:.14g}")


def _exact(expr: sp.Expr) -> sp.Expr:
    exact = expr.xreplace({number: _meant(number) for number in expr.atoms(sp.Float)})
    return exact.replace(Phi, lambda argument: Phi(argument).rewrite(sp.erfc))


def in_symbols_of(expr: sp.Expr, model: sp.Expr) -> sp.Expr:
    """`expr` with exact numbers, and with the symbols of `model` in place of their namesakes."""
    names = {symbol.name: symbol for symbol in model.free_symbols}
    return _exact(expr.xreplace({symbol: names.get(symbol.name, symbol) for symbol in expr.free_symbols}))


def _have_same_coefficients(one: sp.Expr, other: sp.Expr) -> bool:
    """Multiplied out, the two have the same terms, with factors that agree as far as floats can."""
    (a, b), (c, d) = (sp.fraction(sp.together(side)) for side in (one, other))
    totals: dict[sp.Expr, list[complex]] = {}
    for term in (*sp.Add.make_args(sp.expand(a * d)), *sp.Add.make_args(sp.expand(-c * b))):
        factor, rest = term.as_independent(*term.free_symbols, as_Add=False)
        totals.setdefault(rest, []).append(complex(factor))
    return all(abs(sum(parts)) <= 10 * NOISE * sum(map(abs, parts)) for parts in totals.values())


def are_equal(derived: sp.Expr, stored: sp.Expr) -> bool:
    """True only if algebra reduces the difference to zero. Agreement at sample points is no proof."""
    one, other = in_symbols_of(derived, stored), _exact(stored)
    difference = one - other
    if difference == 0 or sp.expand(sp.numer(sp.together(difference))) == 0:
        return True
    if difference.has(sp.nan, sp.zoo, sp.oo, -sp.oo) and not difference.has(
        sp.Piecewise, sp.Sum, sp.Integral
    ):
        return False
    if (derived.has(sp.Float) or stored.has(sp.Float)) and _have_same_coefficients(one, other):
        return True
    attempts = (
        sp.simplify,
        lambda d: sp.simplify(sp.expand_trig(sp.expand_log(d)).rewrite(sp.erf)),
        lambda d: sp.simplify(d.rewrite(sp.exp)),
    )
    return any(attempt(difference) == 0 for attempt in attempts)
