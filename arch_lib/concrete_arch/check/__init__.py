"""The check sheet of a concrete arch: Herzog's hand method, the whole arch, and the arch as it deflects."""

from __future__ import annotations

from arch_lib.calc import Text
from arch_lib.concrete_arch import formulas
from arch_lib.concrete_arch.case import ConcreteArchCase
from arch_lib.concrete_arch.check.cracked import add_cracked_arch
from arch_lib.concrete_arch.check.estimates import add_estimates
from arch_lib.concrete_arch.check.hand_method import add_hand_method
from arch_lib.concrete_arch.check.parts import picture
from arch_lib.concrete_arch.check.whole_arch import add_limit_analysis
from arch_lib.concrete_arch.hand_method import actions
from arch_lib.report.sheet import Sheet

_METHOD = Text(
    "Collapse mechanism of a fixed arch, after M. Herzog (1990), and peak load of the cracked arch",
    "Mechanismus-Verfahren für den eingespannten Bogen nach M. Herzog (1990) "
    "und Höchstlast des gerissenen Bogens",
)
_ASSUMPTIONS = (
    Text(
        "The axis is a parabola with fixed springings. The dead load is uniform, so it causes no bending.",
        "Die Bogenachse ist eine beidseitig eingespannte Parabel und Stützlinie der gleichmäßigen Eigenlast.",
    ),
    Text(
        "The reinforcement is spread evenly. The sections can rotate as far as the mechanism needs, "
        "so at first order restraint from shrinkage, creep, temperature and the abutments drops out.",
        "Die Bewehrung ist gleichmäßig verteilt. Das Rotationsvermögen reicht für den Mechanismus aus, "
        "sodass nach Theorie I. Ordnung Zwängungen aus Schwinden, Kriechen, Temperatur und "
        "Widerlagerausweichen entfallen.",
    ),
    Text(
        "The depth is constant between the two 5/16 points.",
        "Die Kastenhöhe ist zwischen den beiden 5/16-Punkten konstant.",
    ),
)
_OMISSIONS = (
    Text("Shear, torsion and rotation capacity", "Querkraft, Torsion und Rotationsvermögen"),
    Text(
        "Deflection from shrinkage, temperature and yielding abutments, which weakens a flat arch",
        "Verformung aus Schwinden, Temperatur und Widerlagerausweichen; sie schwächt flache Bögen",
    ),
    Text("Wind, earthquake and lateral buckling", "Wind, Erdbeben und seitliches Ausweichen"),
    Text("Axle loads, and bending between the columns", "Achslasten und Biegung zwischen den Ständern"),
    Text(
        "Deck, columns, abutments and foundations", "Fahrbahnkonstruktion, Ständer, Widerlager und Gründung"
    ),
    Text("Serviceability and fatigue", "Gebrauchstauglichkeit und Ermüdung"),
)


def check(case: ConcreteArchCase) -> Sheet:
    caption = Text("The arch and its two governing sections", "Bogen und maßgebende Querschnitte")
    sheet, loads = Sheet(case, _METHOD, picture(caption, "sketch", case)), actions(case)
    for assumption in _ASSUMPTIONS:
        sheet.assume(assumption)
    for omission in _OMISSIONS:
        sheet.omit(omission)

    by_hand = add_hand_method(sheet, case, loads)
    least = add_limit_analysis(sheet, case, by_hand)
    holds_at_first_order = sheet.ok
    cracked = add_cracked_arch(sheet, case)
    _answer_first_order(sheet, holds_at_first_order, (cracked or 0) >= case.factors.traffic)
    if by_hand and least and cracked:
        sheet.section(Text("Reserve by the governing check", "Tragreserve nach dem maßgebenden Nachweis"))
        reserve = formulas.RESERVE(gamma_Q=min(by_hand, least, cracked), gamma_req=case.factors.traffic)
        sheet.step(reserve, result="reserve_governing")
    add_estimates(sheet, case, loads.span)
    # On page one these would read as margins that the governing check does not leave.
    sheet.unlist("global_safety", "buckling_safety", "amplification")
    sheet.unlist("load_factor_first_hinge", "load_factor_second_order")
    return sheet


def _answer_first_order(sheet: Sheet, holds: bool, holds_cracked: bool) -> None:
    question = Text(
        "Does it pass the limit analysis at first order, as in the paper?",
        "Ist der Traglastnachweis nach Theorie I. Ordnung erfüllt, wie im Aufsatz?",
    )
    if holds:
        reason = Text(
            "Yes, but that ignores the deflection, and proves no reserve.",
            "Ja, doch er lässt die Verformung außer Acht und belegt keine Tragreserve.",
        )
    elif holds_cracked:
        reason = Text(
            "No. It adds the extra eccentricity e_0 at every section, which the cracked arch does not.",
            "Nein. Er setzt in jedem Querschnitt die Zusatzexzentrizität e_0 an, die Höchstlast nicht.",
        )
    else:
        reason = Text(
            "No. The sections are too weak even without deflection.",
            "Nein. Die Querschnitte reichen schon ohne Verformung nicht aus.",
        )
    sheet.answer(question, holds, reason)
