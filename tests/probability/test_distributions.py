import numpy as np
import pytest
from pytest import approx
from scipy import stats

from reltool.probability.distributions import (
    GEV,
    Frechet,
    Gamma,
    Gumbel,
    Lognormal,
    Maximum,
    Normal,
    Scaled,
    Weibull,
)
from reltool.probability.families import FAMILIES, from_moments, from_return_levels
from reltool.probability.index import Index

PAIRS = [
    (Normal(3, 2), stats.norm(3, 2)),
    (Lognormal(0, 0.5), stats.lognorm(0.5)),
    (Gumbel(1, 0.4), stats.gumbel_r(1, 0.4)),
    (Frechet(2, 5), stats.invweibull(5, scale=2)),
    (Weibull(2, 1.5), stats.weibull_min(1.5, scale=2)),
    (Gamma(2, 3), stats.gamma(3, scale=2)),
    (GEV(1, 0.4, 0.2), stats.genextreme(-0.2, 1, 0.4)),
    (GEV(1, 0.4, 0), stats.gumbel_r(1, 0.4)),
    (Scaled(Gumbel(1, 0.4), -1), stats.gumbel_l(-1, 0.4)),
    (Maximum(Gumbel(1, 0.4), 50), stats.gumbel_r(1 + 0.4 * np.log(50), 0.4)),
]


@pytest.mark.parametrize(("ours", "theirs"), PAIRS)
def test_both_tails_and_the_moments_match_scipy(ours, theirs):
    p = np.array([1e-18, 1e-9, 1e-3, 0.4])
    assert ours.sf(theirs.isf(p)) == approx(p, rel=1e-8, abs=0)
    assert ours.cdf(theirs.ppf(p)) == approx(p, rel=1e-8, abs=0)
    assert ours.from_score(stats.norm.isf(p)) == approx(theirs.isf(p), rel=1e-9)
    assert ours.from_score(stats.norm.ppf(p)) == approx(theirs.ppf(p), rel=1e-9)
    assert ours.moments == approx((theirs.mean(), theirs.std()), rel=1e-7)


@pytest.mark.parametrize("family", FAMILIES)
def test_moments_fix_each_family(family):
    std = 20 if family == "exponential" else 7
    assert from_moments(family, 20, std, shape=0.1).moments == approx((20, std), rel=1e-6)


def test_gumbel_takes_a_scale_and_gev_a_heavy_tail_for_positive_shape():
    # 1 − 0.4·ln(−ln 0.98), and 1 + 2·((−ln 0.98)^−0.2 − 1)
    assert Gumbel(1, 0.4).return_level(50) == approx(2.56078, abs=1e-5)
    assert GEV(1, 0.4, 0.2).return_level(50) == approx(3.36464, abs=1e-5)


def test_two_return_levels_recover_yakovs_sofia_fit():
    sofia = from_return_levels("lognormal", {25: 54.8, 50: 64.8})
    assert (sofia.mu_ln, sofia.sigma_ln) == approx((3.04069, 0.55054), abs=6e-3)


def test_indices_of_different_periods_cannot_be_compared():
    assert Index(3.8, 50).reaches(Index(3.8, 50))
    with pytest.raises(ValueError, match="not comparable"):
        Index(4.0, 1).reaches(Index(3.8, 50))
