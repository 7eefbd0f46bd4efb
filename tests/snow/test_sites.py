"""Records, snowless winters and density laws in an assessment."""

import math

import numpy as np
from pytest import approx
from scipy import special, stats


def test_snowless_winters_and_a_density_law_match_direct_integration(project):
    project.edit("members.yaml", "density: 2.0 kN/m3", "density: jcss\n    snowless: 0.3")
    depth = np.linspace(1e-6, 6, 600_001)
    load = 5 * 0.85 * np.log(1 + 1.7 / 5 * np.expm1(depth / 0.85))
    cdf = (0.3 + 0.7 * stats.gumbel_r(0.2333, 0.1265).cdf(depth)) ** 50
    failing = special.ndtr((0.8 * 70.3 * (load[1:] + load[:-1]) / 2 - 121.5) / math.hypot(12, 2.85))
    assert project.members("members.yaml")["diagonal"]["beta"] == approx(
        -special.ndtri(failing @ np.diff(cdf)), abs=1e-4
    )


def test_depth_without_density_and_daily_law_without_days_are_refused(project):
    project.edit("members.yaml", "density: 2.0 kN/m3", "density: sturm-alpine")
    assert "needs a daily `record`" in project.refusal("assess", "members.yaml")
    project.edit("members.yaml", "    density: sturm-alpine\n", "")
    assert "density: is missing" in project.refusal("assess", "members.yaml")


def test_each_familys_beta_is_what_choosing_it_gives_and_the_doubt_is_stated(project):
    result = project.assess("munich-hall.yaml")
    doubt = result["snow_doubt"]
    assert doubt["beta_interval"][0] < result["system"]["beta_upper"] < doubt["beta_interval"][1]
    assert any("depends on the family" in warning for warning in result["warnings"])
    project.edit(
        "munich-hall.yaml", "site: munich.yaml", "site: {extends: munich.yaml, snow: {distribution: frechet}}"
    )
    assert project.assess("munich-hall.yaml")["system"]["beta_upper"] == approx(
        doubt["families"][1]["beta"], abs=1e-4
    )
    project.run("report", "munich-hall.yaml", "--html", "--no-repair")
    for words in ("Left out: 1954", "Probability plots", "bootstrap interval", "Deutscher Wetterdienst"):
        assert words in project.read("reports/munich-hall.html")
