"""The parts of a stone-strength sheet that need FORM and sampling: one joint, and a whole arch."""

import math
from collections.abc import Callable, Sequence

from arch_lib.calc import DataTable, Quantity, Text
from arch_lib.mechanics.masonry.limit_analysis import CannotStand, Collapse
from arch_lib.mechanics.reliability.arch import UncertainArch
from arch_lib.mechanics.reliability.form import DesignPoint, design_points
from arch_lib.mechanics.reliability.sampling import Estimate, simulate
from arch_lib.proportions import formulas
from arch_lib.proportions.case import DISTRIBUTIONS, Arch, Sampling, StoneStrengthCase
from arch_lib.proportions.check.strength import LIKELY_FAILURE
from arch_lib.proportions.models import joint_problem, uncertain_arch
from arch_lib.proportions.pictures import picture
from arch_lib.report.sheet import Sheet

VARIABLES = {
    "strength": (Text("strength of the stone", "Steindruckfestigkeit"), "MPa"),
    "factor": (Text("factor MW·MG", "Faktor MW·MG"), ""),
    "stress": (Text("stress", "Spannung"), "MPa"),
    "thickness": (Text("thickness of the ring", "Bogenstärke"), "m"),
    "load": (Text("line load", "Linienlast"), "kN/m"),
}
_LIMIT_ANALYSIS = Text("limit analysis with rigid blocks", "Traglastverfahren mit starren Blöcken")
_CANNOT_STAND = Text("The arch cannot carry its own weight.", "Der Bogen trägt seine Eigenlast nicht.")
_TOO_WEAK = Text(
    "With its design strength, the arch cannot carry its own weight.",
    "Mit der Bemessungsfestigkeit trägt der Bogen seine Eigenlast nicht.",
)
_NO_FRACTILE = Text(
    "Without a positive fractile there is no design strength.",
    "Ohne positiven Fraktilwert gibt es keine Bemessungsfestigkeit.",
)
_COLLAPSE_LOAD = Text("Arch: collapse load with design strength", "Bogen: Traglast mit Bemessungsfestigkeit")
_UTILISATION = Text("Arch: utilisation", "Bogen: Ausnutzung")
_JOINT, _ARCH = Text("Joint", "Fuge"), Text("Arch", "Bogen")
_BY_FORM = Text("{part}: β by FORM", "{part}: β nach FORM")


def design_table(design: DesignPoint) -> DataTable:
    """Each variable at the design point, with its sensitivity."""
    header = (
        Text("Variable", "Größe"),
        Text("At the design point", "Im Bemessungspunkt"),
        Text("Sensitivity α", "Wichtungsfaktor α"),
        Text("Share α²", "Anteil α²"),
    )
    rows = [
        (
            VARIABLES[name][0],
            Quantity.from_si(float(f"{design.values[name]:.3g}"), VARIABLES[name][1]),
            round(alpha, 2),
            round(alpha**2, 2),
        )
        for name, alpha in design.sensitivities.items()
    ]
    return DataTable(header, rows)


def add_joint(sheet: Sheet, case: StoneStrengthCase) -> None:
    masonry, sampling = case.masonry, case.sampling or Sampling()
    assert masonry and masonry.stress
    sheet.section(
        Text("The joint, with several scattering quantities", "Die Fuge mit mehreren streuenden Größen")
    )
    sheet.add(
        Text(
            "The limit state is g = k · f − σ. The quantities are independent.",
            "Der Grenzzustand ist g = k · f − σ. Die Größen sind unabhängig.",
        )
    )
    if masonry.stress_variation:
        sheet.assume(
            Text(
                "masonry.stress is the mean of the stress; distribution: {name}.",
                "masonry.stress ist der Mittelwert der Spannung; Verteilung: {name}.",
            ).fill(name=DISTRIBUTIONS[masonry.stress_distribution or "gumbel"])
        )
    problem = joint_problem(case)
    designs = design_points(problem)
    estimate = simulate(problem, sampling.samples, around=designs, seed=sampling.seed)
    _report(sheet, _JOINT, "joint", designs, estimate, case.safety.reliability_index)
    values = {"factor": masonry.factor, "stress": masonry.stress} | designs[0].values
    sheet.add(
        Text(
            "Check by hand: at the design point the strength must equal the stress of {stress}.",
            "Probe: Im Bemessungspunkt muss die Festigkeit gleich der Spannung von {stress} sein.",
        ).fill(stress=Quantity.from_si(values["stress"], "MPa"))
    )
    sheet.step(formulas.MASONRY_STRENGTH(k=values["factor"], f=Quantity.from_si(values["strength"], "MPa")))


