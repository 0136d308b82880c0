"""The report's seven steps as a check sheet."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from arch_lib.calc.text import Language, Text
from arch_lib.masonry_arch.case import MasonryArchCase
from arch_lib.masonry_arch.strength import add_design_curve, add_joint, add_material
from arch_lib.report.sheet import Picture, Sheet

if TYPE_CHECKING:
    from arch_lib.calc.drawing import Drawing

_METHOD = Text(
    "Masonry arch by load path and design curve, after Purtak and Möbius (2022), BASt report B 175",
    "Gewölbenachweis mit Beanspruchungspfad und Traglastkurve nach Purtak und Möbius (2022), BASt-Heft B 175",
)
_NEVER_CHECKED = (
    Text(
        "Strength of piers, abutments, foundations and spandrel walls",
        "Festigkeit der Pfeiler, Widerlager, Gründungen und Stirnwände",
    ),
    Text(
        "Buckling, beyond the unintended eccentricity; ring separation; fatigue",
        "Knicken über die ungewollte Ausmitte hinaus; Ringablösung; Ermüdung",
    ),
    Text(
        "Braking, skew and all action across the bridge",
        "Bremsen, Schiefe und jede Tragwirkung in Querrichtung",
    ),
)


def _sketch(case: MasonryArchCase) -> Picture:
    def draw(lang: Language) -> "Drawing":
        from arch_lib.masonry_arch import figures, model
        from arch_lib.masonry_arch.figures.joint import joint

        if case.traffic:
            return figures.elevation(model.bridge_of(case), lang=lang)
        if case.joint:
            return joint(case.joint.thickness, case.joint.eccentricity, lang=lang)
        return joint(case.geometry.thickness_crown[0], 0.0, lang=lang)

    if case.traffic:
        return Picture(Text("The bridge, to scale", "Längsschnitt, maßstäblich"), draw)
    return Picture(Text("The joint, to scale", "Die Fuge, maßstäblich"), draw)


def check(case: MasonryArchCase, progress: Callable[[int, int], None] | None = None) -> Sheet:
    """`progress` is told how much of a whole bridge's analysis is done, and how much there is."""
    sheet = Sheet(case, _METHOD, _sketch(case))
    if case.traffic:  # NumPy and the solvers load only for a whole bridge
        from arch_lib.masonry_arch.check import model, results

        model.add_geometry(sheet, case)
    material = add_material(sheet, case)
    add_design_curve(sheet, case, material)
    if case.traffic:
        model.add_model(sheet, case, case.traffic)
        results.add_results(sheet, case, material, progress)
    else:
        sheet.omit(
            Text(
                "The bridge as a whole (no [traffic] table)",
                "Die Brücke als Ganzes (keine Tabelle [traffic])",
            )
        )
    if case.joint:
        add_joint(sheet, case.joint, max(case.geometry.spans), material)
    for what in _NEVER_CHECKED:
        sheet.omit(what)
    return sheet
