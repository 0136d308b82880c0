"""Speed of the cracked arch: python -m tests.benchmarks.bench_cracked_arch

Both programs build the same arch of 80 members, apply the dead load, and follow traffic on half the span to
its peak. OpenSeesPy stops at the first step that gains nothing. All times are CPU times.
"""

from functools import partial
from time import process_time

from arch_lib.concrete_arch.case import ConcreteArchCase
from arch_lib.concrete_arch.check import check
from arch_lib.concrete_arch.cracked import cracked_limit, cracked_limits
from tests.concrete_arch import fibre_arch
from tests.concrete_arch.seeded import ordinary_arch


def timed(task, repeats=3):
    """The least time of some runs, and the result."""
    times = []
    for _ in range(repeats):
        start = process_time()
        result = task()
        times.append(process_time() - start)
    return min(times), result


if __name__ == "__main__":
    example = ConcreteArchCase.example("noesslach")
    print("| Arch | Ours | OpenSeesPy | Times faster | γ_Q | γ_Q of OpenSeesPy |\n|---|---|---|---|---|---|")
    for name, case in {"noesslach": example, **{f"seed {n}": ordinary_arch(n) for n in range(3, 9)}}.items():
        ours, limit = timed(partial(cracked_limit, case))
        theirs, peak = timed(partial(fibre_arch.cracked_peak, case))
        times = f"{1e3 * ours:.1f} ms | {1e3 * theirs:.0f} ms | {theirs / ours:.1f}"
        print(f"| {name} | {times} | {limit.load_factor:.3f} | {peak:.3f} |")
    print(f"\nnoesslach, every loading: {timed(partial(cracked_limits, example))[0]:.2f} s")
    print(f"noesslach, the whole check without imports: {timed(partial(check, example))[0]:.2f} s")
