"""Lateral-torsional buckling of each bay between the restraints of a flange (EN 1993-1-1, 6.3.2.3)."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from reltool.arrays import Floats, Ints, floats
from reltool.checks.check import Check, Outcome, Situation
from reltool.checks.cross_section import flexure_of, section_modulus, yield_strength
from reltool.checks.element import Bays, Element
from reltool.checks.local_buckling import class_in_bending
from reltool.sections import bending
from reltool.structure.remarks import NotAssessableError, remark
from reltool.structure.rules import BendingRules, Rules


def can_twist(element: Element, rules: Rules) -> bool:
    section = element.bar.section
    is_stiff_sideways = section.shape != "double-angle" and section.inertia_z >= 0.999 * section.inertia_y
    return element.is_checked_in_bending(rules) and not is_stiff_sideways and len(element.bays.sides) > 0


@dataclass(frozen=True, eq=False)
class _Sampling:
    """How the moments in each bay follow from those at the run's stations."""

    points: Floats  # station by (5 quarter points, and the 2 ends of the member's own part) by bay
    inside: Ints  # bay by its stations, as indices into the moments of both flanges, with a zero after them
    own_inside: Ints
    opposite: Ints


@lru_cache(maxsize=256)
def _sampling(bays: Bays, stations: tuple[float, ...], own: tuple[float, float]) -> _Sampling:
    x = floats(stations)
    own_start, own_end = np.maximum(bays.starts, own[0]), np.minimum(bays.ends, own[1])
    places = np.vstack([np.linspace(bays.starts, bays.ends, 5), own_start, own_end])
    # A node is two stations, and each end of a bay takes the one on its own side.
    inward = floats([1, 0, 0, 0, -1, 1, -1])[:, None] * 1e-6
    at = np.interp(places + inward, x + 1e-12 * np.arange(len(x)), np.arange(len(x)))
    points = np.maximum(1 - np.abs(at - np.arange(len(x))[:, None, None]), 0)

    def between(start: Floats, end: Floats, sides: Floats) -> Ints:
        first, last = np.searchsorted(x, start + 1e-6), np.searchsorted(x, end - 1e-6)
        indices = first[:, None] + np.arange(max((last - first).max(), 1))
        return np.where(indices < last[:, None], indices + len(x) * (sides < 0)[:, None], 2 * len(x))

    whole = bays.starts, bays.ends
    return _Sampling(
        points,
        between(*whole, bays.sides),
        between(own_start, own_end, bays.sides),
        between(*whole, -bays.sides),
    )


class BayMoments(NamedTuple):
    """By state and bay."""

    moment: Floats  # the largest in the member's own part that compresses the bay's flange
    c1: Floats
    c2: Floats


def _bay_moments(situation: Situation, rule: BendingRules) -> BayMoments:
    element, moments = situation.element, situation.along_run.chord_moment
    bays, stations = element.bays, element.stations
    sampling = _sampling(
        bays, tuple(stations.tolist()), element.run.starts[element.position : element.position + 2]
    )
    flat = moments.reshape(-1, len(stations))
    sampled = (sampling.points.reshape(len(stations), -1).T @ flat.T).reshape(7, len(bays.sides), -1)
    pressing, other = bays.sides[:, None] * sampled, bays.other_flange[:, None]
    by_flange = np.concatenate([flat.T, -flat.T, np.zeros((1, len(flat)))])

    own = np.maximum(by_flange[sampling.own_inside].max(axis=1), np.maximum(pressing[5:].max(axis=0), 0))
    # A moment of the other sign drives the same buckling, as far as the other flange is free to follow.
    driving = np.maximum(pressing[:5], -other * pressing[:5])
    inside = np.maximum(
        by_flange[sampling.inside].max(axis=1), other * by_flange[sampling.opposite].max(axis=1)
    )
    c1 = bending.moment_gradient(own, np.maximum(inside, driving.max(axis=0)), *driving[1:4])

    # A load that presses on the top flange tips the member, unless that flange is held more closely.
    bulge = sampled[2] - (sampled[0] + sampled[4]) / 2
    if element.index is None or not element.flanges_are_known:
        bulge = np.abs(bulge)
    tipping = np.where(bays.sides > 0, 1.0, bays.other_flange)[:, None]
    is_unknown = (bays.is_longer_than_known | element.lacks_shear)[:, None]
    c1 = np.where(is_unknown, 1.0, c1)
    c2 = bending.height_factor(rule.load_height, c1, bulge / np.maximum(own, np.maximum(inside, 1e-12)))
    c2 = tipping * np.where(is_unknown & (bays.sides > 0)[:, None], np.maximum(c2, rule.load_height), c2)
    return BayMoments(*(values.T.reshape(*moments.shape[:-1], -1) for values in (own, c1, c2)))


