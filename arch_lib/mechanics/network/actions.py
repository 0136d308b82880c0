"""Dead load, a train and wind, with their partial factors. Vertical loads are those on one arch."""

from dataclasses import dataclass, fields, replace

import numpy as np

from arch_lib.errors import InputError
from arch_lib.mechanics.arch_shapes import Array


def _require_not_negative(values: "Train | Wind | Actions") -> None:
    for field in fields(values):
        value = getattr(values, field.name)
        if not isinstance(value, Train | Wind) and not 0 <= value < np.inf:
            name = f"{type(values).__name__.lower()} {field.name.replace('_', ' ')}"
            raise InputError(f"the {name} must be zero or positive, not {value:g}")


@dataclass(frozen=True)
class Position:
    """Where the train stands, in shares of the span: its line load, and the middle of its axles if any.

    With `light`, the dead load acts without its partial factor, which leaves more hangers slack.
    """

    start: float
    end: float
    axles: float | None = None
    light: bool = False

    def __post_init__(self) -> None:
        if not (0 <= self.start <= self.end <= 1 and 0 <= (self.axles or 0) <= 1):
            raise InputError(
                "a train's position is given in shares of the span, from 0 to 1, start before end"
            )


NO_TRAFFIC = Position(0.0, 0.0)
WHOLE_SPAN = Position(0.0, 1.0, 0.5)
HALF_SPAN = Position(0.0, 0.5, 0.25)


def moving(count: int) -> list[Position]:
    """A train that enters from the left with its axles in front, until it covers the span."""
    return [Position(0.0, step / count, step / count) for step in range(1, count + 1)]


def design_positions(steps: int = 10) -> list[Position]:
    """With their mirror images: the whole span with the axles anywhere, half the span, a moving train."""
    roving = [Position(0.0, 1.0, step / (2 * steps)) for step in range(1, steps)]
    return [WHOLE_SPAN, HALF_SPAN, *roving, *moving(steps)]


def further_positions(bays: int) -> list[Position]:
    """Worth a search at first order: axles on and between all cross beams, shorter trains, a light deck."""
    roving = [Position(0.0, 1.0, share) for share in np.linspace(0, 0.5, min(bays, 60) + 1).tolist()]
    short = [Position(0.0, end / 10, share * end / 10) for end in range(2, 9) for share in (0.4, 0.6, 0.8)]
    short += [Position(start / 10, 1 - start / 10, 0.5) for start in (2, 3, 4)]
    return roving + short + [replace(position, light=True) for position in short + moving(10)]


@dataclass(frozen=True)
class Train:
    """A line load with a group of axles in it. The line load stops `gap` short of the outer axles."""

    line: float
    axle: float = 0.0
    axles: int = 0
    spacing: float = 0.0
    gap: float = 0.0

    def __post_init__(self) -> None:
        _require_not_negative(self)

    def on_cross_beams(self, position: Position, span: float, bays: int) -> Array:
        """The load on each cross beam by the lever rule. Axles beyond the bearings are off the bridge."""
        start, end = position.start * span, position.end * span
        if position.axles is None or not (self.axles and self.axle):
            return self.line * tributary_lengths(start, end, span, bays)
        x = position.axles * span + self.spacing * (np.arange(self.axles) - (self.axles - 1) / 2)
        free_from, free_to = np.clip([x[0] - self.gap, x[-1] + self.gap], start, end)
        lengths = tributary_lengths(start, free_from, span, bays) + tributary_lengths(
            free_to, end, span, bays
        )
        on_bridge = x[np.abs(x / span - 0.5) <= 0.5 + 1e-12]
        shares = np.maximum(1 - np.abs(on_bridge[:, None] * bays / span - np.arange(bays + 1)), 0.0)
        return self.line * lengths + self.axle * shares.sum(axis=0)


def tributary_lengths(start: float, end: float, span: float, bays: int) -> Array:
    """How much of the length from start to end each cross beam carries."""
    reach = np.clip(np.array([[start], [end]]) * bays / span - np.arange(bays + 1), -1.0, 1.0)
    return span / bays * np.diff(reach - reach * np.abs(reach) / 2, axis=0)[0]


@dataclass(frozen=True)
class Wind:
    """Blows towards +y, on both arches in full, on the hangers, and on a band of deck and train."""

    pressure: float = 0.0  # on a sharp-edged member, with its force coefficient
    deck_height: float = 0.0  # of the band, which loads the deck at the level of the ties
    hanger_share: float = 0.6  # of the pressure, for a round bar

    def __post_init__(self) -> None:
        _require_not_negative(self)


@dataclass(frozen=True)
class Actions:
    """`dead` is per metre of span and includes the steel, which acts where it is. The rest is on the deck."""

    dead: float
    train: Train
    wind: Wind = Wind()
    dead_factor: float = 1.0
    traffic_factor: float = 1.0
    wind_factor: float = 1.0

    def __post_init__(self) -> None:
        _require_not_negative(self)
