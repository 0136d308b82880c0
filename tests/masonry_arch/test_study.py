"""The stored study must be what the code computes. To renew it: python -m arch_lib.masonry_arch.study"""

import pytest

from arch_lib.calc.parsing import parse_quantity
from arch_lib.masonry_arch import study
from arch_lib.masonry_arch.case import MasonryArchCase

SOLVER_DRIFT = 0.01


@pytest.mark.parametrize("bridge", study.BRIDGES)
def test_the_inputs_are_those_of_the_stored_study(bridge):
    assert study.stored_bands()[bridge].fingerprint == study._fingerprint(bridge)


@pytest.mark.parametrize("bridge", study.BRIDGES)
def test_the_case_holds_what_was_identified_and_every_range_holds_its_value(bridge):
    case, identified = MasonryArchCase.example(bridge), study.stored_bands()[bridge].identified
    values = {row.key: row.value for row in case.inputs()}
    assert len(identified) <= 4  # a bridge has four printed eccentricities
    for name, limits in (study._plan(bridge, "identify") | study._plan(bridge, "vary")).items():
        value = values[limits["key"]]
        value = float(value[0] if isinstance(value, tuple) else value)
        value /= float(parse_quantity(f"1 {limits['unit']}"))
        assert case.is_assumed(limits["key"]), name
        assert limits["low"] - 1e-9 <= value <= limits["high"] + 1e-9, name
        assert value == pytest.approx(identified.get(name, value)), name


def test_the_end_of_a_range_and_another_reading_come_out_as_stored():
    band, plan = study.stored_bands()["mandau"], study._plan("mandau", "vary")
    shallow = study._run("mandau", study._changes(plan, {"cover": plan["cover"]["low"]}), left_out=True)
    assert shallow == pytest.approx(band.varied["cover"][0], rel=SOLVER_DRIFT)
    cracked = study._run("mandau", {"fill.joints": "rough"})
    assert cracked == pytest.approx(band.readings["the fill cracks over each joint"], rel=SOLVER_DRIFT)


@pytest.mark.parametrize("bridge", ["mandau", "zschopau", "priessnitz"])
def test_no_bridge_of_the_study_has_the_printed_factor_of_a_sandstone_bridge(bridge):
    band, printed = study.stored_bands()[bridge], study.printed_results(bridge)["failure_factor"]
    assert band.limits[0] > 1.3 * printed and band.forced["failure_factor"] > 1.1 * printed
