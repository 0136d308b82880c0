"""Where things are, in a checker's words: a joint, a load, and the forces along a ring."""

from collections.abc import Iterable

import numpy as np

from arch_lib.calc.display import DataTable
from arch_lib.calc.text import Text
from arch_lib.calc.units import Quantity
from arch_lib.mechanics.masonry.bridge import Bridge
from arch_lib.mechanics.masonry.forces import JointForces
from arch_lib.mechanics.masonry.traffic import LoadCase


def length(metres: float, decimals: int = 6) -> Quantity:
    return Quantity(round(float(metres), decimals) + 0.0, "m")


def force(newtons: float, unit: str = "kN", decimals: int = 2) -> Quantity:
    return Quantity(round(float(newtons) / 1e3, decimals) + 0.0, unit)


def sentences(*parts: Text | None) -> Text:
    said = [part for part in parts if part]
    return Text(" ".join(said), " ".join(part.de for part in said))


def span_and_joint(bridge: Bridge, joint: int) -> tuple[int, int]:
    """The span from 1, and the joint from 0 at its left springing."""
    span = int(bridge.joint_spans[joint])
    return span + 1, joint - int((bridge.joint_spans < span).sum())


def _part_of_ring(bridge: Bridge, joint: int) -> Text:
    span, number = span_and_joint(bridge, joint)
    last = bridge.rings[span - 1].voussoirs
    if abs(number - last / 2) < 1:
        return Text("crown", "Scheitel")
    if number < last / 2:
        return Text("left half", "linke Hälfte") if number else Text("left springing", "linker Kämpfer")
    return (
        Text("right half", "rechte Hälfte") if number < last else Text("right springing", "rechter Kämpfer")
    )


def place(bridge: Bridge, joint: int | None, pier: int | None = None) -> Text:
    if joint is not None:
        span, number = span_and_joint(bridge, joint)
        pattern = Text("span {span}, joint {joint}, {part}", "Bogen {span}, Fuge {joint}, {part}")
        return pattern.fill(span=span, joint=number, part=_part_of_ring(bridge, joint))
    if pier is not None:
        return Text("base of pier {pier}", "Sohle von Pfeiler {pier}").fill(pier=pier + 1)
    return Text("several joints", "mehrere Fugen")


def where_loaded(load: LoadCase) -> Text:
    vehicle = Text("The vehicle stands at x = {x}.", "Das Fahrzeug steht bei x = {x}.")
    if load.uniform_over:
        vehicle = Text(
            "The vehicle stands at x = {x}, and the area load lies from x = {start} to {end}.",
            "Das Fahrzeug steht bei x = {x}, die Flächenlast von x = {start} bis {end}.",
        )
    start, end = (length(x, 3) for x in load.uniform_over or (0, 0))
    turned = Text("It is turned round.", "Es fährt in Gegenrichtung.") if load.turned else None
    return sentences(vehicle.fill(x=length(load.position, 3), start=start, end=end), turned)


SIGNS = Text(
    "N is positive in compression. V, e and m = 6e/t are positive towards the extrados, for the force that "
    "acts on a joint from its left, and hold no unintended eccentricity.",
    "N ist als Druck positiv. V, e und m = 6e/t sind zum Bogenrücken hin positiv, gelten für die von links "
    "auf die Fuge wirkende Kraft und enthalten keine ungewollte Ausmitte.",
)


def joint_table(
    bridge: Bridge, forces: JointForces, joints: Iterable[int], last: Text, cells: Iterable[object]
) -> DataTable:
    """N, V, e and m of `joints`, and one more column of `cells` under the heading `last`."""
    header = [Text("Span", "Bogen"), Text("Joint", "Fuge"), *(Text(name, name) for name in "tNVem"), last]
    rows = []
    for joint, cell in zip(joints, cells, strict=True):
        e, m = forces.eccentricity[joint], forces.relative_eccentricity[joint]
        is_pressed = np.isfinite(e) and forces.normal[joint] >= 1.0
        rows.append(
            (
                *span_and_joint(bridge, joint),
                length(forces.joints.thickness[joint], 3),
                force(forces.normal[joint], decimals=1),
                force(forces.shear[joint], decimals=1),
                Quantity(round(1e3 * float(e), 1) + 0.0, "mm") if is_pressed else None,
                round(float(m), 2) + 0.0 if is_pressed else None,
                cell,
            )
        )
    return DataTable(header, rows)


def ring_at(bridge: Bridge, span: int) -> list[int]:
    """The joints of ring `span`, counted from 0."""
    return np.flatnonzero(bridge.joint_spans == span).tolist()
