"""The rigid-block mechanism on the sheet, which the report recommends beside γ_Bruch."""

from functools import partial

from arch_lib.calc.text import Text
from arch_lib.masonry_arch import figures
from arch_lib.masonry_arch.assessment import Assessment
from arch_lib.mechanics.masonry.limit_analysis import CannotStand, NoMechanism
from arch_lib.report.sheet import Picture, Sheet

_MECHANISM_FACTOR = Text("Load factor of the mechanism", "Lastfaktor der Gelenkkette")


def add_mechanism(sheet: Sheet, found: Assessment) -> None:
    sheet.section(Text("For comparison: the mechanism", "Zum Vergleich: die Gelenkkette"))
    sheet.add(
        Text(
            "Rigid blocks of unlimited strength, unfactored weight, no unintended eccentricity. The fill "
            "spreads the load, and resists sideways only with the given share of its passive pressure.",
            "Starre Blöcke unbegrenzter Festigkeit, 1,0-faches Gewicht, ohne ungewollte Ausmitte. Die "
            "Auffüllung verteilt die Last und stützt seitlich nur mit dem angegebenen Anteil des "
            "Erdwiderstands.",
        )
    )
    try:
        case, collapse = found.mechanism
    except NoMechanism:
        reason = Text(
            "A thrust line fits however large the traffic grows.",
            "Eine Stützlinie passt bei beliebig großem Verkehr.",
        )
        sheet.no_value(_MECHANISM_FACTOR, "mechanism_factor", "", reason)
        return
    except CannotStand:
        factor = 0.0
        sheet.add(
            Text("The blocks cannot carry their own weight.", "Die Blöcke tragen ihr Eigengewicht nicht.")
        )
    else:
        factor = collapse.load_factor
        draw = partial(figures.mechanism, found.bridge, collapse, case.patches)
        sheet.add(Picture(Text("The mechanism", "Die Gelenkkette"), draw))
        if collapse.mechanism.sliding:
            sheet.warn(
                Text(
                    "Joints slide in the mechanism, so its load factor may be too high.",
                    "In der Gelenkkette gleiten Fugen; ihr Lastfaktor kann zu hoch sein.",
                )
            )
    sheet.value(_MECHANISM_FACTOR, factor, Text("limit analysis", "Traglastverfahren"), "mechanism_factor")
    if factor < found.failure.factor and found.case.fill:
        sheet.warn(
            Text(
                "The mechanism's load factor is below γ_Bruch: the check relies on the fill holding the "
                "ring sideways, elastically and without limit. Confirm that the fill can.",
                "Der Lastfaktor der Gelenkkette liegt unter γ_Bruch: Der Nachweis setzt voraus, dass die "
                "Auffüllung den Bogen elastisch und unbegrenzt stützt. Das ist zu bestätigen.",
            )
        )
