"""`arch-workbook beam-tests`: the shear rules, judged on a table of tests."""

from __future__ import annotations

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from arch_lib.calc.display import DataTable
from arch_lib.calc.parsing import quoted
from arch_lib.cli import terminal
from arch_lib.cli.streams import complain, emit
from arch_lib.errors import InputError
from arch_lib.inputs.files import write_atomically
from arch_lib.shear.beam_tests import read_beam_tests
from arch_lib.shear.judging import judge


def _named(columns: Sequence[str]) -> dict[str, str]:
    named: dict[str, str] = {}
    for typed in columns:
        name, _, heading = (part.strip() for part in typed.partition("="))
        if not heading:
            raise InputError(f'--column {quoted(typed)}: write NAME=HEADING [UNIT], as in "web_width=b [mm]"')
        if named.setdefault(name, heading) != heading:
            raise InputError(f"--column: {quoted(name)} is named twice")
    return named


def judge_table(
    table: Path, columns: Sequence[str], as_json: bool, plot: Path | None, **options: Any
) -> None:
    if plot and plot.suffix.lower() not in (".png", ".svg"):
        raise InputError(f"--plot {plot}: must end in .png or .svg")
    tests = read_beam_tests(table, _named(columns), rows_key="--{}-row", **options)
    evidence = judge(tests)
    if plot:
        from arch_lib.shear.figures import diagram

        drawing = diagram(tests)
        write_atomically(
            plot, drawing.svg() if plot.suffix.lower() == ".svg" else drawing.png(150), inputs=[table]
        )
    for remark in tests.remarks():
        complain(remark)
    if as_json:
        emit(json.dumps(evidence.to_json()) + "\n", is_file=True)
        return
    parts = (
        terminal.table(item) if isinstance(item, DataTable) else terminal.words(item)
        for item in evidence.report()
    )
    terminal.show(line for part in parts for line in (part, ""))
