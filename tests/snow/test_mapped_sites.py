"""A site that has only a value from a code's map, or one return level with a CoV."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import special, stats

MEMBER = """
    kind: structure
    format: 1
    site: site.yaml
    consequence_class: CC2
    roof: {snow_shape: 0.8}
    members:
      tie:
        resistance: {distribution: normal, mean: 200, std: 16}
        permanent: {distribution: normal, mean: 40, std: 4}
        snow_effect: 75
"""


def assessed(project, site):
    project.write("site.yaml", f"kind: site\nformat: 1\n{site}\n")
    project.write("tie.yaml", MEMBER)
    return project.assess("tie.yaml")


def through(level, years, cov, shape=0.0):
    """SciPy's GEV with this CoV and this return level."""
    mean, variance = stats.genextreme(-shape).stats()
    unit = stats.genextreme(-shape, 1 - cov * mean / math.sqrt(variance), cov / math.sqrt(variance))
    size = level / unit.isf(1 / years)
    return stats.genextreme(-shape, size * unit.args[1], size * unit.args[2])


def beta_under(snow):
    load = np.linspace(0, 30, 60_001)
    failing = special.ndtr((60 * (load[1:] + load[:-1]) / 2 - 160) / math.hypot(16, 4))
    return -special.ndtri(failing @ np.diff(snow.cdf(load) ** 50))


def test_a_mapped_load_gives_beta_and_its_ends_by_direct_integration(project):
    found = assessed(project, "altitude: 460 m\nmapped_snow: {eurocode: 1.2 kN/m2}")
    assert found["site"]["ground_snow_50_years"] == approx(1.2)
    assert found["members"][0]["beta"] == approx(beta_under(through(1.2, 50, 0.60, 0.07)), abs=1e-3)
    ends = [beta_under(through(1.2, 50, 0.52)), beta_under(through(1.2, 50, 0.73, 0.15))]
    assert [end["beta"] for end in found["snow_doubt"]["ends"]] == approx(ends, abs=1e-3)
    assert found["snow_doubt"]["beta_interval"] == approx(ends[::-1], abs=1e-3)
    assert any("assumed to have a CoV of 0.60" in text for text in found["assumptions"])
    printed = " ".join(project.run("assess", "tie.yaml", "--no-save").stdout.split())
    assert f"{ends[0]:.2f} (CoV 0.52) and {ends[1]:.2f} (CoV 0.73)" in printed


def test_a_five_year_map_is_carried_to_fifty_years(project):
    found = assessed(project, "mapped_snow: {pn-1980: 0.7 kN/m2}")
    assert found["site"]["ground_snow_50_years"] == approx(through(0.7, 5, 0.68, 0.07).isf(0.02))


@pytest.mark.parametrize(
    ("site", "fifty_years"),
    [
        ("altitude: 620 m\nmapped_snow: {eurocode: germany zone 2}", 0.25 + 1.91),
        ("altitude: 1000 m\nmapped_snow: {dbn-2006: zone 4}", 1.4 * 1.7),  # with Calt = 1.4·H + 0.3
        ("mapped_snow: {pn-1980: 2, bg-1987: 3, eurocode: 1.1, dbn-2006: 1.3, eurocode-bg: fitted}", 1.3),
    ],
)
def test_the_level_is_that_of_the_rarest_and_then_the_heaviest_map(project, site, fifty_years):
    assert assessed(project, site)["site"]["ground_snow_50_years"] == approx(fifty_years)


@pytest.mark.parametrize(
    ("site", "shape"),
    [
        ("snow: {load: {distribution: gumbel, return_levels: {50: 1.2}, cov: 0.5}}", 0),
        ("snow: {load: {distribution: gev, return_levels: {50: 1.2}, cov: 0.5, shape: 0.2}}", 0.2),
        ("snow: {cov: 0.5}\nmapped_snow: {eurocode: 1.2}", 0.07),
    ],
)
def test_one_return_level_with_a_cov(project, site, shape):
    found = assessed(project, site)
    assert found["members"][0]["beta"] == approx(beta_under(through(1.2, 50, 0.5, shape)), abs=1e-3)
    assert found["snow_doubt"] is None


@pytest.mark.parametrize(
    ("site", "message"),
    [
        ("altitude: 100 m", "snow: is missing"),
        ("mapped_snow: {eurocode: fitted}", "site.yaml:3:1: mapped_snow: `fitted` takes"),
        ("mapped_snow: {eurcode: 1.2}", 'did you mean "eurocode"'),
        ("mapped_snow: {bg-1987: 0.7}", "has no return period"),
        ("snow: {density: jcss}\nmapped_snow: {eurocode: 1.2}", "needs one description"),
        ("snow: {load: {distribution: gumbel, return_levels: {50: 1.2}}}", "add `cov`, or a second level"),
        ("snow: {load: {distribution: gumbel, return_levels: {5: 1, 50: 2}, cov: 0.5}}", "remove `cov`"),
    ],
)
def test_a_site_that_does_not_fix_its_snow_is_refused(project, site, message):
    project.write("site.yaml", f"kind: site\nformat: 1\n{site}\n")
    project.write("tie.yaml", MEMBER)
    assert message in " ".join(project.refusal("assess", "tie.yaml").split())
