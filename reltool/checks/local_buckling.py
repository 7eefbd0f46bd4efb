"""The class of a section, and the area that thin plates leave it in compression."""

import math

import numpy as np

from reltool.arrays import Ints, Numbers, floats
from reltool.checks.check import Basis, Situation
from reltool.sections.local_buckling import Plate, effective_share, plates
from reltool.structure.members import Bar
from reltool.structure.remarks import NotAssessableError, remark
from reltool.structure.rules import EffectiveWidths, Rules, SectionClasses


def _plate_class(plate: Plate, classes: SectionClasses, epsilon: float) -> int:
    scale = epsilon**2 if plate.kind == "tube" else epsilon
    return 1 + sum(plate.ratio > limit * scale for limit in classes.limits[plate.kind])


def _is_thin(plate: Plate, widths: EffectiveWidths, epsilon: float) -> bool:
    if (rule := widths.plates.get(plate.kind)) is None:
        return False
    divisor = widths.constant * math.sqrt(rule.buckling_factor)
    return bool(
        effective_share(plate.ratio, epsilon, divisor, rule.start, rule.offset) < widths.whole_down_to
    )


def is_covered(bar: Bar, rules: Rules) -> bool:
    """Whether a rule checks the local buckling of the bar's plates."""
    kinds, widths = {plate.kind for plate in plates(bar.section)}, rules.effective_widths
    by_widths = widths and widths.reference_strength and kinds <= widths.plates.keys()
    return bool(bar.effective_area or (kinds and (rules.section_classes or by_widths)))


def effective_area(basis: Basis, strength: Numbers) -> tuple[int | None, Numbers]:
    """The section's class in compression at its nominal strength, and its area."""
    bar, note = basis.bar, basis.sheet.note
    classes, widths = basis.rules.section_classes, basis.rules.effective_widths
    if bar.effective_area:
        return 4, note("Effective area", "A_eff", bar.effective_area, "mm²", "stated")
    reference = classes.reference_strength if classes else widths and widths.reference_strength
    if not reference or not (slender := plates(bar.section)):
        return None, bar.section.area
    nominal, worst = math.sqrt(reference / bar.steel.fy), None
    if classes:
        worst = max(_plate_class(plate, classes, nominal) for plate in slender)
        is_slender = note("Section class in compression", "class", worst, by=classes) == 4
    else:
        is_slender = any(widths and _is_thin(plate, widths, nominal) for plate in slender)
    if not is_slender:
        return worst, bar.section.area
    epsilon = note("", f"ε = √({reference:g}/{{f}})", np.sqrt(reference / floats(strength)))
    return worst, _reduced_area(basis, slender, epsilon)


def _reduced_area(basis: Basis, slender: list[Plate], epsilon: Numbers) -> Numbers:
    section, note, widths = basis.bar.section, basis.sheet.note, basis.rules.effective_widths
    area, written = floats(section.area), "A_eff = {A}"
    for number, plate in enumerate(slender, 1):
        if widths is None or (rule := widths.plates.get(plate.kind)) is None:
            raise NotAssessableError(remark("class-4", code=basis.rules.id))
        divisor = widths.constant * math.sqrt(rule.buckling_factor)
        equation = f"λ̄_p = {plate.width:g}/{plate.thickness:g}/({divisor:.5g}·{{ε}})"
        note(f"Slenderness of the {plate.kind} plate", equation, plate.ratio / divisor / epsilon, by=widths)
        share = effective_share(plate.ratio, epsilon, divisor, rule.start, rule.offset)
        formula = f" = ({{λ̄_p}} − {rule.offset:g})/{{λ̄_p}}²" if share.min() < 1 else ""
        note("Its effective share", f"ρ_{number}{formula}", share, by=widths)
        # An angle's legs overlap at the heel, so its whole area is reduced.
        held = section.area if plate.kind == "angle" else plate.count * plate.width * plate.thickness
        area = area - (1 - share) * held
        written += f" − (1 − {{ρ_{number}}})·{held:.5g}"
    return note("Effective area", written, area, "mm²", widths)


def class_in_bending(situation: Situation) -> Ints:
    """By state, since the compressed share of a web grows with the axial force (EN 1993-1-1, table 5.2)."""
    bar, rules = situation.basis.bar, situation.basis.rules
    classes, rule = rules.section_classes, rules.bending
    assert classes and rule
    epsilon = math.sqrt(classes.reference_strength / bar.steel.fy)
    worst = np.full(situation.compression.shape, 1 if plates(bar.section) else 3)
    for at, plate in enumerate(plates(bar.section)):
        found: int | Ints = _plate_class(plate, classes, epsilon)
        if plate.kind == "internal" and at == 0:
            squash = plate.count * plate.width * plate.thickness * bar.steel.fy / 1000
            compressed = np.minimum(0.5 + 0.5 * situation.compression / squash, 1)
            found = 1 + np.searchsorted(rule.plastic_web, plate.ratio / epsilon * (13 * compressed - 1))
            if plate.ratio > epsilon * rule.elastic_web:
                found = 4
        worst = np.maximum(worst, found)
    if worst.max(initial=0) == 4 and not situation.element.is_worn:
        raise NotAssessableError(remark("class-4-in-bending", code=rules.id))
    return situation.basis.sheet.note("Section class", "class", worst, by=classes)


def usable_strength(situation: Situation) -> float:
    """The share of its yield strength at which a section in bending is of class 3 or better.

    A section that corrosion takes into class 4 is at least as strong as it would be in that weaker steel.
    """
    bar, classes, rule = (
        situation.basis.bar,
        situation.basis.rules.section_classes,
        situation.basis.rules.bending,
    )
    assert classes and rule
    share = 1.0
    for at, plate in enumerate(plates(bar.section)):
        limit = rule.elastic_web if plate.kind == "internal" and at == 0 else classes.limits[plate.kind][-1]
        power = 1 if plate.kind == "tube" else 2
        share = min(share, classes.reference_strength / bar.steel.fy * (limit / plate.ratio) ** power)
    return share
