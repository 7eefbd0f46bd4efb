"""What the probabilistic model makes of a member: its random variables."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from reltool.arrays import Floats, floats
from reltool.checks.check import OTHER_KINDS
from reltool.checks.worksheet import Worksheet
from reltool.errors import InputError, Problem
from reltool.probability.distributions import Distribution, Lognormal, Normal, scaled
from reltool.probability.families import from_moments
from reltool.probability.ladders import SCORES
from reltool.structure.members import Member, Steel
from reltool.structure.model import Model, Uncertainty
from reltool.structure.structure import Structure

_WEAKEST = 1e-3  # of the mean strength; a normal variable has values below zero

_AT_FAILURE = -0.75  # the usual score of a resistance model among the failures, for β from 2 to 4


@dataclass(frozen=True)
class Resisting:
    """The random variables on the side of the resistance."""

    strength: Distribution  # of the steel in MPa, or of a stated resistance in kN
    typical: float  # its mean, or after tests its median
    in_proportion: bool  # whether every resistance is proportional to it
    resistance_model: Lognormal | None = None
    effect_model: Lognormal | None = None
    biases: tuple[tuple[str, float], ...] = ()  # on each kind of resistance, beside `resistance_model`

    @property
    def has_model_factors(self) -> bool:
        return bool(self.resistance_model or self.effect_model)

    @cached_property
    def scale(self) -> Distribution:
        """The factor by which the loads may exceed what the checks allow: θR/θE, or else the strength's."""
        if self.in_proportion and not self.has_model_factors:
            return scaled(self.strength, 1 / self.typical)
        one = Lognormal(0.0, 0.0)
        over, under = self.resistance_model or one, self.effect_model or one
        return Lognormal(over.mu_ln - under.mu_ln, max(math.hypot(over.sigma_ln, under.sigma_ln), 1e-6))

    def relative_strength(self, scores: Floats) -> Floats:
        """Over the typical one, as far as `scale` does not hold it already."""
        if self.in_proportion and not self.has_model_factors:
            return np.ones(scores.shape)
        return floats(np.maximum(self.strength.from_score(scores) / self.typical, _WEAKEST))

    def by_variable(self, shares: Floats) -> tuple[float, float, float, float]:
        """From the shares of the strength, the permanent load and the scale, to those of θR and θE too."""
        strength, permanent, scale = shares.tolist()
        if not self.has_model_factors:
            return strength + scale, permanent, 0.0, 0.0
        over, under = (law.sigma_ln**2 if law else 0.0 for law in (self.resistance_model, self.effect_model))
        return strength, permanent, scale * over / (over + under), scale * under / (over + under)

    @cached_property
    def strength_ladder(self) -> Floats:
        return self.relative_strength(SCORES)

    @property
    def real_yields(self) -> Floats:
        return self.typical * self.strength_ladder

    def __hash__(self) -> int:
        return hash(self.typical)


class PermanentEffects(NamedTuple):
    """On one member, by source."""

    roofing: float  # or the stated permanent effect
    self_weight: float
    extras: float
    point_loads: float


class PermanentScatter(NamedTuple):
    """The coefficients of variation of the roof and the steel together, and of the point loads.

    One score draws both. Where they act against each other, one falls as the other rises, so that their
    scatter does not cancel.
    """

    roof: float
    point_loads: float


def lognormal_factor(sheet: Worksheet, *uncertainties: Uncertainty | None) -> Lognormal | None:
    """The product of independent lognormal factors."""
    stated = [sheet.cite(uncertainty) for uncertainty in uncertainties if uncertainty]
    if not stated:
        return None
    variance = sum(math.log1p(uncertainty.cov**2) for uncertainty in stated)
    log_mean = sum(math.log(uncertainty.mean) for uncertainty in stated)
    # A trace of scatter keeps a fixed bias in the arithmetic.
    return Lognormal(log_mean - variance / 2, math.sqrt(variance) or 1e-9)


def yield_strength(
    model: Model, steel: Steel, tested: Distribution | None, sheet: Worksheet
) -> tuple[Distribution, float]:
    """With its mean, or after tests its median."""
    rule = model.yield_strength_of(steel)
    sheet.note(f"Nominal yield strength of {steel.name}", "f_y", steel.fy, "MPa", steel.citation.source)
    if tested:
        median = sheet.note(
            "Median yield strength after the tests", "f_m", float(tested.from_score(0.0)), "MPa", rule
        )
        sheet.note("Its coefficient of variation", "V", float(1 - tested.from_score(-1.0) / median))
        return tested, median
    if (mean := rule.mean_for(steel.fy)) <= 0:
        cause = f"{rule.citation.origin}: yield_strength: leaves {steel.name} no strength"
        raise InputError(Problem(None, f"{cause}; check both"))
    written = "{f_y}" if rule.bias == 1 else f"{rule.bias:.5g}·{{f_y}}"
    if rule.nominal_below:
        written += f"·exp({rule.nominal_below:g}·{rule.cov:g})"
    if rule.minus:
        written += f" − {rule.minus:g}"
    sheet.note("Mean yield strength", f"f_m = {written}", mean, "MPa", rule)
    sheet.note("Its coefficient of variation", "V", rule.cov, by=rule)
    return from_moments(rule.distribution, mean, rule.cov * mean), mean


