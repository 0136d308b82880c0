"""The stress check of the arches at second order, over positions of the train and imperfections."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from arch_lib.errors import InputError
from arch_lib.mechanics.frame import BucklingError
from arch_lib.mechanics.frame.model import Array
from arch_lib.mechanics.network.actions import Actions, Position, design_positions, further_positions
from arch_lib.mechanics.network.bridge import Bridge
from arch_lib.mechanics.network.model import BridgeModel
from arch_lib.mechanics.network.results import BridgeResponse, Mode
from arch_lib.mechanics.network.sections import require_positive
from arch_lib.mechanics.network.stresses import BeamForces, beam_forces

_NOTICEABLE = 1.005  # a further position joins the check if it raises a stress by this factor


class LostEquilibrium(BucklingError):
    """`member` is a name of `Structure.groups`, or "deck_diagonal". It buckles near `x`."""

    def __init__(self, model: BridgeModel, cause: BucklingError, position: Position) -> None:
        structure, work = model.structure, cause.work
        groups = structure.groups | {"deck_diagonal": structure.deck_diagonals}
        if work is None:
            work = np.ones(len(structure.frame.members))
            groups = {"arch": groups["arch"]}
        self.member = max(groups, key=lambda name: work[groups[name]].sum())
        members = groups[self.member]
        self.x = float(structure.lines(members)[work[members].argmax(), :, 0].mean())
        self.position, self.factor = position, cause.factor
        super().__init__(f"{cause}; the {self.member.replace('_', ' ')} gives way near x = {self.x:.1f} m")


@contextmanager
def _naming_the_member(model: BridgeModel, positions: Sequence[Position]) -> Iterator[None]:
    try:
        yield
    except BucklingError as error:
        raise LostEquilibrium(model, error, positions[error.case]) from error


@dataclass(frozen=True, eq=False)
class SectionCheck:
    """The case that stresses one section most, and the forces that act together in it."""

    x: float
    axial: float  # negative: compression
    moment_y: float
    moment_z: float
    stress: float
    utilisation: float
    position: Position
    imperfection: str | None
    response: BridgeResponse  # of the whole bridge in that case
    side: int  # the index of the arch in `response`


@dataclass(frozen=True, eq=False)
class ArchCheck:
    """Envelopes over both arches, both directions of travel and both signs of each imperfection."""

    x: Array
    utilisation: Array
    first_order_utilisation: Array
    governing: SectionCheck
    springing: SectionCheck
    crown: SectionCheck
    lateral_mode: Mode
    imperfections: dict[str, float]  # the largest offset of an arch in each shape that was applied
    positions: list[Position]  # of each case
    beams: dict[str, BeamForces]  # all beams, in those cases
    reactions: Array  # (cases, bearings, 3)
    hanger_force: float  # the largest in those cases


def tabulated_imperfections(bridge: Bridge) -> list[str]:
    """The shapes that the design rules ask for.

    The rules do not say where a stiff truss ends and a soft one begins, so a tapered arch gets the shapes
    of both. They also expect the lowest lateral mode to be symmetric with a truss and antimetric with a
    Vierendeel bracing. It is added in case it is not.
    """
    bracing = bridge.bracing
    kinds = ["symmetric"] if bracing.is_truss else ["antimetric"] if bracing.kind == "vierendeel" else []
    kinds.append("lateral")
    if not bridge.taper.is_constant:
        kinds += ["in-plane", "panel-waves"] if bracing.is_truss else ["in-plane"]
    return kinds


def check_arches(
    model: BridgeModel,
    actions: Actions,
    strength: float,
    bow: float,
    positions: Sequence[Position] | None = None,
    imperfections: Sequence[str] | None = None,
) -> ArchCheck:
    """Corner stress over the design `strength`. Each imperfection acts alone, with either sign.

    The bridge is symmetric, so every position also stands for its mirror image. Without `positions` it takes
    the design positions, and whichever further one stresses a group of beams more.
    """
    require_positive(design_strength=strength)
    if model.structure.is_plane:
        raise InputError("the check of the arches needs the model in space")
    positions = _telling_positions(model, actions) if positions is None else positions
    with _naming_the_member(model, positions):
        first_order = model.first_order(actions, positions)
    shapes: dict[str, Array] = {}
    for kind in tabulated_imperfections(model.bridge) if imperfections is None else imperfections:
        shape = model.imperfection(actions, kind, bow)
        if not any(np.array_equal(shape, other) for other in shapes.values()):
            shapes[kind] = shape
    signed: list[tuple[str | None, Array]] = [
        (kind, sign * shape) for kind, shape in shapes.items() for sign in (1, -1)
    ]
    signed = signed or [(None, np.zeros(model.structure.frame.fixed.shape))]
    cases = [(position, kind, shape) for position in positions for kind, shape in signed]
    positions = [case[0] for case in cases]
    with _naming_the_member(model, positions):
        response = model.second_order(actions, positions, np.array([case[2] for case in cases]))
    stress, arch = response.arch_stress, response.arch

    def worst_of(points: list[int]) -> SectionCheck:
        among = stress[..., points]
        case, side, index = (int(i) for i in np.unravel_index(among.argmax(), among.shape))
        at = (case, side, points[index])
        values = (
            arch.x[at[2]],
            arch.axial[at],
            arch.moment_y[at],
            arch.moment_z[at],
            stress[at],
            stress[at] / strength,
        )
        x, axial, moment_y, moment_z, largest, utilisation = map(float, values)
        position, kind, _ = cases[case]
        return SectionCheck(
            x, axial, moment_y, moment_z, largest, utilisation, position, kind, response[case], side
        )

    count, arch_nodes = len(arch.x), model.structure.arch_nodes
    return ArchCheck(
        x=arch.x,
        utilisation=_envelope(stress) / strength,
        first_order_utilisation=_envelope(first_order.arch_stress) / strength,
        governing=worst_of(list(range(count))),
        springing=worst_of([0, count - 1]),
        crown=worst_of([count // 2 - 1, count // 2]),
        lateral_mode=model.lateral_mode(actions),
        imperfections={
            kind: float(np.linalg.norm(shape[arch_nodes, :3], axis=-1).max())
            for kind, shape in shapes.items()
        },
        positions=positions,
        beams=beam_forces(response),
        reactions=response.reactions,
        hanger_force=float(response.hanger_forces.max()),
    )


def _telling_positions(model: BridgeModel, actions: Actions) -> list[Position]:
    chosen = design_positions()
    count, every = len(chosen), chosen + further_positions(model.bridge.deck.bays)
    with _naming_the_member(model, every):
        beams = beam_forces(model.first_order(actions, every))
    for name, forces in beams.items():
        # Second order magnifies the springings and the span between them differently.
        inner = np.abs(forces.x / model.bridge.shape.span - 0.5) < 0.4
        for points in (inner, ~inner) if name == "arch" else (inner | ~inner,):
            stress = forces.stress[:, points].max(axis=1)
            if stress.max() > _NOTICEABLE * stress[:count].max():
                chosen.append(every[stress.argmax()])
    return list(dict.fromkeys(chosen))


def _envelope(stress: Array) -> Array:
    largest = stress.max(axis=(0, 1))
    return np.maximum(largest, largest[::-1])
