"""Buckling lengths and slenderness, and the factors and limits that a code hangs on them."""

import math

from reltool.checks.check import Basis
from reltool.sections.flexure import flexure
from reltool.structure.remarks import NotAssessableError, remark
from reltool.structure.rules import Action

AXES = {"y": "in the plane", "z": "out of the plane", "v": "about the weakest axis"}
_SHEAR_OVER_ELASTIC = 1 / 2.6


def _between_restraints(basis: Basis) -> float:
    """The length over which the section buckles sideways, in m.

    Where one flange is held more closely, the section must twist about that flange to buckle over the other's
    length. Its St Venant stiffness alone then gives it a critical load (EN 1993-1-1, BB.3.3), so the length
    need be no more than that of a strut with this load.
    """
    section = basis.bar.section
    close, far = sorted((basis.lengths.top, basis.lengths.bottom))
    if close == far or (known := flexure(section)) is None:
        return far
    lever = section.depth / 2 if section.shape != "double-angle" else section.depth
    lever = lever or section.inertia_y / known.elastic_modulus
    polar = (section.inertia_y + section.inertia_z) / section.area + lever**2
    twisting = math.pi * math.sqrt(section.inertia_z * polar / (_SHEAR_OVER_ELASTIC * known.torsion)) / 1000
    return max(close, min(far, twisting))


def _buckling_lengths(basis: Basis) -> dict[str, float]:
    """By axis, in mm."""
    bar, note, rules = basis.bar, basis.sheet.note, basis.rules.effective_lengths
    rule = basis.first(rules.rules, "compression")
    lengths = {}
    for axis, stated, system, sway in (
        ("y", bar.in_plane_length, basis.lengths.in_plane, basis.lengths.sway_in_plane),
        ("z", bar.out_of_plane_length, _between_restraints(basis), basis.lengths.sway_out_of_plane),
    ):
        what = f"Buckling length {AXES[axis]}"
        if stated:
            lengths[axis] = note(what, f"L_{axis}", 1000 * stated, "mm", "stated")
        elif sway > system:
            lengths[axis] = note(what, f"L_{axis}", 1000 * sway, "mm", "the structure's buckling mode")
        elif rule:
            factor = rule.in_plane if axis == "y" else rule.out_of_plane
            length = note("Length between restraints", "L", max(1000 * system, 1.0), "mm")
            lengths[axis] = note(what, f"L_{axis} = {factor:g}·{{L}}", factor * length, "mm", rules)
        else:
            raise NotAssessableError(remark("no-buckling-length", code=basis.rules.id))
    return lengths


def slenderness_by_axis(basis: Basis) -> dict[str, float]:
    lengths, note, found = _buckling_lengths(basis), basis.sheet.note, {}
    for axis, radius in basis.bar.section.gyration_radii().items():
        if axis == "v":  # a single angle's weakest axis is oblique, so one restraint does not hold it
            length, written = max(lengths.values()), "max({L_y}, {L_z})"
        else:
            length, written = lengths[axis], f"{{L_{axis}}}"
        note("Radius of gyration", f"i_{axis}", radius, "mm")
        found[axis] = note("Slenderness", f"λ_{axis} = {written}/{{i_{axis}}}", length / radius)
    return found


def margins(basis: Basis, action: Action, slenderness: float) -> tuple[float, float, str]:
    """The working factor, the partial factor, and how they are written after the characteristic value."""
    working, partial, written = 1.0, 1.0, ""
    rules = basis.rules.working_factors if basis.real_yield is None else None
    if rules and (rule := basis.first(rules.rules, action, slenderness)):
        working = basis.sheet.note("Working-condition factor", "γ_c", rule.value, by=rules)
        written = "·{γ_c}"
    if basis.real_yield is not None and not basis.biases:
        return working, partial, written
    if action == "tension" and (basis.rules.section_factor or basis.biases):
        return working, basis.partial_factor("γ_M0", "tension"), written + "/{γ_M0}"
    if action == "compression" and (basis.rules.buckling_factor or basis.biases):
        return working, basis.partial_factor("γ_M1", "buckling"), written + "/{γ_M1}"
    return working, partial, written


def slenderness_limit(basis: Basis, action: Action, utilisation: float) -> float | None:
    limits = basis.rules.slenderness_limits
    if not (limits and (rule := basis.first(basis.sheet.cite(limits).rules, action))):
        return None
    return rule.value - rule.less_at_full_use * min(max(utilisation, rule.least_use), 1)
