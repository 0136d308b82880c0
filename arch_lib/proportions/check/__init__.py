"""The sheets of the kinds `proportions` and `stone-strength`."""

from arch_lib.proportions.check.rules import check
from arch_lib.proportions.check.strength import check_strength

__all__ = ["check", "check_strength"]
