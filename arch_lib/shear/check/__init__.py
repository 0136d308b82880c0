"""The shear check of one section, by Herzog's 5 % curve."""

from __future__ import annotations

from typing import TYPE_CHECKING

from arch_lib.calc import DataTable, Quantity, Text
from arch_lib.calc.formula import RangeError
from arch_lib.calc.step import Step
from arch_lib.calc.text import Language
from arch_lib.report.sheet import ROUND_OFF, Picture, Sheet
from arch_lib.shear import formulas as f
from arch_lib.shear.bars import bar_options
from arch_lib.shear.case import BarChoice, ShearCase
from arch_lib.shear.check.comparison import add_evidence, add_other_rules

if TYPE_CHECKING:
    from arch_lib.calc.drawing import Drawing

_METHOD = Text(
    "Shear strength by the 5 % curve of M. Herzog, Schweizer Ingenieur und Architekt 99 (1981), no. 43",
    "Schubtragfähigkeit nach der 5%-Fraktile von M. Herzog, Schweizer Ingenieur und Architekt 99 (1981), "
    "Heft 43",
)
_WEB = Text("Shear in the web", "Schub im Steg")


def check(case: ShearCase) -> Sheet:
    def sketch(lang: Language) -> Drawing:
        from arch_lib.shear.sketches import web

        return web(case.section.web_width, case.section.depth, sheet["strut_angle"], lang=lang)

    sheet = Sheet(case, _METHOD, Picture(Text("The web, to scale", "Der Steg, maßstäblich"), sketch))
    _state_scope(sheet, case)
    web = _Web(sheet, case)
    area = web.stirrups(web.required_area())
    if area is None:
        for key, label, unit in (
            ("mechanical_ratio", f.MECHANICAL_RATIO.title, ""),
            ("shear_strength", f.FRACTILE_STRENGTH.title, "MPa"),
            ("safety", f.SAFETY.title, ""),
            ("strut_angle", f.STRUT_ANGLE.title, "deg"),
        ):
            sheet.no_value(
                label, key, unit, Text("No stirrups were found.", "Es wurden keine Bügel gefunden.")
            )
    else:
        web.verify(area)
    return sheet


