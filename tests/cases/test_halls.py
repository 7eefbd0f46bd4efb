"""Ordinary buildings, typed as a new user would, against statics."""

import shutil
from functools import cache
from pathlib import Path

import numpy as np
import pytest
import yaml
from pytest import approx

import reltool

SPECS = Path(__file__).parent / "halls"
SHAPE = 0.8  # `forces` gives snow cases for 1 kN/m2 on the open roof, which is this share of the ground snow
BAVARIA = 0.25 + 1.91 * ((450 + 140) / 760) ** 2  # the ground snow of zone 2 at 450 m, DIN EN 1991-1-3/NA


@cache
def assessed(name):
    return reltool.assess(SPECS / f"{name}.yaml").to_dict()


def members(result):
    return {member["id"]: member for member in result["members"]}


def check(member, mode):
    return next(check for check in member["checks"] if check["mode"] == mode)


def spec_of(name):
    return yaml.safe_load((SPECS / f"{name}.yaml").read_text(encoding="utf-8"))


def simple_span(x, load):
    """The moments under a load per metre at even places `x`, between supports at the first and the last."""

    def integral(values):
        return np.append(0, np.cumsum((values[1:] + values[:-1]) / 2 * np.diff(x)))

    cantilever = integral(integral(load))
    return cantilever[-1] * (x - x[0]) / (x[-1] - x[0]) - cantilever


def snow_on_the_annex(x):
    """μ of EN 1991-1-3, 5.3.6, for a step of 2.5 m: the drift is 5 m long, and as high as the step."""
    return SHAPE + (2 * 2.5 / BAVARIA - SHAPE) * np.maximum(1 - x / 5, 0)


@pytest.mark.parametrize("name", ["two-bays-and-annex", "annex-load-dropped"])
def test_annex_beam_carries_the_drift_at_the_step(name):
    x = np.linspace(0, 6, 601)
    own_weight = 77e-6 * 5381 * np.hypot(6, 0.5) / 6  # IPE300
    design = 1.35 * (6 * 0.35 + own_weight) + 1.5 * 6 * BAVARIA * snow_on_the_annex(x)
    beam = members(assessed(name))["AN"]
    bending = check(beam, "bending")
    assert bending["design_force"] == approx(simple_span(x, design).max(), rel=0.01)
    assert bending["arrangement"].startswith("drift")
    assert all(member["beta"] is not None for member in assessed(name)["members"])


def test_beam_that_joints_would_leave_without_load_draws_a_warning():
    warnings = assessed("annex-load-dropped")["warnings"]
    assert any("roof.bears_on" in warning and "AN" in warning for warning in warnings)


@pytest.mark.parametrize("name", ["two-bays-and-annex", "annex-load-dropped"])
def test_load_on_a_stepped_roof_arrives_at_the_feet(project, name):
    cases = project.json("forces", SPECS / f"{name}.yaml")["cases"]
    x = np.linspace(0, 6, 601)
    drift = 6 * np.trapezoid(snow_on_the_annex(x) - SHAPE, x) / SHAPE
    for case, load in {"dead": 0.35 * 6 * 42, "snow-uniform": 6 * 42, "snow-drift-1": 6 * 42 + drift}.items():
        carried = -sum(cases[case][column]["axial"] for column in ("C1", "C2", "C3a", "C4"))
        assert carried == approx(load, rel=1e-3), case


def test_barrel_arch_gets_the_drift_of_a_curved_roof(project):
    # The force method for a two-hinged arch, with the thrust as the redundant and without axial strain.
    x = np.linspace(0, 18, 3601)
    y = np.interp(x, *np.transpose(list(spec_of("barrel-arch")["nodes"].values())))
    arc = np.hypot(1, np.gradient(y, x))
    # EN 1991-1-3, figure 5.6: μ3 = 0.2 + 10·4.5/18 is cut off at 2, and the other side has half.
    free = simple_span(x, 4 * np.interp(x, [0, 4.5, 9, 13.5, 18], [0, 2, 0, 1, 0]))
    thrust = np.trapezoid(free * y * arc, x) / np.trapezoid(y**2 * arc, x)
    moment = np.abs(free - thrust * y).max()  # 17.2 kNm for 1 kN/m2 on the ground

    cases = project.json("forces", SPECS / "barrel-arch.yaml")["cases"]
    for side in ("left", "right"):
        found = max(abs(forces["moment"]) for forces in cases[f"snow-drift-{side}"].values())
        assert SHAPE * found == approx(moment, rel=0.01)


def test_drift_governs_the_barrel_arch_and_is_mentioned():
    result = assessed("barrel-arch")
    weakest = min(result["members"], key=lambda member: member["beta"])
    assert weakest["modes"][0]["arrangement"] in ("drift-left", "drift-right")
    assert any("drift-left and drift-right" in assumption for assumption in result["assumptions"])


def test_flange_restraints_set_the_buckling_length_out_of_the_plane(tmp_path):
    found = members(assessed("restraint-trap"))
    # The column buckles between the stays of its inner flange; an IPE500 has iz = 43.1 mm.
    slenderness = check(found["C1"], "buckling out of the plane")["slenderness"]
    assert slenderness == approx(3800 / 43.1, rel=0.01)
    # Over its whole length, the rafter would have a slenderness of 15,060/41.2 = 365 out of the plane.
    assert max(check["slenderness"] or 0 for check in found["R1"]["checks"]) < 180

    spec = spec_of("restraint-trap")
    for group in spec["groups"].values():
        group["out_of_plane_length"] = group["bottom_restraint"]
    shutil.copy(SPECS / spec["site"], tmp_path)
    (tmp_path / "stated.yaml").write_text(yaml.safe_dump(spec, sort_keys=False), encoding="utf-8")
    for name, stated in reltool.assess(tmp_path / "stated.yaml").members.items():
        assert found[name]["utilisation"] == approx(stated.utilisation, rel=0.01)
        assert found[name]["beta"] == approx(stated.beta, abs=0.03)
