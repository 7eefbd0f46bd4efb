"""Of the site and its snow."""

from typing import TYPE_CHECKING

from reltool.assessment.snow_result import FamilyResult
from reltool.errors import listing

if TYPE_CHECKING:
    from reltool.snow.trend import Trend


def _family_choice(members: tuple[str, ...], chosen: str, families: tuple[FamilyResult, ...]) -> str:
    outcomes = []
    for family in families:
        fit = ", a poor fit" if family.is_rejected else ""
        outcomes.append(f"{family.safety_class} by {family.family} (β = {family.index.beta:.2f}{fit})")
    is_of_the_roof = len({family.safety_class for family in families}) > 1
    subject = "The roof's class" if is_of_the_roof else f"The class of {listing(members, most=8)}"
    cause = f"{subject} depends on the family fitted to the snow record, here {chosen}."
    return f"{cause} The roof is {listing(outcomes)}."


def trend_in_words(trend: "Trend") -> str:
    span = f"from {trend.first_winter} to {trend.last_winter}"
    chance = "p < 0.001" if trend.p_value < 0.001 else f"p = {trend.p_value:.3f}"
    if not trend.is_significant:
        return f"The winter maxima show no significant trend {span} (Mann-Kendall {chance})."
    if trend.per_decade > 0:
        verb, effect = "rose", "If the rise lasts, the risk is understated."
    else:
        verb, effect = "fell", "No credit is taken for the fall."
    return (
        f"The winter maxima {verb} by {100 * abs(trend.per_decade):.1f} % of their mean a decade {span} "
        f"(Mann-Kendall {chance}). The fit weighs all winters alike. {effect}"
    )


SENTENCES = {
    "predictive-snow": "The snow is the predictive distribution from {winters} winters. β includes the "
    "uncertainty of its parameters, which is drawn once for the whole period.",
    "density-scatter": "The true load scatters about that which the density gives, with a CoV of "
    "{by_winter:.2f} from winter to winter and a lasting one of {by_site:.2f}.",
    "trend": trend_in_words,
    "steady-climate": "Winters are independent and the climate is steady. Nobody clears the roof.",
    "snow-from-map": "The site has no snow record. Its snow is taken to exceed the {load:.2f} kN/m2 on the "
    "map of {code} once in {period}.",
    "scatter-as-stated": "A year's largest ground load has the stated CoV of {cov:g}, and is assumed to be "
    "a GEV of shape {shape:g}.",
    "scatter-by-altitude": "A year's largest ground load is assumed to have a CoV of {cov:.2f}, as a GEV of "
    "shape {shape:g}. That is the usual scatter at an altitude of {altitude:g} m.",
    "scatter-of-lowland": "A year's largest ground load is assumed to have a CoV of {cov:.2f}, as a GEV of "
    "shape {shape:g}. That is the usual scatter in the lowlands, since the site states no altitude.",
    "family-choice": _family_choice,
}
