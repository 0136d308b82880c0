"""One reader for a user's tables in CSV, TSV or xlsx: core tests, beam tests, surveyed points."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from arch_lib.calc.display import DataTable
from arch_lib.calc.parsing import check_dimension, quoted
from arch_lib.calc.text import Text
from arch_lib.calc.units import Quantity, pretty_unit, scale
from arch_lib.errors import InputError
from arch_lib.inputs.cells import Numbers, row_list
from arch_lib.inputs.files import fault_list, plain_text
from arch_lib.inputs.grids import HEAD_ROWS, MAX_COLUMNS, Cell, Rows, as_text, is_blank, read_grids
from arch_lib.inputs.header_search import Header, Wanted, find_header, header_faults, wanted_columns
from arch_lib.inputs.headers import Column, Place, heading_unit
from arch_lib.inputs.labels import names_specimens
from arch_lib.inputs.rows import LeftOut, RowSorter

__all__ = ["Column", "Columns", "read_table"]

_ROW, _LABEL = Text("Row", "Zeile"), Text("Label", "Bezeichnung")
_MOST_NAMED = 8


@dataclass(frozen=True)
class Columns:
    """The columns that were found, as SI floats (NaN where an optional cell is empty) or as strings."""

    columns: Mapping[str, NDArray[Any]]
    rows: NDArray[np.int_]  # as a spreadsheet numbers them
    warnings: tuple[Text, ...]
    labels: Sequence[str] = ()
    left_out: Sequence[LeftOut] = ()

    def __getitem__(self, name: str) -> NDArray[Any]:
        return self.columns[name]

    def __contains__(self, name: str) -> bool:
        return name in self.columns

    def __len__(self) -> int:
        return len(self.rows)

    def listing(self, column: Column) -> list[DataTable]:
        """For a sheet: every value of `column` that is used, and then any rows that are left out."""
        values = (Quantity.from_si(value, column.key.unit) for value in self[column.name])
        header = (_ROW, _LABEL, Text("Value used", "Verwendeter Wert"))
        used = DataTable(header, zip(self.rows.tolist(), self.labels, values, strict=True))
        return [used, self.left_out_table()] if self.left_out else [used]

    def left_out_table(self) -> DataTable:
        return DataTable(
            (_ROW, _LABEL, Text("Left out", "Nicht verwendet"), Text("Reason", "Grund")), self.left_out
        )


def _unit(want: Wanted, place: Place, below: str | None, cells: Sequence[Cell]) -> str | None:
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


def read_table(
    path: str | Path,
    columns: Sequence[Column],
    named: Mapping[str, str | None] | None = None,
    *,
    include: Collection[int] = (),
    exclude: Collection[int] = (),
    rows_key: str = "",
) -> Columns:
    """Read `columns` from a CSV, TSV or xlsx file. One InputError names the rows and columns at fault.

    `named` holds what the user says of a column: its heading ("b"), its unit ("[mm]") or both ("b [mm]").
    `include` and `exclude` are rows that the user has ruled on. `rows_key`, such as "stone.{}_rows", names
    the keys with which to do so.
    """
    path = Path(path)
    wanted = wanted_columns(columns, named or {})
    header, notes = _header(path, wanted)
    found = [
        (want, header.places[want.column.name][0]) for want in wanted if want.column.name in header.places
    ]
    rows = header.grid.all_rows()
    numeric = [place.position for want, place in found if not want.column.text]
    sorter = RowSorter(rows, header.start, rows[header.row : header.start], numeric)
    ruling = rows_key + (" {{row}}" if rows_key.startswith("--") else " = [{{row}}]")
    advice = f"write {ruling.format('include')} or {ruling.format('exclude')}"
    advice = advice if rows_key else "delete it, or label it like the other rows"
    specimens, left_out, faults = sorter.sort(set(include), set(exclude), advice)
    if faults:
        raise InputError(fault_list(str(path), faults))
    if not specimens:
        raise InputError(
            f"{path}: has no numbers below its header in row {header.row + 1}; give a row to each test"
        )
    indices = list(specimens)
    try:
        values, remarks = _read_values(header, found, rows, indices, str(path))
    except InputError as error:
        hint = f"\nTo leave a row out, name it with {rows_key.format('exclude')}."
        raise InputError(
            f"{error}{hint * bool(rows_key and re.search(r'row [0-9]+, column', str(error)))}"
        ) from None
    notes += _left_out_notes(left_out) + remarks
    warnings = (
        Text("{file}: {note}", "{file}: {note}").fill(file=plain_text(path.name), note=n) for n in notes
    )
    return Columns(values, np.array(indices) + 1, tuple(warnings), list(specimens.values()), left_out)


def _header(path: Path, wanted: list[Wanted]) -> tuple[Header, list[Text]]:
    grids = read_grids(path)
    if all(is_blank(row) for grid in grids for row in grid.head):
        raise InputError(f"{path}: is empty, or has no header in its first {HEAD_ROWS} rows")
    headers = [find_header(grid, wanted) for grid in grids]
    header = max(headers, key=_merit)
    if any(not is_blank(row[MAX_COLUMNS:]) for row in header.grid.head):
        raise InputError(f"{path}: has more than the limit of {MAX_COLUMNS} columns")
    if faults := header_faults(header, grids, wanted):
        raise InputError(fault_list(str(path), faults))
    rivals = [
        other.grid.sheet for other in headers if other is not header and other.score[:2] == header.score[:2]
    ]
    if header.grid.sheet and rivals:
        only = Text(
            "only the worksheet {sheet} is read, and not {others}",
            "nur das Arbeitsblatt {sheet} wird gelesen, nicht {others}",
        )
        return header, [only.fill(sheet=quoted(header.grid.sheet), others=", ".join(map(quoted, rivals)))]
    return header, []


def _merit(header: Header) -> tuple[int, ...]:
    """Among worksheets, a list of specimens beats a summary by parts of the structure."""
    if not (header.grid.sheet and header.places):
        return header.score[:3]
    return (*header.score, any(names_specimens(str(cell)) for cell in header.grid.head[header.row]))


def _left_out_notes(left_out: list[LeftOut]) -> list[Text]:
    by_reason: dict[Text, list[LeftOut]] = {}
    for row in left_out:
        by_reason.setdefault(row.reason, []).append(row)
    words = Text("left out: {rows}", "nicht verwendet: {rows}")
    parts = [
        Text("{rows} ({reason})", "{rows} ({reason})").fill(rows=_named_rows(rows), reason=reason)
        for reason, rows in by_reason.items()
    ]
    if len(parts) > _MOST_NAMED:
        parts = [row_list([row.row for row in left_out])]
    return [words.fill(rows=parts)] if parts else []


def _named_rows(rows: list[LeftOut]) -> Text:
    listed = row_list([row.row for row in rows])
    if len(rows) > 1 or not rows[0].label:
        return listed
    return Text("{row}, {label}", "{row}, {label}").fill(row=listed, label=quoted(rows[0].label))


def _read_values(
    header: Header, found: list[tuple[Wanted, Place]], rows: Rows, indices: list[int], name: str
) -> tuple[dict[str, NDArray[Any]], list[Text]]:
    width = len(header.grid.head[header.row])
    if header.grid.sheet is None:
        for index in indices:
            if len(rows[index]) > width and not is_blank(rows[index][width:]):
                raise InputError(
                    f"{name}: row {index + 1}: has more cells than the header; "
                    "with decimal commas, separate the columns by semicolons"
                )
    filled = [row if len(row := rows[index]) >= width else (*row, *[""] * width) for index in indices]
    row_numbers = np.array(indices) + 1
    values: dict[str, NDArray[Any]] = {}
    readers, faults, notes = [], [], []
    for want, place in found:
        cells = [row[place.position] for row in filled]
        if want.column.text:
            texts = {cell: as_text(cell) for cell in set(cells)}
            values[want.column.name] = np.array([texts[cell] for cell in cells], dtype=object)
            continue
        try:
            unit = _unit(want, place, header.units.get(place.position), cells)
            readers.append(Numbers(want.column, place.heading, unit, cells, row_numbers))
        except InputError as error:
            faults.append(f"column {quoted(place.heading)}: {error}")
    marks = {mark for reader in readers for mark in reader.decimal_marks}
    for reader in readers:
        reader.settle_marks(marks)
        reader.check_range()
        values[reader.column.name] = reader.values
        faults += reader.faults
        notes += reader.warnings
    if faults:
        raise InputError(fault_list(name, faults))
    return values, notes
