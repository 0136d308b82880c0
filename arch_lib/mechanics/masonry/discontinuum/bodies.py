"""The plane-stress stiffness of the bodies, and the loads on their nodes."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from skfem import Basis, BilinearForm, DiscreteField, ElementQuad1, ElementVector, LinearForm, MeshQuad
from skfem.helpers import div

from arch_lib.mechanics.masonry.bridge import Bridge
from arch_lib.mechanics.masonry.discontinuum.mesh import Indices, Mesh, Part
from arch_lib.mechanics.masonry.ring import Array
from arch_lib.mechanics.masonry.traffic import Patch

BATCH = 5000  # elements assembled at a time, to bound the memory
SLIVER = 150  # length over width of an element that is left to lock
SHORTEST_PATCH = 1e-6  # m; a line load on a joint is then shared by the bodies on both sides


@dataclass(frozen=True, eq=False)
class Bodies:
    """Node i has the freedoms 2i (x) and 2i + 1 (y). `weight` includes the surfacing."""

    stiffness: sparse.csr_array
    weight: Array
    thermal_load: Array  # of 1 K


def element_materials(bridge: Bridge, mesh: Mesh) -> Array:
    """Modulus, Poisson's ratio and unit weight of each element, (3, elements)."""
    masonry, table = bridge.masonry, np.empty((len(mesh.parts), 3))
    for part, material in ((Part.RING, masonry), (Part.BACKING, bridge.backing), (Part.FILL, bridge.fill)):
        if material is not None:
            table[mesh.parts == part] = material.modulus, material.poisson, material.unit_weight
    for pier, body in zip(bridge.piers, mesh.pier_bodies, strict=True):
        shaft = (mesh.parts == Part.PIER) & (mesh.node_bodies[mesh.elements[:, 0]] == body)
        modulus, unit_weight = pier.modulus or masonry.modulus, pier.unit_weight or masonry.unit_weight
        table[shaft] = modulus, masonry.poisson, unit_weight
    return table.T


class _BendingQuad(ElementQuad1):
    """The four-node element with two incompatible modes, which let a slender element bend without locking.

    Their gradients take the Jacobian of the element's centre, so that a uniform stress does no work on them.
    """

    interior_dofs = 2
    dofnames = ["u", "NA", "NA"]
    doflocs = np.vstack([ElementQuad1.doflocs, np.full((2, 2), 0.5)])

    def gbasis(self, mapping: Any, X: Array, i: int, tind: Any = None) -> tuple[DiscreteField]:
        if i < 4:
            return super().gbasis(mapping, X, i, tind)
        centre = np.full((2, 1), 0.5)
        slope = (1 - 2 * X[i - 4]) * mapping.detDF(centre, tind) / mapping.detDF(X, tind)
        return (DiscreteField(np.zeros_like(slope), mapping.invDF(centre, tind)[i - 4] * slope),)


def _bending_share(corners: Array) -> Array:
    """How much of the incompatible modes each element gets, from its corners (2, 4, elements).

    With them a column of fill 1 cm wide and 10 m tall is so limp that rounding swamps its contacts.
    """
    (x, y), (dx, dy) = corners - corners[:, :1], np.roll(corners, -1, axis=1) - corners
    slenderness = (dx**2 + dy**2).max(axis=0) / ((x * dy - y * dx).sum(axis=0) / 2)
    return 1 / (1 + (slenderness / SLIVER) ** 4)


def _without_inner_modes(matrices: Array, share: Array, freedoms: Indices, size: int) -> sparse.csr_array:
    """Condenses the element matrices (elements, 12, 12) onto their nodes and adds them up."""
    coupling = matrices[:, :8, 8:]
    relief = coupling @ np.linalg.solve(matrices[:, 8:, 8:], coupling.mT)
    nodal = matrices[:, :8, :8] - share[:, None, None] * relief
    places = np.repeat(freedoms, 8, axis=1).ravel(), np.tile(freedoms, 8).ravel()
    return sparse.csr_array((nodal.ravel(), places), shape=(size, size))


