"""The predictive fit, against a posterior that SciPy works out on a plain grid."""

import math
from functools import cache

import numpy as np
import pytest
from pytest import approx
from scipy import special, stats

from reltool.probability.distributions import Gumbel
from reltool.probability.integration import indices_by_period
from reltool.probability.ladders import Ladders, normal_ladders
from reltool.probability.uncertain import Uncertain, levels_about
from reltool.reliability.thickness import Ageing, aged_indices
from reltool.snow.posterior import ShapePrior
from reltool.snow.predictive import fit_predictive
from tests.snow import samples

DEPTHS = [38, 25, 13, 40, 48, 15, 7, 33, 33, 10, 22, 15, 10, 55, 35]  # cm; short, so that it leaves much open
OF_DEPTH, OF_LOAD = (-0.01, 0.05), (0.07, 0.05)
TIE = """
    kind: structure
    format: 1
    site: site.yaml
    consequence_class: CC2
    roof: {snow_shape: 0.8}
    members:
      tie:
        resistance: {distribution: normal, mean: 150, std: 12}
        permanent: {distribution: normal, mean: 40, std: 4}
        snow_effect: 75
      twin:
        resistance: {distribution: normal, mean: 150, std: 12}
        permanent: {distribution: normal, mean: 40, std: 4}
        snow_effect: 75
"""
CAPACITY = stats.norm(110 / 60, math.hypot(12, 4) / 60)  # the ground snow that the tie bears


@cache
def posterior(prior):
    """The weights, and the laws of the depth as a column."""
    axes = np.linspace(2, 38, 19), np.geomspace(4.5, 45, 17), prior[0] + prior[1] * np.linspace(-4, 5, 10)
    location, scale, shape = (axis.reshape(-1, 1) for axis in np.meshgrid(*axes))
    laws = stats.genextreme(-shape, location, scale)
    weights = np.exp(laws.logpdf(DEPTHS).sum(axis=1)) * stats.norm(*prior).pdf(shape[:, 0])
    return weights / weights.sum(), laws


def site(project, snow):
    project.write("site.yaml", f"kind: site\nformat: 1\nsnow: {{method: predictive, {snow}}}\n")
    project.write("tie.yaml", TIE)


def of_loads(project):
    site(project, f"maxima: {[depth / 50 for depth in DEPTHS]}, unit: kN/m2")


def beta_of(exceeded, loads, ties=1):
    """From the chance that each of these evenly spaced loads is exceeded."""
    density = ties * CAPACITY.pdf(loads) * CAPACITY.sf(loads) ** (ties - 1)
    return -special.ndtri(exceeded @ density / density.sum())


def test_return_levels_and_credible_intervals(project):
    record = project.write("maxima.txt", "\n".join(map(str, DEPTHS)))
    found = project.json("snow", "fit", record, "--unit", "cm", "--method", "predictive", "--years", "1000")
    (fit,), (weights, laws) = found["fits"], posterior(OF_DEPTH)
    assert found["method"] == "predictive"
    for years, level in fit["return_levels"].items():
        assert weights @ laws.sf(level)[:, 0] == approx(1 / float(years), rel=0.005)
    true_levels = laws.isf(1 / 50)[:, 0]
    below = [weights[true_levels < end].sum() for end in fit["intervals"]["50"]]
    assert below == approx([0.025, 0.975], abs=0.012)


def test_the_parameters_are_drawn_once_for_a_member_and_for_the_system(project):
    of_loads(project)
    loads, (weights, laws) = np.linspace(0.5, 3.2, 55), posterior(OF_LOAD)
    annual = laws.cdf(50 * loads)
    once, anew = 1 - weights @ annual**50, 1 - (weights @ annual) ** 50
    found = project.assess("tie.yaml")
    tie = found["members"][0]
    assert tie["beta"] == approx(beta_of(once, loads), abs=0.012)
    assert tie["beta"] > beta_of(anew, loads) + 0.06
    assert tie["beta_annual"] == approx(beta_of(1 - weights @ annual, loads), abs=0.002)
    assert found["system"]["beta"] == approx(beta_of(once, loads, ties=2), abs=0.012)

    known = -special.ndtri((1 - annual**50) @ CAPACITY.pdf(loads) / CAPACITY.pdf(loads).sum())
    below = [weights[known < end].sum() for end in found["snow_doubt"]["beta_interval"]]
    assert below == approx([0.025, 0.975], abs=0.015)


