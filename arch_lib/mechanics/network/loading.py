"""Puts the actions on the nodes and members of a bridge's frame."""

from collections.abc import Sequence

import numpy as np
from scipy.constants import g as GRAVITY

from arch_lib.errors import InputError
from arch_lib.mechanics.frame import Loads
from arch_lib.mechanics.network.actions import Actions, Position, Wind, tributary_lengths
from arch_lib.mechanics.network.structure import Structure


def design_loads(structure: Structure, actions: Actions, positions: Position | Sequence[Position]) -> Loads:
    """The factored loads, with one case for each position of the train. The plane model takes no wind."""
    if not isinstance(positions, Position) and not positions:
        raise InputError("at least one position of the train is needed")
    cases = [positions] if isinstance(positions, Position) else positions
    dead = _dead_load(structure, actions.dead)
    factors = np.array([1.0 if case.light else actions.dead_factor for case in cases])[:, None, None]
    # Cases that share their line loads are solved faster.
    loads = Loads(factors * dead.nodal, (factors if np.ptp(factors) else factors[0]) * dead.line)
    if not structure.is_plane:
        loads += actions.wind_factor * _wind_load(structure, actions.wind)
    span, bays = structure.bridge.shape.span, structure.bridge.deck.bays
    train = actions.traffic_factor * np.array(
        [actions.train.on_cross_beams(case, span, bays) for case in cases]
    )
    for track in structure.track_nodes:
        loads.nodal[:, track, 2] -= train
    return Loads(loads.nodal[0], loads.line) if isinstance(positions, Position) else loads


def _dead_load(structure: Structure, dead: float) -> Loads:
    bridge, frame, sides = structure.bridge, structure.frame, len(structure.arch)
    span, loads = bridge.shape.span, Loads.zeros(frame)
    steel = np.r_[structure.arch.ravel(), structure.tie.ravel(), structure.hangers.ravel(), structure.bracing]
    loads.line[steel, 2] = -bridge.density * GRAVITY * frame.rigidities[steel, 0] / bridge.modulus
    if structure.is_plane:
        _hang_bracing_on_arch(structure, loads)
    steel_weight = -(loads.line[:, 2] @ frame.lengths + loads.nodal[:, 2].sum()) / (sides * span)
    if dead < steel_weight:
        raise InputError(
            f"the dead load of {dead / 1e3:.4g} kN/m for each arch is less than the "
            f"{steel_weight / 1e3:.4g} kN/m that arch, tie, hangers and bracing weigh"
        )
    on_beams = (dead - steel_weight) * tributary_lengths(0.0, span, span, bridge.deck.bays)
    if structure.is_plane:
        loads.nodal[structure.track_nodes[0], 2] -= on_beams
    else:
        loads.line[structure.cross_beams, 2] -= 2 * on_beams[:, None] / bridge.deck.width
    return loads


def _hang_bracing_on_arch(structure: Structure, loads: Loads) -> None:
    bridge = structure.bridge
    for bar in bridge.bracing.bars():
        length = np.linalg.norm(bridge.joint_point(bar.end) - bridge.joint_point(bar.start))
        node = structure.arch_nodes[
            0, np.abs(structure.arcs - bridge.station_arcs[bar.start.station]).argmin()
        ]
        loads.nodal[node, 2] -= bridge.density * GRAVITY * bar.section.area * length / 2


def _wind_load(structure: Structure, wind: Wind) -> Loads:
    bridge, loads = structure.bridge, Loads.zeros(structure.frame)
    middles = (structure.arcs[:-1] + structure.arcs[1:]) / 2
    loads.line[structure.arch, 1] = wind.pressure * bridge.arch_box(middles).depth
    loads.line[structure.hangers, 1] = wind.pressure * wind.hanger_share * bridge.hanger_diameter
    loads.line[structure.tie, 1] = wind.pressure * wind.deck_height / 2
    return loads
