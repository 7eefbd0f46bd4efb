"""The spare load, against statics by hand and against a spec that states the load."""

import math

import pytest
from pytest import approx
from scipy import optimize, stats

# The apex takes 20 m2 of the roof, and at this rise the tie's force equals the apex's load.
TRIANGLE = """
    kind: structure
    format: 1
    site: {extends: sofia, mapped_snow: {eurocode: 1.0}}
    code: eurocode
    model: jcss
    consequence_class: CC2
    roof: {spacing: 5, dead_load: 0.4, line: [A, C, B], add_self_weight: false, bears_on: joints}
    nodes: {A: [0, 0], B: [8, 0], C: [4, 2]}
    supports: {A: pin, B: roller}
    defaults: {section: IPE300, steel: S235}
    members: {tie: {nodes: [A, B], joint: 60}, left: {nodes: [A, C]}, right: {nodes: [C, B]}}
"""
BY_CODE = (60 / 20 - 1.5 * 0.8 - 1.35 * 0.4) / 1.35

TABLED = """
    kind: structure
    format: 1
    site: {extends: sofia, mapped_snow: {eurocode: 1.0}}
    code: eurocode
    model: jcss
    consequence_class: CC2
    forces: forces.csv
    cases: {permanent: [G], snow: {S: 2 kN/m2, HALF: 2 kN/m2}}
    roof: {snow_shape: 0.8}
    members: {tie: {section: IPE300, steel: S235, length: 8, joint: 60}}
"""
FORCES = "member,case,axial\ntie,G,8\ntie,S,40\ntie,HALF,20\n"


def variant(project, base, text, name="v.yaml"):
    project.write(name, f"kind: structure\nformat: 1\nextends: {base}\n{text}\n")
    return name


@pytest.fixture
def triangle(project):
    return project.write("triangle.yaml", TRIANGLE).name


@pytest.fixture
def sized(project):
    today = (
        "model: eurocode-calibration\ntargets: existing-roofs\nroof: {bears_on: joints}\ntruss: {span: 12}"
    )
    project.json("design", variant(project, "parametric.yaml", today, "t.yaml"))
    return "t-sized.yaml"


def utilisation(assessed):
    return max(member["utilisation"] or 0 for member in assessed["members"])


def with_extras(project, base, load, more=""):
    return project.assess(variant(project, base, f"roof: {{extras: {{panels: {load}}}}}\n{more}", "x.yaml"))


def test_by_code_is_what_statics_leave(project, triangle):
    found = project.json("spare", triangle)
    assert (found["by_code"], found["governing"]) == (approx(BY_CODE, abs=1e-3), "tie")
    assert f" {math.floor(BY_CODE / 9.80665e-3)} " in project.run("spare", triangle).stdout


def test_half_the_roof_takes_twice_as_much(project, triangle):
    assert project.json("spare", triangle, "--on", "left")["by_code"] == approx(2 * BY_CODE, abs=1e-3)
    # The strips overlap, and together bring 5 m × 2 m × 3/4 to the apex.
    strips = project.json("spare", triangle, "--on", "2..3.5", "--on", "3000..4000 mm")
    assert strips["by_code"] == approx(BY_CODE * 20 / 7.5, abs=1e-3)


def test_a_short_roof_must_lose_weight(project, triangle):
    heavy = variant(project, triangle, "roof: {dead_load: 1.4, extras: {gravel: 0.3}}")
    assert project.json("spare", heavy)["by_code"] == approx(BY_CODE - 1.3, abs=1e-3)
    assert "Nothing may be added" in project.run("spare", heavy).stdout


@pytest.mark.parametrize(("resistance", "level"), [(150, 3.8), (113, 3.3), (104, 3.3)])
def test_by_class_matches_a_separate_integral(project, resistance, level):
    project.write(
        "s.yaml",
        f"""
        kind: structure
        format: 1
        site: {{snow: {{load: {{distribution: gumbel, location: 0.4, scale: 0.1}}}}}}
        consequence_class: CC2
        roof: {{snow_shape: 1}}
        members:
          tie:
            resistance: {{distribution: normal, mean: {resistance}, cov: 0.05}}
            permanent: {{distribution: normal, mean: 40, cov: 0.1}}
            snow_effect: 40
        """,
    )

    def beta(load):
        permanent = 40 + 40 * load
        capacity = stats.norm((resistance - permanent) / 40, math.hypot(resistance / 20, permanent / 10) / 40)
        snow = stats.gumbel_r(0.4 + 0.1 * math.log(50), 0.1)
        points = capacity.mean() + capacity.std() * (
            stats.uniform.ppf([at / 800 for at in range(801)]) * 16 - 8
        )
        return stats.norm.isf((capacity.pdf(points) * snow.sf(points)).sum() * (points[1] - points[0]))

    found = project.json("spare", "s.yaml")
    assert found["by_class"] == approx(optimize.brentq(lambda load: beta(load) - level, -0.9, 2), abs=2e-3)
    assert found["by_code"] is None


