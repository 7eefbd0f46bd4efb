"""β of members that state their resistance and their effects, against closed forms and separate sums."""

import json
import math

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, special, stats

from reltool.probability.families import from_moments

GUMBEL = {"distribution": "gumbel", "location": 0.47, "scale": 0.25}
FACTORS = ("resistance_model", "effect_model", "roof_factor")


def by_moments(family, mean, std):
    return {"distribution": family, "mean": mean, "std": std}


def lognormal(mu, sigma):
    return {"distribution": "lognormal", "mu_ln": mu, "sigma_ln": sigma}


@pytest.fixture
def member(project):
    def assessed(resistance, permanent, effect, snow=GUMBEL, factors=()):
        """`factors` are the mean and the CoV of θR, θE and η."""
        spec = {
            "kind": "structure",
            "format": 1,
            "site": {"snow": {"load": snow}},
            "consequence_class": "CC2",
            "roof": {"snow_shape": 1},
            "members": {"M": {"resistance": resistance, "permanent": permanent, "snow_effect": effect}},
        }
        if factors:
            model = {"kind": "model", "format": 1, "id": "own", "version": "1.0.0", "extends": "jcss"}
            for key, (mean, cov) in zip(FACTORS, factors, strict=True):
                model[key] = {"mean": mean, "cov": cov, "source": "test", "verified": True}
            spec["model"] = project.write("own.yaml", json.dumps(model)).name
        project.write("s.yaml", json.dumps(spec))
        return project.members("s.yaml")["M"]

    return assessed


@pytest.mark.parametrize("mean", [60, 100, 180, 400])
def test_normal_member_is_within_1e_5_of_quadrature(member, mean):
    def failing(snow):
        density = 50 * stats.gumbel_r.cdf(snow, 0.47, 0.25) ** 49 * stats.gumbel_r.pdf(snow, 0.47, 0.25)
        return density * special.ndtr((25 + 30 * snow - mean) / math.hypot(0.08 * mean, 2.5))

    pf = integrate.quad(failing, 0, 30, points=range(1, 30), epsabs=0, epsrel=1e-10, limit=200)[0]
    found = member(by_moments("normal", mean, 0.08 * mean), by_moments("normal", 25, 2.5), 30)
    assert found["beta"] == approx(-special.ndtri(pf), abs=1e-5)


def test_without_snow_the_index_is_cornells_and_keeps_its_sign(member):
    found = member(by_moments("normal", 100, 10), by_moments("normal", 120, 10), 0)
    assert found["beta"] == approx(-math.sqrt(2), abs=1e-5)


def test_snow_limit_is_kowals_reserve(member):
    found = member(by_moments("normal", 100, 6), by_moments("normal", 50, 1.5), 10)
    assert found["snow_limit"] == approx((50 - 3.3 * math.hypot(6, 1.5)) / 10)


def draw_lognormal(rng, mean, cov, size):
    sigma = math.sqrt(math.log1p(cov**2))
    return mean * np.exp(sigma * rng.standard_normal(size) - sigma**2 / 2)


RESISTANCES = {
    "lognormal": (lognormal(5.3, 0.1), stats.lognorm(0.1, scale=math.exp(5.3))),
    "weibull": ({"distribution": "weibull", "scale": 210, "shape": 14}, stats.weibull_min(14, scale=210)),
    "gamma": ({"distribution": "gamma", "scale": 2, "shape": 100}, stats.gamma(100, scale=2)),
    "nearly fixed": (lognormal(5.3, 0.001), stats.lognorm(0.001, scale=math.exp(5.3))),
}


@pytest.mark.parametrize("uncertain", [False, True])
@pytest.mark.parametrize(("dead", "effect"), [(25, 40), (25, 110), (110, 10), (-30, 70)])
@pytest.mark.parametrize("family", RESISTANCES)
def test_non_normal_members_are_within_0_01_of_simulation(member, family, dead, effect, uncertain):
    ours, theirs = RESISTANCES[family]
    rng, size = np.random.default_rng(1), 600_000
    factors = [(1.1, 0.08), (1.0, 0.05), (0.9, 0.2)] if uncertain else []
    theta_r, theta_e, eta = [draw_lognormal(rng, *factor, size) for factor in factors] or (1, 1, 1)
    capacity = theta_r / theta_e * theirs.rvs(size, rng) - dead * (1 + 0.1 * rng.standard_normal(size))
    # The snow is integrated in closed form, which leaves little sampling error.
    failing = -np.expm1(-50 * np.exp(-(capacity / eta / effect - 0.47) / 0.25))
    simulated = -special.ndtri(failing.mean())
    noise = failing.std() / math.sqrt(size) / stats.norm.pdf(simulated)
    found = member(ours, by_moments("normal", dead, 0.1 * abs(dead)), effect, factors=factors)
    assert found["beta"] == approx(simulated, abs=max(0.01, 3 * noise))


@pytest.mark.parametrize("target", [-2, 1, 4, 8])
@pytest.mark.parametrize(
    "sigma", [(0.07, 0.05, 0.1, 0.15, 0.5), (0.3, 0.01, 0.01, 0.02, 0.05), (0.01, 0.2, 0.1, 0.3, 0.05)]
)
def test_all_lognormal_member_matches_its_closed_form(project, member, sigma, target):
    spread = math.hypot(*sigma)
    factors = [(math.exp(s**2 / 2), math.sqrt(math.expm1(s**2))) for s in sigma[1:4]]
    found = member(lognormal(target * spread, sigma[0]), 0, 1, lognormal(0, sigma[4]), factors)
    assert found["beta_annual"] == approx(target, abs=0.01)
    project.edit("s.yaml", '"roof"', '"reference_period": 1, "roof"')
    shares = project.members("s.yaml")["M"]["shares"]
    assert shares.pop("permanent") == approx(0, abs=1e-6)
    assert list(shares.values()) == approx([(s / spread) ** 2 for s in sigma], abs=0.02)


def test_shares_of_a_linear_normal_state_are_its_shares_of_variance(project, member):
    member(by_moments("normal", 100, 8), by_moments("normal", 20, 2), 10, by_moments("normal", 4.5, 0.6))
    project.edit("s.yaml", '"roof"', '"reference_period": 1, "roof"')
    shares = project.members("s.yaml")["M"]["shares"]
    expected = np.array([64, 4, 36]) / 104
    assert [shares[name] for name in ("resistance", "permanent", "snow")] == approx(expected, abs=1e-6)


@pytest.mark.parametrize("of_resistance", ["uniform", "gumbel", "weibull", "normal"])
@pytest.mark.parametrize("of_permanent", ["uniform", "frechet", "gumbel"])
@pytest.mark.parametrize(("covs", "effect"), [((0.08, 0.1), 20), ((0.02, 0.45), 40)])
def test_bounded_and_heavy_tailed_variables_against_a_double_sum(
    member, of_resistance, of_permanent, covs, effect
):
    resistance, permanent = (of_resistance, 250, 250 * covs[0]), (of_permanent, 60, 60 * covs[1])
    scores = np.arange(-9, 9.01, 0.05)
    weights = 0.05 * stats.norm.pdf(scores)
    borne = from_moments(*resistance).from_score(scores)[:, None] - from_moments(*permanent).from_score(
        scores
    )
    exceeded = -np.expm1(50 * stats.gumbel_r.logcdf(np.maximum(borne / effect, 0), 0.47, 0.25))
    expected = -special.ndtri(weights @ np.where(borne > 0, exceeded, 1) @ weights)
    assert member(by_moments(*resistance), by_moments(*permanent), effect)["beta"] == approx(
        expected, abs=0.01
    )
