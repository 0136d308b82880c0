"""The reader's own copy of the notebooks, cases and manual, kept up to date without losing an edit."""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from arch_lib.calc.resources import DATA
from arch_lib.cli.clone import edits_in, set_back
from arch_lib.errors import InputError
from arch_lib.inputs.files import write_atomically

PARTS = ("notebooks", "data/cases", "docs")
_CODE = (".py", ".pyc", ".js", ".css")  # what builds the book
RECORD = ".arch-workbook.json"
_RECORDED = ("delivered", "offered", "adopted")
REPLACED = ".replaced"
# The first release made copies without a record. These are the fingerprints of its files.
_UNRECORDED = DATA / "tables" / "first-copies.json"


def fingerprint(name: str, content: bytes) -> str:
    """Of what a person writes. Running a notebook, or saving with other line ends, is no edit."""
    if name.endswith(".ipynb"):
        with suppress(ValueError, LookupError, TypeError, AttributeError):
            written = [
                [cell["cell_type"], "".join(cell["source"]), cell.get("attachments") or None]
                + [cell["metadata"].get(key) or None for key in ("tags", "slideshow")]
                for cell in json.loads(content)["cells"]
            ]
            content = json.dumps(written, sort_keys=True).encode()
    return _digest(content.replace(b"\r\n", b"\n"))


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def files_of(source: Path) -> dict[str, bytes]:
    """What a working copy holds, by its path within the copy."""
    paths = [path.relative_to(source) for part in PARTS for path in sorted((source / part).rglob("*"))]
    return {
        path.as_posix(): (source / path).read_bytes()
        for path in paths
        if (source / path).is_file()
        and path.suffix not in _CODE
        and not any(name.startswith(".") for name in path.parts)
    }


@dataclass
class WorkingCopy:
    """`news` collects what a reader should be told: a heading, and the files under it."""

    folder: Path
    news: dict[str, list[str]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._delivered: dict[str, str] = json.loads(
            _UNRECORDED.read_bytes()
        )  # fingerprints as we wrote them
        self._offered: dict[str, str] = {}  # our last version of each file, outputs included
        self._adopted: dict[str, str] = {}  # the fingerprints of what came from the clone
        with suppress(
            OSError, ValueError, LookupError, TypeError
        ):  # a lost record makes files count as edited
            record = json.loads((self.folder / RECORD).read_bytes())
            self._delivered, self._offered, self._adopted = (dict(record[key]) for key in _RECORDED)

    def _holds(self, name: str, mark: str | None) -> bool:
        path = self.folder / name
        return path.is_file() and fingerprint(name, path.read_bytes()) == mark

    def _is_free(self, name: str) -> bool:
        """Whether nothing of the reader's stands there."""
        return not os.path.lexists(self.folder / name) or self._holds(name, self._delivered.get(name))

    def _write(self, name: str, content: bytes) -> None:
        path = self.folder / name
        if path.is_file():
            (self.folder / REPLACED / name).parent.mkdir(parents=True, exist_ok=True)
            write_atomically(self.folder / REPLACED / name, path.read_bytes())
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, content)

    def _names_beside(self, name: str, remark: str) -> Iterator[str]:
        path = Path(name)
        for number in count(1):
            yield path.with_stem(f"{path.stem} ({remark}{f' {number}' * (number > 1)})").as_posix()

    def _tell(self, heading: str, name: str) -> None:
        self.news.setdefault(heading, []).append(name)

    def deliver(self, name: str, content: bytes) -> None:
        """Our version of a file: in its place if that is untouched, and otherwise beside it."""
        mark, is_there = fingerprint(name, content), os.path.lexists(self.folder / name)
        if is_there and self._offered.get(name) == _digest(content):
            return
        place = name
        if self._is_free(name) or self._holds(name, mark):
            if is_there and (self.folder / name).read_bytes() != content:
                self._tell("Renewed, since you had not changed them:", name)
            self._write(name, content)
        elif self._delivered.get(name) != mark:
            place = next(filter(self._is_free, self._names_beside(name, "new")))
            self._write(place, content)
            self._tell(
                "You had changed these files, so they stay. The new version stands beside them:", place
            )
        self._delivered |= {name: mark, place: mark}
        self._offered[name] = _digest(content)

    def adopt(self, name: str, content: bytes, based_on: bytes | None) -> None:
        """A file that the reader changed or made in the clone, starting from `based_on`."""
        mark = fingerprint(name, content)
        places = (place for names in ([name], self._names_beside(name, "from the clone")) for place in names)
        place = next(p for p in places if self._is_free(p) or self._holds(p, mark))
        if not self._holds(place, mark):
            self._write(place, content)
            self._tell("Your changes in the clone were brought over to:", place)
            if place == name:
                self._offered.pop(name, None)
                self._delivered[name] = fingerprint(name, based_on) if based_on else ""
        self._adopted[mark] = name

    def has_adopted(self, name: str, content: bytes) -> bool:
        return self._adopted.get(fingerprint(name, content)) == name

    def save(self) -> None:
        record = dict(zip(_RECORDED, (self._delivered, self._offered, self._adopted), strict=True))
        write_atomically(self.folder / RECORD, json.dumps(record, indent=0))


def renew(folder: Path, source: Path, restore: bool = False) -> dict[str, list[str]]:
    """Make or update the copy in `folder`, and return the news.

    With `restore`, a tracked notebook whose edits now stand in the copy is set back, so that git can pull.
    """
    try:
        copy, ours, edits = WorkingCopy(folder), files_of(source), edits_in(source, PARTS[:2])
        for edit in edits:
            ours.pop(edit.name, None)
            ours |= {} if edit.committed is None else {edit.name: edit.committed}
        spare = [e.name for e in edits if restore and e.committed and e.name.endswith(".ipynb")]
        for edit in edits:
            unchanged = edit.committed and fingerprint(edit.name, edit.committed)
            for version in edit.versions:
                is_due = edit.name in spare or not copy.has_adopted(edit.name, version)
                if is_due and fingerprint(edit.name, version) != unchanged:
                    copy.adopt(edit.name, version, edit.based_on)
        for name, content in ours.items():
            copy.deliver(name, content)
        copy.save()
    except OSError as error:
        raise InputError(f"{folder}: the workbook cannot be copied there: {error.strerror}") from None
    if spare and set_back(source, spare):
        copy.news["Set back in the clone, so that `git pull` and the tests work:"] = spare
    return copy.news
