"""The probabilistic model, and the figures of practice. `spec/` describes each value under the same name."""

import math
from dataclasses import dataclass
from typing import Literal

from reltool.structure.members import Steel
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
class ModernSteel(Cited):
    grades: tuple[str, ...]
    since: float


@dataclass(frozen=True, eq=False)
class Model:
    identity: Identity
    rules: Rules | None  # those that stand for the real behaviour
    yield_strength: YieldStrength
    modern_steel: ModernSteel | None
    old_yield_strength: YieldStrength | None
    permanent_load: Scatter
    self_weight: Scatter | None
    area: Uncertainty | None
    resistance_model: Uncertainty | None
    resistance_models: dict[str, Uncertainty]
    effect_model: Uncertainty | None
    moment_model: Uncertainty | None
    roof_factor: Uncertainty | None

    def is_old(self, steel: Steel) -> bool:
        """Or of unknown origin, where the model tells such steel from modern steel."""
        if (modern := self.modern_steel) is None:
            return False
        return steel.grade not in modern.grades or (steel.year or modern.since) < modern.since

    def yield_strength_of(self, steel: Steel) -> YieldStrength:
        return (
            self.old_yield_strength if self.old_yield_strength and self.is_old(steel) else self.yield_strength
        )


@dataclass(frozen=True, eq=False)
class Practice:
    identity: Identity
    brace_mass: CitedNumber
    snow_weights: CitedByName
    wind_model: Uncertainty
    sway_imperfection: CitedNumber