def _report(
    sheet: Sheet,
    part: Text,
    key: str,
    designs: Sequence[DesignPoint],
    estimate: Estimate,
    target: float | None,
) -> None:
    first = designs[0]
    sheet.value(
        _BY_FORM.fill(part=part),
        first.index,
        Text("first-order reliability method", "Zuverlässigkeitstheorie I. Ordnung"),
        f"{key}_index",
    )
    for design in designs:
        sheet.add(design_table(design))
    if len(designs) > 1:
        sheet.warn(
            Text(
                "{part}: there are several ways to fail. FORM gives the likeliest; sampling adds them up.",
                "{part}: Es gibt mehrere Versagensarten. FORM liefert die wahrscheinlichste; die "
                "Simulation erfasst alle.",
            ).fill(part=part)
        )
    caption = Text(
        "{part}: each quantity's share in the uncertainty", "{part}: Anteile der Größen an der Unsicherheit"
    ).fill(part=part)
    sheet.add(picture(caption, "reliability_figures", "sensitivities", first))
    method = Text(
        "importance sampling, {failures} failures in {samples} samples",
        "Importance Sampling, {failures} Versagensfälle in {samples} Versuchen",
    ).fill(failures=estimate.failures, samples=estimate.samples)
    reason = Text(
        "All samples came out alike, so there is only a bound.",
        "Alle Versuche gingen gleich aus; es gibt nur eine Schranke.",
    )
    sampled = {
        "index_sampled": (Text("{part}: β by sampling", "{part}: β aus der Simulation"), estimate.index),
        "probability": (
            Text("{part}: failure probability", "{part}: Versagenswahrscheinlichkeit"),
            estimate.probability,
        ),
        "probability_low": (
            Text("{part}: its 95 % interval, from", "{part}: 95-%-Vertrauensbereich, von"),
            estimate.low,
        ),
        "probability_high": (
            Text("{part}: its 95 % interval, to", "{part}: 95-%-Vertrauensbereich, bis"),
            estimate.high,
        ),
    }
    for name, (label, value) in sampled.items():
        if value is None:
            sheet.no_value(label.fill(part=part), f"{key}_{name}", "", reason)
        else:
            sheet.value(label.fill(part=part), value, method, f"{key}_{name}")
    name = Text("{part}: reliability index", "{part}: Sicherheitsindex").fill(part=part)
    lower = min(first.index, math.inf if estimate.index is None else estimate.index)
    if lower <= 0:
        sheet.fail(name, LIKELY_FAILURE)
    elif target:
        sheet.add(
            Text(
                "The target is compared with the lower of the two indices.",
                "Der Zielwert wird mit dem kleineren der beiden Indizes verglichen.",
            )
        )
        sheet.check(name, target, lower)
        if estimate.index_interval[0] < target < estimate.index_interval[1]:
            doubt = Text(
                "{part}: the target lies within the interval of the sampling. Take more samples.",
                "{part}: Der Zielwert liegt im Vertrauensbereich der Simulation. Mehr Versuche ansetzen.",
            )
            sheet.warn(doubt.fill(part=part))


def add_arch(
    sheet: Sheet,
    case: StoneStrengthCase,
    fractile: Quantity | None,
    progress: Callable[[int, int], None] | None,
) -> None:
    model, sampling = uncertain_arch(case), case.sampling or Sampling()
    if model.position is not None:
        sheet.omit(
            Text(
                "Other positions of the load, which may be far worse: leave out traffic.position to search.",
                "Andere, womöglich weit ungünstigere Laststellungen: Ohne traffic.position wird die "
                "ungünstigste gesucht.",
            )
        )
    _deterministic(sheet, case, model, fractile)
    sheet.section(Text("The arch: reliability", "Der Bogen: Zuverlässigkeit"))
    sheet.add(
        Text(
            "The limit state is the collapse load minus the line load.",
            "Der Grenzzustand ist die Traglast abzüglich der Linienlast.",
        )
    )
    try:
        found = model.reliability(sampling.arch_samples, seed=sampling.seed, progress=progress)
    except CannotStand:
        sheet.no_value(_BY_FORM.fill(part=_ARCH), "arch_index", "", _CANNOT_STAND)
        sheet.fail(Text("Arch: reliability", "Bogen: Zuverlässigkeit"), _CANNOT_STAND)
    else:
        sheet.value(
            Text("Position of the load", "Laststellung"), Quantity(found.position, "m"), _LIMIT_ANALYSIS
        )
        _report(sheet, _ARCH, "arch", found.designs, found.estimate, case.safety.reliability_index)
    sheet.assume(
        Text(
            "The whole ring has one strength and one thickness (lognormal). The line load is the largest "
            "of the reference period (Gumbel), to which β refers.",
            "Der ganze Bogen hat eine Festigkeit und eine Stärke (lognormal). Die Linienlast ist der "
            "Größtwert des Bezugszeitraums (Gumbel), für den β gilt.",
        )
    )
    sheet.assume(
        Text(
            "The abutments are rigid. The dead load is exact and unfactored. The fill spreads the load at "
            "30° and gives no sideways support.",
            "Die Widerlager sind starr. Die Eigenlast ist exakt und ohne Beiwert angesetzt. Die Auffüllung "
            "verteilt die Last unter 30° und stützt nicht seitlich.",
        )
    )


