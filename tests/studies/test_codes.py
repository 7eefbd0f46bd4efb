import math
import subprocess

import pytest
from pytest import approx

from reltool.files import bundled

VARIANT = "kind: code\nformat: 1\nid: mine\nversion: 1.0.0\nextends: base.yaml\n"
BASE = "kind: code\nformat: 1\nextends: eurocode-bg\nsnow_factor: {value: 1.6, source: ours}\n"


def test_show_gives_each_value_its_source_and_file(project):
    values = project.json("codes", "show", "eurocode-bg-610ab")["values"]
    assert values["section_factor"]["value"] == "1.05"
    assert values["section_factor"]["origin"].startswith("library:codes/design/eurocode-bg.yaml:")
    assert "A1.2(B)" in values["snow_factor"]["source"]
    project.write("codes/base.yaml", BASE)
    assert {"base", "pn-1980", "nen-8700"} <= {file["id"] for file in project.json("codes", "list")["files"]}


def test_diff_of_git_revisions_follows_extends_and_shows_the_effect(project):
    project.write("codes/mine.yaml", VARIANT)
    project.write("codes/base.yaml", BASE)
    for command in ("init -q", "add .", "-c user.name=a -c user.email=a@example.com commit -qm one"):
        subprocess.run(["git", *command.split()], check=True)
    project.edit("codes/base.yaml", "1.6", "2.0")
    result = project.json("codes", "diff", "HEAD:codes/mine.yaml", "codes/mine.yaml", "--on", "hall.yaml")
    assert [side["value"] for side in result["differences"].pop("snow_factor")] == ["1.6", "2"]
    assert not result["differences"]
    old, new = result["effect"]
    assert new["utilisation"] / old["utilisation"] == approx(
        (1.35 * 0.405 + 2 * 1.024) / (1.35 * 0.405 + 1.6 * 1.024)
    )
    assert new["required_steel"] > old["required_steel"]
    assert new["beta_if_sized"] > old["beta_if_sized"]
    assert "revision" in project.refusal("codes", "diff", "nowhere:codes/mine.yaml", "mine")


@pytest.mark.parametrize(("pin", "told"), [("1.0.0", False), ("0.9", True)])
def test_pinned_version(project, pin, told):
    project.edit("hall.yaml", "code: bg-1987", f"code: bg-1987@{pin}")
    assert any("pinned to version" in warning for warning in project.assess()["warnings"]) == told


def test_validate_runs_a_codes_examples(project):
    example = (
        "examples:\n  - name: a tie\n    member: {section: IPE200, steel: S235, length: 3, permanent: 10, "
        "snow_effect: 10}\n    ground_snow: 1\n    expect: {design_force: 26.3}"
    )
    project.write("codes/base.yaml", BASE + example)
    assert project.run("validate", "codes").exit_code == 0
    project.edit("codes/base.yaml", "1.6", "1.7")
    assert (
        "base.yaml:9:28: examples.0.expect.design_force: is 26.3, but the code gives 27.1"
        in project.run("validate", "codes").stderr
    )


@pytest.mark.parametrize(
    ("code", "mapped", "expected"),
    [
        ("eurocode-pl", "zone 1", 0.007 * 550 - 1.4),
        ("eurocode-pl", "Zone 5", 2.0),
        ("pn-1980", "zone 4", 1.65),
        ("eurocode", "germany zone 2a", 1.25 * (0.25 + 1.91 * (690 / 760) ** 2)),
        ("eurocode", "czechia zone III", 1.5),
        ("eurocode", "uk zone 3", 0.5 + 450 / 525),
        ("bg-2004", "fitted 25 years", 0.02 * math.exp(3.04069 + 0.55054 * 1.750686)),
    ],
)
def test_ground_snow_by_zone(project, code, mapped, expected):
    project.edit("hall.yaml", "code: bg-1987", f"code: {code}")
    project.edit("sofia.yaml", "bg-1987: 0.7 kN/m2", f"{code}: {mapped}")
    assert project.assess()["code"]["ground_snow"] == approx(expected)


def test_zone_of_another_return_period_is_refused(project):
    project.edit("sofia.yaml", "0.7 kN/m2", "poland zone 2")
    assert "another return period" in project.refusal("assess", "hall.yaml")


