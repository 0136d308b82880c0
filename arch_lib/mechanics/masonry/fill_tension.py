"""The horizontal stress in the fill and backing of a discontinuum, from its displacements."""

from dataclasses import dataclass

import numpy as np

from arch_lib.mechanics.masonry._guards import require
from arch_lib.mechanics.masonry.discontinuum import Discontinuum, Part, State
from arch_lib.mechanics.masonry.discontinuum.bodies import element_materials
from arch_lib.mechanics.masonry.ring import Array


@dataclass(frozen=True, eq=False)
class FillCuts:
    """Vertical cuts at `x` from the masonry up to the top of the fill. Forces are in N on the strip.

    `tension` sums only what pulls, over the `depth_in_tension`; `net` is that less what pushes.
    """

    x: Array
    tension: Array
    depth_in_tension: Array
    net: Array


def fill_cuts(model: Discontinuum, state: State) -> FillCuts:
    """One cut through the middle of each column of elements.

    At the tip of an open joint the stress grows without limit as the mesh is refined. Its sum does not.
    """
    require(model.bridge.fill is not None, "Fill tension: the bridge has no fill.")
    mesh = model.mesh
    in_fill = np.isin(mesh.parts, (Part.BACKING, Part.FILL))
    corners, moves = (values[mesh.elements[in_fill]] for values in (mesh.nodes, state.displacements))
    # At the centre of a four-node element, any gradient follows from the differences along both diagonals.
    diagonals, stretches = (values[:, 2:] - values[:, :2] for values in (corners, moves))
    gradient = np.linalg.solve(diagonals, stretches)
    modulus, poisson, _ = element_materials(model.bridge, mesh)[:, in_fill]
    stress = modulus / (1 - poisson**2) * (gradient[:, 0, 0] + poisson * gradient[:, 1, 1])
    left, right = corners[:, :, 0].min(axis=1), corners[:, :, 0].max(axis=1)
    height = np.abs(np.linalg.det(diagonals)) / 2 / (right - left)
    x, column = np.unique((left + right) / 2, return_inverse=True)
    sums = (np.maximum(stress, 0) * height, (stress > 0) * height, stress * height)
    return FillCuts(x, *(np.bincount(column, values).astype(float) for values in sums))
