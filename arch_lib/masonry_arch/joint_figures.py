"""The released place of the drawings in `figures.joint`."""

from arch_lib.masonry_arch.figures.joint import *  # noqa: F403
