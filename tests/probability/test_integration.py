"""The integrated index against references that share no code with it."""

import math

import mpmath
import numpy as np
import pytest
from pytest import approx
from scipy import integrate, optimize, special, stats

from reltool.probability.distributions import GEV, Frechet, Gamma, Gumbel, Lognormal, Maximum, Normal, Weibull
from reltool.probability.integration import indices_by_period, reliability_indices
from reltool.probability.ladders import Ladders, normal_ladders

SNOWS = {
    "normal": (Normal(0.6, 0.2), stats.norm(0.6, 0.2)),
    "lognormal": (Lognormal(-0.87, 0.55), stats.lognorm(0.55, scale=math.exp(-0.87))),
    "gumbel": (Gumbel(0.47, 0.25), stats.gumbel_r(0.47, 0.25)),
    "frechet": (Frechet(0.33, 2.2), stats.invweibull(2.2, scale=0.33)),
    "weibull": (Weibull(0.3, 0.95), stats.weibull_min(0.95, scale=0.3)),
    "gamma": (Gamma(0.2, 2.5), stats.gamma(2.5, scale=0.2)),
    "heavy gev": (GEV(0.4, 0.2, 0.2), stats.genextreme(-0.2, 0.4, 0.2)),
    "bounded gev": (GEV(0.4, 0.2, -0.25), stats.genextreme(0.25, 0.4, 0.2)),
}
SOFIA = Lognormal(3.04069, 0.55054)


def normal(mean, std):
    return Ladders(normal_ladders(np.atleast_1d(float(mean)), np.atleast_1d(float(std))))


def beta(mean, std, snow, years=1):
    """Of a normal capacity."""
    return reliability_indices(normal(mean, std), Maximum(snow, years))[0]


def reference_beta(mean, std, snow, years):
    """Integrates the other way round, over the snow, on a grid far finer than either scatter."""
    u = np.linspace(-9, 13, 44_001)
    exceeded = -np.expm1(special.log_ndtr(u) / years)
    load = np.where(exceeded < 0.5, snow.isf(exceeded), snow.ppf(np.exp(special.log_ndtr(u) / years)))
    load, density = np.maximum(load, 0), stats.norm.pdf(u)
    return -special.ndtri(integrate.simpson(density * special.ndtr((load - mean) / std), x=u))


@pytest.mark.parametrize("years", [1, 50])
@pytest.mark.parametrize("family", SNOWS)
def test_normal_margin_is_within_1e_5_whichever_scatter_dominates(family, years):
    ours, theirs = SNOWS[family]
    errors = []
    for target in (-2, 0, 2, 3.8, 6, 8):
        for cov in (0.01, 0.1, 0.14):  # the snow dominates, or the two are alike

            def miss(log_mean, cov=cov, target=target):
                mean = math.exp(log_mean)
                return beta(mean, cov * mean, ours, years) - target

            if miss(-12) < 0 < miss(25):
                mean = math.exp(optimize.brentq(miss, -12, 25, xtol=1e-12))
                errors.append(reference_beta(mean, cov * mean, theirs, years) - target)
        for std in (3, 300):  # the resistance dominates
            errors.append(
                reference_beta(target * std, std, theirs, years) - beta(target * std, std, ours, years)
            )
    assert len(errors) >= 20
    assert np.abs(errors).max() < 1e-5


def test_far_tail_matches_thirty_digit_quadrature():
    with mpmath.workdps(30):
        std = mpmath.hypot(14.74, 2.5)
        pf = mpmath.quad(
            lambda u: mpmath.npdf(u) * mpmath.ncdf((0.08 * mpmath.exp(3.04069 + 0.55054 * u) - 159.19) / std),
            mpmath.linspace(-10, 14, 25),
        )
    expected = approx(-special.ndtri(float(pf)), abs=1e-6)
    assert beta(159.19 / 0.08, std / 0.08, SOFIA) == expected
    assert indices_by_period(normal(159.19 / 0.08, std / 0.08), SOFIA, [1, 50])[0, 0] == expected


def test_fixed_capacity_gives_the_snows_own_probability():
    assert beta(80, 0, SOFIA) == approx((math.log(80) - 3.04069) / 0.55054, abs=1e-6)


def test_hopeless_and_untouchable_members_stop_at_the_limits():
    assert [beta(mean, 1e4, SOFIA, 50) for mean in (-5e7, 1e6)] == [-10, 10]
