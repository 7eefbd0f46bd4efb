"""Loads and combinations, against statics by hand."""

import math

import pytest
from pytest import approx

TRIANGLE = """
    kind: structure
    format: 1
    site: {extends: sofia, mapped_snow: {eurocode: 1.0}}
    code: eurocode
    model: jcss
    consequence_class: CC2
    roof: {spacing: 5, dead_load: 0.4, line: [A, C, B], add_self_weight: false}
    nodes: {A: [0, 0], B: [8, 0], C: [4, 2]}
    supports: {A: pin, B: roller}
    defaults: {section: IPE200, steel: S235}
    members: {tie: {nodes: [A, B]}, left: {nodes: [A, C]}, right: {nodes: [C, B]}}
"""


def tie(project):
    """At a rise of a quarter of the span, the tie's force equals the load at the apex."""
    return project.members("triangle.yaml")["tie"]["design_force"]


def test_roof_load_by_tributary_width(project):
    project.write("triangle.yaml", TRIANGLE)
    assert tie(project) == approx((1.35 * 0.4 + 1.5 * 0.8) * 5 * 4)


def test_self_weight_is_added_by_default(project):
    project.write("triangle.yaml", TRIANGLE.replace(", add_self_weight: false", ""))
    assert tie(project) == approx(
        (1.35 * 0.4 + 1.5 * 0.8) * 20 + 1.35 * 22.4 * 9.81e-3 * math.hypot(4, 2), abs=0.005
    )


def test_point_load_and_importance(project):
    project.write("triangle.yaml", TRIANGLE.replace("CC2", "CC3") + "    loads: [{node: C, down: 1000 kg}]")
    assert tie(project) == approx(1.1 * (1.35 * (8 + 9.80665) + 1.5 * 16))


def test_steep_roof_sheds_snow(project):
    project.write("triangle.yaml", TRIANGLE.replace("C: [4, 2]", "C: [4, 4]"))
    assert tie(project) == approx((1.35 * 0.4 + 1.5 * 0.4) * 20 / 2)


def test_worse_of_two_combinations(project):
    project.write(
        "codes/two.yaml",
        """
        kind: code
        format: 1
        extends: eurocode
        combinations: [{name: a, snow: accompanying}, {name: b, permanent_reduction: 0.85}]
        """,
    )
    heavy = TRIANGLE.replace("code: eurocode", "code: two").replace("dead_load: 0.4", "dead_load: 4")
    project.write("triangle.yaml", heavy)
    assert tie(project) == approx((1.35 * 4 + 1.5 * 0.7 * 0.8) * 20)  # the altitude is unknown
    project.write("triangle.yaml", heavy.replace("extends: sofia", "extends: sofia, altitude: 550"))
    assert tie(project) == approx((1.35 * 4 + 1.5 * 0.5 * 0.8) * 20)


def test_diagonal_that_reverses_under_half_span_snow_is_checked_both_ways(project):
    project.edit("hall.yaml", "  snow_cases: [uniform]\n", "")
    diagonal = project.members()["D3"]
    # A cut through O3, D3 and U2, with moments about the point where the chords meet, x = −72 m.
    arm = 78 * 2.7 / math.hypot(3, 2.7)

    def force(at_t0, at_t1, at_t2, reaction):
        return -(72 * reaction - 72 * at_t0 - 75 * at_t1 - 78 * at_t2) / arm

    dead = 0.405 * force(9, 18, 18, 54)
    expected = {
        "right": 1.1 * dead + 1.6 * 0.7 * force(0, 0, 0, 13.5),
        "left": 0.9 * dead + 1.6 * 0.7 * force(9, 18, 18, 40.5),
    }
    assert expected["left"] > 0 > expected["right"]
    assert {check["arrangement"]: check["design_force"] for check in diagonal["checks"]} == approx(expected)
    assert [mode["action"] for mode in diagonal["modes"]] == ["compression", "tension"]


def test_mechanism_is_refused_with_the_nodes_that_move(project):
    project.edit("hall.yaml", "  V2: {nodes: [B2, T2], section: 2L50x5, role: web}\n", "")
    message = project.refusal("assess", "hall.yaml")
    assert "hall.yaml:24:" in message
    assert "mechanism: T2 can move" in message
    assert project.run("validate", "hall.yaml").exit_code == 1


def test_near_mechanism_draws_a_warning(project):
    project.write("triangle.yaml", TRIANGLE.replace("C: [4, 2]", "C: [4, 0.05]"))
    assert any("close to a mechanism" in warning for warning in project.assess("triangle.yaml")["warnings"])


@pytest.mark.parametrize(("dead_load", "is_light"), [("0.3", True), ("2.5", False)])
def test_a_roof_is_light_by_its_weight_whichever_member_is_weakest(project, dead_load, is_light):
    """Pleven's 50-year snow puts about 1.3 kN/m2 on the roof.

    D8, at midspan, has next to no permanent force.
    """
    project.write(
        "t.yaml",
        f"""
        kind: structure
        format: 1
        extends: parametric.yaml
        truss: {{type: warren, span: 24, depth: 2, slope: 0.02, panel_length: 3}}
        roof: {{dead_load: {dead_load}}}
        defaults: {{section: 2L160x12}}
        members: {{D8: {{section: L20x3}}}}
        """,
    )
    assert project.assess("t.yaml")["light_roof"] is is_light
