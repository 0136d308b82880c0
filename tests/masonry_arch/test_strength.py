import numpy as np
import pytest
from scipy import stats

from arch_lib.errors import InputError
from arch_lib.masonry_arch.case import MasonryArchCase
from arch_lib.masonry_arch.check import check
from tests.masonry_arch.examples import joint

CORES = np.array([31.2, 28.4, 35.0, 26.9, 33.3, 30.1])


def test_mandau_joint_gives_the_contracts_results():
    sheet = check(joint())
    expected = {
        "characteristic_strength": 10.54,
        "design_strength": 5.973,
        "masonry_modulus": 14295,
        "joint_capacity": 1460,
        "joint_utilisation": 0.822,
    }
    assert {key: sheet[key].magnitude for key in expected} == pytest.approx(expected, rel=3e-4)
    assert sheet.ok


def test_the_side_of_the_eccentricity_does_not_matter():
    assert check(joint(joint__eccentricity="-0.19 m"))["joint_capacity"] == check(joint())["joint_capacity"]


@pytest.mark.parametrize("eccentricity", ["0.28 m", "0.35 m", "2 m"])
def test_a_force_beyond_the_limit_has_no_resistance(eccentricity):
    sheet = check(joint(joint__eccentricity=eccentricity, joint__normal_force="30 kN"))
    assert (sheet["joint_capacity"], sheet["joint_utilisation"], sheet.ok) == (0, None, False)


def test_a_centric_force_stays_below_the_squash_load():
    sheet = check(joint(joint__eccentricity="0 m", geometry__spans="5 m", masonry__bond_factor=0.8))
    assert sheet["joint_capacity"] == pytest.approx(0.9 * 0.8 * 0.7 * sheet["design_strength"])


@pytest.mark.parametrize(
    ("key", "limit"), [("service_eccentricity", 0.7 / 3), ("permanent_eccentricity", 0.7 / 6)]
)
def test_service_checks_turn_at_the_kerns(key, limit):
    verdicts = [check(joint(**{f"joint__{key}": f"{limit * factor:.5f} m"})).ok for factor in (0.999, 1.001)]
    assert verdicts == [True, False]


def test_other_ways_to_the_strength_and_modulus():
    brick = MasonryArchCase.example("einsiedelstein").replace(
        {"traffic": None, "masonry.strength_formula": "power"}
    )
    assert check(brick)["characteristic_strength"].magnitude == pytest.approx(15.36, abs=0.005)
    given = check(
        joint(masonry__characteristic_strength="12 MPa", factors__material=2, masonry__mortar_modulus=None)
    )
    assert given["design_strength"].magnitude == pytest.approx(0.85 * 12 / 2)
    assert given["masonry_modulus"].magnitude == pytest.approx(15200 / (1 + 152 / 2100))
    assert any("above that of the formula" in warning for warning in given.warnings)


def test_masonry_stronger_than_its_stone_is_refused():
    with pytest.raises(InputError, match="above the stone's own"):
        check(joint(masonry__characteristic_strength="30 MPa"))


def _with_cores(path, text, **changes):
    path.write_text(text, encoding="utf-8")
    return joint(masonry__stone_strength=None, masonry__stone_strength_tests=str(path), **changes)


@pytest.mark.parametrize(
    ("law", "there", "back"), [("normal", np.array, float), ("lognormal", np.log, np.exp)]
)
def test_core_tests_stand_in_for_the_fractile(tmp_path, law, there, back):
    rows = "".join(f"K{i};{value}\n".replace(".", ",") for i, value in enumerate(CORES))
    sheet = check(
        _with_cores(tmp_path / "k.csv", f"Probe;Druckfestigkeit [N/mm²]\n{rows}", masonry__distribution=law)
    )
    values = there(CORES)
    expected = back(stats.t.ppf(0.05, 5, values.mean(), values.std(ddof=1) * np.sqrt(7 / 6)))
    assert sheet["stone_strength"].magnitude == pytest.approx(expected)
    typed = check(joint(masonry__stone_strength=f"{expected:.8f} MPa"))
    assert sheet["joint_capacity"] == pytest.approx(typed["joint_capacity"])


def test_too_few_cores_are_refused_with_the_files_name(tmp_path):
    with pytest.raises(InputError, match="two.csv"):
        check(_with_cores(tmp_path / "two.csv", "strength [MPa]\n30\n32\n"))


def test_the_sheet_lists_the_cores_and_the_case_rules_on_a_doubtful_row(tmp_path):
    text = "Probe;fc [MPa]\nK1;30\nK2;34\nK3;41\nØ;35\nSollwert;20\n"
    with pytest.raises(InputError, match=r"masonry.stone_strength_exclude_rows = \[6\]"):
        check(_with_cores(tmp_path / "k.csv", text))
    sheet = check(_with_cores(tmp_path / "k.csv", text, masonry__stone_strength_exclude_rows=[6]))
    used, left_out = (item.rows for item in sheet.sections[0].items if hasattr(item, "rows"))
    assert [row[1] for row in used] == ["K1", "K2", "K3"] and [row[0] for row in left_out] == [5, 6]
