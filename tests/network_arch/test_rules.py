import pytest

from arch_lib.network_arch.rules import advise
from tests.network_arch.bridges import CONSTANT, HAND, OPTIMISED, REFERENCE

STUDY = OPTIMISED.replace({"geometry.span": "100 m", "geometry.rise": "16 m"})


def verdicts(case, rule, **findings):
    return [remark.verdict for remark in advise(case, **findings).remarks if remark.rule == rule]


def test_every_rule_speaks_even_without_members():
    assert {remark.rule for remark in advise(HAND).remarks} == {1, 2, 3, 4, 5, 6}
    assert not advise(HAND).warnings


@pytest.mark.parametrize(
    ("shape", "ratio", "verdict"),
    [
        ("ellipse", 1.9, "follows"),
        ("ellipse", 2.0, "departs"),
        ("ellipse", 1.8, "departs"),
        ("two-radii", 2.0, "follows"),
        ("two-radii", 2.1, "departs"),
        ("circle", None, "departs"),
        ("parabola", None, "departs"),
        ("catenary", None, "departs"),
    ],
)
def test_shape(shape, ratio, verdict):
    assert verdicts(HAND.replace({"geometry.shape": shape, "geometry.radius_ratio": ratio}), 1) == [verdict]


def test_slack_hangers_change_the_advice_on_shape_and_net():
    assert (verdicts(HAND, 1, most_slack=5), verdicts(HAND, 4, most_slack=5)) == (
        ["follows", "note"],
        ["note"],
    )
    assert (verdicts(HAND, 1, most_slack=0), verdicts(HAND, 4, most_slack=0)) == (["follows"], ["follows"])


def test_bracing():
    assert verdicts(OPTIMISED, 2) == verdicts(REFERENCE.replace({"geometry.lean": "8 deg"}), 2) == ["follows"]
    assert (
        verdicts(REFERENCE, 2) == verdicts(OPTIMISED.replace({"bracing.type": "portals"}), 2) == ["departs"]
    )


@pytest.mark.parametrize(
    ("used", "verdict"), [(0.79, "departs"), (0.8, "note"), (0.9, "note"), (0.91, "departs")]
)
def test_a_constant_section_should_be_used_to_80_to_90_percent(used, verdict):
    assert verdicts(CONSTANT, 3, constant_utilisation=used) == [verdict]


def test_a_tabulated_taper_on_the_study_bridge_draws_no_warning():
    assert verdicts(STUDY, 3, constant_utilisation=0.85) == ["follows"]
    stepped = STUDY.replace({"taper": {"web": 0.65, "inner_web": 0.4}})
    assert verdicts(stepped, 3, constant_utilisation=0.85) == ["follows"]


@pytest.mark.parametrize(
    ("changes", "used", "words"),
    [
        ({}, 0.79, "Here it is 79 %"),
        ({}, None, "not been shown"),
        ({"taper.depth": 0.55}, 0.85, "No row"),
        ({"bracing.table_type": 2}, 0.85, "paper: 2."),
        ({"bracing.table_type": None}, 0.85, "paper: 2, 3."),
        ({"geometry.span": "121 m"}, 0.85, "differs by more"),
        ({"deck.width": "6 m"}, 0.85, "differs by more"),
        ({"bracing.type": "none"}, 0.85, "hold only for"),
        ({"bracing.type": "vierendeel", "taper.web": 1}, 0.85, "softer"),
    ],
)
def test_each_limit_of_the_tables_draws_its_warning(changes, used, words):
    (warning,) = advise(STUDY.replace(changes), used).warnings
    assert words in warning


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (CONSTANT, "Table 4. Sideways: lowest mode, symmetric. In the plane: none"),
        (REFERENCE, "Table 4. Sideways: lowest mode, antimetric"),
        (OPTIMISED, "Table 5. Sideways: lowest mode, symmetric. In the plane: lowest"),
        (OPTIMISED.replace({"bracing.table_type": 3}), "Table 5. Sideways: waves"),
    ],
)
def test_imperfections(case, words):
    assert advise(case).remarks[-1].text.startswith(words)
