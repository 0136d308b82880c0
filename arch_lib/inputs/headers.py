"""Finding the wanted columns, and their units, in the header of a table."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from arch_lib.calc.parsing import parse_unit
from arch_lib.calc.units import scale
from arch_lib.errors import InputError
from arch_lib.inputs.grids import MAX_COLUMNS, Cell
from arch_lib.inputs.keys import Key

_MAX_HEADING = 120
_BRACKETED = re.compile(r"(.*?)\s*(?:\[([^\[\]]*)\]|\(([^()]*)\))")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


@dataclass(frozen=True)
class Column:
    """A column that a caller wants. It is found by `name`, by either wording of its label, or by an alias."""

    name: str
    key: Key
    aliases: tuple[str, ...] = ()
    optional: bool = False
    text: bool = False

    def headings(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((self.name, str(self.key.label), self.key.label.de, *self.aliases)))


class Place(NamedTuple):
    """Where a column stands, and the unit that its heading gives, as typed."""

    position: int
    heading: str
    unit: str | None


@lru_cache(maxsize=4096)
def _bare(name: str) -> str:
    letters = unicodedata.normalize("NFKC", name).casefold().translate(_UMLAUTS)
    return re.sub(r"[\W_]+", "", letters) or letters


def split_brackets(heading: str) -> tuple[str, str | None]:
    """ "b [mm]" as its name and its unit."""
    match = _BRACKETED.fullmatch(heading[:_MAX_HEADING])
    return (match[1], match[2] or match[3] or "") if match else (heading, None)


def heading_unit(typed: str) -> str:
    """The project's spelling of a unit in a heading, where a dash or a 1 marks a pure number."""
    unit = typed.strip().strip("[]").removeprefix("in ")
    unit = unit[1:-1] if unit.startswith("(") and unit.endswith(")") else unit
    return "" if unit in ("-", "–", "−", "1", "/") else parse_unit(unit)


def _readings(heading: str, column: Column, names: set[str]) -> Iterator[tuple[str, str | None]]:
    """The ways in which a heading is one of `names`, with or without a unit."""
    for name, unit in (split_brackets(heading), (heading, None)):
        if _bare(name) in names:
            yield name, unit
    for gap in re.finditer(r" in |\s*[,/_ ]\s*", heading):
        name, unit = heading[: gap.start()], heading[gap.end() :]
        if _bare(name) in names and not column.text:
            # Without brackets, only a fitting unit counts: "b_t" is not a width in tonnes.
            with suppress(InputError):
                if scale(heading_unit(unit)).dimension == scale(column.key.unit).dimension:
                    yield name, unit


def find_column(row: Sequence[Cell], column: Column, headings: tuple[str, ...]) -> list[Place]:
    """The cells of `row` that may head `column`. An exact spelling beats one in another letter case."""
    names = {_bare(heading) for heading in headings}
    exact: list[Place] = []
    similar: list[Place] = []
    for position, cell in enumerate(row[:MAX_COLUMNS]):
        if isinstance(cell, str) and len(cell) <= _MAX_HEADING and cell.strip("0123456789.,- "):
            heading = " ".join(cell.split())
            if reading := next(_readings(heading, column, names), None):
                (exact if reading[0] in headings else similar).append(Place(position, heading, reading[1]))
    spelt_alike = {_bare(place.heading) for place in exact}
    return exact + [place for place in similar if _bare(place.heading) not in spelt_alike]
