"""What is known of a roof must reach the numbers, before a repair or a new design and after it."""

import math

import openpyxl
import pytest
from pytest import approx

STRUT = """
    kind: structure
    format: 1
    extends: hall.yaml
    inspection: [{member: O2, thickness: 3 mm}]
    members: {O2: {section: 2L125x8}}
"""
CROSSED = "members: {X: {nodes: [T2, B4], section: 2L63x5}}\n"


def variant(project, text, name="v.yaml", base="hall.yaml"):
    project.write(name, f"kind: structure\nformat: 1\nextends: {base}\n{text}")
    return name


def test_a_later_survey_counts_in_full_on_a_repaired_roof(project):
    found = (
        "inspection: [{member: U2, loss: 20 %}, {member: D2, joint: 45, loss: 1 %}, {member: V1, bow: 4 mm}]"
    )
    project.json("repair", variant(project, found), "-o", "r.yaml")
    repaired = project.members("r.yaml")
    assert min(member["beta"] or 9 for member in repaired.values()) >= 3.3
    assert "{member: V1, bow: 4 mm}" in project.read("r.yaml")
    later = variant(
        project, "inspection: [{member: U2, loss: 50 %}, {member: D2, joint: 45}]", "l.yaml", "r.yaml"
    )
    after = project.members(later)
    assert after["U2"]["design_resistance"] == approx(repaired["U2"]["design_resistance"] / 2)
    assert after["D2"]["design_resistance"] == 45


def test_design_counts_the_weighed_roof_and_the_rust_to_come(project):
    known = "corrosion: {rate: 0.02 mm/year, bare_for: 9}\nevidence: {roof_weights: [0.9, 0.91, 0.89]}\n"
    small = "truss: {span: 6}\n"
    chosen = project.json("design", variant(project, known + small, base="parametric.yaml"), "--beta", 3.8)
    assessed = project.assess("v-sized.yaml")
    assert [change["kind"] for change in assessed["influences"]] == ["weighing", "corrosion"]
    assert assessed["system"]["beta_upper"] == approx(min(group["beta"] or 9 for group in chosen["groups"]))
    assert assessed["class"] == "new"


def test_rusted_plates_buckle_locally_under_a_code_without_classes(project):
    """Legs of 120 by 3 mm keep ρ = (λp − 0.188)/λp² of their area, and a strut has no more than that."""
    project.write("s.yaml", STRUT)
    relative = 40 / (28.4 * math.sqrt(0.43 * 235 / 225))
    squash = 2 * (2 * 120 - 3) * 3 * 0.225 * (relative - 0.188) / relative**2
    assert 0.7 * squash < project.members("s.yaml")["O2"]["design_resistance"] < squash


def test_unmeasured_bare_steel_has_lost_the_rust_of_its_years(project):
    rust = "members: {U2: {corrosion: {rate: 0.01 mm/year, bare_for: 40}}}\n"
    measured = rust + "inspection: [{member: U2, thickness: 4.2 mm, error: 0.32 mm}]"
    assert project.members(variant(project, rust))["U2"] == project.members(variant(project, measured))["U2"]
    assert "measure its thickness" in project.refusal(
        "assess", variant(project, rust.replace("0.01", "0.06"))
    )


def test_survived_ground_snow_raises_neither_a_snow_limit_nor_a_joint(project):
    joint = "inspection: [{member: D2, joint: 70}]\n"
    before = project.members(variant(project, joint))
    after = project.members(variant(project, joint + "survived: {ground_snow: 1.7}"))
    assert after["O2"]["beta"] > before["O2"]["beta"]
    assert after["O2"]["snow_limit"] == before["O2"]["snow_limit"]
    assert after["D2"]["beta"] == before["D2"]["beta"]


def test_a_finding_in_an_indeterminate_truss_shows_on_those_that_take_its_force(project):
    sound = project.members(variant(project, CROSSED))
    rusted = variant(project, CROSSED + "inspection: [{member: X, loss: 60 %}]")
    result = project.assess(rusted)
    row, now = result["influences"][0], {member["id"]: member for member in result["members"]}
    assert (row["beta_before"], row["beta_after"]) == approx(
        (sound[row["weakest"]]["beta"], now[row["weakest"]]["beta"])
    )
    project.append(rusted, "\nsurvived: {ground_snow: 1.7}")
    assert project.members(rusted) == now


@pytest.mark.parametrize(
    ("known", "warning"),
    [
        ("inspection: [{member: U2, note: cracked through}]", "U2 (cracked through)"),
        ("evidence: {tensile_tests: [170, 330, 320, 325, 335]}", "they alone set the strength"),
    ],
)
def test_what_no_number_shows_is_warned_of(project, known, warning):
    assert warning in " ".join(project.assess(variant(project, known))["warnings"])


def test_a_formula_without_a_value_is_no_empty_cell(project):
    book = openpyxl.Workbook()
    for row in (["member", "loss"], ["U2", "=1-3/5"]):
        book.active.append(row)
    book.save("s.xlsx")
    assert "s.xlsx:2: the formula in B2" in project.refusal(
        "assess", variant(project, "inspection: {survey: s.xlsx}")
    )
