"""The tables of a case file for what stands under and over the rings."""

from collections.abc import Iterable, Iterator
from typing import Annotated, Literal

from arch_lib.calc.text import Text
from arch_lib.calc.units import Quantity
from arch_lib.inputs.case import Key, Table

MAX_SPANS = 25
_EACH_PIER = (1, MAX_SPANS - 1)


def unit_weight_of(part: str, teil: str) -> Key:
    return Key(Text(f"{part}, unit weight", f"Wichte {teil}"), "kN/m^3", above=0, plausible=(10, 32))


def _modulus_of(part: str, teil: str, plausible: tuple[float, float] = (200, 100_000)) -> Key:
    return Key(Text(f"{part}, modulus", f"E-Modul {teil}"), "MPa", above=0, plausible=plausible)


def one_or_each(
    table: Table, names: Iterable[str], count: int, thing: str, prefix: str = ""
) -> Iterator[tuple[str, str]]:
    for name in names:
        values = getattr(table, name)
        if values and len(values) not in (1, count):
            yield (
                prefix + name,
                f"has {len(values)} entries; give one for all, or one for each {thing} ({count})",
            )


class Piers(Table):
    widths: Annotated[
        tuple[Quantity, ...],
        Key(
            Text("pier widths at the springing", "Pfeilerdicken am Kämpfer"),
            "m",
            above=0,
            plausible=(0.4, 15),
            length=_EACH_PIER,
        ),
    ]
    heights: Annotated[
        tuple[Quantity, ...],
        Key(Text("pier heights", "Pfeilerhöhen"), "m", above=0, plausible=(0.5, 80), length=_EACH_PIER),
    ]
    batter: Annotated[
        Quantity,
        Key(
            Text("batter of each pier face", "Anzug der Pfeiler je Seite"),
            "%",
            at_least=0,
            at_most=50,
            plausible=(0, 20),
        ),
    ] = Quantity(0, "%")
    unit_weight: Annotated[Quantity | None, unit_weight_of("piers", "der Pfeiler")] = None
    modulus: Annotated[Quantity | None, _modulus_of("piers", "der Pfeiler")] = None
    bedding: Annotated[
        Quantity | None,
        Key(
            Text("bedding modulus under the piers", "Bettungsmodul der Pfeilersohle"),
            "MN/m^3",
            above=0,
            plausible=(20, 19_000),
        ),
    ] = None


class Abutments(Table):
    horizontal_stiffness: Annotated[
        Quantity | None,
        Key(
            Text("abutments, horizontal spring", "Horizontalfeder der Widerlager"),
            "MN/m",
            above=0,
            plausible=(110, 100_000),
        ),
    ] = None
    vertical_stiffness: Annotated[
        Quantity | None,
        Key(
            Text("abutments, vertical spring", "Vertikalfeder der Widerlager"),
            "MN/m",
            above=0,
            plausible=(110, 100_000),
        ),
    ] = None
    rotational_stiffness: Annotated[
        Quantity | None,
        Key(
            Text("abutments, rotational spring", "Drehfeder der Widerlager"),
            "MN*m/rad",
            above=0,
            plausible=(110, 100_000),
        ),
    ] = None


class Fill(Table):
    depth: Annotated[
        Quantity,
        Key(Text("fill over the crown", "Überschüttung im Scheitel"), "m", at_least=0, plausible=(0, 10)),
    ]
    unit_weight: Annotated[Quantity, unit_weight_of("fill", "der Auffüllung")]
    modulus: Annotated[Quantity, _modulus_of("fill", "der Auffüllung", (10, 9000))]
    friction_angle: Annotated[
        Quantity,
        Key(
            Text("fill, friction angle", "Reibungswinkel der Auffüllung"),
            "deg",
            above=0,
            at_most=60,
            plausible=(15, 50),
        ),
    ] = Quantity(30, "deg")
    spread: Annotated[
        Quantity,
        Key(
            Text("load spread to each side", "Lastausbreitungswinkel"),
            "deg",
            at_least=0,
            at_most=60,
            plausible=(0, 45),
        ),
    ] = Quantity(30, "deg")
    passive: Annotated[
        float,
        Key(
            Text("share of the passive pressure", "Anteil des Erdwiderstands"),
            at_least=0,
            at_most=1,
            plausible=(0, 1),
        ),
    ] = 0.0
    joints: Annotated[
        Literal["rough", "smooth", "bonded"],
        Key(
            Text("fill over a joint", "Auffüllung über einer Fuge"),
            names={
                "rough": Text("rough", "rau"),
                "smooth": Text("smooth", "glatt"),
                "bonded": Text("bonded", "zugfest"),
            },
        ),
    ] = "rough"

    @property
    def gives_passive(self) -> bool:
        """Whether the file states the share. If not, the collapse check assumes one of its own."""
        return "passive" in self.model_fields_set


class Surfacing(Table):
    thickness: Annotated[
        Quantity, Key(Text("surfacing, thickness", "Belagsdicke"), "m", at_least=0, plausible=(0, 1.5))
    ]
    unit_weight: Annotated[Quantity, unit_weight_of("surfacing", "des Belags")]
    extra_load: Annotated[
        Quantity,
        Key(Text("other permanent load", "weitere ständige Last"), "kN/m^2", at_least=0, plausible=(0, 100)),
    ] = Quantity(0, "kN/m^2")


class Backing(Table):
    height: Annotated[
        Quantity,
        Key(
            Text("top of the haunch concrete", "Oberkante des Zwickelbetons"),
            "m",
            above=0,
            plausible=(0.1, 50),
        ),
    ]
    unit_weight: Annotated[Quantity, unit_weight_of("haunch concrete", "des Zwickelbetons")]
    modulus: Annotated[Quantity, _modulus_of("haunch concrete", "des Zwickelbetons")]
