"""The part of the check sheet that comes from the space frame."""

from __future__ import annotations

from functools import partial

import numpy as np

from arch_lib.calc import DataTable, Quantity, Text
from arch_lib.errors import WorkbookError
from arch_lib.mechanics.frame import BucklingError, MechanismError
from arch_lib.mechanics.network.design import SectionCheck
from arch_lib.network_arch import formulas as f
from arch_lib.network_arch.analysis import BridgeAnalysis, analyse
from arch_lib.network_arch.case import NetworkArchCase
from arch_lib.network_arch.check.equilibrium import check_equilibrium
from arch_lib.network_arch.check.members import HANGER_RESULTS, check_beams, check_hangers
from arch_lib.network_arch.figures import frame as frame_figures
from arch_lib.network_arch.rules import Advice, advise
from arch_lib.report.sheet import Picture, Sheet

_STABILITY = Text("Stability of the whole bridge", "Stabilität des Gesamttragwerks")
_RESULTS = {
    "buckling_length_factor": (f.BUCKLING_LENGTH_FACTOR.title, ""),
    "springing_force": (Text("Axial force at the springing", "Normalkraft am Kämpfer"), "kN"),
    "stress_utilisation": (f.STRESS_UTILISATION.title, ""),
    "crown_utilisation": (Text("Stress utilisation at the crown", "Spannungsauslastung im Scheitel"), ""),
}
_SHAPES = {
    "lateral": Text("lowest sideways mode", "niedrigste seitliche Eigenform"),
    "symmetric": Text("symmetric sideways mode", "symmetrische seitliche Eigenform"),
    "antimetric": Text("antimetric sideways mode", "antimetrische seitliche Eigenform"),
    "in-plane": Text("lowest mode in the plane", "niedrigste Eigenform in der Ebene"),
    "panel-waves": Text("waves between the bracing nodes", "Wellen zwischen den Verbandsknoten"),
}
_EIGENVALUE = Text("lowest sideways mode, full traffic", "niedrigste seitliche Eigenform, Volllast")
_SECOND_ORDER = Text("space frame, second order", "räumliches Stabwerk, Theorie II. Ordnung")


def check_frame(sheet: Sheet, case: NetworkArchCase, length: Quantity) -> Advice:
    """Add the frame's sections to the sheet, and return the design rules' advice in their light."""
    sheet.section(Text("Steel tonnage", "Stahltonnage"))
    _tonnage(sheet, case)
    try:
        analysis = analyse(case)
        _buckling(sheet, analysis, length)
        _stresses(sheet, analysis)
        _slender_plates(sheet, analysis)
        check_hangers(sheet, analysis)
        check_beams(sheet, analysis)
        check_equilibrium(sheet, analysis)
    except (BucklingError, MechanismError) as error:
        reason = (
            Text("The frame is a mechanism.", "Das Stabwerk ist kinematisch.")
            if isinstance(error, MechanismError)
            else Text(
                "The design load lies above the buckling load.",
                "Die Bemessungslast liegt über der Verzweigungslast.",
            )
        )
        sheet.fail(_STABILITY, reason)
        for key, (label, unit) in (_RESULTS | HANGER_RESULTS).items():
            if key not in sheet.results:
                sheet.no_value(label, key, unit, reason)
        return advise(case)
    return advise(case, _constant_utilisation(analysis), analysis.hangers.most_slack)


def _constant_utilisation(analysis: BridgeAnalysis) -> float | None:
    if analysis.bridge.taper.is_constant:
        return analysis.utilisation
    try:
        return analyse(analysis.case.replace({"taper": None})).utilisation
    except WorkbookError:  # the advice then says that the tables' condition has not been shown
        return None


def _result(sheet: Sheet, key: str, value: float) -> None:
    label, unit = _RESULTS[key]
    sheet.value(label, Quantity.from_si(value, unit), _SECOND_ORDER, result=key)


def _tonnage(sheet: Sheet, case: NetworkArchCase) -> None:
    tonnage, method = case.bridge().tonnage(), Text("on the members' axes", "nach Systemlängen")
    for key, label, mass in (
        ("arch_tonnage", Text("Steel in both arches", "Stahltonnage beider Bögen"), tonnage.arches),
        (
            "bracing_tonnage",
            Text("Steel in the wind bracing", "Stahltonnage des Windverbands"),
            tonnage.bracing,
        ),
    ):
        sheet.value(label, Quantity.from_si(mass, "t"), method, result=key)


