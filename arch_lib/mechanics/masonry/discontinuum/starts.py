"""What earlier solves leave for later ones. It saves time, and changes no result beyond the tolerance."""

from collections import deque
from collections.abc import Callable
from functools import lru_cache

import numpy as np
from scipy import sparse

from arch_lib.mechanics.masonry.discontinuum.contact import Action, Contact, Solution
from arch_lib.mechanics.masonry.ring import Array
from arch_lib.mechanics.masonry.traffic import LoadCase, Patch

KEPT_SOLUTIONS = 128
KEPT_RATES = 2048


class Starts:
    """The latest solutions, each with its traffic summed from the left end of the bridge."""

    def __init__(self) -> None:
        self._kept: deque[tuple[Array, Solution]] = deque(maxlen=KEPT_SOLUTIONS)

    def keep(self, traffic: Action, solution: Solution) -> None:
        self._kept.appendleft((np.cumsum(traffic.resultants[1::3]), solution))

    def nearest(self, traffic: Action) -> Solution | None:
        """The solution whose traffic has the least way to go to become this one."""
        if not self._kept:
            return None
        ways = np.array([summed for summed, _ in self._kept]) - np.cumsum(traffic.resultants[1::3])
        return self._kept[int(np.abs(ways).sum(axis=1).argmin())][1]


class Tangent:
    """How the joints' (N, V, M) start to change with traffic while the struts of `dead` stay as they are."""

    def __init__(
        self,
        contact: Contact,
        resolver: sparse.csr_array,
        dead: Solution,
        action_of: Callable[[tuple[Patch, ...]], Action],
    ) -> None:
        self.closed = dead.closed

        @lru_cache(KEPT_RATES)
        def rates(patches: tuple[Patch, ...]) -> Array:
            return (resolver @ contact.rates(dead, action_of(patches))).reshape(3, -1)

        self._rates = rates

    def of(self, case: LoadCase) -> Array:
        """Many cases share their vehicle, and many the uniform load after it, so each is solved once."""
        patches = tuple(case.patches)
        if case.uniform_over is None:
            return self._rates(patches)
        return self._rates(patches[:-1]) + self._rates(patches[-1:])