def _deterministic(
    sheet: Sheet, case: StoneStrengthCase, model: UncertainArch, fractile: Quantity | None
) -> None:
    arch, traffic, masonry = case.arch, case.traffic, case.masonry
    assert arch and traffic and masonry
    name = Text("Arch: design load against collapse load", "Bogen: Bemessungslast gegen Traglast")
    sheet.section(Text("The arch: partial factors", "Der Bogen: Teilsicherheitsbeiwerte"))
    load = sheet.step(formulas.DESIGN_LOAD(gamma_Q=traffic.partial_factor, Q_k=traffic.load))
    try:
        if fractile is None:
            raise CannotStand
        strength = sheet.step(
            formulas.DESIGN_STRENGTH(k=masonry.factor, f_5=fractile, gamma_M=arch.partial_factor)
        )
        sweep = model.worst(strength, arch.thickness)
    except CannotStand:
        reason = _NO_FRACTILE if fractile is None else _TOO_WEAK
        sheet.no_value(_COLLAPSE_LOAD, "arch_collapse_load", "kN/m", reason)
        sheet.no_value(_UTILISATION, "arch_utilisation", "", reason)
        sheet.fail(name, reason)
        return
    collapse = sweep.collapse
    sheet.value(
        Text("Position of the load", "Laststellung"), Quantity(sweep.case.position, "m"), _LIMIT_ANALYSIS
    )
    capacity = sheet.value(
        _COLLAPSE_LOAD, Quantity.from_si(collapse.load_factor, "kN/m"), _LIMIT_ANALYSIS, "arch_collapse_load"
    )
    if (utilisation := sheet.check(name, load, capacity).utilisation) is not None:
        sheet.value(_UTILISATION, utilisation, name, "arch_utilisation")
    if collapse.mechanism.sliding:
        sheet.warn(
            Text(
                "Joints slide at collapse. Limit analysis may then overrate the collapse load.",
                "Im Bruchzustand gleiten Fugen. Das Traglastverfahren kann die Traglast dann überschätzen.",
            )
        )
    caption = Text("Thrust line and hinges at collapse", "Stützlinie und Gelenke im Bruchzustand")
    sheet.add(picture(caption, "reliability_figures", "collapse", model.bridge, sweep))
    _equilibrium(sheet, arch, collapse)


def _equilibrium(sheet: Sheet, arch: Arch, collapse: Collapse) -> None:
    sheet.section(Text("The arch: equilibrium by hand", "Der Bogen: Gleichgewichtsprobe"))
    sheet.add(
        Text(
            "The reactions less the dead load must give the collapse load, except for any part that "
            "spreads past a springing.",
            "Die Auflagerkräfte abzüglich der Eigenlast müssen die Traglast ergeben, bis auf einen Anteil, "
            "der sich über einen Kämpfer hinaus verteilt.",
        )
    )
    shape, forces = {"L": arch.span, "F": arch.rise_within_semicircle}, collapse.forces
    ring = {
        "R": sheet.step(formulas.RADIUS(**shape)),
        "phi_k": sheet.step(formulas.SPRINGING_ANGLE(**shape)),
        "d": arch.thickness,
    }
    own = sheet.step(formulas.RING_WEIGHT(w_R=arch.ring_unit_weight, **ring))
    fill = sheet.step(formulas.FILL_WEIGHT(w_F=arch.fill_unit_weight, h=arch.cover, **ring))
    left = sheet.value(
        Text("Left reaction A_l", "Auflagerkraft links A_l"),
        Quantity.from_si(forces.resultant[0, 1], "kN/m"),
        _LIMIT_ANALYSIS,
    )
    right = sheet.value(
        Text("Right reaction A_r", "Auflagerkraft rechts A_r"),
        Quantity.from_si(-forces.resultant[-1, 1], "kN/m"),
        _LIMIT_ANALYSIS,
    )
    sheet.step(formulas.CARRIED_LOAD(A_l=left, A_r=right, G_R=own, G_F=fill))
    if collapse.mechanism.hinges:
        joint = collapse.mechanism.hinges[0].joint
        sheet.add(
            Text(
                "In the first hinge from the left, the stress must equal the design strength.",
                "Im ersten Gelenk von links muss die Spannung gleich der Bemessungsfestigkeit sein.",
            )
        )
        normal, eccentricity = (
            Quantity.from_si(forces.normal[joint], "MN/m"),
            Quantity(abs(forces.eccentricity[joint]), "m"),
        )
        sheet.step(formulas.STRESS_BLOCKS["rectangle"](N=normal, d=arch.thickness, e=eccentricity))