def test_a_depth_carries_the_scatter_of_its_density(project):
    site(project, f"maxima: {DEPTHS}, unit: cm, density: 2 kN/m3")
    scores, shares = np.polynomial.hermite_e.hermegauss(7)
    shares /= shares.sum()
    by_winter, by_site = (
        np.exp(math.sqrt(math.log1p(cov**2)) * scores) / math.hypot(1, cov) for cov in (0.22, 0.10)
    )
    loads, (weights, laws) = np.linspace(0.7, 3.0, 12), posterior(OF_DEPTH)
    exceeded = np.zeros(len(loads))
    for lasting, share in zip(by_site, shares, strict=True):
        annual = sum(w * laws.cdf(50 * loads / lasting / f) for f, w in zip(by_winter, shares, strict=True))
        exceeded += share * (1 - weights @ annual**50)
    found = project.assess("tie.yaml")
    assert found["members"][0]["beta"] == approx(beta_of(exceeded, loads), abs=0.02)
    assert found["site"]["density_cov"] == {"by_winter": 0.22, "by_site": 0.10}


def test_loads_from_a_daily_density_law_carry_its_scatter_too(project):
    project.write("daily.csv", samples.own(samples.depths(2001, 2012), "date,depth (cm)", "{0},{1}"))
    project.run("snow", "fit", "daily.csv", "--density", "sturm-alpine", "--site", "site.yaml")
    project.write("tie.yaml", TIE)
    assert "density_cov" in project.assess("tie.yaml")["site"]
    of_loads(project)
    assert "density_cov" not in project.assess("tie.yaml")["site"]


def test_simulation_draws_the_parameters_once(project):
    of_loads(project)
    loads, (weights, laws) = np.linspace(0.5, 3.2, 55), posterior(OF_LOAD)
    expected = beta_of(1 - weights @ laws.cdf(50 * loads) ** 50, loads)
    simulated = project.json("assess", "tie.yaml", "--no-save", "--verify")["verification"][0]
    assert simulated["beta_simulated"] == approx(expected, abs=0.025)


def two_climates():
    mild, harsh = Gumbel(0.4, 0.1), Gumbel(0.5, 0.3)
    levels = levels_about(harsh)
    return Uncertain(levels, np.array([0.7, 0.3]), np.array([mild.sf(levels), harsh.sf(levels)]))


def test_every_period_of_two_possible_climates():
    loads = np.linspace(0.4, 2.6, 221)
    shares = stats.norm(1.5, 0.15).pdf(loads) * 0.01
    mild, harsh = stats.gumbel_r(0.4, 0.1).cdf(loads), stats.gumbel_r(0.5, 0.3).cdf(loads)
    expected = [-special.ndtri((1 - 0.7 * mild**n - 0.3 * harsh**n) @ shares) for n in (1, 10, 100)]
    capacity = Ladders(normal_ladders(np.array([1.5]), np.array([0.15])))
    assert indices_by_period(capacity, two_climates(), [1, 10, 100])[0] == approx(expected, abs=1e-3)


