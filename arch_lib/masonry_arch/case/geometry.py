"""The table of a case file for the rings."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Literal

from arch_lib.calc.text import Text
from arch_lib.calc.units import Quantity
from arch_lib.inputs.case import Key, Table
from arch_lib.masonry_arch.case.parts import (
    MAX_SPANS,
    one_or_each,
)

MAX_VOUSSOIRS_IN_ALL = 1000
_EACH_SPAN = (1, MAX_SPANS)


class Geometry(Table):
    spans: Annotated[
        tuple[Quantity, ...],
        Key(Text("clear spans", "lichte Weiten"), "m", above=0, plausible=(1, 100), length=_EACH_SPAN),
    ]
    rises: Annotated[
        tuple[Quantity, ...] | None,
        Key(
            Text("rises of the intrados", "Stichhöhen"), "m", above=0, plausible=(0.2, 50), length=_EACH_SPAN
        ),
    ] = None
    surveys: Annotated[
        tuple[Path, ...] | None, Key(Text("surveyed intrados", "Aufmaß der Laibung"), length=_EACH_SPAN)
    ] = None
    thickness_crown: Annotated[
        tuple[Quantity, ...],
        Key(
            Text("ring at the crown", "Bogendicke im Scheitel"),
            "m",
            above=0,
            plausible=(0.1, 4),
            length=_EACH_SPAN,
        ),
    ]
    thickness_springing: Annotated[
        tuple[Quantity, ...] | None,
        Key(
            Text("ring at the springing", "Bogendicke am Kämpfer"),
            "m",
            above=0,
            plausible=(0.1, 6),
            length=_EACH_SPAN,
        ),
    ] = None
    taper: Annotated[
        Literal["quadratic", "linear"],
        Key(
            Text("growth of the ring's thickness", "Verlauf der Bogendicke"),
            names={"quadratic": Text("quadratic", "quadratisch"), "linear": Text("linear", "linear")},
        ),
    ] = "quadratic"
    voussoirs: Annotated[
        int, Key(Text("voussoirs in each ring", "Wölbsteine je Bogen"), at_least=8, at_most=200)
    ] = 40

    def conflicts(self) -> Iterator[tuple[str, str]]:
        count = len(self.spans)
        yield from one_or_each(
            self, ("rises", "surveys", "thickness_crown", "thickness_springing"), count, "span"
        )
        if self.rises and self.surveys:
            yield "surveys", "give either these or geometry.rises, not both"
        if count * self.voussoirs > MAX_VOUSSOIRS_IN_ALL:
            yield "voussoirs", f"all rings together may have at most {MAX_VOUSSOIRS_IN_ALL}"
        limits = (
            ("rises", 2, "half"),
            ("thickness_crown", 3, "a third of"),
            ("thickness_springing", 3, "a third of"),
        )
        for name, divisor, share in limits:
            values = getattr(self, name) or ()
            for span, value in zip(self.spans, values * count, strict=False):
                if value > span / divisor * (1 + 1e-9):
                    yield name, f"{value} is more than {share} the span of {span}"
                    break
