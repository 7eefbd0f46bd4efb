"""The axial resistance of a bar by the rules of a code file, in kN."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import TypeVar

import numpy as np

from reltool.arrays import Floats, Numbers, floats
from reltool.assessment.reduction import Strut
from reltool.assessment.worksheet import Worksheet
from reltool.resolver.document import Document
from reltool.resolver.inputs import Bar
from reltool.sections.buckling import perry_reduction, relative_slenderness
from reltool.sections.damage import bowed_parameter, extreme_fibre
from reltool.sections.local_buckling import Plate, effective_share, plates
from reltool.spec.code import Action, CodeSpec, EffectiveWidths, Rule, SectionClasses

R = TypeVar("R", bound=Rule)

AXES = {"y": "in the plane", "z": "out of the plane", "v": "about the weakest axis"}


class NotAssessableError(Exception):
    """The code file has no rule for this member. The message says which rule, and what would help."""


@dataclass(frozen=True)
class Resistance:
    value: Floats
    mode: str  # tension, or buckling and its direction
    slenderness: float
    strength: float  # the design strength that `value` is proportional to
    section_class: int | None = None
    by_axis: dict[str, Floats] = field(default_factory=dict)
    slenderness_by_axis: dict[str, float] = field(default_factory=dict)


class BarRules:
    """One bar under one code. Given `real_yield`, it leaves out every safety factor."""

    def __init__(
        self, bar: Bar, code: Document[CodeSpec], sheet: Worksheet, real_yield: Floats | None = None
    ) -> None:
        self.bar = bar
        self.code = code.spec
        self.code_id = code.id
        self.sheet = sheet
        self.real_yield = real_yield

    def resistance(self, action: Action) -> Resistance:
        sheet, bar = self.sheet, self.bar
        sheet.note(f"Area of {bar.section.name}", "A", bar.section.area, "mm²")
        strength: Numbers
        if self.real_yield is not None:
            strength = sheet.note("Yield strength", "f", self.real_yield, "MPa")
        elif self.code.design_strengths and bar.steel.design_strength:
            strength = sheet.note(
                f"Design strength of {bar.steel.name}",
                "f",
                bar.steel.design_strength,
                "MPa",
                self.code.design_strengths,
            )
        else:
            strength = sheet.note(
                f"Yield strength of {bar.steel.name}", "f", bar.steel.fy, "MPa", bar.steel.citation
            )
            if self.code.design_strengths and (factor := self.code.material_factor):
                strength = sheet.note(
                    "Design strength", f"f = {{f}}/{factor.value:g}", strength / factor.value, "MPa", factor
                )
        return self._tension(strength) if action == "tension" else self._compression(strength)

    def slenderness_limit(self, action: Action, utilisation: float) -> float | None:
        limits = self.code.slenderness_limits
        rule = limits and self.first(self.sheet.cite(limits).rules, action)
        return rule.value - rule.less_at_full_use * min(max(utilisation, rule.least_use), 1) if rule else None

    def first(self, rules: Iterable[R], action: Action, slenderness: float = 0.0) -> R | None:
        section = self.bar.section
        for rule in rules:
            if (
                section.shape in (rule.shape or [section.shape])
                and self.bar.role in (rule.role or [self.bar.role])
                and rule.forming in (None, section.forming)
                and rule.action in (None, action)
                and (
                    rule.depth_to_width_above is None
                    or section.depth > rule.depth_to_width_above * section.width
                )
                and section.thickness <= (rule.thickness_up_to or math.inf)
                and slenderness >= (rule.slenderness_from or 0)
            ):
                return rule
        return None

    def _slenderness(self, sheet: Worksheet) -> dict[str, float]:
        bar, rules = self.bar, self.code.effective_lengths
        rule = self.first(rules.rules, "compression")
        lengths = {}
        for axis, stated in (("y", bar.in_plane_length), ("z", bar.out_of_plane_length)):
            what = f"Buckling length {AXES[axis]}"
            if stated:
                lengths[axis] = sheet.note(what, f"L_{axis}", 1000 * stated, "mm", "stated")
            elif rule:
                factor = rule.in_plane if axis == "y" else rule.out_of_plane
                length = sheet.note(
                    "Length between joints", "L", 1000 * (bar.free_length or bar.length), "mm"
                )
                lengths[axis] = sheet.note(what, f"L_{axis} = {factor:g}·{{L}}", factor * length, "mm", rules)
            else:
                raise NotAssessableError(
                    f"{self.code_id} has no buckling length for it; "
                    "state `in_plane_length` and `out_of_plane_length`"
                )
        slenderness = {}
        for axis, radius in bar.section.gyration_radii().items():
            # A single angle's weakest axis is oblique, so a restraint in one direction does not hold it.
            length, written = (
                (max(lengths.values()), "max({L_y}, {L_z})")
                if axis == "v"
                else (lengths[axis], f"{{L_{axis}}}")
            )
            sheet.note("Radius of gyration", f"i_{axis}", radius, "mm")
            slenderness[axis] = sheet.note(
                "Slenderness", f"λ_{axis} = {written}/{{i_{axis}}}", length / radius
            )
        return slenderness

    def _margins(self, action: Action, slenderness: float) -> tuple[float, float, str]:
        """The working factor, the partial factor, and how they are written after the characteristic value."""
        working, partial_factor, written = 1.0, 1.0, ""
        if self.real_yield is not None:
            return working, partial_factor, written
        if (rules := self.code.working_factors) and (rule := self.first(rules.rules, action, slenderness)):
            working = self.sheet.note("Working-condition factor", "γ_c", rule.value, by=rules)
            written = "·{γ_c}"
        symbol, factor = (
            ("γ_M0", self.code.section_factor) if action == "tension" else ("γ_M1", self.code.buckling_factor)
        )
        if factor:
            partial_factor = self.sheet.note("Partial factor", symbol, factor.value, by=factor)
            written += f"/{{{symbol}}}"
        return working, partial_factor, written

    def _tension(self, strength: Numbers) -> Resistance:
        slenderness = max(self._slenderness(Worksheet()).values())
        working, factor, written = self._margins("tension", slenderness)
        value = floats(self.bar.section.area * strength * working / factor / 1000)
        symbol = "N_R" if self.bar.net_area is None else "N_pl"
        self.sheet.note("Resistance in tension", f"{symbol} = {{A}}·{{f}}{written}/1000", value, "kN")
        if self.bar.net_area is not None:
            value = self.sheet.note(
                "Resistance at the holes", *self._net(value, strength, self.bar.net_area), "kN"
            )
        return Resistance(value, "tension", slenderness, float(np.mean(strength)) / factor)

    def _net(self, gross: Floats, strength: Numbers, net_area: float) -> tuple[str, Floats]:
        sheet, steel, rule = self.sheet, self.bar.steel, self.code.net_section
        sheet.note("Net area", "A_net", net_area, "mm²", "stated")
        if rule is None or steel.fu is None:  # yield of the net section, which is the lower
            return "N_R = {N_pl}·{A_net}/{A}", gross * net_area / self.bar.section.area
        ultimate = sheet.note(
            "Tensile strength", "f_u", steel.fu * strength / steel.fy, "MPa", steel.citation
        )
        factor = sheet.note(
            "Partial factor", "γ_M2", rule.factor if self.real_yield is None else 1.0, by=rule
        )
        coefficient = (self.bar.section.shape == "angle" and rule.single_angle) or rule.coefficient
        equation = f"N_R = min({{N_pl}}, {coefficient:g}·{{A_net}}·{{f_u}}/{{γ_M2}}/1000)"
        return equation, np.minimum(gross, coefficient * net_area * ultimate / factor / 1000)

    def _compression(self, strength: Numbers) -> Resistance:
        sheet, gross = self.sheet, self.bar.section.area
        modulus = sheet.note(
            "Elastic modulus", "E", self.code.elastic_modulus.value, "MPa", self.code.elastic_modulus
        )
        section_class, area = self._effective_area(strength)
        reduced = bool(np.any(area < gross))
        stress = "{f}·{A_eff}/{A}" if reduced else "{f}"
        slenderness = self._slenderness(sheet)
        reductions = {
            axis: Strut(self.code.buckling, sheet, axis, modulus, self._curve(axis)).reduction(
                value, strength * area / gross, stress, partial(self._single_angle, axis)
            )
            for axis, value in slenderness.items()
        }
        if self.bar.bow:
            reductions = {
                axis: self._bowed(axis, reductions[axis], slenderness[axis], strength * area / gross, stress)
                for axis in reductions
            }
        working, factor, written = self._margins("compression", max(slenderness.values()))
        least = "min(" + ", ".join(f"{{χ_{axis}}}" for axis in reductions) + ")"
        value = floats(np.min(list(reductions.values()), axis=0) * area * strength * working / factor / 1000)
        equation = f"N_R = {least}·{'{A_eff}' if reduced else '{A}'}·{{f}}{written}/1000"
        sheet.note("Resistance to buckling", equation, value, "kN", self.code.buckling)
        axis = min(reductions, key=lambda axis: float(np.mean(reductions[axis])))
        design_strength = float(np.mean(strength)) / factor
        return Resistance(
            value,
            f"buckling {AXES[axis]}",
            max(slenderness.values()),
            design_strength,
            section_class,
            {
                axis: floats(chi * area * strength * working / factor / 1000)
                for axis, chi in reductions.items()
            },
            slenderness,
        )

    def _bowed(
        self, axis: str, reduction: Floats, slenderness: float, strength: Numbers, stress: str
    ) -> Floats:
        """The direction of a bow is seldom recorded, so it is tried about every axis."""
        sheet, section, chi = self.sheet, self.bar.section, f"{{χ_{axis}}}"
        sheet.note("Bow beyond the tolerance", "e", self.bar.bow, "mm", "inspection")
        fibre = sheet.note("Distance to the extreme fibre", f"c_{axis}", extreme_fibre(section, axis), "mm")
        relative = relative_slenderness(slenderness, strength, self.code.elastic_modulus.value)
        sheet.note("Relative slenderness", f"λ̄_b = {{λ_{axis}}}/π·√({stress}/{{E}})", relative)
        phi = bowed_parameter(reduction, relative, self.bar.bow * fibre / section.gyration_radii()[axis] ** 2)
        implied = f"max(0, (1 − {chi})·(1 − {chi}·{{λ̄_b}}²)/{chi})"
        sheet.note(
            "", f"Φ_b = 0.5·(1 + {implied} + {{e}}·{{c_{axis}}}/{{i_{axis}}}² + {{λ̄_b}}²)", phi, by="Perry"
        )
        bowed = np.minimum(reduction, perry_reduction(relative, phi))
        return sheet.note(
            "Reduction with the bow", f"χ_{axis} = min({chi}, 1/({{Φ_b}} + √({{Φ_b}}² − {{λ̄_b}}²)))", bowed
        )

    def _curve(self, axis: str) -> str | None:
        if not self.code.buckling.curves or self.bar.curve:
            return self.bar.curve
        curves = self.code.buckling_curves
        if curves and (rule := self.first(self.sheet.cite(curves).rules, "compression")):
            return rule.y if axis == "y" else rule.z
        raise NotAssessableError(f"{self.code_id} has no buckling curve for this section; state its `curve`")

    def _single_angle(self, axis: str, relative: Floats) -> Floats:
        rules = self.code.single_angles
        if (
            rules is None
            or (rule := self.first(rules.rules, "compression")) is None
            or axis not in rule.offsets
        ):
            return relative
        equation = f"λ̄_{axis} = {rule.offsets[axis]:g} + {rule.slope:g}·{{λ̄_{axis}}}"
        return self.sheet.note(
            "Effective, for a single angle", equation, rule.offsets[axis] + rule.slope * relative, by=rules
        )

    def _effective_area(self, strength: Numbers) -> tuple[int | None, Numbers]:
        """The section's class at its nominal strength, and its area in compression."""
        sheet = self.sheet
        section = self.bar.section
        classes = self.code.section_classes
        widths = self.code.effective_widths
        if self.bar.effective_area:
            return 4, sheet.note("Effective area", "A_eff", self.bar.effective_area, "mm²", "stated")
        reference = classes.reference_strength if classes else widths and widths.reference_strength
        if not reference or not (slender := plates(section)):
            return None, section.area
        nominal, worst = math.sqrt(reference / self.bar.steel.fy), None
        if classes:
            worst = sheet.note(
                "Section class in compression", "class", _class(slender, classes, nominal), by=classes
            )
        if not (
            worst == 4 if classes else widths and any(_is_thin(plate, widths, nominal) for plate in slender)
        ):
            return worst, section.area
        epsilon = sheet.note(
            "",
            f"ε = √({reference:g}/{{f}})",
            np.sqrt(reference / floats(strength)),
        )
        area, written = floats(section.area), "A_eff = {A}"
        for number, plate in enumerate(slender, 1):
            if widths is None or (rule := widths.plates.get(plate.kind)) is None:
                raise NotAssessableError(
                    f"its section is of class 4, for which {self.code_id} has no rule; "
                    "state the section's `effective_area`"
                )
            divisor = widths.constant * math.sqrt(rule.buckling_factor)
            relative = f"{plate.width:g}/{plate.thickness:g}/({divisor:.5g}·{{ε}})"
            sheet.note(
                f"Slenderness of the {plate.kind} plate",
                f"λ̄_p = {relative}",
                plate.ratio / divisor / epsilon,
                by=widths,
            )
            share = effective_share(plate.ratio, epsilon, divisor, rule.start, rule.offset)
            formula = f" = ({{λ̄_p}} − {rule.offset:g})/{{λ̄_p}}²" if np.any(share < 1) else ""
            sheet.note("Its effective share", f"ρ_{number}{formula}", share, by=widths)
            # An angle's legs overlap at the heel, so its whole area is reduced.
            held = section.area if plate.kind == "angle" else plate.count * plate.width * plate.thickness
            area = area - (1 - share) * held
            written = f"{written} − (1 − {{ρ_{number}}})·{held:.5g}"
        return worst, sheet.note("Effective area", written, area, "mm²", widths or "")


def _class(slender: list[Plate], classes: SectionClasses, epsilon: float) -> int:
    return 1 + max(
        sum(
            plate.ratio > limit * epsilon ** (2 if plate.kind == "tube" else 1)
            for limit in classes.limits[plate.kind]
        )
        for plate in slender
    )


def _is_thin(plate: Plate, widths: EffectiveWidths, epsilon: float) -> bool:
    if (rule := widths.plates.get(plate.kind)) is None:
        return False
    divisor = widths.constant * math.sqrt(rule.buckling_factor)
    return bool(
        effective_share(plate.ratio, epsilon, divisor, rule.start, rule.offset) < widths.whole_down_to
    )
