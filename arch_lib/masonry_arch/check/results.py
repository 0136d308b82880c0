"""Steps 6 and 7 on the sheet: the load paths, the ultimate check and the service checks."""

from collections.abc import Callable
from functools import partial

from arch_lib.calc.display import DataTable
from arch_lib.calc.text import Text
from arch_lib.calc.units import Quantity
from arch_lib.errors import InputError
from arch_lib.masonry_arch import figures, formulas, strength
from arch_lib.masonry_arch.assessment import Assessment
from arch_lib.masonry_arch.case import MasonryArchCase
from arch_lib.masonry_arch.check.equilibrium import add_equilibrium
from arch_lib.masonry_arch.check.mechanism import add_mechanism
from arch_lib.mechanics.masonry.bridge import Bridge
from arch_lib.mechanics.masonry.discontinuum import Failure, Mode
from arch_lib.report.sheet import Picture, Sheet

_DISCONTINUUM = Text("discontinuum", "Diskontinuumsmodell")
_FAILURE_FACTOR = Text("Failure factor γ_Bruch", "Bruchlastfaktor γ_Bruch")
_SPAN, _JOINT = Text("Governing span", "Maßgebender Bogen"), Text("Governing joint", "Maßgebende Fuge")
_POSITION = Text("Governing position x", "Maßgebende Laststellung x")
_MODES = {
    Mode.DESIGN_CURVE: Text("design curve", "Traglastkurve"),
    Mode.SLIDING: Text("sliding", "Gleiten"),
    Mode.MECHANISM: Text("mechanism", "Gelenkkette"),
    Mode.OWN_WEIGHT: Text("fails without traffic", "Versagen ohne Verkehr"),
    Mode.NONE: Text("none", "keines"),
}


def _span_and_joint(bridge: Bridge, joint: int) -> tuple[int, int]:
    span = int(bridge.joint_spans[joint])
    return span + 1, joint - int((bridge.joint_spans < span).sum())


def _place(bridge: Bridge, joint: int | None, pier: int | None = None) -> Text:
    if joint is not None:
        span, number = _span_and_joint(bridge, joint)
        return Text("span {span}, joint {joint}", "Bogen {span}, Fuge {joint}").fill(span=span, joint=number)
    if pier is not None:
        return Text("base of pier {pier}", "Sohle von Pfeiler {pier}").fill(pier=pier + 1)
    return Text("several joints", "mehrere Fugen")


def _length(metres: float) -> Quantity:
    return Quantity(round(float(metres), 6), "m")


def add_results(
    sheet: Sheet,
    case: MasonryArchCase,
    material: strength.Material,
    progress: Callable[[int, int], None] | None,
) -> None:
    found = Assessment(case, progress)
    _add_load_paths(sheet, found)
    sheet.section(Text("Ultimate check", "Nachweis im GZT"))
    if found.failure.mode in (Mode.OWN_WEIGHT, Mode.NONE):
        _add_no_path(sheet, found)
    else:
        _add_ultimate(sheet, found, material)
    _add_service(sheet, found)
    if found.failure.factor > 0:
        add_equilibrium(sheet, found)
    add_mechanism(sheet, found)


