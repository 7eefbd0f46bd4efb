"""Laws that hold for every structure, tried on small random ones.

Describing the same structure in another way changes no result, and making it worse improves none.
A failure prints the changed spec.
"""

from copy import deepcopy
from functools import cache
from random import Random

import pytest
from pytest import approx

from tests.laws.structures import KINDS, as_yaml, assessed, random_drift, random_structure

BETA_TOLERANCE = 0.01
SPLIT_TOLERANCE = 0.05  # of β; the halves of a member have other stations than the whole
SNOW_LIMIT_TOLERANCE = 0.005  # relative
HIGHEST_BETA = 7.0  # higher ones are not told apart
HIGHEST_SNOW_LIMIT = 6.0  # kN/m2, likewise

SEEDS = {
    "pinned_truss": (2, 3, 5),
    "truss_with_rigid_chords": (6,),
    "truss_on_columns": (2,),
    "portal": (1, 6),
    "multi_bay_frame": (6,),
    "purlin": (1, 2),
}
SAMPLES = {
    f"{kind}-{seed}": random_structure(kind, seed, small=True) for kind in KINDS for seed in SEEDS[kind]
}
LENGTHS_BETWEEN_RESTRAINTS = ("top_restraint", "bottom_restraint", "out_of_plane_length")
SHARED_BY_PARTS = ("kind", "format", "site", "code", "model", "consequence_class")


def of_kinds(*kinds):
    return [name for name in SAMPLES if name.startswith(kinds)]


def tried_on(names):
    return pytest.mark.parametrize("name", list(names))


@cache
def original(name):
    return assessed(SAMPLES[name].spec)


@pytest.fixture
def spec(name):
    """A copy to change."""
    return deepcopy(SAMPLES[name].spec)


@pytest.fixture
def rng(request):
    return Random(request.node.name)


def reassessed(spec):
    print(as_yaml(spec))
    found = assessed(spec)
    assert found.count(None) == 0
    return found


def capped(value, highest):
    """A member without load has no β and no snow limit, and is as safe as any."""
    return highest if value is None else min(value, highest)


def betas(assessment):
    return {result.id: capped(result.beta, HIGHEST_BETA) for result in assessment.members}


def snow_limits(assessment):
    return {result.id: capped(result.snow_limit, HIGHEST_SNOW_LIMIT) for result in assessment.members}


def system_beta(assessment):
    return capped(assessment.system.index.beta, HIGHEST_BETA)


def assert_same(before, after, new_names=None):
    def renamed(by_member):
        return {new_names[member]: value for member, value in by_member.items()} if new_names else by_member

    assert betas(after) == approx(renamed(betas(before)), abs=BETA_TOLERANCE)
    assert snow_limits(after) == approx(renamed(snow_limits(before)), rel=SNOW_LIMIT_TOLERANCE)
    assert system_beta(after) == approx(system_beta(before), abs=BETA_TOLERANCE)


def assert_no_better(before, after):
    for member, beta in betas(before).items():
        assert betas(after)[member] <= beta + BETA_TOLERANCE, member
    for member, limit in snow_limits(before).items():
        assert snow_limits(after)[member] <= limit * (1 + SNOW_LIMIT_TOLERANCE), member
    assert system_beta(after) <= system_beta(before) + BETA_TOLERANCE


def assert_worse(before, after):
    """For a change that must show, so that a key which is ignored does not pass."""
    assert_no_better(before, after)
    assert after.weakest.beta < before.weakest.beta


def drifts(spec):
    return spec["roof"].get("drifts", [])


def findings(spec):
    return spec.get("inspection", [])


def ends_of(spec, member):
    ends = member.get("ends") or spec["groups"][member["group"]].get("ends", "pinned")
    return [ends, ends] if isinstance(ends, str) else ends


# Of one assessment


def test_samples_have_both_models_and_every_circumstance():
    specs = [sample.spec for sample in SAMPLES.values()]
    assert {spec["model"] for spec in specs} == {"jcss", "yakov"}
    assert any("at" in drift for spec in specs for drift in drifts(spec))
    assert any("x" in drift for spec in specs for drift in drifts(spec))
    assert any("wind" in spec["site"] for spec in specs)
    assert any(findings(spec) for spec in specs)
    assert any("corrosion" in spec for spec in specs)


@tried_on(SAMPLES)
def test_every_member_of_an_ordinary_structure_is_assessed(name):
    assert original(name).count(None) == 0


@tried_on(SAMPLES)
def test_system_is_no_better_than_its_weakest_member(name):
    assert original(name).system.index.beta <= original(name).weakest.beta + 1e-6


@tried_on(SAMPLES)
def test_class_and_action_agree_with_beta(name):
    def verdict(beta):
        """The levels of CC2 in Kolesnichenko et al. (2020)."""
        if beta >= 3.8:
            return "new", "none"
        if beta >= 3.3:
            return "repair", "monitor"
        if beta >= 2.3:
            return "repair", "strengthen"
        return "emergency", "restrict"

    found = original(name)
    for result in found.members:
        assert (result.safety_class, result.action) == verdict(betas(found)[result.id]), result.id
    assert (found.safety_class, found.action) == verdict(min(betas(found).values()))


