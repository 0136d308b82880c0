"""The quick way through a large xlsx file.

Calamine is some ten times faster than openpyxl, but it drops number formats, reads an error cell as empty,
and fills memory up to the farthest cell. So it gets only workbooks in which none of this can matter.
"""

from __future__ import annotations

import io
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile

_STYLES = "xl/styles.xml"
# The built-in formats for plain numbers and text, and the first number that a workbook may define itself.
_PLAIN_IDS, _FIRST_OWN_ID = {0, 1, 2, 3, 4, 11, 48, 49}, 164
_PLAIN_CODE = re.compile(r"General|@|[0#.,]+(E\+0+)?", re.IGNORECASE)
# Any cell but a number, text or truth value within A1:AZ249999.
_OTHER_CELL = re.compile(
    rb'<c(?! r="A?[A-Z](?:1?\d{1,5}|2[0-4]\d{4})"(?: s="\d+")?(?: t="(?:n|s|b|str|inlineStr)")? ?/?>)[\s/>]'
)


def is_plain(archive: ZipFile) -> bool:
    """Whether surely no cell is a percentage, a date, an error or far out."""
    if _STYLES not in archive.namelist():
        return False
    for style in ElementTree.fromstring(archive.read(_STYLES)).iter():
        number = int(style.get("numFmtId", 0))
        if number < _FIRST_OWN_ID and number not in _PLAIN_IDS:
            return False
        if not _PLAIN_CODE.fullmatch(style.get("formatCode", "General")):
            return False
    parts = (archive.read(name) for name in archive.namelist())
    return all(
        b"<sheetData" in part and not _OTHER_CELL.search(part) for part in parts if b"sheetData" in part
    )


def open_plain(content: bytes, most_sheets: int) -> tuple[list[str], Callable[[str, int], list[Any]]]:
    """The names of the visible worksheets, and a function that gives the first rows of one."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    load = lru_cache(maxsize=1)(workbook.get_sheet_by_name)

    def rows(name: str, count: int) -> list[Any]:
        return [
            tuple([cell if type(cell) is float else _other(cell) for cell in row])
            for row in load(name).to_python(skip_empty_area=False, nrows=count)
        ]

    sheets = [sheet for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    return [sheet.name for sheet in sheets[:most_sheets] if sheet.visible == SheetVisibleEnum.Visible], rows


def _other(cell: object) -> str | float:
    return float(cell) if type(cell) is int else str(cell)
