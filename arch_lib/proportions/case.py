"""The case files of the kinds `proportions` and `stone-strength`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Literal

from arch_lib.calc.text import Text
from arch_lib.calc.units import Quantity
from arch_lib.inputs.case import Case, Key, Table
from arch_lib.inputs.rulings import ExcludedRows, IncludedRows

__all__ = ["ProportionsCase", "StoneStrengthCase"]

Conflicts = Iterator[tuple[str, str]]
PASSIVE_SHARE = 1 / 3  # what a fill is usually taken to give, of its passive pressure
DISTRIBUTIONS = {
    "normal": Text("normal", "normal"),
    "lognormal": Text("lognormal", "lognormal"),
    "gumbel": Text("Gumbel", "Gumbel"),
}
_SHAPES = {
    "rectangle": Text("rectangle", "Rechteck"),
    "parabola": Text("parabola", "Parabel"),
    "triangle": Text("triangle", "Dreieck"),
}
_KERNS = {"first": Text("first kern", "erste Kernweite"), "second": Text("second kern", "zweite Kernweite")}


def _thickness(label: Text) -> Key:
    return Key(label, "m", above=0, plausible=(0.1, 5))


def _variation(english: str, german: str) -> Key:
    label = Text(f"coefficient of variation of {english}", f"Variationskoeffizient {german}")
    return Key(label, "%", above=0, at_most=100, plausible=(1, 60))


def _factor(label: Text, most: float) -> Key:
    return Key(label, at_least=1, plausible=(1, most))


Cover = Annotated[
    Quantity, Key(Text("cover over the crown", "Überschüttungshöhe"), "m", at_least=0, plausible=(0, 10))
]
RingWeight = Annotated[
    Quantity, Key(Text("unit weight of the ring", "Wichte des Bogens"), "kN/m^3", above=0, plausible=(12, 32))
]
FillWeight = Annotated[
    Quantity,
    Key(Text("unit weight of the fill", "Wichte der Auffüllung"), "kN/m^3", above=0, plausible=(5, 26)),
]


class Segment(Table):
    span: Annotated[Quantity, Key(Text("span", "Spannweite"), "m", above=0, plausible=(1, 150))]
    rise: Annotated[Quantity, Key(Text("rise", "Pfeilhöhe"), "m", above=0, plausible=(0.2, 75))]

    def conflicts(self) -> Conflicts:
        if self.rise > self.span / 2 * (1 + 1e-12):
            yield "rise", f"must be at most half the span of {self.span}: that is a semicircle"

    @property
    def rise_within_semicircle(self) -> Quantity:
        """A semicircle typed in two different units may exceed itself by round-off."""
        return min(self.rise, Quantity.from_si(self.span / 2, self.rise.unit), key=float)


class Geometry(Segment):
    crown_thickness: Annotated[Quantity, _thickness(Text("crown thickness", "Scheitelstärke"))]
    springing_thickness: Annotated[
        Quantity | None, _thickness(Text("springing thickness", "Kämpferdicke"))
    ] = None

    def conflicts(self) -> Conflicts:
        yield from super().conflicts()
        if self.crown_thickness > self.span / 2:
            yield "crown_thickness", f"must be at most half the span of {self.span}"


class Loads(Table):
    cover: Cover
    traffic: Annotated[
        Quantity,
        Key(
            Text("equivalent traffic load", "Belastungsgleichwert"), "kN/m^2", at_least=0, plausible=(0, 200)
        ),
    ]
    ring_unit_weight: RingWeight
    fill_unit_weight: FillWeight


class Limits(Table):
    allowable_stress: Annotated[
        Quantity | None,
        Key(Text("allowable stress", "zulässige Spannung"), "MPa", above=0, plausible=(0.2, 12)),
    ] = None
    stress_block: Annotated[
        Literal["parabola", "rectangle", "triangle"],
        Key(Text("stress block", "Spannungsverteilung"), names=_SHAPES),
    ] = "parabola"
    kern: Annotated[
        Literal["first", "second"],
        Key(Text("limit of the thrust line", "zulässige Stützlinienlage"), names=_KERNS),
    ] = "first"


class ProportionsCase(Case):
    """A circular stone arch, against the proportion rules and, given its loads, the stress at the crown."""

    kind: Literal["proportions"]
    geometry: Geometry
    loads: Loads | None = None
    limits: Limits = Limits()

    def conflicts(self) -> Conflicts:
        if self.limits.allowable_stress and not self.loads:
            yield "limits.allowable_stress", "needs a [loads] table, to give a stress to compare with"


class Stone(Table):
    mean_strength: Annotated[
        Quantity | None,
        Key(
            Text("mean strength of the stone", "mittlere Steindruckfestigkeit"),
            "MPa",
            above=0,
            plausible=(2, 500),
        ),
    ] = None
    variation: Annotated[Quantity | None, _variation("the stone", "der Steindruckfestigkeit")] = None
    tests: Annotated[Path | None, Key(Text("table of core tests", "Tabelle der Bohrkernprüfungen"))] = None
    column: Annotated[str | None, Key(Text("column of the strengths", "Spalte der Druckfestigkeit"))] = None
    include_rows: IncludedRows = ()
    exclude_rows: ExcludedRows = ()
    distribution: Annotated[
        Literal["normal", "lognormal"],
        Key(Text("distribution of the strength", "Verteilung der Steindruckfestigkeit"), names=DISTRIBUTIONS),
    ] = "normal"

    def conflicts(self) -> Conflicts:
        for key in ("mean_strength", "variation"):
            if self.tests and getattr(self, key):
                yield key, "comes from the table that `tests` names; give one or the other"
            elif not self.tests and not getattr(self, key):
                yield key, "is missing; give mean_strength and variation, or a table as `tests`"
        for key in ("column", "include_rows", "exclude_rows"):
            if getattr(self, key) and not self.tests:
                yield key, "needs a table, named by `tests`"


class Masonry(Table):
    factor: Annotated[
        float,
        Key(
            Text("masonry over stone strength, MW·MG", "Mauerwerks- zu Steinfestigkeit, MW·MG"),
            above=0,
            at_most=1,
            plausible=(0.02, 1),
        ),
    ]
    stress: Annotated[
        Quantity | None,
        Key(Text("acting stress", "vorhandene Spannung"), "MPa", above=0, plausible=(0.05, 40)),
    ] = None
    factor_variation: Annotated[Quantity | None, _variation("the factor", "des Faktors MW·MG")] = None
    stress_variation: Annotated[Quantity | None, _variation("the stress", "der Spannung")] = None
    stress_distribution: Annotated[
        Literal["gumbel", "normal", "lognormal"] | None,
        Key(Text("distribution of the stress", "Verteilung der Spannung"), names=DISTRIBUTIONS),
    ] = None

    def conflicts(self) -> Conflicts:
        if self.stress_variation and not self.stress:
            yield "stress_variation", "needs `stress`, its mean"
        if self.stress_distribution and not self.stress_variation:
            yield "stress_distribution", "needs `stress_variation`"


class Safety(Table):
    empirical: Annotated[
        float | None, _factor(Text("empirical safety factor ε", "empirischer Sicherheitskoeffizient ε"), 30)
    ] = None
    deterministic: Annotated[
        float | None,
        _factor(Text("deterministic safety factor γ", "deterministischer Sicherheitsfaktor γ"), 6),
    ] = None
    reliability_index: Annotated[
        float | None,
        Key(
            Text("target reliability index β", "Zielwert des Sicherheitsindex β"),
            above=0,
            at_most=12,
            plausible=(1, 8),
        ),
    ] = None


class Arch(Segment):
    thickness: Annotated[Quantity, _thickness(Text("mean thickness of the ring", "mittlere Bogenstärke"))]
    thickness_variation: Annotated[Quantity, _variation("the thickness", "der Bogenstärke")]
    cover: Cover
    ring_unit_weight: RingWeight
    fill_unit_weight: FillWeight
    friction: Annotated[
        float, Key(Text("friction in the joints", "Reibungsbeiwert der Fugen"), above=0, plausible=(0.2, 1.2))
    ] = 0.6
    passive: Annotated[
        float | None,
        Key(
            Text("share of the fill's passive pressure", "Anteil des Erdwiderstands der Auffüllung"),
            at_least=0,
            at_most=1,
            plausible=(0, 1),
        ),
    ] = None
    voussoirs: Annotated[int, Key(Text("voussoirs", "Anzahl der Wölbsteine"), at_least=8, at_most=200)] = 40
    partial_factor: Annotated[
        float, _factor(Text("partial factor of the masonry γ_M", "Teilsicherheitsbeiwert Mauerwerk γ_M"), 3)
    ] = 1.5

    def conflicts(self) -> Conflicts:
        yield from super().conflicts()
        if self.thickness > self.span / 2:
            yield "thickness", f"must be at most half the span of {self.span}"


class Traffic(Table):
    load: Annotated[
        Quantity,
        Key(
            Text("characteristic line load", "charakteristische Linienlast"),
            "kN/m",
            above=0,
            plausible=(3, 2500),
        ),
    ]
    variation: Annotated[Quantity, _variation("the load", "der Linienlast")]
    fractile: Annotated[
        Quantity,
        Key(
            Text("fractile that the load stands for", "Fraktile, für die die Last steht"),
            "%",
            at_least=50,
            below=100,
            plausible=(50, 99.9),
        ),
    ] = Quantity(95, "%")
    length: Annotated[
        Quantity, Key(Text("loaded length", "Länge der Lastfläche"), "m", at_least=0, plausible=(0, 20))
    ] = Quantity(0.4, "m")
    position: Annotated[
        Quantity | None,
        Key(
            Text("position, from the left springing", "Laststellung, vom linken Kämpfer"),
            "m",
            above=0,
            plausible=(0.2, 150),
        ),
    ] = None
    partial_factor: Annotated[
        float, _factor(Text("partial factor of the traffic γ_Q", "Teilsicherheitsbeiwert Verkehr γ_Q"), 3)
    ] = 1.5


class Sampling(Table):
    samples: Annotated[
        int, Key(Text("samples for the joint", "Stichprobenumfang Fuge"), at_least=20, at_most=10_000_000)
    ] = 100_000
    arch_samples: Annotated[
        int, Key(Text("samples for the arch", "Stichprobenumfang Bogen"), at_least=20, at_most=20_000)
    ] = 400
    seed: Annotated[
        int, Key(Text("seed of the random numbers", "Startwert der Zufallszahlen"), at_least=0, at_most=2**32)
    ] = 0


class StoneStrengthCase(Case):
    """A stone, its masonry under three concepts of safety and, if given, a whole arch built of it."""

    kind: Literal["stone-strength"]
    stone: Stone
    masonry: Masonry | None = None
    safety: Safety = Safety()
    arch: Arch | None = None
    traffic: Traffic | None = None
    sampling: Sampling | None = None

    def conflicts(self) -> Conflicts:
        if not self.masonry and (self.arch or self.safety.model_fields_set):
            yield "masonry", "is missing; its factor turns the strength of the stone into that of the masonry"
        if bool(self.arch) != bool(self.traffic):
            yield "traffic" if self.arch else "arch", "is missing; [arch] and [traffic] go together"
        if self.arch and self.traffic:
            if self.traffic.position and self.traffic.position >= self.arch.span:
                yield "traffic.position", f"must lie within the span of {self.arch.span}"
            if self.traffic.length > self.arch.span * (1 + 1e-12):
                yield "traffic.length", f"must be at most the span of {self.arch.span}"
