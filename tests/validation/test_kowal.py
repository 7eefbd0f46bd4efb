from pathlib import Path

import pytest
from pytest import approx


@pytest.mark.parametrize(
    ("dead", "snow", "beta", "pf"),
    [(0.5, 0.25, 3.637, 137.9e-6), (0.25, 0.5, 2.935, 1668.6e-6), (0.23, 0.47, 3.630, 141.5e-6)],
)
def test_three_examples(project, dead, snow, beta, pf):
    result = project.json("margin", "--dead", dead, "--snow", snow)
    assert (result["beta"], result["pf"]) == (approx(beta, abs=5e-4), approx(pf, abs=1e-7))


def test_quantiles_of_the_heavy_roof(project):
    result = project.json("margin", "--dead", 0.5, "--snow", 0.25)
    assert (result["resistance_quantile"], result["reserve"]) == approx((0.82, 0.3145), abs=5e-5)
    assert result["margin_quantile"] == approx(0.25 - 3 * (0.06**2 + 0.015**2 + 0.03**2) ** 0.5)


def test_light_roof_needs_a_larger_margin(project):
    result = project.json("margin", "--dead", 0.25, "--snow", 0.5, "--chart", "m.svg")
    assert (result["required_margin"], result["pf"] / result["pf_heavy"]) == (
        approx(0.2997, abs=5e-5),
        approx(12.1, abs=0.05),
    )
    assert b"<svg" in Path("m.svg").read_bytes()
    assert project.json("solve", "light-roof.yaml", "--method", "form")["beta"] == approx(2.935, abs=5e-4)


def test_assessment_points_out_a_light_roof(project):
    result = project.assess()
    assert (result["light_roof"], result["members"][1]["snow_to_dead_ratio"]) == (
        True,
        approx(1.296 / 0.405, rel=1e-3),
    )
    project.edit("hall.yaml", "0.405", "2.2")
    assert not project.assess()["light_roof"]
