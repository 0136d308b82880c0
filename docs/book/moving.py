"""Explorers and self-checks as HTML that works without a kernel. book.js brings it to life."""

from __future__ import annotations

import html
import io
import json
import math
from itertools import product
from pathlib import Path
from typing import Any

from PIL import Image

from arch_lib.calc.units import pretty_unit, scale
from arch_lib.teaching.exercise import Exercise
from arch_lib.teaching.explorer import Choice, Explorer, Slider, as_html

MOST_FRAMES = 150
_UNITS = "mm cm m km mm^2 cm^2 m^2 N kN MN N/m kN/m MN/m N*m kN*m MN*m Pa kPa MPa N/mm^2 kN/m^2 MN/m^2 kg t"
_ONLY_IN_THE_NOTEBOOK = (
    '<p class="no-self-check">The self-check of this exercise needs the notebook. '
    "Here, compare your answer with the solution.</p>"
)


def _data(kind: str, content: object) -> str:
    return f'<div class="{kind}" data-content="{html.escape(json.dumps(content))}">'


def _settings(control: Slider | Choice) -> list[Any]:
    if isinstance(control, Choice):
        return list(control.options)
    return sorted({control.start, *(control.book or (control.low, control.high))})


def _save_small(png: bytes, path: Path) -> None:
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    picture.quantize(64, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(
        path, lossless=True, method=2
    )


def explorer_html(explorer: Explorer, folder: Path, address: str) -> str:
    """Draws a frame for each setting into `folder`, which the page finds at `address`."""
    grid = {name: _settings(control) for name, control in explorer.controls.items()}
    if math.prod(map(len, grid.values())) > MOST_FRAMES:
        raise ValueError(f"{folder.name}: give the sliders fewer `book` settings")
    folder.mkdir(parents=True)
    start, frames, first = tuple(widget.value for widget in explorer.widgets.values()), [], 0
    for number, setting in enumerate(product(*grid.values())):
        png, alt, finding = explorer.frame(dict(zip(grid, setting, strict=True)))
        if png:
            _save_small(png, folder / f"{number}.webp")
        frames.append(
            {"src": png and f"{address}/{number}.webp" or "", "alt": alt, "finding": as_html(finding)}
        )
        first = number if setting == start else first
    controls = []
    for (name, control), value in zip(explorer.controls.items(), start, strict=True):
        is_slider = isinstance(control, Slider)
        shown = (
            [f"{v:g} {pretty_unit(control.unit)}".strip() for v in grid[name]] if is_slider else grid[name]
        )
        controls.append(
            {
                "label": as_html(control.label),
                "slider": is_slider,
                "values": shown,
                "at": grid[name].index(value),
            }
        )
    frame = frames[first]
    return (
        f"{_data('explorer', {'controls': controls, 'frames': frames})}"
        f'<div class="picture"><img src="{frame["src"]}" alt="{html.escape(frame["alt"])}"></div>'
        f'<p role="status">{frame["finding"]}</p></div>'
    )


def _factors(unit: str) -> dict[str, float]:
    """From each unit that a reader may type to the exercise's own."""
    wanted = scale(unit)
    alike = [u for u in _UNITS.split() if scale(u).dimension == wanted.dimension] + ["%"] * (not unit)
    factors = {"": 1.0, unit: 1.0} | {u: scale(u).to_si / wanted.to_si for u in alike}
    return factors | {pretty_unit(u): factor for u, factor in factors.items()}


def self_check_html(task: object) -> str:
    numbers = task.as_numbers() if isinstance(task, Exercise) else None
    if numbers is None:
        return _ONLY_IN_THE_NOTEBOOK
    unit = html.escape(pretty_unit(numbers["unit"]))
    return (
        f"{_data('self-check', numbers | {'units': _factors(numbers['unit'])})}<form>"
        f'<label>Your answer <input type="text" autocomplete="off" size="10"> {unit}</label> '
        '<button>Check</button></form><p role="status"></p></div>'
    )
