"""The keys with which a case rules on rows of a table, by the numbers that a spreadsheet gives them."""

from typing import Annotated

from arch_lib.calc.text import Text
from arch_lib.inputs.keys import Key

LAST_ROW = 2**20  # of a spreadsheet
_INCLUDED = Text("rows that are specimens", "Zeilen, die Proben sind")
_EXCLUDED = Text("rows left out", "ausgeschlossene Zeilen")


def rows_key(*, included: bool, table: Text | None = None) -> Key:
    """`table` names the table, where a case has several."""
    label = _INCLUDED if included else _EXCLUDED
    if table:
        label = Text("{table}: {label}", "{table}: {label}").fill(table=table, label=label)
    return Key(label, at_least=1, at_most=LAST_ROW, length=(0, 200))


IncludedRows = Annotated[tuple[int, ...], rows_key(included=True)]
ExcludedRows = Annotated[tuple[int, ...], rows_key(included=False)]
