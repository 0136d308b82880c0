"""Turns the description of a bridge into a frame, and remembers which members are which."""

from dataclasses import dataclass

import numpy as np

from arch_lib.errors import InputError
from arch_lib.mechanics.frame import Frame, FrameBuilder, Section
from arch_lib.mechanics.frame.model import Array, Indices
from arch_lib.mechanics.network.bridge import Bridge
from arch_lib.mechanics.network.sections import Box, ISection

# Connections closer than this share of the span get one node, since a very short member spoils the solve.
_MERGE = 1e-3
_NONE = np.empty(0, dtype=np.intp)


@dataclass(frozen=True, eq=False)
class Structure:
    """Numbers of nodes and members in `frame`. `sides` is 2 (y < 0 first), or 1 in the plane."""

    bridge: Bridge
    frame: Frame
    arcs: Array  # length along the axis at each node of an arch
    arch_nodes: Indices  # (sides, nodes), from left to right
    tie_nodes: Indices  # (sides, nodes)
    track_nodes: Indices  # (sides, cross beams): where each arch's share of the train acts
    bearings: Indices  # the nodes that are held
    arch: Indices  # (sides, members)
    tie: Indices  # (sides, members)
    hangers: Indices  # (sides, hangers), each from the tie to the arch
    bracing: Indices
    cross_beams: Indices  # (cross beams, members), the end cross beams first and last
    deck_diagonals: Indices

    @property
    def is_plane(self) -> bool:
        return len(self.arch) == 1

    @property
    def arch_boxes(self) -> Box:
        """The box at the start and the end of each member of an arch, in one row."""
        middles = (self.arcs[:-1] + self.arcs[1:]) / 2
        return self.bridge.arch_box(np.repeat(self.arcs, 2)[1:-1], plates_at=np.repeat(middles, 2))

    @property
    def groups(self) -> dict[str, Indices]:
        """The beams in space, by the name of their section in `Bridge`, `Deck` or `Bracing`."""
        bracing = self.bridge.bracing
        portals = {(0, 0), (2 * bracing.panels,) * 2}
        stations = [(bar.start.station, bar.end.station) for bar in bracing.bars()]
        is_portal = np.array(2 * [pair in portals for pair in stations], dtype=bool)  # a bar is two members
        groups = {
            "arch": self.arch,
            "tie": self.tie,
            "cross_beam": self.cross_beams[1:-1],
            "end_cross_beam": self.cross_beams[[0, -1]],
            "portal": self.bracing[is_portal],
            "bar": self.bracing[~is_portal],
        }
        return {name: members.ravel() for name, members in groups.items() if members.size}

    def lines(self, members: Indices, displacements: Array | None = None) -> Array:
        """End points (members, 2, 3) for drawing, moved by `displacements` (nodes, 6) if given."""
        points = self.frame.nodes if displacements is None else self.frame.nodes + displacements[:, :3]
        return points[self.frame.members[members.ravel()]]


def build_structure(bridge: Bridge, plane: bool, divisions: int) -> Structure:
    """No member of an arch is longer than the span over `divisions`."""
    if not 10 <= divisions <= 1000:
        raise InputError(f"the span takes from 10 to 1000 divisions, not {divisions}")
    shape, deck = bridge.shape, bridge.deck
    feet, tops = bridge.hangers.ends(shape)
    top_arcs, beam_x = shape.arc_to(tops), np.linspace(0, shape.span, deck.bays + 1)
    joints = bridge.station_arcs[[bar.start.station for bar in bridge.bracing.bars()]]
    longest, merge = shape.span / divisions, shape.span * _MERGE
    arcs = _mesh(
        np.r_[bridge.portal_arc, top_arcs, joints, bridge.plate_steps], shape.arc_length, longest, merge
    )
    tie_x = _mesh(np.r_[beam_x, feet], shape.span, 4 * longest, merge)
    arch_x = shape.x_at_arc(arcs)
    arch_section = _section(bridge, bridge.arch_box((arcs[:-1] + arcs[1:]) / 2))
    hanger_section = Section(bridge.modulus, bridge.hanger_area)

    builder = FrameBuilder(plane)
    planes = []
    for side in (0,) if plane else (-1, 1):
        on_tie = builder.nodes(tie_x, side * deck.width / 2)
        on_arch = np.r_[on_tie[0], builder.nodes(*bridge.arch_points(arch_x[1:-1], side).T), on_tie[-1]]
        normal = (0.0, np.cos(bridge.lean), side * np.sin(bridge.lean))
        arch = builder.beams(on_arch[:-1], on_arch[1:], arch_section, y_axis=normal)
        tie = builder.beams(on_tie[:-1], on_tie[1:], _section(bridge, deck.tie))
        ends = on_tie[_nearest(tie_x, feet)], on_arch[_nearest(arcs, top_arcs)]
        planes.append((on_arch, on_tie, arch, tie, builder.bars(*ends, hanger_section, tension_only=True)))
    arch_nodes, tie_nodes, arch, tie, hangers = map(np.array, zip(*planes, strict=True))

    beam_ends, bearings = tie_nodes[:, _nearest(tie_x, beam_x)], tie_nodes[:, [0, -1]].T.ravel()
    builder.support(bearings, "z")
    if plane:
        builder.support(bearings[0], "x")
        tracks, bracing, cross_beams, diagonals = beam_ends, _NONE, _NONE, _NONE
    else:
        bracing = _add_bracing(builder, bridge, arch_nodes[:, _nearest(arcs, bridge.station_arcs)])
        tracks, centres, cross_beams = _add_cross_beams(builder, bridge, beam_ends)
        diagonals = _add_deck_diagonals(builder, bridge, beam_ends, centres)
        # Guides on the centre line leave the deck free in plan and keep both symmetries.
        builder.support(centres[0], "x y")
        builder.support(centres[-1], "y")
        bearings = np.r_[bearings, centres[[0, -1]]]
    nodes = (arch_nodes, tie_nodes, tracks, bearings)
    return Structure(
        bridge, builder.build(), arcs, *nodes, arch, tie, hangers, bracing, cross_beams, diagonals
    )