def _add_load_paths(sheet: Sheet, found: Assessment) -> None:
    sheet.section(Text("Load paths", "Stützlinien und Beanspruchungspfade"))
    sheet.add(
        Text(
            "The permanent actions come first. Then the traffic rises, at each position, until the path of "
            "some joint meets its design curve, a joint slides, or a mechanism forms.",
            "Zuerst wirken die ständigen Einwirkungen. Dann steigt der Verkehr in jeder Laststellung, bis "
            "der Pfad einer Fuge ihre Traglastkurve schneidet, eine Fuge gleitet oder eine Gelenkkette "
            "entsteht.",
        )
    )
    header = (
        Text("γ_G", "γ_G"),
        Text("Temperature", "Temperatur"),
        Text("Position x", "Laststellung x"),
        Text("Place", "Ort"),
        Text("Failure", "Versagen"),
        Text("γ_Bruch", "γ_Bruch"),
    )

    def row(failure: Failure) -> tuple[object, ...]:
        if failure.mode is Mode.NONE:
            return None, None, _MODES[failure.mode], None
        position = _length(failure.case.position) if failure.factor else None
        return (
            position,
            _place(found.bridge, failure.joint, failure.pier),
            _MODES[failure.mode],
            failure.factor,
        )

    rows = [
        (c.dead_factor, Quantity(c.temperature, "K"), *row(sweep.governing))
        for c, sweep in found.sweeps.items()
    ]
    sheet.add(DataTable(header, rows))
    if found.failure.mode in (Mode.OWN_WEIGHT, Mode.NONE):
        return
    if len(found.positions) > 1:
        caption = Text("γ_Bruch along the deck", "γ_Bruch über der Laststellung")
        sheet.add(Picture(caption, partial(figures.along_deck, found)))
    caption = Text("Open joints and thrust line at failure", "Klaffende Fugen und Stützlinie im Bruchzustand")
    sheet.add(Picture(caption, partial(figures.failure_state, found)))
    caption = Text("Load path and design curve", "Beanspruchungspfad und Bemessungs-Traglastkurve")
    sheet.add(Picture(caption, partial(figures.load_path, found)))


def _add_no_path(sheet: Sheet, found: Assessment) -> None:
    failure, combination = found.failure, found.combination
    if failure.mode is Mode.NONE:
        raise InputError("traffic: none of the load reaches the bridge")
    if combination.temperature or found.bridge.movements:
        opening = Text(
            "The bridge cannot carry its own weight together with temperature and support movement",
            "Die Brücke trägt ihr Eigengewicht zusammen mit Temperatur und Stützenbewegung nicht",
        )
    else:
        opening = Text("The bridge cannot carry its own weight", "Die Brücke trägt ihr Eigengewicht nicht")
    if failure.forces is None:
        cause = Text("no thrust line fits inside the masonry", "keine Stützlinie passt in das Mauerwerk")
    else:
        cause = Text(
            "sliding, or a state beyond the design curve ({place})",
            "Gleiten oder Zustand jenseits der Traglastkurve ({place})",
        )
        cause = cause.fill(place=_place(found.bridge, failure.joint, failure.pier))
    reason = Text("{opening}: {cause}.", "{opening}: {cause}.").fill(opening=opening, cause=cause)
    sheet.value(_FAILURE_FACTOR, 0.0, _DISCONTINUUM, "failure_factor")
    sheet.fail(strength.ULTIMATE, reason)
    sheet.no_value(
        formulas.UTILISATION.title,
        "utilisation",
        "",
        Text("No traffic can be carried.", "Es ist kein Verkehr aufnehmbar."),
    )


def _add_ultimate(sheet: Sheet, found: Assessment, material: strength.Material) -> None:
    failure, bridge = found.failure, found.bridge
    sheet.value(_POSITION, _length(failure.case.position), _DISCONTINUUM, "governing_position")
    if failure.case.uniform_over:
        start, end = map(_length, failure.case.uniform_over)
        pattern = Text(
            "The area load lies from x = {start} to {end}.",
            "Die Flächenlast steht von x = {start} bis {end}.",
        )
        sheet.add(pattern.fill(start=start, end=end))
    if failure.mode is not Mode.DESIGN_CURVE:
        pattern = Text(
            "Failure by {mode} ({place}) comes before any joint meets its design curve.",
            "Versagen durch {mode} ({place}) tritt ein, bevor eine Fuge ihre Traglastkurve erreicht.",
        )
        sheet.warn(pattern.fill(mode=_MODES[failure.mode], place=_place(bridge, failure.joint, failure.pier)))
    if failure.joint is None:
        for label, key in ((_SPAN, "governing_span"), (_JOINT, "governing_joint")):
            sheet.no_value(
                label,
                key,
                "",
                Text("No single joint of a ring governs.", "Keine einzelne Bogenfuge ist maßgebend."),
            )
    else:
        _add_governing_joint(sheet, found, failure.joint, material)
    factor = sheet.value(_FAILURE_FACTOR, failure.factor, _DISCONTINUUM, "failure_factor")
    eta = formulas.UTILISATION(gamma_Q=found.case.factors.traffic, gamma_Bruch=factor)
    sheet.check(strength.ULTIMATE, sheet.step(eta, "utilisation"))


