"""The part of the check sheet that says whether a slender plate buckles."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from arch_lib.calc import DataTable, Quantity, Text
from arch_lib.mechanics.arch_shapes import Array
from arch_lib.mechanics.network.sections import Box, Value
from arch_lib.mechanics.network.stresses import BeamForces, peak
from arch_lib.network_arch import formulas as f
from arch_lib.network_arch.case import NetworkArchCase
from arch_lib.network_arch.check.words import BEAMS, place
from arch_lib.report.sheet import Sheet

_WEB, _FLANGE = Text("web", "Steg"), Text("flange", "Gurt")
_OUTSTAND = Text("half flange", "halber Gurt")
_FREE_EDGE = 0.43, 0.188  # k_σ under uniform stress, and the constant of Winter's curve
_STOCKY = 0.673  # no plate of this relative slenderness buckles before it yields


class Plate(NamedTuple):
    name: Text
    x: float
    width: float
    thickness: float
    stress: float  # compression at the worse edge
    psi: float
    utilisation: float


def _plates(forces: BeamForces, panels: int) -> Iterator[tuple[Text, Value, Value, Array, Array]]:
    """Each with the compression at its worse edge, and by how much that falls across it."""
    section = forces.section
    about_y, about_z = (
        section.corner_stress(0, forces.moment_y, 0),
        section.corner_stress(0, 0, forces.moment_z),
    )
    corner, depth = about_y + about_z - forces.axial / section.area, section.depth - 2 * section.flange
    if isinstance(section, Box):
        yield _WEB, depth / panels, section.web, corner, 2 * about_y / panels
        yield (
            _FLANGE,
            (section.width - 2 * section.web) / panels,
            section.flange,
            corner,
            2 * about_z / panels,
        )
    else:
        yield _WEB, depth / panels, section.web, corner - about_z, 2 * about_y / panels
        yield _OUTSTAND, (section.width - section.web) / 2, section.flange, corner, 0 * about_z


def worst_plate(case: NetworkArchCase, group: str, forces: BeamForces) -> Plate | None:
    """Of the plates that are compressed, and slender enough to buckle before they yield."""
    E, f_y, found = float(case.steel.modulus), float(case.yield_strength(group)), []
    for name, width, thickness, stress, fall in _plates(forces, (case.plates(group).stiffeners or 0) + 1):
        b_p, t = (np.broadcast_to(size, stress.shape) for size in (width, thickness))
        unit = f.PLATE_BUCKLING_STRESS.si(k_sigma=1.0, E=E, t=t[0], b_p=b_p[0])
        if f_y <= _STOCKY**2 * unit.min() * (_FREE_EDGE[0] if name is _OUTSTAND else 4):
            continue
        psi = np.maximum(1 - fall / np.maximum(stress, 1.0), -3.0)
        k, c = _FREE_EDGE if name is _OUTSTAND else (f.PLATE_COEFFICIENT.si(psi=psi), 0.055 * (3 + psi))
        rho = f.PLATE_REDUCTION.si(lambda_p=f.PLATE_SLENDERNESS.si(f_y=f_y, sigma_cr=k * unit), c_p=c)
        limit = f.PLATE_RESISTANCE.si(sigma_cr=k * unit, rho_p=rho, f_y=f_y, gamma_M=case.factors.material)
        used = np.where(limit * case.factors.material < (1 - 1e-9) * f_y, stress / limit, 0.0)
        if used.max() > 0:
            at = peak(used)
            found.append(Plate(name, forces.x[at[1]], *(float(v[at]) for v in (b_p, t, stress, psi, used))))
    return max(found, key=lambda plate: plate.utilisation, default=None)


def check_plates(sheet: Sheet, case: NetworkArchCase, beams: Mapping[str, BeamForces]) -> dict[str, Plate]:
    """Returns the worst plate of each group that has a slender one."""
    sheet.section(Text("Plate buckling", "Beulen der Bleche"))
    if any(case.plates(group).stiffeners for group in beams):
        sheet.assume(
            Text(
                "Stiffeners are rigid, and divide their plate into equal panels. Their area is not counted.",
                "Die Steifen sind starr und teilen ihr Blech in gleiche Felder. Ihre Fläche zählt nicht mit.",
            )
        )
    plates = {group: plate for group in beams if (plate := worst_plate(case, group, beams[group]))}
    if not plates:
        sheet.add(
            Text(
                "No compressed plate is slender enough to buckle before it yields.",
                "Kein gedrücktes Blech ist so schlank, dass es vor dem Fließen beult.",
            )
        )
        return plates
    sheet.add(
        Text(
            "The worst slender plate of each kind of beam, as a long plate with pinned edges. σ is the "
            "compression at its worse edge, and ψ·σ that at the other. The worst follows by hand, with "
            "c_p = 0.055·(3 + ψ); a half flange has one free edge, k_σ = 0.43 and c_p = 0.188.",
            "Das maßgebende schlanke Blech jeder Stabart, als lange Platte mit gelenkigen Rändern. σ ist der "
            "Druck am stärker gedrückten Rand, ψ·σ der am anderen. Das ungünstigste folgt von Hand, mit "
            "c_p = 0,055·(3 + ψ); ein halber Gurt hat einen freien Rand, k_σ = 0,43 und c_p = 0,188.",
        )
    )
    rows = [
        (BEAMS[group], p.name, place(p.x), *map(Quantity.from_si, p[2:], ("mm", "mm", "MPa", "", "")))
        for group, p in plates.items()
    ]
    symbols = (Text(name, name) for name in ("x", "b_p", "t", "σ", "ψ", "σ/σ_R"))
    sheet.add(DataTable((Text("Beams", "Stäbe"), Text("Plate", "Blech"), *symbols), rows))
    worst = max(plates, key=lambda group: plates[group].utilisation)
    _by_hand(sheet, case, plates[worst], case.yield_strength(worst))
    for group, plate in plates.items():
        if group != worst and plate.utilisation <= 1:
            continue
        title = Text("Plate buckling in the {beams}", "Beulen der {beams}").fill(beams=BEAMS[group])
        stress, limit = (Quantity.from_si(plate.stress / share, "MPa") for share in (1, plate.utilisation))
        sheet.check(title, stress, limit)
    return plates


def _by_hand(sheet: Sheet, case: NetworkArchCase, plate: Plate, f_y: Quantity) -> None:
    k, c = _FREE_EDGE
    if plate.name is not _OUTSTAND:
        k, c = sheet.step(f.PLATE_COEFFICIENT(psi=plate.psi)), 0.055 * (3 + plate.psi)
    sizes = {"t": Quantity.from_si(plate.thickness, "mm"), "b_p": Quantity.from_si(plate.width, "mm")}
    critical = sheet.step(f.PLATE_BUCKLING_STRESS(k_sigma=k, E=case.steel.modulus, **sizes))
    slenderness = sheet.step(f.PLATE_SLENDERNESS(f_y=f_y, sigma_cr=critical))
    rho = sheet.step(f.PLATE_REDUCTION(lambda_p=slenderness, c_p=c))
    sheet.step(f.PLATE_RESISTANCE(sigma_cr=critical, rho_p=rho, f_y=f_y, gamma_M=case.factors.material))


def check_predesign_plates(sheet: Sheet, case: NetworkArchCase, force: float) -> None:
    """Without the frame: the box at the springing, under the pre-design's axial force alone."""
    none = np.zeros((1, 1))
    forces = BeamForces(case.plates("arch").box(), none[0], none[0], none - force, none, none, none - force)
    check_plates(sheet, case, {"arch": forces})
