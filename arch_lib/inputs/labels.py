"""What the label of a row says, by itself and beside the other labels of its table."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Sequence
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
Word = Literal["clear", "vague", "letter"]
_WORDS: dict[Word, Callable[[str], object]] = {
    "clear": _CLEAR.search,
    "vague": _VAGUE.search,
    "letter": _LETTER.fullmatch,
}
_SPECIMEN_HEADING = re.compile(
    r"prob|pr(ü|ue)fk|kern|bezeich|nummer|specimen|sample|core|label|beam|balken|point|punkt|\b(nr|no|id|name)\b"
)
_NO_DIGITS = str.maketrans("012345678", "999999999")
_SHORT = 4  # letters: "A", "VIII"

Shape = Literal["empty", "numbered", "short", "words", "field"]


class Label(NamedTuple):
    """`stem` stands before the first digit, and `form` is the pattern of the rest: "9.9" in "BK12.3".

    `word` says how plainly the label names a statistic.
    """

    shape: Shape
    stem: str
    form: str
    word: Word | None


def names_specimens(heading: str) -> bool:
    return bool(_SPECIMEN_HEADING.search(heading.casefold()))


def read_label(text: str) -> Label:
    return _read(text.translate(_NO_DIGITS))


@lru_cache(maxsize=4096)
def _read(text: str) -> Label:
    text = re.sub("9[9.,]* ?%", "%", text)  # the 5 of a 5 % fractile numbers nothing
    stem, digit, rest = text.partition("9")
    form = re.sub(r"[^\W\d]+", lambda letters: "aa"[: len(letters[0])], re.sub("9+", "9", digit + rest))
    shape: Shape = (
        "numbered" if "9" in text else "words" if len(text) > _SHORT else "short" if text else "empty"
    )
    shape = "field" if text.endswith(":") else shape
    word = next((word for word, found in _WORDS.items() if found(text.casefold())), None)
    return Label(shape, stem.strip(" -_./#"), form, word)


class Naming:
    """How a table names its specimens, learnt from the labels of the rows that hold numbers."""

    def __init__(self, texts: Sequence[str], labels: Sequence[Label], is_headed: bool) -> None:
        counts = Counter(labels)
        # MW1, MW2, MW3 are specimens of Mauerwerk: what most labels share is a name.
        plain = {label: n for label, n in counts.items() if not label.word or _is_name(label, n, len(labels))}
        self._stems: Counter[str] = Counter()
        self._forms: Counter[str] = Counter()
        shapes: Counter[Shape] = Counter()
        for label, n in plain.items():
            shapes[label.shape] += n
            self._stems[label.stem] += n * (label.shape == "numbered")
            self._forms[label.form] += n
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

    def is_lone(self, label: Label) -> bool:
        """As "f5" is among B1, B2 and B3."""
        return label.shape == self.shape == "numbered" and self._stems[label.stem] < 2 and not self._is_varied

    def has_rare_form(self, label: Label) -> bool:
        """As "BK1" has among BK1.1, BK1.2 and BK1.3."""
        return self._forms[label.form] < max(self._forms.values(), default=0)

    def word(self, label: Label) -> str | None:
        """The label's word, unless it is part of a specimen's name or description."""
        is_name = self.is_of_a_series(label) and self._forms[label.form] > 0
        if label.word == "vague" and (self.describes or is_name):
            return None
        return label.word

    def is_odd(self, label: Label) -> bool:
        """Whether the label does not look like a specimen's."""
        if label.shape == self.shape == "numbered":
            return bool(self.word(label)) or (len(label.stem) >= _SHORT and self.is_lone(label))
        if label.shape == self.shape:
            return False
        if label.shape == "field" or (label.shape == "empty" and self.shape):
            return True
        return self.is_systematic and (self.shape == "numbered" or label.shape == "words" or bool(label.word))


def _is_name(label: Label, count: int, total: int) -> bool:
    return label.word == "vague" and label.shape == "numbered" and 3 * count > total
