"""Shear, and bending with axial force and shear, at every station (EN 1993-1-1, 6.2)."""

import math

import numpy as np

from reltool.arrays import Floats, floats
from reltool.checks.check import Check, Outcome, Situation
from reltool.checks.element import Element
from reltool.checks.local_buckling import class_in_bending, usable_strength
from reltool.sections.flexure import flexure
from reltool.sections.shapes import Flexure


def flexure_of(situation: Situation) -> Flexure:
    known = flexure(situation.basis.bar.section)
    assert known, "only a section that can be checked in bending comes here"
    return known


def yield_strength(situation: Situation) -> Floats:
    basis, steel = situation.basis, situation.basis.bar.steel
    strength = floats(steel.fy if basis.real_yield is None else basis.real_yield)
    if situation.element.is_worn:
        strength = strength * usable_strength(situation)
    return basis.sheet.note("Yield strength", "f", strength, "MPa", steel.citation.source)


def section_modulus(situation: Situation) -> Floats:
    """In cm3: the plastic one up to class 2."""
    is_plastic = situation.once(class_in_bending) <= 2
    moduli = np.where(
        is_plastic, situation.basis.bar.section.plastic_modulus, flexure_of(situation).elastic_modulus
    )
    what = "Plastic modulus" if is_plastic.all() else "Elastic modulus"
    return situation.basis.sheet.note(what, "W", moduli / 1000, "cm³")


def _shear_resistance(situation: Situation) -> Floats:
    basis, rule = situation.basis, situation.basis.rules.bending
    strength = situation.once(yield_strength)
    area = basis.sheet.note("Shear area", "A_v", flexure_of(situation).shear_area, "mm²", rule)
    value = strength * (area / math.sqrt(3) / basis.partial_factor("γ_M0", "shear") / 1000)
    return basis.sheet.note("Resistance to shear", "V_R = {A_v}·{f}/√(3)/{γ_M0}/1000", value, "kN", rule)


def shear(situation: Situation) -> Outcome:
    note, resistance = situation.basis.sheet.note, situation.once(_shear_resistance)
    force = note("Largest shear force", "V_Ed", np.abs(situation.forces.shear).max(axis=-1), "kN")
    utilisation = note("Utilisation", "u = {V_Ed}/{V_R}", force / resistance)
    return Outcome(utilisation, resistance, situation.once(class_in_bending))


def bending(situation: Situation) -> Outcome:
    """Axial force and moment add linearly, which is on the safe side. High shear takes the web away."""
    basis, forces = situation.basis, situation.forces
    section, note, rule = basis.bar.section, basis.sheet.note, basis.rules.bending
    strength, modulus = situation.once(yield_strength), situation.once(section_modulus)
    squash = section.area * strength / basis.partial_factor("γ_M0", "tension") / 1000
    stress = strength / basis.partial_factor("γ_M0", "bending") / 1000
    resistance = note("Resistance to bending", "M_R = {W}·{f}/{γ_M0}/1000", modulus * stress, "kNm", rule)

    web = np.ones(modulus.shape)
    if section.shape == "i":
        web = np.minimum((section.depth - 2 * section.thickness) ** 2 * section.web / 4000 / modulus, 1)
    sheared = np.abs(forces.shear) / situation.once(_shear_resistance)[..., None]
    kept = np.maximum(1 - web[..., None] * np.clip(2 * sheared - 1, 0, 1) ** 2, 1e-3)
    along = np.abs(forces.axial) / squash[..., None] + np.abs(forces.moment) / (kept * resistance[..., None])

    if basis.sheet.keeps_steps:
        at = int(along.argmax())
        note("Governing place along the member", "x", situation.element.place_of(at), "m")
        note("Moment there", "M_Ed", abs(float(forces.moment[at])), "kNm")
        note("Axial force there", "N_Ed", abs(float(forces.axial[at])), "kN")
        note("Resistance to that", "N_pl", squash, "kN")
        note("Share of the moment resistance that shear leaves", "r_V", float(kept[at]))
    equation = "u = {N_Ed}/{N_pl} + {M_Ed}/({r_V}·{M_R})"
    return Outcome(
        note("Utilisation", equation, along.max(axis=-1), by=rule),
        resistance,
        situation.once(class_in_bending),
    )


CHECKS = (
    Check("bending", "kNm", Element.is_checked_in_bending, bending),
    Check("shear", "kN", Element.is_checked_in_bending, shear),
)
