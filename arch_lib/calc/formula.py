"""A formula, written once: it gives the number, the hand-check line and the proof of its derivation."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import sympy as sp

from arch_lib.calc.display import Shown, heading
from arch_lib.calc.layout import lay_out
from arch_lib.calc.notation import Node, latex, plain
from arch_lib.calc.proof import DerivationError, are_equal
from arch_lib.calc.step import Step, compiled
from arch_lib.calc.symbols import Symbol, common_dimension, dimension_of
from arch_lib.calc.text import Text, say
from arch_lib.calc.units import Quantity, as_quantity, pretty_unit, scale
from arch_lib.errors import InputError


class RangeError(InputError):
    """A formula has no meaning for these values."""


@dataclass(frozen=True)
class Source:
    """A publication or a line of reasoning, and the place in it."""

    work: str
    where: str = ""

    @property
    def text(self) -> Text:
        return (
            Text("{work}, {where}", "{work}, {where}").fill(**vars(self)) if self.where else _text(self.work)
        )


def _text(words: str) -> Text:
    return Text(say(words), say(words, "de"))


def _in_letters(expr: sp.Basic) -> Node:
    return lay_out(expr, lambda symbol, _: symbol.letter)


class Formula:
    """`result = expr`, in symbols that carry units. Call it with a value for each symbol.

    Outside `valid` the result carries a warning; outside `requires` the call is refused.
    `defaults` holds constants that have a unit. A formula whose dimensions do not balance must set
    `fixed_units`: it then works on the bare numbers, each in the unit of its symbol.
    """

    def __init__(
        self,
        result: Symbol,
        expr: sp.Expr,
        *,
        title: Text,
        source: Source,
        valid: Sequence[sp.Basic] = (),
        requires: Sequence[sp.Basic] = (),
        defaults: Mapping[Symbol, str | float] | None = None,
        empirical: bool = False,
        fixed_units: bool = False,
    ) -> None:
        self.result, self.expr, self.title, self.source = result, sp.sympify(expr, strict=True), title, source
        # SymPy turns a condition that a symbol's own sign settles into True.
        self.valid, self.requires = ([c for c in cs if c is not sp.true] for cs in (valid, requires))
        self.defaults = {symbol.name: value for symbol, value in (defaults or {}).items()}
        self.empirical, self.fixed_units = empirical or fixed_units, fixed_units
        used = set().union(*(e.free_symbols for e in (self.expr, *self.valid, *self.requires)))
        self.symbols: list[Symbol] = sorted(used, key=lambda symbol: symbol.name)
        if len({s.name for s in used if isinstance(s, Symbol)}) != len(used) or result in used:
            raise TypeError(f"{title}: each symbol needs a unit and a name of its own")
        if not fixed_units:
            common_dimension(result, self.expr)
            for condition in (*self.valid, *self.requires):
                dimension_of(condition)
        elif any(symbol.unit == "deg" for symbol in (result, *used)):
            raise TypeError(f"{title}: with fixed units, an angle must be in rad")

    def __call__(self, **values: Quantity | str | float) -> Step:
        inputs = {symbol: self._quantity(symbol, value) for symbol, value in self._complete(values).items()}
        numbers = [float(quantity) / self.factor(symbol) for symbol, quantity in inputs.items()]

        def holds(condition: sp.Basic) -> bool:
            return bool(compiled(condition, tuple(self.symbols))(*numbers))

        try:
            for condition in self.requires:
                if not holds(condition):
                    raise RangeError(self._outside(condition, inputs))
            warnings = [self._outside(condition, inputs) for condition in self.valid if not holds(condition)]
            branch = self.expr.replace(
                sp.Piecewise, lambda *pairs: next((expr for expr, when in pairs if holds(when)), sp.nan)
            )
            value = float(compiled(branch, tuple(self.symbols))(*numbers))
        except (ArithmeticError, TypeError):  # TypeError: the value is complex
            value = math.nan
        if not math.isfinite(value):
            raise RangeError(f"{self.title} has no real value for {_listed(inputs)}")
        step = Step.from_si(value * self.factor(self.result), self.result.unit)
        step.formula, step.branch, step.inputs, step.warnings = self, branch, inputs, warnings
        return step

    def si(self, *, beyond_range: Any = False, **values: Any) -> Any:
        """SI floats or arrays in, the same out, for curves and solvers.

        Values outside the range of validity are refused, unless `beyond_range` allows them.
        """
        import numpy as np

        given = self._complete(values)
        numbers = [
            np.asarray(self._quantity(s, v) if isinstance(v, str | Quantity) else v, float) / self.factor(s)
            for s, v in given.items()
        ]
        with np.errstate(all="ignore"):
            value, *holds = self._vectorised(*numbers)
        binding = self.requires if beyond_range else self.requires + self.valid
        for condition, held in zip(binding, holds, strict=False):
            if not np.all(held):
                raise RangeError(f"{self.title} holds only for {plain(_in_letters(condition))}")
        if not np.all(np.isfinite(value)):
            raise RangeError(f"{self.title} has no real value for some of these inputs")
        return value * self.factor(self.result)

    def confirm(self, derived: sp.Expr) -> Shown:
        """Prove that `derived` equals this formula, or raise."""
        if isinstance(derived, sp.Equality):
            derived = derived.rhs
        if not are_equal(sp.sympify(derived, strict=True), self.expr):
            raise DerivationError(f"{self.title}: {derived} does not reduce to {self.expr}")
        return Shown(f"✓ Proved: {self._repr_markdown_()}", f"✓ Proved: {self!r}")

    def factor(self, symbol: Symbol) -> float:
        """The SI value of a 1 in the place of `symbol`."""
        return scale(symbol.unit).to_si if self.fixed_units else 1.0

    @property
    def remark(self) -> Text:
        """The source, and what kind of formula this is."""
        if self.fixed_units:
            units = [
                f"{plain(s.letter)} in {pretty_unit(s.unit)}" for s in (self.result, *self.symbols) if s.unit
            ]
            pattern = Text("{source}; empirical, with {units}", "{source}; empirisch, mit {units}")
            return pattern.fill(source=self.source.text, units=", ".join(units))
        if self.empirical:
            return Text("{source}; empirical", "{source}; empirisch").fill(source=self.source.text)
        return self.source.text

    @cached_property
    def _vectorised(self) -> Callable[..., list[Any]]:
        from scipy.special import ellipe, ndtr

        parts = [self.expr, *self.requires, *self.valid]
        special = {"elliptic_e": ellipe, "Phi": ndtr}
        return sp.lambdify(self.symbols, parts, [special, "scipy", "numpy"], dummify=True, docstring_limit=0)

    def _complete(self, values: Mapping[str, Any]) -> dict[Symbol, Any]:
        given, names = {**self.defaults, **values}, [symbol.name for symbol in self.symbols]
        faults = [f"{name} is missing" for name in names if name not in given]
        faults += [f"{name} is not one of its symbols" for name in values if name not in names]
        if faults:
            raise InputError(f"{self.title} takes {', '.join(names)}: {'; '.join(faults)}")
        return {symbol: given[symbol.name] for symbol in self.symbols}

    def _quantity(self, symbol: Symbol, value: Quantity | str | float) -> Quantity:
        name = f"{self.title}: {symbol.name} ({symbol.meaning})"
        try:
            given = as_quantity(value, symbol.unit)
            if not given.unit and scale(symbol.unit).dimension:
                raise InputError(f"the number {given} needs a unit; write both in quotes")
            quantity = given.to(symbol.unit)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        if not math.isfinite(quantity):
            raise RangeError(f"{name} must be finite")
        if (symbol.is_positive and quantity <= 0) or (symbol.is_nonnegative and quantity < 0):
            raise RangeError(
                f"{name} must {'be positive' if symbol.is_positive else 'not be negative'}: {quantity}"
            )
        return quantity

    def _outside(self, condition: sp.Basic, inputs: Mapping[Symbol, Quantity]) -> Text:
        rule = plain(_in_letters(condition))
        return Text(
            "{title} holds only for {rule}; here {values}", "{title} gilt nur für {rule}; hier {values}"
        ).fill(
            title=self.title,
            rule=Text(rule, rule.replace(".", ",")),
            values=_listed({s: q for s, q in inputs.items() if s in condition.free_symbols}),
        )

    def _repr_markdown_(self) -> str:
        has_cases = self.expr.has(sp.Piecewise)
        right = sp.latex(self.expr) if has_cases else latex(_in_letters(self.expr))
        blocks = [heading(self.title, self.remark), f"$${latex(self.result.letter)} = {right}$$"]
        limits = [
            f"{words} {', '.join(f'${latex(_in_letters(c)).strip()}$' for c in conditions)}."
            for words, conditions in (("Needs", self.requires), ("Meant for", self.valid))
            if conditions
        ]
        return "\n\n".join([*blocks, " ".join(limits)]).strip()

    def __repr__(self) -> str:
        right = self.expr if self.expr.has(sp.Piecewise) else plain(_in_letters(self.expr))
        return f"{self.title}: {plain(self.result.letter)} = {right}"


def _listed(inputs: Mapping[Symbol, Quantity]) -> Text:
    en, de = (
        "; ".join(f"{plain(s.letter)} = {say(q, lang)}" for s, q in inputs.items()) for lang in ("en", "de")
    )
    return Text(en, de)
