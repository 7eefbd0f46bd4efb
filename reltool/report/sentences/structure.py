"""Of the members, their condition and the verdict."""

from reltool.errors import listing

_REASONS = {
    "no-load": "it carries no load in any arrangement",
    "no-force": "it is under the roof, which bears on its joints, and the other members take all the force",
    "bends-both-ways": "it bends about its weak axis or twists, for which there is no rule",
    "bends-as-stated": "it bends, and only an axial resistance is stated",
    "no-flexure": (
        "it bends, and its section is a single angle or lacks `section_modulus`, `shear_area` and "
        "`torsion_constant`"
    ),
    "no-bending-rule": "it bends, and {code} has no rule for bending",
    "no-buckling-length": (
        "{code} has no buckling length for it; state `in_plane_length` and `out_of_plane_length`"
    ),
    "no-buckling-curve": "{code} has no buckling curve for this section; state its `curve`",
    "no-lateral-curve": "{code} has no curve for the lateral-torsional buckling of this section",
    "class-4": (
        "its section is of class 4, for which {code} has no rule; state the section's `effective_area`"
    ),
    "class-4-in-bending": "its section is of class 4 in bending, for which {code} has no rule",
    "no-rule": "{code} has no rule for {check}",
}

_CHANGES = {
    "missing": "{members} missing",
    "tensile-tests": "{count} tensile tests, mean {mean:.0f} MPa; the 5 % value becomes {fractile:.0f} MPa",
    "weighings": "{count} weighings; the dead load becomes {mean:.3f} ± {deviation:.3f} kN/m²",
    "survived-ground-snow": "survived {load:g} kN/m² of ground snow",
    "survived-proof-load": "survived a proof load of {load:g} kN/m²",
    "past-corrosion": "rust of {years:g} years, not measured: {loss:.2f} mm a face",
}

_WARNINGS = {
    "input": "{problem}",
    "of-parts": "{parts}: {remark}",
    "large-deflection": (
        "Node {node} moves {distance:.2g} m under one load case, so the structure is close to a mechanism; "
        "look for a missing member or support."
    ),
    "axial-findings-in-beams": (
        "For {members}, a joint is checked for axial force alone, and a bow in flexural buckling alone. "
        "Check their effect on shear, moment and lateral-torsional buckling yourself."
    ),
    "holes-in-beams": (
        "The `net_area` of {members} counts in tension alone. Check the holes in bending yourself."
    ),
    "unknown-flanges": (
        "It is not clear which flange of {members} is the top one, so the worse choice is taken. State "
        "`top_flange: left` or `top_flange: right`."
    ),
    "table-without-sway": (
        "Sway is not checked for {members}, since a table of forces does not show it. Unless the frame is "
        "braced, state each `in_plane_length` in the sway mode, often twice the length or more. For a "
        "truss, give each member its `role`."
    ),
    "table-flanges": (
        "The top flange of {members} is the one that a positive moment of the table compresses. In a column "
        "that may be the inner one; check each against the model's local axes."
    ),
    "steel-beyond-model": (
        "Model {model} knows the mean yield strength only of steels up to {limit:g} MPa. Its ratio is "
        "carried over to {steels}, which may overstate their strength."
    ),
    "thinning-plates": "Rust thins the plates of {members}, and no rule checks their local buckling.",
    "stated-reversal": (
        "Without snow, the permanent effect on {members} acts the other way, at over half the stated "
        "resistance. That direction is not assessed; state it as a member of its own."
    ),
    "central-angles": (
        "Single angles taken as centrally loaded: {members}. If one is joined by one leg, give it a "
        "catalogue section and `role: web`."
    ),
    "not-assessed": "Not assessed: {members}, because {reason}.",
    "below-life-safety": "Below the life-safety floor of β = {beta:.2f} over {period}: {members}.",
    "fails-code": "Failing the code check, with a utilisation above 1: {members}.",
    "too-slender": "More slender than the code allows: {members}.",
    "weak-joints": "Joints weaker than their members, which lets them fail without warning: {members}.",
    "lucky": (
        "By this model {members} would probably have failed under the survived load, so their β rests "
        "heavily on it."
    ),
    "system-bound": (
        "The sum of the members' risks gives β = {lower:.2f} over {period}, which would class the structure "
        "{by_sum}. As a series system under one snow it has β = {beta:.2f}, which is {as_series}. "
        "The verdict is that of the members, for which the limits are meant."
    ),
}

