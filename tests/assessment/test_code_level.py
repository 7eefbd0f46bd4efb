"""Each member's code level, the targets that are capped at it, and the model of the calibration study."""

import json
import math

import numpy as np
import pytest
from pytest import approx
from scipy import special

SITE = {
    "snow": {"load": {"distribution": "gumbel", "mean": 0.5, "cov": 0.5}},
    "mapped_snow": {"eurocode": 1.2},
}
FIFTY_YEARS = 0.5 * (1 + 0.5 * 2.5923)
HEAD = {
    "kind": "structure",
    "format": 1,
    "site": SITE,
    "code": "eurocode",
    "model": "eurocode-calibration",
    "targets": "existing-roofs",
    "consequence_class": "CC2",
}
TRUSS = HEAD | {
    "truss": {"type": "pratt", "span": 12, "depth": 1.5, "panels": 4},
    "roof": {"spacing": 6, "dead_load": 0.4, "bears_on": "joints", "add_self_weight": False},
    "defaults": {"steel": "S235", "section": "SHS80x4", "catalogue": "en-10210"},
}
PORTAL = HEAD | {
    "portal": {"span": 15, "height": 5, "slope": 0.1},
    "roof": {"spacing": 6, "dead_load": 0.3},
    "defaults": {"steel": "S275", "section": "IPE360", "top_restraint": 1.5, "bottom_restraint": 1.5},
}
TOWNS = ["sofia", "plovdiv", "varna", "burgas", "ruse", "pleven", "sliven", "vidin", "gabrovo", "kyustendil"]


@pytest.fixture
def assessed(project):
    def run(spec, **keys):
        project.write("s.yaml", json.dumps(spec | keys))
        result = project.assess("s.yaml")
        return result | {"members": {member["id"]: member for member in result["members"]}}

    return run


def lognormal(rng, mean, cov):
    sigma = math.sqrt(math.log1p(cov**2))
    return mean * np.exp(sigma * rng.standard_normal(400_000) - sigma**2 / 2)


def axial_index(resistance, rng):
    """From the real resistance over the design force, with the site's snow in closed form."""
    permanent = 0.4 * (1 + 0.1 * rng.standard_normal(len(resistance)))
    borne = resistance * (1.35 * 0.4 + 1.5 * 0.8 * 1.2) / lognormal(rng, 1, 0.05) - permanent
    ground, scale = borne / 0.8 / lognormal(rng, 0.8965, 0.26), 0.25 * math.sqrt(6) / math.pi
    return -special.ndtri(np.mean(-np.expm1(-50 * np.exp(-(ground - 0.5) / scale - 0.57722))))


@pytest.mark.parametrize(
    ("keys", "mean", "cov", "said"),
    [
        ({}, 1 / 0.83, 0.05, "taken as modern steel"),
        ({"year_built": 1975}, 245.63 / 235, 0.07, "older than 1993"),
        ({"defaults": TRUSS["defaults"] | {"steel": "C235"}}, 245.63 / 235, 0.07, "not one of today's"),
        ({"defaults": TRUSS["defaults"] | {"steel": {"fy": 235}}}, 245.63 / 235, 0.07, "not one of today's"),
    ],
)
def test_tie_gets_its_steels_strength_and_not_the_bias_of_bending(assessed, keys, mean, cov, said):
    rng, result = np.random.default_rng(0), assessed(TRUSS, **keys)
    expected = axial_index(lognormal(rng, mean, cov) * lognormal(rng, 1, 0.05), rng)
    assert result["members"]["U2"]["code_level"] == approx(expected, abs=0.015)
    assert said in " ".join(result["assumptions"])


