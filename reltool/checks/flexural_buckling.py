"""Flexural buckling about each axis, with any bow that an inspection has found."""

from functools import partial, reduce

import numpy as np

from reltool.arrays import Floats, floats
from reltool.checks.buckling_curves import Strut
from reltool.checks.check import AxialCheck, Basis, Resistance
from reltool.checks.local_buckling import effective_area
from reltool.checks.slenderness import AXES, margins, slenderness_by_axis
from reltool.sections.buckling import perry_reduction, relative_slenderness
from reltool.sections.damage import bowed_parameter, extreme_fibre
from reltool.structure.remarks import NotAssessableError, remark


def buckling_resistance(basis: Basis) -> Resistance:
    section, note, rules = basis.bar.section, basis.sheet.note, basis.rules
    note(f"Area of {section.name}", "A", section.area, "mm²")
    strength = basis.strength()
    modulus = note("Elastic modulus", "E", rules.elastic_modulus.value, "MPa", rules.elastic_modulus)
    section_class, area = effective_area(basis, strength)
    is_reduced = area is not section.area
    stress, written_stress = strength * (area / section.area), "{f}·{A_eff}/{A}" if is_reduced else "{f}"

    slenderness, reductions = slenderness_by_axis(basis), {}
    for axis, ratio in slenderness.items():
        curve, adjust = _curve(basis, axis), partial(_as_single_angle, basis, axis)
        strut = Strut(
            rules.buckling, basis.sheet, axis, modulus, curve, ratio, stress, written_stress, adjust
        )
        reductions[axis] = _with_bow(basis, strut) if basis.bar.bow else strut.reduction()

    working, factor, written = margins(basis, "compression", max(slenderness.values()))
    squash = area * strength * (working / factor / 1000)
    by_axis = {axis: floats(reduction * squash) for axis, reduction in reductions.items()}
    value = reduce(np.minimum, by_axis.values())
    least = ", ".join(f"{{χ_{axis}}}" for axis in reductions)
    equation = f"N_R = min({least})·{'{A_eff}' if is_reduced else '{A}'}·{{f}}{written}/1000"
    note("Resistance to buckling", equation, value, "kN", rules.buckling)
    mode = f"buckling {AXES[min(by_axis, key=lambda axis: by_axis[axis].sum())]}"
    return Resistance(
        value, mode, max(slenderness.values()), strength / factor, section_class, by_axis, slenderness
    )


def _curve(basis: Basis, axis: str) -> str | None:
    if not basis.rules.buckling.curves or basis.bar.curve:
        return basis.bar.curve
    curves = basis.rules.buckling_curves
    if curves and (rule := basis.first(basis.sheet.cite(curves).rules, "compression")):
        return rule.y if axis == "y" else rule.z
    raise NotAssessableError(remark("no-buckling-curve", code=basis.rules.id))


def _as_single_angle(basis: Basis, axis: str, relative: Floats) -> Floats:
    rules = basis.rules.single_angles
    rule = basis.first(rules.rules, "compression") if rules else None
    if rule is None or axis not in rule.offsets:
        return relative
    equation = f"λ̄_{axis} = {rule.offsets[axis]:g} + {rule.slope:g}·{{λ̄_{axis}}}"
    effective = rule.offsets[axis] + rule.slope * relative
    return basis.sheet.note("Effective, for a single angle", equation, effective, by=rules)


def _with_bow(basis: Basis, strut: Strut) -> Floats:
    """The direction of a bow is seldom recorded, so it is tried about every axis."""
    note, section, axis = basis.sheet.note, basis.bar.section, strut.axis
    straight, chi = strut.reduction(), f"{{χ_{axis}}}"
    bow = note("Bow beyond the tolerance", "e", basis.bar.bow, "mm", "inspection")
    fibre = note("Distance to the extreme fibre", f"c_{axis}", extreme_fibre(section, axis), "mm")
    relative = relative_slenderness(strut.slenderness, strut.strength, strut.modulus)
    note("Relative slenderness", f"λ̄_b = {{λ_{axis}}}/π·√({strut.written}/{{E}})", relative)
    phi = bowed_parameter(straight, relative, bow * fibre / section.gyration_radii()[axis] ** 2)
    implied = f"max(0, (1 − {chi})·(1 − {chi}·{{λ̄_b}}²)/{chi})"
    note("", f"Φ_b = 0.5·(1 + {implied} + {{e}}·{{c_{axis}}}/{{i_{axis}}}² + {{λ̄_b}}²)", phi, by="Perry")
    equation = f"χ_{axis} = min({chi}, 1/({{Φ_b}} + √({{Φ_b}}² − {{λ̄_b}}²)))"
    return note("Reduction with the bow", equation, np.minimum(straight, perry_reduction(relative, phi)))


CHECKS = (AxialCheck("compression", buckling_resistance),)
