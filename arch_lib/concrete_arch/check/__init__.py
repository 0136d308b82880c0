"""The check sheet of a concrete arch: Herzog's hand method, then the whole arch."""

from __future__ import annotations

from arch_lib.calc import Quantity, Text
from arch_lib.calc.step import Step
from arch_lib.concrete_arch import formulas
from arch_lib.concrete_arch.box import strengths, walls
from arch_lib.concrete_arch.case import ConcreteArchCase
from arch_lib.concrete_arch.check.whole_arch import (
    add_frame_buckling,
    add_limit_analysis,
    add_second_order,
    cannot_stand,
    picture,
)
from arch_lib.concrete_arch.hand_method import Actions, HandLimit, Station, actions, hand_limit
from arch_lib.mechanics.plastic_arch import DeadLoadCollapse
from arch_lib.report.sheet import Sheet

_METHOD = Text(
    "Collapse mechanism of a fixed arch, after M. Herzog (1990), and limit analysis of the whole arch",
    "Mechanismus-Verfahren für den eingespannten Bogen nach M. Herzog (1990) und Traglast des ganzen Bogens",
)
_SPRINGING, _SPAN = Text("springing", "Kämpfer"), Text("5/16 point", "5/16-Punkt")
_LOAD_FACTOR = Text("Load factor γ_Q by the hand method", "Lastfaktor γ_Q der Handrechnung")
_HAND_CHECK = Text("Limit load by the hand method", "Traglast nach der Handrechnung")
_ASSUMPTIONS = (
    Text(
        "The axis is a parabola with fixed springings. The dead load is uniform, so it causes no bending.",
        "Die Bogenachse ist eine beidseitig eingespannte Parabel und Stützlinie der gleichmäßigen Eigenlast.",
    ),
    Text(
        "The reinforcement is spread evenly. The sections can rotate as far as the mechanism needs, "
        "so restraint from shrinkage, creep, temperature and the abutments drops out.",
        "Die Bewehrung ist gleichmäßig verteilt. Das Rotationsvermögen reicht für den Mechanismus aus, "
        "sodass Zwängungen aus Schwinden, Kriechen, Temperatur und Widerlagerausweichen entfallen.",
    ),
    Text(
        "The depth is constant between the two 5/16 points, and grows from there as section.haunch says.",
        "Die Kastenhöhe ist zwischen den beiden 5/16-Punkten konstant und wächst dann nach section.haunch.",
    ),
)
_OMISSIONS = (
    Text("Shear, torsion and rotation capacity", "Querkraft, Torsion und Rotationsvermögen"),
    Text("Wind, earthquake and lateral buckling", "Wind, Erdbeben und seitliches Ausweichen"),
    Text("Axle loads, and bending between the columns", "Achslasten und Biegung zwischen den Ständern"),
    Text(
        "Deck, columns, abutments and foundations", "Fahrbahnkonstruktion, Ständer, Widerlager und Gründung"
    ),
    Text("Serviceability and fatigue", "Gebrauchstauglichkeit und Ermüdung"),
)


def check(case: ConcreteArchCase) -> Sheet:
    caption = Text("The arch and its two governing sections", "Bogen und maßgebende Querschnitte")
    sheet, loads = Sheet(case, _METHOD, picture(caption, "sketch", case)), actions(case)
    for assumption in _ASSUMPTIONS:
        sheet.assume(assumption)

    _add_actions(sheet, loads)
    by_hand = None
    try:
        limit = hand_limit(case)
    except DeadLoadCollapse:
        cannot_stand(sheet, _HAND_CHECK, {"load_factor": _LOAD_FACTOR})
    else:
        _add_hand_method(sheet, case, loads, limit)
        by_hand = limit.load_factor
    least = add_limit_analysis(sheet, case, by_hand)
    buckling_load = _add_buckling(sheet, case, loads.span)
    if case.second_order:
        add_second_order(sheet, case)
    else:
        _add_amplification(sheet, case, loads.span.force(case.factors.traffic), buckling_load, least)
    if case.geometry.rise < case.geometry.span / 20:
        sheet.warn(
            Text(
                "The arch is very flat. It can snap through as it shortens, which no check here covers.",
                "Der Bogen ist sehr flach. Er kann durch seine Verkürzung durchschlagen; "
                "das erfasst keiner dieser Nachweise.",
            )
        )
    for omission in _OMISSIONS:
        sheet.omit(omission)
    return sheet


