"""The chapter's figures. Those of `safety` and `reliability` need SciPy, and so are not loaded here."""

from arch_lib.proportions.figures.arch import (
    crown_band,
    joint_stresses,
    rise_limits,
    stress_blocks,
    symbols_sketch,
    thrust_lines,
)

__all__ = ["crown_band", "joint_stresses", "rise_limits", "stress_blocks", "symbols_sketch", "thrust_lines"]
