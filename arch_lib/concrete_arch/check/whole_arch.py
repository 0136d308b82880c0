"""The solvers' part of the check sheet, each result with an equilibrium check to do by hand."""

from __future__ import annotations

from collections.abc import Mapping
from importlib import import_module

from arch_lib.calc import DataTable, Quantity, Text
from arch_lib.concrete_arch import formulas
from arch_lib.concrete_arch.box import depth_at, resistance, walls
from arch_lib.concrete_arch.case import ConcreteArchCase
from arch_lib.concrete_arch.whole_arch import SEGMENTS, hinge_table, limit_state, worst_loading
from arch_lib.mechanics.plastic_arch import Collapse, DeadLoadCollapse
from arch_lib.report.sheet import Picture, Sheet

_EXACT = Text("Load factor γ_Q of the whole arch", "Lastfaktor γ_Q des ganzen Bogens")
_LEAST = Text("Least load factor γ_Q", "Kleinster Lastfaktor γ_Q")
_LIMIT_CHECK = Text("Limit load of the whole arch", "Traglast des ganzen Bogens")
_FIRST_HINGE = Text("γ_Q at the first hinge, second order", "γ_Q beim ersten Gelenk, Theorie II. Ordnung")
_DEFLECTED = Text("γ_Q of the mechanism, second order", "γ_Q des Mechanismus, Theorie II. Ordnung")
_SECOND_CHECK = Text("First hinge, second order", "Erstes Gelenk nach Theorie II. Ordnung")
_PROGRAMME = Text("linear programme", "lineare Optimierung")
_FRAME = Text("elastic frame", "elastisches Stabwerk")


def picture(caption: Text, figure: str, *arguments: object) -> Picture:
    """A figure by name, so that a check without a report never loads matplotlib."""
    return Picture(
        caption, lambda lang: getattr(import_module(f"{__package__}.figures"), figure)(*arguments, lang)
    )


def cannot_stand(sheet: Sheet, name: Text, results: Mapping[str, Text]) -> None:
    reason = Text(
        "The factored dead load alone is too much.", "Schon die Bemessungseigenlast wird nicht getragen."
    )
    sheet.fail(name, reason)
    for key, label in results.items():
        sheet.no_value(label, key, "", reason)


def add_limit_analysis(sheet: Sheet, case: ConcreteArchCase, by_hand: float | None) -> float | None:
    """Returns the least load factor, if the arch stands."""
    sheet.section(Text("Limit analysis of the whole arch", "Traglast des ganzen Bogens"))
    try:
        state, worst = limit_state(case), worst_loading(case)
    except DeadLoadCollapse:
        cannot_stand(sheet, _LIMIT_CHECK, {"load_factor_exact": _EXACT, "load_factor_least": _LEAST})
        return None
    method = Text(
        "{method}, {count} sections, first order", "{method}, {count} Querschnitte, Theorie I. Ordnung"
    )
    sheet.value(
        _EXACT,
        state.load_factor,
        method.fill(method=_PROGRAMME, count=SEGMENTS + 1),
        result="load_factor_exact",
    )
    caption = Text(
        "Collapse under traffic on half the span", "Bruchmechanismus unter halbseitiger Verkehrslast"
    )
    sheet.add(picture(caption, "mechanism", case, state))
    sheet.add(
        picture(Text("Moments at collapse", "Momente im Traglastzustand"), "redistribution", case, state)
    )
    sheet.add(hinge_table(state))
    method = Text(
        "over the loaded lengths and both factors on dead load; here {loaded} of the span and γ_G = {dead}",
        "über die Lastlängen und beide Eigenlastfaktoren; hier {loaded} der Stützweite und γ_G = {dead}",
    ).fill(loaded=Quantity.from_si(worst.loaded, "%"), dead=worst.dead_factor)
    sheet.value(_LEAST, worst.load_factor, method, result="load_factor_least")
    sheet.check(_LIMIT_CHECK, case.factors.traffic, worst.load_factor)
    if by_hand is not None and by_hand > 1.03 * state.load_factor:
        sheet.warn(
            Text(
                "The hand method overrates this arch by more than 3 %. Use the whole arch's load factor.",
                "Die Handrechnung überschätzt diesen Bogen um mehr als 3 %. "
                "Es gilt der Lastfaktor des ganzen Bogens.",
            )
        )
    _add_cut(sheet, case, state)
    return worst.load_factor


