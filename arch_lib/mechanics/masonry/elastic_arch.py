"""The uncracked arch as an elastic beam, by the force method.

Rings and piers are beams that bend, shorten and shear, joined rigidly in the pier heads, so many spans act as
one frame. Joints and pier bases take tension. Fill and backing are load, without stiffness.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from arch_lib.mechanics.masonry.blocks import Blocks
from arch_lib.mechanics.masonry.bridge import Bridge
from arch_lib.mechanics.masonry.forces import JointForces
from arch_lib.mechanics.masonry.loads import dead_loads, traffic_loads
from arch_lib.mechanics.masonry.ring import Array, Joints
from arch_lib.mechanics.masonry.traffic import Patch

_SHEAR_AREA = 5 / 6


@dataclass(frozen=True, eq=False)
class ElasticArch:
    """The forces at `Bridge.joints` and down each pier."""

    forces: JointForces
    pier_forces: tuple[JointForces, ...]

    @property
    def face_stresses(self) -> Array:
        """Stress at intrados and extrados of each ring joint, (joints, 2). Tension is negative."""
        thickness = self.forces.joints.thickness
        mean, bending = self.forces.normal / thickness, 6 * self.forces.moment / thickness**2
        return np.column_stack([mean - bending, mean + bending])


def _beam_flexibility(sections: Joints, modulus: float, poisson: float) -> Array:
    """ds/EA, ds/GA and ds/EI at each section as (sections, 3, 3), with ds by Simpson's rule."""
    steps = np.linalg.norm(np.diff(sections.centre, axis=0), axis=1)
    pairs = steps[::2] + steps[1::2]
    length = np.zeros(len(sections))
    length[:-1:2] += pairs / 6
    length[1::2] += pairs * 4 / 6
    length[2::2] += pairs / 6
    depth = sections.thickness
    stiffness = modulus * np.column_stack([depth, _SHEAR_AREA * depth / (2 + 2 * poisson), depth**3 / 12])
    return (length[:, None] / stiffness)[:, :, None] * np.eye(3)


def _to_global(joints: Joints, joint: int) -> Array:
    """Turns a joint's (N, V, M) into Fx, Fy and the anticlockwise moment about its centre."""
    (nx, ny), (vx, vy) = joints.normal[joint], joints.outward[joint]
    return np.array([[nx, vx, 0.0], [ny, vy, 0.0], [0.0, 0.0, -1.0]])


def _flexibility(blocks: Blocks) -> Array:
    bridge, masonry = blocks.bridge, blocks.bridge.masonry
    members = [(ring, masonry.modulus) for ring in blocks.rings] + [
        (joints, pier.modulus or masonry.modulus)
        for joints, pier in zip(blocks.piers, bridge.piers, strict=True)
    ]
    flexibility = np.concatenate([_beam_flexibility(*member, masonry.poisson) for member in members])
    for abutment, joint in zip(bridge.abutments, (0, blocks.ring_joint_ids[-1][-1]), strict=True):
        springs = [abutment.horizontal_stiffness, abutment.vertical_stiffness, abutment.rotational_stiffness]
        turn = _to_global(blocks.joints, joint)
        flexibility[joint] += turn.T @ np.diag(1 / np.array(springs)) @ turn
    for pier, ids in zip(bridge.piers, blocks.pier_joint_ids, strict=True):
        width = blocks.joints.thickness[ids[-1]]
        flexibility[ids[-1]] += np.diag([1 / width, 0.0, 12 / width**3]) / pier.base_stiffness
    return flexibility


def _imposed_squeeze(blocks: Blocks) -> Array:
    """What temperature and support movement force on the structure, as motions that do work on (N, V, M)."""
    bridge, joints = blocks.bridge, blocks.joints
    squeeze = np.zeros((len(joints), 3))
    strain = bridge.masonry.thermal_expansion * bridge.temperature
    for ring, ids in zip(blocks.rings, blocks.ring_joint_ids, strict=True):
        # A free ring grows along its chord without turning its ends.
        squeeze[ids[0]] += np.append(strain * (ring.centre[-1] - ring.centre[0]), 0) @ _to_global(
            joints, ids[0]
        )
    supports = [0, *(ids[-1] for ids in blocks.pier_joint_ids), blocks.ring_joint_ids[-1][-1]]
    for movement in bridge.movements:
        joint = supports[movement.support]
        # Only at the left abutment is the ground the part before the joint.
        sense = 1 if movement.support == 0 else -1
        squeeze[joint] += (
            sense * np.array([movement.dx, movement.dy, movement.rotation]) @ _to_global(joints, joint)
        )
    return squeeze


def elastic_arch(
    bridge: Bridge, patches: Iterable[Patch] = (), *, dead_factor: float = 1.0, shortening: bool = True
) -> ElasticArch:
    """Forces under dead load, `patches`, and the bridge's temperature change and support movements.

    Without `shortening` the rings only bend.
    """
    blocks = Blocks(bridge, sliced=True)
    cut = blocks.carry(dead_loads(blocks, dead_factor) + traffic_loads(blocks, patches))
    states = blocks.redundants
    flexibility = _flexibility(blocks)
    if not shortening:
        flexibility[np.concatenate(blocks.ring_joint_ids), :2, :2] = 0.0
    deformations = flexibility @ states
    gaps_per_redundant = np.tensordot(deformations, states, axes=([0, 1], [0, 1]))
    gaps = np.tensordot(cut, deformations) - np.tensordot(_imposed_squeeze(blocks), states)
    return ElasticArch(*blocks.report(cut + states @ np.linalg.solve(gaps_per_redundant, -gaps)))
