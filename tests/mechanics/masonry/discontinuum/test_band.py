"""The factors that are kept from one factorisation to the next."""

import numpy as np
import pytest
from scipy import sparse

from arch_lib.mechanics.masonry.discontinuum.band import Cholesky


@pytest.mark.parametrize(("size", "reach"), [(20, 12), (200, 7), (400, 55)])
def test_every_solve_equals_a_dense_one_wherever_the_rows_change(size, reach):
    rng = np.random.default_rng(size)
    root = np.triu(np.tril(rng.normal(size=(size, size))), -reach)
    matrix = root @ root.T + np.eye(size)
    factors, kept = Cholesky(sparse.csr_array(matrix)), np.ones(size, dtype=bool)
    for step in range(60):
        kept = kept.copy()
        kept[np.clip(rng.integers(-9, size + 9) + rng.integers(-9, 9, step % 4), 0, size - 1)] ^= True
        extra = rng.uniform(size=size) * (step % 11 == 5)
        assert factors.factorise(kept, extra if extra.any() else None)
        load, expected = rng.normal(size=size), np.zeros(size)
        expected[kept] = np.linalg.solve((matrix + np.diag(extra))[kept][:, kept], load[kept])
        assert factors.solve(load) == pytest.approx(expected, abs=1e-9)
