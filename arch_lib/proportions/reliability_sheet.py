"""The public place of `design_table`."""

from arch_lib.proportions.check.reliability import design_table

__all__ = ["design_table"]
