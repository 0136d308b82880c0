"""What a reader has changed in a git clone of the workbook."""

from __future__ import annotations

import os
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Edit:
    """`versions` are the reader's: the file, and what git holds of it in its index."""

    name: str
    versions: list[bytes]
    committed: bytes | None  # None for a file of the reader's own
    based_on: bytes | None


def _git(clone: Path, *words: str) -> bytes | None:
    try:
        done = subprocess.run(["git", "--literal-pathspecs", *words], cwd=clone, capture_output=True)
    except OSError:  # no git on this computer
        return None
    return None if done.returncode else done.stdout


def _edit(clone: Path, name: str) -> Edit:
    # After `git pull --autostash` has met a conflict, stage 1 is the old file and stage 3 the reader's.
    committed, staged, old, stashed = (
        _git(clone, "show", f"{place}:{name}") for place in ("HEAD", ":0", ":1", ":3")
    )
    saved = (clone / name).read_bytes() if (clone / name).is_file() else None
    is_half_merged = stashed and b"\n<<<<<<< " in (saved or b"")
    versions = [stashed] if is_half_merged else [saved, stashed, staged]
    return Edit(name, [version for version in versions if version], committed, old or committed)


def edits_in(clone: Path, folders: Sequence[str]) -> list[Edit]:
    """The changed and the new files in these folders. Empty unless `clone` is the top of a clone."""
    if not (clone / ".git").exists():
        return []
    listed = _git(clone, "status", "--porcelain", "-z", "--no-renames", "--untracked-files=all", *folders)
    return [_edit(clone, os.fsdecode(line[3:])) for line in (listed or b"").split(b"\0") if line]


def set_back(clone: Path, names: Sequence[str]) -> bool:
    """Make these files as they were committed, unless a merge or rebase is under way."""
    if any(_git(clone, "rev-parse", "--verify", head) for head in ("MERGE_HEAD", "REBASE_HEAD")):
        return False
    return _git(clone, "checkout", "HEAD", "--", *names) is not None
