"""The predictive fit: every GEV that could have given the record, each weighted by its probability."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reltool.arrays import Floats, floats
from reltool.probability.distributions import Uniform
from reltool.probability.uncertain import Uncertain, levels_about, weighted_quantiles
from reltool.snow.fitting import RESAMPLES, Fit, Fits, anderson_darling, snowy_maxima
from reltool.snow.ground import with_snowless
from reltool.snow.posterior import Posterior, ShapePrior, posterior_of


@dataclass(frozen=True)
class PredictiveFit(Fit):
    prior: ShapePrior

    @cached_property
    def posterior(self) -> Posterior:
        return posterior_of(self.snowy, self.prior)

    @cached_property
    def parameters(self) -> dict[str, float]:
        """The posterior means. The predictive distribution is wider than the one GEV that has them."""
        found = self.posterior
        return {name: float(found.weights @ getattr(found, name)) for name in ("location", "scale", "shape")}

    @cached_property
    def law(self) -> Uncertain:
        levels = levels_about(self.of_snowy_winters)
        # In blocks that fit the processor's cache.
        exceeded = np.hstack([self.posterior.laws.sf(block) for block in np.array_split(levels, 24)])
        exceeded *= 1 - self.snowless
        return Uncertain.merged(levels, self.posterior.weights, exceeded)

    def intervals(self, years: Floats) -> Floats:
        """95 % credible intervals of the true return levels, as rows of lower and of upper ends."""
        levels = with_snowless(self.posterior.laws, self.snowless).return_level(years)
        ends = [weighted_quantiles(column, self.posterior.weights, (0.025, 0.975)) for column in levels.T]
        return floats(np.maximum(ends, 0)).T

    @cached_property
    def p_value(self) -> float:
        """How often a record from one of the likely GEVs fits that GEV worse than the real one does."""
        found, generator = self.posterior, np.random.default_rng(self.seed)
        drawn = generator.choice(len(found.weights), RESAMPLES, p=found.weights)
        points, repeats = np.unique(drawn, return_counts=True)
        real = np.repeat(anderson_darling(found.at(points).laws, self.snowy), repeats)
        others = anderson_darling(Uniform(0, 1), np.sort(generator.random((RESAMPLES, len(self.snowy)))))
        return float(1 + np.count_nonzero(others >= real)) / (1 + RESAMPLES)


def fit_predictive(maxima: Floats, prior: ShapePrior, seed: int = 0) -> Fits:
    """Raises ValueError."""
    fit = PredictiveFit("gev", "predictive", snowy_maxima(maxima), len(maxima), seed, prior)
    return Fits((fit,), fit)
