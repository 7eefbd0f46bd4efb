"""The finding in plain words, for the terminal and the first page of the report."""

from reltool.assessment.result import Assessment
from reltool.probability.index import BETA_LIMIT
from reltool.reliability.members import LONGEST_LIFE
from reltool.report.words import beta_text, odds, years

_HEADLINES = {
    "none": "The roof is as safe under snow as a new one must be.",
    "monitor": "The roof misses the target for a new one, but needs no strengthening.",
    "strengthen": "The roof is not safe enough under snow, and needs strengthening.",
    "restrict": "The roof is not safe under snow. Act before the next snowfall.",
    None: "The roof cannot be classed, because some members could not be assessed.",
}


def headline(assessment: Assessment) -> str:
    if assessment.count(None) and assessment.action == "monitor":
        return "Some members could not be assessed, and may be far weaker than the rest."
    if assessment.action in ("none", "monitor"):
        life = assessment.structure.targets.service_life
        if any(member.ends_within(life) for member in assessment.members):
            return "The roof may stay in use, but not for the whole of its service life as it stands."
        if any(member.fails_the_code for member in assessment.members):
            return "By its β the roof needs no strengthening, but it fails a check of its design code."
    if assessment.worst_first[0].is_lifted:
        return (
            _HEADLINES[assessment.action]
            .replace("under snow", "under snow and wind")
            .replace("snowfall", "storm")
        )
    return _HEADLINES[assessment.action]


def risk(assessment: Assessment) -> str:
    weakest, targets = assessment.weakest, assessment.structure.targets
    if weakest is None or weakest.reliability is None:
        if assessment.count(None) == len(assessment.members):
            return "No member has a reliability index."
        return "No member that could be assessed carries any load."
    index = weakest.reliability.index
    which = "weakest assessed" if assessment.count(None) else "weakest"
    beta = f"β = {beta_text(index.beta)}" if index.beta < BETA_LIMIT else f"β {beta_text(index.beta)}"
    gravest = next(member for member in assessment.worst_first if member.reliability)
    other = ""
    if gravest.action != weakest.action:
        other = f" It is {gravest.id} that sets the action, being further below its own code level."
    return (
        f"The chance that its {which} member, {weakest.id}, "
        f"fails within {years(index.period)} is {odds(index.pf)} "
        f"({beta}). "
        f"The target for a new roof of class {targets.consequence_class} is {odds(targets.new.pf)} "
        f"(β = {targets.new.beta:g}).{other}"
    )


def light_roof(assessment: Assessment) -> str | None:
    if not assessment.is_light:
        return None
    return (
        f"This is a light roof: the 50-year snow is {assessment.snow_ratio:.1f} times "
        "the permanent load, so the margin on its own weight leaves little reserve for a rare winter."
    )


def life(assessment: Assessment) -> str | None:
    """The residual life, in words that agree with the class."""
    left, period = assessment.residual_life, assessment.structure.targets.period
    if left is None or assessment.count(None):
        return None
    if assessment.action != "restrict":
        return f"Residual life: {years(left)}{' or more' if left == LONGEST_LIFE else ''}."
    if not left:
        return "The roof has no residual life as it stands."
    return (
        f"The risk adds up with every winter in which the roof is not cleared. It passes the limit after "
        f"{years(left)}, and the class is judged over {years(period)}."
    )


def as_a_whole(assessment: Assessment) -> str | None:
    if (system := assessment.system) is None:
        return None
    return (
        f"The structure as a whole: β = {system.index.beta:.2f} over {years(system.index.period)} "
        f"(simple bounds {system.lower.beta:.2f} and {system.upper.beta:.2f}). "
        "The limits are for single members, so this sets no class."
    )
