"""The kinds of case and the papers, by name. A chapter is imported only when it is needed."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Collection
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any, NamedTuple

from arch_lib.calc.resources import DATA
from arch_lib.errors import InputError

if TYPE_CHECKING:
    from arch_lib.calc.formula import Formula
    from arch_lib.inputs.case import Case
    from arch_lib.report.ledger import Ledger
    from arch_lib.report.sheet import Sheet

__all__ = ["KINDS", "PAPERS", "check", "ledger", "load_case"]

Progress = Callable[[int, int], None]


class _Kind(NamedTuple):
    package: str
    case: str
    check: str = "check"


_KINDS = {
    "concrete-arch": _Kind("concrete_arch", "ConcreteArchCase"),
    "network-arch": _Kind("network_arch", "NetworkArchCase"),
    "proportions": _Kind("proportions", "ProportionsCase"),
    "stone-strength": _Kind("proportions", "StoneStrengthCase", "check_strength"),
    "masonry-arch": _Kind("masonry_arch", "MasonryArchCase"),
    "shear": _Kind("shear", "ShearCase"),
}
KINDS = tuple(_KINDS)
PAPERS = ("concrete-arch", "network-arch", "proportions", "masonry-arch", "shear")


def _chosen(typed: object, names: Collection[str], subject: str) -> str:
    from arch_lib.inputs.keys import read_choice

    try:
        return read_choice(typed, {name: name for name in names})
    except InputError as error:
        raise InputError(f"{subject}: {error}") from None


def case_from_document(document: dict[str, Any], path: Path) -> Case:
    """The case of whichever kind the file at `path` says it is."""
    from arch_lib.inputs.document import top_level

    typed = top_level(document, "kind")
    if typed is None:
        raise InputError(f"{path}: kind: is missing; before the first table, give one of {', '.join(KINDS)}")
    kind = _KINDS[_chosen(typed, KINDS, f"{path}: kind")]
    return getattr(import_module(f"arch_lib.{kind.package}.case"), kind.case).from_document(document, path)


def load_case(path: str | Path) -> Case:
    """Read a case file of any kind."""
    from arch_lib.inputs.document import read_document

    return case_from_document(read_document(Path(path)), Path(path))


def check(case: Case, progress: Progress | None = None) -> Sheet:
    """Check a case of any kind. A long solve reports to `progress(done, total)`."""
    kind = _KINDS[case.kind]
    function = getattr(import_module(f"arch_lib.{kind.package}.check"), kind.check)
    if "progress" in inspect.signature(function).parameters:
        return function(case, progress=progress)
    return function(case)


def template(kind: str) -> str:
    """A complete, commented case file."""
    return (DATA / "templates" / f"{_chosen(kind, KINDS, 'kind')}.toml").read_text(encoding="utf-8")


def ledger(paper: str) -> Ledger:
    """A paper's printed numbers, recomputed."""
    return chapter_module(paper, "ledger").ledger()


def chapter_module(paper: str, name: str) -> ModuleType:
    """One of the modules that every chapter has, such as "formulas" or "explorers"."""
    return import_module(f"arch_lib.{_KINDS[_chosen(paper, PAPERS, 'paper')].package}.{name}")


def formulas_of(paper: str) -> dict[str, Formula]:
    """A chapter's formulas, by the name under which its `formulas` module holds them."""
    from arch_lib.calc.formula import Formula

    found: dict[str, Any] = {}
    for name, value in vars(chapter_module(paper, "formulas")).items():
        found |= {f"{name}[{k!r}]": v for k, v in value.items()} if isinstance(value, dict) else {name: value}
    return {name: value for name, value in found.items() if isinstance(value, Formula)}
