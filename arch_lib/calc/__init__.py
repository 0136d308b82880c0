"""Symbols, quantities, formulas, proofs and display: what a notebook calculates with."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from arch_lib.calc.display import DataTable, tell
    from arch_lib.calc.formula import Formula, Source
    from arch_lib.calc.symbols import Symbol, symbol_table
    from arch_lib.calc.text import Text
    from arch_lib.calc.units import Quantity

__all__ = ["DataTable", "Formula", "Quantity", "Source", "Symbol", "Text", "symbol_table", "tell"]
_HOMES = ("text", "units", "display", "symbols", "formula")


def __getattr__(name: str) -> Any:
    # On demand, so that `arch-workbook --help` does not wait for SymPy.
    for home in _HOMES if name in __all__ else ():
        module = import_module(f"{__name__}.{home}")
        if hasattr(module, name):
            return getattr(module, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
