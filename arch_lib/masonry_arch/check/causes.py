"""Why a joint is open under permanent actions, found by taking the possible causes away in turn."""

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np

from arch_lib.calc.text import Text
from arch_lib.masonry_arch import formulas
from arch_lib.masonry_arch.assessment import Assessment
from arch_lib.masonry_arch.check.places import place, sentences
from arch_lib.mechanics.masonry.bridge import Abutment
from arch_lib.mechanics.masonry.discontinuum import Mode, NoEquilibrium
from arch_lib.mechanics.masonry.elastic_arch import elastic_arch
from arch_lib.mechanics.masonry.forces import JointForces

_NOTICEABLE = 0.05  # a change of m


def _m_at_rest(found: Assessment, joint: int) -> float:
    """With its sign, under unfactored dead load and support movement. NaN without a force in the joint."""
    with suppress(NoEquilibrium):
        return float(found.model().state().forces.relative_eccentricity[joint])
    return math.nan


def why_open(found: Assessment, joint: int, limit: float) -> Text:
    """What takes |m| of `joint` beyond `limit` without any traffic."""
    m, movement = _m_at_rest(found, joint), None
    if found.case.movements:
        unmoved = _m_at_rest(Assessment(found.case.replace({"movements": None})), joint)
        if math.isnan(m) or math.copysign(1, m) * (m - unmoved) > _NOTICEABLE:
            movement = Text(
                "The support movement opens the joint: without it, m would be {m}.",
                "Die Stützenbewegung öffnet die Fuge: Ohne sie wäre m = {m}.",
            ).fill(m=round(abs(unmoved), 2))
        m = unmoved
    if not abs(m) > limit:
        return sentences(movement)

    held = replace(found.bridge, movements=(), abutments=(Abutment(), Abutment()))
    real, rigid = (
        arch.forces.relative_eccentricity[joint]
        for arch in (elastic_arch(replace(found.bridge, movements=())), elastic_arch(held, shortening=False))
    )
    if abs(m) - math.copysign(1, m) * (real - rigid) > limit:
        cause = Text(
            "The shape does not suit the dead load, whose thrust line strays from the middle of the ring.",
            "Die Form passt nicht zur ständigen Last, deren Stützlinie die Bogenmitte verlässt.",
        )
    elif held.abutments == found.bridge.abutments:
        cause = Text(
            "Rib shortening opens the joint: the ring shortens under its thrust, and bends to fit between "
            "its supports. The thicker and flatter the ring, the more this matters.",
            "Die Bogenverkürzung öffnet die Fuge: Der Bogen wird durch seinen Schub gestaucht und zwischen "
            "den Auflagern verbogen. Das wiegt umso schwerer, je dicker und flacher er ist.",
        )
    else:
        cause = Text(
            "Rib shortening and the give of the abutments open the joint: the ring bends to fit its span.",
            "Bogenverkürzung und nachgiebige Widerlager öffnen die Fuge: Der Bogen passt sich durch Biegung "
            "seiner Stützweite an.",
        )
    return sentences(movement, cause)


def _allowed_m(found: Assessment, forces: JointForces, joint: int) -> float | None:
    """The m that the design curve allows at the joint's force, if the joint is beyond it."""
    thickness = found.bridge.joints.thickness
    shift = found.curve.shift(thickness, found.bridge.joint_spans)[joint]
    m = np.linspace(0, formulas.M_GREATEST, 2701)
    holds = found.curve.capacity(m, np.full_like(m, thickness[joint])) >= forces.normal[joint]
    allowed = float(m[holds].max(initial=0.0) - shift)
    return None if abs(forces.relative_eccentricity[joint]) <= allowed else allowed


def why_no_traffic(found: Assessment, stands: bool) -> Text:
    """Why γ_Bruch is 0. `stands` tells whether rigid blocks carry the dead load."""
    failure, bridge, joint = found.failure, found.bridge, found.failure.joint
    assert failure.mode is Mode.OWN_WEIGHT
    if not stands:
        return Text("The bridge cannot carry its own weight.", "Die Brücke trägt ihr Eigengewicht nicht.")
    if failure.forces is None:
        return Text(
            "The discontinuum finds no equilibrium under the dead load, although rigid blocks do.",
            "Das Diskontinuumsmodell findet unter ständiger Last kein Gleichgewicht, "
            "starre Blöcke jedoch schon.",
        )
    event, limit = Text("a joint slides", "gleitet eine Fuge"), None
    if joint is not None and (allowed := _allowed_m(found, failure.forces, joint)) is not None:
        if allowed < formulas.FIRST_KERN:
            event = Text("a joint is overstressed", "ist eine Fuge überbeansprucht")
        else:
            event = Text("a joint opens beyond the report's limit", "klafft eine Fuge unzulässig weit")
            limit = allowed
    finding = Text(
        "The bridge stands, but {event} before any traffic comes ({place}).",
        "Die Brücke steht, doch schon ohne Verkehr {event} ({place}).",
    ).fill(event=event, place=place(bridge, joint, failure.pier))
    if found.combination.temperature:  # the combinations without one come first, and have not failed
        cause = Text("The temperature change does that.", "Ursache ist die Temperaturänderung.")
    elif joint is not None and limit is not None:
        cause = why_open(found, joint, limit)
    elif found.case.movements:
        cause = Text("The support movement is included.", "Die Stützenbewegung ist dabei angesetzt.")
    else:
        cause = None
    return sentences(finding, cause)