def _add_reactions(
    sheet: Sheet, method: Text, thrust: float, vertical: float, moment: float
) -> dict[str, Quantity]:
    given = {
        "H": (Text("Thrust H", "Horizontalschub H"), Quantity.from_si(thrust, "MN")),
        "V_A": (
            Text("Vertical reaction V_A", "Lotrechte Auflagerkraft V_A"),
            Quantity.from_si(vertical, "MN"),
        ),
        "M_A": (
            Text("Moment M_A at the left springing", "Moment M_A im linken Kämpfer"),
            Quantity.from_si(moment, "MN*m"),
        ),
    }
    return {name: sheet.value(label, value, method) for name, (label, value) in given.items()}


def _add_loads(
    sheet: Sheet, case: ConcreteArchCase, load_factor: float, cut: Quantity
) -> dict[str, Quantity]:
    gamma_R = case.factors.resistance
    return {
        "g_d": sheet.step(
            formulas.DESIGN_DEAD_LOAD(gamma_R=gamma_R, gamma_G=case.factors.dead, g=case.loads.dead)
        ),
        "p_d": sheet.step(
            formulas.DESIGN_TRAFFIC_LOAD(gamma_R=gamma_R, gamma_Q=load_factor, p=case.loads.traffic)
        ),
        "s": cut,
        "c": Quantity(min(cut, case.geometry.span / 2), "m"),
    }


def _add_cut(sheet: Sheet, case: ConcreteArchCase, state: Collapse) -> None:
    """Cuts at the last hinge in the span, where every term of the equilibrium takes part."""
    sections = [hinge.section for hinge in state.hinges]
    section = max(sections, key=lambda index: index % SEGMENTS)
    cut = Quantity(state.arch.x[section], "m")
    sheet.section(
        Text("Equilibrium at the hinge at s = {s}", "Gleichgewicht im Gelenk bei s = {s}").fill(s=cut)
    )
    reactions = _add_reactions(sheet, _PROGRAMME, state.thrust, state.vertical_reaction, state.moment[0])
    loads = _add_loads(sheet, case, state.load_factor, cut)
    axis = {"s": cut, "L": case.geometry.span, "f": case.geometry.rise}
    height, slope = sheet.step(formulas.AXIS_HEIGHT(**axis)), sheet.step(formulas.AXIS_SLOPE(**axis))
    sheet.step(formulas.CUT_MOMENT(y=height, **reactions, **loads))
    force = sheet.step(formulas.CUT_FORCE(phi=slope, H=reactions["H"], V_A=reactions["V_A"], **loads))
    depth = Quantity(float(depth_at(case, section / SEGMENTS)), "m")
    if 0 < force < state.arch.forces[section, -1] * (1 - 1e-6):
        sheet.value(
            Text("Depth d at the cut", "Kastenhöhe d im Schnitt"), depth, Text("geometry", "Geometrie")
        )
        sheet.step(formulas.BOX_AREA(d=depth, **walls(case)))
        for step in vars(resistance(case, depth, force)).values():
            sheet.step(step)
        sheet.add(
            Text(
                "The size of M equals M_R, less a small loss from replacing the M-N curve by its chords.",
                "Der Betrag von M ist M_R, bis auf den kleinen Verlust durch den Sehnenzug der M-N-Kurve.",
            )
        )


def add_frame_buckling(sheet: Sheet, case: ConcreteArchCase) -> Quantity:
    from arch_lib.concrete_arch.stability import frame_buckling

    label = Text("Buckling load of the frame, uncracked", "Knicklast des ungerissenen Stabwerks")
    return sheet.value(label, frame_buckling(case).force, _FRAME, result="buckling_load_frame")