def _imperfection(situation: Situation) -> float:
    basis, curves = situation.basis, situation.basis.rules.lateral_curves
    if not (curves and (rule := basis.first(basis.sheet.cite(curves).rules, "compression"))):
        raise NotAssessableError(remark("no-lateral-curve", code=basis.rules.id))
    return rule.value


class WorstBay(NamedTuple):
    """By state."""

    moment: Floats
    resistance: Floats


def worst_bay(situation: Situation) -> WorstBay:
    basis, bays, properties = situation.basis, situation.element.bays, flexure_of(situation)
    section, note, rule = basis.bar.section, basis.sheet.note, basis.rules.bending
    assert rule
    yielding = situation.once(yield_strength) * situation.once(section_modulus) / 1000
    found = _bay_moments(situation, rule)
    top = section.depth / 2 or section.inertia_y / properties.elastic_modulus
    moduli = basis.rules.elastic_modulus.value, rule.shear_modulus
    critical = (
        bending.critical_moment(
            1000 * bays.lengths, section.inertia_z, properties, *moduli, found.c1, found.c2 * top
        )
        / 1e6
    )
    relative, imperfection = np.sqrt(yielding[..., None] / critical), _imperfection(situation)
    lateral = bending.lateral_reduction(relative, imperfection, rule.plateau, rule.weight, found.c1)
    worst = (found.moment / lateral.reduction).argmax(axis=-1)[..., None]

    if basis.sheet.keeps_steps:
        at = int(worst[0])
        flange = "top" if bays.sides[at] > 0 else "bottom"
        note(f"Length between restraints of the {flange} flange", "L_LT", bays.lengths[at], "m")
        note("Factor for the moment's distribution", "C_1", found.c1[at], by="Wong and Driver")
        note("Factor for a load on the top flange", "C_2", found.c2[at], by=rule)
        note("Elastic critical moment", "M_cr", critical[at], "kNm", rule)
        note("Relative slenderness", "λ̄_LT = √({W}·{f}/1000/{M_cr})", relative[at])
        note("Imperfection factor", "α_LT", imperfection, by=basis.rules.lateral_curves)
        _note_reduction(situation, rule, bending.Lateral(*(values[at] for values in lateral)))
    moment, reduction = (
        np.take_along_axis(values, worst, -1)[..., 0] for values in (found.moment, lateral.reduction)
    )
    resistance = reduction * yielding / basis.partial_factor("γ_M1", "lateral-torsional buckling")
    note(
        "Resistance to lateral-torsional buckling",
        "M_b = {χ_LT}·{W}·{f}/{γ_M1}/1000",
        resistance,
        "kNm",
        rule,
    )
    return WorstBay(note("Largest moment in that length", "M_LT", moment, "kNm"), resistance)


def _note_reduction(situation: Situation, rule: BendingRules, lateral: bending.Lateral) -> None:
    note = situation.basis.sheet.note
    note(
        "",
        f"Φ_LT = 0.5·(1 + {{α_LT}}·({{λ̄_LT}} − {rule.plateau:g}) + {rule.weight:g}·{{λ̄_LT}}²)",
        lateral.phi,
    )
    note("", "f_c = min(1, 1 − 0.5·(1 − 1/√({C_1}))·(1 − 2·({λ̄_LT} − 0.8)²))", lateral.correction)
    cap, root = "1, 1/{λ̄_LT}²", f"1/({{Φ_LT}} + √({{Φ_LT}}² − {rule.weight:g}·{{λ̄_LT}}²))"
    note(
        "Lateral-torsional reduction",
        f"χ_LT = min({cap}, min({cap}, {root})/{{f_c}})",
        lateral.reduction,
        by=rule,
    )


def lateral_torsional_buckling(situation: Situation) -> Outcome:
    moment, resistance = situation.once(worst_bay)
    utilisation = situation.basis.sheet.note("Utilisation", "u = {M_LT}/{M_b}", moment / resistance)
    return Outcome(utilisation, resistance, situation.once(class_in_bending))


CHECKS = (Check("lateral-torsional buckling", "kNm", can_twist, lateral_torsional_buckling),)
