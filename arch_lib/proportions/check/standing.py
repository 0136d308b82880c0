"""Whether the ring of a `proportions` case stands. The checks at the crown cannot tell."""

from __future__ import annotations

from contextlib import suppress
from functools import cache
from math import inf
from typing import TYPE_CHECKING

from arch_lib.calc import Quantity, Text
from arch_lib.proportions import formulas
from arch_lib.proportions.case import PASSIVE_SHARE, ProportionsCase
from arch_lib.proportions.check.pictures import picture
from arch_lib.proportions.check.words import AT_COLLAPSE, LIMIT_ANALYSIS, NO, YES
from arch_lib.report.sheet import Sheet

if TYPE_CHECKING:
    from arch_lib.mechanics.masonry.limit_analysis import Collapse, RigidBlocks
    from arch_lib.mechanics.masonry.traffic import Patch

_QUESTION = Text("Does the ring stand?", "Ist der Bogen standsicher?")
_FALLS = Text(
    "No thrust line fits inside the ring under the weight of ring and fill.",
    "Unter der Last von Bogen und Auffüllung findet keine Stützlinie im Querschnitt Platz.",
)
_LEANS_ON_ITS_FILL = Text(
    "The ring does not stand by itself. Even under dead load it needs the passive pressure of its fill, "
    "which arises only as the ring gives way.",
    "Der Bogen steht nicht aus eigener Kraft. Schon unter ständiger Last braucht er den Erdwiderstand der "
    "Auffüllung, den erst sein Ausweichen weckt.",
)
_NEEDS_ITS_FILL = Text(
    "The bare ring cannot carry its own weight. Its fill may hold it: give a [loads] table.",
    "Der freie Bogen trägt seine Eigenlast nicht. Die Auffüllung kann ihn halten: Tabelle [loads] angeben.",
)
_STRENGTH_OVER_ALLOWABLE = 2.67  # the factor of DIN 1053, as Busch gives it
_USUAL_MARGIN = 1.5
# The search for the worst stretch of traffic sets out from the worst of these, in eightieths of the span.
_PARTS = 80
_LOADED = (0, 24), (0, 32), (0, 40), (0, 56), (0, 80), (16, 64), (24, 56), (32, 48)


def add_standing(sheet: Sheet, case: ProportionsCase, angle: Quantity) -> None:
    geometry = case.geometry
    sheet.section(Text("The ring as a whole", "Der Bogen als Ganzes"))
    if not case.loads:
        least = sheet.step(formulas.LEAST_THICKNESS(L=geometry.span, phi_k=angle))
        if min(geometry.crown_thickness, geometry.springing_thickness or geometry.crown_thickness) >= least:
            _stands_unloaded(sheet, case)
            return
    # These load NumPy and SciPy, which a check by hand does without.
    from arch_lib.mechanics.masonry.limit_analysis import CannotStand, RigidBlocks
    from arch_lib.proportions.models import proportioned_bridge

    bridge, strength, held = proportioned_bridge(case), _assume_blocks(sheet, case), None
    try:
        held = RigidBlocks(bridge, strength=strength, passive=PASSIVE_SHARE)
        RigidBlocks(
            bridge, strength=strength
        )  # passive pressure needs movement, so dead load may not rely on it
    except CannotStand:
        reason = _NEEDS_ITS_FILL if not case.loads else _LEANS_ON_ITS_FILL if held else _FALLS
        sheet.fail(Text("The ring under dead load", "Bogen unter ständiger Last"), reason)
        sheet.answer(_QUESTION, False if reason is _FALLS else None, reason)
        return
    if case.loads and case.loads.traffic:
        _traffic(sheet, held, case.loads.traffic)
    else:
        _stands_unloaded(sheet, case)


def _assume_blocks(sheet: Sheet, case: ProportionsCase) -> float:
    """Returns the strength of the joints."""
    sheet.assume(
        Text(
            "Rigid blocks: 40 voussoirs on rigid abutments, a friction of 0.6, and no factor on any load.",
            "Starre Blöcke: 40 Wölbsteine auf starren Widerlagern, Reibungsbeiwert 0,6, Lasten ohne "
            "Teilsicherheitsbeiwerte.",
        )
    )
    if case.loads:
        sheet.assume(
            Text(
                "Against traffic, the fill gives up to a third of its passive pressure, for a friction angle "
                "of 30°.",
                "Gegen Verkehr stützt die Auffüllung mit bis zu einem Drittel des Erdwiderstands, bei einem "
                "Reibungswinkel von 30°.",
            )
        )
    strength = inf
    if allowable := case.limits.allowable_stress:
        strength = Quantity.from_si(_STRENGTH_OVER_ALLOWABLE * float(allowable), "MPa")
        crushing = Text(
            "The joints crush at {strength}, which is {factor} times the allowable stress.",
            "Die Fugen plastizieren bei {strength}, dem {factor}-fachen der zulässigen Spannung.",
        )
        sheet.assume(crushing.fill(strength=strength, factor=_STRENGTH_OVER_ALLOWABLE))
    else:
        sheet.assume(Text("The joints do not crush.", "Die Druckfestigkeit der Fugen ist unbegrenzt."))
    return float(strength)


