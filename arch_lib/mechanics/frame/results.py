"""What an analysis of a frame returns, and the two reasons why it may return nothing."""

from dataclasses import dataclass, fields

from arch_lib.errors import SolverError
from arch_lib.mechanics.frame.model import Array, Mask


class MechanismError(SolverError):
    """The frame can move without straining a member."""


class BucklingError(SolverError):
    """The frame has no stable equilibrium under this load.

    Where known: the index of the load `case`, its lowest buckling `factor`, and the `work` that each member's
    compression does in that mode.
    """

    case: int = 0
    factor: float | None = None
    work: Array | None = None


@dataclass(frozen=True, eq=False)
class Response:
    """Displacements and forces, with a leading axis of cases if the loads had one.

    Member forces have the shape (..., members, 2), for the start and the end. Tension is positive. A
    positive moment stretches the member's -z or -y face, so `moment_y` is positive where a beam sags.
    Each shear force is the slope of its moment.
    """

    displacements: Array  # (..., nodes, 6), measured from the imperfect shape
    reactions: Array  # (..., nodes, 6), acting on the frame
    axial: Array
    shear_y: Array
    shear_z: Array
    torsion: Array
    moment_y: Array
    moment_z: Array
    slack: Mask  # (..., members)
    classical_axial: Array  # (..., members): at the middle, without the correction for turning

    def __getitem__(self, case: int) -> "Response":
        return Response(*(getattr(self, field.name)[case] for field in fields(self)))


@dataclass(frozen=True, eq=False)
class Buckling:
    factors: Array  # (modes,): on the whole load, lowest first
    modes: Array  # (modes, nodes, 6): the largest translation is 1
    reference: Response  # the first-order state at factor 1