@tried_on(SAMPLES)
def test_one_year_is_no_riskier_than_fifty(name):
    for result in original(name).members:
        assert capped(result.beta_annual, HIGHEST_BETA) >= capped(result.beta, HIGHEST_BETA) - 1e-6, result.id


# The same structure, described in another way


@tried_on(SAMPLES)
def test_mirroring_changes_nothing(name, spec):
    spec["nodes"] = {node: [-x, height] for node, (x, height) in spec["nodes"].items()}
    for drift in drifts(spec):
        if "x" in drift:
            drift["x"] = -drift["x"]
        if "at" in drift:
            drift["at"] = {"left": "right", "right": "left", "both": "both"}[drift["at"]]
    assert_same(original(name), reassessed(spec))


@tried_on(SAMPLES)
def test_reversing_members_and_the_roof_line_changes_nothing(name, spec, rng):
    members = list(spec["members"].values())
    for member in rng.sample(members, len(members) // 2):
        member["nodes"] = member["nodes"][::-1]
        member["ends"] = ends_of(spec, member)[::-1]
    spec["roof"]["line"] = spec["roof"]["line"][::-1]
    assert_same(original(name), reassessed(spec))


@tried_on(SAMPLES)
def test_renaming_and_reordering_changes_nothing(name, spec, rng):
    def shuffled_names(old_names, prefix):
        in_new_order = rng.sample(list(old_names), len(old_names))
        return {old: f"{prefix}{number}" for number, old in enumerate(in_new_order)}

    nodes, members = shuffled_names(spec["nodes"], "joint"), shuffled_names(spec["members"], "bar")
    for member in spec["members"].values():
        member["nodes"] = [nodes[end] for end in member["nodes"]]
    for finding in findings(spec):
        finding["member"] = members[finding["member"]]
    for key, names in (("nodes", nodes), ("supports", nodes), ("members", members)):
        spec[key] = {new: spec[key][old] for old, new in names.items() if old in spec[key]}
    spec["roof"]["line"] = [nodes[node] for node in spec["roof"]["line"]]
    assert_same(original(name), reassessed(spec), members)


@tried_on(SAMPLES)
def test_moving_the_origin_changes_nothing(name, spec, rng):
    right, up = rng.uniform(-100, 100), rng.uniform(-10, 300)
    spec["nodes"] = {node: [x + right, height + up] for node, (x, height) in spec["nodes"].items()}
    for drift in drifts(spec):
        if "x" in drift:
            drift["x"] += right
    assert_same(original(name), reassessed(spec))


@tried_on(of_kinds("pinned_truss", "portal", "purlin"))
def test_other_units_change_nothing(name, spec):
    spec["nodes"] = {node: [f"{1000 * x:f} mm", f"{100 * z:f} cm"] for node, (x, z) in spec["nodes"].items()}
    lengths = (
        *LENGTHS_BETWEEN_RESTRAINTS,
        "gusset",
        "spacing",
        "x",
        "height",
        "beside",
        "width",
        "upper_width",
    )
    for settings in (spec["roof"], *drifts(spec), *spec["groups"].values()):
        for key in lengths:
            if settings.get(key) not in (None, "continuous"):
                settings[key] = f"{1000 * settings[key]:f} mm"
    spec["roof"]["dead_load"] = f"{spec['roof']['dead_load'] / 0.00980665:f} kg/m2"
    snow = spec["site"]["snow"]["load"]
    snow.update(mean=1000 * snow["mean"], unit="Pa")
    assert_same(original(name), reassessed(spec))


@tried_on(name for name, sample in SAMPLES.items() if not sample.is_determinate)
def test_splitting_a_member_changes_nothing(name, spec, rng):
    """The weakest member that bends is cut at a new node, and its weaker piece stands for it."""
    before = original(name)
    cut = next(one.id for one in before.worst_first if "rigid" in ends_of(spec, spec["members"][one.id]))
    member, share = spec["members"][cut], rng.uniform(0.25, 0.75)
    (start, end), (at_start, at_end) = member["nodes"], ends_of(spec, member)
    places = zip(spec["nodes"][start], spec["nodes"][end], strict=True)
    spec["nodes"]["CUT"] = [(1 - share) * first + share * last for first, last in places]
    spec["members"][cut] = member | {"nodes": [start, "CUT"], "ends": [at_start, "rigid"]}
    spec["members"]["rest"] = member | {"nodes": ["CUT", end], "ends": ["rigid", at_end]}
    line = spec["roof"]["line"]
    if start in line and end in line:
        line.insert(line.index(end), "CUT")
    for finding in [finding for finding in findings(spec) if finding["member"] == cut]:
        spec["inspection"].append(finding | {"member": "rest"})

    after = betas(reassessed(spec))
    after[cut] = min(after[cut], after.pop("rest"))
    assert after == approx(betas(before), abs=SPLIT_TOLERANCE)


@tried_on(name for name, sample in SAMPLES.items() if sample.parametric)
def test_parametric_form_gives_what_its_nodes_give(name, spec):
    del spec["nodes"], spec["members"], spec["supports"], spec["roof"]["line"]
    assert_same(original(name), reassessed(spec | SAMPLES[name].parametric))


@tried_on(of_kinds("pinned_truss", "portal"))
def test_parts_give_what_each_gives_alone(name, spec):
    def own_keys(whole):
        return {key: value for key, value in whole.items() if key not in SHARED_BY_PARTS}

    shared = {key: spec[key] for key in SHARED_BY_PARTS}
    parts = {"main": own_keys(spec), "purlin": own_keys(SAMPLES[of_kinds("purlin")[0]].spec)}
    alone = {"main": original(name), "purlin": assessed(shared | parts["purlin"])}
    together = reassessed(shared | {"parts": parts})

    expected = {f"{part}/{member}": beta for part in parts for member, beta in betas(alone[part]).items()}
    assert betas(together) == approx(expected, abs=BETA_TOLERANCE)
    assert together.snow_limit == approx(
        min(one.snow_limit for one in alone.values()), rel=SNOW_LIMIT_TOLERANCE
    )
    assert system_beta(together) <= min(map(system_beta, alone.values())) + BETA_TOLERANCE


# A worse structure, or a harder site


@tried_on(SAMPLES)
def test_more_snow_is_no_better(name, spec, rng):
    factor = rng.uniform(1.03, 1.4)
    spec["site"]["snow"]["load"]["mean"] *= factor
    spec["site"]["mapped_snow"]["eurocode"] *= factor
    assert_no_better(original(name), reassessed(spec))


@tried_on(SAMPLES)
def test_wider_spacing_is_worse(name, spec, rng):
    spec["roof"]["spacing"] *= rng.uniform(1.02, 1.3)
    assert_worse(original(name), reassessed(spec))


@tried_on(name for name, sample in SAMPLES.items() if sample.is_determinate)
def test_loss_of_section_is_worse(name, spec, rng):
    """Only where the forces do not depend on the stiffness: elsewhere a thinner member draws less."""
    finding = {"member": original(name).weakest.id, "loss": rng.uniform(0.05, 0.35), "error": 0.02}
    spec["inspection"] = [*findings(spec), finding]
    assert_worse(original(name), reassessed(spec))


@tried_on(of_kinds("pinned_truss", "truss_with_rigid_chords", "portal"))
def test_a_bow_is_no_better(name, spec, rng):
    finding = {"member": original(name).weakest.id, "bow": f"{rng.randint(10, 45)} mm"}
    spec["inspection"] = [*findings(spec), finding]
    assert_no_better(original(name), reassessed(spec))


@tried_on(of_kinds("pinned_truss", "portal", "purlin"))
def test_faster_corrosion_is_worse(name, spec, rng):
    rate = float(spec["corrosion"]["rate"].removesuffix(" mm/year")) if "corrosion" in spec else 0.0
    spec["corrosion"] = {"rate": f"{rate + rng.uniform(0.002, 0.01):.4f} mm/year"}
    assert_worse(original(name), reassessed(spec))


@tried_on(SAMPLES)
def test_longer_unrestrained_lengths_are_no_better(name, spec, rng):
    for group in spec["groups"].values():
        for key in LENGTHS_BETWEEN_RESTRAINTS:
            if group.get(key) == "continuous":
                group[key] = 1.0
            elif key in group:
                group[key] *= rng.uniform(1.02, 1.8)
    assert_no_better(original(name), reassessed(spec))


@tried_on(of_kinds("pinned_truss", "purlin"))
def test_lower_grade_of_steel_is_worse(name, spec):
    """Only where no section changes class: a lower grade can turn an elastic section into a plastic one."""
    spec["defaults"]["steel"] = {"S355": "S275", "S275": "S235"}[spec["defaults"]["steel"]]
    assert_worse(original(name), reassessed(spec))


@tried_on(SAMPLES)
def test_a_further_drift_is_no_better(name, spec, rng):
    spec["roof"]["drifts"] = [*drifts(spec), random_drift(rng, spec)]
    assert_no_better(original(name), reassessed(spec))


@tried_on(SAMPLES)
def test_more_wind_is_no_better(name, spec, rng):
    pressure = spec["site"]["wind"]["peak_pressure"] if "wind" in spec["site"] else 0.6
    spec["site"]["wind"] = {"peak_pressure": pressure * rng.uniform(1.1, 1.5)}
    assert_no_better(original(name), reassessed(spec))


@tried_on(of_kinds("pinned_truss", "portal", "purlin"))
def test_longer_period_is_worse(name, spec, rng):
    spec["reference_period"] = spec["service_life"] = rng.randint(55, 100)
    assert_worse(original(name), reassessed(spec))
