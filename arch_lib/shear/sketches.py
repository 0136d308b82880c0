"""The released place of the sketch of the truss."""

from arch_lib.shear.figures.sketches import truss

__all__ = ["truss"]
