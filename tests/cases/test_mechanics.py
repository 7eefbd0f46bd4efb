"""Small structures, each of which shows one piece of mechanics. β is over 50 years.

A value marked † is from OpenSees corotational forces, EN 1993-1-1 checks written apart from reltool, and
conditional Monte Carlo. Section properties are those of the makers' tables.
"""

import math
from functools import cache
from pathlib import Path

import numpy as np
import pytest
import yaml
from pytest import approx
from scipy import optimize, special, stats

import reltool

SPECS = Path(__file__).parent / "mechanics"
STEEL = 77e-6  # kN/m for each mm2


@cache
def assessed(name):
    return reltool.assess(SPECS / f"{name}.yaml").to_dict()


def members(result):
    return {member["id"]: member for member in result["members"]}


def member(name, which):
    return members(assessed(name))[which]


def least_beta(result):
    return min(member["beta"] for member in result["members"] if member["beta"] is not None)


def check(member, mode):
    return next(check for check in member["checks"] if check["mode"] == mode)


def critical_factor(name):
    checks = (check for member in assessed(name)["members"] for check in member["checks"])
    return min(check["critical_factor"] for check in checks if check["critical_factor"])


def questions(result):
    return {question["key"]: question for question in result["questions"]}


def spec_of(name):
    return yaml.safe_load((SPECS / f"{name}.yaml").read_text(encoding="utf-8"))


@pytest.fixture
def assess(tmp_path):
    def assess(spec):
        path = tmp_path / "spec.yaml"
        path.write_text(yaml.safe_dump(spec, sort_keys=False), encoding="utf-8")
        return reltool.assess(path).to_dict()

    return assess


# The variables of codes/models/jcss.yaml, for the calculations by hand.


@cache
def scores():
    return special.ndtri(stats.qmc.Sobol(5, seed=1).random(2**16)).T


def lognormal(score, *covs):
    """The product of factors with a mean of 1."""
    variance = sum(math.log1p(cov**2) for cov in covs)
    return np.exp(math.sqrt(variance) * score - variance / 2)


def permanent(roofing, own_weight):
    return roofing + own_weight + math.hypot(0.1 * roofing, 0.04 * own_weight) * scores()[2]


def load_that_is_left(resistance, effect_cov, permanent):
    """R·θR/θE − G, where θR holds the scatter of the area too."""
    return resistance * lognormal(scores()[0], 0.05, 0.032) / lognormal(scores()[1], effect_cov) - permanent


def roof_factor():
    return lognormal(scores()[3], 0.15)


def beta_of(failing_ground_snow):
    """Under annual maxima that are Gumbel, with a mean of 0.45 kN/m2 and a CoV of 0.5."""
    scale = 0.225 * math.sqrt(6) / math.pi
    reduced = (failing_ground_snow - 0.45) / scale + np.euler_gamma
    return -special.ndtri(np.mean(-np.expm1(-50 * np.exp(-reduced))))


# Snap-through and sway


def snapping_load(rafter_area, tie_area, rise, half_span):
    """In kN/m, of a shallow tied triangle, whose apex snaps under P = 2/(3√3)·EA·(h/a)³."""
    in_series = 210 / (1 / rafter_area + 1 / tie_area)
    return 2 / math.sqrt(27) * in_series * (rise / half_span) ** 3 / half_span


def roof_snow_at_the_snap(rafter, spacing, area):
    """The utilisation is the design load over the load at which stability is lost."""
    dead = 0.35 * spacing + STEEL * area
    design = 1.35 * dead + 1.5 * 0.8 * 1.03 * spacing
    return (design / check(rafter, "loss of stability")["utilisation"] - dead) / spacing


def test_tied_frame_snaps_through_below_its_design_load():
    rafter = member("tied-frame-snaps", "R1")
    assert roof_snow_at_the_snap(rafter, 5, 6261) == approx(1.18, abs=0.01)  # †; the closed form gives 1.19
    assert rafter["utilisation"] > 1
    assert rafter["beta"] == approx(1.0, abs=0.05)  # †
    assert assessed("tied-frame-snaps")["class"] == "emergency"


def test_snow_limit_of_the_tied_frame_follows_from_its_snapping_load():
    left = load_that_is_left(snapping_load(6261, 1873, 0.45, 6), 0.10, permanent(0.35 * 5, STEEL * 6261))
    by_hand = np.quantile(left, special.ndtr(-3.3)) / 5
    limit = assessed("tied-frame-snaps")["snow_limit"]
    assert limit == approx(by_hand, rel=0.02)
    assert limit <= 0.68  # †. The calculation above is lower, with θR acting on the snapping load too.


