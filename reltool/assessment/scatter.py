"""What the probabilistic model makes of a member: its random variables, and its limit state from them."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from reltool.arrays import Floats, Numbers, floats
from reltool.assessment.decay import ageing, measuring_scatter
from reltool.assessment.effects import MemberEffects
from reltool.assessment.worksheet import Worksheet
from reltool.probability.batches import SCORES
from reltool.probability.distributions import Distribution, Lognormal, Normal
from reltool.probability.families import from_moments
from reltool.probability.limit_states import LimitState, Proven, Quantiles
from reltool.resolver.inputs import Bar, Member, Structure
from reltool.spec.model import Uncertainty


@dataclass(frozen=True)
class Mode:
    member: str
    action: Literal["tension", "compression", "bending"]
    name: str  # such as tension, buckling and its direction, shear, joint, or "as stated"
    arrangement: str | None
    roof_effect: float  # per kN/m2 of snow on the roof, towards failure
    state: LimitState
    facet: int = 0  # which of the tangents to a check in bending

    @property
    def by_wind(self) -> bool:
        return self.state.load is not None


@dataclass(frozen=True, eq=False)
class Tabulated:
    """A resistance that follows the yield strength, known at `SCORES`."""

    values: Floats

    def from_score(self, u: Numbers) -> Floats:
        return floats(np.interp(u, SCORES, self.values))


class Scatter:
    def __init__(self, structure: Structure, shape: float, sheet: Worksheet) -> None:
        self.structure, self.shape, self.sheet = structure, shape, sheet
        self.model = structure.model.document.spec if structure.model else None

    def yield_strength(self, bar: Bar, tested: Distribution | None) -> tuple[Distribution, float]:
        """With its mean, or after tests its median."""
        assert self.model and self.structure.model
        sheet, rule = self.sheet, self.model.yield_strength
        sheet.note(
            f"Nominal yield strength of {bar.steel.name}", "f_y", bar.steel.fy, "MPa", bar.steel.citation
        )
        if tested:
            median = sheet.note(
                "Median yield strength after the tests", "f_m", float(tested.from_score(0.0)), "MPa", rule
            )
            sheet.note("Its coefficient of variation", "V", float(1 - tested.from_score(-1.0) / median))
            return tested, median
        if (mean := rule.mean_for(bar.steel.fy)) <= 0:
            raise self.structure.model.document.error(
                ("yield_strength",), f"leaves {bar.steel.name} no strength; check both"
            )
        written = f"{rule.bias:.5g}·" * (rule.bias != 1) + "{f_y}"
        written += f"·exp({rule.nominal_below:g}·{rule.cov:g})" * bool(
            rule.nominal_below
        ) + f" − {rule.minus:g}" * bool(rule.minus)
        sheet.note("Mean yield strength", f"f_m = {written}", mean, "MPa", rule)
        sheet.note("Its coefficient of variation", "V", rule.cov, by=rule)
        return from_moments(rule.distribution, mean, rule.cov * mean), mean

    @property
    def permanent_cov(self) -> float:
        assert self.model
        return self.sheet.cite(self.model.permanent_load).cov

    def permanent(self, member: Member, effects: MemberEffects) -> Distribution:
        """Loads of opposite effect do not cancel each other's scatter."""
        stated = member.permanent
        if stated and (self.model is None or not isinstance(stated, Normal) or stated.std):
            return stated
        assert self.model
        cov, steel = self.permanent_cov, self.model.self_weight
        own = (self.sheet.cite(steel).cov if steel and effects.self_weight else cov) * effects.self_weight
        if (layout := self.structure.layout) and layout.dead_load_cov and not stated:
            std = math.hypot(layout.dead_load_cov * effects.roofing, cov * effects.point_loads, own)
        elif steel is None:
            std = cov * (abs(effects.roofing + effects.self_weight) + abs(effects.point_loads))
        else:
            std = math.hypot(cov * (abs(effects.roofing) + abs(effects.point_loads)), own)
        return Normal(effects.permanent, std)

    def limit_state(
        self,
        member: Member,
        resistance: Quantiles,
        permanent: Distribution,
        effect: float,
        strength_of: Callable[[Bar], float] | None,
        proven_effect: float | None,
        *,
        is_wind: bool,
        bends: bool = False,
    ) -> LimitState:
        """`effect` is of 1 kN/m2 of snow or wind, and `proven_effect` of the snow that was survived.

        `strength_of` gives the resistance of a thinner bar in this mode.
        """
        state = LimitState(resistance, permanent, effect)
        model = self.model
        sheet = self.sheet
        if model:
            state = state._replace(
                resistance_model=self._factor(model.resistance_model, model.area if member.bar else None),
                effect_model=self._factor((model.moment_model if bends else None) or model.effect_model),
                roof_factor=self._factor(model.roof_factor),
            )
        if is_wind and (wind := self.structure.wind):
            sheet.note("Effect of 1 kN/m² of peak wind pressure", "k_S", effect)
            state = state._replace(
                load=wind.annual, roof_factor=self._factor(self.structure.practice.spec.wind_model)
            )
        else:
            sheet.note("Roof snow over ground snow", "μ", self.shape)
            equation = "k_S = {k}·{μ}" if effect else "k_S"
            state = state._replace(
                snow_effect=sheet.note("Effect of 1 kN/m² of ground snow", equation, effect * self.shape)
            )
            if member.proven and proven_effect is not None and (survived := self.structure.spec.survived):
                load = (
                    (survived.ground_snow or 0) * self.shape
                    if survived.proof_load is None
                    else survived.proof_load
                )
                # Extras such as solar panels may have come since, and then stand in for a part of that load.
                load -= 0 if survived.as_found else sum(self.structure.spec.roof.extras.values())
                state = state._replace(
                    proven=Proven(max(proven_effect, 0) * load, survived.proof_load is None)
                )
        if spread := measuring_scatter(member, strength_of):
            theta = state.factors()[0]
            state = state._replace(
                resistance_model=Lognormal(theta.mu_ln, math.hypot(theta.sigma_ln, spread))
            )
        return state._replace(ageing=ageing(member, strength_of)) if member.corrosion else state

    def _factor(self, *uncertainties: Uncertainty | None) -> Lognormal | None:
        """The product of independent lognormal factors."""
        stated = [self.sheet.cite(uncertainty) for uncertainty in uncertainties if uncertainty]
        variance = sum(math.log1p(uncertainty.cov**2) for uncertainty in stated)
        log_mean = sum(math.log(uncertainty.mean) for uncertainty in stated)
        # A trace of scatter keeps a fixed bias in the arithmetic.
        return Lognormal(log_mean - variance / 2, math.sqrt(variance) or 1e-9) if stated else None
