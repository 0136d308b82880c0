"""The data behind each drawing."""

import numpy as np
from pytest import approx

from arch_lib.network_arch import figures, frame_figures
from arch_lib.network_arch.analysis import analyse
from arch_lib.network_arch.influences import influence_chart
from arch_lib.network_arch.study import outcome
from tests.network_arch.bridges import CONSTANT, HAND, OPTIMISED, REFERENCE, VERTICAL


def curves(ax):
    return {line.get_label(): np.asarray(line.get_ydata()) for line in ax.lines}


def test_the_sketch_is_to_scale_and_shows_every_hanger_and_bar():
    elevation, plan = figures.bridge_sketch(OPTIMISED).axes
    assert elevation.get_aspect() == plan.get_aspect() == 1
    assert elevation.lines[0].get_xydata().max(axis=0) == approx([150, 23.75])
    assert [len(ax.collections[0].get_segments()) for ax in (elevation, plan)] == [48, 4 + 4 * 9]
    assert len(figures.bridge_sketch(HAND, "de").axes) == 1


def test_the_cut_hangers_all_have_one_angle():
    for line in figures.cut_sketch(OPTIMISED).ax.lines[3:]:
        run, climb = np.diff(line.get_xydata(), axis=0).T
        assert np.degrees(np.arctan2(climb, np.abs(run))) == approx([54, 54])


def test_the_shapes_stand_above_the_parabola_in_the_known_order():
    elevation, gap = figures.five_shapes(OPTIMISED).axes
    above = dict(zip(curves(elevation), (y.max() for y in curves(gap).values()), strict=True))
    assert sorted(above, key=above.get) == ["parabola", "catenary", "circle", "two radii", "ellipse"]


def test_layouts_and_tapers():
    assert [len(ax.collections[0].get_segments()) for ax in figures.hanger_layouts(OPTIMISED).axes] == [
        21,
        42,
        48,
        48,
    ]
    depths = curves(figures.taper_laws(OPTIMISED).ax)
    assert "quadratic: 469.3 t" in depths
    assert [(y[0], y[-1]) for y in depths.values()] == [approx((0.99, 0.594))] * 4


def test_crossed_hangers_cure_the_bending_that_statics_predicts_for_vertical_ones():
    def peaks(case):
        return sum(
            np.abs(line.get_ydata()).max() for line in frame_figures.half_span_load(case).axes[1].lines
        )

    assert peaks(REFERENCE.replace(VERTICAL)) == approx(1.18 * 0.12 * 150**2 / 64, rel=0.1)
    assert peaks(CONSTANT) < peaks(REFERENCE.replace(VERTICAL)) / 5


def test_slack_hangers_are_drawn_apart():
    taut, slack = (len(c.get_segments()) for c in frame_figures.half_span_load(REFERENCE).ax.collections[:2])
    assert taut + slack == 42 and slack > 10


def test_the_space_view_leaves_out_no_member():
    analysis = analyse(OPTIMISED)
    drawn = sum(len(c.get_segments()) for c in frame_figures.bridge_in_space(analysis).ax.collections)
    assert drawn == len(analysis.model.structure.frame.members)


def test_the_modes_move_the_arch_in_the_view_that_shows_them():
    for ax in frame_figures.buckling_modes(analyse(OPTIMISED)).axes:
        before, after = (np.array(ax.collections[i].get_segments()) for i in (0, 2))
        assert np.abs(after - before[: len(after)])[..., 1].max() == approx(0.025 * 150, rel=0.1)


def test_diagrams_peak_at_the_reported_values():
    analysis = analyse(REFERENCE)
    assert (
        curves(frame_figures.utilisation_along_arch({"it": analysis}).ax)["it"].max() == analysis.utilisation
    )
    force = curves(frame_figures.force_diagrams({"it": analysis}).ax)["it"]
    assert force.max() == approx(-analysis.arches.springing.axial / 1e6, rel=0.005)
    bars = frame_figures.hanger_envelope(analysis).ax.patches
    assert max(bar.get_y() + bar.get_height() for bar in bars) == approx(analysis.hangers.largest.max() / 1e3)


def test_tveit_follows_the_frame_only_with_the_local_height():
    frame, local, rise = frame_figures.tveit_against_frame(analyse(CONSTANT)).ax.lines
    expected = np.interp(local.get_xdata(), *frame.get_data())
    assert local.get_ydata() == approx(expected, rel=0.05)
    assert rise.get_ydata()[0] < 0.6 * expected[0]


def test_the_influence_chart_marks_our_value_and_the_papers():
    ours, paper = (line.get_xdata()[0] for line in influence_chart(CONSTANT).ax.lines[-2:])
    assert (ours, paper) == (outcome(CONSTANT).beta, 0.137)
