import numpy as np
import pytest

from arch_lib.concrete_arch.hand_method import hand_limit
from arch_lib.concrete_arch.ledger import ledger


def test_only_two_numbers_differ():
    differing = {entry.name: entry.computed for entry in ledger() if entry.status == "differs"}
    assert differing == pytest.approx(
        {"Thrust from traffic": 2.4075, "Inner tensile force Z": 8.154}, rel=1e-4
    )


def test_every_box_that_gives_the_printed_areas_and_inertias_has_much_the_same_load_factor(noesslach):
    """So the load factor does not hang on the resistances of the paper's trial, or on our round numbers."""
    b, t, webs = np.meshgrid(np.arange(5, 14, 0.1), np.arange(0.15, 0.5, 0.01), np.arange(0.8, 1.6, 0.02))
    fits = np.ones(b.shape, bool)
    for d, area, inertia in ((4.0, 8.7, 20.1), (2.5, 6.9, 6.5)):
        fits &= np.abs(b * d - (b - webs) * (d - 2 * t) - area) <= 0.05
        fits &= np.abs((b * d**3 - (b - webs) * (d - 2 * t) ** 3) / 12 - inertia) <= 0.05
    keys = "section.width", "section.plate_thickness", "section.web_thickness"
    boxes = [
        {key: f"{size} m" for key, size in zip(keys, sizes, strict=True)}
        for sizes in zip(b[fits], t[fits], webs[fits], strict=True)
    ]
    factors = [hand_limit(noesslach.replace(box)).load_factor for box in boxes]
    assert (b[fits].min(), b[fits].max()) == pytest.approx((8.1, 9.8))
    assert (min(factors), max(factors)) == pytest.approx((3.93, 3.96), abs=0.005)


def test_assumed_box_meets_the_printed_values_but_for_trial_values_and_one_last_digit():
    missed = [
        (entry.name, entry.printed)
        for entry in ledger()
        if entry.status == "assumed" and abs(entry.computed - float(entry.printed)) > entry.tolerance
    ]
    assert missed == [
        ("Depth of the compression zone", "2.25"),
        ("Centroid of the compression zone", "0.70"),
        ("Depth of the compression zone", "1.25"),
        ("Load factor on traffic", "4.0"),
        ("Factor on the springing moment", "1.05"),
    ]
