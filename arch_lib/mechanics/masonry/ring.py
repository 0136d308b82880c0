"""The shape of one arch ring and of its joints."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from arch_lib.mechanics.masonry._guards import require, require_positive

Array = NDArray[np.float64]
Taper = Literal["quadratic", "linear"]
Shape = Literal["circular", "elliptical", "three-centred"]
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

    `span` and `rise` belong to the intrados. Its `shape` is a circular segment, half an ellipse, or three
    arcs of which the outer two spring vertically with `haunch_radius`. Or it is a spline through `survey`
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
    shape: Shape = "circular"
    haunch_radius: float | None = None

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
        require(self.shape in get_args(Shape), f"Ring: shape must be one of {', '.join(get_args(Shape))}.")
        require(
            self.haunch_radius is None
            or (self.shape == "three-centred" and 0 < self.haunch_radius < self.rise),
            "Ring: haunch_radius belongs to a three-centred ring, and must lie between 0 and its rise.",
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
        curves = {"circular": self._circle, "elliptical": self._ellipse, "three-centred": self._three_arcs}
        intrados, outward = (self._spline if self.survey else curves[self.shape])(along)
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

    def _ellipse(self, along: Array) -> tuple[Array, Array]:
        axes, grid = np.array([self.span / 2, self.rise]), np.linspace(0, math.pi / 2, 2001)
        lengths = np.append(
            0, np.cumsum(np.hypot(axes[0] * np.diff(np.sin(grid)), axes[1] * np.diff(np.cos(grid))))
        )
        angle = np.copysign(np.interp(np.abs(2 * along - 1), lengths / lengths[-1], grid), 2 * along - 1)
        on_circle = np.column_stack([np.sin(angle), np.cos(angle)])
        outward = on_circle / axes
        return (self.span / 2, 0) + axes * on_circle, outward / np.linalg.norm(outward, axis=1)[:, None]

    @property
    def radii(self) -> tuple[float, float]:
        """Of a three-centred ring's haunches and crown. By default the pair whose ratio is nearest to 1."""
        half, rise = self.span / 2, self.rise
        chord = math.hypot(half, rise)
        if self.haunch_radius is None:
            return chord * (chord - half + rise) / (2 * half), chord * (chord + half - rise) / (2 * rise)
        return self.haunch_radius, (chord**2 - 2 * half * self.haunch_radius) / (
            2 * (rise - self.haunch_radius)
        )

    def _three_arcs(self, along: Array) -> tuple[Array, Array]:
        haunch, crown = self.radii
        meeting = math.atan2(self.span / 2 - haunch, crown - self.rise)  # the angle at which the arcs meet
        lengths = np.cumsum([0, crown * meeting, haunch * (math.pi / 2 - meeting)])
        turned = np.interp(np.abs(2 * along - 1), lengths / lengths[-1], [0, meeting, math.pi / 2])
        side, in_crown = np.sign(2 * along - 1), (turned < meeting)[:, None]
        outward = np.column_stack([side * np.sin(turned), np.cos(turned)])
        from_crown = (0, self.rise - crown) + crown * outward
        from_haunch = np.outer(side, (self.span / 2 - haunch, 0)) + haunch * outward
        return (self.span / 2, 0) + np.where(in_crown, from_crown, from_haunch), outward

    def _spline(self, along: Array) -> tuple[Array, Array]:
        from scipy.interpolate import CubicSpline  # slow to import, and most rings are circles

        points = np.array(self.survey)
        chords = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1))])
        curve = CubicSpline(chords / chords[-1], points)
        dx, dy = curve(along, 1).T
        return curve(along), np.column_stack([-dy, dx]) / np.hypot(dx, dy)[:, None]
