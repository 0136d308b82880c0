"""Prose and tables for a notebook, as Markdown in which a user's words stay plain text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from arch_lib.calc.notation import Node, latex, plain
from arch_lib.calc.text import Language, Text, as_typed, say
from arch_lib.errors import InputError, UnknownName

# A lone letter with an index, as in "γ_Q" or "M_5/16". Keys such as "crown_thickness" do not match.
INDEXED = re.compile(r"(?<![\w.])(Δ?[^\W\d_]\*?)_(\d+/\d+|[^\W_]+(?:,[^\W_]+)*)(?!\w)")


@dataclass(frozen=True)
class Math:
    """Notation in a table cell."""

    node: Node

    def __str__(self) -> str:
        return plain(self.node)


def _escaped(text: str) -> str:
    inert = re.sub(r"[&<>*_`\[\]|#~{}]", lambda m: f"&#{ord(m[0])};", re.sub(r"\s", " ", text))
    # MathJax reads the rendered page, but finds no formula across the edge of an element.
    return re.sub(r"[$\\]", lambda m: f"<span>&#{ord(m[0])};</span>", inert)


def runs(value: object, lang: Language = "en") -> list[tuple[str, bool]]:
    """The words in stretches, each with a flag for an index. A plain `str` is a user's, and has none."""
    words = say(value, lang)
    if not isinstance(value, Text):
        return [(words, False)]
    quoted = [found.span() for typed in value.quoted for found in re.finditer(re.escape(typed), words)]
    stretches, done = [], 0
    for found in INDEXED.finditer(words):
        if not any(start <= found.end(1) < end for start, end in quoted):
            stretches += [(words[done : found.end(1)], False), (found[2], True)]
            done = found.end()
    return [(part, is_index) for part, is_index in [*stretches, (words[done:], False)] if part]


def markdown(value: object) -> str:
    if isinstance(value, Math):
        return f"${latex(value.node).strip()}$"
    # In a notebook a plain `str` is the author's, who writes "γ_Q" and means an index.
    text = Text(value, value) if type(value) is str else as_typed(value)
    return "".join(f"<sub>{_escaped(part)}</sub>" if low else _escaped(part) for part, low in runs(text))


def heading(title: str, source: str) -> str:
    return f"**{markdown(title)}**" + (f" · *{markdown(source)}*" if source else "")


class Shown:
    """Markdown for the notebook, with a plain text for everywhere else."""

    def __init__(self, rich: str, text: str) -> None:
        self._rich, self.text = rich, text

    @classmethod
    def of(cls, text: Text) -> Shown:
        return cls(markdown(text), text)

    def _repr_markdown_(self) -> str:
        return self._rich

    def __repr__(self) -> str:
        return self.text


def tell(sentence: str, **values: object) -> Shown:
    """A sentence whose numbers come from the code: `tell("The thrust is {H}.", H=thrust)`."""
    own = {name: Text(value, value) for name, value in values.items() if type(value) is str}
    try:
        return Shown.of(Text(sentence).fill(**values | own))
    except KeyError as missing:
        raise UnknownName(f"the sentence has a place for {missing}, but no value of that name") from None
    except (IndexError, ValueError):
        raise InputError('write only a name between braces, as in tell("It is {x}.", x=2.5)') from None


class DataTable:
    """Rows of texts, numbers and quantities under a header. Numbers are rounded for display."""

    def __init__(self, header: Sequence[object], rows: Iterable[Sequence[object]]) -> None:
        self.header = tuple(header)
        self.rows = [tuple(row) for row in rows]
        if any(len(row) != len(self.header) for row in self.rows):
            raise InputError("every row needs one cell for each column")

    @property
    def numeric(self) -> list[bool]:
        """For each column, whether it holds only numbers and so aligns to the right."""
        return [
            all(isinstance(row[i], int | float | None) and not isinstance(row[i], bool) for row in self.rows)
            for i in range(len(self.header))
        ]

    def _repr_markdown_(self) -> str:
        lines = [[markdown(cell) for cell in row] for row in (self.header, *self.rows)]
        lines.insert(1, ["--:" if numeric else ":--" for numeric in self.numeric])
        return "\n".join(f"| {' | '.join(line)} |" for line in lines)

    def __repr__(self) -> str:
        return "\n".join(" | ".join(say(cell) for cell in row) for row in (self.header, *self.rows))
