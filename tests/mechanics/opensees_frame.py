"""Any `Frame` without hinged beams, rebuilt in OpenSeesPy."""

import numpy as np


class OpenSeesFrame:
    """With `large`, rotations are exact (corotational), and `imperfection` moves the nodes themselves."""

    def __init__(self, ops, frame, line_loads, large=False, imperfection=None):
        self.ops, self.frame, self._patterns = ops, frame, 1
        self.is_bar = ~frame.rigidities[:, 2:].any(axis=1)
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        points = frame.nodes if imperfection is None else frame.nodes + imperfection[:, :3]
        for node, (point, fixed) in enumerate(
            zip(points.tolist(), frame.fixed.astype(int).tolist(), strict=True)
        ):
            ops.node(node, *point)
            if any(fixed):
                ops.fix(node, *fixed)
        ops.uniaxialMaterial("Elastic", 0, 1.0)
        ops.uniaxialMaterial("Elastic", 1, 1.0, 0.0, 0.0)  # no stiffness in compression
        ops.timeSeries("Constant", 0)
        ops.pattern("Plain", 0, 0)
        for member in range(len(frame.members)):
            self._add_member(member, line_loads[member], large)

    def _add_member(self, member, line_load, large):
        ops, frame = self.ops, self.frame
        ends = frame.members[member].tolist()
        axial, torsion, bending_y, bending_z = frame.rigidities[member].tolist()
        if self.is_bar[member]:
            ops.element(
                "corotTruss" if large else "Truss", member, *ends, axial, int(frame.tension_only[member])
            )
            half = line_load * np.linalg.norm(np.diff(frame.nodes[ends], axis=0)) / 2
            for node in ends:
                ops.load(node, *half.tolist(), 0.0, 0.0, 0.0)
            return
        ops.geomTransf("Corotational" if large else "Linear", member, *frame.axes[member, 2].tolist())
        ops.element(
            "elasticBeamColumn", member, *ends, axial, 1.0, 1.0, torsion, bending_y, bending_z, member
        )
        along, side, up = (frame.axes[member] @ line_load).tolist()
        ops.eleLoad("-ele", member, "-type", "-beamUniform", side, up, along)

    def choose_solver(self, system="UmfPack", algorithm=("Newton",), iterations=200):
        ops = self.ops
        ops.constraints("Plain")
        ops.numberer("RCM")
        ops.system(system)
        # In newtons. A test on displacements would cost one more solve.
        ops.test("NormUnbalance", 10.0, iterations)
        ops.algorithm(*algorithm)
        ops.integrator("LoadControl", 0.0)
        ops.analysis("Static")

    def solve(self, nodal):
        """Replaces the nodal loads, and starts from the last solution."""
        ops = self.ops
        if self._patterns > 1:
            ops.remove("loadPattern", self._patterns)
        self._patterns += 1
        ops.timeSeries("Constant", self._patterns)
        ops.pattern("Plain", self._patterns, self._patterns)
        for node in np.flatnonzero(nodal.any(axis=1)).tolist():
            ops.load(node, *nodal[node].tolist())
        assert ops.analyze(1) == 0, "OpenSees did not converge"

    def bar_forces(self, members):
        forces = [self.ops.basicForce(member)[0] for member in members.ravel().tolist()]
        return np.reshape(forces, members.shape)

    def beam_forces(self, members):
        """Axial force, torsion and both moments, with the shape and the signs of `Response`."""
        ends = np.array([self.ops.eleResponse(member, "localForce") for member in members.ravel().tolist()])
        ends = ends.reshape(*members.shape, 2, 6) * np.array([[-1], [1]])
        return {
            "axial": ends[..., 0],
            "torsion": ends[..., 3],
            "moment_y": -ends[..., 4],
            "moment_z": ends[..., 5],
        }

    def translations(self):
        return np.array([self.ops.nodeDisp(node)[:3] for node in range(len(self.frame.nodes))])
