"""A table of core tests."""

from collections.abc import Collection
from pathlib import Path

from arch_lib.calc import DataTable, Quantity, Text
from arch_lib.errors import InputError
from arch_lib.inputs.case import Key
from arch_lib.inputs.tables import Column, Columns, read_table
from arch_lib.mechanics.reliability.sample import Distribution, Fit, fit_sample
from arch_lib.proportions.case import DISTRIBUTIONS, Stone

MOST_TESTS = 5000  # the range of the Shapiro-Wilk test
STRENGTH = Column(
    "strength",
    Key(Text("compressive strength", "Druckfestigkeit"), "MPa", above=0, plausible=(1, 500)),
    aliases=("f", "fc", "Festigkeit", "stone strength", "Steindruckfestigkeit", "UCS", "σc", "βD"),
)


def read_cores(
    path: str | Path,
    column: str | None = None,
    *,
    include_rows: Collection[int] = (),
    exclude_rows: Collection[int] = (),
) -> tuple[dict[Distribution, Fit], tuple[Text, ...]]:
    """Both fits to the strengths in a CSV, TSV or xlsx file, and the reader's warnings.

    `column` gives the heading, the unit or both, as in "f_c [MPa]", where the table's own will not do.
    The rows are numbered as in a spreadsheet.
    """
    table = read_table(
        path, [STRENGTH], {"strength": column}, include=include_rows, exclude=exclude_rows, rows_key="{}_rows"
    )
    return _fits(path, table), table.warnings


def cores_of(stone: Stone) -> tuple[dict[Distribution, Fit], Columns]:
    """The same for a case, with the table itself."""
    assert stone.tests
    table = read_table(
        stone.tests,
        [STRENGTH],
        {"strength": stone.column},
        include=stone.include_rows,
        exclude=stone.exclude_rows,
        rows_key="stone.{}_rows",
    )
    return _fits(stone.tests, table), table


def _fits(path: str | Path, table: Columns) -> dict[Distribution, Fit]:
    if len(table) > MOST_TESTS:
        raise InputError(f"{path}: has {len(table)} tests, more than the limit of {MOST_TESTS}")
    names: tuple[Distribution, ...] = ("normal", "lognormal")
    try:
        return {name: fit_sample(table["strength"], name) for name in names}
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def comparison(fits: dict[Distribution, Fit]) -> DataTable:
    """The fractile and the goodness of each fit."""
    header = (
        Text("Distribution", "Verteilung"),
        Text("5 % fractile", "5-%-Fraktilwert"),
        Text("p of the Shapiro-Wilk test", "p-Wert des Shapiro-Wilk-Tests"),
    )
    return DataTable(
        header, [(DISTRIBUTIONS[name], _fractile(fit), round(fit.p_value, 2)) for name, fit in fits.items()]
    )


def _fractile(fit: Fit) -> Quantity | None:
    try:
        return Quantity.from_si(fit.fractile(), "MPa")
    except InputError:  # it is not positive
        return None
