"""Steps 2 to 4: from the material survey to the design curve, and one joint checked against it."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from arch_lib.calc.step import Step
from arch_lib.calc.text import Language, Text
from arch_lib.calc.units import Quantity
from arch_lib.errors import InputError
from arch_lib.inputs.keys import Key
from arch_lib.masonry_arch import formulas
from arch_lib.masonry_arch.case import Joint, MasonryArchCase
from arch_lib.masonry_arch.case.masonry import Masonry
from arch_lib.report.sheet import Check, Picture, Result, Sheet

if TYPE_CHECKING:
    from arch_lib.calc.drawing import Drawing

ULTIMATE = Text("Ultimate limit state", "Grenzzustand der Tragfähigkeit")
SERVICE = Text("Service: open at most to the middle", "GZG: höchstens bis zur Mitte klaffend")
PERMANENT = Text("Dead load: joints shut", "GZG, ständige Last: überdrückt")
_TEST_COLUMNS = {
    "stone_strength": Text("compressive strength", "Druckfestigkeit"),
    "stone_splitting_strength": Text("splitting strength", "Spaltzugfestigkeit"),
    "mortar_strength": Text("mortar strength", "Mörteldruckfestigkeit"),
}


@dataclass(frozen=True)
class Material:
    design_strength: Quantity
    modulus: Quantity
    bond_factor: float

    def centric_capacity(self, thickness: Quantity) -> Step:
        return formulas.CENTRIC_CAPACITY(t=thickness, f_d=self.design_strength, k_V=self.bond_factor)


def _fractile_of_tests(sheet: Sheet, name: str, masonry: Masonry) -> Quantity:
    from arch_lib.inputs.tables import Column, read_table
    from arch_lib.mechanics.reliability.sample import fit_sample, fractile_factor

    label, path, distribution = _TEST_COLUMNS[name], getattr(masonry, f"{name}_tests"), masonry.distribution
    key = Key(label, "MPa", above=0, plausible=(0.5, 400) if name == "stone_strength" else (0.1, 90))
    aliases = ("strength", "Festigkeit", "f", *(("Druckfestigkeit", "fc") * ("splitting" not in name)))
    column, rows_key = Column(name, key, aliases), f"{name}_{{}}_rows"
    include, exclude = (getattr(masonry, rows_key.format(verb)) for verb in ("include", "exclude"))
    table = read_table(path, [column], include=include, exclude=exclude, rows_key=f"masonry.{rows_key}")
    for warning in table.warnings:
        sheet.warn(warning)
    try:
        fit = fit_sample(table[name], distribution)
        fit.fractile()
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    sheet.add(
        Text(
            "{file}, {label}: {count} values, taken as {law}. The factor k_n allows for their small number.",
            "{file}, {label}: {count} Werte, Verteilung {law}. Der Faktor k_n erfasst den kleinen Umfang.",
        ).fill(file=path.name, label=label, count=fit.count, law=distribution)
    )
    for listing in table.listing(column):
        sheet.add(listing)
    factor = fractile_factor(fit.count)
    if distribution == "normal":
        step = formulas.NORMAL_FRACTILE(f_m=Quantity.from_si(fit.mean, "MPa"), v=fit.variation, k_n=factor)
    else:
        step = formulas.LOGNORMAL_FRACTILE(
            f_g=Quantity.from_si(fit.at(0), "MPa"), s_ln=fit.spread, k_n=factor
        )
    return sheet.step(step, result=name)


def add_material(sheet: Sheet, case: MasonryArchCase) -> Material:
    masonry = case.masonry
    sheet.section(Text("Material survey", "Auswertung des Materialgutachtens"))
    stone, splitting, mortar = (
        getattr(masonry, name) or _fractile_of_tests(sheet, name, masonry) for name in _TEST_COLUMNS
    )
    tensile = sheet.step(formulas.TENSILE_STRENGTH(f_SZ=splitting))
    layers = {"t_F": masonry.joint_thickness, "h_St": masonry.stone_height}
    mortar_modulus = masonry.mortar_modulus or sheet.step(formulas.MORTAR_MODULUS(f_Mo=mortar))
    modulus = sheet.step(
        formulas.MASONRY_MODULUS(E_St=masonry.stone_modulus, E_Mo=mortar_modulus, **layers), "masonry_modulus"
    )

    sheet.section(Text("Centric resistance", "Tragfähigkeit unter zentrischer Beanspruchung"))
    if masonry.strength_formula == "power":
        computed = formulas.POWER_LAW_STRENGTH(f_St=stone, f_Mo=mortar)
    else:
        coefficients = formulas.COEFFICIENTS[masonry.type]
        computed = formulas.CHARACTERISTIC_STRENGTH(
            f_St=stone, f_Mo=mortar, f_Z=tensile, **layers, **coefficients
        )
    strength: Quantity = sheet.step(computed, "characteristic_strength")
    if masonry.characteristic_strength:
        strength = sheet.value(
            computed.formula.title,
            masonry.characteristic_strength.to("MPa"),
            Text("given in the case, in place of the formula", "im Fall vorgegeben, anstelle der Formel"),
            "characteristic_strength",
        )
        if strength > computed:
            sheet.warn(
                Text(
                    "The given f_k is above that of the formula.",
                    "Das vorgegebene f_k liegt über dem der Formel.",
                )
            )
    if strength > stone:
        key = "masonry.characteristic_strength" if masonry.characteristic_strength else "masonry"
        raise InputError(
            f"{key}: f_k would be {strength}, above the stone's own {stone}; check the strengths"
        )
    factors = {"zeta": case.factors.sustained_load, "gamma_M": case.factors.material}
    design = sheet.step(formulas.DESIGN_STRENGTH(f_k=strength, **factors), "design_strength")
    return Material(design, modulus, masonry.bond_factor)


def material_of(case: MasonryArchCase) -> Material:
    """The same values, where no sheet is wanted."""
    return add_material(Sheet(case, ULTIMATE, sketch=None), case)


def add_design_curve(sheet: Sheet, case: MasonryArchCase, material: Material) -> None:
    geometry = case.geometry
    crowns, springings = geometry.thickness_crown, geometry.thickness_springing or geometry.thickness_crown
    names = {min(crowns): Text("crown", "Scheitel"), max(springings): Text("springing", "Kämpfer")}
    if len(names) == 1:
        names = {min(crowns): Text("crown and springing", "Scheitel und Kämpfer")}
    capacities = {}
    for thickness, name in names.items():
        sheet.add(Text("Ring at the {name}:", "Bogen, {name}:").fill(name=name))
        capacities[thickness] = sheet.step(material.centric_capacity(thickness))

    def draw(lang: Language) -> "Drawing":
        from arch_lib.masonry_arch.figures.joint import design_curves

        return design_curves(capacities, lang=lang, names=names)

    sheet.section(Text("Design curve", "Bemessungs-Traglastkurve"))
    sheet.add(
        Text(
            "The resistance falls by the factor 1 − m/3, with m = 6e/t. The eccentricity e counts as at "
            "least 0.05 t, and may reach 0.45 t.",
            "Die Traglast sinkt mit dem Faktor 1 − m/3, wobei m = 6e/t. Die Ausmitte e zählt mit mindestens "
            "0,05 t und darf höchstens 0,45 t betragen.",
        )
    )
    sheet.add(
        Picture(Text("Design curves of the 1 m strip", "Bemessungs-Traglastkurven des 1 m-Streifens"), draw)
    )


def add_resistance(
    sheet: Sheet, material: Material, span: Quantity, thickness: Quantity, eccentricity: float
) -> tuple[Step, Step]:
    """The steps to a joint's m and its centric resistance, which are returned."""
    from_loads = sheet.step(formulas.RELATIVE_ECCENTRICITY(e=_size(eccentricity), t=thickness))
    unintended = sheet.step(formulas.UNINTENDED_ECCENTRICITY(L=span))
    shift = sheet.step(formulas.PATH_SHIFT(e_init=unintended, t=thickness))
    m = sheet.step(formulas.DESIGN_ECCENTRICITY(m_L=from_loads, m_init=shift))
    return m, sheet.step(material.centric_capacity(thickness))


