"""A formula is shown as it was written, wherever that was."""

import ast
import linecache
import math
import pickle
import random

import pytest
import sympy as sp

from arch_lib.calc import Formula, Quantity, Symbol
from arch_lib.calc.formula import RangeError
from arch_lib.calc.notation import plain
from arch_lib.calc.symbols import DimensionError
from tests.calc.read_back import assert_reads_back, from_plain

a, b, c, y = map(Symbol, "abcy", [""] * 4)
d, L = Symbol("d", "mm", positive=True), Symbol("L", "m", positive=True)
phi, psi = Symbol("phi", "deg"), Symbol("psi", "deg")


def run(text, has_source, names=None):
    """Run code as a notebook does, which keeps the text, or as `exec` does, which does not."""
    names, file = names or dict(globals()), f"<cell {hash(text)} {has_source}>"
    if has_source:
        linecache.cache[file] = (len(text), None, text.splitlines(keepends=True), file)
    exec(compile(text, file, "exec"), names)
    return names


def shown(formula):
    return repr(formula).partition(" = ")[2]


@pytest.mark.parametrize("has_source", [True, False])
@pytest.mark.parametrize(
    ("code", "line"),
    [
        ("F = Formula(y, (c + a) / 2)", "(c + a) / 2"),
        ("F = Formula(y, c * b**2 / (8 * a), title=f'No. {1}')", "c · b^2 / (8 · a)"),
        ("F = Formula(y, expr=0.65 * (c - a))", "0.65 · (c − a)"),
        ("F = Formula(y, -c + a - (b - 1))", "−c + a − (b − 1)"),
        ("F = Formula(y, 8 / 15 * c + math.pi * a)", "8 / 15 · c + π · a"),
        ("F = Formula(y, sp.Max(c, abs(b), 1) * sp.sqrt(c / a))", "max(c; abs(b); 1) · √(c / a)"),
        ("part = c + a\nF = Formula(y, 2 * part * b)", "2 · (c + a) · b"),
        ("x = c + a\nx = (c + b) / 2\nF = Formula(y, x)", "(c + b) / 2"),
        ("def make(x):\n    return Formula(y, x / 3)\nF = make(c + a)", "(c + a) / 3"),
        ("def make(k, m):\n    return Formula(y, (k + m) / 2)\nF = make(c, a)", "(c + a) / 2"),
        ("G = Formula(y, (c + a) / 2)\nF = Formula(y, 3 * G.expr.subs(a, b))", "3 · (c + b) / 2"),
        (
            "F = Formula(y, sp.Piecewise(((c + a) / 2, 1 > a), (0, True)))",
            "{(c + a) / 2 for 1 > a; 0 otherwise}",
        ),
        ("F = Formula(y, c * b / c)", "b"),
        ("F = Formula(y, sp.expand((c + a) * b))", "a · b + b · c"),
    ],
)
def test_order_and_brackets_are_kept(code, line, has_source):
    formula = run(code, has_source)["F"]
    assert shown(formula) == shown(pickle.loads(pickle.dumps(formula))) == line


def test_brackets_that_only_group_are_kept():
    assert shown(Formula(y, (c + b) + a + (b * c) * a)) == "(c + b) + a + (b · c) · a"


def test_a_part_from_an_earlier_cell_is_found():
    names = run("part = (c + a) / 2", True) | {"_ih": ["", "part = (c + a) / 2"]}
    assert shown(run("F = Formula(y, part * b)", True, names)["F"]) == "(c + a) / 2 · b"


def test_the_readers_own_functions_run_only_once():
    calls = []

    def noted(x):
        calls.append(x)
        return x

    assert shown(Formula(y, noted(c) + a)) == "a + c" and calls == [c]


@pytest.mark.parametrize("has_source", [True, False])
def test_a_condition_is_shown_as_written_and_may_be_put_in_words(has_source):
    formula = run("F = Formula(y, a, valid={(c + a) / 2 <= 1: 'a thin ring'})", has_source)["F"]
    assert "(c + a) / 2 ≤ 1 (a thin ring); here" in formula(a=2, c=3).warnings[0]
    assert "(a thin ring)" in formula._repr_markdown_()


