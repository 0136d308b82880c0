"""When a joint has failed, and where a straight piece of its load path first does."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from arch_lib.mechanics.masonry._guards import require
from arch_lib.mechanics.masonry.discontinuum.mesh import Indices
from arch_lib.mechanics.masonry.discontinuum.struts import Mask
from arch_lib.mechanics.masonry.ring import Array

SLIDING = 1 - 1e-4  # of the friction: a sliding joint stays at exactly 1, which rounding would blur
GRID = np.linspace(0, 1, 65)[1:, None]


@dataclass(frozen=True, eq=False)
class DesignCurve:
    """`capacity(m, t)` is the normal force (N) that a joint t deep resists at m = 6|e|/t.

    It gets two arrays of one shape, with m from 0 up, and returns zero or less where m is not allowed.
    `initial_eccentricity` (m) is added to |e|: one value, or one for each span.
    """

    capacity: Callable[[Array, Array], Array]
    initial_eccentricity: float | tuple[float, ...] = 0.0

    def __post_init__(self) -> None:
        values = np.asarray(self.initial_eccentricity, dtype=float)
        require(
            bool(np.all(np.isfinite(values) & (values >= 0))),
            f"DesignCurve: initial_eccentricity must be zero or positive, not {self.initial_eccentricity}.",
        )

    def shift(self, thickness: Array, spans: Indices) -> Array:
        """m_init = 6 e_init/t of joints with these depths, which lie in these spans."""
        values, count = np.atleast_1d(self.initial_eccentricity), spans.max() + 1
        require(
            len(values) in (1, count),
            f"DesignCurve: give one initial_eccentricity, or one per span ({count}), not {len(values)}.",
        )
        return 6 * np.broadcast_to(values, count)[spans] / thickness


class Criterion:
    """Judges forces (N, V, M) given as (3, ..., joints): first the ring joints, then the piers' bases.

    A base may slide, but it has no design curve.
    """

    def __init__(self, curve: DesignCurve, thickness: Array, spans: Indices, friction: float) -> None:
        self._capacity, self._thickness, self._friction = curve.capacity, thickness, friction
        self._shift = curve.shift(thickness, spans)
        self._all = np.arange(len(thickness) + spans.max())

    def beyond_curve(self, forces: Array, joints: Indices) -> Mask:
        in_ring = joints < len(self._thickness)
        joints = np.where(in_ring, joints, 0)
        normal, thickness = forces[0], np.zeros_like(forces[0]) + self._thickness[joints]
        pressed = normal > 0
        m = 6 * np.abs(forces[2]) / (thickness * np.where(pressed, normal, np.inf)) + self._shift[joints]
        capacity = self._capacity(m, thickness)
        require(not np.isnan(capacity).any(), "DesignCurve: capacity returned NaN.")
        return in_ring & (~pressed | (normal > capacity))

    def fails(self, forces: Array, joints: Indices) -> Mask:
        slides = np.abs(forces[1]) / self._friction > SLIDING * forces[0]
        return slides | self.beyond_curve(forces, joints)

    def failed_joints(self, forces: Array) -> Indices:
        return np.flatnonzero(self.fails(forces, self._all))

    def straight_limit(self, start: Array, rate: Array, at_most: float) -> float:
        """The factor at which the first joint fails on the straight way `start + factor * rate`."""
        end = min(1.0, at_most)
        while end < at_most and not len(self.failed_joints(start + end * rate)):
            end = min(4 * end, at_most)
        return end * self.crossing(start, start + end * rate, rounds=3)[0]

    def crossing(self, start: Array, end: Array, rounds: int) -> tuple[float, int | None]:
        """How far (0 to 1) on the straight way from `start` to `end` the first joint fails, and which.

        A curve may end in a jump, so this narrows a grid, 64-fold a round, and needs no slope.
        """
        joints = self.failed_joints(end)
        if not len(joints):
            return 1.0, None
        safe, width, change = 0.0, 1.0, end - start
        for _ in range(rounds):
            way = safe + width * GRID
            failed = self.fails(start[:, None, joints] + way * change[:, None, joints], joints)
            failed[-1] |= ~failed[-1].any()  # rounding must not lose the failure found in the last round
            first = failed.any(axis=1).argmax()
            joints, width = joints[failed[first]], width / len(GRID)
            safe += first * width
        return safe + width, int(joints[0])
