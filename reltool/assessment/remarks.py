"""What a reader must know beside the numbers: warnings, assumptions, and what was not checked."""

from collections.abc import Callable, Iterator
from typing import Any

from reltool.assessment import verdict
from reltool.assessment.classes import CLASSES, classify
from reltool.assessment.result import Assessment
from reltool.errors import listing
from reltool.resolver.inputs import Bar


def of(assessment: Assessment) -> dict[str, Any]:
    """By their fields in the assessment. A remark that holds for only some parts names them."""

    def by_part(remark: Callable[[Assessment], Iterator[str]]) -> list[str]:
        holders: dict[str, list[str]] = {}
        for name, piece in assessment.pieces.items():
            for text in remark(piece):
                holders.setdefault(text, []).append(name)
        return [
            text if len(names) >= len(assessment.pieces) else f"{listing(names)}: {text}"
            for text, names in holders.items()
        ]

    return {
        "warnings": (*by_part(_input_warnings), *_warnings(assessment)),
        "assumptions": tuple(by_part(_assumptions)),
        "not_checked": tuple(by_part(_not_checked)),
    }


def _input_warnings(assessment: Assessment) -> Iterator[str]:
    yield from assessment.structure.warnings
    yield from assessment.effects.warnings
    yield from _snow_warnings(assessment)
    yield from _model_warnings(assessment)
    structure, effects = assessment.structure, assessment.effects.members
    if beams := [
        m.id for m in structure.members if effects[m.id].diagrams and (m.joint or (m.bar and m.bar.bow))
    ]:
        yield (
            f"For {listing(beams)}, a joint is checked for axial force alone, and a bow in flexural buckling "
            "alone. Check their effect on shear, moment and lateral-torsional buckling yourself."
        )
    if structure.wind and not any(member.wind for member in effects.values()):
        yield "The site has wind, but no load case brings it, so uplift is not checked."
    if ignored := assessment.structure.spec.cases.ignore:
        yield f"Load cases that are ignored: {listing(ignored)}."


def _bars(assessment: Assessment) -> dict[str, Bar]:
    return {member.id: member.bar for member in assessment.structure.members if member.bar}


def _compressed(assessment: Assessment) -> dict[str, Bar]:
    return {
        result.member.id: result.member.bar
        for result in assessment.members
        if result.member.bar and any(mode.mode.action == "compression" for mode in result.modes)
    }


def _warnings(assessment: Assessment) -> Iterator[str]:
    structure, members = assessment.structure, assessment.worst_first
    targets = structure.targets
    if targets.period != targets.own_period:
        effect = "safer" if targets.period < targets.own_period else "less safe"
        yield (
            "The reference period is overridden: "
            f"β over {targets.period:g} years is set against limits meant for "
            f"{targets.own_period:g} years, "
            f"which makes the roof look {effect} than {targets.document.id} would."
        )
    for reason in dict.fromkeys(member.reason for member in members if member.safety_class is None):
        yield (
            f"Not assessed: {listing(member.id for member in members if member.reason == reason)}, "
            f"because {reason}."
        )
    floor = targets.life_safety(targets.service_life)
    if floor and (below := [member.id for member in members if member.meets_life_safety is False]):
        yield (
            f"Below the life-safety floor of β = {floor.beta:.2f} over {floor.period:g} years: "
            f"{listing(below)}."
        )
    if overloaded := [member.id for member in members if (member.utilisation or 0) > 1]:
        yield f"Failing the code check, with a utilisation above 1: {listing(overloaded)}."
    if slender := [member.id for member in members if any(check.too_slender for check in member.checks)]:
        yield f"More slender than the code allows: {listing(slender)}."
    if weak := [member.id for member in members if member.has_weak_joint]:
        yield f"Joints weaker than their members, which lets them fail without warning: {listing(weak)}."
    if lucky := [
        member.id for member in members if any(mode.odds_of_survival < 0.2 for mode in member.modes)
    ]:
        yield (
            f"By this model {listing(lucky)} would probably have failed under the survived load, "
            "so their β rests heavily on it."
        )
    yield from _system_warnings(assessment)
    if choice := verdict.family_choice(assessment):
        yield choice


