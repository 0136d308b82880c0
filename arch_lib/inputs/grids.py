"""The cells of a CSV, TSV or xlsx file, before any of them is given a meaning."""

from __future__ import annotations

import csv
import io
import warnings
import zipfile
from collections.abc import Callable, Sequence
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from arch_lib.errors import InputError
from arch_lib.inputs.files import MAX_TABLE_BYTES, decode, plain_text, read_bytes

MAX_ROWS = 250_000
MAX_COLUMNS = 200
MAX_CELLS = 10_000_000
MAX_UNPACKED_BYTES = 100_000_000
HEAD_ROWS = 50
_MAX_SHEETS = 20
_SHEET_ROWS = 2**20
_LARGE_BYTES = 1_000_000  # unpacked; below this, openpyxl is quick enough

Cell = str | float
Rows = Sequence[Sequence[Cell]]


class Grid(NamedTuple):
    """One way to see the file as rows and columns: a worksheet, or the text split at one delimiter."""

    head: Rows
    all_rows: Callable[[], Rows]
    sheet: str | None = None


def is_blank(row: Sequence[Cell]) -> bool:
    return not any(isinstance(cell, float) or cell.strip() for cell in row)


def as_text(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else plain_text(cell[:200]).strip()


def _too_many_rows(path: Path) -> InputError:
    return InputError(f"{path}: has more than the limit of {MAX_ROWS} rows")


def _split_text(path: Path, text: str, delimiter: str) -> Rows:
    if text.count(delimiter) > MAX_CELLS:
        raise InputError(f"{path}: has more than the limit of {MAX_CELLS} cells")
    # Strict, or a stray quotation mark would silently swallow the rows after it.
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows: list[tuple[str, ...]] = []
    try:
        rows.extend(map(tuple, reader))  # the garbage collector soon stops looking at tuples of strings
    except csv.Error as error:
        raise InputError(f"{path}: row {len(rows) + 1}: check the quotation marks ({error})") from None
    return rows


def _text_grids(path: Path, text: str) -> list[Grid]:
    text = text.rstrip(";,\t| \r\n")  # a spreadsheet saves every row that was ever formatted
    if text.count("\n") >= MAX_ROWS:
        raise _too_many_rows(path)
    lines = text[:100_000].split("\n")[:HEAD_ROWS]
    head = "\n".join(lines)
    # The comma is last, so that a single column with decimal commas stays whole.
    return [
        Grid(
            list(csv.reader(io.StringIO(head), delimiter=mark, skipinitialspace=True)),
            partial(_split_text, path, text, mark),
        )
        for mark in ";\t|,"
    ]


def _cell(cell: Any) -> Cell:
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    if "%" in cell.number_format and not any(literal in cell.number_format for literal in ('%"', "\\%")):
        return f"{value * 100:.14e} %"  # shown as 0.8 % but stored as 0.008, whatever the header says
    return float(value)


def _from_workbook(path: Path, read: Callable[[], Any]) -> Any:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter
            return read()
    except InputError:
        raise
    except Exception as error:  # a damaged workbook raises many unrelated types
        raise InputError(
            f"{path}: is not an xlsx workbook that can be read; save it as xlsx or CSV"
        ) from error


def _sheet_rows(path: Path, sheet: Any, count: int) -> Rows:
    sheet.reset_dimensions()  # some programs record them wrongly

    def read() -> Rows:
        rows: list[list[Cell]] = []
        for index, row in enumerate(islice(sheet.rows, count)):
            # An empty cell with a format may stand in the last row of the sheet, and does not count.
            if row and not is_blank(cells := [_cell(cell) for cell in row[: MAX_COLUMNS + 1]]):
                if index >= MAX_ROWS:
                    raise _too_many_rows(path)
                rows += [*[[]] * (index - len(rows)), cells]
        return rows

    return _from_workbook(path, read)


def _workbook_grids(path: Path, content: bytes) -> list[Grid]:
    from arch_lib.inputs.plain_workbook import is_plain, open_plain

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        size = sum(member.file_size for member in archive.infolist())
        if size > MAX_UNPACKED_BYTES:
            limit = MAX_UNPACKED_BYTES // 10**6
            raise InputError(f"{path}: unpacks to more than the limit of {limit} MB; save it as CSV")
        for name in archive.namelist():
            part = archive.read(name) if name.startswith("xl/worksheets/") else b""
            if min(part.count(b"</row>"), part.count(b"</v>") + part.count(b"</is>")) > MAX_ROWS:
                raise _too_many_rows(path)
        if size > _LARGE_BYTES and is_plain(archive):
            names, rows = open_plain(content, _MAX_SHEETS)
            return [
                Grid(
                    rows(name, HEAD_ROWS), partial(_from_workbook, path, partial(rows, name, MAX_ROWS)), name
                )
                for name in names
            ]
    import openpyxl

    workbook = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    return [
        Grid(_sheet_rows(path, sheet, HEAD_ROWS), partial(_sheet_rows, path, sheet, _SHEET_ROWS), sheet.title)
        for sheet in workbook.worksheets[:_MAX_SHEETS]
        if sheet.sheet_state == "visible"
    ]


def read_grids(path: Path) -> list[Grid]:
    """The ways to see a table file, judged by its content and not by its name."""
    content = read_bytes(path, MAX_TABLE_BYTES)
    if content.startswith(b"PK\x03\x04"):
        return _from_workbook(path, partial(_workbook_grids, path, content))
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: is an old or encrypted Excel file; save it as xlsx or CSV")
    return _text_grids(path, decode(content, str(path)))
