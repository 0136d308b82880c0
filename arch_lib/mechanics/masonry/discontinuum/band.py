"""Symmetric band matrices, with the one thing SciPy lacks: a quick factorisation of a principal part."""

import numpy as np
from scipy import sparse
from scipy.linalg.blas import dsbmv, dtbsv
from scipy.linalg.lapack import dpbtrf, dpbtrs

from arch_lib.mechanics.masonry.discontinuum.struts import Mask
from arch_lib.mechanics.masonry.ring import Array

BLOCKED_WIDTH = 66  # from here on LAPACK factorises in blocks, which beats a band that is a little narrower


class Band:
    """Row i of `entries` holds column i of the matrix from the diagonal down, as LAPACK wants it."""

    def __init__(self, matrix: sparse.csr_array) -> None:
        lower = sparse.tril(matrix).tocoo()
        width = int((lower.row - lower.col).max()) + 1
        if width > 0.75 * BLOCKED_WIDTH:
            width = max(width, BLOCKED_WIDTH)
        self.entries = np.zeros((lower.shape[0], width))
        self.entries[lower.col, lower.row - lower.col] = lower.data

    def __matmul__(self, vector: Array) -> Array:
        return dsbmv(self.entries.shape[1] - 1, 1.0, self.entries.T, vector, lower=1)


class _Front:
    """Cholesky's elimination from the first row on. It keeps its buffer: a fresh one costs as much again.

    It stops at a front of `reach` rows, which is all that the rows behind it feel of the rows before.
    """

    def __init__(self, matrix: sparse.csr_array) -> None:
        self._matrix = Band(matrix).entries
        size, self._width = self._matrix.shape
        self.reach = self._width - 1
        self._padded = np.zeros((size + self._width, self._width))
        self.factors = self._padded[self._width :]
        self._along_row = self._width**2 - np.arange(self._width) * self.reach
        self._later, self._earlier = np.tril_indices(self.reach)
        self.finished = 0

    def advance(self, kept: Mask, front: int, diagonal: Array | None, relief: Array | None = None) -> bool:
        """Finishes the columns before `front`, and factorises the front less `relief`."""
        start, stop = min(self.finished, front), front + self.reach
        dropped = start + np.flatnonzero(~kept[start : stop + self.reach])
        factors = self.factors[start:stop]
        factors[:] = self._matrix[start:stop]
        if diagonal is not None:
            factors[:, 0] += diagonal[start:stop]
        self.factors[dropped] = 0.0
        self._padded.reshape(-1)[dropped[:, None] * self._width + self._along_row] = 0.0
        self.factors[dropped, 0] = 1.0
        self._subtract(start, self.relief(start))
        if relief is not None:
            self._subtract(front, relief)
        definite = dpbtrf(factors.T, lower=1, overwrite_ab=1)[1] == 0
        self.finished = front if definite and diagonal is None else 0
        return definite

    def relief(self, front: int) -> Array:
        """What the finished columns before `front` take from its rows."""
        later, earlier, reach = self._later, self._earlier, self.reach
        coupling = np.zeros((reach, reach))
        coupling[earlier, later] = self._padded[front + 1 + later, reach - later + earlier]
        return coupling @ coupling.T

    def _subtract(self, front: int, block: Array) -> None:
        later, earlier = self._later, self._earlier
        self.factors[front + earlier, later - earlier] -= block[later, earlier]


class Cholesky:
    """Factors of a band matrix, worked from both ends to a front in between.

    The front follows the rows that change, so the factors of the spans to both sides of them are kept.
    """

    def __init__(self, matrix: sparse.csr_array) -> None:
        self._left, self._right = _Front(matrix), _Front(matrix[::-1, ::-1])
        self._kept = np.ones(matrix.shape[0], dtype=bool)
        self._front, self._reusable = 0, False

    def factorise(self, kept: Mask, extra_diagonal: Array | None = None) -> bool:
        """Factorises the rows and columns `kept`. False if rounding leaves them indefinite."""
        left, right, last_front = self._left, self._right, len(kept) - self._left.reach
        changed = np.arange(len(kept))
        if self._reusable and extra_diagonal is None:
            changed = np.flatnonzero(kept != self._kept)
            if not len(changed):
                return True
        left.finished = min(left.finished, max(changed[0] - left.reach, 0))
        right.finished = min(right.finished, max(last_front - 1 - changed[-1], 0))
        self._kept, self._front = kept, min(changed[len(changed) // 2], last_front)
        mirrored = last_front - self._front
        definite = right.advance(
            kept[::-1], mirrored, None if extra_diagonal is None else extra_diagonal[::-1]
        ) and left.advance(kept, self._front, extra_diagonal, right.relief(mirrored)[::-1, ::-1])
        right.factors[mirrored : mirrored + right.reach] = np.eye(
            1, right.reach + 1
        )  # the left has the front
        self._reusable = definite and extra_diagonal is None
        return definite

    def solve(self, right_side: Array) -> Array:
        """The solution, which is zero outside the kept rows."""
        front, reach, values = self._front, self._left.reach, right_side * self._kept
        left, right = self._left.factors[: front + reach].T, self._right.factors[: len(values) - front].T
        values[front:] = dtbsv(reach, right, values[front:][::-1], lower=1)[::-1]
        values[: front + reach] = dpbtrs(left, values[: front + reach], lower=1)[0]
        values[front:] = dtbsv(reach, right, values[front:][::-1], lower=1, trans=1)[::-1]
        return values
