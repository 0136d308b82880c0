"""A reader's answer as a quantity or an expression, in whichever way it was typed or computed."""

from __future__ import annotations

import math
import re
from contextlib import suppress
from typing import Any

import sympy as sp
from sympy.parsing import sympy_parser as parser

from arch_lib.calc.notation import Letter, plain
from arch_lib.calc.spelling import TYPOGRAPHY
from arch_lib.calc.units import Measured, Quantity, as_quantity
from arch_lib.calc.vocabulary import are_alike, pretty_unit
from arch_lib.errors import InputError

_RULES = (*parser.standard_transformations, parser.convert_xor, parser.implicit_multiplication)
_FUNCTIONS = "sqrt exp log ln sin cos tan cot asin acos atan sinh cosh tanh Min Max Abs Rational pi"
_KNOWN = {name: getattr(sp, name) for name in _FUNCTIONS.split()}
_KNOWN |= {"arcsin": sp.asin, "arccos": sp.acos, "arctan": sp.atan, "π": sp.pi}
_KNOWN |= {"min": sp.Min, "max": sp.Max, "abs": sp.Abs}


def _parsed(text: str, symbols: set[sp.Symbol]) -> Any:
    """The reader's own words, in the reader's own kernel: the same as typing them in the cell."""
    text = text.translate(TYPOGRAPHY).rpartition("=")[2].replace("²", "^2").replace("³", "^3")
    text = re.sub(r"\b[A-Za-z]\w*\.(?=[A-Za-z])", "", text)  # sp.sqrt, or s.f_s
    # Any other name is a symbol, also where SymPy has a use for it, as for N, E and gamma.
    names = {name: sp.Symbol(name) for name in re.findall(r"[^\W\d]\w*", text)} | _KNOWN
    names |= {plain(getattr(s, "letter", Letter.of(s.name))): s for s in symbols}
    try:
        return parser.parse_expr(text.strip(), names | {s.name: s for s in symbols}, _RULES)
    except Exception:  # the parser raises many unrelated types
        raise InputError('That does not read as an expression such as "2 * a^2 / sqrt(b + c)".') from None


def read_expression(answer: Any, expected: sp.Expr) -> sp.Expr:
    if isinstance(answer, str):
        answer = _parsed(answer, expected.free_symbols)
    if isinstance(answer, list) and len(answer) == 1:  # as sp.solve gives it
        answer = answer[0]
    if isinstance(answer, sp.Equality):
        answer = answer.rhs
    if not isinstance(answer, sp.Expr | int | float) or isinstance(answer, bool):
        raise InputError("The answer is one expression, in the chapter's symbols.")
    return sp.sympify(answer)


def _typed(text: str) -> Any:
    try:
        return as_quantity(text)
    except InputError:
        with suppress(InputError, TypeError):
            return float(_parsed(text, set()))  # "12 - 8*sqrt(2)"
        raise


def _bare(number: float, expected: Quantity) -> Quantity:
    """A number without a unit counts in the unit of the question, unless it plainly is an SI result."""
    as_asked, in_si = Quantity(number, expected.unit), Quantity.from_si(number, expected.unit)
    if not expected.dimension:  # 17 or 0.17, for 17 %
        return min(as_asked, in_si, key=lambda reading: abs(reading - expected))
    # `math` and NumPy drop the dimension of the workbook's results, but keep all their digits.
    is_si = isinstance(number, float) and math.isclose(number, expected, rel_tol=1e-9)
    return in_si if is_si else as_asked


def read_number(answer: Any, expected: Quantity) -> Quantity:
    if isinstance(answer, str):
        answer = _typed(answer)
    try:
        given = as_quantity(answer, expected.unit)
    except InputError:
        raise InputError('The answer is one number, or a quantity in quotes such as "2.5 m".') from None
    if not given.unit:
        return _bare(answer if isinstance(answer, int) else float(given), expected)
    if isinstance(answer, Measured) and not isinstance(answer, Quantity):
        # `force / 1000` is how a reader converts to kN, so a result of arithmetic has two readings.
        converted = Quantity(float(answer), expected.unit)
        if math.isclose(converted, expected, rel_tol=0.5) and not math.isclose(answer, expected, rel_tol=0.5):
            return converted
    if not are_alike(given.dimension, expected.dimension):
        wanted = f"convert to {pretty_unit(expected.unit)}" if expected.dimension else "cancel"
        raise InputError(f"Check the units: they should {wanted}.")
    return given