def test_pinned_triangle_snaps_through():
    rafter, snaps = member("pinned-triangle-snaps", "R1"), snapping_load(1873, 1273, 0.24, 4)
    roofing, own = 0.35 * 3, STEEL * 1873
    # The closed form gives 0.705 kN/m2. † gives 0.68, which is 2 % less of the whole load.
    assert roof_snow_at_the_snap(rafter, 3, 1873) == approx((snaps - roofing - own) / 3, rel=0.01)
    by_hand = beta_of(load_that_is_left(snaps, 0.05, permanent(roofing, own)) / (0.8 * 3 * roof_factor()))
    assert rafter["beta"] == approx(by_hand, abs=0.03)  # † gives −0.9


def test_flagpole_column_sways_under_a_code_without_bending_rules():
    # A cantilever that also holds up an equal load on a leaning column: tan(x) = 2x, where K = π/x = 2.70.
    factor = math.pi / optimize.brentq(lambda x: math.tan(x) - 2 * x, 1, 1.5)
    column = member("flagpole-column", "C1")
    assert check(column, "buckling in the plane")["slenderness"] == approx(factor * 6000 / 38.6, rel=0.01)
    assert critical_factor("flagpole-column") == approx(0.33, abs=0.01)  # the case's reference value
    assert column["beta"] < 0
    assert assessed("flagpole-column")["class"] == "emergency"


def test_critical_factor_of_a_wide_portal():
    assert critical_factor("wide-portal") == approx(17.5, rel=0.01)  # †


def test_pitched_portal():
    rafter = member("pitched-portal", "R1")
    assert rafter["beta"] == least_beta(assessed("pitched-portal")) == approx(2.69, abs=0.05)  # †
    assert rafter["utilisation"] == approx(0.78, abs=0.01)  # †


def test_rigid_chords_buckle_between_their_joints():
    assert least_beta(assessed("rigid-chords")) == approx(2.19, abs=0.03)  # †
    assert critical_factor("rigid-chords") == approx(4.9, abs=0.05)  # †


# Loads and snow


def test_short_load_acts_at_its_own_place(project):
    # Statics: the shear is zero where the reaction is used up, 0.09275 m into the load.
    reaction = 100 * (20 - 1.45) / 20
    moment = reaction * 1.4 + reaction**2 / (2 * 1000)
    forces = project.json("forces", SPECS / "short-load.yaml")["cases"]["S"]["m"]
    assert forces["shear"] == approx(reaction)
    assert forces["moment"] == approx(moment, rel=2e-4)  # 134.15 kNm


def test_snow_limit_under_a_drift_does_not_depend_on_the_site():
    # The purlin and its parapet are the same, so the same snow on the open roof fails it.
    mild, snowy = (assessed(f"drift-limit-{site}-site")["snow_limit"] for site in ("mild", "snowy"))
    assert snowy == approx(mild, rel=1e-3)
    # By hand: 6.2 gives μ = 2 at a parapet of 1 m up to a ground snow of 1 kN/m2, and the open roof has 0.8.
    strength = (235 * math.exp(1.75 * 0.07) - 20) * lognormal(scores()[4], 0.07)
    left = load_that_is_left(88.3 * strength / 1000 * 8 / 6**2, 0.10, permanent(0.25 * 1.5, STEEL * 1643))
    assert mild == approx(np.quantile(left, special.ndtr(-3.3)) / 1.5 * 0.8 / 2, rel=0.02)  # 0.69


def beta_of_the_diagonal_under_the_step_drift():
    """Of D4, an L56x5 from 9 m to 12 m, by its influence line. The drift is that of EN 1991-1-3, 5.3.6."""
    length, step = math.hypot(3, 1.8), 0.01
    x, nodes = np.arange(step / 2, 18, step), np.arange(0, 19, 3)

    def tension(x):
        return np.interp(x, [0, 9, 12, 18], [0, 1 / 2, -1 / 3, 0]) * length / 1.8

    even, triangle = step * tension(x).sum(), step * tension(x) @ np.maximum(1 - x / 8, 0)
    light, heavy = 541, 2 * 2472
    diagonals = np.array([heavy, heavy, light, light, heavy, heavy]) @ tension(nodes[1:] - 1.5) * length
    own_weight = STEEL * (heavy * (2 * even + 1.8 * tension(nodes).sum()) + diagonals)

    ground = np.linspace(0.01, 12, 1200)
    peak = np.clip(np.minimum((20 + 18) / (2 * 4), 2 * 4 / ground), 0.8, 4)
    by_snow = 6 * ground * (0.8 * even + (peak - 0.8) * triangle)
    strength = (235 * math.exp(1.75 * 0.07) - 20) * lognormal(scores()[4], 0.07)
    left = load_that_is_left(light * strength / 1000, 0.05, permanent(0.25 * 6 * even, own_weight))
    return beta_of(np.interp(left / roof_factor(), by_snow, ground))