class _Web:
    """Writes the steps on the sheet, in the order of a hand check."""

    def __init__(self, sheet: Sheet, case: ShearCase) -> None:
        self.sheet, self.case = sheet, case
        self.too_wide: Quantity | None = None
        self.b, self.h = case.section.web_width, case.section.depth
        self.beta_c, self.sigma_f = case.materials.concrete, case.materials.stirrup_yield_strength
        sheet.section(Text("Action and concrete", "Beanspruchung und Beton"))
        self.Q_v, self.Q_w = Quantity(0, "MN"), case.loads.design_shear
        if case.tendons:
            self.Q_v = sheet.step(
                f.TENDON_SHEAR(V=case.tendons.force, alpha_z=case.tendons.slope), "tendon_shear"
            )
            self.Q_w = sheet.step(f.WEB_SHEAR(Q_d=case.loads.design_shear, Q_v=self.Q_v))
        self.tau_d = sheet.step(f.SHEAR_STRESS(Q_w=self.Q_w, b=self.b, h=self.h), "shear_stress")
        if isinstance(self.beta_c, Step):
            sheet.step(self.beta_c)
        self.k_v = Quantity(1)
        if case.loads.prestress:
            self.k_v = sheet.step(
                f.PRESTRESS_FACTOR(sigma_v=case.loads.prestress, beta_c=self.beta_c), "prestress_factor"
            )

    def required_area(self) -> Step | None:
        sheet = self.sheet
        sheet.section(Text("Stirrups", "Bügel"))
        sheet.step(f.LIMIT_WIDTH(Q_w=self.Q_w, h=self.h, beta_c=self.beta_c, k_v=self.k_v), "limit_width")
        try:
            ratio = sheet.step(f.REQUIRED_RATIO(tau_d=self.tau_d, beta_c=self.beta_c, k_v=self.k_v))
        except RangeError:
            reason = Text(
                "No amount of stirrups carries this shear: widen the web.",
                "Keine Bügelmenge trägt diese Querkraft: Steg verbreitern.",
            )
            sheet.no_value(f.REQUIRED_AREA.title, "required_stirrups", "cm^2/m", reason)
            return None
        return sheet.step(
            f.REQUIRED_AREA(omega_req=ratio, b=self.b, beta_c=self.beta_c, sigma_f=self.sigma_f),
            "required_stirrups",
        )

    def stirrups(self, required: Step | None) -> Quantity | None:
        """The area to check: that of the case, or else that of the chosen bars."""
        sheet, given = self.sheet, self.case.stirrups
        chosen = self._choose(required, self.case.bar_choice) if self.case.bar_choice else None
        if given is None:
            if chosen is None:
                sheet.fail(_WEB, Text("No bars on offer suffice.", "Keiner der angebotenen Bügel genügt."))
                return None
            self._mind_spacing(chosen.inputs[f.a])
            return sheet.step(chosen, "stirrup_area")
        if self.case.bar_choice:
            sheet.add(Text("The given stirrups are checked:", "Nachgewiesen werden die gegebenen Bügel:"))
        if given.area:
            return sheet.value(
                f.STIRRUP_AREA.title, given.area.to("cm^2/m"), Text("given", "gegeben"), "stirrup_area"
            )
        areas = [f.STIRRUP_AREA(n=bars.legs, d_s=bars.diameter, a=bars.spacing) for bars in given.bars]
        self._mind_spacing(max(bars.spacing for bars in given.bars))
        if len(areas) == 1:
            return sheet.step(areas[0], "stirrup_area")
        total = Quantity.from_si(sum(map(sheet.step, areas)), "cm^2/m")
        return sheet.value(
            f.STIRRUP_AREA.title, total, Text("sum of all bars", "Summe aller Bügel"), "stirrup_area"
        )

    def _choose(self, required: Step | None, choice: BarChoice) -> Step | None:
        sheet = self.sheet
        options = [] if required is None else bar_options(required, choice, self.h)
        diameter, spacing = (
            Text("Proposed diameter", "Vorgeschlagener Durchmesser"),
            Text("Proposed spacing", "Vorgeschlagener Abstand"),
        )
        if not options:
            reason = Text(
                "No bars on offer suffice; add legs or widen the web.",
                "Keiner der angebotenen Bügel genügt; mehr Schnitte oder ein dickerer Steg sind nötig.",
            )
            sheet.no_value(diameter, "bar_diameter", "mm", reason)
            sheet.no_value(spacing, "bar_spacing", "mm", reason)
            return None
        header = (
            Text("Legs", "Schnitte"),
            Text("Diameter", "Durchmesser"),
            Text("Spacing", "Abstand"),
            f.STIRRUP_AREA.title,
        )
        sheet.add(DataTable(header, [(choice.legs, *option) for option in options]))
        lightest = Text("the lightest that suffice", "die leichtesten, die genügen")
        sheet.value(diameter, options[0].diameter, lightest, "bar_diameter")
        sheet.value(spacing, options[0].spacing, lightest, "bar_spacing")
        return options[0].area

    def _mind_spacing(self, spacing: Quantity) -> None:
        if spacing > self.h * (1 + ROUND_OFF):
            self.too_wide = spacing
        elif spacing > self.h / 2 * (1 + ROUND_OFF):
            warning = Text(
                "Stirrups {a} apart, more than half the depth, do not act as if spread evenly: a crack "
                "may miss them.",
                "Bügel im Abstand {a}, über der halben Höhe, wirken nicht wie gleichmäßig verteilt: Ein "
                "Riss kann sie verfehlen.",
            )
            self.sheet.warn(warning.fill(a=spacing.to("mm")))

    def verify(self, area: Quantity) -> None:
        sheet = self.sheet
        sheet.section(Text("Shear strength", "Schubtragfähigkeit"))
        mu_s = sheet.step(f.STIRRUP_RATIO(F_s=area, b=self.b), "stirrup_ratio")
        omega = sheet.step(
            f.MECHANICAL_RATIO(mu_s=mu_s, sigma_f=self.sigma_f, beta_c=self.beta_c), "mechanical_ratio"
        )
        tau_u = sheet.step(f.FRACTILE_STRENGTH(omega=omega, beta_c=self.beta_c), "shear_strength")
        if self.case.loads.prestress:
            tau_u = sheet.step(
                f.PRESTRESSED_STRENGTH(k_v=self.k_v, tau_u=tau_u, beta_c=self.beta_c), "shear_strength"
            )
            sheet.add(Text("From here on, τ_u stands for τ_uv.", "Im Folgenden steht τ_u für τ_uv."))
        Q_u = sheet.step(f.FAILURE_SHEAR(tau_u=tau_u, b=self.b, h=self.h), "failure_shear")
        self._safety(tau_u, Q_u)
        sheet.check(_WEB, self.tau_d, tau_u)
        if self.too_wide:
            reason = Text(
                "A crack at 45° passes between stirrups {a} apart.",
                "Ein Riss unter 45° läuft zwischen Bügeln im Abstand {a} hindurch.",
            )
            sheet.fail(Text("Stirrup spacing", "Bügelabstand"), reason.fill(a=self.too_wide.to("mm")))
        self._reversed_shear(Q_u)
        if omega > float(f.STIRRUP_LIMIT):
            sheet.warn(
                Text(
                    "ω = {omega} is past the stirrup limit of 3/14: the concrete governs, and a wider web "
                    "is more economical than more stirrups.",
                    "ω = {omega} liegt über der Schubbewehrungsgrenze 3/14: Der Beton ist maßgebend, ein "
                    "dickerer Steg ist wirtschaftlicher als mehr Bügel.",
                ).fill(omega=omega)
            )
        self._anchorage(mu_s, tau_u, Q_u)
        add_other_rules(sheet, self.case, omega, self.tau_d, tau_u)
        add_evidence(sheet, self.case, mu_s, omega)

    def _safety(self, tau_u: Step, Q_u: Step) -> None:
        sheet, loads = self.sheet, self.case.loads
        if not self.case.tendons:
            sheet.step(f.SAFETY(gamma=loads.safety_factor, tau_u=tau_u, tau_d=self.tau_d), "safety")
        elif self.Q_w < 0 or Q_u + self.Q_v <= 0:
            reason = Text(
                "The tendons govern, not the loads, so a factor on the loads says nothing.",
                "Die Spannglieder sind maßgebend, nicht die Lasten; ein Lastfaktor sagt daher nichts aus.",
            )
            sheet.no_value(f.SAFETY.title, "safety", "", reason)
        else:
            sheet.step(
                f.SAFETY_WITH_TENDONS(
                    gamma=loads.safety_factor, Q_u=Q_u, Q_v=self.Q_v, Q_d=loads.design_shear
                ),
                "safety",
            )

    def _reversed_shear(self, Q_u: Step) -> None:
        """The factor on the loads hides tendons that lift more than the loads in service press down."""
        sheet, loads = self.sheet, self.case.loads
        reverse = f.REVERSED_SHEAR(Q_v=self.Q_v, Q_d=loads.design_shear, gamma=loads.safety_factor)
        if reverse > 0:
            sheet.check(f.REVERSED_SHEAR.title, sheet.step(reverse), Q_u)
        if self.Q_v > Q_u:
            sheet.warn(
                Text(
                    "The tendons alone shear the web by more than it carries: check the state of least load.",
                    "Die Spannglieder allein beanspruchen den Steg über seine Tragfähigkeit: Zustand "
                    "kleinster Last nachweisen.",
                )
            )

    def _anchorage(self, mu_s: Step, tau_u: Step, Q_u: Step) -> None:
        sheet, anchorage = self.sheet, self.case.anchorage
        sheet.section(Text("Struts and anchorage", "Druckstreben und Verankerung"))
        angle = sheet.step(f.STRUT_ANGLE(mu_s=mu_s, sigma_f=self.sigma_f, tau_u=tau_u), "strut_angle")
        stress = sheet.step(f.STRUT_STRESS(tau_u=tau_u, alpha_St=angle), "strut_stress")
        if stress > self.beta_c:
            sheet.warn(
                Text(
                    "At this angle the struts would carry {stress}, more than the cylinder strength: no "
                    "truss explains the shear strength.",
                    "Bei dieser Neigung trügen die Druckstreben {stress}, mehr als die "
                    "Zylinderdruckfestigkeit: Kein Fachwerk erklärt die Schubtragfähigkeit.",
                ).fill(stress=stress)
            )
        sheet.add(Text("If the section lies at an end bearing:", "Liegt der Schnitt an einem Endauflager:"))
        force = sheet.step(f.ANCHORAGE_FORCE(Q_u=Q_u, alpha_St=angle), "anchorage_force")
        steel = (anchorage and anchorage.yield_strength) or self.sigma_f
        needed = sheet.step(f.ANCHORAGE_STEEL(Z=force, sigma_f=steel), "anchorage_steel")
        if anchorage:
            sheet.check(f.ANCHORAGE_STEEL.title, needed, anchorage.area.to("cm^2"))


