import math

import numpy as np
import pytest
from pytest import approx
from scipy import special


def one_member(project, beta, extra=""):
    """A member without snow, whose β is exactly (mean R − G)/σ."""
    resistance = "{distribution: normal, mean: 100, std: 10}"
    project.write(
        "one.yaml",
        f"""
        kind: structure
        format: 1
        site: pleven
        consequence_class: CC2
        roof: {{snow_shape: 0.8}}
        members:
          M: {{resistance: {resistance}, permanent: {100 - 10 * beta}, snow_effect: 0}}
        {extra}
        """,
    )
    return project.assess("one.yaml")


@pytest.mark.parametrize(
    ("beta", "expected"),
    [
        (3.8, ("new", "none")),
        (3.799, ("repair", "monitor")),
        (3.3, ("repair", "monitor")),
        (3.299, ("repair", "strengthen")),
        (2.3, ("repair", "strengthen")),
        (2.299, ("emergency", "restrict")),
    ],
)
def test_a_value_on_a_limit_takes_the_better_class(project, beta, expected):
    result = one_member(project, beta)
    assert (result["class"], result["members"][0]["action"]) == expected


@pytest.mark.parametrize(
    ("extra", "expected"),
    [
        ("service_life: 20", (50, 3.8, 3.3, 2.3)),
        ("targets: en-1990", (50, 3.8, 3.3, 2.3)),
        ("targets: en-1990\n        reference_period: 1", (1, 4.7, 4.2, 3.2)),
        ("targets: nen-8700\n        service_life: 5", (15, 3.8, 3.3, 2.5)),
        ("targets: nen-8700\n        service_life: 30", (30, 3.8, 3.3, 2.5)),
    ],
)
def test_each_table_has_its_own_period(project, extra, expected):
    result = one_member(project, 4, extra)
    assert tuple(result["targets"][key] for key in ("period", "new", "repair", "emergency")) == expected
    assert not result["warnings"]


def test_overridden_period_is_warned_of(project):
    assert "look safer" in one_member(project, 4, "reference_period: 1")["warnings"][0]


@pytest.mark.parametrize(("years", "floor"), [(20, 2.62), (30, 2.51), (60, 2.33)])
def test_life_safety_floor_of_kolesnichenko(project, years, floor):
    result = one_member(project, 2.5, f"service_life: {years}")
    assert result["targets"]["life_safety"]["beta"] == approx(floor, abs=0.005)
    assert result["members"][0]["meets_life_safety"] == (floor < 2.5)


def test_residual_life_needs_every_year_to_hold(project):
    """β = 3 is above the floor from year 5 on, and below the first year's 3.4."""
    assert one_member(project, 3)["residual_life"] == 0


def test_system_bounds_and_their_warning(project):
    one_member(project, 3.85)
    line = next(line for line in project.read("one.yaml").splitlines() if "M:" in line)
    project.edit("one.yaml", line, "\n".join(line.replace("M:", f"M{n}:") for n in range(5)))
    result = project.assess("one.yaml")
    assert result["class"] == "new"
    assert (result["system"]["beta_lower"], result["system"]["beta_upper"]) == approx(
        (-special.ndtri(5 * special.ndtr(-3.85)), 3.85)
    )
    assert "would class the structure repair" in result["warnings"][0]


def test_chord_without_force_is_new_and_says_why(project):
    member = project.members()["O1"]
    assert (member["beta"], member["class"], member["reason"]) == (
        None,
        "new",
        "it is under the roof, which bears on its joints, and the other members take all the force",
    )


def test_sign_of_the_snow_effect_is_the_direction_of_failure(project):
    before = project.members("members.yaml")["diagonal"]["beta"]
    project.edit("members.yaml", "snow_effect: 70.3", "snow_effect: -70.3")
    relieved = project.members("members.yaml")["diagonal"]
    assert relieved["snow_limit"] == approx((150 + 28.5 - 3.3 * math.hypot(12, 2.85)) / 70.3)
    assert "opposite sign" in project.assess("members.yaml")["warnings"][0]
    project.edit("members.yaml", "mean: 28.5", "mean: -28.5")
    assert project.members("members.yaml")["diagonal"]["beta"] == before


def test_under_jcss_the_code_changes_utilisation_and_never_beta(project):
    project.edit("hall.yaml", "  snow_cases: [uniform]\n", "")
    project.edit("hall.yaml", "model: yakov", "model: jcss")
    old = project.members()
    project.edit("hall.yaml", "code: bg-1987", "code: eurocode-bg")
    new = project.members()
    assert [member["beta"] for member in old.values()] == [member["beta"] for member in new.values()]
    assert new["O2"]["utilisation"] > 1.2 * old["O2"]["utilisation"]


def test_jcss_strut_matches_a_simulation_from_first_principles(project):
    project.edit("hall.yaml", "model: yakov", "model: jcss")
    rng, size = np.random.default_rng(3), 1_000_000

    def lognormal(mean, cov):
        return mean / math.hypot(1, cov) * np.exp(math.sqrt(math.log1p(cov**2)) * rng.standard_normal(size))

    fy = lognormal(235 * math.exp(1.75 * 0.07) - 20, 0.07)
    slenderness = 3001.67 / 23.04 / math.pi * np.sqrt(fy / 210000)
    phi = 0.5 * (1 + 0.34 * (slenderness - 0.2) + slenderness**2)
    resistance = lognormal(1.7555, 0.032) * fy / (phi + np.sqrt(phi**2 - slenderness**2))
    snow = 0.02 * np.exp(3.04069 + 0.55054 * special.ndtri(rng.random(size) ** (1 / 50)))
    load = 83.123 * (0.405 * (1 + 0.1 * rng.standard_normal(size)) + lognormal(1, 0.15) * 0.8 * snow)
    pf = np.mean(lognormal(1, 0.05) * resistance < lognormal(1, 0.05) * load)
    assert project.members()["O2"]["beta"] == approx(-special.ndtri(pf), abs=0.01)


def test_skewed_permanent_load_is_as_dangerous_in_compression(project):
    project.edit("members.yaml", "normal, mean: 28.5, cov: 0.10", "gumbel, mean: 28.5, cov: 0.6")
    tension = project.members("members.yaml")["diagonal"]["beta"]
    project.edit(
        "members.yaml",
        "mean: 28.5, cov: 0.6}\n    snow_effect: 70.3",
        "mean: -28.5, cov: 0.6}\n    snow_effect: -70.3",
    )
    assert project.members("members.yaml")["diagonal"]["beta"] == approx(tension)


def test_a_permanent_effect_with_no_mean_still_loads_by_its_scatter(project):
    post = "permanent: {distribution: normal, mean: 0, std: 25}\n    snow_effect: 0"
    project.edit(
        "members.yaml", "permanent: {distribution: normal, mean: 7.3, cov: 0.10}\n    snow_effect: 18.0", post
    )
    assert project.members("members.yaml")["post"]["beta"] == approx(
        78.8 / (25**2 + 6.304**2) ** 0.5, abs=1e-5
    )