def _buckling(sheet: Sheet, analysis: BridgeAnalysis, length: Quantity) -> None:
    case = analysis.case
    sheet.section(Text("Space frame: buckling", "Räumliches Stabwerk: Knicken"))
    sheet.add(
        Text(
            "Arches, ties, cross beams and bracing are beams with rigid joints. The "
            "hangers carry tension only.",
            "Bögen, Versteifungsträger, Querträger und Verband sind biegesteif verbundene "
            "Stäbe. Die Hänger tragen nur Zug.",
        )
    )
    sheet.assume(
        Text(
            "The frame is elastic with its full stiffness, and the hangers have no prestress.",
            "Das Stabwerk ist elastisch mit voller Steifigkeit, die Hänger sind nicht vorgespannt.",
        )
    )
    sheet.omit(
        Text(
            "Hangers, ties, cross beams and bracing beyond their normal stress: shear, torsion, their own "
            "buckling, lateral-torsional buckling; a train on one track only.",
            "Hänger, Versteifungsträger, Querträger und Verband über die Normalspannung hinaus: Schub, "
            "Torsion, Stabknicken, Biegedrillknicken; Verkehr auf nur einem Gleis.",
        )
    )
    if case.wind is None:
        sheet.omit(Text("Wind: [wind] is missing.", "Wind: [wind] fehlt."))
    lowest = analysis.model.buckling(analysis.actions)[0]
    if lowest.kind == "local":
        sheet.warn(
            Text(
                "A bar of the bracing or the deck buckles before the arches, at "
                "{factor} times the design load.",
                "Ein Stab des Verbands oder der Fahrbahn knickt vor den Bögen, bei "
                "{factor}-facher Bemessungslast.",
            ).fill(factor=lowest.factor)
        )
    mode = analysis.lateral_mode
    assert mode.critical_force and mode.buckling_length and mode.length_factor
    caption = Text(
        "The lowest buckling modes, sideways and in the plane",
        "Die niedrigsten Knickfiguren, seitlich und in der Ebene",
    )
    sheet.add(Picture(caption, partial(frame_figures.buckling_modes, analysis)))
    sheet.value(
        Text("Load factor at sideways buckling", "Verzweigungslastfaktor, seitlich"),
        mode.factor,
        _EIGENVALUE,
        "buckling_factor",
    )
    sheet.value(
        Text("Load factor at buckling in the plane", "Verzweigungslastfaktor in der Ebene"),
        analysis.in_plane_mode.factor,
        Text("plane frame, full traffic", "ebenes Stabwerk, Volllast"),
        "in_plane_buckling_factor",
    )
    N_cr = sheet.value(
        Text("Force N_cr at the springing", "Verzweigungslast N_cr am Kämpfer"),
        Quantity.from_si(mode.critical_force, "MN"),
        _EIGENVALUE,
    )
    if case.geometry.lean:
        length = Quantity(mode.buckling_length / mode.length_factor, "m")
        sheet.value(
            Text("Length of the leaning arch l_B", "Länge des geneigten Bogens l_B"),
            length,
            Text("in space", "im Raum"),
        )
    I_z = sheet.step(f.BOX_INERTIA_Z(**f.box_inputs(analysis.bridge.arch)))
    beta = sheet.step(
        f.BUCKLING_LENGTH_FACTOR(E=case.steel.modulus, I_z=I_z, N_cr=N_cr, l_B=length),
        "buckling_length_factor",
    )
    if case.predesign and beta > 1.05 * case.predesign.buckling_length_factor:
        sheet.warn(
            Text(
                "The pre-design takes β = {given}, but the frame gives {beta}: the "
                "pre-design is too favourable.",
                "Die Vorbemessung setzt β = {given} an, das Stabwerk ergibt {beta}: Die "
                "Vorbemessung ist zu günstig.",
            ).fill(given=case.predesign.buckling_length_factor, beta=beta)
        )


def _forces(section: SectionCheck) -> dict[str, Quantity]:
    """Sizes only: the signs of the moments differ between mirrored sections that are stressed alike."""
    return {
        "N": Quantity(round(abs(section.axial) / 1e6, 3), "MN"),
        "M_y": Quantity(round(abs(section.moment_y) / 1e6, 3), "MN*m"),
        "M_z": Quantity(round(abs(section.moment_z) / 1e6, 3), "MN*m"),
    }


