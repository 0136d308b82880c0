"""One reader for a user's tables in CSV, TSV or xlsx: core tests, beam tests, surveyed points."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from arch_lib.calc.parsing import check_dimension, quoted
from arch_lib.calc.text import Text
from arch_lib.calc.units import pretty_unit, scale
from arch_lib.errors import InputError
from arch_lib.inputs.cells import Numbers, row_list
from arch_lib.inputs.files import fault_list, plain_text
from arch_lib.inputs.grids import HEAD_ROWS, MAX_COLUMNS, Cell, Grid, Rows, read_grids
from arch_lib.inputs.headers import Column, Place, find_column, heading_unit, split_brackets
from arch_lib.inputs.keys import suggestion

__all__ = ["Column", "Columns", "read_table"]

# A laboratory's table often ends in its own statistics, which must not count as further tests.
_SUMMARY = re.compile(
    r"(mean|average|median|total|sum|min(imum)?|max(imum)?|std\.? ?(dev\.?)?|standard deviation|count|cov"
    r"|mittel(wert)?|durchschnitt|summe|gesamt|anzahl|standardabweichung|variationskoeffizient)( value)?:?",
    re.IGNORECASE,
)
_SUMMARY_ROWS = 12


@dataclass(frozen=True)
class Columns:
    """The columns that were found, as SI floats (NaN where an optional cell is empty) or as strings."""

    columns: Mapping[str, NDArray[Any]]
    rows: NDArray[np.int_]  # as a spreadsheet numbers them
    warnings: tuple[Text, ...]

    def __getitem__(self, name: str) -> NDArray[Any]:
        return self.columns[name]

    def __contains__(self, name: str) -> bool:
        return name in self.columns

    def __len__(self) -> int:
        return len(self.rows)


class _Wanted(NamedTuple):
    column: Column
    headings: tuple[str, ...]
    unit: str | None
    required: bool


class _Header(NamedTuple):
    grid: Grid
    row: int
    places: dict[str, list[Place]]


def _wanted(columns: Sequence[Column], named: Mapping[str, str | None]) -> list[_Wanted]:
    known = [column.name for column in columns]
    if unknown := [name for name in named if name not in known]:
        hint = suggestion(unknown[0], known) or f"; known are: {', '.join(known)}"
        raise InputError(f"{quoted(unknown[0])} is not a column of this table{hint}")
    wanted = []
    for column in columns:
        typed = (named.get(column.name) or "").strip()
        heading, unit = split_brackets(typed)
        headings = (heading,) if heading else column.headings()
        wanted.append(_Wanted(column, headings, unit, bool(heading) or not column.optional))
    return wanted


def _is_blank(row: Sequence[Cell]) -> bool:
    return not any(isinstance(cell, float) or cell.strip() for cell in row)


def _find_header(grid: Grid, wanted: list[_Wanted]) -> _Header:
    best, best_score = _Header(grid, 0, {}), (0, 0)
    for index, row in enumerate(grid.head[:HEAD_ROWS]):
        found = {want.column.name: find_column(row, want.column, want.headings) for want in wanted}
        places = {name: cells for name, cells in found.items() if cells}
        # A title may be the very name of a column; then the header has more cells, or units.
        detail = sum(map(bool, row)) + sum(cells[0].unit is not None for cells in places.values())
        if places and (len(places), detail) > best_score:
            best, best_score = _Header(grid, index, places), (len(places), detail)
    return best


def _header_faults(header: _Header, grids: list[Grid], wanted: list[_Wanted]) -> list[str]:
    faults = []
    taken: dict[int, str] = {}
    for column, headings, _, required in wanted:
        places = header.places.get(column.name, [])
        if len(places) > 1:
            rivals = " and ".join(quoted(place.heading) for place in places[:4])
            faults.append(f"row {header.row + 1}: {rivals} could each be {column.name}; name or rename one")
        elif places and taken.setdefault(places[0].position, column.name) != column.name:
            both = f"{taken[places[0].position]} and {column.name}"
            faults.append(f"row {header.row + 1}: {quoted(places[0].heading)} would serve as both {both}")
        elif required and not places:
            faults.append(f"no column for {column.name}: looked for {', '.join(map(quoted, headings))}")
    if faults and any(want.required and want.column.name not in header.places for want in wanted):
        rows = [header.grid.head[header.row]] if header.places else [r for g in grids for r in g.head[:10]]
        words = ([c for c in row if isinstance(c, str) and re.match(r"\s*[^\W\d]", c)] for row in rows)
        if present := max(words, key=len, default=[]):
            faults[-1] += f"; the table has {', '.join(map(quoted, present[:30]))}"
    return faults


def _unit_row(row: Sequence[Cell], positions: list[int]) -> dict[int, str]:
    """The units of a row below the header that holds nothing else in the numeric columns."""
    cells = {position: str(row[position]).strip() for position in positions if position < len(row)}
    try:
        units = [heading_unit(cell) for cell in cells.values()]
    except InputError:
        return {}
    is_marked = any(units) or any(cell.startswith("[") for cell in cells.values())
    return {position: cell for position, cell in cells.items() if cell} if is_marked else {}


def _unit(want: _Wanted, place: Place, below: str | None, cells: Sequence[Cell]) -> str | None:
    """The column's unit, from the user, its heading or the row below that; None if each cell has its own."""
    units = [heading_unit(typed) for typed in (want.unit, place.unit, below) if typed is not None]
    needed = want.column.key.unit
    for unit in units:
        check_dimension(unit, needed, f"[{pretty_unit(unit) or '-'}]")
        if not np.isclose(scale(unit).to_si, scale(units[0]).to_si, rtol=1e-9, atol=0):
            raise InputError(f"is said to be in both [{units[0] or '-'}] and [{unit or '-'}]")
    if units or not scale(needed).dimension:
        return units[0] if units else ""
    first = next((cell for cell in cells if cell != ""), None)
    if isinstance(first, float) or (first and first.strip()[-1:].isdigit() and not re.search("[a-z]", first)):
        example = quoted(f"{place.heading} [{pretty_unit(needed)}]")
        raise InputError(f"has no unit; give it in the header or when naming the column, as in {example}")
    return None


