"""Distributions fitted to winter maxima, with bootstrap intervals and a test of each fit."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from reltool.arrays import Floats, floats
from reltool.errors import NoResultError, listing
from reltool.probability.distributions import Distribution, in_the_tails, log_complement
from reltool.probability.families import FAMILIES, parameter_names
from reltool.snow import estimators
from reltool.snow.ground import with_snowless

Method = Literal["regression", "mle", "lmoments", "predictive"]
FitFamily = Literal["gumbel", "frechet", "weibull", "lognormal", "gev", "gamma"]

ON_PAPER: tuple[FitFamily, ...] = ("gumbel", "frechet", "weibull", "lognormal")
EVERY_FAMILY: tuple[FitFamily, ...] = (*ON_PAPER, "gev", "gamma")
CRITERIA = {
    "regression": "the highest R²",
    "mle": "the lowest AIC",
    "lmoments": "the lowest Anderson-Darling statistic",
}
METHOD_NAMES = {
    "regression": "regression",
    "mle": "maximum likelihood",
    "lmoments": "L-moments",
    "predictive": "the predictive method",
}
FEWEST_WINTERS, SHORT_RECORD, FEWEST_SNOWY = 10, 30, 5
RESAMPLES = 1000

_ESTIMATORS = {
    "regression": estimators.by_regression,
    "mle": estimators.by_likelihood,
    "lmoments": estimators.by_lmoments,
}


@dataclass(frozen=True)
class Fit:
    family: FitFamily
    method: Method
    snowy: Floats  # the sorted maxima of the winters with snow
    winters: int
    seed: int

    @property
    def name(self) -> str:
        return "predictive" if self.method == "predictive" else self.family

    @cached_property
    def parameters(self) -> dict[str, float]:
        values = _ESTIMATORS[self.method](self.family, self.snowy[None, :])[0]
        if not np.isfinite(values).all():
            raise NoResultError(
                f"the {self.family} fit did not converge; choose another distribution or method"
            )
        return dict(zip(parameter_names(self.family), values.tolist(), strict=True))

    @cached_property
    def of_snowy_winters(self) -> Distribution:
        law: Distribution = FAMILIES[self.family](**self.parameters)
        return law

    @property
    def snowless(self) -> float:
        return 1 - len(self.snowy) / self.winters

    @cached_property
    def law(self) -> Distribution:
        return with_snowless(self.of_snowy_winters, self.snowless)

    @cached_property
    def line(self) -> tuple[float, float, float] | None:
        """a, b and R², for a regression."""
        if self.method != "regression":
            return None
        a, b, r_squared = estimators.regression_line(self.family, self.snowy[None, :])
        return float(a[0]), float(b[0]), float(r_squared[0])

    @cached_property
    def anderson_darling(self) -> float:
        return float(anderson_darling(self.of_snowy_winters, self.snowy))

    @property
    def aic(self) -> float | None:
        if self.method != "mle":
            return None
        law, step = self.of_snowy_winters, 1e-5 * self.snowy
        density = (law.sf(self.snowy - step) - law.sf(self.snowy + step)) / (2 * step)
        return float(2 * len(self.parameters) - 2 * np.log(np.maximum(density, 1e-300)).sum())

    @property
    def badness(self) -> float:
        return -self.line[2] if self.line else self.aic or self.anderson_darling

    @cached_property
    def _resamples(self) -> list[tuple[Distribution, Floats]]:
        """A parametric bootstrap: records as long as the real one, drawn from the fit and fitted again.

        Records with as many snowy winters come together, as rows and as one law with columns of parameters.
        """
        rng, refits = np.random.default_rng(self.seed), []
        counts = np.maximum(rng.binomial(self.winters, 1 - self.snowless, RESAMPLES), FEWEST_SNOWY)
        for count, repeats in zip(*np.unique(counts, return_counts=True), strict=True):
            samples = np.sort(self.of_snowy_winters.from_score(rng.standard_normal((repeats, count))), axis=1)
            rows = _ESTIMATORS[self.method](self.family, samples)
            fitted = np.isfinite(rows).all(axis=1)
            refits.append((FAMILIES[self.family](*rows[fitted].T[:, :, None]), samples[fitted]))
        return refits

    @cached_property
    def resampled_laws(self) -> list[Distribution]:
        """Each gives a row of values for each of its records."""
        return [with_snowless(law, 1 - samples.shape[1] / self.winters) for law, samples in self._resamples]

    @cached_property
    def p_value(self) -> float:
        """How often a record truly of this family fits worse than the real one."""
        statistics = np.concatenate([anderson_darling(law, samples) for law, samples in self._resamples])
        return float(1 + np.count_nonzero(statistics >= self.anderson_darling)) / (1 + len(statistics))

    @property
    def is_rejected(self) -> bool:
        return self.p_value < 0.05

    def return_levels(self, years: Floats) -> Floats:
        return np.maximum(self.law.return_level(years), 0)

    def intervals(self, years: Floats) -> Floats:
        """95 %, as rows of lower and of upper ends."""
        levels = np.vstack([law.return_level(years) for law in self.resampled_laws])
        return floats(np.maximum(np.quantile(levels, [0.025, 0.975], axis=0), 0))


@in_the_tails
def anderson_darling(law: Distribution, ordered: Floats) -> Floats:
    log_p = np.clip(law.logcdf(ordered), -700, -1e-300)
    count = ordered.shape[-1]
    weights = 2 * np.arange(count) + 1
    return floats(-count - np.mean(weights * (log_p + log_complement(log_p)[..., ::-1]), axis=-1))


@dataclass(frozen=True)
class Fits:
    every: tuple[Fit, ...]
    chosen: Fit

    @property
    def warnings(self) -> list[str]:
        fit, found = self.chosen, []
        if fit.winters < SHORT_RECORD:
            found.append(
                f"The record has only {fit.winters} winters. Under {SHORT_RECORD}, "
                "a mild spell can pass for the climate."
            )
        if fit.law.over(fit.winters).sf(fit.snowy[-1]) < 0.05:
            rarity = 1 / max(float(fit.law.sf(fit.snowy[-1])), 1e-9)
            found.append(
                f"The record's maximum, {fit.snowy[-1]:.4g}, is far beyond the {fit.name} fit, "
                "which expects it once in "
                f"{rarity:,.0f} years. Check the value; if it is true, the fit understates the risk."
            )
        if fit.is_rejected:
            found.append(
                f"The {fit.name} distribution fits the record poorly (Anderson-Darling p = "
                f"{fit.p_value:.3f})."
            )
        if fit.name == "gev" and abs(fit.parameters["shape"]) > estimators.SHAPE_LIMIT - 1e-3:
            found.append(
                "The record does not settle the GEV's shape, "
                f"which is held at its limit of ±{estimators.SHAPE_LIMIT}."
            )
        elif fit.name == "gev" and fit.parameters["shape"] < 0:
            location, scale, shape = fit.parameters.values()
            found.append(
                "This GEV has an upper end: "
                f"it holds snow above {location - scale / shape:.4g} to be impossible."
            )
        return found


def fit_maxima(
    maxima: Floats, method: Method | None = None, family: FitFamily | None = None, seed: int = 0
) -> Fits:
    """Every family that the method knows, and the one asked for or else the best. Raises ValueError."""
    method = method or ("regression" if family in (None, *ON_PAPER) else "mle")
    families = ON_PAPER if method == "regression" else EVERY_FAMILY
    if family and family not in families:
        raise ValueError(f"regression fits only {listing(ON_PAPER)}; fit a {family} by mle or lmoments")
    snowy = snowy_maxima(maxima)
    every = tuple(Fit(name, method, snowy, len(maxima), seed) for name in families)
    return Fits(every, every[families.index(family)] if family else min(every, key=lambda fit: fit.badness))


def snowy_maxima(maxima: Floats) -> Floats:
    """Sorted. Raises ValueError if they are too few for a fit."""
    if len(maxima) < FEWEST_WINTERS:
        raise ValueError(
            f"only {len(maxima)} winters can be used, too few for a fit; give at least {FEWEST_WINTERS}"
        )
    snowy = np.sort(maxima[maxima > 0])
    if len(snowy) < FEWEST_SNOWY or len(np.unique(snowy)) < 3 or np.ptp(snowy) < 0.01 * snowy[-1]:
        raise ValueError(
            "too few winters have snow, or it hardly varies; "
            f"give at least {FEWEST_SNOWY} snowy ones that differ"
        )
    return snowy
