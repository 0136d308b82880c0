import re

import pytest

from arch_lib.calc.resources import DATA
from arch_lib.errors import InputError
from arch_lib.inputs.schema import dotted_keys
from arch_lib.masonry_arch.case import MasonryArchCase
from arch_lib.masonry_arch.model import bridge_of
from tests.masonry_arch.examples import template


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"geometry.rises": "4.6 m"}, "geometry.rises: 4.6 m is more than half the span"),
        ({"geometry.rises": ["2 m"] * 3}, "geometry.rises: has 3 entries"),
        ({"geometry.rises": None}, "geometry.rises: is missing"),
        ({"geometry.thickness_crown": "3.5 m"}, "geometry.thickness_crown: 3.5 m is more than a third"),
        ({"geometry.spans": ["9 m"] * 6, "geometry.rises": "2 m", "geometry.voussoirs": 200}, "at most 1000"),
        ({"geometry.spans": "9 m", "geometry.rises": "2 m"}, "piers: a single span has no piers"),
        ({"piers": None}, "piers: is missing"),
        ({"piers.widths": ["2 m", "2 m"]}, "piers.widths: has 2 entries"),
        ({"fill": None}, "surfacing: needs a [fill] table"),
        ({"masonry.stone_strength": None}, "masonry.stone_strength: is missing"),
        ({"masonry.stone_splitting_strength": "29 MPa"}, "must be below the compressive strength"),
        ({"masonry.strength_formula": "power"}, "brickwork only"),
        ({"masonry.joint_thickness": "50 cm"}, "must be less than the stone height"),
        ({"traffic.load": "10 kN/m"}, 'traffic.load: does not belong to the model "LM1"'),
        ({"traffic.effective_width": "3 m"}, "traffic.effective_width: give either"),
        ({"traffic.width_crown": None}, "traffic.effective_width: give either"),
        ({"traffic": {"model": "line"}}, "traffic.load: is missing"),
        ({"traffic.spans": 3}, "traffic.spans: the bridge has only 2"),
        ({"movements": [{"support": 4}]}, "movements[1].support: must be at most 3"),
        ({"factors.dead_favourable": 1.4}, "factors.dead_favourable: must be at most"),
    ],
)
def test_impossible_cases_are_refused_by_name(changes, message):
    with pytest.raises(InputError, match=re.escape(message)):
        template().replace(changes)


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [("piers.widths", "1.3 m", "the rings overlap"), ("backing.height", "6 m", "the backing")],
)
def test_parts_that_do_not_fit_together_are_refused_by_name(key, value, cause):
    with pytest.raises(InputError, match=f"^{key}: {cause}"):
        bridge_of(template().replace({key: value}))


def test_template_and_manual_name_every_key():
    text = (DATA / "templates" / "masonry-arch.toml").read_text(encoding="utf-8")
    manual = (DATA.parent / "docs" / "kinds" / "masonry-arch.md").read_text(encoding="utf-8")
    for name in {key.rpartition(".")[2] for key in dotted_keys(MasonryArchCase) if "." in key}:
        assert name in text
        assert name in manual