def test_drift_can_lie_alone_so_a_second_parapet_is_no_help():
    # By hand 4.19. It would be 3.90 if the drift kept its shape at the 50-year snow, and 4.30 if the drift
    # at the far parapet, which relieves this diagonal, always came with it.
    one, two = (member(name, "D4")["beta"] for name in ("one-parapet", "two-parapets"))
    assert one == approx(beta_of_the_diagonal_under_the_step_drift(), abs=0.03)
    assert two == approx(one, abs=1e-3)
    assert least_beta(assessed("two-parapets")) <= least_beta(assessed("one-parapet")) + 1e-3


def test_bowstring_gets_the_drift_of_a_curved_roof():
    # The second spec states the drift of EN 1991-1-3, 5.3.5, by hand, and 1.84 is its β.
    found, stated = members(assessed("bowstring")), members(assessed("bowstring-drift-stated"))
    assert least_beta(assessed("bowstring")) == approx(1.84, abs=0.01)
    for name in ("D2", "D3"):
        assert found[name]["beta"] == approx(stated[name]["beta"], abs=1e-3)
        assert found[name]["design_force"] == approx(stated[name]["design_force"], rel=1e-3)


# Condition


def test_measuring_error_averages_the_risk_over_the_thickness():
    assert member("measuring-error", "P1")["beta"] == approx(3.51, abs=0.02)  # Pf at 16 exact thicknesses


def test_roof_has_no_snow_limit_while_a_member_is_not_assessed():
    # At a loss of 40 % the thinned rafter sets the limit. At 50 % it is of class 4, which no rule covers.
    assert assessed("rafter-loss-40")["snow_limit"] == member("rafter-loss-40", "R1")["snow_limit"] > 0
    assert "class 4" in member("rafter-loss-50", "R1")["reason"]
    assert assessed("rafter-loss-50")["snow_limit"] is None


# Restraints. Each pair of specs is the same structure, or nearly, so each is the other's reference.


def test_origin_changes_nothing():
    shifted = members(assessed("centre-column-shifted"))
    for name, found in members(assessed("centre-column")).items():
        assert shifted[name]["beta"] == approx(found["beta"], abs=1e-6)
        assert shifted[name]["utilisation"] == approx(found["utilisation"], rel=1e-6)


def test_node_at_midspan_changes_nothing():
    whole, split = assessed("purlin-whole"), assessed("purlin-split")
    assert least_beta(split) == approx(least_beta(whole), abs=1e-3)
    assert split["snow_limit"] == approx(whole["snow_limit"], rel=1e-3)
    assert members(split)["P1"]["utilisation"] == approx(members(whole)["P1"]["utilisation"], rel=1e-3)


def test_closer_restraints_are_never_worse():
    closer, wider = member("restraints-at-2.5", "P1"), member("restraints-at-3", "P1")
    assert closer["beta"] >= wider["beta"]
    assert closer["utilisation"] <= wider["utilisation"]


def test_apex_is_no_restraint_however_sharp():
    # A slope of 5 % for 4 % changes the moments by less than 1 %, and takes the kink past 5°.
    flatter, steeper = member("apex-4-percent", "R1"), member("apex-5-percent", "R1")
    assert steeper["beta"] == approx(flatter["beta"], abs=0.05)
    assert steeper["utilisation"] == approx(flatter["utilisation"], rel=0.01)


def test_stay_at_the_apex_is_a_restraint(assess):
    spec = spec_of("apex-5-percent")
    spec["groups"]["rafters"]["bottom_restraint"] = [7.509]
    assert members(assess(spec))["R1"]["beta"] > member("apex-5-percent", "R1")["beta"] + 0.5


# Open questions


def test_bracing_of_a_chord_under_uplift_is_asked_for(assess):
    question = questions(assessed("uplift-bottom-chord"))["out_of_plane_length"]
    assert {"U4", "U5"} <= set(question["members"])
    assert question["action_otherwise"] == "restrict"

    spec = spec_of("uplift-bottom-chord")
    spec["groups"]["bottom"]["out_of_plane_length"] = 9
    answered = assess(spec)
    assert "out_of_plane_length" not in questions(answered)
    assert members(answered)["U4"]["beta"] == approx(0.2, abs=0.1)  # the case's value for one tie at midspan


def test_deck_on_a_chord_is_asked_for(assess):
    question = questions(assessed("deck-on-chord"))["roof.bears_on"]
    assert {"O3", "O4"} <= set(question["members"])

    spec = spec_of("deck-on-chord")
    spec["roof"]["bears_on"] = "members"
    answered = assess(spec)
    assert answered["questions"] == []
    assert answered["action"] == question["action_otherwise"]
    assert 2.25 <= members(answered)["O3"]["beta"] <= 2.96  # the case's range for a deck between the joints
