"""Numbers as people type them. Input is matched against patterns, and never evaluated."""

from __future__ import annotations

import re

from arch_lib.errors import InputError

MAX_LENGTH = 60

TYPOGRAPHY = str.maketrans(
    dict.fromkeys("−–‒‐‑－", "-")
    | dict.fromkeys("·⋅×∙", "*")
    | dict.fromkeys("’′", "'")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff\u00ad", "")
    | {"″": '"', "º": "°", "˚": "°"}
)
_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[.,]?\d+(?:[.,]\d+|[ ']\d{3}(?!\d))*\.?)"
    r"(?:[eE](?P<power>[-+]?\d+)| ?[*x] ?10\^(?P<power_of_ten>[-+]?\d+))?",
    re.ASCII,
)
_GROUPED = re.compile(r"([1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")


def quoted(value: object) -> str:
    """A user's value for a message: short, and with control characters made visible."""
    text = str(value)
    shown = "".join(c if c.isprintable() or c == "\u00a0" else ascii(c)[1:-1] for c in text[:MAX_LENGTH])
    return f'"{shown}{"..." if len(text) > MAX_LENGTH else ""}"'


def tidied(text: str) -> str:
    if len(text.strip()) > MAX_LENGTH:
        raise InputError(f"{quoted(text)} is longer than the limit of {MAX_LENGTH} characters")
    text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda raised: "^" + raised[0].translate(_RAISED), text)
    return " ".join(text.translate(TYPOGRAPHY).replace("**", "^").split())


def split_number(text: str) -> tuple[tuple[float, ...], str]:
    """The readings of the leading number, and what follows it. "17,5" has one; "15.200" has 15.2, 15200."""
    tidy = tidied(text)
    match = _NUMBER.match(tidy)
    if not match:
        infinite = re.match(r"[-+]?(nan|inf|∞)", tidy, re.IGNORECASE)
        raise InputError(f"{quoted(text)} is not a {'finite ' if infinite else ''}number")
    digits, power = match["digits"], match["power"] or match["power_of_ten"]
    spellings = []
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        spellings.append(digits.replace(",", "."))
    if (grouped := _GROUPED.fullmatch(digits)) and not (spellings and power):
        spellings.append(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
    rest = tidy[match.end() :].strip()
    if not spellings or re.match(r"[-+.,]|\d(?!/)", rest):
        raise InputError(f"{quoted(text)} is not a number that can be read; write it like 1234.5 or 1234,5")
    if power and abs(int(power)) > 30:
        raise InputError(f"the exponent of {quoted(text)} is past the limit of 30")
    return tuple(float(f"{match['sign']}{spelling}e{power or 0}") + 0.0 for spelling in spellings), rest