def of_steel(
    model: Model, steel: Steel, tested: Distribution | None, kind: str, sheet: Worksheet
) -> Resisting:
    """`kind` is that of the member's main resistance: tension, buckling or bending."""
    common, biases = _resistance_models(model, kind, sheet)
    effect_model = (model.moment_model if kind == "bending" else None) or model.effect_model
    return Resisting(
        *yield_strength(model, steel, tested, sheet),
        in_proportion=model.rules is None,
        resistance_model=lognormal_factor(sheet, common, model.area),
        effect_model=lognormal_factor(sheet, effect_model),
        biases=tuple(biases.items()),
    )


def _resistance_models(
    model: Model, kind: str, sheet: Worksheet
) -> tuple[Uncertainty | None, dict[str, float]]:
    """One random factor for all of a member's checks, and a fixed one for each kind of resistance.

    Together they are exactly the main kind's model. Any other kind has its own value at the usual failure.
    """
    default, by_kind = model.resistance_model, model.resistance_models
    if default is None or not by_kind:
        return default, {}
    common = replace(default, cov=by_kind.get(kind, default).cov)

    def at_failure(uncertainty: Uncertainty) -> float:
        law = lognormal_factor(sheet, uncertainty)
        assert law
        return float(law.from_score(_AT_FAILURE))

    kinds = {OTHER_KINDS: default, **by_kind}
    return common, {name: at_failure(own) / at_failure(common) for name, own in kinds.items()}


def of_stated(
    model: Model | None, resistance: Distribution, sheet: Worksheet, *, is_joint: bool
) -> Resisting:
    """A joint's distribution holds its own uncertainty."""
    return Resisting(
        resistance,
        float(resistance.from_score(0.0)),
        in_proportion=True,
        resistance_model=lognormal_factor(sheet, model.resistance_model) if model and not is_joint else None,
        effect_model=lognormal_factor(sheet, model.effect_model) if model else None,
    )


def _deviations(
    structure: Structure, effects: PermanentEffects, sheet: Worksheet
) -> tuple[float, float, float]:
    """Of the effects of the roof with the steel, of the point loads, and of both together."""
    model, weighed = structure.model, structure.roof.dead_load_cov
    assert model
    cov = sheet.cite(model.permanent_load).cov
    steel = sheet.cite(model.self_weight).cov if model.self_weight and effects.self_weight else cov
    roofing, own = (weighed or cov) * abs(effects.roofing), steel * abs(effects.self_weight)
    extras, hung = cov * abs(effects.extras), cov * abs(effects.point_loads)
    if weighed:
        whole = math.hypot(roofing, extras + hung, own)
    elif model.self_weight:
        whole = math.hypot(roofing + extras + hung, own)
    else:
        whole = cov * abs(effects.roofing + effects.self_weight) + extras + hung
    return roofing + own + extras, hung, whole


def permanent_force(
    structure: Structure, member: Member, effects: PermanentEffects, sheet: Worksheet
) -> Distribution:
    """Of a member whose force is linear in the loads; tension is positive."""
    stated, model = member.permanent, structure.model
    if stated and (model is None or not isinstance(stated, Normal) or stated.std):
        return stated
    if stated and model:
        return Normal(effects.roofing, sheet.cite(model.permanent_load).cov * abs(effects.roofing))
    return Normal(sum(effects), _deviations(structure, effects, sheet)[2])


def permanent_scatter(
    structure: Structure, effects: PermanentEffects, opposed: bool, sheet: Worksheet
) -> PermanentScatter:
    """The same scatter as factors on the loads, given their effects on the member."""
    if not any(effects[:3]):
        effects = effects._replace(roofing=1e-9)
    roof, hung, whole = _deviations(structure, effects, sheet)
    together = whole / (roof + hung) if roof + hung else 0.0
    of_roof = together * roof / sum(map(abs, effects[:3]))
    of_points = together * hung / abs(effects.point_loads) if effects.point_loads else of_roof
    return PermanentScatter(of_roof, -of_points if opposed else of_points)
