"""The text of a case file as nested dictionaries, before any key is looked at."""

from __future__ import annotations

import re
import tomllib
from pathlib import Path
from typing import Any

from arch_lib.calc.parsing import quoted
from arch_lib.errors import InputError
from arch_lib.inputs.files import MAX_CASE_BYTES, decode, read_bytes
from arch_lib.inputs.keys import folded

FORMAT = 1
SLASHES = "write a path with / in place of \\"

# tomllib needs quadratic time for a key of very many parts.
_ENDLESS_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+){32}""")
_HINTS = (
    (r"=\s*\[?\s*[„“”‚‘’«»]", 'use straight quotes, as in "17 m"'),
    (r"=\s*[-+]?\d+,\d+\s*(#|$)", 'write a decimal point, or put the number in quotes, as in "1,35"'),
    (r"^[^#]*\\", SLASHES),
    (r"(?i)=\s*(true|false)\s*(#|$)", "write true and false in small letters"),
    (r"""=\s*\[?\s*[^\s"'\[{][^"'#]*[^\d\s\]"'#][^"'#]*(#|$)""", 'put the value in quotes, as in "17 m"'),
)


def _syntax_fault(error: Exception, text: str) -> str:
    place = re.search(r" \(at line (\d+), column \d+\)", str(error))
    if not place:
        hint = f"; {SLASHES}" if text.rstrip().endswith('\\"') else ""
        return f"is not valid TOML: {str(error)[:200]}{hint}"
    line = text.split("\n")[int(place[1]) - 1].strip()[:200]
    cause = str(error)[: place.start()][:200]
    if re.search("overwrite|twice", cause):
        return f"line {place[1]}: {quoted(line)} gives a key or table for the second time"
    hint = next((f"; {hint}" for pattern, hint in _HINTS if re.search(pattern, line)), "")
    return f"line {place[1]}: {quoted(line)} is not valid TOML ({cause}){hint}"


def top_level(document: dict[str, Any], key: str) -> Any:
    """The value of a top-level key, typed in any letter case, or None."""
    return next((value for name, value in document.items() if folded(name) == key), None)


def parse_document(text: str, name: str) -> dict[str, Any]:
    """The tables of a case in a format that this version knows."""
    if len(text) > MAX_CASE_BYTES:
        raise InputError(f"{name}: is larger than the limit of {MAX_CASE_BYTES // 1000} kB")
    # Text pasted from a word processor or a web page brings spaces that TOML does not know.
    text = re.sub("[\u00a0\u2009\u202f]", " ", text)
    try:
        if _ENDLESS_KEY.search(text):
            raise RecursionError
        document = tomllib.loads(text)
    except RecursionError:
        raise InputError(f"{name}: is nested too deeply") from None
    except ValueError as error:
        raise InputError(f"{name}: {_syntax_fault(error, text)}") from None
    if not document:
        raise InputError(f"{name}: is empty; `arch-workbook new KIND` prints a case file to start from")
    version = top_level(document, "format")
    # A newer format may have other keys, so a list of their faults would only mislead.
    if isinstance(version, int) and FORMAT < version < 10**9:
        raise InputError(
            f"{name}: format: {version} is newer than format {FORMAT}, which this version reads; "
            "update arch-workbook"
        )
    return document


def read_document(path: Path) -> dict[str, Any]:
    return parse_document(decode(read_bytes(path, MAX_CASE_BYTES), str(path)), str(path))
