"""The integrated index against references that share no code with it."""

import math

import mpmath
import numpy as np
import pytest
from pytest import approx
from scipy import integrate, optimize, special, stats

from reltool.probability.distributions import GEV, Frechet, Gamma, Gumbel, Lognormal, Normal, Weibull, scaled
from reltool.probability.families import from_moments
from reltool.probability.limit_states import VARIABLES, LimitState, LimitStates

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


def beta(state, snow, years=1):
    return LimitStates([state]).beta(snow, years)[0]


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
                return beta(LimitState(Normal(mean, cov * mean), Normal(0, 0), 1), ours, years) - target

            if miss(-12) < 0 < miss(25):
                mean = math.exp(optimize.brentq(miss, -12, 25, xtol=1e-12))
                errors.append(reference_beta(mean, cov * mean, theirs, years) - target)
        for std in (3, 300):  # the resistance dominates
            state = LimitState(Normal(10 * std + target * std, 0.8 * std), Normal(10 * std, 0.6 * std), 1)
            errors.append(reference_beta(target * std, std, theirs, years) - beta(state, ours, years))
    assert len(errors) >= 20
    assert np.abs(errors).max() < 1e-5


def test_far_tail_matches_thirty_digit_quadrature():
    with mpmath.workdps(30):
        std = mpmath.hypot(14.74, 2.5)
        pf = mpmath.quad(
            lambda u: mpmath.npdf(u) * mpmath.ncdf((0.08 * mpmath.exp(3.04069 + 0.55054 * u) - 159.19) / std),
            mpmath.linspace(-10, 14, 25),
        )
    state = LimitState(Normal(184.19, 14.74), Normal(25, 2.5), 0.08)
    assert beta(state, SOFIA) == approx(-special.ndtri(float(pf)), abs=1e-6)


def test_without_snow_the_index_is_cornells_and_keeps_its_sign():
    assert beta(LimitState(Normal(100, 10), Normal(120, 10), 0), SOFIA, 50) == approx(-math.sqrt(2))


def test_fixed_resistance_gives_the_snows_own_probability():
    assert beta(LimitState(Normal(100, 0), Normal(20, 0), 1), SOFIA) == approx(
        (math.log(80) - 3.04069) / 0.55054, abs=1e-6
    )


def test_hopeless_and_untouchable_members_stop_at_the_limits():
    states = [LimitState(Normal(1, 0.01), Normal(g, 0.01), 1e-6) for g in (50, 0.001)]
    assert list(LimitStates(states).beta(SOFIA, 50)) == [-10, 10]


def lognormal(mean, cov):
    return from_moments("lognormal", mean, mean * cov)


def draw_lognormal(rng, mean, cov, size):
    sigma = math.sqrt(math.log1p(cov**2))
    return mean * np.exp(sigma * rng.standard_normal(size) - sigma**2 / 2)


RESISTANCES = {
    "lognormal": (Lognormal(5.3, 0.1), stats.lognorm(0.1, scale=math.exp(5.3))),
    "weibull": (Weibull(210, 14), stats.weibull_min(14, scale=210)),
    "gamma": (Gamma(2, 100), stats.gamma(100, scale=2)),
    "nearly fixed": (Lognormal(5.3, 0.001), stats.lognorm(0.001, scale=math.exp(5.3))),
}


