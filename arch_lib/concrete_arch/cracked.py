"""The peak load of a case's arch, as it cracks, creeps and deflects.

γ_R multiplies the loads, as in the paper. That is the same as dividing strength and stiffness by it.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from arch_lib.concrete_arch import formulas
from arch_lib.concrete_arch.box import Array, depth_at
from arch_lib.concrete_arch.case import ConcreteArchCase
from arch_lib.concrete_arch.plane_sections import STEEL_MODULUS
from arch_lib.concrete_arch.stability import creep_modulus, imperfection_shape
from arch_lib.concrete_arch.whole_arch import SEGMENTS, segment_loads
from arch_lib.mechanics.cracked_arch import CrackedArch, State
from arch_lib.mechanics.fibre_sections import FibreSections
from arch_lib.mechanics.plastic_arch import DeadLoadCollapse

_PARTS = 20  # traffic begins and ends at a twentieth of the span
_FIRST_TRIED = ((0, 10), (6, 14), (0, 20))  # half the span, the middle, all of it


def fibre_sections(case: ConcreteArchCase, depth: Array, modulus: float) -> FibreSections:
    """Concrete, less its hollow; then the steel, as a thin copy of both."""
    section, materials = case.section, case.materials
    widths = np.array([[section.width], [float(section.web_thickness) - float(section.width)]])
    depths = np.array([depth, depth - 2 * float(section.plate_thickness)])

    def each(concrete: float, steel: float) -> Array:
        return np.array([[concrete], [concrete], [steel], [steel]], float)

    return FibreSections(
        width=np.vstack([widths, widths]) * each(1, materials.reinforcement_ratio),
        depth=np.vstack([depths, depths]),
        modulus=each(modulus, STEEL_MODULUS),
        tension=each(0, materials.steel_strength),
        compression=each(materials.concrete_strength, materials.steel_strength),
    )


@dataclass(frozen=True)
class CrackedLimit:
    """`path` leads from the dead load to the peak. `start` and `loaded` are fractions of the span."""

    arch: CrackedArch
    path: list[State]
    dead_factor: float
    start: float
    loaded: float

    @property
    def peak(self) -> State:
        return self.path[-1]

    @property
    def load_factor(self) -> float:
        return self.peak.load_factor

    @property
    def deflections(self) -> Array:
        """For each state, the most that the traffic has lowered any point."""
        return np.array([(self.path[0].y - state.y).max() for state in self.path])

    def face_strains(self, state: State) -> Array:
        """At the top and at the bottom of each section, creep included."""
        return state.strain + np.outer([0.5, -0.5], state.curvature * self.arch.sections.depth[0])


class _StandingArch:
    """The imperfect arch under its factored dead load, when creep has ended."""

    def __init__(self, case: ConcreteArchCase, dead_factor: float) -> None:
        self.case, self.dead_factor = case, dead_factor
        position, given = np.linspace(0, 1, SEGMENTS + 1), case.second_order
        x = position * float(case.geometry.span)
        y = formulas.AXIS_HEIGHT.si(s=x, L=case.geometry.span, f=case.geometry.rise)
        if given and given.imperfection:
            shape = float(given.imperfection) * imperfection_shape(case)
            x, y = x + shape[:, 0], y + shape[:, 2]
        depth = depth_at(case, position)
        self.arch = CrackedArch(x, y, fibre_sections(case, depth, creep_modulus(case)))
        self.state = self.arch.load_path(self._on_joints(dead_factor * segment_loads(case)[0]), up_to=1)[-1]
        if self.state.load_factor < 1:
            share = int(100 * self.state.load_factor)
            raise DeadLoadCollapse(f"The arch gives way under {share} % of its factored dead load.")
        if given and given.creep_under == "dead-load":
            # The concrete keeps its creep strain, and meets the traffic with its initial modulus.
            creep = case.materials.creep_coefficient
            crept = np.array([[1], [1], [0], [0]]) * creep / (1 + creep)
            sections = replace(
                fibre_sections(case, depth, case.materials.concrete_modulus),
                free_strain=crept * self.state.strain,
                free_curvature=crept * self.state.curvature,
            )
            self.arch = CrackedArch(x, y, sections)

    def _on_joints(self, resultants: Array) -> Array:
        return self.case.factors.resistance * np.convolve(resultants, [0.5, 0.5])

    def limit(self, loaded: float, start: float, up_to: float = np.inf) -> CrackedLimit:
        traffic = self._on_joints(segment_loads(self.case, loaded, start)[1])
        path = self.arch.load_path(traffic, self.state, up_to)
        return CrackedLimit(self.arch, path, self.dead_factor, start, loaded)


def cracked_limit(case: ConcreteArchCase, loaded: float = 0.5, *, start: float = 0.0) -> CrackedLimit:
    """The peak under traffic on the fraction `loaded` of the span, from the fraction `start` on."""
    return _StandingArch(case, case.factors.dead).limit(loaded, start)


def cracked_limits(case: ConcreteArchCase) -> list[CrackedLimit]:
    """For both factors on dead load: three usual places of the traffic, and the worst. The least is first."""
    factors = dict.fromkeys((case.factors.dead, case.factors.dead_favourable))
    found = [limit for factor in factors for limit in _search(_StandingArch(case, factor))]
    return sorted(found, key=lambda limit: limit.load_factor)


def _search(arch: _StandingArch) -> list[CrackedLimit]:
    """Moves either end of the traffic for as long as the peak falls."""

    def limit(first: int, last: int, up_to: float = np.inf) -> CrackedLimit:
        return arch.limit((last - first) / _PARTS, first / _PARTS, up_to)

    usual = {ends: limit(*ends) for ends in _FIRST_TRIED}
    ends, worst = min(usual.items(), key=lambda item: item[1].load_factor)
    tried, pending = set(usual), _neighbours(*ends)
    while pending and worst.load_factor:
        candidate = pending.pop()
        if candidate not in tried:
            tried.add(candidate)
            found = limit(*candidate, up_to=worst.load_factor)  # no need to follow it any higher
            if found.load_factor < worst.load_factor:
                ends, worst, pending = candidate, found, _neighbours(*candidate)
    return list((usual | {ends: worst}).values())


def _neighbours(first: int, last: int) -> list[tuple[int, int]]:
    moved = [(first - 1, last), (first + 1, last), (first, last - 1), (first, last + 1)]
    return [(a, b) for a, b in moved if 0 <= a < b <= _PARTS]