def _section(bridge: Bridge, plates: Box | ISection) -> Section:
    return Section(bridge.modulus, plates.area, plates.inertia_y, plates.inertia_z, plates.torsion_constant)


def _mesh(wanted: Array, length: float, longest: float, merge: float) -> Array:
    """Symmetric node positions. Of two wanted points that nearly coincide, the earlier one is kept."""
    kept = [0.0, length / 2]
    for point in np.minimum(wanted, length - wanted).tolist():
        if all(abs(point - other) > merge for other in kept):
            kept.append(point)
    corners = np.sort(kept)
    members = np.r_[0, np.cumsum(np.ceil(np.diff(corners) / longest - 1e-9))]
    half = np.interp(np.arange(members[-1] + 1), members, corners)
    return np.r_[half, length - half[-2::-1]]


def _nearest(positions: Array, wanted: Array) -> Indices:
    return np.abs(positions - wanted[:, None]).argmin(axis=1)


def _add_bracing(builder: FrameBuilder, bridge: Bridge, station_nodes: Indices) -> Indices:
    """Each bar is two members, so that it can buckle between its joints."""
    bars = bridge.bracing.bars()
    if not bars:
        return _NONE
    centres = {
        joint: builder.nodes(*bridge.joint_point(joint))[0] for joint in sorted({bar.end for bar in bars})
    }
    starts = np.array([station_nodes[int(bar.start.side > 0), bar.start.station] for bar in bars])
    ends = np.array([centres[bar.end] for bar in bars])
    first, last = builder.points(starts), builder.points(ends)
    middles = builder.nodes(*((first + last) / 2).T)
    # The width of a bar lies in the curved surface between the arches.
    angle = bridge.shape.angle((first + last)[:, 0] / 2)
    y_axis = np.cross(np.column_stack([-np.sin(angle), 0 * angle, np.cos(angle)]), last - first)
    plates = np.array(
        [(bar.section.width, bar.section.depth, bar.section.web, bar.section.flange) for bar in bars]
    )
    section = _section(bridge, Box(*plates.T))
    halves = ((starts, middles), (middles, ends))
    return np.concatenate([builder.beams(start, end, section, y_axis=y_axis) for start, end in halves])


def _add_cross_beams(
    builder: FrameBuilder, bridge: Bridge, ends: Indices
) -> tuple[Indices, Indices, Indices]:
    """Returns the nodes under the tracks, those on the centre line, and the members."""
    deck, x = bridge.deck, builder.points(ends[0])[:, 0]
    offsets = np.unique([-deck.track_spacing / 2, 0.0, deck.track_spacing / 2])
    inner = np.array([builder.nodes(x, offset) for offset in offsets])
    rows = np.vstack([ends[0], inner, ends[1]]).T
    groups = (
        (rows[:1], deck.end_cross_beam),
        (rows[1:-1], deck.cross_beam),
        (rows[-1:], deck.end_cross_beam),
    )
    members = [builder.beams(row[:, :-1], row[:, 1:], _section(bridge, plates)) for row, plates in groups]
    return inner[[0, -1]], inner[len(inner) // 2], np.concatenate(members).reshape(len(x), -1)


def _add_deck_diagonals(builder: FrameBuilder, bridge: Bridge, ends: Indices, centres: Indices) -> Indices:
    """Unlike crosses, Ks take almost none of the ties' tension."""
    half = bridge.deck.bays // 2
    tips = np.r_[centres[:half], centres[half + 1 :]]
    heels = np.hstack([ends[:, 1 : half + 1], ends[:, half:-1]])
    return builder.bars(np.tile(tips, 2), heels, Section(bridge.modulus, bridge.deck.diagonal_area))
