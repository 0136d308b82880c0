"""The public place of the figures on safety."""

from arch_lib.proportions.figures.safety import (
    allowable_stresses,
    lost_strength,
    probability_plot,
    two_masonries,
)

__all__ = ["allowable_stresses", "lost_strength", "probability_plot", "two_masonries"]
