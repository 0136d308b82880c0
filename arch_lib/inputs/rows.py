"""Which rows below a table's header are specimens. The rules stand in docs/tables.md."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from arch_lib.calc.parsing import quoted
from arch_lib.calc.text import Text
from arch_lib.inputs.files import MAX_FAULTS
from arch_lib.inputs.grids import Cell, Rows, as_text, is_blank
from arch_lib.inputs.labels import Naming, names_specimens, read_label
from arch_lib.inputs.summaries import MEAN, Array, Statistic, printed, statistic_of

_NOTE = Text("a note", "Anmerkung")
_MISSING = Text("its value is missing", "Prüfwert fehlt")
_EXCLUDED = Text("excluded in the case file", "in der Falldatei ausgeschlossen")
_CLOSING = Text("labelled as a statistic, below the specimens", "als Statistik bezeichnet, unter den Proben")
_STATISTIC = Text("the {name} of rows {first} to {last}", "{name} der Zeilen {first} bis {last}")
_BLANKS = {"", "-", "--", "–", "—", "n.b.", "n. b.", "k.a.", "k. a."}
_MOST_COMPARED = 5000  # in a longer table, no row is compared with the statistics of the others
_TAIL = 8


class LeftOut(NamedTuple):
    """A row that is no specimen, numbered as a spreadsheet does."""

    row: int
    label: str
    value: str
    reason: Text


class _Doubt(Exception):
    """Why a row may or may not be a specimen."""


class _Match(NamedTuple):
    statistic: Statistic
    reason: Text


class RowSorter:
    """Sorts `rows[start:]`, whose values stand in the columns `numeric`. The rows before it are `headers`."""

    def __init__(self, rows: Rows, start: int, headers: Rows, numeric: Sequence[int]) -> None:
        self._rows, self._numeric = rows, numeric
        self._valued: list[int] = []  # the rows with something in a column of values. A `place` counts these
        self._others: list[int] = []
        for index in range(start, len(rows)):
            row = rows[index]
            if row in headers:
                continue
            for position in numeric:
                cell = row[position] if position < len(row) else ""
                if isinstance(cell, float) or not (cell.strip().lower() in _BLANKS or cell.startswith("# ")):
                    self._valued.append(index)
                    break
            else:
                if not is_blank(row):
                    self._others.append(index)
        spare = [position for position in range(len(headers[0])) if position not in numeric]
        headed = [position for position in spare if names_specimens(str(headers[0][position]))]
        filled = (p for p in spare if any(self._cell(index, p) for index in self._valued[:50]))
        self._label_position = next(iter(headed), next(filled, None))
        self.labels = [self._label(index) for index in self._valued] if spare else self._unlabelled()
        self._read = list(map(read_label, self.labels))
        self._naming = Naming(self.labels, self._read, bool(headed))
        self._odd = self._find_odd()
        usual = (p for p in reversed(range(len(self._read))) if not (self._odd[p] or self._word(p)))
        self._last_usual = next(usual, -1)
        self._is_statistic = np.zeros(len(self._valued), dtype=bool)
        self._group_start = self._block_start = 0

    def _cell(self, index: int, position: int) -> str:
        row = self._rows[index]
        return as_text(row[position]) if position < len(row) else ""

    def _values(self, index: int) -> str:
        return "; ".join(filter(None, (self._cell(index, position) for position in self._numeric)))

    def _label(self, index: int) -> str:
        """The cell that names the row. Where that is empty, any words in the row stand in."""
        if self._label_position is not None and (label := self._cell(index, self._label_position)):
            return label
        for position, cell in enumerate(self._rows[index]):
            if isinstance(cell, str) and cell.strip() and not cell.strip()[0].isdigit():
                if position not in self._numeric:
                    return as_text(cell)
                if ":" in cell or read_label(cell).word == "clear":  # a remark in the column of values
                    return f"{as_text(cell.partition(':')[0])}:"
        return ""

    def _unlabelled(self) -> list[str]:
        tail = [self._label(index) for index in self._valued[-_TAIL:]]
        return [""] * (len(self._valued) - len(tail)) + tail

    def _filled(self, place: int) -> int:
        return sum(cell != "" for cell in self._rows[self._valued[place]])

    def _word(self, place: int) -> str | None:
        return self._naming.word(self._read[place])

    def _find_odd(self) -> list[bool]:
        known = {label: self._naming.is_odd(label) for label in set(self._read)}
        odd = [known[label] for label in self._read]
        if len(self._numeric) == 1 and not self._naming.is_systematic:
            # The labels cannot tell, but a closing row has fewer cells than any specimen.
            tail = range(max(3, len(odd) - _TAIL), len(odd))
            fewest = min(map(self._filled, range(min(tail.start, len(odd), 100))), default=0)
            for place in tail:
                odd[place] |= self._filled(place) < fewest
        return odd

    @cached_property
    def _numbers(self) -> Array:
        def cells(row: Sequence[Cell]) -> list[Cell]:
            return [row[position] if position < len(row) else "" for position in self._numeric]

        return np.array([list(map(printed, cells(self._rows[index]))) for index in self._valued])

    def _match(self, place: int, end: int | None = None) -> _Match | None:
        """What the row is to those before `end`: since the last statistic, since the last gap, or all."""
        if len(self._valued) > _MOST_COMPARED:
            return None
        matches = []
        for start in dict.fromkeys((self._group_start, self._block_start, 0)):
            pool = start + np.flatnonzero(~self._is_statistic[start : end or place])
            if len(pool) and (found := statistic_of(self._numbers[place], self._numbers[pool])):
                first, last = (self._valued[p] + 1 for p in pool[[0, -1]])
                matches.append(_Match(found, _STATISTIC.fill(name=found.name, first=first, last=last)))
        return max(matches, key=lambda match: match.statistic.sharp, default=None)

    def _has_gap(self, place: int) -> bool:
        return place > 0 and self._valued[place] - self._valued[place - 1] > 1

    def _judge(self, place: int) -> Text | None:
        """Why the row is left out, or None for a specimen. Raises `_Doubt`."""
        word, odd = self._word(place), self._odd[place]
        follows = place > 0 and bool(self._is_statistic[place - 1])
        if word == "letter" and not (odd or follows):
            word = None
        if not word and not odd:
            return self._judge_usual(place, follows)
        closing, match = place > self._last_usual, self._match(place)
        if match and word and (word == "clear" or odd or closing or follows):
            return match.reason
        if match and (follows or (match.statistic.sharp and (closing or self._has_gap(place)))):
            return match.reason
        if closing and word == "clear" and not self._naming.is_of_a_series(self._read[place]):
            return _CLOSING
        if (
            closing
            and odd
            and np.isnan([printed(self._cell(self._valued[place], p)) for p in self._numeric]).all()
        ):
            return _NOTE
        if match and (word or match.statistic.sharp or len(self._numeric) == 1):
            raise _Doubt(f"its value is {match.reason}")
        # Several columns of numbers that are no statistic make a specimen, whatever its name.
        is_alone = len(self._numeric) == 1
        if word == "clear" or (word == "vague" and (closing or follows or odd) and (is_alone or closing)):
            raise _Doubt("its label suggests a statistic, but its value is none of the rows above")
        # Below a merged cell, a specimen lacks its label and nothing else.
        is_merged = place and not self.labels[place] and self._filled(place) + 1 >= self._filled(place - 1)
        stands_out = closing or follows or not is_merged
        if odd and ((follows and closing) or (is_alone and stands_out)):
            raise _Doubt("it does not look like the other rows")
        return None

    def _judge_usual(self, place: int, follows: bool) -> Text | None:
        """A row that is named like a specimen is one, unless it stands out and is the mean of those above."""
        label, left = self._read[place], len(self._valued) - 1 - place
        is_last = left == 0 and not self._naming.is_systematic
        is_apart = self._has_gap(place) or (place > 0 and label.stem != self._read[place - 1].stem)
        hinted = label.word and not self._naming.is_of_a_series(label)
        if place < 3 or not (is_apart or hinted or left < _TAIL):
            return None
        match = self._match(place)
        if match and follows and hinted:
            return match.reason
        if not match or match.statistic.name != MEAN:
            return None
        stands_out = (
            is_last
            or hinted
            or self._has_gap(place)
            or (
                label.shape == "numbered"
                and is_apart
                and (left == 0 or label.stem != self._read[place + 1].stem)
            )
            or any(read_label(as_text(cell)).word == "clear" for cell in self._rows[self._valued[place]])
            or (
                left and (after := self._match(place + 1, place)) and after.statistic.sharp and after != match
            )
        )
        if stands_out and (match.statistic.sharp or (self._has_gap(place) and left == 0)):
            raise _Doubt(f"its value is {match.reason}")
        return None

    def _without_value(self, index: int) -> LeftOut:
        text = self._label(index)
        label, naming = read_label(text), self._naming
        is_like = naming.is_of_a_series(label) if naming.shape == "numbered" else not naming.is_odd(label)
        is_like &= not naming.word(label) and len(text) <= 4 + max(map(len, self.labels[:200]), default=0)
        return LeftOut(index + 1, text, self._values(index), _MISSING if is_like else _NOTE)

    def sort(
        self, include: Collection[int], exclude: Collection[int], advice: str
    ) -> tuple[dict[int, str], list[LeftOut], list[str]]:
        """The specimens' labels by their index, the rows left out, and the faults, with `advice`."""
        known = {index + 1 for index in self._valued}
        faults = [f"row {row} is both included and excluded" for row in include if row in exclude]
        faults += [f"row {row} is to be included, but holds no value" for row in include if row not in known]
        known |= {index + 1 for index in self._others}
        faults += [
            f"row {row} is to be excluded, but is no row below the header"
            for row in exclude
            if row not in known
        ]
        specimens, left_out = {}, list(map(self._without_value, self._others))
        for place, (index, label) in enumerate(zip(self._valued, self.labels, strict=True)):
            try:
                reason = (
                    _EXCLUDED
                    if index + 1 in exclude
                    else None
                    if index + 1 in include
                    else self._judge(place)
                )
            except _Doubt as doubt:
                row = f"row {index + 1} ({quoted(label)})" if label else f"row {index + 1}"
                faults.append(f"{row} may not be a specimen: {doubt}; {advice.format(row=index + 1)}")
                if len(faults) > MAX_FAULTS:
                    break
                reason = _CLOSING
            if reason is None:
                specimens[index] = label
                if place and self._is_statistic[place - 1]:
                    self._group_start = self._block_start = place
                elif self._has_gap(place):
                    self._block_start = place
            else:
                self._is_statistic[place] = (
                    reason is not _EXCLUDED or self._odd[place] or bool(self._word(place))
                )
                left_out.append(LeftOut(index + 1, label, self._values(index), reason))
        return specimens, sorted(left_out), faults
