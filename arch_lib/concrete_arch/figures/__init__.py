"""The chapter's figures."""

from arch_lib.concrete_arch.figures.hand_method import (
    elastic_moments,
    load_split,
    sketch,
    strength_curves,
    stress_blocks,
)
from arch_lib.concrete_arch.figures.whole_arch import (
    buckling_mode,
    cracked_peak,
    loaded_lengths,
    mechanism,
    redistribution,
    second_order_moments,
)

__all__ = [
    "buckling_mode",
    "cracked_peak",
    "elastic_moments",
    "load_split",
    "loaded_lengths",
    "mechanism",
    "redistribution",
    "second_order_moments",
    "sketch",
    "strength_curves",
    "stress_blocks",
]