def test_a_corroding_member_stays_in_one_climate():
    class OnePercentAYear:
        cov = 0.0

        def face_loss(self, years):
            return 0.01 * years

    losses = [0.0, 0.25, 0.5]
    ladders = normal_ladders(2 * (1 - np.array(losses)), 0.2 * (1 - np.array(losses)))
    found = aged_indices(Ageing(OnePercentAYear(), 1.0, 0.0), losses, [(ladders, two_climates())], (40,))
    scores = np.linspace(-6, 6, 121)
    borne = (2 + 0.2 * scores[:, None]) * (1 - 0.01 * np.arange(1, 41))
    mild, harsh = (stats.gumbel_r(*law).cdf(borne).prod(axis=1) for law in ((0.4, 0.1), (0.5, 0.3)))
    failing = (1 - 0.7 * mild - 0.3 * harsh) @ stats.norm.pdf(scores) * 0.1
    assert found[0] == approx(-special.ndtri(failing), abs=2e-3)


def test_snowless_winters_thin_out_the_chance_of_any_snow():
    law = fit_predictive(np.array([*DEPTHS, 0, 0, 0, 0, 0], dtype=float), ShapePrior(*OF_DEPTH)).chosen.law
    weights, laws = posterior(OF_DEPTH)
    assert law.sf(70.0) == approx(0.75 * weights @ laws.sf(70)[:, 0], rel=0.005)
    assert law.return_level(1.2) == 0


@pytest.mark.parametrize("maxima", [[10] * 20 + [11, 40], [*DEPTHS, 999], [1] + [100, 101, 99] * 9])
def test_an_odd_record_is_fitted_with_a_warning(maxima):
    fits = fit_predictive(np.array(maxima, dtype=float), ShapePrior(*OF_DEPTH))
    assert any("poorly" in warning or "far beyond" in warning for warning in fits.warnings)


def test_a_new_site_gets_the_predictive_fit_unless_another_is_asked_for(project):
    record = project.write("maxima.txt", "\n".join(map(str, DEPTHS)))
    options = ("snow", "fit", record, "--unit", "cm", "--density", "jcss", "--force", "--site", "site.yaml")
    assert "predictive" in project.run(*options).stdout
    project.write("tie.yaml", TIE)
    assert project.assess("tie.yaml")["site"]["method"] == "predictive"
    project.run("report", "tie.yaml", "--html", "--no-repair")
    assert "credible interval" in project.read("reports/tie.html")
    project.run(*options, "--method", "lmoments")
    assert project.assess("tie.yaml")["site"]["method"] == "lmoments"


def test_the_predictive_method_takes_no_other_family(project):
    site(project, f"maxima: {DEPTHS}, unit: cm, density: jcss, distribution: gumbel")
    assert "site.yaml:3:" in (message := project.refusal("assess", "tie.yaml"))
    assert "remove `distribution`" in message


def test_a_trend_is_scipys_and_is_reported_but_leaves_beta_alone(project):
    depths = np.array(DEPTHS) + 6 * np.arange(len(DEPTHS))
    years = np.arange(1991, 2006) + 2 * (np.arange(15) > 6)
    found = []
    for order in (depths, depths[::-1]):
        site(
            project, f"maxima: {dict(zip(years.tolist(), order.tolist(), strict=True))}, unit: cm, density: 2"
        )
        found.append(project.assess("tie.yaml"))
    trend = found[0]["site"]["trend"]
    assert trend["percent_per_decade"] == approx(
        1000 * stats.theilslopes(depths, years).slope / depths.mean()
    )
    # SciPy makes no correction for continuity.
    score = stats.norm.isf(stats.kendalltau(years, depths, method="asymptotic").pvalue / 2)
    pairs = np.sign(depths - depths[:, None])[np.triu_indices(15, 1)].sum()
    assert trend["p_value"] == approx(2 * stats.norm.sf(score * (pairs - 1) / pairs))
    assert any("rose by" in text for text in found[0]["assumptions"])
    assert any("fell by" in text for text in found[1]["assumptions"])
    assert found[0]["members"][0]["beta"] == found[1]["members"][0]["beta"]


def test_a_list_without_years_has_no_trend(project):
    site(project, f"maxima: {sorted(DEPTHS)}, unit: cm, density: 2")
    assert project.assess("tie.yaml")["site"]["trend"] is None