def _system_warnings(assessment: Assessment) -> Iterator[str]:
    targets = assessment.structure.targets
    if (system := assessment.system) and assessment.safety_class:
        by_sum, as_series = (classify(index, targets)[0] for index in (system.lower, system.index))
        if CLASSES.index(by_sum) > CLASSES.index(assessment.safety_class):
            yield (
                f"The sum of the members' risks gives β = {system.lower.beta:.2f} over "
                f"{verdict.years(targets.period)}, "
                f"which would class the structure {by_sum}. "
                f"As a series system under one snow it has β = {system.index.beta:.2f}, which is {as_series}."
            )
    for check in assessment.verifications or ():
        if not check.agrees:
            yield (
                f"Simulation gives β = {check.simulated.beta:.2f} for {check.member or 'the system'}, "
                f"against {check.integrated.beta:.2f} by integration. Trust neither."
            )


def _snow_warnings(assessment: Assessment) -> Iterator[str]:
    structure, rules = assessment.structure, assessment.structure.real_rules
    if structure.layout and rules and structure.spec.roof.snow_cases:
        skipped = [
            name for name in rules.spec.snow_arrangements.sides if name not in assessment.effects.arrangements
        ]
        if skipped:
            yield (
                f"Snow arrangements left out by the spec: {listing(skipped)}. "
                "Uneven snow can reverse the force in a diagonal."
            )
    if assessment.effects.sheds_snow:
        yield (
            "Snow is taken to slide off the steep parts of the roof. If a parapet or a snow guard holds it, "
            "state `roof.snow_shape`."
        )


def _model_warnings(assessment: Assessment) -> Iterator[str]:
    structure, compressed = assessment.structure, _compressed(assessment)
    if structure.model and (limit := structure.model.document.spec.yield_strength.established_up_to):
        strong = dict.fromkeys(bar.steel.name for bar in _bars(assessment).values() if bar.steel.fy > limit)
        if strong:
            yield (
                f"Model {structure.model.document.id} knows the mean yield strength only of steels up to "
                f"{limit:g} MPa. "
                f"Its ratio is carried over to {listing(strong)}, which may overstate their strength."
            )
    angles = {name: bar for name, bar in compressed.items() if bar.section.shape == "angle"}
    if eccentric := [name for name, bar in angles.items() if bar.role in ("chord", "unstated")]:
        yield (
            f"Single angles taken as centrally loaded: {listing(eccentric)}. If one is joined by one leg, "
            "give it `role: web`."
        )


