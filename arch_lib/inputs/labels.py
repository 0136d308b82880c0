"""What the label of a row says, by itself and beside the other labels of its table."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

# These words only raise a suspicion. A row's place and its value decide.
_CLEAR = re.compile(
    r"mittelwert|durchschnitt|standardabw|stdabw|variationsk|fra[ck]til|quantil|(kleinst|gr(ö|oe)sst|h(ö|oe)chst)wert"
    r"|charakteristisch|characteristic|deviation|variation|^[ø⌀∅]\W*$|^x[\u0304\u0305]"
    r"|\b(mean|median|minimum|maximum|summe|sum|anzahl|count|varianz|variance|std\w*)\b"
)
_VAGUE = re.compile(
    r"(?<![^\W\d_])(mittel|average|avg|min|max|total|gesamt|mw|sd|stabw|cov|cv|vk)(?![^\W\d_])|[%ø⌀∅]"
)
_LETTER = re.compile(r"[mnsvxσμ]\W*")
_SPECIMEN_HEADING = re.compile(
    r"prob|pr(ü|ue)fk|kern|bezeich|nummer|specimen|sample|core|label|beam|balken|point|punkt|\b(nr|no|id|name)\b"
)
_NO_DIGITS = str.maketrans("012345678", "999999999")
_SHORT = 4  # letters: "A", "VIII"

Shape = Literal["empty", "numbered", "short", "words", "field"]


class Label(NamedTuple):
    """`stem` is what stands before the first digit. `word` says how plainly the label names a statistic."""

    shape: Shape
    stem: str
    word: Literal["clear", "vague", "letter"] | None


def names_specimens(heading: str) -> bool:
    return bool(_SPECIMEN_HEADING.search(heading.casefold()))


def read_label(text: str) -> Label:
    return _read(text.translate(_NO_DIGITS))


@lru_cache(maxsize=4096)
def _read(text: str) -> Label:
    text = text.casefold()
    stem = text.partition("9")[0].strip(" -_./#")
    shape: Shape = (
        "numbered" if "9" in text else "words" if len(text) > _SHORT else "short" if text else "empty"
    )
    shape = "field" if text.endswith(":") else shape
    if _CLEAR.search(text):
        return Label(shape, stem, "clear")
    return Label(
        shape, stem, "vague" if _VAGUE.search(text) else "letter" if _LETTER.fullmatch(text) else None
    )


class Naming:
    """How a table names its specimens, learnt from the labels of the rows that hold numbers."""

    def __init__(self, texts: Sequence[str], labels: Sequence[Label], is_headed: bool) -> None:
        counts = Counter(labels)
        # MW1, MW2, MW3 are specimens of Mauerwerk: what most labels share is a name.
        plain = {label: n for label, n in counts.items() if not label.word or _is_name(label, n, len(labels))}
        self._stems: Counter[str] = Counter()
        shapes: Counter[Shape] = Counter()
        for label, n in plain.items():
            shapes[label.shape] += n
            self._stems[label.stem] += n * (label.shape == "numbered")
        commonest = shapes.most_common(1)
        self.shape = commonest[0][0] if commonest and 2 * commonest[0][1] > shapes.total() else None
        self._is_varied = 2 * sum(n == 1 for n in self._stems.values()) > shapes["numbered"]
        # Such as the grain: fine, medium, coarse. It describes the specimens, and does not name them.
        described = [text for text, label in zip(texts, labels, strict=True) if label in plain]
        self.describes = not is_headed and self.shape != "numbered" and len(set(described)) < len(described)

    @property
    def is_systematic(self) -> bool:
        return self.shape in ("numbered", "short") and not self.describes

    def is_of_a_series(self, label: Label) -> bool:
        return label.shape == "numbered" and self._stems[label.stem] > 0

    def word(self, label: Label) -> str | None:
        """The label's word, unless it is part of a specimen's name or description."""
        if label.word == "vague" and (self.describes or self.is_of_a_series(label)):
            return None
        return label.word

    def is_odd(self, label: Label) -> bool:
        """Whether the label does not look like a specimen's."""
        if label.shape == self.shape == "numbered":
            if self.word(label):
                return True
            return len(label.stem) >= _SHORT and self._stems[label.stem] < 2 and not self._is_varied
        if label.shape == self.shape:
            return False
        if label.shape == "field" or (label.shape == "empty" and self.shape):
            return True
        return self.is_systematic and (self.shape == "numbered" or label.shape == "words" or bool(label.word))


def _is_name(label: Label, count: int, total: int) -> bool:
    return label.word == "vague" and label.shape == "numbered" and 3 * count > total
