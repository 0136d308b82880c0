"""The search for the traffic position at which rigid blocks collapse first.

By the upper-bound theorem, a mechanism found for one load case bounds the factor of every other, at the price
of one product. So a linear programme is solved only where those bounds are lowest.
"""

from collections.abc import Iterable, Sequence
from functools import cache

import numpy as np

from arch_lib.mechanics.masonry.limit_analysis import Collapse, NoMechanism, RigidBlocks
from arch_lib.mechanics.masonry.loads import traffic_loads
from arch_lib.mechanics.masonry.ring import Array
from arch_lib.mechanics.masonry.traffic import LoadCase, Traffic

_STEPS_PER_SPAN = 40
_RIVALS, _CLOSE = 2, 0.9  # so many places get a closer look, if they come this close to the worst


class _Bounds:
    """Load cases, and for each the most work that it does on any mechanism so far: one over its bound."""

    def __init__(self, model: RigidBlocks, traffic: Traffic) -> None:
        self._model, self._traffic = model, traffic
        self._load_of = cache(lambda patch: traffic_loads(model.blocks, [patch]).ravel())
        self.cases: list[LoadCase] = []
        self._loads = np.zeros((0, 3 * model.blocks.count))
        self._mechanisms = [np.zeros(3 * model.blocks.count)]
        self._tried: set[tuple[int, range]] = set()

    def add(self, positions: Iterable[float]) -> None:
        cases = self._traffic.sweep(self._model.bridge, positions)
        self.cases += cases
        self._loads = np.vstack([self._loads, *(sum(map(self._load_of, case.patches)) for case in cases)])
        self.positions = np.array([case.position for case in self.cases])
        self.work = (self._loads @ np.transpose(self._mechanisms)).max(axis=1)

    def worst(self, among: np.ndarray | bool = True) -> int:
        """Of cases that tie but for rounding, the first."""
        work = np.where(among, self.work, -1.0)
        return int(np.argmax(work >= work.max() * (1 - 1e-7)))

    def solve(self, index: int, whole: bool = False) -> bool:
        """Find a case's mechanism, in the spans under its vehicle and their neighbours. False if known."""
        bridge, case = self._model.bridge, self.cases[index]
        vehicle = case.patches[: len(self._traffic.axles)]
        under = [bridge.span_at(x) for patch in vehicle for x in (patch.start, patch.end)]
        spans = range(len(bridge.rings))
        if under and not whole:
            spans = spans[max(min(under) - 1, 0) : max(under) + 2]
        if (index, spans) in self._tried:
            return False
        self._tried.add((index, spans))
        self._mechanisms.append(self._model.trial(self._loads[index].reshape(-1, 3), spans).ravel())
        self.work = np.maximum(self.work, self._loads @ self._mechanisms[-1])
        return True

    def probe(self, cells: Array) -> None:
        """Solve the most suspect case of each cell; `cells` has a number for each case, or NaN."""
        for cell in np.unique(cells[~np.isnan(cells)]):
            self.solve(self.worst(cells == cell))

    def descend(self, among: np.ndarray | bool = True, whole: bool = False) -> int:
        while self.solve(self.worst(among), whole):
            pass
        return self.worst(among)


def _look_closer(bounds: _Bounds, model: RigidBlocks, case: LoadCase) -> None:
    """The factor dips as an axle passes over each joint, so try every dip nearby."""
    span = model.bridge.span_at(case.position)
    ring, joints = model.bridge.rings[span], model.bridge.ring_joints[span].extrados[:, 0]
    stone = ring.span / min(ring.voussoirs, _STEPS_PER_SPAN)
    axles = [patch.centre - case.position for patch in case.patches if patch.length < 3 * stone]
    places = np.append(case.position + stone * np.arange(-12, 13) / 8, np.subtract.outer(joints, axles))
    bounds.add(np.unique(places[np.abs(places - case.position) <= 2.5 * stone]))
    cells = np.round((bounds.positions - case.position) / stone)
    bounds.probe(np.where(np.abs(cells) <= 2, cells, np.nan))


def _search(bounds: _Bounds, model: RigidBlocks, traffic: Traffic, spans: Sequence[int] | None) -> None:
    bridge = model.bridge
    places = np.array(traffic.positions(bridge, _STEPS_PER_SPAN, spans))
    if spans is None and model.is_symmetric(traffic):
        places = places[places <= sum(bridge.extent) / 2 + 1e-9]
    bounds.add(places)
    steps_per_cell = 4 if len(bridge.rings) <= 3 else 8
    cells = np.searchsorted(places, bounds.positions - 1e-9) // steps_per_cell
    bounds.probe(cells.astype(float))
    # A weak pier or ring further off can let more spans move, so each span's worst case meets them all.
    span_of = np.array([bridge.span_at(x) for x in bounds.positions])
    for span in np.unique(span_of):
        bounds.solve(bounds.descend(span_of == span), whole=True)
    unseen = np.full(len(cells), True)
    rivals = []
    for _ in range(min(_RIVALS, cells.max() + 1)):
        rivals.append(bounds.descend(unseen))
        unseen &= cells != cells[rivals[-1]]
    for rival in rivals:
        if bounds.work[rival] >= _CLOSE * bounds.work.max():
            _look_closer(bounds, model, bounds.cases[rival])


def worst_load(
    model: RigidBlocks, traffic: Traffic, position: float | None = None, spans: Sequence[int] | None = None
) -> tuple[LoadCase, Collapse]:
    """The worst case at `position`; without one, on `spans` (from 0) or anywhere. Raises `NoMechanism`."""
    bounds = _Bounds(model, traffic)
    if position is None:
        _search(bounds, model, traffic, spans)
        bounds.descend()
    else:
        bounds.add([position])
        bounds.probe(np.arange(len(bounds.cases), dtype=float))
    worst = bounds.descend(whole=True)
    if bounds.work[worst] <= 0:
        raise NoMechanism("No mechanism forms at any position of the traffic.")
    return bounds.cases[worst], model.collapse(bounds.cases[worst].patches)
