"""The chapter's explorers."""

import numpy as np

from arch_lib.calc.drawing import Drawing
from arch_lib.calc.units import Quantity
from arch_lib.masonry_arch import figures, formulas
from arch_lib.masonry_arch.case import MasonryArchCase
from arch_lib.masonry_arch.collapse import collapses_of
from arch_lib.masonry_arch.figures import sketching
from arch_lib.masonry_arch.model import bridge_of, design_curve_of, traffic_of
from arch_lib.mechanics.masonry.discontinuum import Discontinuum, LoadPath
from arch_lib.mechanics.masonry.thrust_line import GraphicStatics
from arch_lib.mechanics.masonry.traffic import Patch
from arch_lib.teaching.explorer import Explorer, Slider


def _road_bridge() -> MasonryArchCase:
    fill = {"depth": "0.5 m", "unit_weight": "19 kN/m^3", "modulus": "200 MPa"}
    traffic = {"model": "LM1", "effective_width": "3.44 m"}
    return MasonryArchCase.example("bare-ring").replace({"fill": fill, "traffic": traffic})


def thrust_line() -> Explorer:
    """Move a thrust line and its force polygon inside the bare ring."""
    bridge = bridge_of(MasonryArchCase.example("bare-ring"))
    quarter_span = bridge.rings[0].span / 4

    def draw(thrust: Quantity, left: Quantity, right: Quantity, load: Quantity) -> tuple[Drawing, str]:
        patches = [Patch(quarter_span, load)] if load else []
        line = GraphicStatics(bridge, patches).with_thrust(thrust, left, right)
        m = np.abs(line.forces.relative_eccentricity)
        if line.forces.fits:
            finding = (
                f"The line fits. Its largest relative eccentricity is m = {m.max():.2f}; the face is at 3."
            )
        else:
            finding = f"The line leaves the ring at {np.sum(m > 3 + 1e-6)} joints, marked with crosses."
        return figures.force_polygon(bridge, line, patches, fast=True), finding

    return Explorer(
        draw,
        thrust=Slider("horizontal thrust H", 40, 150, 70, 0.5, "kN", book=(60, 70, 80, 90, 100)),
        left=Slider("eccentricity, left springing", -0.3, 0.3, 0.0, 0.01, "m", book=(-0.25, 0)),
        right=Slider("eccentricity, right springing", -0.3, 0.3, 0.0, 0.01, "m", book=(-0.25, 0, 0.25)),
        load=Slider("load at quarter span", 0, 110, 0, 5, "kN", book=(0, 50)),
    )


def tandem() -> Explorer:
    """Drive load model 1 across the ring under its fill."""
    case = _road_bridge()
    bridge, traffic, curve = bridge_of(case), traffic_of(case), design_curve_of(case)
    model, thickness = Discontinuum(bridge), bridge.joints.thickness
    unloaded, shift = model.state(), curve.shift(thickness, bridge.joint_spans)

    def draw(position: Quantity, factor: Quantity) -> tuple[Drawing, str]:
        load = traffic.cases_at(bridge, position)[0]
        states = [unloaded, *(model.state(load.patches, factor * part) for part in (0.5, 1.0))]
        forces = [state.forces for state in states]
        path = LoadPath(
            np.array([state.factor for state in states]),
            np.array([f.normal for f in forces]),
            np.array([f.relative_eccentricity for f in forces]),
        )
        m = np.abs(path.relative_eccentricity[-1]) + shift
        resistance = curve.capacity(np.minimum(m, formulas.M_GREATEST), thickness)
        fails = path.normal[-1] > curve.capacity(m, thickness)
        joint = int(np.argmax(np.round(path.normal[-1] / resistance, 6) + fails))

        alt = "Left, the tandem, the thrust line and open joints. Right, a load path and its curve."
        drawing = Drawing(alt, size=(7.5, 3.0), fast=True, ncols=2, width_ratios=(3.2, 1))
        drawing.figure.subplots_adjust(wspace=0.27)
        picture, diagram = drawing.axes
        sketching.draw_bridge(picture, bridge)
        sketching.draw_traffic(picture, bridge, load.patches)
        sketching.draw_open_joints(picture, bridge, states[-1])
        sketching.draw_thrust_line(picture, bridge, forces[-1])
        sketching.mark_joint(picture, bridge, joint)
        picture.set(xlim=(-0.8, 10.8), ylim=(-0.3, 4.8), xticks=(0, 5, 10), yticks=(0, 2, 4))
        figures.draw_path(diagram, bridge, curve, path, joint)
        diagram.set(xlabel="m", ylabel="N [kN]", xticks=(0, 1, 2, 3), yticks=(0, 1500, 3000))
        finding = (
            f"{(states[-1].contact_forces == 0).any(axis=1).sum()} of {len(m)} "
            "joints are open. The circled one is "
            f"used most, with N = {path.normal[-1, joint] / 1e3:.0f} kN at m = {m[joint]:.2f}. "
        )
        finding += "A path has crossed its curve." if fails.any() else "Every path is inside its curve."
        return drawing, finding

    return Explorer(
        draw,
        position=Slider("position of the tandem", 0, 10, 2, 0.25, "m", book=(0, 1, 2, 3, 4, 5)),
        factor=Slider("factor on the traffic", 0, 4, 1, 0.05, book=(0, 0.5, 1, 1.5, 2, 3, 4)),
    )


def collapse() -> Explorer:
    """Let the fill hold the same ring with more or less of its passive pressure."""
    case = _road_bridge().replace({"factors.dead_unfavourable": 1.0})
    bridge = bridge_of(case)

    def draw(position: Quantity, share: Quantity) -> tuple[Drawing, str]:
        (worst,) = collapses_of(case.replace({"traffic.position": position, "fill.passive": float(share)}))
        assert worst.load and worst.state  # this ring stands without help
        push = np.abs(worst.state.lateral_forces).sum() / 1e3
        finding = f"The blocks collapse at {worst.factor:.2f} times the traffic."
        finding += f" The fill pushes with {push:.0f} kN."
        return figures.mechanism(bridge, worst.state, worst.load.patches), finding

    return Explorer(
        draw,
        position=Slider("position of the tandem", 1, 9, 2.5, 0.25, "m", book=(1.5, 2.5, 3.5, 5)),
        share=Slider("share of the passive pressure", 0, 100, 33, 1, "%", book=(0, 33, 67, 100)),
    )


EXPLORERS = (thrust_line, tandem, collapse)
