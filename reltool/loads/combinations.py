"""The combinations of a design code, with every choice of a favourable and an unfavourable factor."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from reltool.arrays import Bools, Floats, floats
from reltool.loads.loading import Loading
from reltool.snow.return_periods import tabulated_factor
from reltool.structure.rules import Cited, Code, Combination, Factor, LoadKind
from reltool.structure.structure import Structure

ACCIDENTAL = "exceptional snow"


class Multiplier(NamedTuple):
    symbol: str  # empty for a plain number
    value: float
    by: Cited | None = None


class Term(NamedTuple):
    """One characteristic load, and its factors."""

    # G_k for the roof, W_k for the steel, P_k for point loads and extras, R_k for rain,
    # S_k for snow, S_Ad for exceptional snow, or Q_w. Snow comes last in a combination.
    symbol: str
    weights: Floats
    factors: tuple[Multiplier, ...]

    @property
    def factor(self) -> float:
        return math.prod(factor.value for factor in self.factors)


@dataclass(frozen=True, eq=False)
class DesignLoad:
    name: str
    arrangement: str | None
    terms: tuple[Term, ...]
    is_wind: bool = False
    # Factors that step with a member's own ratio of permanent load to snow, and the value taken here.
    steps: tuple[tuple[Factor, float], ...] = ()

    @property
    def weights(self) -> Floats:
        return floats(sum(term.factor * term.weights for term in self.terms))


class Combinations:
    def __init__(self, structure: Structure, code: Code, loading: Loading) -> None:
        self.structure, self.code, self.rules, self.loading = structure, code, code.rules, loading
        self.shape = loading.code_roof_snow.shape
        by_class = self.rules.importance_factor
        if structure.importance_factor:
            self.importance = Multiplier("K", structure.importance_factor)
        else:
            self.importance = Multiplier("K", by_class.values[structure.targets.consequence_class], by_class)
        self.loads = [*self._with_snow(), *self._with_wind(), *self._accidental()]

    def holds_for(self, load: DesignLoad, ratios: Floats) -> Bools:
        """Whether the load's factors are those of members with these ratios of permanent load to snow."""
        holds = np.ones(ratios.shape, dtype=bool)
        for factor, value in load.steps:
            holds &= (
                _stepped(factor, ratios * self.shape if factor.ratio_of == "ground-snow" else ratios) == value
            )
        return holds

    def _importance_on(self, load: LoadKind) -> tuple[Multiplier, ...]:
        return (self.importance,) if load in self.rules.importance_factor.applies_to else ()

    def _rain(self, factors: tuple[Multiplier, ...]) -> tuple[Term, ...]:
        return (Term("R_k", self.loading.rain, factors),) if self.loading.rain.any() else ()

    def _permanent(self, reduction: float) -> Iterator[tuple[Term, ...]]:
        """The roof and the steel are one source of weight, and point loads and extras another."""
        rules, loading = self.rules, self.loading
        heavy = Multiplier("γ_G", rules.permanent_factor.value, rules.permanent_factor)
        light = Multiplier(
            "γ_G,inf", rules.favourable_permanent_factor.value, rules.favourable_permanent_factor
        )
        sources: dict[str, tuple[Floats, Multiplier]] = {
            "G_k": (loading.roofing + loading.self_weight, heavy)
        }
        if (own := rules.self_weight_factor) and loading.self_weight.any():
            sources = {
                "G_k": (loading.roofing, heavy),
                "W_k": (loading.self_weight, Multiplier("γ_W", own.value, own)),
            }
        if (loading.extras + loading.point_loads).any():
            sources["P_k"] = (loading.extras + loading.point_loads, heavy)
        lead = self._importance_on("permanent")
        if reduction != 1:
            lead += (Multiplier("", reduction),)
        choices = (
            (Term(symbol, weights, (*lead, factor)), Term(symbol, weights, (light,)))
            for symbol, (weights, factor) in sources.items()
        )
        return product(*choices)

    def _with_snow(self) -> Iterator[DesignLoad]:
        for combination in self.rules.combinations.worst_of:
            for permanent in self._permanent(combination.permanent_reduction):
                yield DesignLoad(combination.name, None, permanent)
                for factors, steps in self._snow_factors(combination):
                    for name, weights in self.loading.code_snow.items():
                        snow = Term("S_k", self.shape * self.code.ground_snow * weights, factors)
                        terms = (*permanent, *self._rain(factors), snow)
                        yield DesignLoad(combination.name, name, terms, steps=steps)

    def _accidental(self) -> Iterator[DesignLoad]:
        """No load has a factor (EN 1990, eq. 6.11b)."""
        loading, ground = self.loading, self.code.exceptional_snow
        if not ground:
            return
        unfactored = (Multiplier("γ_A", 1.0, self.rules.exceptional_snow),)
        permanent = [Term("G_k", loading.roofing + loading.self_weight, unfactored)]
        if (others := loading.extras + loading.point_loads).any():
            permanent.append(Term("P_k", others, unfactored))
        for name, weights in loading.exceptional_snow.items():
            snow = Term("S_Ad", self.shape * ground * weights, unfactored)
            yield DesignLoad(ACCIDENTAL, name, (*permanent, *self._rain(unfactored), snow))

    def _with_wind(self) -> Iterator[DesignLoad]:
        wind, rule = self.structure.wind, self.rules.wind_factor
        if wind is None or rule is None:
            return
        factors = (*self._importance_on("wind"), Multiplier("γ_w", rule.value, rule))
        for permanent, (name, weights) in product(self._permanent(1.0), self.loading.wind.items()):
            yield DesignLoad(
                "wind", name, (*permanent, Term("Q_w", wind.peak_pressure * weights, factors)), True
            )

    def _snow_factors(
        self, combination: Combination
    ) -> Iterator[tuple[tuple[Multiplier, ...], tuple[tuple[Factor, float], ...]]]:
        if combination.snow == "absent":
            return
        rules = {"γ_Q": self.rules.snow_factor}
        if combination.snow == "accompanying" and self.rules.snow_combination_factor:
            rules["ψ_0"] = self.rules.snow_combination_factor
        choices = {symbol: self._values(rule) for symbol, rule in rules.items()}
        for values in product(*choices.values()):
            taken = dict(zip(rules, values, strict=True))
            factors = (Multiplier(symbol, value, rules[symbol]) for symbol, value in taken.items())
            steps = ((rules[symbol], value) for symbol, value in taken.items() if len(choices[symbol]) > 1)
            yield (*self._importance_on("snow"), *factors), tuple(steps)

    def _values(self, factor: Factor) -> list[float]:
        """One, unless the factor differs from member to member."""
        roof, altitude = self.structure.roof, self.structure.site.altitude
        if factor.value is not None:
            return [factor.value]
        if factor.by_return_period:
            return [tabulated_factor(factor.by_return_period, self.code.return_period) or math.nan]
        if factor.by_altitude and altitude is None:
            return [max(step.value for step in factor.by_altitude)]
        if factor.by_altitude:
            return [float(_stepped(factor, floats(altitude)))]
        if factor.ratio_of == "ground-snow" and roof.dead_load:
            return [float(_stepped(factor, floats(roof.dead_load / self.code.ground_snow)))]
        return list(dict.fromkeys(step.value for step in factor.by_dead_to_snow_ratio or ()))


def _stepped(factor: Factor, at: Floats) -> Floats:
    *steps, last = factor.by_altitude or factor.by_dead_to_snow_ratio or ()
    values = np.full(at.shape, last.value)
    for step in reversed(steps):
        holds = at < step.below if step.below is not None else at <= (step.up_to or 0)
        values = np.where(holds, step.value, values)
    return values
