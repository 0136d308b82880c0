"""Seeded ordinary bridges against an independent collapse calculation.

`python -m tests.masonry_arch.test_sweep FIRST LAST` prints one row for each seed.
"""

import sys

import numpy as np
import pytest

from arch_lib.masonry_arch.case import MasonryArchCase
from arch_lib.masonry_arch.check import check
from tests.masonry_arch.independent import Model, Plain

AGREEMENT = 0.05  # of the two collapse factors: the grids and the chords differ


def ordinary(seed):
    """3 to 16 m, flat to semicircular, slender to stout. Every fifth has two spans."""
    random = np.random.default_rng(seed)
    span = round(3 * (16 / 3) ** random.random(), 2)
    thickness = round(span**0.5 * random.uniform(0.08, 0.24), 3)
    rise = round(span * min(random.uniform(0.14, 0.55), 0.5), 3)
    sizes = [round(random.uniform(*limits), 2) for limits in ((0.25, 1.4), (3e3, 14e3), (3, 5))]
    pier = round(2 * thickness + span * random.uniform(0.02, 0.12), 2), round(random.uniform(1, 7), 1)
    return Plain(span, rise, thickness, *sizes, *((2, *pier) if seed % 5 == 4 else ()))


def case_of(b):
    changes = {
        "geometry": {
            "spans": [f"{b.span} m"] * b.spans,
            "rises": f"{b.rise} m",
            "thickness_crown": f"{b.thickness} m",
            "voussoirs": b.stones,
        },
        "masonry.unit_weight": f"{b.masonry_weight} kN/m^3",
        "masonry.characteristic_strength": f"{b.strength / 1e3} MPa",
        "fill": {"depth": f"{b.cover} m", "unit_weight": f"{b.fill_weight} kN/m^3", "modulus": "200 MPa"},
        "traffic": {"model": "LM1", "effective_width": f"{b.width} m"},
    }
    if b.spans > 1:
        changes["piers"] = {"widths": f"{b.pier_width} m", "heights": f"{b.pier_height} m"}
    return MasonryArchCase.example("bare-ring").replace(changes)


def compare(seed):
    bridge = ordinary(seed)
    return check(case_of(bridge)), Model(bridge).collapse_factor()


@pytest.mark.parametrize("seed", [0, 1, 2, 4])
def test_the_verdict_agrees_with_the_independent_collapse(seed):
    sheet, independent = compare(seed)
    assert float(sheet["collapse_factor"]) == pytest.approx(independent, rel=AGREEMENT)
    assert sheet.answers[0].ok == (independent >= 1.5)
    assert not sheet.ok or independent >= 1.5
    assert "own weight" not in " ".join(answer.reason for answer in sheet.answers) or independent == 0


if __name__ == "__main__":
    print("seed,independent,collapse_factor,failure_factor,holds,stands,ultimate,service,own_weight")
    for number in range(int(sys.argv[1]), int(sys.argv[2]) + 1):
        found, other = compare(number)
        factors = [f"{float(x):.4f}" for x in (other, found["collapse_factor"], found["failure_factor"])]
        own_weight = any("own weight" in answer.reason for answer in found.answers)
        print(number, *factors, found.ok, *(a.ok for a in found.answers), own_weight, sep=",", flush=True)
