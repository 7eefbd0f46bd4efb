"""What an assessment assumes, and what it does not check."""

from collections.abc import Iterator

from reltool.assessment.result import Assessment
from reltool.errors import listing
from reltool.resolver.inputs import Bar
from reltool.sections.local_buckling import plates


def assumptions(assessment: Assessment) -> Iterator[str]:
    yield "Winters are independent and the climate is steady. Nobody clears the roof."
    yield from _of_the_condition(assessment)
    yield from _of_the_loads(assessment)
    yield from _of_the_members(assessment)


def _of_the_condition(assessment: Assessment) -> Iterator[str]:
    structure, spec = assessment.structure, assessment.structure.spec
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


def _of_the_loads(assessment: Assessment) -> Iterator[str]:
    structure = assessment.structure
    spec, layout = structure.spec, structure.layout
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
    for stated, drift in assessment.effects.snow.drifts:
        obstacle = "step" if stated.type == "step" else "parapet"
        yield (
            f"The drift at the {obstacle}, {stated.height:g} m high, "
            f"peaks at μ = {drift.peak:.2f} and is {drift.length:.3g} m long."
        )
    if "drift" in assessment.effects.arrangements:
        yield "A snow limit is that of the open roof, away from the drift, which is taken to be there too."
    if structure.table:
        yield (
            "The table's forces are linear in the load, and nothing is added to them for sway. "
            "Buckling lengths are the members' own unless stated."
        )
    if (wind := structure.wind) and layout and len(layout.roof_nodes):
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


def _of_the_members(assessment: Assessment) -> Iterator[str]:
    structure, compressed = assessment.structure, assessment.struts
    if unbraced := [name for name, bar in compressed.items() if bar.out_of_plane_length is None]:
        yield (
            f"Both ends of {listing(unbraced)} are held out of the plane of the truss, by purlins, "
            "bracing or a stiff chord."
        )
    effects = assessment.effects.members
    if unrestrained := [
        name
        for name, bar in assessment.bars.items()
        if effects[name].diagrams and None in (bar.top_restraint, bar.bottom_restraint)
    ]:
        yield (
            f"Flanges of {listing(unrestrained)} with no stated restraint are held sideways at supports, "
            "corners and joints."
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
    bars = assessment.bars.items()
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
    if structure.model and structure.model.rules is None and assessment.bars:
        yield (
            "The model scales buckling resistance with the mean yield strength, "
            "which flatters slender members."
        )


def not_checked(assessment: Assessment) -> Iterator[str]:
    structure, compressed = assessment.structure, assessment.struts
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
    if compressed:
        yield "Torsional and flexural-torsional buckling."
    if unclassed := unchecked_plates(assessment):
        yield (
            f"Local buckling of {listing(unclassed)}: the code file has no rule for it, "
            "or the plates are not known."
        )
    if structure.code is None:
        yield "A design code's check, since the spec names no code."
    if structure.targets.life_safety(1) is None:
        yield "The life-safety floor, since the target table has none."


def unchecked_plates(assessment: Assessment) -> list[str]:
    """The struts whose local buckling no rule covers."""
    rules = assessment.structure.real_rules
    classes, widths = (rules.spec.section_classes, rules.spec.effective_widths) if rules else (None, None)

    def covered(bar: Bar) -> bool:
        kinds = {plate.kind for plate in plates(bar.section)}
        return bool(
            kinds and (classes or (widths and widths.reference_strength and kinds <= widths.plates.keys()))
        )

    return [name for name, bar in assessment.struts.items() if not (bar.effective_area or covered(bar))]
