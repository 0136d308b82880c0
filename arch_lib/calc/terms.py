"""An expression with its order and brackets, which SymPy forgets."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import reduce
from typing import Any

import sympy as sp


def _same(inner: Any) -> Any:
    return inner


def _listed(*items: Any) -> tuple[Any, ...]:
    return items


OPERATORS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": operator.pow,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": sp.Eq,
    "!=": sp.Ne,
    "&": operator.and_,
    "|": operator.or_,
    "minus": operator.neg,
    "brackets": _same,
    "tuple": _listed,
}
_SIGNS = {"Equality": "==", "Unequality": "!=", "And": "&", "Or": "|"}
_SIGNS |= {"StrictLessThan": "<", "LessThan": "<=", "StrictGreaterThan": ">", "GreaterThan": ">="}


@dataclass(frozen=True, eq=False)
class Term:
    """`value` is what `make` gives for the values of the `parts`. A symbol or a number has no parts."""

    value: Any
    name: str = ""
    parts: tuple[Term, ...] = ()
    make: Callable[..., Any] = sp.sympify

    def leaves(self) -> Iterator[Any]:
        if not self.parts:
            yield self.value
        for part in self.parts:
            yield from part.leaves()

    def changed(self, change: Callable[[Term], Term]) -> Term:
        """The term after `change` has seen each of its terms, from the outside in."""
        if (other := change(self)) is not self:
            return other.changed(change) if other.parts and self.parts else other
        parts = tuple(part.changed(change) for part in self.parts)
        return self if parts == self.parts else combined(self.name, *parts, make=self.make)


def combined(name: str, *parts: Term, make: Callable[..., Any] | None = None) -> Term:
    """An operator applied to terms, or the function `make`."""
    name = _SIGNS.get(name, name)
    if name in ("&", "|") and len(parts) != 2:
        return _chained(name, list(parts))
    make = make or OPERATORS[name]
    return Term(make(*(part.value for part in parts)), name, parts, make)


def _chained(name: str, parts: list[Term]) -> Term:
    return reduce(lambda left, right: combined(name, left, right), parts) if parts else Term(sp.S.One)


def _has_minus(expr: sp.Expr) -> bool:
    return bool(expr.as_coeff_Mul()[0].is_negative)


def _unsigned(product: sp.Expr) -> Term:
    coefficient, rest = product.as_coeff_Mul()
    size = abs(coefficient)
    above, below = ([sp.Integer(size.p)], [sp.Integer(size.q)]) if size.is_Rational else ([size], [])
    for factor in rest.as_ordered_factors():
        if factor.is_Pow and _has_minus(factor.exp):
            below.append(factor.base**-factor.exp)
        else:
            above.append(factor)
    top, bottom = ([ordered(f) for f in side if f is not sp.S.One] for side in (above, below))
    return combined("/", _chained("*", top), _chained("*", bottom)) if bottom else _chained("*", top)


def ordered(expr: Any) -> Term:
    """A SymPy expression in a readable order, for one that nobody wrote down."""
    if not isinstance(expr, sp.Basic) or (expr.is_Atom and (expr.is_Integer or not expr.is_Rational)):
        return Term(expr)
    if expr.is_Add or expr.is_Mul or expr.is_Rational or (expr.is_Pow and _has_minus(expr.exp)):
        first, *others = sorted(expr.as_ordered_terms(), key=lambda t: (_has_minus(t), not t.is_Number))
        total = combined("minus", _unsigned(first)) if _has_minus(first) else _unsigned(first)
        for term in others:
            total = combined("-" if _has_minus(term) else "+", total, _unsigned(term))
        return Term(expr, total.name, total.parts, total.make)
    parts = tuple(map(ordered, expr.args))
    if expr.is_Pow:
        if expr.exp is sp.S.Half:
            return Term(expr, "sqrt", parts[:1], sp.sqrt)
        return Term(expr, "**", parts, sp.Pow)
    if isinstance(expr, sp.Tuple):
        return combined("tuple", *parts)
    if isinstance(expr, sp.And | sp.Or):
        return combined(type(expr).__name__, *parts)
    return Term(expr, _SIGNS.get(type(expr).__name__, type(expr).__name__), parts, expr.func)
