"""Reading a user's files whatever saved them, and writing without ever leaving half a file."""

from __future__ import annotations

import codecs
import os
import secrets
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from arch_lib.errors import InputError

MAX_CASE_BYTES = 200_000
MAX_TABLE_BYTES = 50_000_000
MAX_FAULTS = 40

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
# The five bytes that Windows-1252 lacks become NUL, which marks a file as binary.
_STRAY_BYTES = {code: code for code in range(128)} | {
    0xDC00 + byte: ord(bytes([byte]).decode("cp1252", "ignore") or "\0") for byte in range(128, 256)
}


def read_bytes(path: Path, limit: int) -> bytes:
    """The content of a file of at most `limit` bytes."""
    try:
        if path.is_dir():
            raise InputError(f"{path}: is a folder, not a file")
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: no such file") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    if len(content) > limit:
        size = f"{limit // 10**6} MB" if limit >= 10**6 else f"{limit // 1000} kB"
        raise InputError(f"{path}: is larger than the limit of {size}")
    return content


def _wide_encoding(content: bytes) -> str | None:
    for marks, encoding in _MARKS:
        if content.startswith(marks):
            return encoding
    head = content[:200]
    if head.count(0) > len(head) // 4:  # UTF-16 without a mark: every other byte of Latin text is zero
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return None


def _decode_narrow(content: bytes) -> str:
    """UTF-8, with Windows-1252 for the bytes that are not: a file edited on two systems holds both."""
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        return content.decode("utf-8", "surrogateescape").translate(_STRAY_BYTES)


def decode(content: bytes, name: str) -> str:
    """UTF-8, UTF-16 or Windows-1252 as text, without a byte-order mark and with plain line ends."""
    encoding = _wide_encoding(content)
    with suppress(UnicodeDecodeError):
        text = content.decode(encoding) if encoding else _decode_narrow(content)
        if "\0" not in text:
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
            return text.lstrip("\ufeff").removesuffix("\x1a")
    raise InputError(f"{name}: is not a text file in UTF-8, UTF-16 or Windows-1252")


def plain_text(text: str) -> str:
    """One line without control characters, which could steer a terminal or spoil a spreadsheet."""
    composed = unicodedata.normalize("NFC", text)
    return " ".join("".join(c if c.isprintable() else " " for c in composed).split())


def fault_list(name: str, faults: list[str]) -> str:
    """One message for all the faults of a file."""
    if len(faults) == 1:
        return f"{name}: {faults[0]}"
    more = [f"and {len(faults) - MAX_FAULTS} more"] if len(faults) > MAX_FAULTS else []
    return "\n  ".join([f"{name}: {len(faults)} faults", *faults[:MAX_FAULTS], *more])


def check_output(path: Path, inputs: Iterable[Path] = ()) -> None:
    """Refuse a path that cannot be written, or that is one of the `inputs` under any name."""
    try:
        if not path.parent.is_dir():
            raise InputError(f"{path}: the folder {path.parent} does not exist")
        if path.exists() and not path.is_file():
            raise InputError(f"{path}: is not an ordinary file, and is not overwritten")
        if path.exists() and any(os.path.exists(source) and path.samefile(source) for source in inputs):
            raise InputError(f"{path}: is an input file, and is not overwritten")
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None


def write_atomically(path: Path, content: bytes | str, inputs: Iterable[Path] = ()) -> None:
    """Leave either the whole new file at `path` or whatever was there, and never write over `inputs`."""
    check_output(path, inputs)
    draft = path.with_name(f".{secrets.token_hex(8)}.part")
    try:
        file = draft.open("xb")
        try:
            with file:
                file.write(content.encode("utf-8") if isinstance(content, str) else content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None
