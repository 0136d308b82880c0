"""A pocket calculator that reads a displayed line. It shares no code with the typesetting."""

import math
import re
from decimal import Decimal
from xml.etree import ElementTree

from scipy.special import ellipe

from arch_lib.calc.notation import Row, latex, plain
from arch_lib.calc.units import scale
from arch_lib.report.html import _math as mathml
from arch_lib.report.line_breaks import pieces

KEYS = {
    name: getattr(math, name)
    for name in [
        "sin",
        "cos",
        "tan",
        "sinh",
        "cosh",
        "tanh",
        "exp",
        "erf",
        "erfc",
        "ceil",
        "floor",
        "sqrt",
        "pi",
    ]
}
KEYS |= {"cot": lambda x: 1 / math.tan(x), "ln": math.log, "abs": abs, "min": min, "max": max, "E": ellipe}
KEYS |= {"arcsin": math.asin, "arccos": math.acos, "arctan": math.atan, "arccot": lambda x: math.atan(1 / x)}
KEYS |= {"arsinh": math.asinh, "arcosh": math.acosh, "artanh": math.atanh}
KEYS |= {"Φ": lambda x: math.erfc(-x / math.sqrt(2)) / 2}
UNIT = r"(°|[ \u00a0](?:1/)?[A-Za-z%‰][\w/·⁻]*)"


def size_of(unit):
    unit = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", r"^\g<0>", unit.strip()).translate(
        str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹·", "-0123456789*")
    )
    return scale(unit.replace("°", "deg")).to_si


def bare(line, kept):
    """The line as it is keyed in: without its units, but for those that the calculator has a key for."""
    return re.sub(r"(?<=[\d)])" + UNIT, lambda m: m[1] if m[1].strip() in kept else "", line)


def from_plain(line):
    # "2 m" becomes "2*1.0" with no brackets added, so that a bracket lost on the page is lost here too.
    line = re.sub(r"(?<=[\d)])" + UNIT, lambda m: f"*{size_of(m[1])!r}", line)
    for sign, key in {"−": "-", "·": "*", "^": "**", ";": ",", "√": "sqrt", "π": "pi"}.items():
        line = line.replace(sign, key)
    return eval(line, {"__builtins__": {}}, KEYS)


def from_latex(line):
    line = line.replace(r"{\cdot}", "*").replace(r"^\circ", "°").replace(r"\%", "%")
    line = re.sub(
        r"\\,\\mathrm\{((?:[^{}]|\{[^{}]*\})*)\}", lambda m: f"*{size_of(re.sub('[{}]', '', m[1]))!r}", line
    )
    line = re.sub(r"\\operatorname\{(\w+)\}", r"\1", line)
    line = re.sub(r"(?<=\d)\\cdot 10\^\{(-?\d+)\}", r"e\1", line)
    swaps = {r"\left|": "abs(", r"\right|": ")", r"\left": "", r"\right": "", r"\cdot": "*", r"\;": ""}
    for command, key in (swaps | {r"\Phi ": "Φ", r"\pi": "π", r"\sqrt": "√"}).items():
        line = line.replace(command, key)
    while r"\frac" in line:
        start = line.rindex(r"\frac")
        middle = _closing(line, start + 5)
        end = _closing(line, middle + 1)
        line = f"{line[:start]}(({line[start + 6 : middle]})/({line[middle + 2 : end]})){line[end + 1 :]}"
    while "}^" in line:  # braces round a base are invisible, so they must not count as brackets
        end = line.index("}^")
        start = next(i for i in range(end, -1, -1) if line[i] == "{" and _closing(line, i) == end)
        line = line[:start] + line[start + 1 : end] + line[end + 1 :]
    return from_plain(line.replace("{", "(").replace("}", ")"))


def _closing(line, opening):
    depth = 0
    for i in range(opening, len(line)):
        depth += {"{": 1, "}": -1}.get(line[i], 0)
        if depth == 0:
            return i


def from_mathml(markup):
    def read(element):
        parts = [read(child) for child in element]
        shape = {"mfrac": "(({})/({}))", "msup": "{}^({})", "msqrt": "√({})"}.get(element.tag)
        if element.tag == "mo" and element.text in "·/":
            return f" {element.text} "
        if len(parts) == 3 and parts[0] == parts[2] == "|":
            return f"abs({parts[1]})"
        return shape.format(*parts) if shape else "".join(parts) or (element.text or "")

    return from_plain(read(ElementTree.fromstring(markup)))


def assert_reads_back(step):
    """In the terminal, the notebook and the report, the numbers put in give the result that is shown."""
    shown = Decimal(step.sides[-1].digits)
    broken = Row(tuple(pieces(step.in_numbers)))
    readings = {
        "plain": from_plain(plain(step.in_numbers)),
        "latex": from_latex(latex(step.in_numbers)),
        "report": from_mathml(mathml(broken, "en")),
    }
    size = scale(step.sides[-1].unit).to_si / step.formula.factor(step.formula.result)
    if step.in_numbers != step.in_symbols and not step.formula.result.is_angle:
        keyed = step.sides[step.sides.index(step.for_calculator) :][:2][-1]
        keys = ["°"] if keyed.unit in ("%", "‰") else ["°", "%", "‰"]
        result = from_plain(bare(plain(step.for_calculator), keys))
        assert math.isclose(result, float(keyed.digits), rel_tol=2e-3), step.line
    slack = 0.51 * 10.0 ** min(shown.as_tuple().exponent, shown.adjusted() - 3)
    for form, value in readings.items():
        assert abs(value / size - float(shown)) <= slack, f"{form}: {step.line} reads as {value / size}"
