"""Seeded sheets against the fibre model in OpenSeesPy: python -m tests.concrete_arch.sweep [COUNT]"""

import sys
from dataclasses import dataclass
from itertools import product

from arch_lib.concrete_arch.check import check
from arch_lib.concrete_arch.cracked import cracked_limits
from tests.concrete_arch import fibre_arch
from tests.concrete_arch.seeded import ordinary_arch

# Loaded length and start, chosen without a look at our own search.
PLACES = (0.4, 0), (0.5, 0), (0.6, 0), (0.8, 0), (1, 0), (0.4, 0.3), (0.5, 0.1)


@dataclass(frozen=True)
class Comparison:
    holds: bool
    peer_holds: bool
    failed: list[str]
    ours: float | None
    peer: float | None  # under the loading that we found worst


def compare(case):
    sheet = check(case)
    variants = [case.replace({"factors.dead": factor}) for factor in (1.3, 1.0)]
    peer_holds = all(fibre_arch.carries(each, 1.5, *place) for each, place in product(variants, PLACES))
    ours = sheet["load_factor_cracked"]
    if ours is None:
        peer = fibre_arch.cracked_peak(case)
    else:
        worst = cracked_limits(case)[0]
        variant = case.replace({"factors.dead": worst.dead_factor})
        peer = fibre_arch.cracked_peak(variant, worst.loaded, worst.start)
    failed = [str(each.name) for each in sheet.checks if not each.ok]
    return Comparison(sheet.ok, peer_holds, failed, ours and float(ours), peer)


if __name__ == "__main__":
    found = {}
    for seed in range(int(sys.argv[1]) if sys.argv[1:] else 300):
        found[seed] = compare(ordinary_arch(seed))
        print(seed, found[seed], flush=True)
    print("hold:", sum(each.holds for each in found.values()), "of", len(found))
    print("hold only here:", [seed for seed, each in found.items() if each.holds > each.peer_holds])
    print("fail only here:", [seed for seed, each in found.items() if each.holds < each.peer_holds])
    ratios = sorted(each.ours / each.peer for each in found.values() if each.ours and each.peer)
    print(f"{len(ratios)} peaks over those of OpenSeesPy: {ratios[0]:.3f} to {ratios[-1]:.3f}")
