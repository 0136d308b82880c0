"""The check sheet and the ledger, and a sheet as a PDF or one self-contained HTML file."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from arch_lib.errors import InputError

if TYPE_CHECKING:
    from arch_lib.calc.text import Language
    from arch_lib.report.sheet import Sheet

__all__ = ["render"]


def __getattr__(name: str) -> Any:
    if name != "HandCheck":  # on demand, since it loads matplotlib
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return import_module(f"{__name__}.hand_check").HandCheck


def render(sheet: Sheet, form: str, lang: Language = "en") -> bytes:
    """The content of the report file. `form` is "pdf" or "html"; `lang` is "en" or "de"."""
    from arch_lib.report import html, outline, pdf

    writers = {"pdf": pdf.write, "html": html.write}
    if form not in writers or lang not in ("en", "de"):
        raise InputError(f"a report is pdf or html, in en or de, not {form!r} in {lang!r}")
    return writers[form](outline.outline(sheet, lang))