def _add_actions(sheet: Sheet, loads: Actions) -> None:
    sheet.section(Text("Thrust and moment", "Horizontalschub und Biegemoment"))
    sheet.step(loads.dead_thrust, result="thrust_dead")
    sheet.step(loads.traffic_thrust, result="thrust_traffic")
    sheet.step(loads.moment, result="moment_springing")
    for place, station in ((_SPRINGING, loads.springing), (_SPAN, loads.span)):
        sheet.section(Text("Section at the {place}", "Querschnitt im {place}").fill(place=place))
        for step in (
            station.slope,
            station.dead_force,
            station.traffic_force,
            station.area,
            station.squash_load,
        ):
            sheet.step(step)


def _add_hand_method(sheet: Sheet, case: ConcreteArchCase, loads: Actions, limit: HandLimit) -> None:
    sheet.section(Text("Load factor by iteration", "Lastfaktor durch Iteration"))
    method = Text(
        "iterated; the next two sections confirm it", "iteriert; Nachweis in den beiden nächsten Abschnitten"
    )
    factor = sheet.value(_LOAD_FACTOR, limit.load_factor, method, result="load_factor")
    label = Text("Factor k on the springing moment", "Umlagerungsfaktor k des Kämpfermoments")
    sheet.value(label, limit.shift, method, result="moment_shift")

    resistances = []
    for place, station, shifted in (
        (_SPRINGING, loads.springing, formulas.SHIFTED_SPRINGING_MOMENT),
        (_SPAN, loads.span, formulas.SHIFTED_SPAN_MOMENT),
    ):
        sheet.section(Text("Limit state at the {place}", "Traglastzustand im {place}").fill(place=place))
        force = sheet.step(station.force(factor))
        unfactored = sheet.step(shifted(k=limit.shift, M_K=loads.moment))
        moment = sheet.step(
            formulas.DESIGN_MOMENT(gamma_R=case.factors.resistance, gamma_Q=factor, M_p=unfactored)
        )
        resistance = station.resistance(factor)
        for step in vars(resistance).values():
            sheet.step(step)
        resistances.append(resistance.moment)
        if not limit.crushed:
            _add_inner_forces(sheet, station, factor, force, moment)

    sheet.section(Text("Limit load of the system", "Systemtraglast"))
    if limit.crushed:
        sheet.warn(
            Text(
                "The normal force exhausts a section before four hinges form: no ductile mechanism.",
                "Die Normalkraft erschöpft einen Querschnitt vor der Bildung von vier Gelenken: "
                "kein duktiler Mechanismus.",
            )
        )
    else:
        springing, span = resistances
        gamma_R = case.factors.resistance
        sheet.step(formulas.MECHANISM_FACTOR(M_RK=springing, M_RF=span, M_K=loads.moment, gamma_R=gamma_R))
    sheet.check(_HAND_CHECK, case.factors.traffic, factor)
    sheet.step(formulas.RESERVE(gamma_Q=factor, gamma_req=case.factors.traffic), result="reserve")
    safety = formulas.GLOBAL_SAFETY(
        gamma_R=case.factors.resistance,
        gamma_G=case.factors.dead,
        gamma_Q=factor,
        N_g=loads.span.dead_force,
        N_p=loads.span.traffic_force,
    )
    sheet.step(safety, result="global_safety")


def _add_inner_forces(
    sheet: Sheet, station: Station, factor: float, force: Quantity, moment: Quantity
) -> None:
    """The paper's own route, eqs. 1 to 5, as a second way to the same state."""
    case, depth, zone = station.case, station.depth, station.resistance(factor)
    materials = strengths(case)
    sheet.add(
        Text(
            "Cross-check with eqs. 1 to 5: at the limit, D equals D_u and Z equals Z_u.",
            "Gegenprobe mit Gl. 1 bis 5: Im Traglastzustand ist D gleich D_u und Z gleich Z_u.",
        )
    )
    a_u = sheet.step(
        formulas.TENSION_CENTROID(d=depth, A=station.area, A_D=zone.zone_area, a_o=zone.zone_centroid)
    )
    z = sheet.step(formulas.LEVER_ARM(d=depth, a_o=zone.zone_centroid, a_u=a_u))
    e = sheet.step(
        formulas.ECCENTRICITY(M_d=moment, N_d=force, d=depth, a_u=a_u, e_0=case.loads.extra_eccentricity)
    )
    sheet.step(formulas.COMPRESSION_FORCE(N_d=force, e=e, z=z))
    sheet.step(formulas.COMPRESSION_RESISTANCE(A_D=zone.zone_area, **materials))
    if materials["mu"]:  # without steel, Z is zero but for round-off
        sheet.step(formulas.TENSION_FORCE(N_d=force, e=e, z=z))
        sheet.step(
            formulas.TENSION_RESISTANCE(
                A=station.area, A_D=zone.zone_area, mu=materials["mu"], R_s=materials["R_s"]
            )
        )