def test_the_limits_hold_when_the_spec_states_the_load(project, sized):
    found = project.json("spare", sized)
    assert utilisation(with_extras(project, sized, found["by_code"])) == approx(1, abs=1e-3)
    actions = [with_extras(project, sized, found["by_class"] + more)["action"] for more in (0, 0.003)]
    assert actions == ["monitor", "strengthen"]


def test_a_frame_reaches_a_utilisation_of_one(project):
    found = project.json("spare", "portal-hall.yaml", "--on", "frame")
    loaded = f"parts: {{frame: {{roof: {{extras: {{more: {found['by_code']}}}}}}}}}"
    assert utilisation(project.assess(variant(project, "portal-hall.yaml", loaded))) == approx(1, abs=1e-3)
    assert found["governing"].startswith("frame/")
    assert "None of the load reaches purlin" in found["assumptions"][0]


def test_damage_and_a_survived_load_count_as_in_an_assessment(project, triangle):
    known = """
members: {tie: {section: L50x50x5, catalogue: en-10056, joint: 300}}
inspection: [{member: tie, loss: 30 %}]
survived: {proof_load: 3 kN/m2%s}
"""
    spec = variant(project, triangle, known.replace("%s", ", as_found: true"))
    after = project.json("spare", spec, "--add", "0.5 kN/m2")["proposal"]["members"]
    # Under the new load, the roof is proven for that much less.
    stated = with_extras(project, spec, 0.5, "survived: {proof_load: 2.5 kN/m2}")["members"][0]
    tie = next(member["after"] for member in after if member["id"] == "tie")
    assert (tie["beta"], tie["utilisation"]) == approx((stated["beta"], stated["utilisation"]))


def test_weight_helps_against_uplift(project, triangle):
    """The tie's buckling resistance must take 20 m2 of 1.5 times the suction, less the weight."""
    windy = """
site: {extends: sofia, mapped_snow: {eurocode: 1.0}, wind: {peak_pressure: 1.0}}
roof: {uplift: 1.0}
members: {tie: {section: IPE120, joint: 60}}
"""
    spec = variant(project, triangle, windy)
    found = project.json("spare", spec)
    assert 0 < found["least_by_code"] < found["by_code"] == approx(BY_CODE, abs=2e-3)
    assert utilisation(project.assess(spec)) > 1
    assert utilisation(with_extras(project, spec, found["least_by_code"])) == approx(1, abs=3e-3)
    assert any("must be added" in note for note in found["notes"])


def test_a_proposal_is_answered_and_its_strengthening_is_enough(project, sized):
    assert project.json("spare", sized, "--add", "1 kg/m2")["proposal"]["allowed"]
    refused = project.json("spare", sized, "--add", "80 kg/m2")["proposal"]
    assert not refused["allowed"]
    plan = refused["strengthening"]
    failing = {m["id"] for m in refused["members"] if (m["after"]["utilisation"] or 0) > 1}
    assert failing <= {repair["member"] for repair in plan["repairs"]}
    assert (plan["unmet"], plan["action_after"]) == ([], "monitor")


def test_strengthening_meets_the_code_where_the_class_is_met(project, triangle):
    calm = "site: {extends: sofia, mapped_snow: {eurocode: 6.0}}\nmembers: {tie: {joint: 160}}"
    found = project.json("spare", variant(project, triangle, calm), "--add", "1 kN/m2")["proposal"]
    needed = math.ceil(20 * (1.35 * 1.4 + 1.5 * 0.8 * 6))
    assert (found["allowed"], found["action"]) == (False, "none")
    assert found["strengthening"]["repairs"][0]["remedy"] in (f"joints for {needed + at} kN" for at in (0, 1))


def test_a_table_needs_to_be_told_how_the_load_lies(project):
    project.write("forces.csv", FORCES)
    project.write("t.yaml", TABLED)
    assert "--like: is missing" in project.refusal("spare", "t.yaml")
    assert "stated by case" in project.refusal("spare", "t.yaml", "--like", "S", "--on", "0..4")
    for case, times in (("S", 1), ("HALF", 2)):
        assert project.json("spare", "t.yaml", "--like", case)["by_code"] == approx(times * BY_CODE, abs=1e-3)
    project.write("forces.csv", FORCES.replace("G,8", "G,34"))
    assert project.json("spare", "t.yaml", "--like", "S")["by_code"] == approx(BY_CODE - 1.3, abs=1e-3)


