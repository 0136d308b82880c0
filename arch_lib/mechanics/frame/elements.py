"""Cubic beam elements for the whole frame at once.

A member has eight deformations: stretch, twist, two end slopes against the chord in each plane, and the
slope of the chord in each plane. One sparse matrix takes the nodal displacements to all of them, and its
transpose takes the matching member forces back to the nodes. Arrays here have one column for each case.
"""

import numpy as np
from scipy import sparse

from arch_lib.mechanics.frame.model import Array, Frame, Mask
from arch_lib.mechanics.frame.results import Response

_DEFORMATIONS = 8
STRETCH, TWIST, SLOPES_Z, SLOPES_Y, CHORD_Z, CHORD_Y = 0, 1, slice(2, 4), slice(4, 6), 6, 7
_BENDING = np.array([[4.0, 2.0], [2.0, 4.0]])
_BOWING = np.array([[4.0, -1.0], [-1.0, 4.0]]) / 30

# A hinged end turns by minus half the slope at the other end. Indexed by the hinges at start and end.
_HINGE_SLOPES = np.array(
    [[[[1, 0], [0, 1]], [[1, 0], [-0.5, 0]]], [[[0, -0.5], [0, 1]], [[0, 0], [0, 0]]]], dtype=float
)


class Elements:
    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.lengths = frame.lengths
        self.count = len(frame.members)
        self._hinges = _HINGE_SLOPES[tuple(frame.hinged.astype(int).T)]
        self.kinematics = self._kinematics()
        self.elastic, self._bowing = self._member_matrices()
        self.axial_stiffness = frame.rigidities[:, 0] / self.lengths
        self.stretch = self.kinematics[STRETCH::_DEFORMATIONS]
        ends = (np.repeat(self.lengths / 2, 2), (frame.members.ravel(), np.repeat(np.arange(self.count), 2)))
        self._halves = sparse.csr_array(ends, shape=(len(frame.nodes), self.count))

    def _kinematics(self) -> sparse.csr_array:
        along, side, up = self.frame.axes.transpose(1, 0, 2)
        # Axes: member, deformation, end, translation or rotation, direction.
        rows = np.zeros((self.count, _DEFORMATIONS, 2, 2, 3))
        difference = np.array([-1.0, 1.0])[:, None]
        rows[:, STRETCH, :, 0] = rows[:, TWIST, :, 1] = difference * along[:, None]
        for slopes, chord, across, turn in (
            (SLOPES_Z, CHORD_Z, up, -side),
            (SLOPES_Y, CHORD_Y, side, up),
        ):
            rows[:, chord, :, 0] = difference * (across / self.lengths[:, None])[:, None]
            rigid = -np.repeat(rows[:, chord, None], 2, axis=1)
            rigid[:, 0, 0, 1] = rigid[:, 1, 1, 1] = turn
            rows[:, slopes] = np.einsum("mij,mjekd->miekd", self._hinges, rigid)
        columns = np.broadcast_to(
            6 * self.frame.members[:, None, :, None] + np.arange(6), (self.count, 8, 2, 6)
        )
        shape = (_DEFORMATIONS * self.count, self.frame.fixed.size)
        matrix = sparse.csr_array(
            (rows.ravel(), columns.flatten(), 12 * np.arange(shape[0] + 1)), shape=shape
        )
        matrix.eliminate_zeros()
        return matrix

    def _member_matrices(self) -> tuple[sparse.csr_array, sparse.csr_array]:
        """The elastic stiffness, and the geometric stiffness for a unit tension."""
        axial, torsion, bending_y, bending_z = self.frame.rigidities.T / self.lengths
        elastic, bowing = np.zeros((2, self.count, _DEFORMATIONS, _DEFORMATIONS))
        elastic[:, STRETCH, STRETCH], elastic[:, TWIST, TWIST] = axial, torsion
        for slopes, chord, bending in ((SLOPES_Z, CHORD_Z, bending_y), (SLOPES_Y, CHORD_Y, bending_z)):
            elastic[:, slopes, slopes] = bending[:, None, None] * _BENDING
            bowing[:, slopes, slopes] = self.lengths[:, None, None] * _BOWING
            bowing[:, chord, chord] = self.lengths
        return _block_diagonal(elastic), _block_diagonal(bowing)

    def by_member(self, values: Array) -> Array:
        """Deformations or member forces as (members, 8, cases)."""
        return values.reshape(self.count, _DEFORMATIONS, -1)

    def elastic_matrix(self, slack: Mask | None = None) -> sparse.csr_array:
        """The members' stiffness against their deformations, without those that are slack."""
        return self.elastic if slack is None else _per_member(~slack) @ self.elastic

    def geometric_matrix(self, axial: Array) -> sparse.csr_array:
        return _per_member(axial) @ self._bowing

    def geometric_forces(self, axial: Array, deformations: Array) -> Array:
        """The member forces that arise where axial forces act on the deformed members."""
        bowed = self.by_member(self._bowing @ deformations)
        return (axial[:, None] * bowed).reshape(_DEFORMATIONS * self.count, -1)

    def member_loads(self, line: Array) -> tuple[Array, Array, Array]:
        """Line loads (cases, members, 3) as nodal loads, as fixed-end forces, and in the members' axes."""
        cases = len(line)
        columns = line.transpose(1, 2, 0)
        nodal = np.zeros((len(self.frame.nodes), 6, cases))
        nodal[:, :3] = (self._halves @ columns.reshape(self.count, -1)).reshape(-1, 3, cases)
        # A bar hands its load straight to its nodes.
        local = self.frame.axes @ columns * (self.frame.rigidities[:, 2:].max(axis=1) > 0)[:, None, None]
        clamping = np.multiply.outer(self.lengths**2 / 12, [-1.0, 1.0])[:, :, None]
        fixed_end = np.zeros((self.count, _DEFORMATIONS, cases))
        fixed_end[:, SLOPES_Z], fixed_end[:, SLOPES_Y] = clamping * local[:, 2:], clamping * local[:, 1:2]
        return nodal.reshape(-1, cases), fixed_end.reshape(-1, cases), local

    def response(
        self, displacements: Array, axial: Array, slack: Mask, other_forces: Array, nodal: Array, local: Array
    ) -> Response:
        """`other_forces` are the member forces that do not come from elastic strain."""
        cases = displacements.shape[1]
        forces = self.elastic @ (self.kinematics @ displacements) + other_forces
        forces[STRETCH::_DEFORMATIONS] = axial
        reactions = (self.kinematics.T @ forces - nodal) * self.frame.fixed.reshape(-1, 1)
        forces = self.by_member(forces)
        sign = np.array([-1.0, 1.0])[:, None]
        from_middle = sign * self.lengths[:, None, None] / 2
        to_moments = sign * self._hinges.transpose(0, 2, 1)
        moment_y, moment_z = to_moments @ forces[:, SLOPES_Z], to_moments @ forces[:, SLOPES_Y]

        def shear(moment: Array, load: Array) -> Array:
            return np.diff(moment, axis=1) / self.lengths[:, None, None] + from_middle * load

        def by_case(values: Array) -> Array:
            return np.moveaxis(values, -1, 0)

        return Response(
            displacements=by_case(displacements.reshape(-1, 6, cases)),
            reactions=by_case(reactions.reshape(-1, 6, cases)),
            axial=by_case(axial[:, None] - from_middle * local[:, :1]),
            shear_y=by_case(shear(moment_z, local[:, 1:2])),
            shear_z=by_case(shear(moment_y, local[:, 2:])),
            torsion=by_case(forces[:, [TWIST, TWIST]]),
            moment_y=by_case(moment_y),
            moment_z=by_case(moment_z),
            slack=slack.T,
            classical_axial=axial.T,
        )


def _per_member(values: Array | Mask) -> sparse.dia_array:
    return sparse.diags_array(np.repeat(values.astype(float), _DEFORMATIONS))


def _block_diagonal(blocks: Array) -> sparse.csr_array:
    matrix = sparse.bsr_array((blocks, np.arange(len(blocks)), np.arange(len(blocks) + 1))).tocsr()
    matrix.eliminate_zeros()
    return matrix
