"""The verdict beside the design code, today's Eurocode and the table of targets, in plain words."""

import math

from reltool.assessment.classes import REMEDIES
from reltool.assessment.result import Assessment, MemberResult
from reltool.report.naming import named
from reltool.report.words import beta_text


def comparisons(assessment: Assessment) -> list[str]:
    found = (against_the_code, beside_todays_code, why_in_spite_of_the_code, under_the_floor, by_the_table)
    return [text for compare in found if (text := compare(assessment))]


def against_the_code(assessment: Assessment) -> str | None:
    """How the code's check and β compare, and why they differ where they do."""
    code = assessment.structure.code
    used = assessment.utilisation
    site = assessment.structure.site
    if code is None or used is None:
        return None
    passes = used <= 1
    found = (
        f"The roof {'passes' if passes else 'fails'} the strength check of {code.rules.id}, "
        f"with a utilisation of {used:.2f}."
    )
    if assessment.count(None):
        return (
            f"The members that could be assessed have a utilisation of up to {used:.2f} by {code.rules.id}."
        )
    if passes == (assessment.action in ("none", None)):
        return found
    if not passes:
        return (
            f"{found} β rests on the site's own snow and on mean strengths, and can be higher; "
            "the code still applies."
        )
    return (
        f"{found} Its β still falls short of the target for a new roof. The code puts fixed factors on a "
        f"ground snow of {code.ground_snow:.2f} kN/m², "
        f"while this site sees {site.snow.return_level(50):.2f} once in 50 years and "
        f"{site.snow.return_level(1000):.2f} once in 1,000. The lighter a roof, "
        "the less reserve it has for such a winter."
    )


def beside_todays_code(assessment: Assessment) -> str | None:
    """How the roof compares with one that today's Eurocode would just allow on its site."""
    levelled = [member for member in assessment.worst_first if member.code_level is not None]
    if not levelled:
        return None
    code, member = assessment.structure.todays_code, levelled[0]
    if below := [other for other in levelled if _shortfall(other) > 0.005]:
        member = max(below, key=_shortfall)
        outcome = f"This roof is less safe than that, in {named(assessment, (other.id for other in below))}."
    elif assessment.to_strengthen or any(other.fails_the_code for other in levelled):
        outcome = "The roof reaches that level, but that alone does not clear it."
    elif assessment.count(None) or len(levelled) < sum(m.beta is not None for m in assessment.members):
        outcome = "The members that can be compared are at least as safe as that."
    else:
        outcome = "This roof is at least as safe as one built to that code."
    return (
        f"Built just to today's {code.rules.id}, for a ground snow of {code.ground_snow:.2f} kN/m², "
        f"{member.id} would have β = {beta_text(member.code_level)}; it has {beta_text(member.beta)}. "
        f"{outcome}"
    )


def _shortfall(member: MemberResult) -> float:
    return (member.code_level or 0) - (member.beta or 0)


def by_the_table(assessment: Assessment) -> str | None:
    """What the caps do to the verdict, or would do to it."""
    targets = assessment.structure.targets
    actions = [action for member in assessment.members if (action := member.by_table[1])]
    uncapped = max(actions, key=REMEDIES.index, default=None)
    if uncapped not in ("strengthen", "restrict"):
        return None
    if targets.caps is None:
        if any(_shortfall(m) > 0.005 or m.code_level is None for m in assessment.to_strengthen):
            return None
        return (
            f"It is the table of {targets.identity.id} that asks for more than the code gives. "
            "`targets: existing-roofs` caps its limits at the code's own level."
        )
    is_below_floor = any(member.meets_life_safety is False for member in assessment.members)
    floor = ", and under the life-safety floor" if is_below_floor else ""
    if uncapped == assessment.action:
        return (
            f"The table without its caps would also class it {assessment.class_by_table} ({uncapped}){floor}."
        )
    return (
        f"By the table without its caps, the roof would be classed {assessment.class_by_table} "
        f"({uncapped}){floor}. "
        "The caps hold each limit at the code's own level, and are reltool's judgement, not a standard's."
    )


def why_in_spite_of_the_code(assessment: Assessment) -> str | None:
    """For a roof that passes its code, and must be strengthened all the same."""
    weak, structure = assessment.to_strengthen, assessment.structure
    if not weak or assessment.utilisation is None or assessment.utilisation > 1:
        return None
    member, today = weak[0], structure.todays_code
    lead = f"{member.id} passes the code's check, yet needs strengthening"
    if (level := member.at_the_code) and level.utilisation > 1.005:
        return (
            f"{lead}: under today's {today.rules.id}, with a ground snow of {today.ground_snow:.2f} kN/m², "
            f"its utilisation would be {level.utilisation:.2f}."
        )
    if (caps := structure.targets.caps) and (member.beta_annual or 0) < caps.least_annual:
        return f"{lead}: the rare winters of this site exceed the code's snow by more than it has in reserve."
    if _shortfall(member) > 0.005:
        causes = (one.kind for one in assessment.influences if not one.members or member.id in one.members)
        is_rust = member.member.corrosion is not None
        what = "the corrosion that is still to come" if is_rust else "what is known of its condition"
        if is_rust or any(causes):
            return f"{lead}: {what} takes it under the code's own level, and the check does not count that."
        return None
    return (
        f"{lead}: the code itself does not reach the limits of {structure.targets.identity.id} on this roof."
    )


def under_the_floor(assessment: Assessment) -> str | None:
    """Where it is the annual floor of the caps that condemns a member."""
    caps, weak = assessment.structure.targets.caps, assessment.to_strengthen
    if caps is None or not (
        under := [m for m in weak if m.code_level and (m.beta_annual or 0) < caps.least_annual]
    ):
        return None
    annual = math.floor(100 * min(member.beta_annual or 0 for member in under)) / 100
    return (
        f"For a single year, β of {named(assessment, (member.id for member in under))} is as low as "
        f"{annual:.2f}. "
        f"That is under the floor of {caps.least_annual:g}, below which no roof is accepted, whatever its "
        "code level."
    )
