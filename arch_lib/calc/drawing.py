"""A figure with alt text, in the workbook's one style. Uses no pyplot, so no global state."""

from __future__ import annotations

import base64
import io
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import ScalarFormatter

from arch_lib.calc.text import Language, say


class Colour:
    """One colour for one meaning, from the colour-blind-safe palette of Okabe and Ito."""

    INK = "#222222"  # outlines, dimensions, dead load
    BODY = "#d9d4c7"  # stone, concrete, steel
    FAINT = "#999999"  # fill, slack members, guides
    COMPRESSION = "#0072b2"  # also the thrust line and our computed values
    TENSION = "#d55e00"  # also hinges, open joints and failure
    TRAFFIC = "#e69f00"
    RESISTANCE = "#009e73"  # design curves, limits, the safe side
    PAPER = "#cc79a7"  # what a paper prints
    OTHER = "#56b4e9"  # a second method, for comparison
    SERIES = (COMPRESSION, TENSION, RESISTANCE, TRAFFIC, PAPER, OTHER, INK)


class _DecimalComma(ScalarFormatter):
    def __call__(self, x: float, pos: int | None = None) -> str:
        return super().__call__(x, pos).replace(".", ",")


class Drawing:
    """`drawing = Drawing("What the picture shows")`, then draw on `drawing.ax` or `drawing.axes`.

    `fast` takes fixed margins, which halves the time to draw: for explorers.
    Further keywords go to `Figure.subplots`.
    """

    def __init__(
        self,
        alt: str,
        *,
        size: tuple[float, float] = (7.5, 3.4),
        lang: Language = "en",
        fast: bool = False,
        **subplots: Any,
    ) -> None:
        self.alt, self.lang, self.fast = say(alt, lang), lang, fast
        self.figure = Figure(figsize=size, layout=None if fast else "constrained")
        self.axes: list[Axes] = list(self.figure.subplots(squeeze=False, **subplots).flat)
        self.ax = self.axes[0]
        if fast:
            width, height = size
            margins = {"left": 0.75 / width, "right": 1 - 0.15 / width, "bottom": 0.55 / height}
            self.figure.subplots_adjust(**margins, top=1 - 0.3 / height, wspace=0.32, hspace=0.45)
        for ax in self.axes:
            ax.set_prop_cycle(color=Colour.SERIES)
            ax.spines["top"].set_visible(False)
            ax.spines["right"].set_visible(False)
            ax.tick_params(labelsize=9)
            if lang == "de":
                ax.xaxis.set_major_formatter(_DecimalComma())
                ax.yaxis.set_major_formatter(_DecimalComma())

    def say(self, value: object) -> str:
        """A text or number in the drawing's language."""
        return say(value, self.lang)

    def dimension(
        self, start: tuple[float, float], end: tuple[float, float], label: object, ax: Axes | None = None
    ) -> None:
        """A dimension line with its label at the middle."""
        ax = ax or self.ax
        arrow = {"arrowstyle": "<->", "color": Colour.INK, "linewidth": 0.7, "shrinkA": 0, "shrinkB": 0}
        ax.annotate("", end, start, arrowprops=arrow)
        ax.update_datalim([start, end])
        ax.autoscale_view()
        middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
        backing = {"facecolor": "white", "edgecolor": "none", "pad": 1}
        ax.text(*middle, self.say(label), ha="center", va="center", fontsize=9, bbox=backing)

    def png(self, dpi: int = 100) -> bytes:
        return self._saved(
            "png", dpi=dpi, metadata={"Software": None}, pil_kwargs={"compress_level": 1 if self.fast else 6}
        )

    def svg(self) -> bytes:
        edge = None if self.figure.get_layout_engine() else "tight"  # or a reader's labels are cut off
        return self._saved(
            "svg", bbox_inches=edge, metadata=dict.fromkeys(("Creator", "Date", "Format", "Type"))
        )

    def _saved(self, form: str, **options: Any) -> bytes:
        buffer = io.BytesIO()
        self.figure.savefig(buffer, format=form, **options)
        return buffer.getvalue()

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        picture = base64.b64encode(self.png()).decode()
        return {"image/png": picture, "text/plain": self.alt}, {"image/png": {"alt": self.alt}}
