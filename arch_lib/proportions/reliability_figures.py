"""The public place of the figures on reliability."""

from arch_lib.proportions.figures.reliability import collapse, standard_space

__all__ = ["collapse", "standard_space"]
