"""The shape of one arch ring and of its joints."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from arch_lib.mechanics.masonry._guards import require, require_positive

Array = NDArray[np.float64]
Taper = Literal["quadratic", "linear"]
_POWER_OF_TAPER = {"quadratic": 2, "linear": 1}


@dataclass(frozen=True, eq=False)
class Joints:
    """Straight joints, each from an intrados point to an extrados point. Both arrays are (joints, 2)."""

    intrados: Array
    extrados: Array

    @cached_property
    def centre(self) -> Array:
        return (self.intrados + self.extrados) / 2

    @cached_property
    def thickness(self) -> Array:
        return np.linalg.norm(self.extrados - self.intrados, axis=1)

    @cached_property
    def outward(self) -> Array:
        """Unit vectors in the joints, towards the extrados. Eccentricity and shear count along them."""
        return (self.extrados - self.intrados) / self.thickness[:, None]

    @cached_property
    def normal(self) -> Array:
        """Unit vectors across the joints, along the ring from left to right."""
        return np.column_stack([self.outward[:, 1], -self.outward[:, 0]])

    def __len__(self) -> int:
        return len(self.intrados)

    @classmethod
    def chain(cls, parts: Iterable["Joints"]) -> "Joints":
        intrados, extrados = zip(*((part.intrados, part.extrados) for part in parts), strict=True)
        return cls(np.vstack(intrados), np.vstack(extrados))


@dataclass(frozen=True)
class Ring:
    """A ring of voussoirs with joints square to the intrados. The origin is its left intrados springing.

    `span` and `rise` belong to the intrados: a circular segment, or a spline through `survey`
    (use `Ring.surveyed`). The thickness grows with the distance from the crown along the ring: with its
    square, or in proportion if `taper` is "linear".
    """

    span: float
    rise: float
    thickness_crown: float
    thickness_springing: float | None = None
    voussoirs: int = 40
    survey: tuple[tuple[float, float], ...] = ()
    taper: Taper = "quadratic"

    def __post_init__(self) -> None:
        require(
            self.taper in _POWER_OF_TAPER, f"Ring: taper must be quadratic or linear, not {self.taper!r}."
        )
        require_positive("Ring", span=self.span, rise=self.rise, thickness_crown=self.thickness_crown)
        if self.thickness_springing is not None:
            require_positive("Ring", thickness_springing=self.thickness_springing)
        require(
            isinstance(self.voussoirs, int | np.integer) and self.voussoirs >= 4,
            f"Ring: voussoirs must be a whole number, at least 4, not {self.voussoirs}.",
        )
        if self.survey:
            self._check_survey()
        else:
            require(
                self.rise <= self.span / 2 * (1 + 1e-9),
                f"Ring: a rise of {self.rise:g} m on a span of {self.span:g} m is more than a semicircle.",
            )

    def _check_survey(self) -> None:
        require(
            self.survey[0] == (0, 0) and self.survey[-1][0] == self.span,
            "Ring: a survey must run from (0, 0) to the span; build it with Ring.surveyed.",
        )
        joints = self.joints()
        for face in (joints.intrados, joints.extrados):
            require(
                bool(np.all(np.diff(face[:, 0]) > 0)),
                "Ring: the curve through the surveyed points overhangs or is so wavy that joints cross. "
                "Smooth the points or give fewer.",
            )

    @classmethod
    def surveyed(
        cls,
        points: Sequence[Sequence[float]],
        thickness_crown: float,
        thickness_springing: float | None = None,
        voussoirs: int = 40,
        taper: Taper = "quadratic",
    ) -> "Ring":
        """A ring whose intrados passes through `points` (x, y), from the left springing to the right one."""
        require(
            len(points) >= 5 and all(len(point) == 2 for point in points),
            "Ring: a survey needs at least 5 points (x, y).",
        )
        local = np.asarray(points, dtype=float) - np.asarray(points[0], dtype=float)
        require(
            bool(np.all(np.isfinite(local)) and np.all(np.diff(local[:, 0]) > 0)),
            "Ring: surveyed points must be finite and run from left to right.",
        )
        span, drop = local[-1]
        rise = np.max(local[:, 1] - drop * local[:, 0] / span)
        survey = tuple((float(x), float(y)) for x, y in local)
        return cls(float(span), float(rise), thickness_crown, thickness_springing, voussoirs, survey, taper)

    def sections(self, stations: ArrayLike) -> Joints:
        """Cuts through the ring at `stations`: 0 is the left springing and 1 the right one."""
        along = np.atleast_1d(np.asarray(stations, dtype=float))
        intrados, outward = self._spline(along) if self.survey else self._circle(along)
        growth = (self.thickness_springing or self.thickness_crown) - self.thickness_crown
        thickness = self.thickness_crown + growth * np.abs(2 * along - 1) ** _POWER_OF_TAPER[self.taper]
        return Joints(intrados, intrados + thickness[:, None] * outward)

    def joints(self) -> Joints:
        """The `voussoirs + 1` joints, springings included."""
        return self.sections(np.linspace(0, 1, self.voussoirs + 1))

    def _circle(self, along: Array) -> tuple[Array, Array]:
        radius = self.span**2 / (8 * self.rise) + self.rise / 2
        angle = 2 * math.atan(2 * self.rise / self.span) * (2 * along - 1)
        outward = np.column_stack([np.sin(angle), np.cos(angle)])
        return np.array([self.span / 2, self.rise - radius]) + radius * outward, outward

    def _spline(self, along: Array) -> tuple[Array, Array]:
        from scipy.interpolate import CubicSpline  # slow to import, and most rings are circles

        points = np.array(self.survey)
        chords = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1))])
        curve = CubicSpline(chords / chords[-1], points)
        dx, dy = curve(along, 1).T
        return curve(along), np.column_stack([-dy, dx]) / np.hypot(dx, dy)[:, None]
