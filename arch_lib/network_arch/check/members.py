"""The part of the check sheet that says whether a hanger, a tie or any other beam yields."""

from functools import partial

from arch_lib.calc import DataTable, Quantity, Text
from arch_lib.network_arch import formulas as f
from arch_lib.network_arch.analysis import BridgeAnalysis
from arch_lib.network_arch.check.equilibrium import FIRST_ORDER
from arch_lib.network_arch.figures import frame as frame_figures
from arch_lib.report.sheet import Picture, Sheet

HANGER_RESULTS = {
    "hanger_force_min": (Text("Smallest hanger force", "Kleinste Hängerkraft"), "kN"),
    "hanger_force_max": (Text("Largest hanger force", "Größte Hängerkraft"), "kN"),
    "slack_hangers": (Text("Most slack hangers in one arch", "Höchstzahl ausgefallener Hänger je Bogen"), ""),
    "hanger_utilisation": (f.HANGER_UTILISATION.title, ""),
}
_BEAMS = {
    "tie": Text("ties", "Versteifungsträger"),
    "cross_beam": Text("cross beams", "Querträger"),
    "end_cross_beam": Text("end cross beams", "Endquerträger"),
    "portal": Text("portal beams", "Portalriegel"),
    "bar": Text("bracing bars", "Verbandsstäbe"),
}


def check_hangers(sheet: Sheet, analysis: BridgeAnalysis) -> None:
    case, envelope = analysis.case, analysis.hangers
    assert case.hangers
    sheet.section(Text("Space frame: hangers", "Räumliches Stabwerk: Hänger"))
    sheet.add(
        Text(
            "A train crosses in 40 steps, with the dead load factored and unfactored. The check takes the "
            "largest force Z of these cases and of those at second order.",
            "Ein Zug fährt in 40 Schritten auf, die ständige Last wirkt mit und ohne Teilsicherheitsbeiwert. "
            "Nachgewiesen wird die größte Kraft Z aus diesen Lastfällen und denen nach Theorie II. Ordnung.",
        )
    )
    caption = Text("Range of the hanger forces", "Grenzwerte der Hängerkräfte")
    sheet.add(Picture(caption, partial(frame_figures.hanger_envelope, analysis)))
    largest = float(envelope.largest.max())
    for key, value in (
        ("hanger_force_min", envelope.smallest.min()),
        ("hanger_force_max", largest),
        ("slack_hangers", envelope.most_slack),
    ):
        label, unit = HANGER_RESULTS[key]
        sheet.value(label, Quantity.from_si(value, unit), FIRST_ORDER, result=key)
    used = f.HANGER_UTILISATION(
        Z=Quantity.from_si(max(largest, analysis.arches.hanger_force), "MN"),
        d=case.hangers.diameter,
        f_y=case.hangers.yield_strength or case.steel.yield_strength,
        gamma_M=case.factors.material,
    )
    sheet.check(Text("Stress in the hangers", "Spannung der Hänger"), sheet.step(used, "hanger_utilisation"))


def check_beams(sheet: Sheet, analysis: BridgeAnalysis) -> None:
    case, beams = analysis.case, analysis.arches.beams
    sheet.section(Text("Space frame: the other beams", "Räumliches Stabwerk: übrige Stäbe"))
    sheet.add(
        Text(
            "The worst corner of each kind of beam, in the load cases of the arches: "
            "σ = N/A + M_y/W_y + M_z/W_z. Its limit is f_y/γ_M.",
            "Die maßgebende Ecke jeder Stabart in den Lastfällen des Bogens: "
            "σ = N/A + M_y/W_y + M_z/W_z. Die Grenzspannung ist f_y/γ_M.",
        )
    )
    units = ("kN", "kN*m", "kN*m", "cm^2", "cm^3", "cm^3")
    rows = []
    for name, (section, *forces, _) in beams.items():
        moduli = 2 * section.inertia_y / section.depth, 2 * section.inertia_z / section.width
        values = (*(round(force, -2) for force in forces), section.area, *moduli)
        rows.append((_BEAMS[name], *map(Quantity.from_si, map(float, values), units)))
    symbols = (Text(name, name) for name in ("N", "M_y", "M_z", "A", "W_y", "W_z"))
    sheet.add(DataTable((Text("Beams", "Stäbe"), *symbols), rows))
    strength = Quantity.from_si(case.steel.yield_strength / case.factors.material, "MPa")
    for name, beam in beams.items():
        title = Text("Stress in the {beams}", "Spannung der {beams}").fill(beams=_BEAMS[name])
        sheet.check(title, Quantity.from_si(beam.stress, "MPa"), strength)
