"""Seeded random structures against PyNiteFEA, whose X, Y and Z are x, z and −y here."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx

from reltool.analysis.linear import LinearForces
from reltool.structure.loads import LoadCase
from reltool.structure.runs import topology_of
from tests.analysis.builders import E, G, analysed, braced_truss, joining, section, truss_in_pynite

FORCES = {"right": ("FX", 1), "down": ("FY", -1), "back": ("FZ", -1)}
MOMENTS = (("MX", 1), ("MZ", -1), ("MY", 1))
SPRINGS = {"x": "DX", "y": "DZ", "z": "DY", "rx": "RX", "ry": "RZ", "rz": "RY"}
RELEASES = {"torsion": "Rx", "major": "Rz", "minor": "Ry"}


@pytest.fixture
def model():
    return pytest.importorskip("Pynite").FEModel3D()


@pytest.mark.parametrize("seed", range(3))
def test_indeterminate_truss(model, seed):
    rng = np.random.default_rng(seed)
    truss = braced_truss(6, rng)
    bars = [replace(bar, section=replace(bar.section, area=rng.uniform(500, 4000))) for bar in truss.bars]
    truss = replace(truss, members=tuple(replace(m, bar=b) for m, b in zip(truss.members, bars, strict=True)))
    loads = rng.uniform(-20, 20, (len(truss.geometry.nodes), 6)) * [1, 0, 1, 0, 0, 0]
    ours = LinearForces(truss, [LoadCase(loads)])
    assert ours.axial[0] == approx(truss_in_pynite(model, truss, loads), abs=1e-7)
    assert ours.loaded.reactions[0, [0, -2]].sum(axis=0) == approx(-loads.sum(axis=0)[:3])


def random_frame(rng, plane):
    """Two storeys of two bays, none plumb or level: the keys, and each member's A, Iy, Iz and It."""
    grid = list(product(range(3), range(1 if plane else 2), range(3)))
    names = {place: "N{}{}{}".format(*place) for place in grid}
    points = np.array(grid) * [6, 5, 4] + rng.uniform(-0.8, 0.8, (len(grid), 3))
    nodes = dict(zip(names.values(), (points[:, ::2] if plane else points).tolist(), strict=True))

    members = {}
    for place, step in product(grid, np.eye(3, dtype=int)):
        if (other := names.get(tuple(place + step))) and (step[2] or place[2]):
            name = "-".join([names[place], other][:: rng.choice([1, -1])])
            start, end = ([moment for moment in RELEASES if rng.random() < 0.35] for _ in range(2))
            end = [moment for moment in end if moment != "torsion" or moment not in start]  # or it would spin
            members |= joining(name, releases={} if step[2] else {"start": start, "end": end})
    properties = {name: rng.uniform([2e-3, 2e-5, 5e-6, 1e-6], [1e-2, 3e-4, 2e-5, 2e-5]) for name in members}
    for name, member in members.items():
        member |= {"section": section(*properties[name]), "rotation": 0 if plane else rng.uniform(-180, 180)}

    first, second, *others = (name for place, name in names.items() if place[2] == 0)
    yielding = ("x", "z", "ry") if plane else SPRINGS
    keys = {
        "nodes": nodes,
        "members": members,
        "supports": {first: "fixed"} | dict.fromkeys(others, "pin"),
        "springs": {second: {key: rng.uniform(1e3, 5e4) for key in yielding}, others[0]: {"ry": 2e3}},
        "loads": list(random_loads(rng, nodes, members, plane)),
    }
    return keys, properties


def random_loads(rng, nodes, members, plane):
    ways = ["right", "down"] if plane else list(FORCES)
    for node in nodes:
        moment = rng.uniform(-10, 10, 3) * ([0, 1, 0] if plane else 1)
        yield {"node": node, "moment": moment.tolist()} | {way: rng.uniform(-20, 20) for way in ways}
    for member in members:
        yield {"member": member, "at": rng.uniform(0.05, 0.95)} | {way: rng.uniform(-20, 20) for way in ways}
        ramps = {f"{way}_per_metre": rng.uniform(-8, 8, 2).tolist() for way in ways}
        yield {"member": member, "between": [rng.uniform(0, 0.45), rng.uniform(0.5, 1)]} | ramps


