import re
from pathlib import Path

import numpy as np
import pytest
import yaml
from pytest import approx

from reltool.formats.force_tables import read_force_table


def cases(project, name, prefix=""):
    found = project.json("forces", name)["cases"]
    return {
        (case, member.removeprefix(prefix), key): value
        for case, members in found.items()
        for member, row in members.items()
        if member.startswith(prefix)
        for key, value in row.items()
    }


def test_plane_truss_gives_sap2000s_own_forces(project, shared):
    printed = shared / "data/models/plane_truss_v16_results.txt"
    project.json("import", shared / "data/models/plane_truss_v16.$2k", "-o", "t.yaml")
    ours, swapped = (
        project.json("forces", "t.yaml")["cases"]["LIVE"],
        {"1": "7", "7": "1"},
    )  # as they are in the printout
    theirs = read_force_table(printed, printed.read_bytes())["LIVE"]
    assert {name: row["axial"] for name, row in ours.items()} == approx(
        {swapped.get(name, name): row.axial[0] for name, row in theirs.items()}, abs=0.01
    )


@pytest.mark.parametrize(
    ("name", "unsupported"),
    [
        ("portal_hall_v20.$2k", "nonprismatic"),
        ("space_truss_v14.s2k", "area"),
        ("decimal_comma_v26.s2k", "not of steel"),
    ],
)
def test_other_real_models_name_what_is_unsupported(project, shared, name, unsupported):
    result = project.run("import", shared / "data/models" / name, "-o", "m.yaml")
    assert result.exit_code == 0
    assert unsupported in " ".join(result.stdout.split())
    assert "force table" in project.refusal("forces", "m.yaml")


def test_space_truss_in_the_old_format_balances_its_loads(project, shared):
    project.json("import", shared / "data/models/space_truss_v7.s2k", "-o", "t.yaml")
    spec, forces = (
        yaml.load(project.read("t.yaml"), yaml.BaseLoader),
        project.json("forces", "t.yaml")["cases"]["DEAD"],
    )
    left = {node: np.zeros(3) for node in spec["nodes"]}
    for name, member in spec["members"].items():
        span = np.diff(np.array([spec["nodes"][node] for node in member["nodes"]], dtype=float), axis=0)[0]
        for node, sign in zip(member["nodes"], (1, -1), strict=True):
            left[node] += sign * forces[name]["axial"] * span / np.linalg.norm(span)
    for load in (load for load in spec["loads"] if load["case"] == "DEAD" and "node" in load):
        left[load["node"]][2] -= float(load["down"])
    assert len(forces) == 76
    assert max(np.abs(force).max() for node, force in left.items() if node not in spec["supports"]) < 1e-8


@pytest.mark.parametrize(
    ("name", "part"), [("hall", ""), ("munich-hall", ""), ("portal-hall", "frame"), ("portal-hall", "purlin")]
)
def test_export_then_import_gives_the_same_forces(project, name, part):
    assert project.run("export", name, "-o", "m.s2k", *(["--part", part] if part else [])).exit_code == 0
    assert not project.json("import", "m.s2k", "-o", "back.yaml")["unsupported"]
    assert cases(project, "back.yaml") == approx(cases(project, name, f"{part}/" * bool(part)), abs=1e-5)


def test_imported_spec_is_assessed_once_its_cases_are_told(project):
    project.run("export", "hall", "-o", "m.s2k")
    project.run("import", "m.s2k")
    project.append("m.yaml", "site: sofia.yaml\ncode: bg-1987\nmodel: yakov\nconsequence_class: CC2")
    assert "does not say what dead and snow-uniform" in project.refusal("assess", "m.yaml")
    project.append("m.yaml", "cases: {permanent: [dead], snow: {snow-uniform: 1}}")
    assert project.members("m.yaml")["U2"]["beta"] == approx(1.829, abs=0.002)


def test_snow_of_a_model_is_rewritten_for_another_site(project):
    project.run("export", "hall", "-o", "m.s2k")
    project.run(
        "export",
        "m.s2k",
        "--case",
        "snow-uniform",
        "--was",
        "sofia",
        "--site",
        "vidin",
        "--code",
        "eurocode-bg",
        "-o",
        "n.s2k",
    )
    changed = [
        new
        for old, new in zip(
            *(Path(name).read_bytes().splitlines() for name in ("m.s2k", "n.s2k")), strict=True
        )
        if old != new
    ]
    assert len(changed) == 7
    project.run("import", "n.s2k")
    assert project.json("forces", "n.yaml")["cases"]["snow-uniform"]["U2"]["axial"] == approx(
        90 * 1.96 / 1.28, rel=1e-5
    )


def test_force_table_gives_what_stated_effects_give(project):
    project.write("f.csv", "Member;Case;Axial [kN]\nM;G1;-20\nM;G2;-13,66\nM;S;-58,184\nM;CRANE;-5\n")
    head = (
        "kind: structure\nformat: 1\nsite: sofia.yaml\ncode: bg-1987\nmodel: yakov\nconsequence_class: CC2\n"
    )
    head += (
        "members: {M: {section: 2L75x6, catalogue: gost-8509, gusset: 6 mm, steel: S235, role: chord, "
        "length: 3.002}}\n"
    )
    project.write("s.yaml", head + "forces: f.csv\ncases: {permanent: [G1, G2], snow: {S: 0.7}}")
    assert "does not say what CRANE is" in project.refusal("assess", "s.yaml")
    project.edit("s.yaml", "0.7}", "0.7}, ignore: [CRANE]")
    member = project.members("s.yaml")["M"]
    assert (member["design_force"], member["beta"]) == approx((-130.13, 0.849), abs=0.02)


def test_an_imported_angle_keeps_its_weakest_axis(project):
    """L80x8 has 29.9 cm4 about it, against 72.2 along its legs."""
    project.run("export", "hall.yaml", "-o", "h.s2k")
    angle = "Shape=Angle t3=0.08 t2=0.08 tf=0.008 tw=0.008 Area=0.00123 I33=7.37e-7 I22=7.37e-7"
    project.write("h.s2k", re.sub(r"Shape=General(?:.*_\s*\n)*.*", angle, project.read("h.s2k")))
    project.run("import", "h.s2k", "-o", "h.yaml")
    section = next(iter(yaml.safe_load(project.read("h.yaml"))["groups"].values()))["section"]
    assert float(section["inertia_v"].removesuffix("cm4")) == approx(29.9, rel=0.02)
