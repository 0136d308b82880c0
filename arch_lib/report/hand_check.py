"""A reader's own calculation, as the same sheet that a case file gives."""

from __future__ import annotations

import hashlib
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from arch_lib.calc.display import DataTable, Math, Shown
from arch_lib.calc.drawing import Drawing
from arch_lib.calc.step import Step
from arch_lib.calc.text import Language, Text, as_typed
from arch_lib.calc.units import Measured, as_quantity, with_unit
from arch_lib.calc.vocabulary import are_alike
from arch_lib.errors import InputError
from arch_lib.inputs.case import Case
from arch_lib.inputs.files import write_atomically
from arch_lib.report import render
from arch_lib.report.sheet import Check, Picture, Sheet


class HandCheck(Sheet):
    """Collects formula steps, text, tables, figures and checks, in the order in which they are added."""

    disclaimer = Text(
        "The author of this sheet has chosen its formulas, inputs and checks.",
        "Formeln, Eingabewerte und Nachweise dieses Blatts hat gewählt, wer es aufgestellt hat.",
    )

    def __init__(self, title: str, *, project: str = "", author: str = "", checker: str = "") -> None:
        names = {"title": title, "project": project, "author": author, "checker": checker}
        case = Case.from_document({"format": 1, "kind": "hand-check", **names})
        super().__init__(case, Text("Hand check", "Handrechnung"), None)
        self.section(Text(""))

    def add(self, *items: Any) -> None:
        """Sentences, tables, and the results of formulas with those that they were computed from."""
        for item in items:
            if isinstance(item, Step):
                if not self._holds(item):
                    self.add(*(given for given in item.inputs.values() if isinstance(given, Step)))
                    self.step(item)
            elif isinstance(item, str | Shown):
                super().add(as_typed(item.text if isinstance(item, Shown) else item))
            elif isinstance(item, DataTable):
                super().add(item)
            else:
                raise InputError(
                    f"add takes a sentence, a DataTable or the result of a formula, not {item!r:.40}; "
                    "put a number into a sentence with tell, and a picture on the sheet with figure"
                )

    def figure(self, figure: Figure | Drawing, caption: str) -> None:
        """A matplotlib figure, or one of the workbook's."""
        drawing = Drawing(caption)
        drawing.figure = getattr(figure, "figure", figure)  # type: ignore[arg-type]
        if not isinstance(drawing.figure, Figure):
            raise InputError(f"figure takes a matplotlib figure, as from plt.subplots(), not {figure!r:.40}")
        super().add(Picture(as_typed(caption), lambda _: drawing))

    def check(self, name: str, demand: float | str, capacity: float | str = 1.0) -> Check:
        """Check demand ≤ capacity. With one number, that number is the utilisation."""
        acting, resisting = (
            with_unit(side) if isinstance(side, Measured) else as_quantity(side)
            for side in (demand, capacity)
        )
        if not are_alike(acting.dimension, resisting.dimension):
            raise InputError(f"{name}: {acting} cannot be compared with {resisting}; give each its unit")
        if acting < 0:  # it would hold, however large
            raise InputError(f"{name}: the demand is negative; give its size, with abs()")
        self.add(*(side for side in (demand, capacity) if isinstance(side, Step)))
        return super().check(as_typed(name), acting, resisting)

    def save(self, path: str | Path, lang: Language = "en") -> Shown:
        """Write the sheet. The name's ending, .pdf or .html, says in which form."""
        write_atomically(Path(path), render(self, Path(path).suffix.lower()[1:], lang))
        return Shown.of(Text("Saved as {path}. {verdict}").fill(path=path, verdict=self.verdict))

    @property
    def _steps(self) -> list[Step]:
        return [item for section in self.sections for item in section.items if isinstance(item, Step)]

    def _holds(self, step: Step) -> bool:
        return any(step.inputs is known.inputs for known in self._steps)  # in whichever unit

    def input_table(self) -> DataTable:
        rows = (
            (symbol.meaning, Math(symbol.letter), as_typed(value, digits=10))
            for step in self._steps
            for symbol, value in step.inputs.items()
            if not isinstance(value, Step)
        )
        header = (Text("Input", "Größe"), Text("Symbol", "Zeichen"), Text("Value", "Wert"))
        return DataTable(header, dict.fromkeys(rows))

    @property
    def digest(self) -> str:
        content = [self.case.digest, self.input_table(), self.checks, *(s.formula for s in self._steps)]
        return hashlib.sha256(repr(content).encode()).hexdigest()[:16]
