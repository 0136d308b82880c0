"""Words and numbers for the reader, in English and German."""

from __future__ import annotations

import math
from pathlib import PurePath
from typing import Literal

Language = Literal["en", "de"]
DIGITS = 4


class Text(str):
    """An English string that also knows its German wording, if one is given."""

    de: str
    quoted: frozenset[str] = frozenset()  # a user's words in it, whose underscores are no subscripts

    def __new__(cls, en: str, de: str | None = None) -> Text:
        text = super().__new__(cls, en)
        text.de = en if de is None else de
        return text

    def __getnewargs__(self) -> tuple[str, str]:  # type: ignore[override]
        return str(self), self.de

    def fill(self, **values: object) -> Text:
        """Fill the `{name}` fields of both wordings. Numbers are rounded, and get each language's mark."""

        def filled(lang: Language) -> str:
            return say(self, lang).format(**{name: say(value, lang) for name, value in values.items()})

        text = Text(filled("en"), filled("de"))
        text.quoted = self.quoted | _quoted(tuple(values.values()))
        return text


def as_text(words: str) -> Text:
    """An author's words, in which "γ_Q" has an index."""
    return words if isinstance(words, Text) else Text(words)


def _quoted(value: object) -> frozenset[str]:
    if isinstance(value, Text):
        return value.quoted
    if isinstance(value, list | tuple):
        return frozenset().union(*map(_quoted, value))
    return frozenset([str(value)] if isinstance(value, str | PurePath) and "_" in str(value) else [])


def as_typed(value: object, digits: int = DIGITS) -> Text:
    """Any value as a `Text`. A plain `str` or a path is a user's, and is shown letter for letter."""
    text = Text(say(value, "en", digits), say(value, "de", digits))
    text.quoted = _quoted(value)
    return text


def round_to_digits(value: float, digits: int = DIGITS) -> str:
    """`value` to significant digits, so that a small value never prints as 0. Whole digits are kept."""
    if value == 0:
        return "0"
    if not math.isfinite(value):
        return str(float(value))
    mantissa, _, power = f"{value:.{digits - 1}e}".partition("e")
    if not -3 <= int(power) < 7:
        return f"{mantissa.rstrip('0').rstrip('.')}e{int(power)}"
    fixed = f"{value:.{max(digits - 1 - int(power), 0)}f}"
    return fixed.rstrip("0").rstrip(".") if "." in fixed else fixed


def say(value: object, lang: Language = "en", digits: int = DIGITS) -> str:
    """A text, number, quantity or list of them, as the reader of `lang` sees it."""
    if isinstance(value, Text):
        return value.de if lang == "de" else str(value)
    if isinstance(value, bool):
        return say(Text("yes", "ja") if value else Text("no", "nein"), lang)
    if isinstance(value, float):
        shown = value.rounded(digits) if hasattr(value, "rounded") else round_to_digits(value, digits)
        return shown.replace(".", ",") if lang == "de" else shown
    if isinstance(value, list | tuple):
        return "; ".join(say(item, lang, digits) for item in value)
    return "–" if value is None else str(value)
