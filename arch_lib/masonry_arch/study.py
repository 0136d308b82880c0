"""How far the assumptions move the failure factor of the report's five bridges.

The study takes many minutes, so its results are stored. `python -m arch_lib.masonry_arch.study [BRIDGE...]`
recomputes them.
"""

import hashlib
import json
import sys
import tomllib
from dataclasses import asdict, dataclass
from typing import Any

from arch_lib.calc.parsing import parse_quantity
from arch_lib.calc.resources import DATA
from arch_lib.calc.units import Quantity
from arch_lib.inputs.files import write_atomically
from arch_lib.masonry_arch import formulas
from arch_lib.masonry_arch.case import MasonryArchCase

BRIDGES = {
    "hoellenbach": "Höllenbach",
    "einsiedelstein": "Einsiedelstein",
    "mandau": "Mandau",
    "zschopau": "Zschopau",
    "priessnitz": "Prießnitz",
}
_STORE = DATA / "tables" / "masonry-bands.json"
_SAMPLES = 9
_COARSE_STEPS = 4
_MOST_SPANS_CROSSED = 3


@dataclass(frozen=True)
class Band:
    """The results of one bridge. Eccentricities include m_init, as the report prints them.

    `ends` holds the failure factor with one assumption at the low and at the high end of its range.
    `samples` holds it with all of them varied at once. Both come from a coarser scan, which gives `centre`
    for the case as it stands; on a viaduct the vehicle crosses only `span`, which governs that case.
    """

    fingerprint: str
    base: dict[str, float]
    span: int
    centre: float
    ends: dict[str, list[float]]
    samples: list[float]

    @property
    def limits(self) -> tuple[float, float]:
        """The least and the greatest failure factor of all runs."""
        factors = [
            self.base["failure_factor"],
            *self.samples,
            *(f for pair in self.ends.values() for f in pair),
        ]
        return min(factors), max(factors)

    @property
    def influences(self) -> dict[str, float]:
        """How far each assumption alone moves the factor, the strongest first."""
        swings = {name: max(*pair, self.centre) - min(*pair, self.centre) for name, pair in self.ends.items()}
        return dict(sorted(swings.items(), key=lambda item: -item[1]))


def stored_bands() -> dict[str, Band]:
    """The stored results, by the name of each bridge's case file."""
    return {name: Band(**band) for name, band in json.loads(_STORE.read_text(encoding="utf-8")).items()}


def _ranges(bridge: str) -> dict[str, dict[str, Any]]:
    tables = tomllib.loads((DATA / "tables" / "masonry-ranges.toml").read_text(encoding="utf-8"))
    return tables["all"] | tables[bridge]


def _fingerprint(bridge: str) -> str:
    inputs = MasonryArchCase.example(bridge).digest + json.dumps(_ranges(bridge))
    return hashlib.sha256(inputs.encode()).hexdigest()[:16]


def _between(base: Any, end: Any, share: float) -> Any:
    """The value `share` of the way from `base` to `end`. A choice switches at a third of the way."""
    if isinstance(base, tuple):
        ends = end if isinstance(end, list) else [end] * len(base)
        return [_between(start, stop, share) for start, stop in zip(base, ends, strict=True)]
    if isinstance(base, str):
        return end if share > 1 / 3 else str(base)
    if isinstance(end, str):
        return Quantity.from_si(base + share * (parse_quantity(end) - base), base.unit)
    return base + share * (end - base)


def _varied(bridge: str, settings: dict[str, float]) -> MasonryArchCase:
    """The case with each named assumption set between -1, its low end, and 1, its high end."""
    case, ranges, changes = MasonryArchCase.example(bridge), _ranges(bridge), {}
    values = {row.key: row.value for row in case.inputs()}
    for name, setting in settings.items():
        limits = ranges[name]
        base = parse_quantity(limits["base"]) if "base" in limits else values[limits["key"]]
        changes[limits["key"]] = _between(base, limits["low" if setting < 0 else "high"], abs(setting))
    return case.replace(changes)


def _coarse_factor(bridge: str, span: int, settings: dict[str, float]) -> float:
    from arch_lib.masonry_arch.assessment import Assessment

    case = _varied(bridge, settings)
    if len(case.geometry.spans) > _MOST_SPANS_CROSSED:
        case = case.replace({"traffic.spans": span})
    return round(Assessment(case, steps_per_span=_COARSE_STEPS).failure.factor, 4)


def _settings(bridge: str) -> list[dict[str, float]]:
    """A seeded Latin hypercube over all ranges."""
    import numpy as np

    names, random = list(_ranges(bridge)), np.random.RandomState(175)  # its stream never changes
    levels = np.linspace(-1, 1, _SAMPLES)
    columns = np.array([random.permutation(levels) for _ in names])
    return [dict(zip(names, row.tolist(), strict=True)) for row in columns.T]


def _base(bridge: str) -> tuple[dict[str, float], int]:
    from arch_lib.masonry_arch.assessment import Assessment

    found = Assessment(MasonryArchCase.example(bridge))
    failure, service, permanent, joints = found.failure, found.service, found.permanent, found.bridge.joints
    assert failure.forces and service and permanent and failure.joint is not None
    joint, shift = failure.joint, found.curve.shift(joints.thickness, found.bridge.joint_spans)
    results = {
        "failure_factor": failure.factor,
        "load_step": failure.factor / formulas.FAILURE_FACTOR(i=1),
        "thickness": joints.thickness[joint],
        "m": abs(failure.forces.relative_eccentricity[joint]) + shift[joint],
    }
    for name, largest in (("service", service), ("permanent", permanent)):
        results[name] = largest.largest + shift[largest.joint]
        results[f"{name}_at_joint"] = largest.m[joint] + shift[joint]
    span = found.bridge.span_at(failure.case.position) + 1
    return {name: round(float(value), 4) for name, value in results.items()}, span


def _compute(bridge: str) -> Band:
    from joblib import Parallel, delayed

    base, span = _base(bridge)
    names = list(_ranges(bridge))
    settings = [{}, *({name: end} for name in names for end in (-1.0, 1.0)), *_settings(bridge)]
    digests = [_varied(bridge, setting).digest for setting in settings]
    distinct = dict(zip(digests, settings, strict=True))  # some ranges end at their base value
    runs = Parallel(n_jobs=-1)(delayed(_coarse_factor)(bridge, span, s) for s in distinct.values())
    centre, *factors = map(dict(zip(distinct, runs, strict=True)).__getitem__, digests)
    ends = {name: factors[2 * index : 2 * index + 2] for index, name in enumerate(names)}
    return Band(_fingerprint(bridge), base, span, centre, ends, factors[-_SAMPLES:])


if __name__ == "__main__":
    for name in sys.argv[1:] or BRIDGES:
        if name not in BRIDGES:
            sys.exit(f"{name}: choose from {', '.join(BRIDGES)}")
        band = _compute(name)
        bands = (stored_bands() if _STORE.exists() else {}) | {name: band}
        in_order = {name: asdict(bands[name]) for name in BRIDGES if name in bands}
        write_atomically(_STORE, json.dumps(in_order, indent=1) + "\n")
        print(
            f"{BRIDGES[name]}: {band.base['failure_factor']:.2f}, from "
            f"{band.limits[0]:.2f} to {band.limits[1]:.2f}"
        )
