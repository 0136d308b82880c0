"""A sheet with every sort of item, for the tests of sheets and reports."""

import sympy as sp

from arch_lib.calc import DataTable, Quantity, Text
from arch_lib.calc.drawing import Drawing
from arch_lib.report.sheet import Picture, Sheet
from tests.calc.test_formula import ARCH, THRUST, a, formula, y
from tests.inputs.small_case import RING, RingCase

LONG = formula(y, sp.sqrt(sum(n * a**n for n in range(1, 16))) / (1 + a))


def sketch(lang):
    drawing = Drawing(Text("A line", "Eine Linie"), lang=lang)
    drawing.ax.plot([0, 0.5], [0, 1.5])
    return drawing


def small_sheet(**changes):
    case = RingCase.from_text(RING).replace(changes)
    sheet = Sheet(case, Text("A method", "Ein Verfahren"), Picture(Text("Sketch", "Skizze"), sketch))
    sheet.section(Text("Forces", "Kräfte"))
    thrust = sheet.step(THRUST(**ARCH), result="thrust")
    sheet.step(LONG(a=1.2345e-5))
    sheet.value(Text("Factor γ_Q", "Faktor γ_Q"), 3.5, Text("by trial", "durch Probieren"), result="factor")
    sheet.add(DataTable([Text("Place", "Ort"), "e"], [(Text("crown", "Scheitel"), Quantity(0.25, "m"))]))
    sheet.check(Text("Thrust", "Schub"), thrust, Quantity(40_000, "kN"))
    sheet.omit(Text("Wind", "Wind"))
    return sheet