def _add_governing_joint(sheet: Sheet, found: Assessment, joint: int, material: strength.Material) -> None:
    span, number = _span_and_joint(found.bridge, joint)
    forces = found.failure.forces
    assert forces is not None
    sheet.value(_SPAN, span, _DISCONTINUUM, "governing_span")
    sheet.value(_JOINT, number, _DISCONTINUUM, "governing_joint")
    normal = Quantity.from_si(forces.normal[joint], "kN")
    sheet.value(
        Text("Normal force N at failure", "Normalkraft N im Bruchzustand"),
        normal,
        _DISCONTINUUM,
        "normal_force",
    )
    if found.failure.mode is Mode.SLIDING:
        sheet.step(
            formulas.SLIDING_RESISTANCE(
                mu=found.case.masonry.friction, N=Quantity.from_si(max(normal, 0), "kN")
            )
        )
        shear = Quantity.from_si(abs(forces.shear[joint]), "kN")
        sheet.value(Text("Shear force at failure", "Querkraft im Bruchzustand"), shear, _DISCONTINUUM)
    elif normal < 1.0:
        sheet.warn(
            Text(
                "The governing joint has lost all its force: the fill and haunch concrete carry it.",
                "Die maßgebende Fuge ist kraftlos; Auffüllung und Zwickelbeton tragen an ihrer Stelle.",
            )
        )
    else:
        thickness = _length(forces.joints.thickness[joint])
        m, centric = strength.add_resistance(
            sheet, material, found.case.geometry.spans[span - 1], thickness, forces.eccentricity[joint]
        )
        if m < formulas.M_GREATEST - 1e-4:
            sheet.step(formulas.DESIGN_CURVE(N_0=centric, m=m))
            sheet.add(
                Text(
                    "N equals N_Rd: the path has met its curve.",
                    "N ist gleich N_Rd: Der Pfad schneidet die Traglastkurve.",
                )
            )
        else:
            sheet.add(
                Text(
                    "The path has met the end of its curve, at m = 2.7.",
                    "Der Pfad erreicht das Ende der Traglastkurve bei m = 2,7.",
                )
            )


def _add_service(sheet: Sheet, found: Assessment) -> None:
    sheet.section(Text("Service checks", "Nachweise im GZG"))
    sheet.add(
        Text(
            "All factors are 1, and the unintended eccentricity is left out. Every joint is checked.",
            "Alle Faktoren sind 1, die ungewollte Ausmitte entfällt. Nachgewiesen werden alle Fugen.",
        )
    )
    for name, key, worst in (
        (strength.SERVICE, "service_eccentricity", found.service),
        (strength.PERMANENT, "permanent_eccentricity", found.permanent),
    ):
        if worst is None:
            reason = Text(
                "The bridge is a mechanism under this load.",
                "Unter dieser Last ist die Brücke eine Gelenkkette.",
            )
            sheet.no_value(name, key, "", reason)
            sheet.fail(name, reason)
            continue
        pattern = Text("Largest eccentricity: {place}.", "Größte Ausmitte: {place}.")
        sheet.add(pattern.fill(place=_place(found.bridge, worst.joint)))
        thickness = _length(found.bridge.joints.thickness[worst.joint])
        strength.add_kern_check(sheet, name, thickness, worst.largest * thickness / 6, key)