def test_stated_loads_follow_their_one_case_of_snow(project):
    roof = TRIANGLE.splitlines()[7]
    stated = """
    roof: {snow_shape: 0.8, add_self_weight: false}
    loads: [{node: C, down: 8}, {node: C, down: 20, case: S}]
    cases: {snow: {S: 1 kN/m2}}"""
    project.write("s.yaml", TRIANGLE.replace(roof, stated))
    assert project.json("spare", "s.yaml")["by_code"] == approx(BY_CODE, abs=1e-3)


def test_no_number_while_a_member_is_not_assessed(project):
    result = project.run("spare", variant(project, "hall.yaml", "roof: {bears_on: members}"))
    assert (result.exit_code, result.stdout) == (3, "")
    assert "could not be assessed" in result.stderr


def test_open_questions_are_shown(project):
    assert project.json("spare", "hall.yaml")["questions"][0]["key"] == "roof.bears_on"
    assert "Does the roofing bear" in project.run("spare", "hall.yaml").stdout


@pytest.mark.parametrize(
    ("spec", "options", "message"),
    [
        ("hall", ["--add", "15"], "has no unit"),
        ("hall", ["--add", "15 kg"], "unit of force"),
        ("hall", ["--add", "15 kN/m2"], "check the number and its unit"),
        ("hall", ["--on", "9..30"], "the roof runs from x = 0 to 18 m"),
        ("hall", ["--on", "9..3"], "smaller x first"),
        ("hall", ["--on", "south"], "write left, right"),
        ("hall", ["--like", "S"], "the spec states none"),
        ("portal-hall", ["--on", "left"], "name every part"),
        ("portal-hall", ["--on", "frames"], 'did you mean "frame"'),
        ("members", ["--on", "0..3"], "members state their effects"),
    ],
)
def test_refusals_name_the_cure(project, spec, options, message):
    assert message in project.refusal("spare", f"{spec}.yaml", *options)


@pytest.mark.parametrize("options", [[], ["--add", "3 kN/m2"]])
def test_the_report_gives_the_answer_and_replaces_no_other_file(project, triangle, options):
    assert project.run("spare", triangle, *options, "--html").exit_code == 0
    text = project.read("reports/triangle-spare.html")
    assert "Tilted panels trap drifts" in text
    assert ("With this strengthening the answer is yes" in text) == bool(options)
    project.write("mine.html", "notes")
    assert "--force" in project.refusal("spare", triangle, "-o", "mine.html")


def test_a_roof_built_to_the_code_needs_no_repair(project, sized):
    assert project.json("repair", sized)["repairs"] == []
    assert project.json("repair", sized, "--level", "3.3")["repairs"]


def test_repair_brings_a_damaged_member_to_its_own_level(project, sized):
    plan = project.json("repair", variant(project, sized, "inspection: [{member: U2, loss: 70 %}]"))
    assert [repair["member"] for repair in plan["repairs"]] == ["U2"]
    tie = project.members("v-repaired.yaml")["U2"]
    assert tie["code_level"] < min(tie["beta"], 3.3)
    assert plan["repairs"][0]["level"] == approx(tie["code_level"])


def test_new_work_meets_the_code_though_a_capped_level_asks_less(project, triangle):
    weak = "model: eurocode-calibration\ntargets: existing-roofs\nmembers: {tie: {joint: 15}}"
    project.json("repair", variant(project, triangle, weak))
    assert project.members("v-repaired.yaml")["tie"]["design_resistance"] >= 20 * (1.35 * 0.4 + 1.5 * 0.8)


def test_even_snow_proves_nothing_for_a_member_that_a_partial_load_strains_more(project):
    """A load on the left half compresses D4 more than one on the whole roof does."""

    def beta(text):
        spec = variant(project, "hall.yaml", text)
        members = project.json("spare", spec, "--add", "10 kg/m2", "--on", "left")["proposal"]["members"]
        return {member["id"]: member["after"]["beta"] for member in members}

    proven, plain = beta("survived: {proof_load: 1.5 kN/m2}"), beta("")
    assert proven["D4"] == approx(plain["D4"])
    assert proven["O2"] > plain["O2"] + 0.01
