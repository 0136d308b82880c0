"""The case file of a fixed, parabolic arch with a reinforced concrete box."""

from collections.abc import Iterator
from typing import Annotated, Literal

from arch_lib.calc.text import Text
from arch_lib.calc.units import Quantity
from arch_lib.inputs.case import Case, Key, Table


class Geometry(Table):
    span: Annotated[Quantity, Key(Text("span", "Bogenstützweite"), "m", above=0, plausible=(10, 500))]
    rise: Annotated[Quantity, Key(Text("rise", "Bogenstich"), "m", above=0, plausible=(1, 150))]

    def conflicts(self) -> Iterator[tuple[str, str]]:
        if not self.span / 50 <= self.rise <= self.span:
            yield "rise", f"must lie between 1/50 of the span and the span of {self.span}"


class Section(Table):
    width: Annotated[
        Quantity, Key(Text("width of the box", "Breite des Hohlkastens"), "m", above=0, plausible=(0.3, 30))
    ]
    plate_thickness: Annotated[
        Quantity,
        Key(Text("thickness of each plate", "Dicke jeder Kastenplatte"), "m", above=0, plausible=(0.1, 2)),
    ]
    web_thickness: Annotated[
        Quantity,
        Key(Text("all webs together", "Summe der Kastenstegdicken"), "m", above=0, plausible=(0.15, 30)),
    ]
    depth_springing: Annotated[
        Quantity,
        Key(Text("depth at the springing", "Kastenhöhe im Kämpfer"), "m", above=0, plausible=(0.3, 12)),
    ]
    depth_crown: Annotated[
        Quantity,
        Key(
            Text("depth at the crown and at 5/16", "Kastenhöhe im Scheitel und im 5/16-Punkt"),
            "m",
            above=0,
            plausible=(0.25, 10),
        ),
    ]
    haunch: Annotated[
        Literal["straight", "parabolic"],
        Key(
            Text("growth of the depth from 5/16 to the springing", "Höhenverlauf vom 5/16-Punkt zum Kämpfer"),
            names={"straight": Text("straight", "linear"), "parabolic": Text("parabolic", "parabolisch")},
        ),
    ] = "straight"

    def conflicts(self) -> Iterator[tuple[str, str]]:
        if self.web_thickness > self.width:
            yield "web_thickness", f"must be at most the width of {self.width}"
        least = min(self.depth_crown, self.depth_springing)
        if 2 * self.plate_thickness >= least * (1 - 1e-9):
            yield (
                "plate_thickness",
                f"must be less than half the depth of {least}; for a solid section, make the webs as "
                "thick as the box is wide",
            )


class Materials(Table):
    concrete_strength: Annotated[
        Quantity,
        Key(Text("concrete strength R_c", "Rechenfestigkeit des Betons"), "MPa", above=0, plausible=(5, 100)),
    ]
    steel_strength: Annotated[
        Quantity,
        Key(
            Text("steel strength R_s", "Rechenfestigkeit der Bewehrung"), "MPa", above=0, plausible=(180, 700)
        ),
    ]
    reinforcement_ratio: Annotated[
        Quantity,
        Key(Text("reinforcement ratio", "Bewehrungsgehalt"), "%", at_least=0, at_most=10, plausible=(0, 4)),
    ]
    concrete_modulus: Annotated[
        Quantity,
        Key(
            Text("initial modulus of the concrete", "Ursprungsmodul des Betons"),
            "MPa",
            above=0,
            plausible=(15000, 55000),
        ),
    ]
    creep_coefficient: Annotated[
        float,
        Key(Text("creep coefficient", "Kriechzahl des Betons"), at_least=0, at_most=10, plausible=(0, 4)),
    ]


class Loads(Table):
    dead: Annotated[Quantity, Key(Text("dead load", "Eigenlast"), "kN/m", above=0, plausible=(10, 3000))]
    traffic: Annotated[
        Quantity, Key(Text("traffic load", "Verkehrslast"), "kN/m", above=0, plausible=(2, 500))
    ]
    extra_eccentricity: Annotated[
        Quantity, Key(Text("extra eccentricity", "Zusatzexzentrizität"), "m", at_least=0, plausible=(0, 0.5))
    ] = Quantity(0.05, "m")


class Factors(Table):
    dead: Annotated[
        float,
        Key(Text("factor on dead load", "Teilsicherheitsbeiwert der Eigenlast"), above=0, plausible=(1, 1.6)),
    ] = 1.3
    dead_favourable: Annotated[
        float,
        Key(
            Text(
                "factor on dead load where it helps", "Teilsicherheitsbeiwert der günstig wirkenden Eigenlast"
            ),
            above=0,
            plausible=(0.7, 1.3),
        ),
    ] = 1.0
    traffic: Annotated[
        float,
        Key(
            Text("required factor on traffic", "verlangter Teilsicherheitsbeiwert der Verkehrslast"),
            above=0,
            plausible=(1, 2.5),
        ),
    ] = 1.5
    resistance: Annotated[
        float,
        Key(Text("resistance factor", "Teilsicherheitsbeiwert des Widerstands"), above=0, plausible=(1, 2)),
    ] = 1.2


class SecondOrder(Table):
    imperfection: Annotated[
        Quantity,
        Key(
            Text("largest deviation of the axis", "größte Vorverformung der Bogenachse"),
            "m",
            at_least=0,
            plausible=(0, 1),
        ),
    ]
    stiffness_factor: Annotated[
        float,
        Key(
            Text(
                "share of the uncracked stiffness, for comparison only",
                "Anteil der ungerissenen Steifigkeit, nur zum Vergleich",
            ),
            above=0,
            at_most=1,
            plausible=(0.2, 1),
        ),
    ] = 1.0
    creep_under: Annotated[
        Literal["all-loads", "dead-load"],
        Key(
            Text("loads that cause creep", "kriecherzeugende Lasten"),
            names={
                "all-loads": Text("all loads", "alle Lasten"),
                "dead-load": Text("dead load", "Eigenlast"),
            },
        ),
    ] = "all-loads"


class ConcreteArchCase(Case):
    kind: Literal["concrete-arch"]
    geometry: Geometry
    section: Section
    materials: Materials
    loads: Loads
    factors: Factors = Factors()
    second_order: SecondOrder | None = None

    def conflicts(self) -> Iterator[tuple[str, str]]:
        span = self.geometry.span
        for key in ("depth_springing", "depth_crown"):
            if getattr(self.section, key) > span / 5:
                yield f"section.{key}", f"must be at most a fifth of the span of {span}"
        if self.second_order and self.second_order.imperfection > span / 50:
            yield "second_order.imperfection", f"must be at most 1/50 of the span of {span}"
