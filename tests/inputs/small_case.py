"""A case with every sort of key, for the tests of the reader."""

from pathlib import Path
from typing import Annotated, Literal

from arch_lib.calc.text import Text
from arch_lib.calc.units import Quantity
from arch_lib.inputs.case import Case, Key, Table


class Geometry(Table):
    span: Annotated[Quantity, Key(Text("span", "Stützweite"), "m", above=0, plausible=(1, 600))]
    rise: Annotated[Quantity, Key(Text("rise", "Pfeilhöhe"), "m", above=0, plausible=(0.2, 200))]
    thicknesses: Annotated[
        tuple[Quantity, ...],
        Key(Text("thicknesses", "Dicken"), "m", above=0, plausible=(0.1, 5), length=(1, 3)),
    ] = (Quantity(50, "cm"),)
    voussoirs: Annotated[int, Key(Text("voussoirs", "Wölbsteine"), at_least=4, at_most=400)] = 40

    def conflicts(self):
        if self.rise > self.span / 2:
            yield "rise", f"must be at most half the span of {self.span}"


class Masonry(Table):
    type: Annotated[
        Literal["ashlar", "brick"],
        Key(
            Text("masonry", "Mauerwerk"),
            names={"ashlar": Text("ashlar", "Quader"), "brick": Text("brick", "Ziegel")},
        ),
    ] = "ashlar"
    modulus: Annotated[
        Quantity | None, Key(Text("modulus", "E-Modul"), "MPa", above=0, plausible=(500, 100_000))
    ] = None
    friction: Annotated[float, Key(Text("friction", "Reibungsbeiwert"), above=0, plausible=(0.2, 1.2))] = 0.6
    cracked: Annotated[bool, Key(Text("cracked", "gerissen"))] = False
    cores: Annotated[Path | None, Key(Text("core tests", "Bohrkernprüfungen"))] = None


class Axle(Table):
    load: Annotated[Quantity, Key(Text("axle load", "Achslast"), "kN", at_least=0, plausible=(1, 2000))]
    position: Annotated[Quantity, Key(Text("position", "Lage"), "m", at_least=0, plausible=(0, 600))]


class RingCase(Case):
    kind: Literal["ring"]
    geometry: Geometry
    masonry: Masonry = Masonry()
    axles: Annotated[tuple[Axle, ...], Key(Text("axles", "Achsen"), length=(0, 20))] = ()

    def conflicts(self):
        for number, axle in enumerate(self.axles, 1):
            if axle.position > self.geometry.span:
                yield f"axles[{number}].position", "lies beyond the span"


RING = """\
format = 1
kind = "ring"
title = "Müglitz"
assumed = ["geometry.rise"]

[geometry]
span = "17 m"
rise = "4 m"

[masonry]
modulus = "15200 N/mm²"

[[axles]]
load = "240 kN"
position = "4.25 m"
"""
