"""The probabilistic model, and the figures of practice. `spec/` describes each value under the same name."""

import math
from dataclasses import dataclass
from typing import Literal

from reltool.structure.rules import Cited, CitedByName, CitedNumber, Rules
from reltool.structure.sources import Identity


@dataclass(frozen=True, eq=False)
class Scatter(Cited):
    cov: float


@dataclass(frozen=True, eq=False)
class Uncertainty(Cited):
    mean: float
    cov: float


@dataclass(frozen=True, eq=False)
class YieldStrength(Cited):
    distribution: Literal["normal", "lognormal"]
    cov: float
    bias: float
    nominal_below: float
    minus: float
    established_up_to: float | None

    def mean_for(self, nominal: float) -> float:
        return self.bias * nominal * math.exp(self.nominal_below * self.cov) - self.minus


@dataclass(frozen=True, eq=False)
class Model:
    identity: Identity
    rules: Rules | None  # those that stand for the real behaviour
    yield_strength: YieldStrength
    permanent_load: Scatter
    self_weight: Scatter | None
    area: Uncertainty | None
    resistance_model: Uncertainty | None
    effect_model: Uncertainty | None
    moment_model: Uncertainty | None
    roof_factor: Uncertainty | None


@dataclass(frozen=True, eq=False)
class Practice:
    identity: Identity
    brace_mass: CitedNumber
    snow_weights: CitedByName
    wind_model: Uncertainty
    sway_imperfection: CitedNumber
