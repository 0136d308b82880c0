"""Symbolic proof that two expressions are the same."""

from __future__ import annotations

import cmath
import math
import random
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache

import sympy as sp

from arch_lib.calc.symbols import Phi
from arch_lib.errors import Explained

NOISE = 1e-14  # what a few operations on floats may lose
CLOSE = 0.02  # what a coefficient loses when it is rounded to two digits, as a rule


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


@lru_cache(maxsize=32)
def _samples(derived: sp.Expr, stored: sp.Expr) -> list[tuple[complex, complex]]:
    """The values of both at a few points, as far as both have one there."""
    sides, generator, pairs = (in_symbols_of(derived, stored), _exact(stored)), random.Random(0), []
    symbols = sorted(sides[0].free_symbols | sides[1].free_symbols, key=str)
    for _ in range(0 if derived.has(sp.Sum, sp.Product) or stored.has(sp.Sum, sp.Product) else 4):
        point = {s: sp.Rational(generator.randint(101, 997), 1 if s.is_integer else 1009) for s in symbols}
        point = {s: -x if s.is_nonpositive else x for s, x in point.items()}
        with suppress(TypeError, ValueError):
            one, other = (complex(side.xreplace(point).evalf(chop=1e-60)) for side in sides)
            pairs += [(one, other)] if cmath.isfinite(one + other) else []
    return pairs


def is_near(derived: sp.Expr, stored: sp.Expr, share: float = CLOSE, times: float = 1) -> bool:
    """Whether `derived` is about `times` the other wherever it was tried. For advice, never for a proof."""
    pairs = _samples(derived, sp.sympify(stored))
    return any(b for _, b in pairs) and all(cmath.isclose(a, times * b, rel_tol=share) for a, b in pairs)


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
    if difference == 0:
        return True
    if not all(cmath.isclose(a, b, rel_tol=1e-8) for a, b in _samples(derived, stored)):
        return False  # one point disproves it, and saves the algebra
    if sp.expand(sp.numer(sp.together(difference))) == 0:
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
