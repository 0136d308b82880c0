"""SymPy symbols that carry a unit and a meaning, and the dimension of an expression made of them."""

from __future__ import annotations

from collections import Counter
from typing import Any

import sympy as sp

from arch_lib.calc.display import DataTable, Math
from arch_lib.calc.notation import Letter, latex
from arch_lib.calc.text import Text
from arch_lib.calc.vocabulary import ANGLE, pretty_unit, scale, spelled
from arch_lib.errors import Explained


class Symbol(sp.Symbol):
    """`Symbol("gamma_Q", "", Text("load factor", "Lastfaktor"), positive=True)`.

    The name is the keyword in a formula's call. `shown` overrides its look, as in "M*_5/16".
    Values are shown in `unit`, and refused if they break `positive=True` or `nonnegative=True`.
    """

    unit: str
    meaning: Text
    letter: Letter

    def __new__(cls, name: str, unit: str, meaning: Text, shown: str = "", **assumptions: bool) -> Symbol:
        # Past SymPy's cache, which would hand two chapters the same object for the same name.
        symbol = sp.Symbol.__xnew__(cls, name, **({"real": True} | assumptions))
        symbol.unit, symbol.meaning, symbol.letter = spelled(unit), meaning, Letter.of(shown or name)
        return symbol

    def __getnewargs_ex__(self) -> tuple[tuple[Any, ...], dict[str, bool]]:
        return (self.name, self.unit, self.meaning), self._assumptions_orig

    def __getstate__(self) -> dict[str, Any]:
        return {"letter": self.letter}

    def _hashable_content(self) -> tuple[Any, ...]:
        return (*super()._hashable_content(), self.unit, str(self.meaning))

    def _latex(self, printer: Any) -> str:
        return latex(self.letter)

    @property
    def is_angle(self) -> bool:
        return ANGLE in dict(scale(self.unit).dimension)


class Phi(sp.Function):
    """The standard normal distribution function, kept by name so that a hand check reads Φ(−β)."""

    def _eval_rewrite_as_erfc(self, argument: sp.Expr, **hints: Any) -> sp.Expr:
        return sp.erfc(-argument / sp.sqrt(2)) / 2


def symbol_table(*symbols: Symbol) -> DataTable:
    """The symbols with their meaning, German term and unit."""
    rows = [(Math(s.letter), s.meaning, s.meaning.de, pretty_unit(s.unit) or "–") for s in symbols]
    return DataTable(("Symbol", "Meaning", "German term", "Unit"), rows)


class DimensionError(Explained, TypeError):
    """An expression adds, compares or equates unlike things."""


def dimension_of(expr: sp.Basic) -> dict[str, float]:
    """Powers of length, force and so on. An angle counts as a pure number, as in arc = radius · angle."""
    if isinstance(expr, Symbol):
        return {name: power for name, power in scale(expr.unit).dimension if name != ANGLE}
    if expr.is_Mul:
        total: Counter[str] = Counter()
        for factor in expr.args:
            total.update(dimension_of(factor))
        return {name: round(power, 9) for name, power in total.items() if round(power, 9)}
    if expr.is_Pow and expr.exp.is_number:
        return {name: power * float(expr.exp) for name, power in dimension_of(expr.base).items()}
    if isinstance(expr, sp.Piecewise):
        for _, condition in expr.args:
            dimension_of(condition)
        return common_dimension(*(branch for branch, _ in expr.args))
    if expr.is_Add or expr.is_Relational or isinstance(expr, sp.Min | sp.Max | sp.Abs):
        return common_dimension(*expr.args)
    if any(dimension_of(argument) for argument in expr.args):
        raise DimensionError(f"{expr} needs pure numbers")
    return {}


def common_dimension(*terms: sp.Basic) -> dict[str, float]:
    dimensions = [dimension_of(term) for term in terms if term != 0]
    if any(dimension != dimensions[0] for dimension in dimensions):
        raise DimensionError(f"unlike dimensions in {', '.join(map(str, terms))}")
    return dimensions[0] if dimensions else {}