@pytest.mark.parametrize("uncertain", [False, True])
@pytest.mark.parametrize(("dead", "effect"), [(25, 40), (25, 110), (110, 10), (-30, 70)])
@pytest.mark.parametrize("family", RESISTANCES)
def test_non_normal_members_are_within_0_01_of_simulation(family, dead, effect, uncertain):
    ours, theirs = RESISTANCES[family]
    rng, size = np.random.default_rng(1), 600_000
    factors = [(1.1, 0.08), (1.0, 0.05), (0.9, 0.2)] if uncertain else []
    theta_r, theta_e, eta = [draw_lognormal(rng, *f, size) for f in factors] or (1, 1, 1)
    capacity = theta_r / theta_e * theirs.rvs(size, rng) - dead * (1 + 0.1 * rng.standard_normal(size))
    # The snow is integrated in closed form, which leaves little sampling error.
    failing = -np.expm1(-50 * np.exp(-(capacity / eta / effect - 0.47) / 0.25))
    simulated = -special.ndtri(failing.mean())
    noise = failing.std() / math.sqrt(size) / stats.norm.pdf(simulated)
    state = LimitState(ours, scaled(Normal(1, 0.1), dead), effect, *(lognormal(*f) for f in factors))
    assert beta(state, Gumbel(0.47, 0.25), 50) == approx(simulated, abs=max(0.01, 3 * noise))


@pytest.mark.parametrize("target", [-2, 1, 4, 8])
@pytest.mark.parametrize(
    "sigma", [(0.07, 0.05, 0.1, 0.15, 0.5), (0.3, 0.01, 0.01, 0.02, 0.05), (0.01, 0.2, 0.1, 0.3, 0.05)]
)
def test_all_lognormal_member_matches_its_closed_form(sigma, target):
    spread = math.hypot(*sigma)
    state = LimitState(
        Lognormal(target * spread, sigma[0]), Normal(0, 0), 1, *(Lognormal(0, s) for s in sigma[1:4])
    )
    states, snow = LimitStates([state]), Lognormal(0, sigma[4])
    assert states.beta(snow, 1)[0] == approx(target, abs=0.01)
    shares = dict(zip(VARIABLES, states.shares(snow, 1)[0], strict=True))
    assert shares.pop("permanent") == approx(0, abs=1e-6)
    assert list(shares.values()) == approx([(s / spread) ** 2 for s in sigma], abs=0.01)


def test_shares_of_a_linear_normal_state_are_its_shares_of_variance():
    shares = LimitStates([LimitState(Normal(100, 8), Normal(20, 2), 1)]).shares(Normal(45, 6), 1)[0]
    assert shares[[0, 1, 5]] == approx(np.array([64, 4, 36]) / 104, abs=1e-6)


def test_reserve_matches_kowal():
    assert LimitStates([LimitState(Normal(1, 0.06), Normal(0.5, 0.015), 1)]).reserve(3)[0] == approx(
        0.3145, abs=5e-5
    )


def test_mixed_members_keep_their_order():
    normal = LimitState(Normal(184.19, 14.74), Normal(25, 2.5), 1.2)
    other = LimitState(Lognormal(5, 0.1), Normal(0, 0), 1)
    closed_form = (5 - 3.04069) / math.hypot(0.1, 0.55054)
    assert LimitStates([other, normal, other]).beta(SOFIA, 1) == approx(
        [closed_form, 3.295659, closed_form], abs=2e-3
    )


@pytest.mark.parametrize("of_resistance", ["uniform", "gumbel", "weibull", "normal"])
@pytest.mark.parametrize("of_permanent", ["uniform", "frechet", "gumbel"])
@pytest.mark.parametrize(("covs", "effect"), [((0.08, 0.1), 20), ((0.02, 0.45), 40)])
def test_bounded_and_heavy_tailed_variables_against_a_double_sum(of_resistance, of_permanent, covs, effect):
    r, g = from_moments(of_resistance, 250, 250 * covs[0]), from_moments(of_permanent, 60, 60 * covs[1])
    scores = np.arange(-9, 9.01, 0.05)
    weights = 0.05 * stats.norm.pdf(scores)
    borne = (r.from_score(scores)[:, None] - g.from_score(scores)) / effect
    exceeded = np.where(borne > 0, -np.expm1(50 * SNOWS["gumbel"][1].logcdf(np.maximum(borne, 0))), 1)
    (beta,) = LimitStates([LimitState(r, g, effect)]).beta(SNOWS["gumbel"][0], 50)
    assert beta == approx(-special.ndtri(weights @ exceeded @ weights), abs=0.01)