def _assumptions(assessment: Assessment) -> Iterator[str]:
    structure, compressed = assessment.structure, _compressed(assessment)
    spec, layout = structure.spec, structure.layout
    yield "Winters are independent and the climate is steady. Nobody clears the roof."
    if any(member.corrosion for member in structure.members):
        yield (
            "Corrosion is even, on both faces of open sections and the outside of hollow ones. "
            "Snow limits are for today's steel."
        )
    else:
        yield "The steel is as described, and stays so."
    if spec.survived:
        yield (
            "The survived load counts only if the roof was neither cleared then nor weakened since. "
            f"It lay {spec.survived.arrangement}."
        )
    if any(member.area_left < 1 for member in structure.members):
        yield (
            "A measured loss holds for every plate, along the whole member. "
            "Without a stated error it is exact."
        )
    if spec.service_life is None:
        yield f"No service life is stated, so {structure.targets.service_life:g} years are taken."
    if layout:
        joints = (
            "Joints are rigid or pinned as stated" if layout.frame else "Joints are pins, loads act at joints"
        )
        yield f"{joints}, and the analysis is linear. The first member to fail fails the roof."
        yield f"Snow arrangements checked: {listing(assessment.effects.arrangements)}."
    if layout and layout.dead_load:
        yield (
            f"The steel's own weight is {'added to' if spec.roof.add_self_weight else 'taken to be part of'} "
            f"the dead load of {layout.dead_load:.3g} kN/m²."
        )
    if spec.roof.extras:
        yield (
            "The roof also carries "
            f"{listing(f'{name} ({load:.3g} kN/m²)' for name, load in spec.roof.extras.items())}."
        )
    if "drift" in assessment.effects.arrangements:
        yield "A snow limit is that of the open roof, away from the drift, which is taken to be there too."
    if structure.table:
        yield (
            "The table's forces are linear in the load, and hold any sway. "
            "Buckling lengths are the members' own unless stated."
        )
    if wind := structure.wind:
        yield (
            f"Wind lifts the whole roof with {wind.uplift:g} times a peak pressure of "
            f"{wind.peak_pressure:.2f} kN/m², and does not come with snow."
        )
    if sway := [
        check.sway_factor for member in assessment.members for check in member.checks if check.sway_factor
    ]:
        yield (
            f"The frame's elastic critical factor for sway is {min(sway):.3g} under the design load, "
            "and moments are amplified for it."
        )
    if unbraced := [name for name, bar in compressed.items() if bar.out_of_plane_length is None]:
        yield (
            f"Both ends of {listing(unbraced)} are held out of the plane of the truss, by purlins, "
            "bracing or a stiff chord."
        )
    paired = [bar for bar in compressed.values() if bar.section.shape == "double-angle"]
    if paired:
        yield "Paired angles have enough packs to act as one section."
    if any(not bar.section.gap for bar in paired):
        yield "Paired angles with no stated gusset touch, which is on the safe side."
    if any(member.snow_effect is not None for member in structure.members):
        yield "Stated effects cover the worst arrangement of snow."
    if ties := [m.id for m in structure.members if m.bar and (m.snow_effect or 0) > 0]:
        yield (
            f"By the sign of their stated effects, {listing(ties)} are in tension under snow, "
            "and do not buckle."
        )
    bars = _bars(assessment).items()
    if held := [
        name
        for name, bar in bars
        if min(bar.in_plane_length or bar.length, bar.out_of_plane_length or bar.length) < bar.length
    ]:
        yield (
            f"Restraints give {listing(held)} the stated buckling lengths, "
            "which are shorter than the members."
        )
    if any(bar.section.depth > bar.section.width or bar.section.shape == "i" for _, bar in bars):
        yield "I sections and rectangular tubes have their strong direction in the plane of the truss."
    if structure.model and structure.model.rules is None and _bars(assessment):
        yield (
            "The model scales buckling resistance with the mean yield strength, "
            "which flatters slender members."
        )


def _not_checked(assessment: Assessment) -> Iterator[str]:
    structure, compressed = assessment.structure, _compressed(assessment)
    yield (
        "Joints, welds, bolts and supports"
        + ", beyond the resistances stated" * any(m.joint for m in structure.members)
        + "."
    )
    bends = any(effects.diagrams for effects in assessment.effects.members.values())
    yield "Roofing, foundations, and any purlins, bracing or columns that are not among the members."
    yield "Ponding, imposed loads, fire and earthquake; " + (
        "wind on walls and at the roof's edges." if structure.wind else "wind."
    )
    if "drift" not in assessment.effects.arrangements:
        yield "Drifts at parapets, steps and valleys."
    yield (
        "Bending about the weak axis, torsion, buckling of webs, and deflection."
        if bends
        else "Bending of members, and deflection."
    )
    rules = structure.real_rules
    if compressed:
        yield "Torsional and flexural-torsional buckling."
    unclassed = [
        name
        for name, bar in compressed.items()
        if not bar.effective_area
        and (bar.section.shape == "general" or not (rules and rules.spec.section_classes))
    ]
    if unclassed:
        yield (
            f"Local buckling of {listing(unclassed)}: the code file has no section classes, "
            "or the plates are not known."
        )
    if structure.code is None:
        yield "A design code's check, since the spec names no code."
    if structure.targets.life_safety(1) is None:
        yield "The life-safety floor, since the target table has none."
