"""`arch-workbook reproduce`: the papers' printed numbers beside the computed ones."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence

from rich.console import RenderableType

from arch_lib import kinds
from arch_lib.calc.display import DataTable
from arch_lib.cli import terminal
from arch_lib.cli.streams import Status, complain, emit
from arch_lib.report.ledger import Ledger, headlines


def _parts(ledger: Ledger) -> Iterator[RenderableType]:
    """The table, with each note once below it: in a column, the notes would leave no room for the rest."""
    full = ledger.table()
    marks = {note: number for number, note in enumerate(dict.fromkeys(e.note for e in ledger if e.note), 1)}
    rows = [
        (*row[:-1], f"[{marks[e.note]}]" if e.note else "") for row, e in zip(full.rows, ledger, strict=True)
    ]
    yield from (
        terminal.words(ledger.entries[0].paper, style="bold"),
        terminal.table(DataTable(full.header, rows)),
        "",
    )
    yield from (terminal.words(f"[{number}] {note}") for note, number in marks.items())
    yield ""


def run_ledgers(papers: Sequence[str], as_json: bool) -> Status:
    ledgers: list[Ledger] = []
    with terminal.progress_bar("Recomputing") as progress:
        for paper in papers:
            progress(len(ledgers), len(papers))
            ledgers.append(kinds.ledger(paper))
    entries = [entry for ledger in ledgers for entry in ledger]
    if as_json:
        emit(json.dumps([entry.to_json() for entry in entries], allow_nan=False) + "\n")
    else:
        terminal.show(
            [terminal.words("The main results", style="bold"), terminal.table(headlines(entries)), ""]
        )
        terminal.show(part for ledger in ledgers for part in _parts(ledger))
        terminal.show(terminal.words(f"{ledger.entries[0].paper}: {ledger!r}") for ledger in ledgers)
    unexplained = [entry for entry in entries if entry.unexplained]
    for entry in unexplained:
        complain(f"{entry.paper}, {entry.where}: {entry.name} differs, and no explanation is recorded")
    return Status.FAILS if unexplained else Status.HOLDS
