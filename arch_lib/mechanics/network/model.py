"""The analyses of a network arch bridge, in space or in the plane of one arch."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from arch_lib.errors import InputError, SolverError
from arch_lib.mechanics.frame import Analysis
from arch_lib.mechanics.frame.model import Array
from arch_lib.mechanics.network.actions import NO_TRAFFIC, WHOLE_SPAN, Actions, Position, Wind, moving
from arch_lib.mechanics.network.bridge import Bridge
from arch_lib.mechanics.network.loading import design_loads
from arch_lib.mechanics.network.modes import describe_modes, in_both_arches, panel_waves
from arch_lib.mechanics.network.results import BridgeResponse, HangerEnvelope, Mode
from arch_lib.mechanics.network.structure import build_structure

IMPERFECTIONS = ("lateral", "symmetric", "antimetric", "in-plane", "panel-waves")
_MODE_SEARCH = (3, 12, 48)


class BridgeModel:
    """Builds and factorises the frame once.

    With `plane`, it is one arch with its tie and hangers in elevation: no wind, no lean, and many times
    faster. No member of an arch is longer than the span over `divisions`.
    """

    def __init__(self, bridge: Bridge, *, plane: bool = False, divisions: int = 100) -> None:
        self.bridge = bridge
        self.structure = build_structure(bridge, plane, divisions)
        self._divisions = divisions
        self._analysis = Analysis(self.structure.frame)
        self._modes: dict[tuple[Actions, Position, int], list[Mode]] = {}

    def first_order(
        self, actions: Actions, positions: Position | Sequence[Position] = WHOLE_SPAN
    ) -> BridgeResponse:
        loads = design_loads(self.structure, actions, positions)
        return BridgeResponse(self.structure, loads, self._analysis.first_order(loads))

    def second_order(
        self,
        actions: Actions,
        positions: Position | Sequence[Position] = WHOLE_SPAN,
        imperfection: Array | None = None,
    ) -> BridgeResponse:
        """`imperfection` comes from the method of that name. A stack of them gives one to each position."""
        loads = design_loads(self.structure, actions, positions)
        response = self._analysis.second_order(loads, imperfection, turning=True)
        return BridgeResponse(self.structure, loads, response)

    def hanger_envelope(self, actions: Actions, steps: int = 40) -> HangerEnvelope:
        """First order, with the dead load both factored and not, since it is what keeps hangers taut."""
        roving = [Position(0.0, 1.0, share) for share in np.linspace(0, 0.5, steps // 2 + 1)]
        positions = [NO_TRAFFIC, *moving(steps), *roving]
        factors = sorted({actions.dead_factor, 1.0})
        responses = [self.first_order(replace(actions, dead_factor=factor), positions) for factor in factors]
        forces = np.concatenate([response.hanger_forces for response in responses])
        slack = np.concatenate([response.slack for response in responses])
        forces, slack = (np.concatenate([values, values[..., ::-1]]) for values in (forces, slack))
        return HangerEnvelope(
            forces.min(axis=(0, 1)),
            forces.max(axis=(0, 1)),
            slack.max(axis=(0, 1)),
            int(slack.sum(axis=-1).max()),
        )

    def buckling(self, actions: Actions, modes: int = 3, position: Position = WHOLE_SPAN) -> list[Mode]:
        """The lowest modes under the factored dead load and train. Wind would blur their symmetry."""
        calm = replace(actions, wind=Wind())
        if (calm, position, modes) not in self._modes:
            buckling = self._analysis.buckling(design_loads(self.structure, calm, position), modes)
            self._modes[calm, position, modes] = describe_modes(self.structure, buckling)
        return list(self._modes[calm, position, modes])

    def lateral_mode(self, actions: Actions, symmetric: bool | None = None) -> Mode:
        """The lowest mode in which the arches sway, or the lowest such with the given symmetry."""
        if self.structure.is_plane:
            raise InputError("the plane model cannot buckle sideways")
        return self._lowest(actions, "lateral", symmetric)

    def in_plane_mode(self, actions: Actions) -> Mode:
        """The lowest mode of the plane model. In space it hides among many lateral ones."""
        if self.structure.is_plane:
            return self._lowest(actions, "in-plane", None)
        plane = BridgeModel(self.bridge, plane=True, divisions=self._divisions)
        mode = plane.in_plane_mode(actions)
        return replace(
            mode, displacements=in_both_arches(plane.structure, self.structure, mode.displacements)
        )

    def imperfection(self, actions: Actions, kind: str, bow: float) -> Array:
        """One of `IMPERFECTIONS`. An arch's largest offset is `bow` times the shape's `bow_length`."""
        if kind not in IMPERFECTIONS:
            raise InputError(f"an imperfection must be one of {', '.join(IMPERFECTIONS)}, not {kind!r}")
        if not abs(bow) <= 0.1:
            raise InputError(f"the bow is a small share of the buckling length, such as 1/200, not {bow:g}")
        if kind == "panel-waves":
            if self.structure.is_plane or not self.bridge.bracing.is_truss:
                raise InputError("waves between the joints of the bracing need a truss bracing, in space")
            shape, length = panel_waves(self.structure)
            return bow * length * shape
        if kind == "in-plane":
            mode = self.in_plane_mode(actions)
        else:
            mode = self.lateral_mode(actions, None if kind == "lateral" else kind == "symmetric")
        assert mode.bow_length is not None
        largest = np.linalg.norm(mode.displacements[self.structure.arch_nodes, :3], axis=-1).max()
        return bow * mode.bow_length / largest * mode.displacements

    def _lowest(self, actions: Actions, kind: str, symmetric: bool | None) -> Mode:
        for count in _MODE_SEARCH:
            for mode in self.buckling(actions, count):
                if mode.kind == kind and symmetric in (None, mode.symmetric):
                    return mode
        raise SolverError(
            f"none of the lowest {count} buckling modes is the {kind} mode of the arches asked for"
        )