def _stands_unloaded(sheet: Sheet, case: ProportionsCase) -> None:
    reason = (
        Text(
            "Under its dead load, yes. The case gives no traffic.",
            "Unter ständiger Last ja. Der Fall enthält keine Verkehrslast.",
        )
        if case.loads
        else Text(
            "The bare ring carries its own weight. The case gives no fill and no traffic.",
            "Der freie Bogen trägt seine Eigenlast. Der Fall enthält weder Auffüllung noch Verkehr.",
        )
    )
    sheet.add(reason)
    sheet.answer(_QUESTION, True, reason)


def _collapses(blocks: RigidBlocks, traffic: float) -> dict[Patch, Collapse]:
    """Moves either end of a loaded stretch for as long as that does more harm. Gives all that it tried."""
    from arch_lib.mechanics.masonry.limit_analysis import NoMechanism
    from arch_lib.mechanics.masonry.traffic import Patch

    span, collapses = blocks.bridge.rings[0].span, {}

    @cache
    def factor(stretch: tuple[int, int]) -> float:
        start, end = stretch
        if 0 <= start < end <= _PARTS - start:  # the others are mirror images
            with suppress(NoMechanism):
                patch = Patch.uniform(span * start / _PARTS, span * end / _PARTS, traffic)
                collapses[patch] = blocks.collapse([patch])
                return round(collapses[patch].load_factor, 6)  # round-off must not lead the way
        return inf

    worst = min(_LOADED, key=factor)
    for step in (4, 2, 1):
        before = None
        while worst != before:
            start, end = before = worst
            near = (start - step, end), (start + step, end - step), (start, end - step), (start, end + step)
            worst = min(worst, *near, (start - step, end + step), key=factor)
    return collapses


def _traffic(sheet: Sheet, blocks: RigidBlocks, traffic: Quantity) -> None:
    collapses = _collapses(blocks, float(traffic))
    if not collapses:
        reason = Text(
            "Yes: the traffic forms no mechanism. Only the strength of the masonry limits it.",
            "Ja: Der Verkehr erzeugt keinen Mechanismus. Nur die Mauerwerksfestigkeit begrenzt ihn.",
        )
        sheet.add(reason)
        sheet.answer(_QUESTION, True, reason)
        return
    patch, collapse = min(collapses.items(), key=lambda pair: round(pair[1].load_factor, 6))
    label = Text("Factor on the traffic at collapse", "Laststeigerungsfaktor des Verkehrs im Bruchzustand")
    factor = sheet.value(label, collapse.load_factor, LIMIT_ANALYSIS, "traffic_factor")
    name = Text("Traffic against collapse load", "Verkehrslast gegen Traglast")
    ok = sheet.check(name, traffic, Quantity.from_si(collapse.load_factor * float(traffic), traffic.unit)).ok
    sheet.add(picture(AT_COLLAPSE, "reliability", "mechanism", blocks.bridge, collapse, patch))
    reason = Text(
        "{answer} Rigid blocks collapse at {factor} times the traffic, placed from {start} to {end}.",
        "{answer} Starre Blöcke versagen beim {factor}-fachen Verkehr, angesetzt von {start} bis {end}.",
    ).fill(
        answer=YES if ok else NO,
        factor=factor,
        start=Quantity(round(patch.start, 2), "m"),
        end=Quantity(round(patch.end, 2), "m"),
    )
    sheet.answer(_QUESTION, ok, reason)
    if ok and collapse.load_factor < _USUAL_MARGIN:
        sheet.warn(
            Text(
                "The margin against collapse is less than the partial factor of 1.5 that an assessment puts "
                "on the traffic.",
                "Der Abstand zum Bruchzustand ist kleiner als der Teilsicherheitsbeiwert 1,5, mit dem eine "
                "Nachrechnung den Verkehr ansetzt.",
            )
        )