_ASSUMPTIONS = {
    "even-corrosion": (
        "Corrosion is even, on both faces of open sections and the outside of hollow ones. Snow limits are "
        "for today's steel."
    ),
    "modern-steel": (
        "{steel} is taken as modern steel, with a mean yield strength of {mean:.0f} MPa. If it was built in "
        "before {since:g}, state `year_built`."
    ),
    "old-steel": "{steel} is older than {since:g}, and gets the lower mean yield strength of {mean:.0f} MPa.",
    "unknown-steel": (
        "{steel} is not one of today's European grades, and gets the lower mean yield strength of "
        "{mean:.0f} MPa."
    ),
    "no-corrosion": "The steel is as described, and stays so.",
    "survival-counts": (
        "The survived load counts only if the roof was neither cleared then nor weakened since. It lay "
        "{arrangement}."
    ),
    "even-loss": (
        "A measured loss holds for every plate, along the whole member. Without a stated error it is exact."
    ),
    "default-life": "No service life is stated, so {period} are taken.",
    "joints-as-stated": "Joints are rigid or pinned as stated. The first member to fail fails the roof.",
    "pinned-joints": "Joints are pins, and loads act at joints. The first member to fail fails the roof.",
    "first-order": "The analysis is linear, and within 1 % under the load at which the first member fails.",
    "second-order": (
        "The steel is elastic. Equilibrium is found on the deformed shape, with the structure leaning by "
        "1/{lean:.0f} either way, up to the loss of stability."
    ),
    "critical-factor": "The elastic critical factor under the design load is {factor:.3g}.",
    "linear-table": (
        "The table's forces are linear in the load, and nothing is added to them for sway. Buckling lengths "
        "are the members' own unless stated."
    ),
    "ends-held": (
        "Both ends of {members} are held out of the plane of the truss, by purlins, bracing or a stiff chord."
    ),
    "flanges-held": (
        "Flanges of {members} with no stated restraint are held sideways only at supports, hinges, the tops "
        "of columns, and joints of three members."
    ),
    "packs": "Paired angles have enough packs to act as one section.",
    "no-gusset": "Paired angles with no stated gusset touch, which is on the safe side.",
    "stated-effects": "Stated effects cover the worst arrangement of snow.",
    "stated-ties": (
        "By the sign of their stated effects, {members} are in tension under snow, and do not buckle."
    ),
    "short-lengths": (
        "Restraints give {members} the stated buckling lengths, which are shorter than the members."
    ),
    "strong-direction": (
        "I sections and rectangular tubes have their strong direction in the plane of the truss."
    ),
    "scaled-buckling": (
        "The model scales buckling resistance with the mean yield strength, which flatters slender members."
    ),
}

_NOT_CHECKED = {
    "skips-joints": "Joints, welds, bolts and supports.",
    "skips-joint-details": "Joints, welds, bolts and supports, beyond the resistances stated.",
    "skips-other-parts": (
        "Roofing, foundations, and any purlins, bracing or columns that are not among the members."
    ),
    "skips-wind": "Ponding, imposed loads, fire and earthquake; wind.",
    "skips-wind-on-walls": (
        "Ponding, imposed loads, fire and earthquake; wind on walls and at the roof's edges."
    ),
    "skips-drifts": "Drifts at parapets, steps and valleys.",
    "skips-weak-axis": "Bending about the weak axis, torsion, buckling of webs, and deflection.",
    "skips-bending": "Bending of members, and deflection.",
    "skips-torsional-buckling": "Torsional and flexural-torsional buckling.",
    "skips-local-buckling": (
        "Local buckling of {members}: the code file has no rule for it, or the plates are not known."
    ),
    "skips-code": "A design code's check, since the spec names no code.",
    "skips-floor": "The life-safety floor, since the target table has none.",
}

_QUESTIONS = {
    "ask-bracing": (
        "How far apart are the ties that hold {members} sideways? A tie at every joint is assumed. With "
        "none over {length:.3g} m, {otherwise}. State the distance as `out_of_plane_length`."
    ),
    "ask-deck": (
        "Does the roofing bear on {members} between the joints? Purlins at the joints are assumed. If it "
        "does, {otherwise}. State `roof.bears_on: joints` or `members`."
    ),
}


def _finding(
    thickness: float | None,
    loss: float | None,
    error: str | None,
    bow: float | None,
    joint: float | None,
    note: str | None,
) -> str:
    within, found = f" ± {error}" if error else "", []
    if thickness is not None:
        found.append(f"thickness {thickness:g} mm{within}")
    if loss is not None:
        found.append(f"loss {100 * loss:g} %{within}")
    if bow is not None:
        found.append(f"bow {bow:g} mm")
    if joint is not None:
        found.append(f"joint {joint:.4g} kN")
    return f"{listing(found)}: {note}" if note else listing(found)


def _future_corrosion(category: str | None, rate: float | None) -> str:
    return f"corrosion to come, category {category}" if category else f"corrosion to come, {rate:g} mm a year"


def _period_overridden(period: float, own: float, targets: str) -> str:
    effect = "safer" if period < own else "less safe"
    return (
        f"The reference period is overridden: β over {period:g} years is set against limits meant for "
        f"{own:g} years, which makes the roof look {effect} than {targets} would."
    )


def _simulation_disagrees(member: str | None, simulated: float, integrated: float) -> str:
    return (
        f"Simulation gives β = {simulated:.2f} for {member or 'the system'}, "
        f"against {integrated:.2f} by integration. Trust neither."
    )


SENTENCES = {
    **_REASONS,
    **_CHANGES,
    **_WARNINGS,
    **_ASSUMPTIONS,
    **_NOT_CHECKED,
    **_QUESTIONS,
    "finding": _finding,
    "future-corrosion": _future_corrosion,
    "period-overridden": _period_overridden,
    "simulation-disagrees": _simulation_disagrees,
}
