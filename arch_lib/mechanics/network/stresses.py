"""The forces and normal stresses in each group of beams, over all load cases."""

from dataclasses import astuple, dataclass
from functools import cached_property

import numpy as np

from arch_lib.mechanics.frame.model import Array
from arch_lib.mechanics.network.results import BridgeResponse
from arch_lib.mechanics.network.sections import Box, ISection


@dataclass(frozen=True, eq=False)
class BeamForces:
    """Forces are (cases, points), with a point at either end of each member. Tension is positive."""

    section: Box | ISection  # of an arch, with one value for each point
    x: Array  # (points,)
    lengths: Array  # (points,): of the member
    axial: Array
    moment_y: Array
    moment_z: Array
    classical_axial: Array  # see `frame.Response`

    @cached_property
    def stress(self) -> Array:
        return self.section.corner_stress(self.axial, self.moment_y, self.moment_z)

    @property
    def worst(self) -> tuple[int, int]:
        """The case and the point of the largest stress."""
        return peak(self.stress)

    def section_at(self, point: int) -> Box | ISection:
        sizes = (np.broadcast_to(size, self.x.shape)[point] for size in astuple(self.section))
        return type(self.section)(*map(float, sizes))


def peak(values: Array) -> tuple[int, int]:
    """Of equal peaks the first, so that rounding cannot choose between mirrored sections."""
    largest = values.max()
    return divmod(int(np.argmax(values >= largest - 1e-9 * abs(largest))), values.shape[1])


def beam_forces(response: BridgeResponse) -> dict[str, BeamForces]:
    """By the names of `Structure.groups`. The response must have an axis of cases."""
    structure, frame, cases = response.structure, response.frame, len(response.frame.axial)
    sections = vars(structure.bridge.deck) | vars(structure.bridge.bracing)
    sections["arch"] = Box(*(np.tile(size, 2) for size in astuple(structure.arch_boxes)))
    return {
        name: BeamForces(
            sections[name],
            structure.lines(members)[..., 0].ravel(),
            np.repeat(structure.frame.lengths[members], 2),
            frame.axial[:, members].reshape(cases, -1),
            frame.moment_y[:, members].reshape(cases, -1),
            frame.moment_z[:, members].reshape(cases, -1),
            np.repeat(frame.classical_axial[:, members], 2, axis=1),
        )
        for name, members in structure.groups.items()
    }
