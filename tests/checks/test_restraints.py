"""Lateral restraints at stated positions."""

import math
from functools import cache
from itertools import pairwise

import pytest
import yaml
from pytest import approx

import reltool

HEAD = {
    "kind": "structure",
    "format": 1,
    "site": {
        "snow": {"load": {"distribution": "gumbel", "mean": 0.45, "cov": 0.5}},
        "altitude": 200,
        "mapped_snow": {"eurocode": 1},
    },
    "code": "eurocode",
    "model": "jcss",
    "consequence_class": "CC2",
}
NOISE = 2e-3  # of β, from the tolerance of the tabulated capacity


def simple_beam(top):
    return {
        "beam": [9],
        "roof": {"spacing": 4, "dead_load": 0.3},
        "defaults": {"steel": "S235", "section": "IPE300", "top_restraint": top},
    }


def purlin(bottom, nodes=("A", "B")):
    """Of two unequal spans. The restraints are those of P1, whose bottom flange is compressed at B."""
    return {
        "nodes": {"A": [0, 0], "B": [9, 0], "C": [16, 0]},
        "supports": {"A": "pin", "B": "roller", "C": "roller"},
        "roof": {"spacing": 2, "dead_load": 0.3, "line": ["A", "B", "C"]},
        "defaults": {"steel": "S275", "section": "IPE180", "ends": "rigid", "top_restraint": "continuous"},
        "members": {"P1": {"nodes": list(nodes), "bottom_restraint": bottom}, "P2": {"nodes": ["B", "C"]}},
    }


def portal(bottom, nodes=("E1", "A")):
    """With rafters 7.5 m long. The stays are those of R1, and R2 has one every 2.5 m."""
    return {
        "nodes": {"F1": [0, 0], "E1": [0, 5], "A": [7.2, 7.1], "E2": [14.4, 5], "F2": [14.4, 0]},
        "supports": {"F1": "pin", "F2": "pin"},
        "roof": {"spacing": 6, "dead_load": 0.3, "line": ["E1", "A", "E2"]},
        "defaults": {"steel": "S275", "section": "IPE330", "ends": "rigid", "top_restraint": 1.5},
        "members": {
            "C1": {"nodes": ["F1", "E1"]},
            "R1": {"nodes": list(nodes), "bottom_restraint": bottom},
            "R2": {"nodes": ["A", "E2"], "bottom_restraint": 2.5},
            "C2": {"nodes": ["F2", "E2"]},
        },
    }


@pytest.fixture(scope="module")
def assess(tmp_path_factory):
    path = tmp_path_factory.mktemp("restraints") / "spec.yaml"

    @cache
    def members_of(text):
        path.write_text(text, encoding="utf-8")
        return {member["id"]: member for member in reltool.assess(path).to_dict()["members"]}

    return lambda structure: members_of(yaml.safe_dump(HEAD | structure, sort_keys=False))


@pytest.mark.parametrize(
    ("structure", "spacing", "positions"),
    [
        (simple_beam, 3, [3, 6]),
        (simple_beam, 4.5, [4.5]),
        (simple_beam, 4, [1, 5]),
        (purlin, 3, [3, 6]),
        (portal, 2.5, [2.5, 5, 7.5]),
        (portal, 3.75, [3.75, 7.5]),
    ],
)
def test_even_positions_are_no_worse_than_their_spacing_alone(assess, structure, spacing, positions):
    anywhere = assess(structure(spacing))
    for name, placed in assess(structure(positions)).items():
        assert placed["beta"] >= anywhere[name]["beta"] - NOISE
        assert placed["utilisation"] <= anywhere[name]["utilisation"] + 1e-6


@pytest.mark.parametrize(
    ("structure", "name", "added"),
    [
        (simple_beam, "P1", [1, 8.5, 6, 3, 4.5]),
        (purlin, "P1", [1, 4, 6, 8, 8.7]),
        (portal, "R1", [7, 5, 3, 0.5, 1.5]),
    ],
)
def test_added_restraint_never_lowers_beta(assess, structure, name, added):
    steps = [assess(structure(sorted(added[: count + 1]))) for count in range(len(added))]
    for fewer, more in pairwise(steps):
        for member in fewer:
            assert more[member]["beta"] >= fewer[member]["beta"] - NOISE
    assert steps[-1][name]["beta"] > steps[0][name]["beta"] + 0.1


@pytest.mark.parametrize(
    ("structure", "name", "nodes", "length", "positions"),
    [(purlin, "P1", ("B", "A"), 9, [6, 8]), (portal, "R1", ("A", "E1"), 7.5, [0.5, 1.5])],
)
def test_reversed_member_with_mirrored_positions_is_the_same(
    assess, structure, name, nodes, length, positions
):
    forward = assess(structure(positions))
    mirrored = sorted(length - position for position in positions)
    for member, found in assess(structure(mirrored, nodes)).items():
        assert found["beta"] == approx(forward[member]["beta"], abs=1e-4)
        assert found["utilisation"] == approx(forward[member]["utilisation"], rel=1e-6)
    # Without the mirroring, the restraints stand at the other end, where they help less.
    assert assess(structure(positions, nodes))[name]["beta"] < forward[name]["beta"] - 0.1


def test_middle_bay_of_a_beam_by_hand(assess):
    # An IPE300 by the makers' table, in N and mm, held at its third points.
    inertia, torsion, warping, plastic, length = 603.8e4, 20.12e4, 125.9e9, 628.4e3, 3000
    # Over the largest moment, the bay has 35/36 at its quarter points, and its own load gives M0 = 1/9.
    c1 = 4 / math.sqrt(1 + 4 * (35 / 36) ** 2 + 7 + 4 * (35 / 36) ** 2)  # Wong and Driver
    height = 0.4 * c1 / 9 * 150  # C2·zg, for a load on the top flange
    euler = math.pi**2 * 210000 * inertia / length**2
    critical = c1 * euler * (math.sqrt(warping / inertia + 81000 * torsion / euler + height**2) - height)
    # EN 1993-1-1, 6.3.2.3, with curve b since h/b is not above 2.
    slenderness = math.sqrt(plastic * 235 / critical)
    phi = 0.5 * (1 + 0.34 * (slenderness - 0.4) + 0.75 * slenderness**2)
    reduction = 1 / (phi + math.sqrt(phi**2 - 0.75 * slenderness**2))
    correction = 1 - 0.5 * (1 - 1 / math.sqrt(c1)) * (1 - 2 * (slenderness - 0.8) ** 2)
    moment = (1.35 * (4 * 0.3 + 77e-6 * 5381) + 1.5 * 0.8 * 4) * 9**2 / 8

    governing = assess(simple_beam([3, 6]))["P1"]["checks"][0]
    assert governing["mode"] == "lateral-torsional buckling"
    assert governing["design_force"] == approx(moment, rel=1e-3)
    assert governing["design_resistance"] == approx(reduction / correction * plastic * 235 / 1e6, rel=3e-3)