def _size(eccentricity: float) -> Quantity:
    return Quantity(abs(eccentricity), "m")


def add_kern_check(sheet: Sheet, name: Text, thickness: Quantity, eccentricity: float, result: str) -> Check:
    m = sheet.step(formulas.RELATIVE_ECCENTRICITY(e=_size(eccentricity), t=thickness))
    is_permanent = name is PERMANENT
    label = (
        Text("m under dead load", "m unter ständiger Last")
        if is_permanent
        else Text("m in service", "m unter 1,0-facher Last")
    )
    sheet.results[result] = Result(label, m, "")
    return sheet.check(name, m, formulas.FIRST_KERN if is_permanent else formulas.SECOND_KERN)


def add_joint(sheet: Sheet, joint: Joint, span: Quantity, material: Material) -> None:
    sheet.section(Text("The given joint", "Nachweis der vorgegebenen Fuge"))
    m, centric = add_resistance(sheet, material, span, joint.thickness, joint.eccentricity)
    capacity = sheet.step(formulas.DESIGN_CURVE(N_0=centric, m=m), "joint_capacity")
    name, label = (
        Text("Joint: normal force", "Fuge: Normalkraft"),
        Text("Utilisation of the joint", "Ausnutzung der Fuge"),
    )
    if capacity > 0:
        sheet.value(label, joint.normal_force / capacity, Text("N / N_Rd", "N / N_Rd"), "joint_utilisation")
        sheet.check(name, joint.normal_force, capacity)
    else:
        reason = Text(
            "Beyond e = 0.45 t a joint has no resistance.", "Jenseits von e = 0,45 t trägt die Fuge nicht."
        )
        sheet.no_value(label, "joint_utilisation", "", reason)
        sheet.fail(name, reason)
    sheet.check(Text("Joint: eccentricity", "Fuge: Ausmitte"), m, formulas.M_GREATEST)
    for check, key in ((SERVICE, "service_eccentricity"), (PERMANENT, "permanent_eccentricity")):
        if (eccentricity := getattr(joint, key)) is not None:
            add_kern_check(sheet, check, joint.thickness, eccentricity, f"joint_{key}")
        else:
            pattern = Text(
                "{check}, for the given joint (no joint.{key})",
                "{check}, für die vorgegebene Fuge (joint.{key} fehlt)",
            )
            sheet.omit(pattern.fill(check=check, key=key))
