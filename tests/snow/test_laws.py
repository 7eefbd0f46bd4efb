"""Density laws and return periods."""

import numpy as np
import pytest
from pytest import approx

from tests.snow import samples


def density(project, law, *options):
    return project.json("snow", "density", "--law", law, *options)["laws"][0]


@pytest.mark.parametrize(
    ("law", "options", "expected"),
    [
        ("graenzer", "--depth 0.1m", 1.848),
        ("graenzer", "--depth 3m", 3.517),
        ("jcss", "--depth 0m", 1.7),
        ("jcss", "--depth 100cm", 2.409),
        ("iso-4355", "--depth 1m", 3 - 2 * np.exp(-1.5)),
        ("croatia-mountain-1", "--depth 1m --altitude 1000", 274.8 * 9.80665e-3),
        ("sturm-alpine", "--depth 1m --date 2020-02-01", 0.3039 * 9.80665),
        ("yakov-network", "--depth 20cm --days 10", 0.2309 * 9.80665),
        ("yakov-network", "--depth 30cm --days 30", 0.2666 * 9.80665),
        ("yakov-network", "--depth 40cm --days 60", 0.3282 * 9.80665),
    ],
)
def test_density_by_hand(project, law, options, expected):
    assert density(project, law, *options.split())["density"] == approx(expected, abs=6e-4)


@pytest.mark.parametrize(
    ("law", "options"), [("yakov-network", "--days 90"), ("sturm-alpine", "--date 2020-08-01")]
)
def test_law_outside_its_range_gives_no_number(project, law, options):
    found = density(project, law, "--depth", "20 cm", *options.split())
    assert found["density"] is None
    assert "holds for" in found["reason"]


def test_network_learns_a_known_law_and_a_site_can_use_it(project):
    table = samples.depths(2001, 2012)
    rows = [
        f"{day},{depth},{150 + 4 * (day.timetuple().tm_yday - 9) if depth else ''}"
        for day, depth in table.items()
    ]
    project.write("r.csv", "\n".join(["date,depth (cm),density (kg/m3)", *rows]))
    result = project.json("snow", "density", "r.csv", "-o", "own.yaml")
    assert not set(result["training_winters"]) & set(result["test_winters"])
    assert result["best"] == "trained-network"
    assert result["scores"][0]["error"] < 0.02

    # The heaviest day comes from the daily loads, so compare with loads by the law that made the data.
    loads = [
        max(
            depth * (150 + 4 * (day.timetuple().tm_yday - 9)) / 100
            for day, depth in table.items()
            if day.year == year
        )
        for year in range(2001, 2013)
    ]
    found = project.json("snow", "maxima", "r.csv", "--density", "own.yaml")["winters"]
    assert [winter["water_mm"] for winter in found] == approx(loads, rel=0.03)
    project.write("one.yaml", "kind: structure\nformat: 1\nextends: members.yaml\nsite: s.yaml")
    project.write("s.yaml", "kind: site\nformat: 1\nsnow: {record: r.csv, density: own.yaml}")
    by_law = project.assess("one.yaml")
    project.write("s.yaml", f"kind: site\nformat: 1\nsnow: {{maxima: {loads}, unit: kg/m2}}")
    assert by_law["site"]["ground_snow_50_years"] == approx(
        project.assess("one.yaml")["site"]["ground_snow_50_years"], rel=0.05
    )
    assert {"r.csv", "own.yaml"} <= {entry["file"] for entry in by_law["inputs"]}


def period(project, options):
    return project.json("snow", "return-period", *options.split())


@pytest.mark.parametrize(
    ("annual", "life", "expected"),
    [(0.995, 5, (0.975, 202.0, 39.4)), (0.98, 10, (0.817, 54.7, 4.47)), (0.85, 20, (0.039, 20.8, 0.04))],
)
def test_bilyks_table_in_both_directions(project, annual, life, expected):
    found = period(project, f"--life {life} --annual {annual}")
    assert (found["assurance"], found["tn"], found["kp"]) == approx(expected, rel=1e-3, abs=2e-3)
    for option in ("assurance", "tn", "kp"):
        assert period(project, f"--life {life} --{option} {found[option]}")["annual"] == approx(annual)


@pytest.mark.parametrize(
    ("start", "expected"), [(2011, (1.0, 10, 0.69, 0.933)), (2020, (1.5, 15, 0.76, 0.950))]
)
def test_bilyks_four_examples(project, start, expected):
    """Examples 1 and 2 are of new structures, and 3 and 4 of expired ones with the same years."""
    found = period(project, f"--life 10 --cycle 15 --next-peak 2025 --start {start}")
    assert (found["kp"], found["design_period"], found["gamma_fm"], found["annual"]) == approx(
        expected, abs=5e-4
    )


def test_cycle_never_shortens_the_period(project):
    assert period(project, "--life 50 --cycle 11")["gamma_fm"] == 1


@pytest.mark.parametrize(("life", "cov", "ratio"), [(10, 0.3, 0.7827), (100, 0.5, 1.1185), (10, 0.6, 0.6976)])
def test_annex_d(project, life, cov, ratio):
    assert period(project, f"--life {life} --cov {cov}")["annex_d_ratio"] == approx(ratio, abs=6e-5)


@pytest.mark.parametrize(("start", "factor"), [(2011, 0.69), (2020, 0.76)])
def test_dbn_check_takes_its_factor_from_the_life_and_the_cycle(project, start, factor):
    project.edit("hall.yaml", "code: bg-1987", f"code: dbn-2006\nservice_from: {start}")
    project.edit("hall.yaml", "service_life: 50", "service_life: 10")
    project.edit("sofia.yaml", "bg-1987: 0.7", "dbn-2006: 1.55")
    project.edit("sofia.yaml", "  density:", "  cycle: {length: 15, next_peak: 2025}\n  density:")
    assert project.members()["V1"]["design_force"] == approx(
        -9 * 1.1 * (1.2 * 0.405 + factor * 1.55 * (1.4 * 0.55 + 0.3))
    )


@pytest.mark.parametrize(
    ("curve", "tabulated"), [("a", [0.968, 0.877, 0.704, 0.475]), ("c", [0.901, 0.744, 0.562, 0.401])]
)
def test_dbn_buckling_matches_its_table(project, curve, tabulated):
    section = "{area: 1000 mm2, inertia_y: 10 cm4, inertia_z: 10 cm4}"
    members = [
        f"  M{n}: {{length: {n * 0.01 * (206000 / 240) ** 0.5}, permanent: -1, snow_effect: -1}}"
        for n in (1, 2, 3, 4)
    ]
    head = (
        "kind: structure\nformat: 1\nsite: {extends: sofia, mapped_snow: {dbn-2006: 1}}\ncode: "
        "dbn-2006\nmodel: jcss\nconsequence_class: CC2"
    )
    project.write(
        "s.yaml",
        "\n".join(
            [head, f"defaults: {{section: {section}, steel: C245, curve: {curve}}}", "members:", *members]
        ),
    )
    assert [member["design_resistance"] / 240 for member in project.assess("s.yaml")["members"]] == approx(
        tabulated, abs=0.001
    )
