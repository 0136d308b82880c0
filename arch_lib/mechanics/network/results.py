"""The response of a bridge, sorted by member."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from arch_lib.mechanics.frame import Loads, Response
from arch_lib.mechanics.frame.model import Array, Indices, Mask
from arch_lib.mechanics.network.structure import Structure


@dataclass(frozen=True, eq=False)
class Forces:
    """Diagrams (..., sides, points) with two points for each member, so that jumps show.

    Signs are those of `frame.Response`: tension and sagging are positive.
    """

    x: Array  # (points,)
    z: Array
    angle: Array  # of the member in elevation, to resolve its forces at a cut
    axial: Array
    shear_y: Array
    shear_z: Array
    torsion: Array
    moment_y: Array  # in the plane of the arch
    moment_z: Array


@dataclass(frozen=True, eq=False)
class BridgeResponse:
    """Arrays have a leading axis of cases if several positions were asked for. `[i]` picks one."""

    structure: Structure
    loads: Loads
    frame: Response

    def __getitem__(self, case: int) -> "BridgeResponse":
        loads = (
            values[case] if values.ndim == 3 else values for values in (self.loads.nodal, self.loads.line)
        )
        return BridgeResponse(self.structure, Loads(*loads), self.frame[case])

    @cached_property
    def arch(self) -> Forces:
        return self._forces(self.structure.arch)

    @cached_property
    def tie(self) -> Forces:
        return self._forces(self.structure.tie)

    @cached_property
    def arch_stress(self) -> Array:
        """The largest normal stress in the box at each point of `arch`."""
        return self.structure.arch_boxes.corner_stress(
            self.arch.axial, self.arch.moment_y, self.arch.moment_z
        )

    @property
    def hanger_forces(self) -> Array:
        """(..., sides, hangers)"""
        return self.frame.axial[..., self.structure.hangers, 0]

    @property
    def slack(self) -> Mask:
        """(..., sides, hangers)"""
        return self.frame.slack[..., self.structure.hangers]

    @property
    def reactions(self) -> Array:
        """Forces (..., bearings, 3) at the nodes `structure.bearings`."""
        return self.frame.reactions[..., self.structure.bearings, :3]

    @property
    def total_load(self) -> Array:
        """The sum (..., 3) of the applied forces."""
        return self.loads.nodal[..., :3].sum(axis=-2) + self.structure.frame.lengths @ self.loads.line

    def _forces(self, members: Indices) -> Forces:
        x, _, z = self.structure.lines(members[0]).reshape(-1, 3).T
        angle = np.repeat(np.arctan2(z[1::2] - z[::2], x[1::2] - x[::2]), 2)
        frame = self.frame
        ends = (frame.axial, frame.shear_y, frame.shear_z, frame.torsion, frame.moment_y, frame.moment_z)
        shape = (*frame.axial.shape[:-2], len(members), -1)
        return Forces(x, z, angle, *(values[..., members, :].reshape(shape) for values in ends))


@dataclass(frozen=True, eq=False)
class Mode:
    """A buckling mode. `kind` is "lateral", "in-plane", or "local" if the arches hardly move.

    The buckling length is that of a pinned column with the arch's stiffness and critical force: at the
    springing for a lateral mode, where the arch moves most for one in its plane. A local mode has none.
    """

    factor: float
    kind: str
    symmetric: bool  # about the middle of the span
    displacements: Array  # (nodes, 6), the largest translation 1
    critical_force: float | None = None
    buckling_length: float | None = None
    length_factor: float | None = None  # the buckling length over the whole length of the arch
    bow_length: float | None = None  # the buckling length where the arch buckles, which sizes an imperfection


@dataclass(frozen=True, eq=False)
class HangerEnvelope:
    """(hangers,) each, over both arches and both directions of travel."""

    smallest: Array
    largest: Array
    goes_slack: Mask
    most_slack: int  # in one arch at one time
