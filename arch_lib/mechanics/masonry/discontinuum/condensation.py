"""Reduces the elastic bodies to what the struts feel of them, with one sparse factorisation.

Each body is held at three freedoms, which makes it statically determinate. Its displacement is then its
deformation on those supports plus a rigid movement, and the supports must end up without force.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from arch_lib.mechanics.masonry.bridge import Bridge
from arch_lib.mechanics.masonry.discontinuum.bodies import assemble
from arch_lib.mechanics.masonry.discontinuum.contact import Action
from arch_lib.mechanics.masonry.discontinuum.mesh import Indices, Mesh, Part
from arch_lib.mechanics.masonry.discontinuum.struts import Struts
from arch_lib.mechanics.masonry.ring import Array


def cross(arm: Array, force: Array) -> Array:
    """Anticlockwise moment of each force."""
    return arm[..., 0] * force[..., 1] - arm[..., 1] * force[..., 0]


def support_points(bridge: Bridge) -> Array:
    """The centres of the outer springing joints and of the piers' bases, from left to right."""
    bases = [bridge.pier_outline(index)[:2].mean(axis=0) for index in range(len(bridge.piers))]
    return np.array([bridge.joints.centre[0], *bases, bridge.joints.centre[-1]])


class Condensation:
    """The struts' gaps are `action.gaps + flexibility @ forces + kinematics @ rigid`.

    `rigid` holds three movements per body, all as lengths. The bodies are in equilibrium when
    `action.resultants + kinematics.T @ forces` is zero.
    """

    def __init__(self, bridge: Bridge, mesh: Mesh, struts: Struts) -> None:
        self.bodies = assemble(bridge, mesh)
        self._gaps = _gap_matrix(mesh, struts)
        self._modes = _rigid_modes(mesh, bridge.joints.thickness.mean())
        self._free = np.delete(np.arange(mesh.nodes.size), _held_freedoms(mesh))
        self._factors = splu(
            sparse.csc_array(self.bodies.stiffness[self._free][:, self._free]),
            permc_spec="MMD_AT_PLUS_A",
            diag_pivot_thresh=0.0,
            options={"SymmetricMode": True},
        )
        self._deck = np.unique(2 * mesh.deck + 1)
        influence = self._influence(mesh, np.union1d(self._deck, self._gaps.indices))
        self.support_forces = _support_matrix(bridge, mesh, struts)
        springs = self.support_forces.T @ sparse.diags_array(_support_flexibility(bridge))
        own = sparse.diags_array(struts.compliance)
        elastic = self._gaps @ influence
        self.flexibility = sparse.csr_array((elastic + elastic.T) / 2 + springs @ self.support_forces + own)
        self.kinematics = sparse.csr_array(self._gaps @ self._modes)
        self._deck_gaps, self._deck_modes = influence[self._deck].T, self._modes[self._deck].T
        self._weight, self._per_kelvin = (
            Action(self._gaps @ self._deform(load), self._modes.T @ load)
            for load in (self.bodies.weight, self.bodies.thermal_load)
        )
        self._moved = self.support_forces.T @ _support_movement(bridge)

    def _deform(self, loads: Array) -> Array:
        displacements = np.zeros_like(loads)
        displacements[self._free] = self._factors.solve(loads[self._free])
        return displacements

    def _influence(self, mesh: Mesh, wanted: Indices) -> sparse.csr_array:
        """The `wanted` freedoms under a unit force in each strut. The uncoupled bodies share solves."""
        entries = self._gaps.tocoo()
        bodies = np.repeat(mesh.node_bodies, 2)
        first = np.full(bodies[-1] + 1, entries.shape[0])
        np.minimum.at(first, bodies[entries.col], entries.row)
        slot = entries.row - first[bodies[entries.col]]
        loads = sparse.csc_array((entries.data, (entries.col, slot)), shape=(len(bodies), slot.max() + 1))
        batches = (loads[:, start : start + 8].toarray() for start in range(0, loads.shape[1], 8))
        packed = sparse.coo_array(np.hstack([self._deform(batch)[wanted] for batch in batches]))
        rows = wanted[packed.row]
        places = rows, first[bodies[rows]] + packed.col
        return sparse.csr_array((packed.data, places), shape=entries.shape[::-1])

    def permanent(self, dead_factor: float, temperature: float) -> Action:
        """The factored weight, with temperature and support movement."""
        gaps = dead_factor * self._weight.gaps + temperature * self._per_kelvin.gaps + self._moved
        return Action(gaps, dead_factor * self._weight.resultants)

    def traffic(self, load: Array) -> Action:
        """The action of nodal forces that stand on the deck."""
        return Action(self._deck_gaps @ load[self._deck], self._deck_modes @ load[self._deck])

    def displacements(self, load: Array, forces: Array, rigid: Array) -> Array:
        deformation = self._deform(load + self._gaps.T @ forces)
        return (deformation + self._modes @ rigid).reshape(-1, 2)