def _data_rows(rows: Rows, start: int, header: _Header, numeric: list[int]) -> tuple[list[int], list[int]]:
    """The indices of the rows that hold data, and of those that hold something else."""
    heading_row = rows[header.row]
    data, other = [], []
    for index in range(start, len(rows)):
        row = rows[index]
        if row == heading_row:
            continue
        for position in numeric:
            cell = row[position] if position < len(row) else ""
            if isinstance(cell, float) or (cell and not cell.isspace() and not cell.startswith("# ")):
                data.append(index)
                break
        else:
            if not _is_blank(row):
                other.append(index)
    summaries = [
        index
        for index in data[-_SUMMARY_ROWS:]
        if any(_SUMMARY.fullmatch(str(c).strip()) for c in rows[index])
    ]
    return [index for index in data if index not in summaries], sorted(other + summaries)


def _as_text(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else plain_text(cell[:200])


def read_table(
    path: str | Path, columns: Sequence[Column], named: Mapping[str, str | None] | None = None
) -> Columns:
    """Read `columns` from a CSV, TSV or xlsx file. One InputError names the rows and columns at fault.

    `named` holds what the user says of a column: its heading ("b"), its unit ("[mm]") or both ("b [mm]").
    """
    path = Path(path)
    wanted = _wanted(columns, named or {})
    grids = read_grids(path)
    if all(_is_blank(row) for grid in grids for row in grid.head):
        raise InputError(f"{path}: is empty, or has no header in its first {HEAD_ROWS} rows")
    headers = [_find_header(grid, wanted) for grid in grids]
    header = max(headers, key=lambda header: len(header.places))
    if any(not _is_blank(row[MAX_COLUMNS:]) for row in header.grid.head):
        raise InputError(f"{path}: has more than the limit of {MAX_COLUMNS} columns")
    if faults := _header_faults(header, grids, wanted):
        raise InputError(fault_list(str(path), faults))
    found = [
        (want, header.places[want.column.name][0]) for want in wanted if want.column.name in header.places
    ]
    values, rows, notes = _read_below(header, found, str(path))
    if header.grid.sheet and sum(len(other.places) == len(header.places) for other in headers) > 1:
        only = Text("only the worksheet {sheet} is read", "nur das Arbeitsblatt {sheet} wird gelesen")
        notes.insert(0, only.fill(sheet=quoted(header.grid.sheet)))
    warnings = (
        Text("{file}: {note}", "{file}: {note}").fill(file=plain_text(path.name), note=n) for n in notes
    )
    return Columns(values, rows, tuple(warnings))


def _read_below(
    header: _Header, found: list[tuple[_Wanted, Place]], name: str
) -> tuple[dict[str, NDArray[Any]], NDArray[np.int_], list[Text]]:
    rows = header.grid.all_rows()
    numeric = [place.position for want, place in found if not want.column.text]
    start = header.row + 1
    units_below = _unit_row(rows[start], numeric) if start < len(rows) else {}
    data, left_out = _data_rows(rows, start + bool(units_below), header, numeric)
    if not data:
        raise InputError(f"{name}: has no numbers below its header in row {start}")
    width = len(header.grid.head[header.row])
    if header.grid.sheet is None:
        for index in data:
            if len(rows[index]) > width and not _is_blank(rows[index][width:]):
                raise InputError(
                    f"{name}: row {index + 1}: has more cells than the header; "
                    "with decimal commas, separate the columns by semicolons"
                )
    filled = [row if len(row := rows[index]) >= width else (*row, *[""] * width) for index in data]
    row_numbers = np.array(data) + 1
    values: dict[str, NDArray[Any]] = {}
    readers, faults = [], []
    for want, place in found:
        cells = [row[place.position] for row in filled]
        if want.column.text:
            texts = {cell: _as_text(cell) for cell in set(cells)}
            values[want.column.name] = np.array([texts[cell] for cell in cells], dtype=object)
            continue
        try:
            unit = _unit(want, place, units_below.get(place.position), cells)
            readers.append(Numbers(want.column, place.heading, unit, cells, row_numbers))
        except InputError as error:
            faults.append(f"column {quoted(place.heading)}: {error}")
    notes = []
    if left_out:
        words = Text(
            "left out as notes or statistics: {rows}", "Anmerkungen oder Statistik in {rows} sind ausgelassen"
        )
        notes.append(words.fill(rows=row_list([index + 1 for index in left_out])))
    marks = {mark for reader in readers for mark in reader.decimal_marks}
    for reader in readers:
        reader.settle_marks(marks)
        reader.check_range()
        values[reader.column.name] = reader.values
        faults += reader.faults
        notes += reader.warnings
    if faults:
        raise InputError(fault_list(name, faults))
    return values, row_numbers, notes
