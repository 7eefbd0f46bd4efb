"""The checks of a member in bending by the rules of a code file. Forces in kN and kNm."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from reltool.arrays import Floats, Numbers, floats
from reltool.assessment.resistance import BarRules, NotAssessableError
from reltool.assessment.worksheet import Worksheet
from reltool.resolver.document import Document
from reltool.resolver.inputs import Bar
from reltool.sections import bending
from reltool.sections.buckling import relative_slenderness
from reltool.sections.local_buckling import plates
from reltool.sections.shapes import Flexure
from reltool.spec.code import CodeSpec

Kind = Literal["bending", "shear", "lateral-torsional buckling", "compression with bending"]

# The rows of a diagram; TILT is the moment from a sway imperfection.
AXIAL, SHEAR, MOMENT, TILT, INSTABILITY = range(5)
_ALONG = np.linspace(0, 1, 21)
_LEAST_CM = 0.9  # that of a sway mode, taken for every member


class Segment(NamedTuple):
    """A length between restraints of the compressed flange."""

    moment: float
    length: float
    c1: float
    c2: float
    critical: float


@dataclass(frozen=True)
class Beam:
    """One bar under one diagram. `real_yield` leaves out the safety factors, and may hold many strengths."""

    bar: Bar
    code: Document[CodeSpec]
    sheet: Worksheet
    stations: Floats
    diagram: Floats
    real_yield: Floats | None = None
    held_class: int | None = None
    _known: dict[Kind, Floats] = field(default_factory=dict, init=False, compare=False)

    @cached_property
    def flexure(self) -> Flexure:
        if not (self.code.spec.bending and self.code.spec.section_classes and self.code.spec.lateral_curves):
            raise NotAssessableError(f"it bends, and {self.code.id} has no rule for bending")
        if (found := bending.flexure(self.bar.section)) is None:
            raise NotAssessableError(
                "it bends, and its section is a single angle or lacks `section_modulus`, "
                "`shear_area` and `torsion_constant`"
            )
        return found

    @cached_property
    def moments(self) -> Floats:
        return floats(np.abs(self.diagram[MOMENT]) + np.abs(self.diagram[TILT]))

    @cached_property
    def compression(self) -> float:
        return max(-float(self.diagram[AXIAL].min()), 0.0)

    @cached_property
    def is_loaded_along(self) -> bool:
        """Taken to be so where the shear is not known along the member."""
        shear = self.diagram[SHEAR]
        return len(shear) < 3 or not shear.any() or bool(np.ptp(shear) > 1e-6 * np.abs(shear).max())

    @cached_property
    def section_class(self) -> int:
        section = self.bar.section
        rule = self.code.spec.bending
        classes = self.code.spec.section_classes
        if self.held_class or not (self.flexure and rule and classes and plates(section)):
            return self.held_class or 3
        epsilon, worst = math.sqrt(classes.reference_strength / self.bar.steel.fy), 1
        for at, plate in enumerate(plates(section)):
            limits = [
                limit * epsilon ** (2 if plate.kind == "tube" else 1) for limit in classes.limits[plate.kind]
            ]
            if plate.kind == "internal" and at == 0:  # a web, whose compressed share grows with the force
                squash = plate.count * plate.width * plate.thickness * self.bar.steel.fy / 1000
                share = min(0.5 + 0.5 * self.compression / squash, 1)
                plastic = [epsilon * limit / (13 * share - 1) for limit in rule.plastic_web]
                limits = [*plastic, epsilon * rule.elastic_web]
            worst = max(worst, 1 + sum(plate.ratio > limit for limit in limits))
        if worst == 4:
            raise NotAssessableError(
                f"its section is of class 4 in bending, for which {self.code.id} has no rule"
            )
        return worst

    def is_checked_for(self, kind: Kind) -> bool:
        if kind == "lateral-torsional buckling":
            return self.segment is not None
        return kind != "compression with bending" or bool(self.compression)

    @property
    def strength(self) -> Numbers:
        return self.bar.steel.fy if self.real_yield is None else self.real_yield

    def _factor(self, symbol: Literal["γ_M0", "γ_M1"]) -> float:
        rule = self.code.spec.section_factor if symbol == "γ_M0" else self.code.spec.buckling_factor
        return (
            self.sheet.note("Partial factor", symbol, rule.value, by=rule)
            if rule and self.real_yield is None
            else self.sheet.note("No safety factor", symbol, 1.0)
        )

    @property
    def modulus(self) -> float:
        return self.bar.section.plastic_modulus if self.section_class <= 2 else self.flexure.elastic_modulus

    @cached_property
    def segment(self) -> Segment | None:
        """The one nearest to buckling sideways, if any can."""
        bar, section = self.bar, self.bar.section
        stiffer_sideways = section.shape != "double-angle" and section.inertia_z >= 0.999 * section.inertia_y
        if not self.flexure or stiffer_sideways:
            return None

        def used(segment: Segment) -> float:
            return segment.moment / float(self._lateral(segment, strength)[1].reduction)

        strength = float(np.median(self.strength) if np.ndim(self.strength) else self.strength)

        flanges = (*self._segments(1, bar.top_restraint), *self._segments(-1, bar.bottom_restraint))
        return max(flanges, key=used, default=None)

    def _segments(self, side: int, restraint: float | None) -> Iterator[Segment]:
        """Those in which the top flange (`side` 1) or the bottom one (−1) is compressed."""
        bar, rule = self.bar, self.code.spec.bending
        assert rule
        unheld = max(bar.free_length or bar.length, bar.out_of_plane_length or 0)
        spacing = unheld if restraint is None else restraint
        count = min(math.ceil(bar.length / spacing - 1e-6), 40) if spacing else 0
        # Where the restraints are not known to fall at these places, the moment counts as uniform.
        known = abs(count * spacing - bar.length) < 0.02 * bar.length and len(self.stations) > 4 * count
        # A load on the top flange tips the member, unless that flange is held more closely.
        tips = spacing < 1.001 * (unheld if bar.top_restraint is None else bar.top_restraint)
        # Loads on the rest of a longer run, or between a table's rows, do not show in this diagram.
        unseen = side > 0 and count == 1 and (spacing > 1.02 * bar.length or not self.diagram[SHEAR].any())
        top = bar.section.depth / 2 or bar.section.inertia_y / self.flexure.elastic_modulus
        moduli = self.code.spec.elastic_modulus.value, rule.shear_modulus
        for number in range(count):
            places = (number + _ALONG) * bar.length / count
            signed = np.interp(places, self.stations, side * self.diagram[MOMENT])
            size = np.interp(places, self.stations, self.moments)
            if signed.max() <= 1e-9:
                continue
            moment = float(size.max() if known else size[signed > 0].max())
            c1 = bending.moment_gradient(moment, size[[5, 10, 15]]) if known else 1.0
            bulge = side * (signed[10] - (signed[0] + signed[-1]) / 2) * (count * spacing / bar.length) ** 2
            c2 = tips * bending.height_factor(rule.load_height, c1, float(bulge) / moment)
            c2 = max(c2, rule.load_height * unseen)
            critical = bending.critical_moment(
                1000 * spacing, bar.section.inertia_z, self.flexure, *moduli, c1, c2 * top
            )
            yield Segment(moment, spacing, c1, c2, critical / 1e6)

    def _lateral(self, segment: Segment, strength: Numbers) -> tuple[Floats, bending.Lateral]:
        rule = self.code.spec.bending
        relative = np.sqrt(floats(self.modulus * strength / 1e6 / segment.critical))
        assert rule
        return relative, bending.lateral_reduction(
            relative, self._imperfection, rule.plateau, rule.weight, segment.c1
        )

    @cached_property
    def _imperfection(self) -> float:
        curves = self.code.spec.lateral_curves
        rule = curves and BarRules(self.bar, self.code, Worksheet()).first(curves.rules, "compression")
        if not rule:
            raise NotAssessableError(
                f"{self.code.id} has no curve for the lateral-torsional buckling of this section"
            )
        return rule.value

    def resistance(self, kind: Kind) -> Floats:
        """To shear, or to the moment alone."""
        note, rule, flexure = self.sheet.note, self.code.spec.bending, self.flexure
        assert rule
        strength = note("Yield strength", "f", self.strength, "MPa", self.bar.steel.citation)
        if kind == "shear":
            area = note("Shear area", "A_v", flexure.shear_area, "mm²", rule)
            value = area * strength / math.sqrt(3) / self._factor("γ_M0") / 1000
            return floats(note("Resistance to shear", "V_R = {A_v}·{f}/√(3)/{γ_M0}/1000", value, "kN", rule))
        note("Section class", "class", self.section_class, by=self.code.spec.section_classes or "")
        name = "Plastic modulus" if self.section_class <= 2 else "Elastic modulus"
        moment = floats(note(name, "W", self.modulus / 1000, "cm³") * strength / 1000)
        symbol: Literal["γ_M0", "γ_M1"] = "γ_M0" if kind == "bending" else "γ_M1"
        written = f"{{W}}·{{f}}/{{{symbol}}}/1000"
        if kind != "bending" and self.segment:
            moment = floats(moment * self._lateral_reduction(self.segment, strength))
            written = "{χ_LT}·" + written
        return floats(
            note("Resistance to bending", f"M_R = {written}", moment / self._factor(symbol), "kNm", rule)
        )

    def _lateral_reduction(self, segment: Segment, strength: Numbers) -> Floats:
        note, rule = self.sheet.note, self.code.spec.bending
        assert rule and self.code.spec.lateral_curves
        relative, found = self._lateral(segment, strength)
        note("Length between restraints of the compressed flange", "L_LT", segment.length, "m")
        note("Factor for the moment's distribution", "C_1", segment.c1, by="Wong and Driver")
        note("Factor for a load on the top flange", "C_2", segment.c2, by=rule)
        note("Elastic critical moment", "M_cr", segment.critical, "kNm", rule)
        note("Relative slenderness", "λ̄_LT = √({W}·{f}/1000/{M_cr})", relative)
        note("Imperfection factor", "α_LT", self._imperfection, by=self.code.spec.lateral_curves)
        note(
            "",
            f"Φ_LT = 0.5·(1 + {{α_LT}}·({{λ̄_LT}} − {rule.plateau:g}) + {rule.weight:g}·{{λ̄_LT}}²)",
            found.phi,
        )
        note("", "f_c = min(1, 1 − 0.5·(1 − 1/√({C_1}))·(1 − 2·({λ̄_LT} − 0.8)²))", found.correction)
        cap = "1, 1/{λ̄_LT}²"
        root = f"1/({{Φ_LT}} + √({{Φ_LT}}² − {rule.weight:g}·{{λ̄_LT}}²))"
        equation = f"χ_LT = min({cap}, min({cap}, {root})/{{f_c}})"
        return note("Lateral-torsional reduction", equation, found.reduction, by=rule)

    def utilisation(self, kind: Kind, factor: Numbers = 1.0) -> Floats:
        """Under the diagram times `factor`, which like the strength may hold many values."""
        note, resistance = self.sheet.note, self._resistances(kind)
        if kind == "shear":
            shear = note(
                "Largest shear force", "V_Ed", factor * float(np.abs(self.diagram[SHEAR]).max()), "kN"
            )
            return floats(note("Utilisation", "u = {V_Ed}/{V_R}", shear / resistance))
        amplified: Numbers = note(
            "Amplification for sway, 1/(1 − 1/αcr)",
            "a",
            1 / np.maximum(1 - factor * self.diagram[INSTABILITY, 0], 1e-3),
        )
        if kind == "bending":
            return self._of_the_section(floats(factor), floats(amplified), resistance)
        largest = (
            self.segment.moment
            if self.segment and kind == "lateral-torsional buckling"
            else float(self.moments.max())
        )
        bent = amplified * note("Largest moment", "M_Ed", factor * largest, "kNm") / resistance
        if kind == "lateral-torsional buckling":
            return floats(note("Utilisation", "u = {a}·{M_Ed}/{M_R}", bent))
        return self._with_compression(floats(factor), floats(bent))

    def _resistances(self, kind: Kind) -> Floats:
        if kind not in self._known:
            self._known[kind] = self.resistance(kind)
        return self._known[kind]

    def _of_the_section(self, factor: Floats, amplified: Floats, resistance: Floats) -> Floats:
        """Axial force and moment add linearly, which is on the safe side. High shear takes the web away."""
        section, note = self.bar.section, self.sheet.note
        squash = floats(section.area * self.strength / self._factor("γ_M0") / 1000)
        web = (
            min((section.depth - 2 * section.thickness) ** 2 * section.web / 4 / self.modulus, 1)
            if section.shape == "i"
            else 1
        )
        sheared = np.abs(self.diagram[SHEAR]) * (factor / self._resistances("shear"))[..., None]
        kept = np.maximum(1 - web * np.clip(2 * sheared - 1, 0, 1) ** 2, 1e-3)
        along = (
            np.abs(self.diagram[AXIAL]) * (factor / squash)[..., None]
            + self.moments * (factor * amplified / resistance)[..., None] / kept
        )
        if self.sheet.keeps_steps:
            at = int(along.argmax())
            note("Governing place along the member", "x", float(self.stations[at]), "m")
            note("Moment there", "M_Ed", float(factor * self.moments[at]), "kNm")
            note("Axial force there", "N_Ed", abs(float(factor * self.diagram[AXIAL, at])), "kN")
            note("Resistance to that", "N_pl", squash, "kN")
            note("Share of the moment resistance that shear leaves", "r_V", float(kept[at]))
        return floats(
            note(
                "Utilisation",
                "u = {N_Ed}/{N_pl} + {a}·{M_Ed}/({r_V}·{M_R})",
                along.max(axis=-1),
                by=self.code.spec.bending or "",
            )
        )

    @cached_property
    def _strut(self) -> tuple[dict[str, Floats], dict[str, Floats]]:
        found = BarRules(self.bar, self.code, self.sheet, self.real_yield).resistance("compression")
        modulus = self.code.spec.elastic_modulus.value
        return found.by_axis, {
            axis: relative_slenderness(value, self.strength, modulus)
            for axis, value in found.slenderness_by_axis.items()
        }

    def _with_compression(self, factor: Floats, bent: Floats) -> Floats:
        (resistances, relative) = self._strut
        note = self.sheet.note
        rule = self.code.spec.bending or ""
        force = note("Largest compression", "N_Ed", factor * self.compression, "kN")
        used = {
            axis: force / note(f"Resistance to buckling about {axis}", f"N_b,{axis}", resistances[axis], "kN")
            for axis in "yz"
        }
        small, large = sorted(self.diagram[MOMENT, [0, -1]].tolist(), key=abs)
        cm = note(
            "Equivalent moment factor",
            "C_m",
            max(_LEAST_CM, 0.6 + 0.4 * small / large) if large and not self.is_loaded_along else 1.0,
            by=rule,
        )
        plastic = self.section_class <= 2
        direct = note(
            "Interaction factor",
            "k_yy",
            bending.direct_factor(cm, relative["y"], used["y"], plastic=plastic),
            by=rule,
        )
        twists = self.segment is not None and self.bar.section.shape != "box"
        cross = note(
            "Interaction factor",
            "k_zy",
            bending.cross_factor(direct, cm, relative["z"], used["z"], plastic=plastic, twists=twists),
            by=rule,
        )
        equation = (
            "u = max({N_Ed}/{N_b,y} + {k_yy}·{a}·{M_Ed}/{M_R}, {N_Ed}/{N_b,z} + {k_zy}·{a}·{M_Ed}/{M_R})"
        )
        return floats(
            note(
                "Utilisation, by eq. 6.61 and 6.62",
                equation,
                np.maximum(used["y"] + direct * bent, used["z"] + cross * bent),
                by=rule,
            )
        )

    def multiplier(self, kind: Kind) -> Floats:
        """What the diagram can be multiplied by before the check fails, for each strength."""
        low = np.full(np.shape(self.strength), -12.0)
        high = np.full(np.shape(self.strength), 8.0)
        for _ in range(26):
            middle = (low + high) / 2
            fails = self.utilisation(kind, np.exp(middle)) > 1
            low, high = np.where(fails, low, middle), np.where(fails, middle, high)
        return floats(np.exp(low))