def _state_scope(sheet: Sheet, case: ShearCase) -> None:
    sheet.assume(
        Text(
            "The stirrups are vertical and fully anchored, and the beam is slender.",
            "Die Bügel sind lotrecht und voll verankert, der Balken ist schlank.",
        )
    )
    if case.materials.cylinder_strength:
        sheet.assume(
            Text(
                "The cylinder strength is already a design value: Herzog enters only 2/3 of the strength.",
                "Die Zylinderdruckfestigkeit ist bereits ein Rechenwert: Herzog setzt nur 2/3 der "
                "Festigkeit an.",
            )
        )
    sheet.omit(
        Text(
            "Bending, torsion, fatigue, crack widths, ducts in the web, least reinforcement and anchorage "
            "lengths",
            "Biegung, Torsion, Ermüdung, Rissbreiten, Hüllrohre im Steg, Mindestbewehrung und "
            "Verankerungslängen",
        )
    )
    if case.anchorage is None:
        sheet.omit(
            Text(
                "The longitudinal steel over the bearing: the case has no [anchorage]",
                "Die Längsbewehrung über dem Lager: Der Fall hat kein [anchorage]",
            )
        )
    if case.tendons:
        sheet.omit(
            Text(
                "Reversed shear under the least load and the greatest tendon force",
                "Umgekehrte Querkraft bei kleinster Last und größter Vorspannkraft",
            )
        )
