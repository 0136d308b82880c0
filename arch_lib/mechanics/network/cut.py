"""A cut through the frame at midspan, so that its result can be checked with a pocket calculator."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from arch_lib.mechanics.network.results import BridgeResponse


class CutBar(NamedTuple):
    is_hanger: bool
    force: float  # tension is positive
    pull: float  # its part along the span
    height: float  # above the tie, where the cut meets it


class MidspanCut(NamedTuple):
    """The forces on one arch's half of the bridge. Sagging moments are positive."""

    arch_force: float  # compression along the span
    arch_moment: float
    tie_moment: float
    bars: list[CutBar]

    @property
    def bar_moment(self) -> float:
        return sum(bar.pull * bar.height for bar in self.bars)


def midspan_cut(response: BridgeResponse) -> MidspanCut:
    """Just left of midspan, under a load that is the same on both arches."""
    structure, arch, tie = response.structure, response.arch, response.tie
    bridge, crown = structure.bridge, len(arch.x) // 2 - 1
    x = bridge.shape.span * (0.5 - 1e-9)
    members = np.r_[structure.hangers[0], structure.bracing]
    bars = []
    for member, (start, end) in zip(members, structure.lines(members), strict=True):
        if (start[0] - x) * (end[0] - x) < 0 and start[1] + end[1] <= 0:
            force, run = float(response.frame.axial[member].mean()), end - start
            height = start[2] + run[2] * (x - start[0]) / run[0]
            pull = force * abs(run[0]) / np.linalg.norm(run)
            bars.append(CutBar(member in structure.hangers, force, float(pull), float(height)))
    angle = arch.angle[crown]
    return MidspanCut(
        arch_force=-float(arch.axial[0, crown] * np.cos(angle) + arch.shear_z[0, crown] * np.sin(angle)),
        arch_moment=float(arch.moment_y[0, crown] * np.cos(bridge.lean)),
        tie_moment=float(tie.moment_y[0, len(tie.x) // 2 - 1]),
        bars=sorted(bars, key=lambda bar: (round(bar.height, 6), bar.force)),
    )