def add_second_order(sheet: Sheet, case: ConcreteArchCase) -> None:
    from arch_lib.concrete_arch.stability import DeflectedArch, second_order_limit

    sheet.section(
        Text("Eigenvalue and second order, with creep", "Eigenwert und Theorie II. Ordnung mit Kriechen")
    )
    add_frame_buckling(sheet, case)
    if case.second_order and case.second_order.stiffness_factor == 1:
        sheet.warn(
            Text(
                "The arch is taken as uncracked. A light or steep arch cracks early, and can collapse below "
                "the first hinge found here. Justify second_order.stiffness_factor, or lower it.",
                "Der Bogen gilt als ungerissen. Ein leichter oder steiler Bogen reißt früh und kann vor dem "
                "hier berechneten ersten Gelenk versagen. second_order.stiffness_factor ist zu begründen "
                "oder abzumindern.",
            )
        )
    sheet.assume(
        Text(
            "Second order: the imperfection has the shape of the first buckling mode. Cracking enters only "
            "through second_order.stiffness_factor. Traffic stands on half the span.",
            "Theorie II. Ordnung: Die Vorverformung folgt der ersten Knickfigur. Die Rissbildung geht nur "
            "über second_order.stiffness_factor ein. Die Verkehrslast wirkt halbseitig.",
        )
    )
    dead_factors = dict.fromkeys((case.factors.dead, case.factors.dead_favourable))
    variants = [case.replace({"factors.dead": factor}) for factor in dead_factors]
    limits = [second_order_limit(variant) for variant in variants]
    case, limit = min(zip(variants, limits, strict=True), key=lambda pair: pair[1].first_hinge)
    keys = "load_factor_first_hinge", "load_factor_second_order"
    if not limit.first_hinge:
        cannot_stand(sheet, _SECOND_CHECK, dict(zip(keys, (_FIRST_HINGE, _DEFLECTED), strict=True)))
        return
    method = Text(
        "elastic frame; no redistribution; γ_G = {dead} governs",
        "elastisches Stabwerk; ohne Umlagerung; maßgebend γ_G = {dead}",
    ).fill(dead=case.factors.dead)
    sheet.value(_FIRST_HINGE, limit.first_hinge, method, result=keys[0])
    method = Text(
        "linear programme on the elastically deflected axis; an upper estimate",
        "lineare Optimierung an der elastisch verformten Achse; obere Schätzung",
    )
    sheet.value(_DEFLECTED, min(each.mechanism for each in limits), method, result=keys[1])
    sheet.check(_SECOND_CHECK, case.factors.traffic, limit.first_hinge)
    caption = Text("Moments at the first hinge", "Momente beim ersten Gelenk")
    sheet.add(picture(caption, "second_order_moments", case, limit.first_hinge))

    sheet.section(Text("Equilibrium of the deflected arch", "Gleichgewicht am verformten Bogen"))
    arch = DeflectedArch(case)
    response = arch.response(limit.first_hinge)
    reactions = _add_reactions(
        sheet, _FRAME, response.reactions[0, 0], response.reactions[0, 2], response.moment_y[0, 0]
    )
    loads = _add_loads(sheet, case, limit.first_hinge, case.geometry.span)
    undeflected = sheet.step(formulas.CUT_MOMENT(y=Quantity(0, "m"), **reactions, **loads))
    swayed = -arch.elastic.design_loads(limit.first_hinge).nodal[:, 2] @ arch.offset(response)[0]
    rows = {
        Text("M from the line above", "M aus der Zeile oben"): undeflected,
        Text("All loads times their sway", "Alle Lasten mal ihre waagrechte Verschiebung"): swayed,
        Text("Sum", "Summe"): undeflected + swayed,
        Text(
            "The frame's moment, for small rotations", "Moment des Stabwerks, für kleine Drehungen"
        ): response.moment_y[-1, 1],
    }
    header = Text("Right springing", "Rechter Kämpfer"), Text("Moment", "Moment")
    sheet.add(DataTable(header, [(label, Quantity.from_si(value, "MN*m")) for label, value in rows.items()]))
