"""Where the vehicle is put, and the search for the place where it does most harm."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from arch_lib.errors import InputError
from arch_lib.masonry_arch.case import loads
from arch_lib.mechanics.masonry.bridge import Bridge
from arch_lib.mechanics.masonry.traffic import LoadCase, Traffic

R = TypeVar("R")
ALWAYS_SOLVED = 40  # load cases; a symmetric bridge of one or two spans has about as many in all
# In each round: how many of the worst positions are looked at again, and how far to each side, in steps of
# the scan. The factor ripples as an axle passes the joints, so the second worst place may hide the worst.
# The last rounds walk on downhill, and cost nothing once the lowest point is found.
_CLOSING_IN = ((5, 1 / 3), (4, 1 / 9), *[(1, 1 / 27)] * 9)


@dataclass(frozen=True)
class Question(Generic[R]):
    """`solve` answers load cases, and the answer with the least `margin` is the worst.

    `estimate` guesses the margins cheaply. A case is passed over if its guess is more than `doubt` times both
    the margin of the worst case and the guess for that case.
    """

    solve: Callable[[Sequence[LoadCase]], Sequence[R]]
    margin: Callable[[R], float]
    estimate: Callable[[Sequence[LoadCase]], Sequence[float]]
    doubt: float


def _is_same(one: LoadCase, other: LoadCase) -> bool:
    alike = (one.uniform_over, one.turned) == (other.uniform_over, other.turned)
    return alike and abs(one.position - other.position) < 1e-9


def _is_symmetric(bridge: Bridge, traffic: Traffic) -> bool:
    return (
        bridge.rings == bridge.rings[::-1]
        and bridge.piers == bridge.piers[::-1]
        and not (bridge.movements or any(ring.survey for ring in bridge.rings))
        and traffic.has_mirror_images
    )


class Scan:
    """The vehicle's `positions` and their load `cases`. If `mirrored`, the left half stands for both."""

    def __init__(self, bridge: Bridge, traffic: Traffic, wanted: loads.Traffic, steps_per_span: int) -> None:
        self._bridge, self._traffic, self._per_span = bridge, traffic, steps_per_span
        self.spans = [span - 1 for span in wanted.spans] if wanted.spans else None
        self.mirrored = wanted.position is None and self.spans is None and _is_symmetric(bridge, traffic)
        start, end = bridge.extent
        if wanted.position is None:
            places = traffic.positions(bridge, steps_per_span, self.spans)
            self.positions = [x for x in places if not self.mirrored or x <= (start + end) / 2 + 1e-9]
        elif traffic.axles_on(bridge, wanted.position):
            self.positions = [float(wanted.position)]
        else:
            raise InputError(
                f"traffic.position: at {wanted.position} the load is off the bridge, "
                f"which runs from {start:.2f} m to {end:.2f} m"
            )
        self.cases = traffic.sweep(bridge, self.positions)

    def search(self, question: Question[R]) -> list[tuple[LoadCase, R]]:
        """The cases of the scan that may be the worst, then finer steps around the worst, with answers."""
        found = self._suspects(question)
        for rivals, part in _CLOSING_IN if len(self.positions) > 1 else ():
            worst_at: dict[float, LoadCase] = {}
            for case, _ in sorted(found, key=lambda pair: round(question.margin(pair[1]), 6)):
                worst_at.setdefault(round(case.position, 6), case)
            known = len(cases := [case for case, _ in found])
            for worst in list(worst_at.values())[:rivals]:
                for near in self._near(worst, part):
                    if not any(_is_same(near, case) for case in cases):
                        cases.append(near)
            if cases[known:]:
                found += zip(cases[known:], question.solve(cases[known:]), strict=True)
        return found

    def _suspects(self, question: Question[R]) -> list[tuple[LoadCase, R]]:
        if len(self.cases) <= ALWAYS_SOLVED:
            return list(zip(self.cases, question.solve(self.cases), strict=True))
        guesses = np.array(question.estimate(self.cases))
        ranked = np.argsort(guesses, kind="stable")
        _, first_in_span = np.unique(
            [self._bridge.span_at(self.cases[index].position) for index in ranked], return_index=True
        )
        wanted = sorted({*ranked[:ALWAYS_SOLVED], *ranked[first_in_span]})
        answers: dict[int, R] = {}
        while wanted:
            answers.update(zip(wanted, question.solve([self.cases[index] for index in wanted]), strict=True))
            least, worst = min((question.margin(answer), index) for index, answer in answers.items())
            doubtful = np.flatnonzero(guesses <= question.doubt * max(least, guesses[worst]))
            wanted = [index for index in doubtful if index not in answers]
        return [(self.cases[index], answers[index]) for index in sorted(answers)]

    def _near(self, case: LoadCase, part: float) -> list[LoadCase]:
        """The same load, moved by this part of a step. A bare ring is weakest with an axle over a joint."""
        span = self._bridge.span_at(case.position)
        step = self._bridge.rings[span].span / self._per_span
        places = [case.position - step * part, case.position + step * part]
        if self._bridge.fill is None:
            joints = self._bridge.ring_joints[span].extrados[:, 0]
            axles = case.patches[: len(self._traffic.axles)]
            over = (case.position + x - axle.centre for x in joints for axle in axles)
            places += [x for x in over if abs(x - case.position) < step]
        return [self._traffic.moved(case, float(x)) for x in places]
