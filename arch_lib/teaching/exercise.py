"""A self-check that accepts any equivalent answer, and names the likely slip without giving the answer."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from tokenize import TokenError
from typing import Any

import sympy as sp
from sympy.parsing.sympy_parser import convert_xor, parse_expr, standard_transformations

from arch_lib.calc.display import markdown
from arch_lib.calc.proof import are_equal, in_symbols_of
from arch_lib.calc.step import Step
from arch_lib.calc.units import Measured, Quantity, as_quantity, pretty_unit, scale
from arch_lib.errors import InputError, WorkbookError

_USUAL_SLIPS = {
    "Check the sign.": (-1,),
    "Look for a factor of two: half or whole span, radius or diameter, one side or both?": (2, 1 / 2),
    "Look for a factor of two that was squared, or lost twice.": (4, 1 / 4),
    "The digits are right, but a unit is not: look for a power of ten.": tuple(
        10.0**power for power in range(-9, 10) if power
    ),
    "Degrees and radians are mixed up.": (180 / math.pi, math.pi / 180),
}


@dataclass(frozen=True)
class Feedback:
    ok: bool
    message: str
    answer: Quantity | sp.Expr | None = None  # only a printed solution shows it

    def __repr__(self) -> str:
        return self._verdict if self.answer is None else f"{self._verdict} {self.answer}"

    @property
    def _verdict(self) -> str:
        return f"{'✓' if self.ok else '…'} {self.message}"

    def _repr_markdown_(self) -> str:
        if isinstance(self.answer, Step):
            return f"{markdown(self._verdict)}\n\n{self.answer._repr_markdown_()}"
        if isinstance(self.answer, sp.Expr):
            return f"{markdown(self._verdict)} ${sp.latex(self.answer)}$"
        return markdown(repr(self))


class _Task:
    def _judge(self, *answer: Any, **design: Any) -> Feedback:
        raise NotImplementedError

    def check(self, *answer: Any, **design: Any) -> Feedback:
        """Judge the reader's answer."""
        given = (*answer, *design.values())
        if not given or any(value is ... or value is None for value in given):
            return Feedback(False, "Put your answer in place of the dots, and run the cell.")
        try:
            return self._judge(*answer, **design)
        except WorkbookError as error:
            return Feedback(False, str(error))

    def confirm(self, *answer: Any, **design: Any) -> Feedback:
        """For the printed solution: raise unless it is right."""
        feedback = self.check(*answer, **design)
        if not feedback.ok:
            raise AssertionError(feedback.message)
        return feedback


@dataclass(frozen=True)
class Exercise(_Task):
    """`answer` computes a quantity, number or expression. `slips` maps advice to a wrong answer."""

    answer: Callable[[], Any]
    slips: Mapping[str, Callable[[], Any]] = field(default_factory=dict)
    tolerance: float = 0.01

    @cached_property
    def _expected(self) -> Any:
        return self.answer()

    def confirm(self, answer: Any) -> Feedback:
        """For the printed solution: raise unless it is right, and show it."""
        super().confirm(answer)
        expected = self._expected
        if not _is_symbolic(expected):
            return Feedback(True, "The answer:", _quantity(answer, expected))
        given = _expression(answer, expected)
        return Feedback(True, "The answer:", min(given, sp.factor(given), key=sp.count_ops))

    def _judge(self, answer: Any) -> Feedback:
        expected = self._expected
        is_symbolic = _is_symbolic(expected)
        given: Any = _expression(answer, expected) if is_symbolic else _quantity(answer, expected)

        def matches(target: Any, factor: float = 1) -> bool:
            if not is_symbolic:
                return math.isclose(given, float(target) * factor, rel_tol=self.tolerance, abs_tol=1e-300)
            if factor == 1:
                return are_equal(given, target)
            ratio = sp.cancel(given / in_symbols_of(target, expected))
            return bool(ratio.is_number and ratio.is_real and math.isclose(ratio, factor))

        if matches(expected):
            return Feedback(True, "Right.")
        advice = [words for words, wrong in self.slips.items() if matches(wrong())]
        advice += [
            words for words, factors in _USUAL_SLIPS.items() if any(matches(expected, f) for f in factors)
        ]
        if is_symbolic and (strangers := given.free_symbols - expected.free_symbols):
            advice.append(f"The result should not depend on {', '.join(sorted(map(str, strangers)))}.")
        if not is_symbolic and math.isclose(given, float(expected), rel_tol=5 * self.tolerance):
            advice.append("It is close: keep more digits along the way, or look for a small term.")
        return Feedback(
            False, f"Not yet. {advice[0] if advice else 'Go through your steps again, or open the hint.'}"
        )


@dataclass(frozen=True)
class DesignTask(_Task):
    """An open question with many good answers. `judge` says whether a design meets the brief, and why."""

    judge: Callable[..., tuple[bool, str]]

    def _judge(self, *answer: Any, **design: Any) -> Feedback:
        ok, message = self.judge(*answer, **design)
        return Feedback(bool(ok), message)


def _is_symbolic(value: Any) -> bool:
    return isinstance(value, sp.Basic) and bool(value.free_symbols)


def _expression(answer: Any, expected: sp.Expr) -> sp.Expr:
    if isinstance(answer, str):
        # The reader's own words, in the reader's own kernel: the same as typing them in the cell.
        names = {symbol.name: symbol for symbol in expected.free_symbols}
        try:
            answer = parse_expr(answer, names, (*standard_transformations, convert_xor))
        except (SyntaxError, TokenError, TypeError, ValueError, AttributeError):
            raise InputError("That does not read as an expression. Write products with *.") from None
    if isinstance(answer, sp.Equality):
        answer = answer.rhs
    if not isinstance(answer, sp.Expr | int | float):
        raise InputError("The answer is one expression, in the chapter's symbols.")
    return in_symbols_of(sp.sympify(answer), expected)


def _quantity(answer: Any, expected: Any) -> Quantity:
    unit = getattr(expected, "unit", "")
    if isinstance(answer, Measured) and not isinstance(answer, Quantity):
        # `force / 1000` is how a reader converts to kN, so a result of arithmetic has two readings.
        bare, as_si = Quantity(answer, unit), as_quantity(answer, unit)
        is_bare = math.isclose(bare, expected, rel_tol=0.5) and not math.isclose(as_si, expected, rel_tol=0.5)
        answer = float(answer) if is_bare else answer
    try:
        given = as_quantity(answer, unit)
    except InputError:
        if isinstance(answer, str):
            raise
        raise InputError('The answer is one number, or a quantity in quotes such as "2.5 m".') from None
    if not given.unit and scale(unit).dimension:
        return Quantity(given, unit)  # the question names its unit
    if scale(given.unit).dimension != scale(unit).dimension:
        wanted = f"convert to {pretty_unit(unit)}" if unit else "cancel"
        raise InputError(f"Not yet. Check the units: they should {wanted}.")
    return given
