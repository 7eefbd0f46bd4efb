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
    guessed, known = (project.members(variant(project, text))["U2"] for text in (rust, measured))
    assert guessed["design_resistance"] == known["design_resistance"]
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


def test_of_two_findings_the_less_certain_one_keeps_its_lower_tail(project):
    def beta(*findings):
        listed = ", ".join(f"{{member: O3, {finding}}}" for finding in findings)
        return project.members(variant(project, f"inspection: [{listed}]"))["O3"]["beta_annual"]

    for vague, sharp in (
        ("thickness: 5.1 mm, error: 1 mm", "thickness: 5 mm"),
        ("joint: {distribution: normal, mean: 170, cov: 0.3}", "joint: 110"),
    ):
        assert beta(vague, sharp) <= min(beta(vague), beta(sharp)) + 1e-3


def test_design_keeps_what_is_known_of_members_that_it_does_not_size(project):
    stated = "{area: 960 mm2, inertia_y: 22 cm4, inertia_z: 50 cm4}"
    known = f"members: {{U2: {{section: {stated}}}, D2: {{joint: 20 kN}}}}\n"
    known += "inspection: [{member: U2, loss: 60 %}, {member: U1, loss: 60 %, missing: no}]"
    chosen = project.json("design", variant(project, known), "--beta", 3.8)
    before, after = project.members("v.yaml"), project.members("v-sized.yaml")
    assert after["U2"]["beta"] == approx(before["U2"]["beta"], abs=0.03)  # the truss deforms less
    assert after["U1"]["beta"] >= 3.8
    assert chosen["class"] == after["D2"]["class"] == "emergency"


def test_repair_keeps_a_joints_family_and_passes_over_a_member_that_is_not_missing(project):
    known = "inspection: [{member: D2, joint: {distribution: weibull, mean: 60, cov: 0.1}}, "
    project.json("repair", variant(project, known + "{member: U2, loss: 9 %, missing: no}]"))
    assert "distribution: weibull" in project.read("v-repaired.yaml")


def test_findings_of_a_child_stand_beside_the_survey_of_its_parent(project):
    project.write("survey.csv", "member,loss (%)\nU2,50\n")
    parent = variant(project, "inspection: {survey: survey.csv}", "p.yaml")
    child = variant(project, "inspection: [{member: U1, loss: 5 %}]", base=parent)
    assert project.members(child)["U2"]["beta"] == project.members(parent)["U2"]["beta"]


def test_tests_of_a_replaced_member_are_not_passed_over_in_silence(project):
    known = (
        "members: {O3: {replaced: true}}\nevidence: {tensile_tests: {yield_strengths: [170], members: [O3]}}"
    )
    assert "not counted for O3" in " ".join(project.assess(variant(project, known))["warnings"])


@pytest.mark.parametrize(
    ("sheet", "line", "cause"),
    [
        ('member,loss (%),note\nU1,1,"\nU2,50,wet\nU3,1,"\n', 2, "quote is never closed"),
        ('member,loss (%),note\nU1,1,"wet\nU2,50,\n', 2, "quote is never closed"),
        ('member,loss (%),note,date\nU1,1,"\nU2,50,pit 2"\n', 2, "quote is never closed"),
        ("U2,50\nmember,loss (%)\nU1,1\n", 1, "no header above it"),
        ("member,loss (%),note\nU2,5,5\n", 2, "decimal"),
        ("member  thickness(mm)  loss(%)  bow(mm)\nU1  4  -  2\nU2  50  2\n", 3, "which is empty"),
    ],
    ids=range(6),
)
def test_survey_rows_are_never_lost(project, sheet, line, cause):
    project.write("survey.csv", sheet)
    message = project.refusal("assess", variant(project, "inspection: {survey: survey.csv}"))
    assert message.startswith(f"survey.csv:{line}: ")
    assert cause in message


def test_survey_with_a_note_of_two_lines_and_a_row_that_reads_as_a_comment(project):
    project.write("survey.csv", 'note,member,loss (%)\n"see photo\n#12",U2,50\n#13 photo,U1,50\n,U3,\n')
    result = project.assess(variant(project, "inspection: {survey: survey.csv}"))
    assert [change["kind"] for change in result["influences"]] == ["finding"]
    assert "survey.csv:4: begins with #" in " ".join(result["warnings"])


def test_probe_on_an_emergency_roof_says_so_and_doubts_its_units(project):
    assert (
        "classed emergency"
        in project.run("clearing", "hall.yaml", "--depth", "5 cm", "--density", "fresh").stderr
    )
    for sample, tube in (("1.200 g", "10 cm"), ("900 g", "100 cm")):
        assert "check the unit" in project.refusal(
            "clearing", "hall.yaml", "--sample", sample, "--tube", tube
        )


def test_member_does_not_leave_its_group_by_a_slip(project):
    members = "members: {O2: {group: top}, O4: {group: top}, O3: {group: NAME}}"
    assert "look alike" in project.refusal("assess", variant(project, members.replace("NAME", "Top")))
    warnings = project.assess(variant(project, members.replace("NAME", "tpo")))["warnings"]
    assert 'did you mean "top"?' in warnings[0]


def test_own_names_are_no_keywords_to_extends(project):
    stated = "{resistance: {distribution: normal, mean: 90, cov: 0.1}, permanent: 10, snow_effect: 20}"
    parent = variant(project, f"members: {{source: {stated}}}", "p.yaml", "members.yaml")
    assert {"diagonal", "source", "x"} <= project.members(
        variant(project, f"members: {{x: {stated}}}", base=parent)
    ).keys()
