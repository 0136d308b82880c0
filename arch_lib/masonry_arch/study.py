"""Finds the lost dimensions of the report's five bridges, and how far what stays assumed moves the results.

This takes minutes, so it is stored. `python -m arch_lib.masonry_arch.study [BRIDGE...]` recomputes it.
"""

import hashlib
import json
import sys
import tomllib
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from arch_lib.calc.resources import DATA
from arch_lib.inputs.files import write_atomically
from arch_lib.masonry_arch import formulas
from arch_lib.masonry_arch.case import MasonryArchCase
from arch_lib.masonry_arch.reconstruction import BRIDGES as BRIDGES
from arch_lib.masonry_arch.reconstruction import Reconstruction, printed_results

Results = dict[str, float]
Ranges = dict[str, dict[str, Any]]
_STORE = DATA / "tables" / "masonry-study.json"
_UNIT_OF_M, _UNIT_OF_FAILURE = 0.15, 0.10  # misses that count alike: in m, and as a share of N or the factor


@dataclass(frozen=True)
class Band:
    """The study of one bridge. `base` holds the results of the case with its `identified` dimensions.

    `varied` holds them with one assumption at either end of its range, and `readings` with the text read in
    another way. `forced` is the bridge that comes nearest to all printed values, failure included. `span`
    governs, and `fingerprint` tells whether the case or its ranges have changed since.
    """

    fingerprint: str
    span: int
    identified: dict[str, float]
    base: Results
    varied: dict[str, list[Results]]
    readings: dict[str, Results]
    forced: Results

    @property
    def centre(self) -> float:
        return self.base["failure_factor"]

    @property
    def ends(self) -> dict[str, list[float]]:
        return {name: [run["failure_factor"] for run in pair] for name, pair in self.varied.items()}

    @property
    def samples(self) -> list[float]:
        return [factor for pair in self.ends.values() for factor in pair]

    @property
    def limits(self) -> tuple[float, float]:
        return self.range_of("failure_factor")

    @property
    def influences(self) -> dict[str, float]:
        """How far each assumption alone moves the failure factor, the strongest first."""
        swings = {name: max(*pair, self.centre) - min(*pair, self.centre) for name, pair in self.ends.items()}
        return dict(sorted(swings.items(), key=lambda item: -item[1]))

    def range_of(self, result: str) -> tuple[float, float]:
        """The least and the greatest value over the ranges of the assumptions."""
        values = [self.base[result], *(run[result] for pair in self.varied.values() for run in pair)]
        return min(values), max(values)


def stored_bands() -> dict[str, Band]:
    """The stored study, by the name of each bridge's case file."""
    return {name: Band(**band) for name, band in json.loads(_STORE.read_text(encoding="utf-8")).items()}


def _plan(bridge: str, part: str) -> Ranges:
    tables = tomllib.loads((DATA / "tables" / "masonry-ranges.toml").read_text(encoding="utf-8"))
    return dict(tables[bridge].get(part, {}))


def _fingerprint(bridge: str) -> str:
    plans = [_plan(bridge, part) for part in ("identify", "vary", "readings")]
    inputs = MasonryArchCase.example(bridge).digest + json.dumps(plans)
    return hashlib.sha256(inputs.encode()).hexdigest()[:16]


def _changes(ranges: Ranges, values: dict[str, float]) -> dict[str, object]:
    return {ranges[name]["key"]: f"{value:.4f} {ranges[name]['unit']}" for name, value in values.items()}


def _fit(bridge: str, ranges: Ranges, traffic: dict[str, object], *, with_failure: bool = False) -> Results:
    """The values within `ranges` that come nearest to the printed eccentricities, by least squares.

    `traffic` keeps the vehicle to where it governs, which spares most of the solves.
    """
    from scipy.optimize import least_squares

    printed = printed_results(bridge)
    low, high = (np.array([limits[end] for limits in ranges.values()], float) for end in ("low", "high"))
    start = [limits.get("start", (limits["low"] + limits["high"]) / 2) for limits in ranges.values()]

    def values(places: Any) -> dict[str, float]:
        return dict(zip(ranges, (low + (places - 1) * (high - low)).tolist(), strict=True))

    def misses(places: Any) -> list[float]:
        trial = Reconstruction(bridge, traffic | _changes(ranges, values(places)))
        of_m = [(m - printed[name]) / _UNIT_OF_M for name, m in trial.eccentricities.items()]
        names = ("normal_force", "failure_factor") if with_failure else ()
        return of_m + [(trial.results[name] / printed[name] - 1) / _UNIT_OF_FAILURE for name in names]

    # Each range runs from 1 to 2, so that the steps for the slopes are wide enough to pass the mesh's ripple.
    first = 1 + (start - low) / (high - low)
    best = least_squares(misses, first, bounds=(1, 2), method="dogbox", diff_step=0.03, ftol=0.05, max_nfev=6)
    return {name: round(value, 2) for name, value in values(best.x).items()}


def _run(bridge: str, changes: dict[str, object], *, left_out: bool = False) -> Results:
    found = Reconstruction(bridge, changes)
    results = found.results | (found.left_out if left_out else {})
    return {name: float(f"{value:.4g}") for name, value in results.items()}


def _compute(bridge: str) -> Band:
    lost, assumed = _plan(bridge, "identify"), _plan(bridge, "vary")
    first = Reconstruction(bridge)
    span = int(first.assessment.bridge.joint_spans[first.named_joint]) + 1
    identified = _fit(bridge, lost, {"traffic.spans": span}) if lost else {}
    print(f"{BRIDGES[bridge]}: put into its case file {identified}", flush=True)
    case = _changes(lost, identified)
    base, forced = _run(bridge, case, left_out=True), {}
    base["load_step"] = round(base["failure_factor"] / float(formulas.FAILURE_FACTOR(i=1)), 3)
    case |= {"traffic.spans": span} if len(first.case.geometry.spans) > 3 else {}
    varied = {
        name: [
            _run(bridge, case | _changes(assumed, {name: limits[end]}), left_out=True)
            for end in ("low", "high")
        ]
        for name, limits in assumed.items()
    }
    readings = {name: _run(bridge, case | other) for name, other in _plan(bridge, "readings").items()}
    if abs(base["failure_factor"] / printed_results(bridge)["failure_factor"] - 1) > _UNIT_OF_FAILURE:
        position = Reconstruction(bridge, case).assessment.failure.case.position
        nearest = _fit(bridge, lost | assumed, {"traffic.position": f"{position:.2f} m"}, with_failure=True)
        forced = nearest | _run(bridge, _changes(lost | assumed, nearest))
    return Band(_fingerprint(bridge), span, identified, base, varied, readings, forced)


if __name__ == "__main__":
    for name in sys.argv[1:] or BRIDGES:
        if name not in BRIDGES:
            sys.exit(f"{name}: choose from {', '.join(BRIDGES)}")
        bands = {name: _compute(name)}
        bands = (stored_bands() if _STORE.exists() else {}) | bands
        in_order = {name: asdict(bands[name]) for name in BRIDGES if name in bands}
        write_atomically(_STORE, json.dumps(in_order, indent=1) + "\n")
