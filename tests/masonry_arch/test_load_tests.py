"""The Prestwood collapse test. Its moduli are unknown, so these tests show what the fill's does."""

import math

import pytest

from arch_lib.mechanics.masonry.bridge import Bridge, Fill, Masonry
from arch_lib.mechanics.masonry.discontinuum import DesignCurve, Discontinuum
from arch_lib.mechanics.masonry.ring import Ring
from arch_lib.mechanics.masonry.traffic import Traffic
from tests.mechanics.masonry.prestwood import MEASURED, STRENGTH, WIDTH


@pytest.mark.parametrize(
    ("fill_modulus", "fill_joints", "documented"),
    [
        (20e6, "smooth", 115e3),
        (20e6, "rough", 141e3),
        (20e6, "bonded", 172e3),
        (200e6, "smooth", 255e3),
        (200e6, "rough", 412e3),
        (200e6, "bonded", 743e3),
    ],
)
def test_the_predictions_are_those_in_the_docs(fill_modulus, fill_joints, documented):
    fill = Fill(0.165, 20e3, fill_modulus, friction_angle=math.radians(33.5))
    bridge = Bridge((Ring(6.55, 1.428, 0.22),), Masonry(19e3, modulus=10e9), fill=fill)
    case = Traffic.line(MEASURED / WIDTH, 0.30).at(6.55 / 4)
    curve = DesignCurve(lambda m, t: STRENGTH * t * (1 - m / 3))
    failure = Discontinuum(bridge, fill_joints=fill_joints).failure(case, curve)
    assert failure.factor * MEASURED == pytest.approx(documented, abs=1e3)
