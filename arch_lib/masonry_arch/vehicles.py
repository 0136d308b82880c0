"""From the traffic of a case, a named vehicle or its own, to the loads on the 1 m strip."""

import tomllib
from dataclasses import dataclass, replace
from functools import cache

from arch_lib.calc.parsing import parse_quantity
from arch_lib.calc.resources import DATA
from arch_lib.calc.step import Step
from arch_lib.calc.text import Text
from arch_lib.calc.units import Quantity
from arch_lib.masonry_arch import formulas
from arch_lib.masonry_arch.case import loads
from arch_lib.mechanics.masonry.traffic import Patch, Traffic


@dataclass(frozen=True)
class Vehicle:
    """One entry of data/tables/vehicles.toml, which explains the fields."""

    source: Text
    axles: int
    axle_load: Quantity
    spacing: Quantity
    footprint: Quantity
    length: Quantity = Quantity(0, "m")
    area_load: Quantity = Quantity(0, "kN/m^2")
    line_load: Quantity = Quantity(0, "kN/m")

    def patches(self, force: float) -> tuple[Patch, ...]:
        """Its axles around its middle, each with this force."""
        middle, spacing = (self.axles - 1) / 2, float(self.spacing)
        return tuple(Patch((i - middle) * spacing, force, float(self.footprint)) for i in range(self.axles))


@cache
def _named_vehicles() -> dict[str, Vehicle]:
    tables = tomllib.loads((DATA / "tables" / "vehicles.toml").read_text(encoding="utf-8"))
    return {
        name: Vehicle(
            Text(**table.pop("source")),
            table.pop("axles"),
            **{key: parse_quantity(value) for key, value in table.items()},
        )
        for name, table in tables.items()
    }


def vehicle_of(traffic: loads.Traffic) -> Vehicle | None:
    """The named vehicle, with the loads that the case gives in place of its own, times the case's factor."""
    vehicle = _named_vehicles().get(traffic.model)
    if vehicle is None:
        return None
    factor = traffic.dynamic_factor or 1.0
    given = {
        "axle_load": traffic.axle_load or vehicle.axle_load,
        "area_load": vehicle.area_load if traffic.area_load is None else traffic.area_load,
        "line_load": vehicle.line_load,
    }
    factored = {key: Quantity(factor * load.magnitude, load.unit) for key, load in given.items()}
    return replace(vehicle, **factored)  # type: ignore[arg-type]


def _tandem(vehicle: Vehicle, width: Quantity) -> tuple[Traffic, list[Step]]:
    axle = formulas.AXLE_ON_STRIP(Q=vehicle.axle_load, b_m=width)
    wheels = formulas.WHEEL_LOAD(q=axle, b_m=width, q_Fl=vehicle.area_load)
    # The solvers lay the axles on top of the area load, which q_RL already holds.
    surplus = max(float(wheels) - float(vehicle.area_load), 0.0) * float(vehicle.footprint)
    return Traffic(vehicle.patches(surplus), float(vehicle.area_load)), [axle, wheels]


def _over_width(traffic: loads.Traffic, width: Quantity) -> tuple[Traffic, list[Step]]:
    vehicle = vehicle_of(traffic)
    if vehicle is None:
        own = traffic.axles or ()
        shares = {axle.load: formulas.AXLE_ON_STRIP(Q=axle.load, b_m=width) for axle in own}
        axles = tuple(Patch(float(a.offset), float(shares[a.load]), float(a.length)) for a in own)
        return Traffic(axles, float(traffic.area_load or 0)), list(shares.values())
    if traffic.model == "LM1":
        return _tandem(vehicle, width)
    axle = formulas.AXLE_ON_STRIP(Q=vehicle.axle_load, b_m=width)
    uniform = float(vehicle.area_load) + float(vehicle.line_load) / float(width)
    return Traffic(vehicle.patches(float(axle)), uniform, clear_length=float(vehicle.length)), [axle]


def load_strip(traffic: loads.Traffic) -> tuple[Traffic, list[Step]]:
    """The traffic on the 1 m strip, and the steps that lead to it."""
    if traffic.load:
        return Traffic.line(float(traffic.load), float(traffic.length or 0)), []
    steps, width = [], traffic.effective_width
    if traffic.width_crown and traffic.width_springing:
        width = formulas.EFFECTIVE_WIDTH(b_S=traffic.width_crown, b_K=traffic.width_springing)
        steps.append(width)
    assert width is not None  # the case is refused without one
    on_strip, further = _over_width(traffic, width)
    everywhere, both = traffic.area_load_over == "bridge", traffic.directions == "both"
    return replace(on_strip, uniform_everywhere=everywhere, both_directions=both), [*steps, *further]