def _gap_matrix(mesh: Mesh, struts: Struts) -> sparse.csr_array:
    """Nodal displacements to the lengthening of the struts."""
    rows, columns, values = [], [], []
    for nodes, sign in ((struts.behind, -1), (struts.ahead, 1)):
        on_body = np.flatnonzero(nodes >= 0)
        for axis in range(2):
            rows.append(on_body)
            columns.append(2 * nodes[on_body] + axis)
            values.append(sign * struts.direction[on_body, axis])
    places = np.concatenate(rows), np.concatenate(columns)
    return sparse.csr_array((np.concatenate(values), places), shape=(len(struts), mesh.nodes.size))


def _support_matrix(bridge: Bridge, mesh: Mesh, struts: Struts) -> sparse.csr_array:
    """Strut forces to the forces and the moment that they put on each support."""
    grounded = np.flatnonzero((struts.behind < 0) | (struts.ahead < 0))
    support = np.array([face.support for face in mesh.faces])[struts.face[grounded]]
    push = struts.direction[grounded] * np.where(struts.ahead[grounded] < 0, 1, -1)[:, None]
    values = np.column_stack([push, cross(struts.point[grounded] - support_points(bridge)[support], push)])
    places = (3 * support[:, None] + np.arange(3)).ravel(), np.repeat(grounded, 3)
    return sparse.csr_array((values.ravel(), places), shape=(3 * len(bridge.rings) + 3, len(struts)))


def _support_flexibility(bridge: Bridge) -> Array:
    flexibility = np.zeros((len(bridge.rings) + 1, 3))
    for row, abutment in zip((0, -1), bridge.abutments, strict=True):
        springs = abutment.horizontal_stiffness, abutment.vertical_stiffness, abutment.rotational_stiffness
        flexibility[row] = 1 / np.array(springs)
    return flexibility.ravel()


def _support_movement(bridge: Bridge) -> Array:
    movement = np.zeros((len(bridge.rings) + 1, 3))
    for move in bridge.movements:
        movement[move.support] += move.dx, move.dy, move.rotation
    return movement.ravel()


def _stone_nodes(mesh: Mesh) -> list[Indices]:
    """The nodes of each body that lie in its voussoir or pier."""
    nodes = np.unique(mesh.elements[np.isin(mesh.parts, (Part.RING, Part.PIER))])
    return np.split(nodes, np.flatnonzero(np.diff(mesh.node_bodies[nodes])) + 1)


def _held_freedoms(mesh: Mesh) -> Indices:
    """For each body a pin at the top of its stone, and a roller as far from it as can be."""
    held = []
    for nodes in _stone_nodes(mesh):
        pin = nodes[np.argmax(mesh.nodes[nodes, 1])]
        arms = np.abs(mesh.nodes[nodes] - mesh.nodes[pin])
        far, axis = np.unravel_index(np.argmax(arms), arms.shape)
        held += [2 * pin, 2 * pin + 1, 2 * nodes[far] + 1 - axis]
    return np.array(held)


def _rigid_modes(mesh: Mesh, radius: float) -> sparse.csr_array:
    """Two shifts of each body, and a turn about its stone that is 1 at the distance `radius`."""
    centres = np.array([mesh.nodes[nodes].mean(axis=0) for nodes in _stone_nodes(mesh)])
    x, y = ((mesh.nodes - centres[mesh.node_bodies]) / radius).T
    node, mode, one = 2 * np.arange(len(x)), 3 * mesh.node_bodies, np.ones(len(x))
    rows = np.concatenate([node, node + 1, node, node + 1])
    columns = np.concatenate([mode, mode + 1, mode + 2, mode + 2])
    return sparse.csr_array((np.concatenate([one, one, -y, x]), (rows, columns)))
