"""Compression with bending (EN 1993-1-1, 6.3.3 and annex B)."""

import numpy as np

from reltool.arrays import Floats
from reltool.checks.check import Check, Outcome, Situation
from reltool.checks.cross_section import section_modulus, yield_strength
from reltool.checks.element import Element
from reltool.checks.flexural_buckling import buckling_resistance
from reltool.checks.lateral_torsional import can_twist, worst_bay
from reltool.checks.local_buckling import class_in_bending
from reltool.sections import bending
from reltool.sections.buckling import relative_slenderness
from reltool.structure.rules import Rules

_SWAY_CM = 0.9


def _applies(element: Element, rules: Rules) -> bool:
    return element.is_checked_in_bending(rules) and "compression" in element.actions


def _moment_factor(situation: Situation, used: Floats) -> Floats:
    """Cm of the straight length that the member is a piece of, at a utilisation in compression alone.

    Table B.3 allows as little as 0.4, and 0.9 in a sway mode. Any member may sway a little, so none gets
    less than that. The floor rises to 1 at half the buckling load, which is on the safe side for a chord.
    """
    straight = situation.element.straight
    x, moments = situation.along_run.stations[straight], situation.along_run.chord_moment[..., straight]
    first, last = moments[..., 0], moments[..., -1]
    if situation.element.lacks_shear or len(x) < 3:
        return np.ones(first.shape)
    bulges = moments - first[..., None] - (last - first)[..., None] * ((x - x[0]) / (x[-1] - x[0]))
    up, down = bulges.max(axis=-1), bulges.min(axis=-1)
    middle = (first + last) / 2 + np.where(up > -down, up, down)
    least = np.interp(used, (0, 0.5), (_SWAY_CM, 1))
    return np.maximum(bending.equivalent_moment_factor(first, middle, last), least)


def compression_with_bending(situation: Situation) -> Outcome:
    basis, element = situation.basis, situation.element
    note, rule = basis.sheet.note, basis.rules.bending
    strut = buckling_resistance(basis)
    force = note("Largest compression", "N_Ed", situation.compression, "kN")
    strength, is_plastic = situation.once(yield_strength), situation.once(class_in_bending) <= 2
    used, relative = {}, {}
    for axis in "yz":
        used[axis] = force / note(
            f"Resistance to buckling about {axis}", f"N_b,{axis}", strut.by_axis[axis], "kN"
        )
        relative[axis] = relative_slenderness(
            strut.slenderness_by_axis[axis], strength, basis.rules.elastic_modulus.value
        )

    resistance = situation.once(section_modulus) * strength / basis.partial_factor("γ_M1", "bending") / 1000
    note("Resistance to bending", "M_R = {W}·{f}/{γ_M1}/1000", resistance, "kNm", rule)
    moment = note("Largest moment", "M_Ed", np.abs(situation.forces.chord_moment).max(axis=-1), "kNm")
    bent, twisted, written = moment / resistance, 0 * moment, "{M_Ed}/{M_R}"
    if twists := can_twist(element, basis.rules):
        bay = situation.once(worst_bay)
        twisted, written = bay.moment / bay.resistance, "max({M_Ed}/{M_R}, {M_LT}/{M_b})"
        resistance = np.where(twisted > bent, bay.resistance, resistance)
    bent = note("Utilisation in bending", f"m = {written}", np.maximum(bent, twisted))

    cm = note("Equivalent moment factor", "C_m", _moment_factor(situation, used["y"]), by=rule)
    direct = bending.direct_factor(cm, relative["y"], used["y"], plastic=is_plastic)
    cross = bending.rigid_cross_factor(direct, plastic=is_plastic)
    if twists and basis.bar.section.shape != "box":
        # The larger factor holds for the moment that can make the member twist.
        twisting = bending.twisting_cross_factor(1.0, relative["z"], used["z"], plastic=is_plastic)
        cross = np.maximum(cross, twisting * twisted / np.maximum(bent, 1e-300))
    note("Interaction factor", "k_yy", direct, by=rule)
    note("Interaction factor", "k_zy", cross, by=rule)
    utilisation = np.maximum(used["y"] + direct * bent, used["z"] + cross * bent)
    equation = "u = max({N_Ed}/{N_b,y} + {k_yy}·{m}, {N_Ed}/{N_b,z} + {k_zy}·{m})"
    note("Utilisation, by eq. 6.61 and 6.62", equation, utilisation, by=rule)
    return Outcome(utilisation, resistance, situation.once(class_in_bending))


CHECKS = (Check("compression with bending", "kNm", _applies, compression_with_bending),)
