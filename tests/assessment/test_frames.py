"""Members in bending, drifts, wind and space trusses, against hand calculations."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import special

from reltool.structure.roof import RoofLine

HEAD = (
    "kind: structure\nformat: 1\nsite: {extends: sofia.yaml, mapped_snow: {eurocode: 1.0}}\ncode: "
    "eurocode\nmodel: jcss\nconsequence_class: CC2\n"
)
ROOF = "roof: {spacing: 2, dead_load: 0.3, add_self_weight: false, snow_cases: [uniform]}\n"
PURLIN = HEAD + ROOF + "beam: [6]\ndefaults: {section: IPE160, steel: S235, top_restraint: continuous}\n"
LINE_LOAD = 2 * (1.35 * 0.3 + 1.5 * 0.8)
SIZE = 400_000


def checks(project, text, member="P1"):
    project.write("s.yaml", text)
    return {check["mode"]: check for check in project.members("s.yaml")[member]["checks"]}


def lognormal(rng, cov):
    return np.exp(math.sqrt(math.log1p(cov**2)) * rng.standard_normal(SIZE)) / math.hypot(1, cov)


def sofia(rng):
    return 0.02 * np.exp(3.04069 + 0.55054 * special.ndtri(rng.random(SIZE) ** 0.02))


def test_simple_purlin_by_hand_and_by_simulation(project):
    found = checks(project, PURLIN)
    assert found.keys() == {"bending", "shear"}
    assert found["bending"]["utilisation"] == approx(LINE_LOAD * 36 / 8 / (123.9 * 0.235), rel=1e-3)
    assert found["shear"]["utilisation"] == approx(LINE_LOAD * 3 / (9.66 * 23.5 / math.sqrt(3)), rel=2e-3)
    rng = np.random.default_rng(0)
    resistance = 0.1239 * 245.63 * lognormal(rng, 0.07) * lognormal(rng, 0.032) * lognormal(rng, 0.05)
    moment = lognormal(rng, 0.1) * 9 * (rng.normal(0.3, 0.03, SIZE) + 0.8 * lognormal(rng, 0.15) * sofia(rng))
    assert project.members("s.yaml")["P1"]["beta"] == approx(
        -special.ndtri(np.mean(resistance < moment)), abs=0.02
    )


def test_continuous_purlin_hogs_over_its_support(project):
    project.write("s.yaml", PURLIN.replace("[6]", "[6, 6]"))
    assert project.json("forces", "s.yaml")["cases"]["dead"]["P1"] == approx(
        {"axial": 0, "shear": -0.6 * 6 * 5 / 8, "moment": -0.6 * 36 / 8}
    )
    assert "lateral-torsional buckling" in checks(project, project.read("s.yaml"))


def test_unrestrained_beam_buckles_sideways(project):
    # IPE 300 loaded on its top flange: Iz 603.8 cm4, It 20.12 cm4, Iw 125,900 cm6, C1 1.13, C2 0.45, curve b.
    euler = math.pi**2 * 210000 * 603.8e4 / 6000**2
    critical = 1.13 * euler * (math.sqrt(125900e6 / 603.8e4 + 81000 * 20.12e4 / euler + 67.5**2) - 67.5)
    relative = math.sqrt(628.4e3 * 235 / critical)
    phi = 0.5 * (1 + 0.34 * (relative - 0.4) + 0.75 * relative**2)
    chi = (
        1
        / (phi + math.sqrt(phi**2 - 0.75 * relative**2))
        / (1 - 0.5 * (1 - 1.13**-0.5) * (1 - 2 * (relative - 0.8) ** 2))
    )
    found = checks(project, PURLIN.replace("IPE160", "IPE300").replace(", top_restraint: continuous", ""))
    assert found["lateral-torsional buckling"]["design_resistance"] == approx(chi * 628.4 * 0.235, rel=0.005)


def test_beam_column_matches_a_simulation_of_the_interaction_itself(project):
    text = PURLIN.replace("IPE160", "SHS150x5, catalogue: en-10210") + "loads: [{node: S1, right: -150}]\n"
    assert "compression with bending" in checks(project, text)
    rng = np.random.default_rng(1)
    fy, dead = 245.63 * lognormal(rng, 0.07), rng.normal(1, 0.1, SIZE)
    factor = lognormal(rng, 0.1) / lognormal(rng, 0.05) / lognormal(rng, 0.032)
    relative = 6000 / 59.05 / math.pi * np.sqrt(fy / 210000)
    phi = 0.5 * (1 + 0.21 * (relative - 0.2) + relative**2)
    used = factor * 150 * dead * (phi + np.sqrt(phi**2 - relative**2)) / (2.873 * fy)
    bent = factor * 9 * (0.3 * dead + 0.8 * lognormal(rng, 0.15) * sofia(rng)) / (0.1556 * fy)
    cm = np.clip(0.9 + 0.2 * used, 0.95, 1)
    expected = -special.ndtri(np.mean(used + cm * (1 + 0.8 * used) * bent > 1))
    assert project.members("s.yaml")["P1"]["beta"] == approx(expected, abs=0.02)


def test_code_without_a_rule_for_bending_says_so(project):
    project.write("s.yaml", PURLIN.replace("code: eurocode", "code: bg-1987"))
    result = project.assess("s.yaml")
    assert (result["class"], result["members"][0]["reason"]) == (
        None,
        "it bends, and bg-1987 has no rule for bending",
    )


def test_portal_has_its_sway_amplified_and_a_slender_one_fails(project):
    portal = (
        HEAD
        + ROOF.replace("2,", "6,")
        + "portal: {span: 12, height: 5}\ndefaults: {section: HEB200, steel: S235}\n"
    )
    force, ratio = 3 * LINE_LOAD * 6, 5 / 12
    knee = 3 * LINE_LOAD * 144 / 4 / (3 + 2 * ratio)
    # Sway of a pinned portal: kh·tan(kh) = 6·h/L, which gives kh = 1.1422.
    critical = 1.1422**2 * 210e6 * 5696e-8 / 25 / force
    found = checks(project, portal, "C1")["bending"]
    assert found["critical_factor"] == approx(critical, rel=0.04)
    assert found["utilisation"] == approx(
        force / 1835 + (knee + force * 5 / 200 / (1 - 1 / critical)) / 151, rel=0.01
    )
    project.write("s.yaml", portal.replace("HEB200", "HEB120"))
    assert project.members("s.yaml")["C1"]["class"] == "emergency"


def test_run_of_pieces_buckles_as_one_member(project):
    whole = checks(project, PURLIN.replace(", top_restraint: continuous", ""))["lateral-torsional buckling"]
    pieces = (
        "nodes: {A: [0, 0], B: [3, 0], C: [6, 0]}\nsupports: {A: pin, C: roller}\nmembers: {P1: {nodes: [A, "
        "B]}, P2: {nodes: [B, C]}}\n"
    )
    text = (
        HEAD
        + ROOF.replace("}\n", ", line: [A, B, C]}\n")
        + pieces
        + "defaults: {section: IPE160, steel: S235, ends: rigid}"
    )
    assert checks(project, text)["lateral-torsional buckling"]["utilisation"] == approx(whole["utilisation"])


@pytest.mark.parametrize(
    ("drift", "peak", "length"),
    [("{at: left, height: 0.8}", 1.6, 5), ("{type: step, at: left, height: 3, upper_width: 40}", 4, 6)],
)
def test_drift_is_a_triangle_on_the_even_snow(project, drift, peak, length):
    project.write("s.yaml", PURLIN.replace("jcss", "yakov").replace("false,", f"false, drifts: [{drift}],"))
    extra = 2 * (peak / 0.8 - 1) * length / 2
    assert project.json("forces", "s.yaml")["cases"]["snow-drift"]["P1"]["shear"] == approx(
        6 + extra * (1 - length / 18), rel=1e-3
    )


def test_valley_drifts_by_itself(project):
    frame = """
        nodes: {A: [0, 0], B: [4, 1.0718], C: [8, 0], D: [12, 1.0718], E: [16, 0], F: [8, -1]}
        supports: {A: pin, E: pin, F: pin, B: x, D: x}
        defaults: {section: IPE200, steel: S235}
        members: {1: {nodes: [A, B]}, 2: {nodes: [B, C]}, 3: {nodes: [C, D]}, 4: {nodes: [D, E]}, post:
        {nodes: [C, F]}}
    """
    project.write("s.yaml", HEAD + ROOF.replace("}\n", ", line: [A, B, C, D, E]}\n"))
    project.append(
        "s.yaml",
        frame.replace(
            "A: pin, E: pin, F: pin, B: x, D: x", "A: roller, E: roller, F: pin, B: pin, D: roller"
        ),
    )
    project.edit("s.yaml", "B: pin, D: roller", "B: roller, D: roller, C: x")
    cases = project.json("forces", "s.yaml")["cases"]
    assert cases["snow-drift"]["post"]["axial"] == approx(-2 * (4 + 0.5 * 8 / 3), rel=1e-3)  # μ = 1.2 at 15°


def test_uplift_buckles_a_bottom_chord(project):
    project.edit("hall.yaml", "code: bg-1987\nmodel: yakov", "code: eurocode-bg\nmodel: yakov")
    project.edit("hall.yaml", "  spacing:", "  height: 10\n  spacing:")
    project.append("sofia.yaml", "wind: {basic_speed: 25, terrain: II}")
    chord = project.members()["U2"]
    check, mode = chord["checks"][0], chord["modes"][0]
    lift = (
        0.9 * (90 * 2.7 - 6 * 0.3 * (2.7 - 2.55) - 0) / 2.7
    )  # the suction's sideways part takes a little off
    assert (check["combination"], mode["load"], mode["action"]) == ("wind", "wind", "compression")
    assert check["design_force"] == approx(0.405 * 90 - 1.5 * 0.919 * lift, rel=0.01)
    rng, scale = np.random.default_rng(2), 0.14 * math.sqrt(6) / math.pi
    pressure = 0.919 * rng.gumbel(1 - 0.5772 * scale, scale, SIZE) / (1 - 0.5772 * scale - 0.01 * scale)
    resistance = check["design_resistance"] * 1.05 / 235 * rng.normal(288, 23.04, SIZE)
    failed = (
        resistance + rng.normal(36.45, 3.645, SIZE)
        < (36.45 - check["design_force"]) / 1.5 / 0.919 * 0.97 * lognormal(rng, 0.26) * pressure
    )
    assert chord["beta"] == approx(-special.ndtri(failed.mean()), abs=0.015)


def test_solar_panels_add_to_the_permanent_load(project):
    project.edit("hall.yaml", "  spacing:", "  extras: {solar panels: 0.15}\n  spacing:")
    assert project.members()["V2"]["design_force"] == approx(-18 * (1.1 * 0.555 + 1.6 * 0.7))


def test_space_truss_and_its_mechanism(project):
    project.write("s.yaml", HEAD + "roof: {dead_load: 0.3, areas: {T: 20}, add_self_weight: false}\n")
    project.append(
        "s.yaml",
        """
        nodes: {A: [-3, 0, 0], B: [3, 0, 0], C: [0, 3, 0], D: [0, -3, 0], T: [0, 0, 4]}
        supports: {A: pin, B: pin, C: pin, D: pin}
        defaults: {section: CHS60.3x4, catalogue: en-10210, steel: S235}
        members:
          a: {nodes: [A, T]}
          b: {nodes: [B, T]}
          c: {nodes: [C, T]}
          d: {nodes: [D, T]}
        """,
    )
    # The lean of 1/200 acts as a side load on two of the legs.
    leg = 10 * LINE_LOAD * (5 / 4 / 4 + 5 / 3 / 2 / 200)
    assert project.members("s.yaml")["a"]["design_force"] == approx(-leg, rel=0.003)
    project.write("halves.yaml", project.read("s.yaml").replace("{T: 20}", "{T: 20, C: 5, D: 5}"))
    assert {"snow-left", "snow-left-y"} <= project.json("forces", "halves.yaml")["cases"].keys()
    assert project.run("report", "s.yaml", "--html").exit_code == 0
    project.append("s.yaml", "inspection: [{member: c, missing: true}, {member: d, missing: true}]")
    assert "mechanism: T" in project.refusal("assess", "s.yaml")


def test_parts_give_one_verdict_one_report_and_one_repair(project):
    result = project.json("assess", "portal-hall.yaml")
    assert [member["id"] for member in result["members"]][3:5] == ["frame/C2", "purlin/P1"]
    assert result["system"]["beta_upper"] == min(member["beta"] for member in result["members"])
    assert project.run("report", "portal-hall.yaml", "--html", "--no-repair").exit_code == 0
    project.edit("portal-hall.yaml", "consequence_class: CC2", "consequence_class: CC3")
    project.json("repair", "portal-hall.yaml", "--level", "new")
    assert project.assess("portal-hall-repaired.yaml")["class"] == "new"
    assert max(group["utilisation"] for group in project.json("design", "portal-hall.yaml")["groups"]) <= 1


def test_beam_that_fails_under_its_own_roof_bears_no_snow(project):
    betas = []
    for dead_load in (1.0, 1.6, 1.8, 2.2):
        project.write(
            "s.yaml", PURLIN.replace("IPE160", "IPE120").replace("dead_load: 0.3", f"dead_load: {dead_load}")
        )
        betas.append(project.members("s.yaml")["P1"]["beta"])
    assert betas == sorted(betas, reverse=True)
    assert (
        project.json("clearing", "s.yaml", "--depth", "1 cm", "--density", "fresh")["today"]["status"]
        == "leave"
    )


@pytest.mark.parametrize(
    ("rows", "moment"),
    [("0,20,0 4,0,40 8,-20,0", 40), ("0,-20,0 8,20,0", 80), ("0,20,0 2,10,30 6,-10,30 8,-20,0", 40)],
)
def test_moment_between_the_stations_of_a_table_is_not_lost(project, rows, moment):
    project.write(
        "f.csv",
        "member,case,axial,station,shear,moment\n" + "".join(f"M,G,-5,{row}\n" for row in rows.split()),
    )
    project.write(
        "s.yaml",
        "kind: structure\nformat: 1\nforces: f.csv\nmembers: {M: {section: IPE200, steel: S235, length: 8}}",
    )
    assert project.json("forces", "s.yaml")["cases"]["G"]["M"]["moment"] == approx(moment)


def test_cantilever_is_not_taken_as_held_at_its_tip(project):
    """A Ritz solution for an IPE 300 of 5 m, loaded on its top flange, gives Mcr = 112 kNm."""
    beam = (
        "nodes: {A: [0, 0], B: [5, 0]}\nsupports: {A: fixed}\nmembers: {P1: {nodes: [A, B], ends: rigid, "
        "section: IPE300, steel: S275}}"
    )
    found = checks(project, HEAD + ROOF.replace("}\n", ", line: [A, B]}\n") + beam)
    assert found["lateral-torsional buckling"]["design_resistance"] < 112


def test_panels_added_since_take_their_weight_off_a_survived_load(project):
    def beta(survived):
        project.write(
            "s.yaml", PURLIN.replace("false,", "false, extras: {panels: 0.4},") + f"survived: {survived}"
        )
        return project.members("s.yaml")["P1"]["beta"]

    assert beta("{proof_load: 2.4}") == approx(beta("{proof_load: 2.0, as_found: true}"))


def test_a_pinned_beam_between_supports_or_posts_bears_the_roof(project):
    expected = approx(LINE_LOAD * 36 / 8 / (123.9 * 0.235), rel=1e-3)
    beam = PURLIN.replace("beam: [6]", "").replace("spacing: 2", "line: [A, B], spacing: 2")
    beam += "nodes: {A: [0, 3], B: [6, 3], C: [0, 0], D: [6, 0]}\n"
    alone = "supports: {A: pin, B: roller}\nmembers: {P1: {nodes: [A, B]}}"
    posts = (
        "L: {nodes: [C, A], ends: rigid, section: HEA200}, R: {nodes: [D, B], ends: rigid, section: HEA200}"
    )
    on_posts = f"supports: {{C: fixed, D: fixed}}\nmembers: {{P1: {{nodes: [A, B]}}, {posts}}}"
    assert checks(project, beam + alone)["bending"]["utilisation"] == expected
    assert checks(project, beam + on_posts)["bending"]["utilisation"] == approx(expected.expected, rel=0.02)


def test_ends_of_a_group_or_of_all_come_before_the_generated_ones(project):
    two = PURLIN.replace("[6]", "[6, 6]")
    for text in (two.replace("steel:", "ends: pinned, steel:"), two + "groups: {spans: {ends: pinned}}"):
        project.write("s.yaml", text)
        assert project.json("forces", "s.yaml")["cases"]["dead"]["P1"]["moment"] == approx(0.6 * 36 / 8)


def frame_of(nodes, supports, members, line):
    listed = ", ".join(f"{ends}: {{nodes: [{', '.join(ends)}]}}" for ends in members)
    return (
        HEAD
        + ROOF.replace("spacing", f"line: [{', '.join(line)}], spacing")
        + f"defaults: {{section: IPE300, steel: S235, ends: rigid}}\nnodes: {{{nodes}}}\n"
        + f"supports: {{{supports}}}\nmembers: {{{listed}}}\n"
    )


def test_neither_a_camber_nor_a_stub_restrains_a_beam(project):
    def resistance(nodes, supports, members, line):
        found = checks(project, frame_of(nodes, supports, members, line), "AB")
        return found["lateral-torsional buckling"]["design_resistance"]

    simple = ("A: pin, C: roller", ["AB", "BC"], "ABC")
    straight = resistance("A: [0, 0], B: [5, 0], C: [10, 0]", *simple)
    assert resistance("A: [0, 0], B: [5, 0.1], C: [10, 0]", *simple) == approx(straight, rel=1e-3)
    bare = resistance("A: [0, 0], B: [4, 0]", "A: fixed", ["AB"], "AB")
    assert resistance("A: [0, 0], B: [4, 0], C: [4, 0.4]", "A: fixed", ["AB", "BC"], "AB") <= bare


def test_a_column_just_out_of_plumb_keeps_its_outer_flange(project):
    def used(lean):
        nodes = f"A: [0, 0], B: [{-lean}, 6], C: [{12 + lean}, 6], D: [12, 0]"
        text = frame_of(nodes, "A: pin, D: pin", ["AB", "BC", "CD"], "BC")
        found = checks(project, text.replace("ends: rigid", "ends: rigid, top_restraint: continuous"), "AB")
        return found["lateral-torsional buckling"]["utilisation"]

    assert [used(0.001), used(-0.001)] == approx([used(0)] * 2, rel=0.01)


def test_drift_beside_a_purlin_takes_the_roofs_width_and_a_pitch_in_any_form(project):
    def used(drift):
        return checks(project, PURLIN.replace("spacing", f"drifts: [{{{drift}}}], spacing"))["bending"][
            "utilisation"
        ]

    # Annex B: 2h/sk = 4 governs over 2b/ls = 2·30/10.
    at_the_parapet = 2 * (1.35 * 0.3 + 1.5 * 4) * 36 / 8 / (123.9 * 0.235)
    assert used("type: exceptional, height: 2, beside: 0, width: 30") == approx(at_the_parapet, rel=1e-3)
    step = "type: step, height: 3, beside: 1, upper_width: 6, width: 9"
    by_pitch = [used(f"{step}, upper_pitch: {pitch}") for pitch in ("0", "21.8", "40 %", "21.8 deg")]
    assert by_pitch[0] < by_pitch[1] == by_pitch[2] == by_pitch[3]
    project.write("s.yaml", project.read("s.yaml").replace(", width: 9", ""))
    assert "add `width`" in project.refusal("assess", "s.yaml")


def test_a_table_is_neither_passed_over_nor_trusted_with_sway(project):
    project.write(
        "t.csv", "member,case,x,N,V,M\n" + "".join(f"P1,{c},0,-9,1,0\nP1,{c},6,-9,1,6\n" for c in "GS")
    )
    table = "forces: t.csv\ncases: {permanent: [G], snow: {S: 1}}\n"
    project.write("s.yaml", PURLIN + table)
    assert "would not be used" in project.refusal("assess", "s.yaml")
    project.write(
        "s.yaml", PURLIN.replace(ROOF, "").replace("beam: [6]", "members: {P1: {length: 6}}") + table
    )
    warnings = " ".join(project.assess("s.yaml")["warnings"])
    assert "Sway is not checked for P1" in warnings
    assert "The top flange of P1" in warnings


@pytest.mark.parametrize(("name", "kind"), [("dead", "permanent: [dead]"), ("uniform", "snow: {uniform: 1}")])
def test_stated_case_cannot_take_the_place_of_the_roofs(project, name, kind):
    loads = f"loads: [{{member: P1, down_per_metre: 0.1, case: {name}}}]\ncases: {{{kind}}}\n"
    assert f'"{name}" is already the name' in project.refusal(
        "assess", project.write("s.yaml", PURLIN + loads)
    )


def test_flange_restraints_far_apart_lengthen_a_strut(project):
    def beta(keys):
        project.write(
            "s.yaml", f"kind: structure\nformat: 1\nextends: hall.yaml\nmembers: {{O3: {{{keys}}}}}"
        )
        return project.members("s.yaml")["O3"]["beta"]

    assert beta("top_restraint: 9, bottom_restraint: 9") == beta("out_of_plane_length: 9") < beta("")


def test_first_member_beyond_a_drift_still_carries_its_share(project):
    """A drift of 5 m and μ = 2 reaches the span of 5 m beside it, and a sixth of its peak goes to the far
    end."""
    drift = "spacing: 5, drifts: [{height: 2, beside: 5}]"
    project.write("s.yaml", PURLIN.replace("spacing: 2", drift))
    cases = project.json("forces", "s.yaml")["cases"]
    ratio = cases["snow-drift"]["P1"]["moment"] / cases["snow-uniform"]["P1"]["moment"]
    assert ratio == approx((0.8 + 1.2 / 6) / 0.8, rel=1e-3)


def test_valley_takes_the_mean_of_its_two_slopes_however_they_are_divided():
    heights = np.tan(np.radians([10, 10, 10, 0, 50])) * [3, 2, 1, 0, 1]
    line = RoofLine(np.arange(5), np.arange(5.0), heights, (None,) * 4, (False,) * 4)
    ((left, bottom, _, right),) = line.valleys
    assert (line.pitch_between(left, bottom), line.pitch_between(bottom, right)) == approx((10, 50))


def test_part_keeps_nothing_of_the_wholes_steel_and_ends(project):
    whole = (
        "defaults: {section: IPE160, steel: {name: S355, fy: 355}, ends: rigid, top_restraint: continuous}\n"
    )
    part = "parts: {a: {beam: {spans: [6, 6, 6], continuous: false}, defaults: {steel: {name: S235}}}}\n"
    found = checks(project, HEAD + ROOF + whole + part, "a/P1")
    assert found["bending"]["utilisation"] == approx(LINE_LOAD * 36 / 8 / (123.9 * 0.235), rel=1e-3)


def test_box_with_thinner_webs_is_refused(project):
    box = "{shape: box, depth: 400 mm, width: 150 mm, thickness: 10 mm, web: 4 mm}"
    assert "one `thickness`" in project.refusal(
        "assess", project.write("s.yaml", PURLIN.replace("IPE160", box))
    )


CASES = "cases: {permanent: [G], snow: {S: 1}}"
TABLED = HEAD + "forces: f.csv\nmembers: {P: {section: IPE200, steel: S235, length: 6}}\n"


def test_table_of_ends_sags_under_snow_whatever_the_wind(project):
    shears = {"S": 6, "W1": -5, "W2": -5}
    rows = "".join(f"P,{case},0,0,{shear},0\nP,{case},6,0,{-shear},0\n" for case, shear in shears.items())
    project.write("f.csv", "member,case,station,axial,shear,moment\n" + rows)
    windy = TABLED.replace("1.0}}", "1.0}, wind: {peak_pressure: 1}}")
    project.write("s.yaml", windy + "cases: {snow: {S: 1}, wind: {W1: 1, W2: 1}}")
    assert project.json("forces", "s.yaml")["cases"]["S"]["P"]["moment"] == approx(18)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("member,case,station,axial\nP,G,0,1\nP,S,0,50\nP,S,6,-45\n", "takes both signs"),
        ("member,case,station,axial,shear,moment\nP,S,0,0,9,0\nP,S,6,0,9,0\n", "does not fit its moments"),
        (
            "member,case,station,axial,Querkraft,moment\nP,S,0,0,9,0\nP,S,6,0,-9,0\n",
            '"Querkraft" is not known',
        ),
        ("member,case,station,axial,shear,moment\nP,G,0,0,9,0\nP,G,6,0,-9,0\nP,S,0,0,9,0\n", "cut short"),
        ("Forces in tonnes\nmember,case,axial\nP,S,9\n", "states no unit"),
        ("# Units: t, m\nmember,case,axial\nP,S,9\n", "states no unit"),
    ],
    ids=range(6),
)
def test_table_that_could_hide_a_force_is_refused(project, table, cause):
    project.write("f.csv", table)
    assert cause in project.refusal("assess", project.write("s.yaml", TABLED + CASES))


def test_sized_spec_in_another_folder_finds_its_table(project):
    project.write("f.csv", "member,case,axial\nP,G,0\nP,S,90\n")
    project.run("design", project.write("s.yaml", TABLED + CASES), "-o", "out/s.yaml")
    assert project.members("out/s.yaml")["P"]["design_force"] == approx(1.5 * 0.8 * 90)


OVERHANG = """nodes: {A: [0, 0], B: [8, 0], C: [9, 0]}
supports: {A: pin, B: roller}
defaults: {steel: S235, section: IPE300, ends: rigid, top_restraint: continuous, bottom_restraint: continuous}
members: {M: {nodes: [A, B]}, K: {nodes: [B, C], section: IPE500}}
roof: {spacing: 3, dead_load: 2, line: [A, B, C], add_self_weight: false, snow_cases: [uniform]}
loads: [{node: C, down: 110}]
"""


def test_support_that_the_permanent_load_governs_is_not_lost_behind_the_span(project):
    project.write("s.yaml", HEAD.replace("sofia.yaml", "burgas") + OVERHANG)
    rng = np.random.default_rng(5)
    resistance = 0.6284 * 245.63 * lognormal(rng, 0.07) * lognormal(rng, 0.032) * lognormal(rng, 0.05)
    without_snow = -special.ndtri(np.mean(resistance < lognormal(rng, 0.1) * rng.normal(113, 11.3, SIZE)))
    assert without_snow - 0.2 < project.members("s.yaml")["M"]["beta"] < without_snow


def test_loads_on_the_nodes_of_an_unheld_run_still_tip_it(project):
    """The energy method gives Mcr = 182 kNm, where C1 = 1 and a load at the shear centre give 230."""
    nodes = "nodes: {A: [0, 0], B: [2, 0], C: [4, 0], D: [6, 0]}\nsupports: {A: pin, D: roller}\n"
    members = "members: {L: {nodes: [A, B]}, M: {nodes: [B, C]}, R: {nodes: [C, D]}}\n"
    roof = "roof: {spacing: 5, dead_load: 0.3, line: [A, B, C, D], bears_on: joints}\n"
    rest = "defaults: {steel: S235, section: IPE400, ends: rigid}"
    assert (
        checks(project, HEAD + nodes + members + roof + rest, "M")["lateral-torsional buckling"][
            "design_resistance"
        ]
        < 155
    )


def test_beam_on_a_column_in_two_pieces_still_bears_the_roof(project):
    nodes = "nodes: {F: [0, 0], S: [0, 2], A: [0, 4], B: [4, 4]}\nsupports: {F: fixed, B: roller}\n"
    members = (
        "members: {C: {nodes: [F, S], ends: rigid}, D: {nodes: [S, A], ends: rigid}, P1: {nodes: [A, B]}}\n"
    )
    text = PURLIN.replace("beam: [6]\n", nodes + members).replace("spacing", "line: [A, B], spacing")
    assert checks(project, text)["bending"]["utilisation"] > LINE_LOAD * 2 / (123.9 * 0.235)
    project.write("s.yaml", text.replace("line: [A, B], spacing: 2", "areas: {A: 4, B: 4}"))
    assert "load the nodes alone" in project.refusal("assess", "s.yaml")


def test_drift_of_a_parapet_takes_no_higher_roof(project):
    text = PURLIN.replace("spacing", "drifts: [{height: 3, at: left, upper_width: 30}], spacing")
    assert "add `type: step`" in project.refusal("assess", project.write("s.yaml", text))


def test_shorthand_of_a_child_keeps_the_other_keys_of_its_parent(project):
    project.write("p.yaml", PURLIN.replace("[6]", "{spans: [5, 5], continuous: false}"))
    found = checks(project, "kind: structure\nformat: 1\nextends: p.yaml\nbeam: [6, 6, 6]")
    assert found["bending"]["utilisation"] == approx(LINE_LOAD * 36 / 8 / (123.9 * 0.235), rel=1e-3)


def test_level_gutter_holds_the_drift_alike_on_both_sides(project):
    nodes = (
        "nodes: {A: [0, 2], B: [4, 0], C: [8, 0], D: [12, 2]}\nsupports: {A: pin, B: roller, C: roller, D: "
        "pin}\n"
    )
    members = "members: {L: {nodes: [A, B]}, M: {nodes: [B, C]}, R: {nodes: [C, D]}}\n"
    text = PURLIN.replace("beam: [6]\n", nodes + members).replace("spacing", "line: [A, B, C, D], spacing")
    drift = project.json("forces", project.write("s.yaml", text))["cases"]["snow-drift"]
    assert drift["L"]["moment"] == approx(drift["R"]["moment"])


def test_case_given_at_its_ends_bulges_beside_one_with_more_rows(project):
    rows = "P,G,0,0,3,0\nP,G,3,0,0,4.5\nP,G,6,0,-3,0\nP,S,0,0,6,0\nP,S,6,0,-6,0\n"
    project.write("f.csv", 'member,case,station,"axial\n(kN)",shear,moment\n' + rows)
    cases = project.json("forces", project.write("s.yaml", TABLED + CASES))["cases"]
    assert (cases["G"]["P"]["moment"], cases["S"]["P"]["moment"]) == approx((4.5, 18))


def test_opposed_permanent_loads_keep_their_own_factors_and_scatter(project):
    text = PURLIN.replace("dead_load: 0.3", "dead_load: 5") + "loads: [{member: P1, down_per_metre: -9}]"
    text = text.replace("top_restraint:", "bottom_restraint: continuous, top_restraint:")
    found = checks(project, text)["bending"]
    assert found["utilisation"] == approx((1.35 * 10 - 9 + 2 * 1.5 * 0.8) * 4.5 / (123.9 * 0.235), rel=1e-3)
    rng = np.random.default_rng(6)
    resistance = 0.1239 * 245.63 * lognormal(rng, 0.07) * lognormal(rng, 0.032) * lognormal(rng, 0.05)
    load = rng.normal(1, 1.9, SIZE) + 1.6 * lognormal(rng, 0.15) * sofia(rng)
    simulated = -special.ndtri(np.mean(resistance < lognormal(rng, 0.1) * 4.5 * load))
    assert project.members("s.yaml")["P1"]["beta"] == approx(simulated, abs=0.03)


def test_uneven_snow_on_areas_does_not_depend_on_the_origin(project):
    def forces(x):
        nodes = (
            f"nodes: {{A: [{x}, 0], B: [{x + 4.4}, 2], C: [{x + 8.8}, 0]}}\nsupports: {{A: pin, C: roller}}\n"
        )
        members = "members: {L: {nodes: [A, B]}, R: {nodes: [B, C]}, T: {nodes: [A, C]}}\n"
        roof = "roof: {areas: {A: 5, B: 10, C: 5}, dead_load: 0.3}\ndefaults: {section: IPE160, steel: S235}"
        cases = project.json("forces", project.write("s.yaml", HEAD + nodes + members + roof))["cases"]
        return cases["snow-left"]["T"]["axial"]

    assert [forces(x) for x in (0, 0.7, 1.1, 3.3)] == approx([0.75 * 10 * 1.1] * 4)


def test_pressure_of_a_case_in_another_unit_is_doubted(project):
    project.write("f.csv", "member,case,axial\nP,G,0\nP,S,90\n")
    project.write("s.yaml", TABLED + CASES.replace("S: 1", "S: 120"))
    assert "cases.snow.S: 120 kN/m2 is outside" in " ".join(project.assess("s.yaml")["warnings"])


def test_span_that_governs_a_weak_beam_sets_its_snow_limit(project):
    """Even snow fails the mean beam at the support, and snow on the span alone fails a weak one there."""
    light = OVERHANG.replace("[8, 0], C: [9, 0]", "[6, 0], C: [8.9, 0]").replace("IPE300", "IPE180")
    light = light.replace(", snow_cases: [uniform]", "").replace("dead_load: 2", "dead_load: 0.2")

    def limit(text):
        project.write("s.yaml", HEAD + text.replace("node: C, down: 110", "member: M, down_per_metre: 2.6"))
        return project.members("s.yaml")["M"]["snow_limit"]

    assert limit(light) <= 1.001 * limit(light.replace("spacing", "snow_cases: [left], spacing"))
