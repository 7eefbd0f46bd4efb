"""The warnings of an assessment."""

from collections.abc import Iterator

from reltool.assessment.assumptions import unchecked_plates
from reltool.assessment.classes import CLASSES, classify
from reltool.assessment.result import Assessment
from reltool.structure.remarks import Remark, about, remark
from reltool.structure.runs import topology_of

_LEAST_EXPOSURE = 0.8  # of a windswept roof, over that of a usual one
_LUCKY = 0.2  # a chance of survival under which β rests mainly on that survival


def warnings_of_a_part(assessment: Assessment) -> Iterator[Remark]:
    structure, analysed = assessment.structure, assessment.analysed
    yield from structure.warnings
    yield from analysed.linear.warnings
    yield from _of_the_snow(assessment)
    yield from _of_the_model(assessment)
    yield from _of_a_table(assessment)
    beams = [member for member in structure.members if analysed.bends_by_load(member.id)]
    yield from about("axial-findings-in-beams", [m.id for m in beams if m.joint or (m.bar and m.bar.bow)])
    yield from about("holes-in-beams", [m.id for m in beams if m.bar and m.bar.net_area])
    yield from about("unknown-flanges", _with_unknown_flanges(assessment))
    if structure.wind and not analysed.loading.wind:
        yield remark("wind-without-case")
    if structure.skeleton.cases.ignored:
        yield remark("ignored-cases", cases=structure.skeleton.cases.ignored)


def _with_unknown_flanges(assessment: Assessment) -> list[str]:
    """Columns whose flanges are held differently, and that face no outside."""
    if (geometry := assessment.structure.geometry) is None:
        return []
    sided = (name for name, bar in assessment.bars.items() if bar.top_restraint != bar.bottom_restraint)
    return [
        name
        for name in sided
        if name in geometry.index and not topology_of(geometry).facing(geometry.index[name])[1]
    ]


def _of_the_snow(assessment: Assessment) -> Iterator[Remark]:
    structure, loading = assessment.structure, assessment.analysed.loading
    if structure.geometry and structure.real_rules and structure.roof.snow_cases:
        sides = structure.real_rules.snow_arrangements.sides
        if skipped := [name for name in sides if name not in loading.arrangements]:
            yield remark("arrangements-left-out", arrangements=skipped)
    roof = structure.roof
    if structure.real_rules and structure.geometry:
        usual = max(structure.real_rules.snow_shape.by_pitch.values())
        stated = (roof.snow_shape or usual) * roof.exposure * roof.thermal
        if stated < _LEAST_EXPOSURE * usual - 1e-9:
            yield remark("little-snow", stated=stated, usual=usual)
    if loading.roof_snow.sheds_snow:
        yield remark("snow-slides")


def _of_a_table(assessment: Assessment) -> Iterator[Remark]:
    """What a table of forces cannot tell of the members that may be columns."""
    tabled, diagrams = set(assessment.structure.skeleton.tabled), assessment.analysed.linear.diagrams
    columns = {
        name: bar
        for name, bar in assessment.struts.items()
        if name in tabled and (name in diagrams or bar.role == "unstated")
    }
    yield from about(
        "table-without-sway", [name for name, bar in columns.items() if bar.in_plane_length is None]
    )
    yield from about(
        "table-flanges", [name for name, bar in columns.items() if bar.top_restraint != bar.bottom_restraint]
    )


def _of_the_model(assessment: Assessment) -> Iterator[Remark]:
    structure, model = assessment.structure, assessment.structure.model
    strong: dict[float, dict[str, None]] = {}
    for steel in (bar.steel for bar in assessment.bars.values()) if model else ():
        if model and (limit := model.yield_strength_of(steel).established_up_to) and steel.fy > limit:
            strong.setdefault(limit, {})[steel.name] = None
    for limit, steels in strong.items():
        assert model
        yield remark("steel-beyond-model", model=model.identity.id, limit=limit, steels=tuple(steels))
    thinning = {member.id for member in structure.members if member.area_left < 1 or member.corrosion}
    yield from about("thinning-plates", [name for name in unchecked_plates(assessment) if name in thinning])
    reversing = [
        m.id
        for m in structure.members
        if m.resistance
        and m.permanent
        and m.permanent.moments[0] * (m.snow_effect or 0) < 0
        and abs(m.permanent.moments[0]) > m.resistance.moments[0] / 2
    ]
    yield from about("stated-reversal", reversing)
    angles = ((name, bar) for name, bar in assessment.struts.items() if bar.section.inertia_v)
    central = [
        name for name, bar in angles if bar.role in ("chord", "unstated") or bar.section.shape != "angle"
    ]
    yield from about("central-angles", central)


def warnings_of_the_whole(assessment: Assessment) -> Iterator[Remark]:
    members, targets = assessment.worst_first, assessment.structure.targets
    if targets.period != targets.own_period:
        yield remark(
            "period-overridden", period=targets.period, own=targets.own_period, targets=targets.identity.id
        )
    for reason in dict.fromkeys(member.reason for member in members if member.safety_class is None):
        yield from about("not-assessed", [m.id for m in members if m.reason == reason], reason=reason)
    if floor := targets.life_safety(targets.service_life):
        # Where a cap has replaced the floor, the verdict speaks of it with the table's other limits.
        uncapped = (m for m in members if m.levels.emergency == targets.emergency)
        below = [member.id for member in uncapped if member.meets_life_safety is False]
        yield from about("below-life-safety", below, beta=floor.beta, period=floor.period)
    yield from about("fails-code", [m.id for m in members if (m.utilisation or 0) > 1])
    yield from about("too-slender", [m.id for m in members if any(check.too_slender for check in m.checks)])
    yield from about("weak-joints", [m.id for m in members if m.has_weak_joint])
    yield from about(
        "lucky", [m.id for m in members if m.reliability and m.reliability.odds_of_survival < _LUCKY]
    )
    yield from _of_the_system(assessment)
    if choice := family_choice(assessment):
        yield choice


def _of_the_system(assessment: Assessment) -> Iterator[Remark]:
    targets = assessment.structure.targets
    if (system := assessment.system) and assessment.safety_class and not targets.caps:
        by_sum, as_series = (classify(index, targets)[0] for index in (system.lower, system.index))
        if CLASSES.index(by_sum) > CLASSES.index(assessment.safety_class):
            betas = {"lower": system.lower.beta, "beta": system.index.beta}
            yield remark("system-bound", **betas, period=targets.period, by_sum=by_sum, as_series=as_series)
    for check in assessment.verifications or ():
        if not check.agrees:
            yield remark(
                "simulation-disagrees",
                member=check.member,
                simulated=check.simulated.beta,
                integrated=check.integrated.beta,
            )


def family_choice(assessment: Assessment) -> Remark | None:
    """If a class depends on which family the snow record is fitted with."""
    found, station = assessment.snow_uncertainty, assessment.structure.site.station
    if found is None or station is None:
        return None
    moved = tuple(dict.fromkeys(member for family in found.families for member in family.reclassed))
    if not moved:
        return None
    return remark("family-choice", members=moved, chosen=station.fits.chosen.family, families=found.families)
