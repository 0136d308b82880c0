"""How the sheet names a group of beams, a load case and a lost equilibrium."""

from arch_lib.calc import Quantity, Text
from arch_lib.mechanics.network.actions import Position
from arch_lib.mechanics.network.design import LostEquilibrium
from arch_lib.network_arch.case import NetworkArchCase

FIRST_ORDER = Text("space frame, first order", "räumliches Stabwerk, Theorie I. Ordnung")
BEAMS = {
    "arch": Text("arches", "Bögen"),
    "tie": Text("ties", "Versteifungsträger"),
    "cross_beam": Text("cross beams", "Querträger"),
    "end_cross_beam": Text("end cross beams", "Endquerträger"),
    "portal": Text("portal beams", "Portalriegel"),
    "bar": Text("bracing bars", "Verbandsstäbe"),
    "deck_diagonal": Text("deck's diagonals", "Fahrbahndiagonalen"),
}
SHAPES = {
    "lateral": Text("lowest sideways mode", "niedrigste seitliche Eigenform"),
    "symmetric": Text("symmetric sideways mode", "symmetrische seitliche Eigenform"),
    "antimetric": Text("antimetric sideways mode", "antimetrische seitliche Eigenform"),
    "in-plane": Text("lowest mode in the plane", "niedrigste Eigenform in der Ebene"),
    "panel-waves": Text("waves between the bracing nodes", "Wellen zwischen den Verbandsknoten"),
}


def place(x: float) -> Quantity:
    return Quantity(round(float(x), 1), "m")


def load_case(case: NetworkArchCase, position: Position) -> Text:
    span, has_axles = float(case.geometry.span), case.loads.axles and position.axles is not None
    return Text(
        "{dead}, traffic from {start} to {end}{axles}, {wind}",
        "{dead}, Verkehr von {start} bis {end}{axles}, {wind}",
    ).fill(
        dead=Text("{factor} × dead load", "{factor} × ständige Last").fill(
            factor=1.0 if position.light else case.factors.dead
        ),
        start=place(position.start * span),
        end=place(position.end * span),
        axles=Text(", axles centred at {x}", ", Achsmitte bei {x}").fill(
            x=place((position.axles or 0) * span)
        )
        if has_axles
        else "",
        wind=Text("with wind", "mit Wind") if case.wind else Text("no wind", "ohne Wind"),
    )


def lost_equilibrium(case: NetworkArchCase, lost: LostEquilibrium) -> Text:
    if lost.factor is None or lost.factor > 1:
        event = Text(
            "At second order the {beams} buckle near x = {x}, and no equilibrium is found.",
            "Nach Theorie II. Ordnung knicken die {beams} bei x = {x}; es findet sich kein Gleichgewicht.",
        )
    elif lost.member == "arch":
        event = Text(
            "The design load lies above the buckling load of the {beams}: they buckle at {factor} times it.",
            "Die Bemessungslast liegt über der Verzweigungslast der {beams}: Lastfaktor {factor}.",
        )
    else:
        event = Text(
            "One of the {beams} buckles near x = {x}, at {factor} times the design load.",
            "Einer der Stäbe ({beams}) knickt bei x = {x}, unter {factor}-facher Bemessungslast.",
        )
    return Text(
        "{event} Load case: {loads}. Stresses and forces therefore have no value.",
        "{event} Lastfall: {loads}. Spannungen und Kräfte haben daher keinen Wert.",
    ).fill(
        event=event.fill(beams=BEAMS[lost.member], x=place(lost.x), factor=lost.factor or 0),
        loads=load_case(case, lost.position),
    )
