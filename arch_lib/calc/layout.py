"""From a term to notation. Every decision on brackets is made here, once for all outputs."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from fractions import Fraction as Ratio
from typing import Any

import sympy as sp

from arch_lib.calc.notation import (
    Brackets,
    Fraction,
    Letter,
    Node,
    Number,
    Power,
    Root,
    Row,
    Sign,
    enclosed,
    slashed,
)
from arch_lib.calc.symbols import Constant, Symbol
from arch_lib.calc.terms import Term
from arch_lib.calc.text import round_to_digits

# Gives the letter or the number for a symbol; the flag says that it stands inside sin, cos or tan.
Leaf = Callable[[Symbol, bool], Node]

_TRIGONOMETRIC = ("sin", "cos", "tan", "cot", "sec", "csc")
_FUNCTIONS = {"log": "ln", "Abs": "abs", "Min": "min", "Max": "max", "Phi": "Φ", "ceiling": "ceil"}
_FUNCTIONS |= {f"a{name}": f"arc{name}" for name in ("sin", "cos", "tan", "cot")}
_FUNCTIONS |= {f"a{name}": f"ar{name}" for name in ("sinh", "cosh", "tanh")} | {"elliptic_e": "E"}
_FUNCTIONS |= {"Sum": "Σ", "Product": "Π", "Integral": "∫", "Not": "not"}
_RELATIONS = {"<": "<", ">": ">", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}


def in_letters(term: Term) -> Node:
    return lay_out(term, lambda s, _: Number.of(s.quantity) if isinstance(s, Constant) else s.letter)


def _joined(nodes: Iterable[Node], sign: str) -> Node:
    items = [item for node in nodes for item in (Sign(sign), node)][1:]
    return items[0] if len(items) == 1 else Row(tuple(items))


def _items(node: Node) -> tuple[Node, ...]:
    return node.items if isinstance(node, Row) else (node,)


def _is_signed(node: Node) -> bool:
    first = _items(node)[0]
    return first == Sign("−") or (isinstance(first, Number) and first.digits.startswith("-"))


def _is_sum(node: Node) -> bool:
    return any(item in (Sign("+"), Sign("−")) for item in _items(node)[1:])


def _operand(node: Node) -> Node:
    """What follows an operator is bracketed if it is a sum or has a sign."""
    return Brackets(node) if _is_sum(node) or _is_signed(node) else node


def _unbracketed(node: Node) -> Node:
    return node.inner if isinstance(node, Brackets) and not node.function else node


def _number(value: Any) -> Node:
    if value is sp.E:
        return Brackets(Number("1"), "exp")
    if not math.isfinite(value) or value in (sp.pi, math.pi):
        return Letter("π" if math.isfinite(value) else "∞" if value > 0 else "−∞")
    digits, ratio = round_to_digits(float(value), 12), Ratio(float(value)).limit_denominator(1000)
    if value > 0 and float(digits) != float(value) == float(ratio):  # Python has worked out a 1/3
        return Fraction(Number(str(ratio.numerator)), Number(str(ratio.denominator)))
    return Number(str(value) if isinstance(value, int | sp.Integer) else digits)


def lay_out(term: Term, leaf: Leaf, in_trig: bool = False) -> Node:
    name, value = term.name, term.value
    if not term.parts:
        if isinstance(value, sp.Symbol):
            return leaf(value, in_trig) if isinstance(value, Symbol) else Letter.of(value.name)
        return Sign("otherwise") if value is True or value is sp.true else _number(value)
    in_trig = name in _TRIGONOMETRIC or (in_trig and name in ("+", "-", "*", "/", "minus", "brackets"))
    parts = [lay_out(part, leaf, in_trig) for part in term.parts]
    first, last = parts[0], parts[-1]
    match name:
        case "+" | "-":
            return Row((*_items(first), Sign("+" if name == "+" else "−"), *_items(_operand(last))))
        case "*":
            left = Brackets(first) if _is_sum(first) else first
            right = Brackets(last) if term.parts[1].name == "*" else _operand(last)
            return Row((*_items(left), Sign("·"), *_items(right)))
        case "/":
            return Fraction(first, last)
        case "minus":
            return Row((Sign("−"), *_items(_operand(first))))
        case "**":
            is_function = isinstance(first, Root) or (isinstance(first, Brackets) and first.function != "")
            base = Brackets(first) if is_function else first
            return Power(enclosed(base), slashed(last) if isinstance(last, Fraction) else last)
        case "sqrt":
            return Root(_unbracketed(first))
        case "brackets":
            return Brackets(first)
        case "&" | "|":
            pairs = zip(term.parts, parts, strict=True)
            sides = (node if part.name in (name, *_RELATIONS) else Brackets(node) for part, node in pairs)
            return _joined(sides, "∧" if name == "&" else "∨")
        case "tuple" if len(parts) == 3:  # the index of a sum, and its ends
            return Row((first, Sign("="), parts[1], Sign("…"), last))
        case "tuple":  # a branch, and its condition
            return Row((first, last) if last == Sign("otherwise") else (first, Sign("for"), last))
        case "Piecewise":
            return Brackets(Row(_items(_joined(parts, ";")) if parts[1:] else (first,)), "cases")
        case "log" if len(parts) == 2:
            return Fraction(Brackets(first, "ln"), Brackets(last, "ln"))
    if name in _RELATIONS:
        return _joined(parts, _RELATIONS[name])
    # A semicolon, since a German sheet needs the comma for its decimals.
    return Brackets(_joined(map(_unbracketed, parts), ";"), _FUNCTIONS.get(name, name))
