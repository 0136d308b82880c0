"""The case file of a network arch. The pre-design needs few tables, the frame all its members."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from arch_lib.calc.step import Step
from arch_lib.calc.text import Text
from arch_lib.calc.units import Quantity
from arch_lib.errors import InputError
from arch_lib.inputs.case import Case, Input, Key, Table
from arch_lib.mechanics.arch_shapes import ArchShape, TwoRadii, arch_shape
from arch_lib.mechanics.network import actions
from arch_lib.mechanics.network.bridge import Bridge
from arch_lib.network_arch.case.members import Arch, Box, Bracing, Deck, Hangers, Taper, refusal
from arch_lib.network_arch.formulas import DESIGN_LOAD, TRAFFIC_LOAD

__all__ = ["NetworkArchCase"]

_GRAVITY = 9.80665
_MEMBERS = ("arch", "hangers", "bracing", "deck")
_PARTS = {
    "arch": Text("arch", "Bogen"),
    "bracing.portal": Text("portal beam", "Portalriegel"),
    "bracing.bar": Text("bracing bar", "Verbandsstab"),
    "deck.tie": Text("tie", "Versteifungsträger"),
    "deck.cross_beam": Text("cross beam", "Querträger"),
    "deck.end_cross_beam": Text("end cross beam", "Endquerträger"),
}
SHAPE_NAMES = {
    "circle": Text("circle", "Kreis"),
    "parabola": Text("parabola", "Parabel"),
    "ellipse": Text("ellipse", "Ellipse"),
    "catenary": Text("catenary", "Katenoide"),
    "two-radii": Text("two radii", "zwei Radien"),
}


class Geometry(Table):
    span: Annotated[Quantity, Key(Text("span", "Spannweite"), "m", above=0, plausible=(20, 500))]
    rise: Annotated[Quantity, Key(Text("rise", "Bogenstich"), "m", above=0, plausible=(3, 100))]
    shape: Annotated[
        Literal["circle", "parabola", "ellipse", "catenary", "two-radii"],
        Key(Text("arch shape", "Bogenform"), names=SHAPE_NAMES),
    ]
    radius_ratio: Annotated[
        float | None,
        Key(Text("radius ratio", "Radienverhältnis"), at_least=0.2, at_most=20, plausible=(1, 4)),
    ] = None
    end_share: Annotated[
        float | None,
        Key(
            Text("share of each end arc", "Längenanteil je Endbogen"),
            above=0,
            below=0.5,
            plausible=(0.03, 0.4),
        ),
    ] = None
    lean: Annotated[
        Quantity,
        Key(
            Text("inward lean of the arches", "Neigung der Bögen"),
            "deg",
            at_least=0,
            at_most=45,
            plausible=(0, 25),
        ),
    ] = Quantity(0, "deg")

    def conflicts(self) -> Iterator[tuple[str, str]]:
        has_ratio = self.shape in ("ellipse", "two-radii")
        if self.end_share is not None and self.shape != "two-radii":
            yield "end_share", f'has no meaning for the shape "{self.shape}"'
        if has_ratio and self.radius_ratio is None:
            yield "radius_ratio", f'is missing; the shape "{self.shape}" needs it'
        elif not has_ratio and self.radius_ratio is not None:
            yield "radius_ratio", f'has no meaning for the shape "{self.shape}"'
        elif self.rise > self.span / 2:
            yield "rise", f"must be at most half the span of {self.span}"
        else:
            yield from refusal("radius_ratio", self.axis)

    def axis(self) -> ArchShape:
        if self.end_share and self.radius_ratio:
            return TwoRadii(self.span, self.rise, self.radius_ratio, self.end_share)
        return arch_shape(self.shape, self.span, self.rise, self.radius_ratio)


class Axles(Table):
    load: Annotated[Quantity, Key(Text("axle load", "Achslast"), "kN", above=0, plausible=(20, 1000))]
    count: Annotated[int, Key(Text("number of axles", "Anzahl der Achsen"), at_least=1, at_most=40)]
    spacing: Annotated[Quantity, Key(Text("axle spacing", "Achsabstand"), "m", above=0, plausible=(0.5, 15))]
    gap: Annotated[
        Quantity,
        Key(
            Text("gap from axles to line load", "Abstand der Achsen zur Streckenlast"),
            "m",
            at_least=0,
            plausible=(0, 10),
        ),
    ]


class Loads(Table):
    dead: Annotated[
        Quantity,
        Key(Text("dead load on one arch", "ständige Last je Bogen"), "kN/m", above=0, plausible=(5, 900)),
    ]
    traffic: Annotated[
        Quantity,
        Key(Text("traffic on one arch", "Verkehrslast je Bogen"), "kN/m", at_least=0, plausible=(2, 500)),
    ]
    classification_factor: Annotated[
        float,
        Key(Text("classification factor α", "Lastklassenbeiwert α"), above=0, plausible=(0.7, 1.5)),
    ] = 1.0
    dynamic_factor: Annotated[
        float, Key(Text("dynamic factor Φ", "dynamischer Beiwert Φ"), at_least=1, plausible=(1, 2))
    ] = 1.0
    axles: Axles | None = None

    @property
    def train_factor(self) -> float:
        return self.classification_factor * self.dynamic_factor


class Wind(Table):
    pressure: Annotated[
        Quantity, Key(Text("wind pressure", "Winddruck"), "kPa", at_least=0, plausible=(0.3, 10))
    ]
    deck_height: Annotated[
        Quantity,
        Key(
            Text("height of deck and train in the wind", "Windangriffshöhe von Überbau und Verkehrsband"),
            "m",
            at_least=0,
            plausible=(0.3, 12),
        ),
    ]
    factor: Annotated[
        float, Key(Text("factor on the wind", "Beiwert der Windlast"), above=0, plausible=(0.3, 2))
    ]


def _partial_factor(english: str, german: str) -> Key:
    return Key(
        Text(f"partial factor, {english}", f"Teilsicherheitsbeiwert, {german}"), above=0, plausible=(1, 2)
    )


class Factors(Table):
    dead: Annotated[float, _partial_factor("dead load", "ständige Last")] = 1.35
    traffic: Annotated[float, _partial_factor("traffic", "Verkehr")] = 1.5
    material: Annotated[float, _partial_factor("steel", "Stahl")] = 1.1


class Steel(Table):
    yield_strength: Annotated[
        Quantity,
        Key(
            Text("yield strength of the steel", "Streckgrenze des Stahls"),
            "MPa",
            above=0,
            plausible=(180, 960),
        ),
    ]
    modulus: Annotated[
        Quantity,
        Key(
            Text("modulus of the steel", "Elastizitätsmodul des Stahls"),
            "MPa",
            above=0,
            plausible=(1.8e5, 2.2e5),
        ),
    ] = Quantity(210000, "MPa")
    density: Annotated[
        Quantity, Key(Text("density of the steel", "Dichte des Stahls"), "t/m^3", above=0, plausible=(7.5, 9))
    ] = Quantity(7.85, "t/m^3")


class Predesign(Table):
    hanger_angle_at_crown: Annotated[
        Quantity,
        Key(
            Text("hanger angle at midspan", "Hängerneigung in Brückenmitte"),
            "deg",
            above=0,
            at_most=90,
            plausible=(25, 90),
        ),
    ]
    area: Annotated[
        Quantity | None,
        Key(Text("area of the arch", "Bogenquerschnittsfläche"), "m^2", above=0, plausible=(0.005, 2)),
    ] = None
    radius_of_gyration: Annotated[
        Quantity | None,
        Key(
            Text("radius of gyration of the arch", "Trägheitsradius des Bogens"),
            "m",
            above=0,
            plausible=(0.05, 2.5),
        ),
    ] = None
    buckling_length_factor: Annotated[
        float, Key(Text("buckling length factor", "Knicklängenbeiwert"), above=0, plausible=(0.03, 1))
    ]
    buckling_curve: Annotated[Literal["a", "b", "c", "d"], Key(Text("buckling curve", "Knickspannungslinie"))]


class NetworkArchCase(Case):
    kind: Literal["network-arch"]
    geometry: Geometry
    loads: Loads
    wind: Wind | None = None
    factors: Factors = Factors()
    steel: Steel
    predesign: Predesign | None = None
    arch: Arch | None = None
    taper: Taper = Taper()
    hangers: Hangers | None = None
    bracing: Bracing | None = None
    deck: Deck | None = None

    @property
    def missing_members(self) -> list[str]:
        """The tables that the frame needs and the case lacks."""
        return [name for name in _MEMBERS if getattr(self, name) is None]

    def conflicts(self) -> Iterator[tuple[str, str]]:
        for key in ("area", "radius_of_gyration") if self.predesign else ():
            is_given = getattr(self.predesign, key) is not None
            if is_given and self.arch:
                yield f"predesign.{key}", "give either this or the box in [arch], not both"
            if not is_given and not self.arch:
                yield f"predesign.{key}", "is missing; give it, or the box in [arch]"
        if any(self.geometry.conflicts()):
            return
        faults = []
        if self.bracing and self.bracing.portal_height >= 0.99 * self.geometry.rise:
            faults += [("bracing.portal_height", f"must be less than the rise of {self.geometry.rise}")]
        if self.arch and self.deck and self.arch.width >= self.deck.width:
            faults += [("arch.width", f"must be less than the deck's width of {self.deck.width}")]
        if (hangers := self.hangers) and not any(hangers.conflicts()):
            faults += refusal("hangers.angle", lambda: hangers.net().ends(self.geometry.axis()))
        yield from faults
        parts = (self.arch, self.hangers, self.bracing, self.deck)
        if not faults and all(part and not any(part.conflicts()) for part in parts):
            # What is left to go wrong: a taper that closes the box, and arches that lean into each other.
            too_thin = list(refusal("taper", lambda: self._bridge(lean=0)))
            yield from too_thin or list(refusal("geometry.lean", self.bridge)) or self._too_light()

    def _too_light(self) -> Iterator[tuple[str, str]]:
        steel = self.bridge().tonnage()
        weight = Quantity.from_si(
            _GRAVITY * (steel.total - steel.cross_beams) / (2 * self.geometry.span), "kN/m"
        )
        if self.loads.dead < weight:
            yield "loads.dead", f"must include the {weight} that arch, tie, hangers and bracing weigh"

    def inputs(self) -> list[Input]:
        """Six tables share the keys of a box, so each of their labels names its part."""
        pattern = Text("{part}, {label}", "{part}, {label}")
        return [
            row._replace(label=pattern.fill(part=_PARTS[table], label=row.label))
            if (table := row.key.rpartition(".")[0]) in _PARTS
            else row
            for row in super().inputs()
        ]

    def plates(self, group: str) -> Box:
        """The table of one group of beams, by its last name: "arch", "tie", "bar" and so on."""
        owner = self if group == "arch" else self.bracing if group in ("portal", "bar") else self.deck
        table: Box = getattr(owner, group)
        return table

    def yield_strength(self, group: str) -> Quantity:
        return getattr(self.plates(group), "yield_strength", None) or self.steel.yield_strength

    def traffic_load(self) -> Step:
        """The train's line load with its classification and dynamic factors."""
        loads = self.loads
        return TRAFFIC_LOAD(p_k=loads.traffic, alpha_Q=loads.classification_factor, Phi=loads.dynamic_factor)

    def design_load(self) -> Step:
        """The factored line load on one arch, without the axles."""
        loads, factors = self.loads, self.factors
        return DESIGN_LOAD(g=loads.dead, p=self.traffic_load(), gamma_G=factors.dead, gamma_Q=factors.traffic)

    def with_plates(self, factor: float) -> Self:
        """The case with the arch's webs and flanges multiplied by `factor`, in whole millimetres."""
        box = self.bridge().arch
        plates = {"arch.web": box.web, "arch.flange": box.flange}
        return self.replace({key: f"{round(1e3 * factor * float(size))} mm" for key, size in plates.items()})

    def bridge(self) -> Bridge:
        """The description that the frame is built from."""
        return self._bridge(self.geometry.lean)

    def _bridge(self, lean: float) -> Bridge:
        if not (self.arch and self.hangers and self.bracing and self.deck):
            raise InputError(f"the frame needs the tables [{'], ['.join(self.missing_members)}]")
        return Bridge(
            shape=self.geometry.axis(),
            arch=self.arch.box(),
            hangers=self.hangers.net(),
            hanger_diameter=self.hangers.diameter,
            bracing=self.bracing.bracing(),
            deck=self.deck.deck(),
            taper=self.taper.taper(),
            lean=lean,
            modulus=self.steel.modulus,
            density=self.steel.density,
        )

    def actions(self) -> actions.Actions:
        """Dead load, train and wind, with their partial factors."""
        axles, wind = self.loads.axles, self.wind
        group = (axles.load, axles.count, axles.spacing, axles.gap) if axles else (0.0, 0, 0.0, 0.0)
        return actions.Actions(
            dead=self.loads.dead,
            train=actions.Train(self.loads.traffic, *group),
            wind=actions.Wind(wind.pressure, wind.deck_height) if wind else actions.Wind(),
            dead_factor=self.factors.dead,
            traffic_factor=self.factors.traffic * self.loads.train_factor,
            wind_factor=wind.factor if wind else 1.0,
        )
