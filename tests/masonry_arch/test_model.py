import numpy as np
import pytest

from arch_lib.errors import InputError
from arch_lib.masonry_arch import formulas
from arch_lib.masonry_arch.assessment import Assessment
from arch_lib.masonry_arch.case import MasonryArchCase
from arch_lib.masonry_arch.check import check
from arch_lib.masonry_arch.collapse import collapse_factor
from arch_lib.masonry_arch.model import bridge_of, design_curve_of, traffic_of
from tests.masonry_arch.examples import bare_ring, small_bridge


def test_the_tandem_on_the_area_load_gives_the_printed_pressure():
    traffic = traffic_of(MasonryArchCase.example("mandau"))
    assert [axle.centre for axle in traffic.axles] == [-0.6, 0.6]
    axle = traffic.axles[0]
    assert (axle.force / axle.length + traffic.uniform, traffic.uniform) == pytest.approx(
        (181.4e3, 9e3), rel=1e-3
    )


def test_own_axles_are_shared_over_the_effective_width():
    axles = [{"load": "100 kN", "offset": "0 m"}, {"load": "60 kN", "offset": "3 m", "length": "1 m"}]
    traffic = traffic_of(small_bridge(traffic={"model": "axles", "effective_width": "4 m", "axles": axles}))
    assert [(a.centre, a.force, a.length) for a in traffic.axles] == [(0, 25e3, 0.4), (3, 15e3, 1)]


def test_parts_reach_the_solvers_with_their_signs():
    bridge = bridge_of(
        small_bridge(
            geometry__spans=["9 m", "7 m"],
            geometry__thickness_crown=["0.65 m", "0.5 m"],
            piers__batter="4 %",
            piers__bedding="300 MN/m^3",
            movements=[{"support": 2, "settlement": "3 mm", "shift": "1 mm"}],
        )
    )
    assert [(ring.span, ring.thickness_crown) for ring in bridge.rings] == [(9, 0.65), (7, 0.5)]
    assert (bridge.piers[0].base_width, bridge.piers[0].base_stiffness) == pytest.approx((2.2, 3e8))
    assert (bridge.movements[0].support, bridge.movements[0].dx, bridge.movements[0].dy) == (1, 1e-3, -3e-3)
    assert (bridge.abutments[1].horizontal_stiffness, bridge.abutments[1].vertical_stiffness) == (
        2e10,
        np.inf,
    )
    assert bridge.masonry.modulus == pytest.approx(15e9 / 1.125)


def test_the_solvers_curve_is_the_formula():
    case, m = small_bridge(geometry__spans=["9 m", "7.2 m"]), np.linspace(0, 3.2, 50)
    curve, centric = design_curve_of(case), 0.7 * check(case.replace({"traffic": None}))["design_strength"]
    assert curve.capacity(m, np.full(50, 0.7)) == pytest.approx(formulas.DESIGN_CURVE.si(N_0=centric, m=m))
    assert curve.initial_eccentricity == pytest.approx((0.02, 0.016))


def _surveyed(tmp_path, count=15, **changes):
    angles = np.linspace(1, -1, count) * np.arcsin(0.8)  # from right to left, in a site's coordinates
    rows = "".join(f"{100 + 6.25 * np.sin(a):.4f};{200 + 6.25 * np.cos(a):.4f}\n" for a in angles)
    (tmp_path / "ring.csv").write_text("Abstand [m];Höhe [m]\n" + rows.replace(".", ","), encoding="utf-8")
    return bare_ring(geometry__rises=None, geometry__surveys=str(tmp_path / "ring.csv"), **changes)


def test_a_surveyed_circle_gives_the_circles_results(tmp_path):
    surveyed, circle = check(_surveyed(tmp_path)), check(bare_ring())
    for key in ("failure_factor", "mechanism_factor"):
        assert surveyed[key] == pytest.approx(circle[key], rel=2e-3)


@pytest.mark.parametrize(
    ("options", "message"),
    [({"geometry__spans": "12 m"}, "the points span 10 m"), ({"count": 3}, "at least 5")],
)
def test_a_survey_that_does_not_fit_is_refused(tmp_path, options, message):
    with pytest.raises(InputError, match=f"ring.csv.*{message}"):
        check(_surveyed(tmp_path, **options))


@pytest.mark.parametrize(
    ("changes", "factor"),
    [({}, 2.22), ({"geometry.taper": "quadratic"}, 2.39), ({"traffic.area_load_over": "worst"}, 1.84)],
)
def test_the_reports_modelling_choices_give_the_agreed_factors(changes, factor):
    case = MasonryArchCase.example("reported-model").replace(changes)
    assert Assessment(case).failure.factor == pytest.approx(factor, rel=0.02)


def test_the_collapse_check_puts_the_area_load_where_it_does_most_harm_whatever_the_key_says():
    reported = MasonryArchCase.example("reported-model")
    assert collapse_factor(reported) == collapse_factor(reported.replace({"traffic.area_load_over": "worst"}))


def test_a_linear_taper_is_half_way_at_a_quarter_of_the_ring(tmp_path):
    changes = {"geometry__thickness_crown": "0.5 m", "geometry__thickness_springing": "0.9 m"}
    for case in (bare_ring(**changes), _surveyed(tmp_path, **changes)):
        for taper, thickness in (("linear", 0.7), ("quadratic", 0.6)):
            ring = bridge_of(case.replace({"geometry.taper": taper})).rings[0]
            assert ring.sections([0.25, 0.75]).thickness == pytest.approx(thickness)
