"""Parameters from samples, one sorted sample of positive values to a row, so that a bootstrap is one call.

Each estimator gives one row of parameters for each sample, in the order of the family's fields.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy import special

from reltool.arrays import Floats, floats
from reltool.probability.distributions import in_the_tails
from reltool.probability.families import PAPERS

# From 0.5 the variance is infinite, and below −0.5 maximum likelihood is irregular. Short records reach both.
SHAPE_LIMIT = 0.49


def plotting_positions(count: int) -> Floats:
    return np.arange(1, count + 1) / (count + 1)


def regression_line(family: str, samples: Floats) -> tuple[Floats, Floats, Floats]:
    """Yakov's a, b and R² of Y = aX + b on the family's probability paper."""
    x = PAPERS[family].abscissa(samples)
    y = PAPERS[family].ordinate(plotting_positions(samples.shape[1]))
    covariance = ((x - x.mean(axis=1, keepdims=True)) * y).mean(axis=1)
    slope = covariance / x.var(axis=1)
    return slope, y.mean() - slope * x.mean(axis=1), slope * covariance / y.var()


def by_regression(family: str, samples: Floats) -> Floats:
    slopes, intercepts, _ = regression_line(family, samples)
    laws = map(PAPERS[family].from_line, slopes.tolist(), intercepts.tolist())
    return floats([list(vars(law).values()) for law in laws])


def _bisect(rising: Callable[[Floats], Floats], low: Floats, high: Floats) -> Floats:
    for _ in range(52):
        middle = (low + high) / 2
        above = rising(middle) > 0
        low, high = np.where(above, low, middle), np.where(above, middle, high)
    return (low + high) / 2


def by_lmoments(family: str, samples: Floats) -> Floats:
    """After Hosking (1990)."""
    count, rank = samples.shape[1], np.arange(samples.shape[1])
    mean = samples.mean(axis=1)
    first = (samples * rank / (count - 1)).mean(axis=1)
    second = (samples * rank * (rank - 1) / ((count - 1) * (count - 2))).mean(axis=1)
    spread, ones = 2 * first - mean, np.ones(len(samples))
    ratio, skew = spread / mean, (6 * second - 6 * first + mean) / spread
    if family == "gumbel":
        scale = spread / math.log(2)
        return np.column_stack([mean - np.euler_gamma * scale, scale])
    if family == "lognormal":
        sigma = 2 * special.erfinv(ratio)
        return np.column_stack([np.log(mean) - sigma**2 / 2, sigma])
    if family in ("weibull", "frechet"):
        power = -np.log2(1 - ratio if family == "weibull" else 1 + ratio)
        return np.column_stack([mean / special.gamma(1 + power), 1 / np.abs(power)])
    if family == "gamma":
        shape = np.exp(
            _bisect(lambda k: ratio - special.beta(np.exp(k) + 0.5, 0.5) / math.pi, -8 * ones, 20 * ones)
        )
        return np.column_stack([mean / shape, shape])
    # The lopsided start keeps every midpoint off zero, where the formulas are 0/0.
    shape = _bisect(
        lambda xi: 2 * np.expm1(xi * math.log(3)) / np.expm1(xi * math.log(2)) - 3 - skew,
        -(SHAPE_LIMIT - 1e-6) * ones,
        SHAPE_LIMIT * ones,
    )
    scale = spread * shape / (np.expm1(shape * math.log(2)) * special.gamma(1 - shape))
    return np.column_stack([mean - scale * (special.gamma(1 - shape) - 1) / shape, scale, shape])


def by_likelihood(family: str, samples: Floats) -> Floats:
    """With no hidden third parameter: the positive families start at zero."""
    if family == "gumbel":
        return np.column_stack(_gumbel(samples))
    if family == "gev":
        return _gev(samples)
    logs, ones = np.log(samples), np.ones(len(samples))
    if family == "lognormal":
        return np.column_stack([logs.mean(axis=1), logs.std(axis=1)])
    if family == "gamma":
        gap = np.log(samples.mean(axis=1)) - logs.mean(axis=1)
        shape = np.exp(_bisect(lambda k: gap - k + special.digamma(np.exp(k)), -8 * ones, 20 * ones))
        return np.column_stack([samples.mean(axis=1) / shape, shape])
    # ln x of a Fréchet variable is Gumbel, as is −ln x of a Weibull one.
    sign = 1 if family == "frechet" else -1
    location, scale = _gumbel(sign * logs)
    return np.column_stack([np.exp(sign * location), 1 / scale])


def _gumbel(samples: Floats) -> tuple[Floats, Floats]:
    least = samples.min(axis=1)
    excess = samples - least[:, None]
    mean = excess.mean(axis=1)

    def residual(scale: Floats) -> Floats:
        weights = np.exp(-excess / scale[:, None])
        return floats(scale - mean + (excess * weights).sum(axis=1) / weights.sum(axis=1))

    scale = _bisect(residual, 1e-6 * mean, mean)
    return least - scale * np.log(np.exp(-excess / scale[:, None]).mean(axis=1)), scale


@in_the_tails
def _gev(samples: Floats) -> Floats:
    """Damped Newton steps from the Gumbel fit, in units of that fit.

    The sine keeps the shape within its limit.
    """
    origin, size = _gumbel(samples)
    reduced = (samples - origin[:, None]) / size[:, None]

    def cost(p: Floats, rows: Floats) -> Floats:
        shape = SHAPE_LIMIT * np.sin(p[:, 2:]) + 1e-12
        gumbel = np.log1p(shape * (rows - p[:, :1]) * np.exp(-p[:, 1:2])) / shape
        total = p[:, 1] + ((1 + shape) * gumbel + np.exp(-gumbel)).mean(axis=1)
        return np.where(np.isfinite(total), total, 1e9)

    def slope(p: Floats, rows: Floats) -> Floats:
        return (
            np.column_stack([cost(p + step, rows) - cost(p - step, rows) for step in 1e-5 * np.eye(3)]) / 2e-5
        )

    best, active = np.zeros((len(samples), 3)), np.arange(len(samples))
    for _ in range(100):
        p, rows = best[active], reduced[active]
        gradient, now = slope(p, rows), cost(p, rows)
        hessian = np.stack([slope(p + step, rows) - gradient for step in 1e-4 * np.eye(3)], axis=1) / 1e-4
        values, vectors = np.linalg.eigh((hessian + hessian.transpose(0, 2, 1)) / 2)
        step = np.einsum(
            "nij,nj,nkj,nk->ni", vectors, 1 / np.maximum(np.abs(values), 1e-3), vectors, gradient
        )
        step /= np.maximum(1, 2 * np.abs(step).max(axis=1, keepdims=True))
        for _ in range(30):
            if not (worse := cost(p - step, rows) > now).any():
                break
            step[worse] /= 2
        best[active] = p - step
        if not len(active := active[np.abs(step).max(axis=1) > 1e-7]):
            break
    else:
        best[active] = np.nan
    return np.column_stack(
        [origin + size * best[:, 0], size * np.exp(best[:, 1]), SHAPE_LIMIT * np.sin(best[:, 2])]
    )