def random_code(generator, depth):
    if not depth:
        return generator.choice(["a", "b", "c", "a", "b", "c", "2", "0.7"])
    left, right = (random_code(generator, generator.randrange(depth)) for _ in "lr")
    forms = ["({}) + ({})", "({}) - ({})", "({}) * ({})", "({}) / ({})", "-({}) * ({})", "({})**2 - ({})"]
    return ast.unparse(ast.parse(generator.choice(forms).format(left, right)))


@pytest.mark.parametrize("has_source", [True, False])
def test_any_arithmetic_keeps_the_order_of_its_letters_and_its_value(has_source):
    generator, values, tried = random.Random(3), {"a": -1.3, "b": 0.45, "c": 2.9}, 0
    for code in (random_code(generator, 4) for _ in range(80)):
        try:
            formula = run(f"F = Formula(y, {code})", has_source)["F"]
            step = formula(**{symbol.name: values[symbol.name] for symbol in formula.symbols})
        except (RangeError, ZeroDivisionError):
            continue
        letters = [letter for letter in code if letter in values]
        if {symbol.name for symbol in formula.symbols} == set(letters) and letters:
            assert [letter for letter in shown(formula) if letter in values] == letters
            assert from_plain(plain(step.in_numbers)) == pytest.approx(eval(code, dict(values)))
            tried += 1
    assert tried > 50


@pytest.mark.parametrize("has_source", [True, False])
@pytest.mark.parametrize("options", ["", ", fixed_units=True"])
@pytest.mark.parametrize("constant", ['Quantity(200, "mm")', 'Quantity(0.2, "m")', '2 * Quantity(1, "dm")'])
def test_a_constant_with_a_unit_is_converted(constant, options, has_source):
    formula = run(f"F = Formula(y, 1 + sp.sqrt({constant} / d){options})", has_source)["F"]
    assert formula(d="400 mm") == pytest.approx(1 + 0.5**0.5) == formula.si(d=0.4)
    assert_reads_back(formula(d="40 cm"))


def test_a_constant_is_shown_with_its_unit():
    formula = Formula(L, d + Quantity(5, "cm"), valid=[d <= Quantity(1, "m")])
    assert formula(d="400 mm").line == "L = d + 5 cm = 400 mm + 5 cm = 400 mm + 50 mm = 450 mm = 0.45 m"
    assert "d ≤ 1 m" in formula(d="1200 mm").warnings[0]
    assert "Proved" in repr(formula.confirm(d + Quantity(50, "mm")))


@pytest.mark.parametrize(
    "code",
    [
        'Formula(L, d + Quantity(5, "kN"))',
        'Formula(y, sp.sqrt(Quantity(200, "mm") / d) * L, fixed_units=True)',
        'Formula(y, (lambda x: x)(Quantity(200, "mm") / d), fixed_units=True)',
        'def k(x):\n    return Quantity(200, "mm") / x\nFormula(y, 1 + k(d), fixed_units=True)',
    ],
)
def test_a_constant_that_cannot_be_converted_is_refused(code):
    with pytest.raises(DimensionError):
        run(code, True)


@pytest.mark.parametrize(
    "code",
    [
        "Formula(psi, 90 - phi)",
        "Formula(y, sp.tan(45 + phi / 2))",
        "Formula(y, sp.cos(phi), valid=[phi <= 45])",
        "Formula(y, sp.cos(sp.Min(phi, 30)))",
        "Formula(psi, 90 - sp.atan(a))",
        "Formula(psi, sp.Piecewise((45, a < 1), (phi, True)))",
        "Formula(y, a * sp.sin(30))",
        "Formula(y, sp.sin(phi * sp.pi / 180))",
        "Formula(y, a * phi / 90)",
    ],
)
def test_a_bare_number_of_degrees_is_refused_with_how_to_write_it(code):
    with pytest.raises(DimensionError, match=r'Quantity\(\d+, "deg"\)'):
        run(code, False)


def test_an_angle_may_be_written_with_its_unit_or_in_radians():
    assert Formula(psi, Quantity(90, "deg") - phi)(phi="30°").line == "ψ = 90° − φ = 90° − 30° = 60°"
    passive = Formula(y, sp.tan(sp.pi / 4 + phi / 2) ** 2, valid=[phi <= math.radians(50)])
    assert passive(phi="30°") == pytest.approx(3)
    assert "φ ≤ 50°" in passive(phi="51°").warnings[0]
    assert Formula(y, phi / Quantity(90, "deg"))(phi="50 gon") == pytest.approx(0.5)
