"""The released place of the drawings in `figures.frame`."""

from arch_lib.network_arch.figures.frame import *  # noqa: F403
