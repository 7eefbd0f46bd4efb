"""Of the site and its snow."""

from reltool.assessment.snow_result import FamilyResult
from reltool.errors import listing


def _family_choice(members: tuple[str, ...], chosen: str, families: tuple[FamilyResult, ...]) -> str:
    outcomes = []
    for family in families:
        fit = ", a poor fit" if family.is_rejected else ""
        outcomes.append(f"{family.safety_class} by {family.family} (β = {family.index.beta:.2f}{fit})")
    is_of_the_roof = len({family.safety_class for family in families}) > 1
    subject = "The roof's class" if is_of_the_roof else f"The class of {listing(members, most=8)}"
    cause = f"{subject} depends on the family fitted to the snow record, here {chosen}."
    return f"{cause} The roof is {listing(outcomes)}."


SENTENCES = {
    "steady-climate": "Winters are independent and the climate is steady. Nobody clears the roof.",
    "snow-from-map": "The site has no snow record. Its snow is taken to exceed the {load:.2f} kN/m2 on the "
    "map of {code} once in {period}.",
    "scatter-as-stated": "A year's largest ground load is Gumbel, with the stated CoV of {cov:g}.",
    "scatter-by-altitude": "A year's largest ground load is assumed to be Gumbel with a CoV of {cov:.2f}, "
    "which is the usual scatter at an altitude of {altitude:g} m.",
    "scatter-of-lowland": "A year's largest ground load is assumed to be Gumbel with a CoV of {cov:.2f}. "
    "That is the usual scatter in the lowlands, since the site states no altitude.",
    "family-choice": _family_choice,
}