def test_pn_90_buckling(project):
    """At L/i = 84 and fd = 215 MPa the relative slenderness is 1, where curve c gives 0.561."""
    project.edit("hall.yaml", "code: bg-1987", "code: pn-1980")
    project.edit("sofia.yaml", "bg-1987:", "pn-1980:")
    project.edit(
        "hall.yaml",
        "[T1, T2], section: 2L75x6,",
        f"[T1, T2], section: 2L75x6, in_plane_length: {84 * 0.02304}, out_of_plane_length: 2,",
    )
    assert project.members()["O2"]["design_resistance"] == approx(0.561 * 17.56 * 21.5, rel=0.006)


def test_a_variant_keeps_the_ground_snow_stated_for_its_parent(project):
    project.write("codes/a.yaml", "kind: code\nformat: 1\nid: mine\nextends: eurocode-bg")
    project.write("codes/b.yaml", "kind: code\nformat: 1\nextends: mine")
    site = "site: {extends: pleven, mapped_snow: {mine: 2.5, eurocode: 9}}"
    forces = []
    for code in ("mine", "b", "eurocode-bg"):
        project.write("s.yaml", f"kind: structure\nformat: 1\nextends: hall.yaml\ncode: {code}\n{site}")
        forces.append(project.members("s.yaml")["U2"]["design_force"])
    assert forces == approx([90 * (1.35 * 0.405 + 1.5 * 0.8 * snow) for snow in (2.5, 2.5, 1.53)], rel=1e-3)


@pytest.mark.parametrize(
    "slip", ["snow_shape: {by_pitch: {0: 0.08}}", "buckling_factor: 0.11", "snow_factor: 0.15"]
)
def test_slip_in_an_own_code_is_warned_of(project, slip):
    project.write("codes/mine.yaml", f"kind: code\nformat: 1\nextends: eurocode-bg\n{slip}")
    project.edit("hall.yaml", "code: bg-1987", "code: mine")
    for warnings in (project.assess()["warnings"], project.json("validate", "codes")["warnings"]):
        assert any("mine.yaml:4" in text and "outside the usual" in text for text in warnings)


def test_bundled_files_are_within_the_usual_ranges(project):
    assert project.json("validate", bundled("codes"))["warnings"] == []


def test_pin_counts_in_extends_and_in_a_diff(project):
    project.write("codes/mine.yaml", "kind: code\nformat: 1\nextends: eurocode-bg@0.1.0")
    assert "pinned to version 0.1.0" in project.json("validate", "codes")["warnings"][0]
    assert "git revision" in project.refusal("codes", "diff", "eurocode-bg@0.1.0", "eurocode-bg")


def test_one_faulty_file_does_not_empty_the_list(project):
    project.write("codes/mine.yaml", "kind: code\nformat: 1\n")
    result = project.run("codes", "list")
    assert (result.exit_code, "pn-1980" in result.stdout, "mine.yaml" in result.stderr) == (2, True, True)


def test_validate_runs_the_examples_of_a_map(project):
    example = "examples: [{name: a hill, zone: 1, altitude: 500, ground_snow: 1.5}]"
    project.write("codes/map.yaml", f"kind: zones\nformat: 1\nzones: {{1: 1 + A/500}}\n{example}")
    assert "examples.0.ground_snow: is 1.5, but the map gives 2" in project.run("validate", "codes").stderr


def test_report_works_out_the_accidental_case(project):
    """The chord U2 has 90 kN for each kN/m2 on the roof."""
    site = "site: {altitude: 10, mapped_snow: {eurocode-de: zone 2}, exceptional_snow: true}"
    project.write("s.yaml", f"kind: structure\nformat: 1\nextends: hall.yaml\ncode: eurocode-de\n{site}")
    result = project.assess("s.yaml")
    assert any("exceptional snow on the ground" in text for text in result["assumptions"])
    chord = next(member for member in result["members"] if member["id"] == "U2")
    assert chord["design_force"] == approx(90 * (0.405 + 0.8 * 2.3 * 0.85), rel=1e-3)
    assert project.run("report", "s.yaml", "-o", "s.html").exit_code == 0
    assert "Exceptional ground snow" in project.read("s.html")