def _plane_stress(u: Any, v: Any, w: Any) -> Array:
    (ux_x, ux_y), (uy_x, uy_y) = u.grad
    (vx_x, vx_y), (vy_x, vy_y) = v.grad
    stretch = (ux_x + w.poisson * uy_y) * vx_x + (uy_y + w.poisson * ux_x) * vy_y
    return w.stretch_modulus * stretch + w.shear_modulus * (ux_y + uy_x) * (vx_y + vy_x)


def assemble(bridge: Bridge, mesh: Mesh) -> Bodies:
    grid = MeshQuad(np.ascontiguousarray(mesh.nodes.T), np.ascontiguousarray(mesh.elements.T))
    strains = (mesh.parts == Part.RING) * bridge.masonry.thermal_expansion
    properties = np.vstack([element_materials(bridge, mesh), strains])
    batches = np.array_split(np.arange(len(mesh.elements)), 1 + len(mesh.elements) // BATCH)
    pieces = [_assemble_batch(grid, batch, properties[:, batch]) for batch in batches]
    stiffness, weight, thermal_load = (sum(parts[1:], parts[0]) for parts in zip(*pieces, strict=True))
    if bridge.surfacing is not None:
        weight += deck_load(mesh, [Patch.uniform(*bridge.extent, bridge.surfacing.pressure)])
    return Bodies(stiffness, weight, thermal_load)


def _assemble_batch(grid: MeshQuad, elements: Indices, properties: Array) -> tuple[Any, Array, Array]:
    basis = Basis(grid, ElementVector(_BendingQuad()), intorder=2, elements=elements, disable_doflocs=True)
    modulus, poisson, unit_weight, strain = np.repeat(properties[..., None], 4, axis=2)
    matrices = BilinearForm(_plane_stress).elemental(
        basis,
        poisson=poisson,
        stretch_modulus=modulus / (1 - poisson**2),
        shear_modulus=modulus / (2 + 2 * poisson),
    )
    weight = LinearForm(lambda v, w: -w.unit_weight * v[1]).assemble(basis, unit_weight=unit_weight)
    thermal_stress = modulus * strain / (1 - poisson)
    thermal_load = LinearForm(lambda v, w: w.stress * div(v)).assemble(basis, stress=thermal_stress)
    size = grid.p.size
    share = _bending_share(grid.p[:, grid.t[:, elements]])
    stiffness = _without_inner_modes(matrices.tolocal(), share, basis.element_dofs[:8].T, size)
    return stiffness, weight[:size], thermal_load[:size]


def through_surfacing(bridge: Bridge, patches: Iterable[Patch]) -> list[Patch]:
    """The patches as they reach the top of the fill."""
    if bridge.surfacing is None or bridge.fill is None:
        return list(patches)
    widening = 2 * bridge.surfacing.thickness * math.tan(bridge.fill.spread)
    return [Patch(patch.centre, patch.force, patch.length + widening) for patch in patches]


def deck_load(mesh: Mesh, patches: Iterable[Patch]) -> Array:
    """Nodal forces with the same resultant as the parts of `patches` that lie on the deck."""
    left, right = mesh.nodes[mesh.deck, 0].T
    total, on_right = np.zeros((2, len(left)))
    for patch in patches:
        length = max(patch.length, SHORTEST_PATCH)
        start, end = (
            np.clip(side * length / 2, left - patch.centre, right - patch.centre) for side in (-1, 1)
        )
        force = patch.force * (end - start) / length
        total += force
        on_right += force * (patch.centre + (start + end) / 2 - left) / (right - left)
    shares = np.column_stack([total - on_right, on_right])
    load = np.zeros(mesh.nodes.size)
    np.subtract.at(load, 2 * mesh.deck + 1, shares)
    return load
