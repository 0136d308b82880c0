"""Pictures for a sheet, whose drawing code is loaded only when a report asks for them."""

from importlib import import_module

from arch_lib.calc import Text
from arch_lib.report.sheet import Picture


def picture(caption: Text, module: str, function: str, *arguments: object) -> Picture:
    return Picture(
        caption,
        lambda lang: getattr(import_module(f"arch_lib.proportions.figures.{module}"), function)(
            *arguments, lang=lang
        ),
    )