def _add_buckling(sheet: Sheet, case: ConcreteArchCase, station: Station) -> Quantity:
    sheet.section(Text("Buckling in the plane of the arch", "Knicksicherheit in der Bogenebene"))
    materials, span = case.materials, case.geometry.span
    inertia = sheet.step(formulas.BOX_INERTIA(d=station.depth, **walls(case)))
    radius = sheet.step(formulas.GYRATION_RADIUS(I=inertia, A=station.area))
    slenderness = sheet.step(formulas.SLENDERNESS(L=span, i=radius))
    modulus = sheet.step(
        formulas.CREEP_MODULUS(E_c0=materials.concrete_modulus, creep=materials.creep_coefficient)
    )
    load = sheet.step(
        formulas.BUCKLING_LOAD(E_cphi=modulus, A=station.area, lambda_=slenderness), result="buckling_load"
    )
    sheet.step(
        formulas.BUCKLING_SAFETY(N_k=load, N_g=station.dead_force, N_p=station.traffic_force),
        result="buckling_safety",
    )
    sheet.add(
        Text(
            "Traffic on the whole span doubles N_p, so the next line takes twice the required γ_Q.",
            "Vollbelastung verdoppelt N_p; die nächste Zeile setzt deshalb das doppelte verlangte γ_Q an.",
        )
    )
    force = sheet.step(station.force(2 * case.factors.traffic))
    sheet.check(Text("Buckling, by Herzog's estimate", "Knicken nach Herzogs Näherung"), force, load)
    # 0.4 L is too short a buckling length for a steep arch, or one that is thinner at its springings.
    if not case.second_order and (
        case.geometry.rise > span / 4 or case.section.depth_springing < station.depth
    ):
        by_frame = add_frame_buckling(sheet, case)
        sheet.check(Text("Buckling of the frame", "Knicken des Stabwerks"), force, by_frame)
        return min(load, by_frame)
    return load


def _add_amplification(
    sheet: Sheet, case: ConcreteArchCase, force: Step, buckling_load: Quantity, load_factor: float | None
) -> None:
    sheet.omit(
        Text(
            "Second-order analysis, which is only estimated here: the case has no table [second_order]",
            "Berechnung nach Theorie II. Ordnung, hier nur abgeschätzt: Die Tabelle [second_order] fehlt",
        )
    )
    if load_factor is None or force >= buckling_load:
        return  # a check has failed already
    sheet.section(Text("Estimate of second-order effects", "Abschätzung nach Theorie II. Ordnung"))
    sheet.add(
        Text(
            "The paper sets these aside. Here the required γ_Q grows with the moments, by the factor α, and "
            "must stay below the least load factor. The arch is taken as uncracked and true.",
            "Der Aufsatz lässt sie außer Acht. Hier wächst das verlangte γ_Q mit den Momenten um den "
            "Faktor α und muss unter dem kleinsten Lastfaktor bleiben. "
            "Der Bogen gilt als ungerissen und planmäßig geformt.",
        )
    )
    growth = sheet.step(
        formulas.AMPLIFICATION(N_d=sheet.step(force), N_k=buckling_load), result="amplification"
    )
    name = Text("Limit load with amplified moments", "Traglast mit vergrößerten Momenten")
    sheet.check(name, growth * case.factors.traffic, load_factor)
    if growth > 1.1:
        sheet.warn(
            Text(
                "Deflection multiplies the moments by about {growth}, so the first-order load factors and "
                "the reserve are too high. Cracks add to this: confirm the verdict with [second_order].",
                "Die Verformung vergrößert die Momente etwa auf das {growth}-Fache; die Lastfaktoren nach "
                "Theorie I. Ordnung und die Tragreserve sind daher zu hoch. Risse verstärken dies: "
                "Das Ergebnis ist mit [second_order] zu bestätigen.",
            ).fill(growth=round(growth, 1))
        )