def test_strut_gets_the_model_uncertainty_of_buckling(assessed):
    def resistance(strength):
        slenderness = 3000 / 30.9 / math.pi * np.sqrt(strength / 210_000)
        phi = 0.5 * (1 + 0.21 * (slenderness - 0.2) + slenderness**2)
        return strength / (phi + np.sqrt(phi**2 - slenderness**2))

    rng = np.random.default_rng(0)
    real = resistance(lognormal(rng, 235 / 0.83, 0.05)) / resistance(235) * lognormal(rng, 1, 0.1)
    chord = assessed(TRUSS, groups={"top": {"in_plane_length": 3, "out_of_plane_length": 3}})["members"]["O2"]
    assert chord["code_level"] == approx(axial_index(real, rng), abs=0.015)


def test_replaced_member_of_an_old_hall_is_modern(assessed):
    old = assessed(TRUSS, year_built=1975, members={"U2": {"replaced": True}})["members"]
    modern = assessed(TRUSS)["members"]
    assert old["U2"]["beta"] == approx(modern["U2"]["beta"])
    assert old["U3"]["beta"] < modern["U3"]["beta"] - 0.3


@pytest.mark.parametrize("spec", [TRUSS, PORTAL], ids=["truss", "portal"])
def test_member_at_a_utilisation_of_one_is_at_its_code_level(assessed, spec):
    light = assessed(spec)
    name = max(light["members"], key=lambda name: light["members"][name]["utilisation"] or 0)
    spacing, member = 6, light["members"][name]
    for _ in range(3):
        spacing /= member["utilisation"]
        member = assessed(spec, roof=spec["roof"] | {"spacing": spacing})["members"][name]
    assert member["utilisation"] == approx(1, abs=0.005)
    assert member["code_level"] == approx(member["beta"], abs=0.02)
    assert light["members"][name]["code_level"] == approx(member["beta"], abs=0.06)


@pytest.mark.parametrize(
    "damage",
    [
        {"inspection": [{"member": "O2", "loss": 0.3}, {"member": "U2", "joint": 50}]},
        {"inspection": [{"member": "O2", "bow": "30 mm"}], "corrosion": {"category": "C4"}},
    ],
)
def test_damage_leaves_the_code_level_as_it_is(assessed, damage):
    sound, damaged = assessed(TRUSS)["members"], assessed(TRUSS, **damage)["members"]
    assert damaged["O2"]["beta"] < sound["O2"]["beta"] - 0.3
    for name, member in sound.items():
        assert damaged[name]["code_level"] == approx(member["code_level"], abs=1e-6)


def test_map_that_understates_the_snow_does_not_lower_the_code_level(assessed):
    right, low = (
        assessed(TRUSS, site=SITE | {"mapped_snow": {"eurocode": load}}) for load in (FIFTY_YEARS, 0.6)
    )
    assert low["todays_code"]["ground_snow"] == approx(FIFTY_YEARS, rel=1e-3)
    assert low["members"]["O2"]["code_level"] == approx(right["members"]["O2"]["code_level"], abs=0.005)


def test_a_stated_importance_factor_does_not_lower_the_code_level(assessed):
    levels = (
        assessed(TRUSS, **keys)["members"]["O2"]["code_level"] for keys in ({}, {"importance_factor": 0.8})
    )
    assert next(levels) == approx(next(levels))


def test_caps_follow_the_code_level_and_snow_limits_do_not(assessed):
    keys = {"roof": TRUSS["roof"] | {"spacing": 8}}
    capped, plain = (
        assessed(TRUSS, targets=targets, **keys)["members"]["O2"]
        for targets in ("existing-roofs", "kolesnichenko-2020")
    )
    level = capped["code_level"]
    assert capped["levels"] == approx({"new": 3.8, "repair": level, "emergency": level - 0.5})
    assert plain["levels"] == {"new": 3.8, "repair": 3.3, "emergency": 2.3}
    assert (capped["class_by_table"], capped["snow_limit"]) == (plain["class"], plain["snow_limit"])


