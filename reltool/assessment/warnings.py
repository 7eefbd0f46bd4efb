"""The warnings of an assessment, gathered with its other remarks."""

from collections.abc import Callable, Iterator
from typing import Any

from reltool.assessment import scope, verdict
from reltool.assessment.classes import CLASSES, classify
from reltool.assessment.result import Assessment
from reltool.errors import listing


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
        "assumptions": tuple(by_part(scope.assumptions)),
        "not_checked": tuple(by_part(scope.not_checked)),
    }


def _input_warnings(assessment: Assessment) -> Iterator[str]:
    yield from assessment.structure.warnings
    yield from assessment.effects.warnings
    yield from _snow_warnings(assessment)
    yield from _model_warnings(assessment)
    yield from _table_warnings(assessment)
    structure, effects = assessment.structure, assessment.effects.members
    if beams := [
        m.id for m in structure.members if effects[m.id].diagrams and (m.joint or (m.bar and m.bar.bow))
    ]:
        yield (
            f"For {listing(beams)}, a joint is checked for axial force alone, and a bow in flexural buckling "
            "alone. Check their effect on shear, moment and lateral-torsional buckling yourself."
        )
    if holed := [name for name, bar in assessment.bars.items() if bar.net_area and effects[name].diagrams]:
        yield (
            f"The `net_area` of {listing(holed)} counts in tension alone. "
            "Check the holes in bending yourself."
        )
    if inner := _inner_columns(assessment):
        yield (
            f"The top flange of {listing(inner)} is taken as the one that faces away from the middle of the "
            "structure. For an inner column, check that this is the one meant."
        )
    if structure.wind and not any(member.wind for member in effects.values()):
        yield "The site has wind, but no load case brings it, so uplift is not checked."
    if ignored := assessment.structure.spec.cases.ignore:
        yield f"Load cases that are ignored: {listing(ignored)}."


def _inner_columns(assessment: Assessment) -> list[str]:
    """Those with a roof to either side, and flanges that are held differently."""
    if (layout := assessment.structure.layout) is None or layout.frame is None:
        return []
    x, bars = layout.truss.coordinates[:, 0], assessment.bars
    return [
        name
        for name, ends, length in zip(layout.members, x[layout.truss.ends], layout.truss.lengths, strict=True)
        if bars[name].top_restraint != bars[name].bottom_restraint
        and abs(ends[1] - ends[0]) < 0.26 * length
        and x.min() + 2 < ends.mean() < x.max() - 2
    ]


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


def _table_warnings(assessment: Assessment) -> Iterator[str]:
    """What a table of forces cannot tell of the members that may be columns."""
    tabled, effects = assessment.structure.skeleton.tabled, assessment.effects.members
    columns = {
        name: bar
        for name, bar in assessment.struts.items()
        if name in tabled and (effects[name].diagrams or bar.role == "unstated")
    }
    if unstated := [name for name, bar in columns.items() if bar.in_plane_length is None]:
        yield (
            f"Sway is not checked for {listing(unstated)}, since a table of forces does not show it. "
            "Unless the frame is braced, state each `in_plane_length` in the sway mode, "
            "often twice the length or more. For a truss, give each member its `role`."
        )
    if sided := [name for name, bar in columns.items() if bar.top_restraint != bar.bottom_restraint]:
        yield (
            f"The top flange of {listing(sided)} is the one that a positive moment of the table compresses. "
            "In a column that may be the inner one; check each against the model's local axes."
        )


def _model_warnings(assessment: Assessment) -> Iterator[str]:
    structure, compressed = assessment.structure, assessment.struts
    if structure.model and (limit := structure.model.document.spec.yield_strength.established_up_to):
        strong = dict.fromkeys(bar.steel.name for bar in assessment.bars.values() if bar.steel.fy > limit)
        if strong:
            yield (
                f"Model {structure.model.document.id} knows the mean yield strength only of steels up to "
                f"{limit:g} MPa. "
                f"Its ratio is carried over to {listing(strong)}, which may overstate their strength."
            )
    thinning = {member.id for member in structure.members if member.area_left < 1 or member.corrosion}
    if thin := [name for name in scope.unchecked_plates(assessment) if name in thinning]:
        yield f"Rust thins the plates of {listing(thin)}, and no rule checks their local buckling."
    if reversed_ := [
        m.id
        for m in structure.members
        if m.resistance
        and m.permanent
        and m.permanent.moments[0] * (m.snow_effect or 0) < 0
        and abs(m.permanent.moments[0]) > m.resistance.moments[0] / 2
    ]:
        yield (
            f"Without snow, the permanent effect on {listing(reversed_)} acts the other way, "
            "at over half the stated "
            "resistance. That direction is not assessed; state it as a member of its own."
        )
    angles = {name: bar for name, bar in compressed.items() if bar.section.inertia_v}
    if eccentric := [
        name
        for name, bar in angles.items()
        if bar.role in ("chord", "unstated") or bar.section.shape != "angle"
    ]:
        yield (
            f"Single angles taken as centrally loaded: {listing(eccentric)}. If one is joined by one leg, "
            "give it a catalogue section and `role: web`."
        )
