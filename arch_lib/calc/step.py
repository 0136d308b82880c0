"""One line of a hand check: symbols, numbers put in, result with unit."""

from __future__ import annotations

from collections.abc import Callable
from decimal import Decimal
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any

import mpmath
import sympy as sp

from arch_lib.calc.display import heading, markdown
from arch_lib.calc.layout import lay_out
from arch_lib.calc.notation import Node, Number, latex, plain
from arch_lib.calc.symbols import Symbol
from arch_lib.calc.text import DIGITS, Text, round_to_digits
from arch_lib.calc.units import Quantity, scale

if TYPE_CHECKING:
    from arch_lib.calc.formula import Formula

ALL_DIGITS = 17


@cache
def compiled(expr: sp.Basic, symbols: tuple[Symbol, ...]) -> Callable[..., Any]:
    """mpmath knows every function that SymPy does, and loads faster than SciPy."""
    return sp.lambdify(symbols, expr, [{"Phi": mpmath.ncdf}, "mpmath"], dummify=True, docstring_limit=0)


class Step(Quantity):
    """A formula's result. It is a quantity, so the next formula takes it as it is."""

    formula: Formula
    branch: sp.Expr  # the formula, with the case that applies picked out
    inputs: dict[Symbol, Quantity]
    warnings: list[Text]

    def to(self, unit: str, digits: int | None = None) -> Step:
        """The same line, with its result in another unit."""
        step = Step.from_si(self, super().to(unit).unit, digits)
        step.formula, step.branch, step.inputs, step.warnings = (
            self.formula,
            self.branch,
            self.inputs,
            self.warnings,
        )
        return step

    @property
    def in_symbols(self) -> Node:
        return lay_out(self.branch, lambda symbol, _: symbol.letter)

    @cached_property
    def in_numbers(self) -> Node:
        """The inputs put in, with as many digits as it takes to arrive at the displayed result."""
        formula, shown = self.formula, self.number()
        last_place = Decimal(shown).adjusted() - (self.digits or DIGITS) + 1
        if not self.digits:  # whole digits are all shown
            last_place = min(last_place, int(Decimal(shown).as_tuple().exponent))
        slack = 0.500001 * 10.0**last_place if self else 0.0
        for digits in range(DIGITS, ALL_DIGITS + 1):
            numbers = {
                s: Number(round_to_digits(q.magnitude, digits), q.unit) for s, q in self.inputs.items()
            }
            values = [
                float(Quantity(float(n.digits), n.unit)) / formula.factor(s) for s, n in numbers.items()
            ]
            try:
                again = float(compiled(self.branch, tuple(numbers))(*values)) * formula.factor(formula.result)
            except (ArithmeticError, TypeError):  # rounding has left the formula's domain
                continue
            if abs(again / scale(self.unit).to_si - float(shown)) <= slack:
                break

        def leaf(symbol: Symbol, in_trig: bool) -> Number:
            number = numbers[symbol]
            if formula.fixed_units:
                return Number(number.digits)
            if symbol.unit == "deg" and not (in_trig or formula.result.is_angle):
                # An arc length needs radians, and a pocket calculator will not convert by itself.
                return Number(round_to_digits(Quantity(float(number.digits), "deg"), digits + 3), "rad")
            return number

        return lay_out(self.branch, leaf)

    @property
    def sides(self) -> list[Node]:
        """What stands between the equals signs, without repeats."""
        result = [Number.of(self)]
        if self.formula.fixed_units:
            result.insert(0, Number.of(Quantity.from_si(self, self.formula.result.unit)))
        return list(dict.fromkeys([self.formula.result.letter, self.in_symbols, self.in_numbers, *result]))

    def _repr_markdown_(self) -> str:
        name, *sides = map(latex, self.sides)
        if len(self.line) > 70:
            equation = r"\begin{aligned}" + name + " &= " + r" \\[0.5em] &= ".join(sides) + r"\end{aligned}"
        else:
            equation = " = ".join([name, *sides])
        warnings = (f"⚠ {markdown(warning)}" for warning in self.warnings)
        return "\n\n".join([heading(self.formula.title, self.formula.remark), f"$${equation}$$", *warnings])

    @property
    def line(self) -> str:
        return " = ".join(map(plain, self.sides))

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text("\n".join([self.line, *(f"Warning: {warning}" for warning in self.warnings)]))
