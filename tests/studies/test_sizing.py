import math
from pathlib import Path

import pytest
from pytest import approx

from reltool.errors import Place
from reltool.resolver.library import Library
from reltool.resolver.sections import Catalogues

# Figure III.3: section, and area in cm2.
YAKOV = {
    "O2": ("2L75x75x6", 17.56),
    "U2": ("2L50x50x5", 9.6),
    "D1": ("2L90x90x6", 21.2),
    "D2": ("2L50x50x5", 9.6),
    "D3": ("2L63x63x5", 12.26),
    "V1": ("2L50x50x5", 9.6),
    "V2": ("2L50x50x5", 9.6),
}


def sections(result):
    return {member: group["section"] for group in result["groups"] for member in group["members"]}


def test_18_m_truss_gets_yakovs_sections_and_one_lighter_chord_that_passes(project):
    result = project.json("design", "hall.yaml", "--least", "L50x5", "-o", "out/sized.yaml")
    chosen = sections(result)
    assert {name: chosen[name] for name in YAKOV} == {name: row[0] for name, row in YAKOV.items()} | {
        "O2": "2L80x80x5.5"
    }
    assert result["mass"] == approx(746 - 20 - 248 * (1 - 17.26 / 17.56), abs=1)  # his, less the midspan post

    # GOST 8509 gives L80x5.5 an area of 8.63 cm2 and i = 2.47 cm.
    slenderness, r = 300.2 / 2.47 * math.sqrt(225 / 206000), 225 / 206000
    phi = 1.47 - 13 * r - (0.371 - 27.3 * r) * slenderness + (0.0275 - 5.53 * r) * slenderness**2
    assert project.members("out/sized.yaml")["O2"]["utilisation"] == approx(
        130.13 / (phi * 17.26 * 22.5 * 0.95), rel=0.005
    )


def test_parametric_truss_is_the_published_one(project):
    text = project.read("hall.yaml")
    parametric = """
        truss: {type: double-pitched, span: 18, depth: 2.4, slope: "1:30", panels: 6}
        defaults: {steel: S235, catalogue: gost-8509, gusset: 6 mm, section: 2L50x5}
        groups: {top: {section: 2L75x6}, diagonals/1: {section: 2L90x6}, diagonals/3: {section: 2L63x5}}
    """
    project.write(
        "p.yaml", text[: text.index("nodes: ")].replace("  line: [T0, T1, T2, T3, T4, T5, T6]\n", "")
    )
    project.append("p.yaml", parametric)
    assert [m["beta"] for m in project.assess("p.yaml")["members"]] == approx(
        [m["beta"] for m in project.assess()["members"]]
    )
    project.edit("p.yaml", "top:", "tops:")
    assert 'did you mean "top"' in project.refusal("assess", "p.yaml")


@pytest.mark.parametrize(("kind", "first_diagonal"), [("pratt", 1), ("howe", -1), ("warren", 1)])
def test_parallel_chords_carry_the_beams_moment(project, kind, first_diagonal):
    project.edit("parametric.yaml", "type: double-pitched", f"type: {kind}")
    project.edit("parametric.yaml", "slope: 1/30, ", "")
    project.edit("parametric.yaml", "0.4 kN/m2}", "0.4 kN/m2, add_self_weight: false}")
    project.run("design", "parametric.yaml")
    members = project.members("parametric-sized.yaml")
    chords = [abs(m["design_force"] or 0) for name, m in members.items() if name[0] in "OU"]
    assert max(chords) == approx((1.35 * 0.4 + 1.5 * 0.8 * 1.53) * 6 * 18**2 / 8 / 2.4, rel=0.005)
    assert math.copysign(1, members["D1"]["design_force"]) == first_diagonal


def test_no_lighter_section_would_pass_in_an_indeterminate_truss_with_its_own_weight(project):
    project.append(
        "parametric.yaml", "members: {X1: {nodes: [T0, B2], role: web}, X2: {nodes: [T6, B4], role: web}}"
    )
    result = project.json("design", "parametric.yaml")
    members, top = project.members("parametric-sized.yaml"), result["groups"][0]
    assert max(members[name]["utilisation"] for name in top["members"]) == approx(top["utilisation"])
    assert max(group["utilisation"] for group in result["groups"]) <= 1
    chosen, text = sections(result)["O2"], project.read("parametric-sized.yaml")
    family = [section.name for section in Catalogues(Library(())).named("gost-8509", Place("")).family("2L")]
    for lighter in family[family.index(chosen) - 4 : family.index(chosen)]:
        project.write("parametric-sized.yaml", text.replace(chosen, lighter))
        assert project.members("parametric-sized.yaml")["O2"]["utilisation"] > 1


def test_sizing_for_a_target(project):
    project.json("design", "parametric.yaml", "--beta", 3.8)
    assert 3.8 <= project.assess("parametric-sized.yaml")["system"]["beta_upper"] < 4.1


def test_where_no_section_is_enough_the_member_is_named(project):
    project.edit("parametric.yaml", "0.4 kN/m2", "90 kN/m2")
    result = project.run("design", "parametric.yaml")
    assert result.exit_code == 3
    assert "enough for O2" in result.stderr or "enough for O3" in result.stderr
    assert not Path("parametric-sized.yaml").exists()