def test_no_cap_goes_below_the_annual_floor(project, assessed):
    snow = {"load": {"distribution": "frechet", "mean": 0.4, "cov": 1.5}}
    site = {"snow": snow, "mapped_snow": {"eurocode": "fitted"}}
    used = assessed(TRUSS, site=site)["members"]["O2"]["utilisation"]
    member = assessed(TRUSS, site=site, roof=TRUSS["roof"] | {"spacing": 6 * 0.99 / used})["members"]["O2"]
    assert member["beta"] > member["code_level"] and member["beta_annual"] < 2.8
    assert (member["class"], member["residual_life"]) == ("emergency", 0)
    assert "under the floor of 2.8" in " ".join(project.run("assess", "s.yaml").stdout.split())


@pytest.mark.parametrize("targets", ["kolesnichenko-2020", "existing-roofs"])
def test_yakovs_truss_is_an_emergency_under_his_model(project, targets):
    project.edit("hall.yaml", "targets: kolesnichenko-2020", f"targets: {targets}")
    assert project.assess()["class"] == "emergency"


def test_yakovs_truss_needs_strengthening_under_the_new_defaults(project):
    project.edit("hall.yaml", "targets: kolesnichenko-2020", "targets: existing-roofs")
    project.edit("hall.yaml", "model: yakov", "model: eurocode-calibration")
    assert project.assess()["action"] in ("strengthen", "restrict")


SIZED = {
    "truss": {
        "truss": {"type": "double-pitched", "span": 18, "depth": 2.0, "slope": 0.05, "panels": 6},
        "roof": {"spacing": 6, "dead_load": 0.3, "bears_on": "joints"},
        "defaults": {
            "steel": "S235",
            "catalogue": "gost-8509",
            "family": "2L",
            "least": "L50x5",
            "gusset": 0.008,
        },
    },
    "portal": PORTAL
    | {"defaults": {"steel": "S275", "family": "IPE", "top_restraint": 1.5, "bottom_restraint": 3}},
}


@pytest.mark.parametrize("kind", SIZED)
@pytest.mark.parametrize(
    "town", [TOWNS[0], *(pytest.param(town, marks=pytest.mark.sweep) for town in TOWNS[1:])]
)
def test_roof_sized_to_the_eurocode_needs_no_strengthening(project, town, kind):
    site = {"extends": town, "mapped_snow": {"eurocode-bg": "fitted"}}
    project.write("s.yaml", json.dumps(HEAD | SIZED[kind] | {"site": site, "code": "eurocode-bg"}))
    project.json("design", "s.yaml", "-o", "sized.yaml")
    result = project.assess("sized.yaml")
    loaded = [member for member in result["members"] if member["beta"] is not None]
    print(town, kind, result["action"], min(m["beta"] for m in loaded), min(m["beta_annual"] for m in loaded))
    assert 0.8 < max(member["utilisation"] for member in loaded) <= 1
    for member in loaded:
        assert member["action"] in ("none", "monitor") or member["beta_annual"] < 2.8


def test_weakened_code_does_not_lower_the_code_level_unless_it_claims_to_be_an_annex(assessed):
    weakened = {"extends": "eurocode", "snow_factor": 1.2}
    codes = "eurocode", weakened, weakened | {"current_eurocode": True}
    plain, changed, annex = (assessed(TRUSS, code=code)["members"]["O2"]["code_level"] for code in codes)
    assert changed == approx(plain)
    assert annex < plain - 0.3


def test_design_resistance_counts_for_no_more_than_the_characteristic_one(assessed):
    def level(design):
        resistance = {"distribution": "normal", "mean": 250, "std": 20}
        member = {"resistance": resistance, "design_resistance": design, "permanent": 40, "snow_effect": 100}
        return assessed(HEAD, members={"M": member})["members"]["M"]["code_level"]

    assert level(270) == approx(level(250 - 1.645 * 20))


def test_snow_far_under_the_codes_draws_a_warning(assessed):
    def warnings(**keys):
        return " ".join(assessed(TRUSS, roof=TRUSS["roof"] | keys)["warnings"])

    assert "only 0.44 of the ground snow" in warnings(thermal=0.55)
    assert "of the ground snow" not in warnings(exposure=0.8)
