"""Elliptical and three-centred rings, against their geometry and against a survey of the same curve."""

import numpy as np
import pytest
from scipy.special import ellipe

from arch_lib.errors import InputError
from arch_lib.masonry_arch.check import check
from arch_lib.masonry_arch.model import rings_of
from arch_lib.mechanics.masonry.ring import Ring
from tests.masonry_arch.examples import bare_ring, small_bridge
from tests.masonry_arch.test_survey import write

STATIONS = np.linspace(0, 1, 2001)


@pytest.mark.parametrize("rise", [1.5, 3, 5])
@pytest.mark.parametrize("shape", ["elliptical", "three-centred"])
def test_stones_are_equal_and_joints_square_to_the_intrados(shape, rise):
    cuts = Ring(10, rise, 0.6, shape=shape).sections(STATIONS)
    assert cuts.intrados[[0, 1000, -1]] == pytest.approx(np.array([(0, 0), (5, rise), (10, 0)]), abs=1e-9)
    assert cuts.outward[[0, -1]] == pytest.approx(np.array([(-1, 0), (1, 0)]), abs=1e-9)
    steps = np.diff(cuts.intrados, axis=0)
    lengths = np.linalg.norm(steps, axis=1)
    assert lengths == pytest.approx(lengths.mean(), rel=1e-3)
    assert np.sum(steps * cuts.outward[1:], axis=1) / lengths == pytest.approx(0, abs=0.01)


def test_an_ellipse_meets_its_equation_and_has_legendres_length():
    points = Ring(10, 3, 0.6, shape="elliptical").sections(STATIONS).intrados
    assert np.hypot(points[:, 0] / 5 - 1, points[:, 1] / 3) == pytest.approx(1)
    assert np.linalg.norm(np.diff(points, axis=0), axis=1).sum() == pytest.approx(10 * ellipe(1 - 0.36))


def test_three_centres_on_a_triangle_of_3_4_and_5():
    ring = Ring(12, 4, 0.6, shape="three-centred", haunch_radius=3)  # centres (3, 0), (9, 0) and (6, -4)
    assert ring.radii == pytest.approx((3, 8))
    x, y = ring.sections(STATIONS).intrados.T
    in_crown = y > 2.4
    assert np.hypot(x - 6, y + 4)[in_crown] == pytest.approx(8)
    assert np.hypot(np.abs(x - 6) - 3, y)[~in_crown] == pytest.approx(3)


def test_the_default_radii_differ_least():
    haunch, crown = Ring(12, 4, 0.6, shape="three-centred").radii
    others = [Ring(12, 4, 0.6, shape="three-centred", haunch_radius=r).radii for r in np.arange(1, 4, 0.01)]
    assert crown / haunch == pytest.approx(min(large / small for small, large in others), rel=1e-4)


@pytest.mark.parametrize("shape", ["elliptical", "Korbbogen"])
def test_a_named_shape_gives_the_results_of_its_survey(tmp_path, shape):
    bridge = {"geometry__spans": "9 m", "geometry__voussoirs": 16, "piers": None, "temperature": None}
    case = small_bridge(**bridge, geometry__rises="3 m", geometry__shapes=shape)
    file = write(tmp_path / "ring.csv", rings_of(case)[0][0].sections(STATIONS[::25]).intrados)
    named, surveyed = check(case), check(small_bridge(**bridge, geometry__rises=None, geometry__surveys=file))
    for key in ("failure_factor", "collapse_factor"):
        assert 0 < named[key] == pytest.approx(surveyed[key], rel=0.01)
    assert any("radii" in line for line in named.assumptions) == (shape == "Korbbogen")


def test_each_span_has_its_own_shape():
    case = small_bridge(geometry__shapes=["circular", "three-centred"], geometry__haunch_radii="1.5 m")
    assert [(ring.shape, ring.haunch_radius) for ring in rings_of(case)[0]] == [
        ("circular", None),
        ("three-centred", 1.5),
    ]
    assert check(case)["collapse_factor"] > 0


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"geometry__shapes": "oval"}, "geometry.shapes.*is not one of"),
        ({"geometry__haunch_radii": "1 m"}, "geometry.haunch_radii: belong to"),
        ({"geometry__shapes": "three-centred", "geometry__haunch_radii": "2.5 m"}, "less than the rise"),
        ({"survey__mirror": True}, "survey: needs geometry.surveys"),
    ],
)
def test_keys_that_do_not_fit_are_refused(changes, message):
    with pytest.raises(InputError, match=message):
        bare_ring(**changes)
