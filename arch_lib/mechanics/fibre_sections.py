"""Symmetric sections whose fibres stay in a plane. Each fibre is elastic between two limits of stress.

Compression is positive, and so is a curvature or moment that compresses the top.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
_LEAST_CURVATURE = 1e-14  # times 1/depth; it keeps the limits of the elastic zone finite
_REMNANT = 1e-8  # of the modulus stays in every fibre, so that a spent section leaves no zero pivot


@dataclass(frozen=True)
class FibreSections:
    """Rectangles about one axis: a row for each rectangle, a column for each section.

    A negative width cuts a hollow. `tension` and `compression` are strengths, both at least zero.
    `free_strain` and `free_curvature` cause no stress: creep that has already happened.
    """

    width: Array
    depth: Array
    modulus: Array
    tension: Array
    compression: Array
    free_strain: Array | float = 0.0
    free_curvature: Array | float = 0.0

    def response(self, strain: Array, curvature: Array) -> Array:
        """N, M, dN/dε, dN/dκ = dM/dε and dM/dκ of each section. The fibres are summed exactly."""
        half, modulus = self.depth / 2, self.modulus
        axial, bent = strain - self.free_strain, curvature - self.free_curvature
        sense, size = np.copysign(1, bent), np.maximum(np.abs(bent), _LEAST_CURVATURE / half)
        # With the compressed face on top, the fibres are elastic from the level `low` up to `high`.
        low = np.minimum(np.maximum((-self.tension / modulus - axial) / size, -half), half)
        high = np.minimum(np.maximum((self.compression / modulus - axial) / size, -half), half)
        area = modulus * (high - low + _REMNANT * 2 * half)
        first = modulus * (high * high - low * low) / 2
        second = modulus * (high * high * high - low * low * low + _REMNANT * 2 * half * half * half) / 3
        pushed, pulled = self.compression * (half - high), self.tension * (half + low)
        force = area * axial + first * size + pushed - pulled
        moment = first * axial + second * size + (pushed * (half + high) + pulled * (half - low)) / 2
        return (np.array([force, sense * moment, area, sense * first, second]) * self.width).sum(axis=1)