def _stresses(sheet: Sheet, analysis: BridgeAnalysis) -> None:
    case, arches = analysis.case, analysis.arches
    sheet.section(Text("Space frame: stress in the arches", "Räumliches Stabwerk: Spannungen im Bogen"))
    sheet.add(
        Text(
            "Second order, with the train on the whole span, on half of it, and moving. Each "
            "imperfection acts alone, with either sign.",
            "Theorie II. Ordnung, mit Volllast, halbseitiger Last und wanderndem Zug. Jede "
            "Imperfektion wirkt allein, mit beiden Vorzeichen.",
        )
    )
    header = (Text("Imperfection", "Imperfektion"), Text("Largest offset", "Stich der Vorkrümmung"))
    sheet.add(
        DataTable(
            header, [(_SHAPES[kind], Quantity.from_si(w, "mm")) for kind, w in arches.imperfections.items()]
        )
    )
    named: dict[str, BridgeAnalysis] = {Text("second order", "Theorie II. Ordnung"): analysis}
    caption = Text("Stress utilisation along the arch", "Spannungsauslastung entlang des Bogens")
    sheet.add(Picture(caption, partial(frame_figures.utilisation_along_arch, named)))
    caption = Text(
        "Forces in the arch in the governing load case", "Schnittgrößen des Bogens im maßgebenden Lastfall"
    )
    sheet.add(Picture(caption, partial(frame_figures.force_diagrams, named)))
    span, worst = case.geometry.span, arches.governing
    places = {
        Text("springing", "Kämpfer"): arches.springing,
        Text("crown", "Scheitel"): arches.crown,
        Text("governing", "maßgebend"): worst,
    }
    rows = [
        (name, Quantity(round(min(s.x, span - s.x), 2), "m"), *_forces(s).values(), s.utilisation)
        for name, s in places.items()
    ]
    symbols = (Text(name, name) for name in ("x", "N", "M_y", "M_z"))
    sheet.add(DataTable((Text("Section", "Schnitt"), *symbols, Text("Utilisation", "Auslastung")), rows))
    _result(sheet, "springing_force", -arches.springing.axial)
    _result(sheet, "crown_utilisation", arches.crown.utilisation)

    sheet.add(Text("The governing section, by hand:", "Der maßgebende Schnitt, von Hand:"))
    box = f.box_inputs(analysis.governing_box)
    A, I_y, I_z = (sheet.step(formula(**box)) for formula in (f.BOX_AREA, f.BOX_INERTIA_Y, f.BOX_INERTIA_Z))
    forces = {"N": (worst.axial, "MN"), "M_y": (worst.moment_y, "MN*m"), "M_z": (worst.moment_z, "MN*m")}
    sizes = {name: Quantity.from_si(abs(value), unit) for name, (value, unit) in forces.items()}
    sigma = sheet.step(f.CORNER_STRESS(A=A, I_y=I_y, I_z=I_z, B=box["B"], H=box["H"], **sizes))
    strength = {"f_y": case.steel.yield_strength, "gamma_M": case.factors.material}
    used = sheet.step(f.STRESS_UTILISATION(sigma=sigma, **strength), result="stress_utilisation")
    sheet.check(Text("Stress in the arch, second order", "Spannung im Bogen, Theorie II. Ordnung"), used)


def _slender_plates(sheet: Sheet, analysis: BridgeAnalysis) -> None:
    """A long plate with pinned edges buckles at 3.615 E (t/b)². A real one needs a margin over yielding."""
    boxes, steel = analysis.model.structure.arch_boxes, analysis.case.steel
    flanges, webs = (boxes.width - 2 * boxes.web) / boxes.flange, (boxes.depth - 2 * boxes.flange) / boxes.web
    ratio = float(np.maximum(flanges, webs).max())
    if 3.615 * steel.modulus / ratio**2 < 2 * steel.yield_strength:
        sheet.warn(
            Text(
                "A plate of the arch is {ratio} times as wide as it is thick. Without stiffeners it may "
                "buckle before it yields, and the stress check does not see that.",
                "Ein Blech des Bogens hat b/t = {ratio}. Ohne Steifen kann es vor dem Fließen beulen; "
                "der Spannungsnachweis erfasst das nicht.",
            ).fill(ratio=round(ratio))
        )