def frame_in_pynite(model, keys, properties, plane):
    model.add_material("steel", E, G, 0.3, 0)
    for name, point in keys["nodes"].items():
        model.add_node(name, point[0], point[-1], 0 if plane else -point[1])
        held, fixed = name in keys["supports"], keys["supports"].get(name) == "fixed"
        model.def_support(name, held, held, held or plane, fixed or plane, fixed or plane, fixed)
        for key, stiffness in keys["springs"].get(name, {}).items():
            model.def_support_spring(name, SPRINGS[key], stiffness)
    for name, member in keys["members"].items():
        area, major, minor, torsion = properties[name]
        model.add_section(name, area, minor, major, torsion)
        model.add_member(name, *member["nodes"], "steel", name, rotation=member["rotation"])
        ends = zip("ij", (member["releases"].get(end, ()) for end in ("start", "end")), strict=True)
        model.def_releases(name, **{RELEASES[moment] + end: True for end, free in ends for moment in free})
    for load in keys["loads"]:
        load_in_pynite(model, load)
    model.analyze_linear(check_stability=False)


def load_in_pynite(model, load):
    if node := load.get("node"):
        for (direction, sign), moment in zip(MOMENTS, load["moment"], strict=True):
            model.add_node_load(node, direction, sign * moment)
    for way, (direction, sign) in FORCES.items():
        if node:
            model.add_node_load(node, direction, sign * load.get(way, 0))
            continue
        member, length = load["member"], model.members[load["member"]].L()
        if way in load:
            model.add_member_pt_load(member, direction, sign * load[way], length * load["at"])
        if ramp := load.get(f"{way}_per_metre"):
            places = length * np.array(load["between"])
            model.add_member_dist_load(member, direction, sign * ramp[0], sign * ramp[1], *places)


def forces_in_pynite(member, x, facing):
    return (
        -member.axial(x),
        facing * member.shear("Fy", x),
        -facing * member.moment("Mz", x),
        -member.shear("Fz", x),
        member.moment("My", x),
        -member.torque(x),
    )


@pytest.mark.parametrize("plane", [False, True], ids=["space", "plane"])
@pytest.mark.parametrize("seed", range(4))
def test_frame_has_the_same_six_forces_reactions_and_movements(model, seed, plane):
    keys, properties = random_frame(np.random.default_rng(seed), plane)
    frame_in_pynite(model, keys, properties, plane)
    linear = analysed(**keys)
    loaded, geometry = linear.loaded, linear.loaded.geometry

    ours, theirs = [], []
    for at, name in enumerate(geometry.members):
        found = linear.diagram(name)[0]
        forces = (found.axial, found.shear, found.moment, found.minor_shear, found.minor_moment, found.torque)
        # PyNiteFEA's local y is to the left of a plane member where the depth here may be to the right.
        side = np.sign(model.members[name].T()[1, :2] @ geometry.axes[at, 1, ::2]) if plane else 1
        facing = side * topology_of(geometry).facing(at)[0]
        for station in np.linspace(0, len(found.stations) - 1, 7).astype(int):
            ours.append([force[station] for force in forces])
            theirs.append(
                forces_in_pynite(model.members[name], found.stations[station] * (1 - 1e-12), facing)
            )
    assert_alike(ours, theirs)

    def of_nodes(*names):
        return np.array([[getattr(node, name)["Combo 1"] for name in names] for node in model.nodes.values()])

    assert_alike(loaded.reactions[0], of_nodes("RxnFX", "RxnFZ", "RxnFY") * [1, -1, 1])
    moved = of_nodes("DX", "DZ", "DY", "RX", "RZ", "RY") * [1, -1, 1, 1, -1, 1]
    assert_alike(loaded.frame.at_nodes(loaded.movements)[0], moved)


def assert_alike(ours, theirs):
    """Each column against its own largest value."""
    sizes = np.maximum(np.abs(theirs).max(axis=0), 1e-3)
    assert np.array(ours) / sizes == approx(np.array(theirs) / sizes, abs=1e-6)
