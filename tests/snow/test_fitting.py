import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from reltool.probability.families import PAPERS
from reltool.snow.fitting import EVERY_FAMILY, fit_maxima

TEN = "12 15 18 20 22 25 29 34 41 60"
PEERS = {
    "gumbel": stats.gumbel_r,
    "frechet": stats.invweibull,
    "weibull": stats.weibull_min,
    "lognormal": stats.lognorm,
    "gamma": stats.gamma,
    "gev": stats.genextreme,
}


def fit(project, values, *options):
    project.write("maxima.txt", "\n".join(map(str, values)))
    return project.json("snow", "fit", "maxima.txt", "--unit", "cm", *options)


@pytest.mark.parametrize(
    ("family", "a", "b", "depth"),
    [
        ("gumbel", -0.0920, 1.64083, 60.25),
        ("frechet", -2.2076, 6.16907, 95.77),
        ("weibull", 2.2135, -7.27447, 49.53),
        ("lognormal", 1.8164, -5.52311, 64.80),
    ],
)
def test_points_on_yakovs_line_give_back_his_a_b_and_sofias_depth(project, family, a, b, depth):
    p = np.arange(1, 41) / 41
    y = {"weibull": np.log(-np.log(1 - p)), "lognormal": stats.norm.ppf(p)}.get(family, np.log(-np.log(p)))
    result = fit(project, (y - b) / a if family == "gumbel" else np.exp((y - b) / a))
    best = next(fit for fit in result["fits"] if fit["distribution"] == result["best"])
    assert result["best"] == family
    assert (best["a"], best["b"], best["r_squared"]) == approx((a, b, 1))
    assert (
        best["return_levels"]["50"]
        == approx(depth, abs=0.01)
        == float(PAPERS[family].from_line(a, b).return_level(50))
    )


def test_regression_is_of_y_on_x():
    values = np.array(TEN.split(), dtype=float)
    line = stats.linregress(values, np.log(-np.log(np.arange(1, 11) / 11)))
    assert fit_maxima(values, family="gumbel").chosen.line == approx(
        (line.slope, line.intercept, line.rvalue**2)
    )


def test_port_pirie_matches_coles(project, shared):
    result = project.json(
        "snow", "fit", shared / "data/snow/portpirie.csv", "--unit", "cm", "--method", "mle"
    )
    fits = {fit["distribution"]: fit for fit in result["fits"]}
    assert list(fits["gev"]["parameters"].values()) == approx([3.8748, 0.1981, -0.0502], abs=2e-4)
    assert fits["gev"]["return_levels"]["100"] == approx(4.688, abs=1e-3)
    assert list(fits["gumbel"]["parameters"].values()) == approx([3.8694, 0.1949], abs=1e-4)


@pytest.mark.parametrize("family", EVERY_FAMILY)
def test_maximum_likelihood_matches_scipy(family):
    values = stats.genextreme(-0.1, 30, 10).rvs(70, np.random.default_rng(2))
    options = {"gumbel": {}, "gev": {"loc": 30, "scale": 10}}.get(family, {"floc": 0})
    theirs = PEERS[family](*PEERS[family].fit(values, *([-0.1] if family == "gev" else []), **options))
    ours = fit_maxima(values, "mle", family).chosen
    assert ours.law.return_level(np.array([2, 100])) == approx(theirs.isf([0.5, 0.01]), rel=2e-4)
    assert ours.aic == approx(2 * len(ours.parameters) - 2 * theirs.logpdf(values).sum(), abs=1e-3)


@pytest.mark.parametrize("family", EVERY_FAMILY)
def test_lmoment_fit_has_the_samples_lmoments(family):
    values = stats.gumbel_r(30, 10).rvs(50, np.random.default_rng(4))
    u = np.linspace(-8, 8, 4001)
    p, x = stats.norm.cdf(u), fit_maxima(values, "lmoments", family).chosen.law.from_score(u)
    moments = [
        np.trapezoid(x * weight * stats.norm.pdf(u), u) for weight in (1, 2 * p - 1, 6 * p * p - 6 * p + 1)
    ]
    count = 3 if family == "gev" else 2
    assert moments[:count] == approx(stats.lmoment(values, [1, 2, 3], standardize=False)[:count], rel=1e-5)


def test_lognormal_has_no_hidden_third_parameter(project):
    result = fit(project, TEN.split(), "--distribution", "lognormal", "--method", "mle", "--years", "475")
    assert result["fits"][0]["return_levels"]["50"] == approx(63.45, abs=0.005)
    assert list(result["fits"][0]["intervals"]) == ["25", "50", "100", "475"]
    assert "only 10 winters" in result["warnings"][0]


def test_gev_of_a_short_wild_record_is_bounded_and_says_so(project):
    result = fit(project, [10, 10, 10, 11, 11, 12, 13, 20, 45, 160], "--distribution", "gev")
    assert result["fits"][0]["parameters"]["shape"] == approx(0.49, abs=1e-3)
    assert any("held at its limit" in warning for warning in result["warnings"])


def test_nine_winters_are_refused(project):
    assert "only 9 winters" in project.refusal(
        "snow", "fit", project.write("m", "\n".join(TEN.split()[1:])), "--unit", "cm"
    )


def test_maximum_far_beyond_the_fit_is_warned_of(project):
    result = fit(project, [*range(20, 50), 150], "--distribution", "gumbel", "--method", "mle")
    assert any("far beyond" in warning for warning in result["warnings"])


def test_snowless_winters_are_a_mass_at_zero(project):
    logs = np.log(np.array(TEN.split(), dtype=float))
    result = fit(project, [*TEN.split(), *[0] * 10], "--distribution", "lognormal", "--method", "mle")
    assert result["fits"][0]["return_levels"]["50"] == approx(
        math.exp(logs.mean() + logs.std() * stats.norm.isf(0.04))
    )


def test_interval_is_seeded_and_matches_the_asymptotic_error():
    values = stats.gumbel_r(30, 10).rvs(400, np.random.default_rng(5))
    first, second = (fit_maxima(values, "mle", "gumbel", seed=7).chosen for _ in range(2))
    (low,), (high,) = first.intervals(np.array([50.0]))
    y = -math.log(-math.log(0.98))
    error = first.parameters["scale"] * math.sqrt((1.1087 + 0.5140 * y + 0.6079 * y * y) / 400)
    assert high - low == approx(2 * 1.96 * error, rel=0.08)
    assert second.intervals(np.array([50.0])).ravel().tolist() == [low, high]


def test_plots_and_site_file(project):
    level = fit(
        project,
        TEN.split(),
        "--plot",
        "p.png",
        "--site",
        "sites/own.yaml",
        "--density",
        "250 kg/m3",
        "--distribution",
        "gumbel",
    )
    assert Path("p.png").read_bytes().startswith(b"\x89PNG")
    project.write("one.yaml", "kind: structure\nformat: 1\nextends: members.yaml\nsite: own")
    expected = level["fits"][0]["return_levels"]["50"] / 100 * 250 * 9.80665e-3
    assert project.assess("one.yaml")["site"]["ground_snow_50_years"] == approx(expected)
    assert "--force" in project.refusal(
        "snow", "fit", "maxima.txt", "--unit", "cm", "--site", "sites/own.yaml"
    )
