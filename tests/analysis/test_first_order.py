"""Forces on the undeformed shape, against statics and closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from reltool.analysis.linear import LinearForces
from reltool.errors import InputError
from reltool.structure.loads import LoadCase
from tests.analysis.builders import E, G, analysed, braced_truss, joining, movement, reaction, section

EI = E * 8e-5
RIGID = {"ends": "rigid"}
WELDED = {"shape": "i", "depth": "600 mm", "width": "200 mm", "web": "8 mm", "thickness": "12 mm"}


def beam(*loads, span=6, supports=("pin", "roller"), member=RIGID, **keys):
    return analysed(
        nodes={"A": [0, 0], "B": [span, 0]},
        supports={node: support for node, support in zip("AB", supports, strict=True) if support},
        members=joining("A-B", **member),
        loads=[load if "node" in load else {"member": "A-B", **load} for load in loads],
        **keys,
    )


def test_long_slender_truss_is_no_mechanism_and_matches_beam_statics():
    truss = braced_truss(2000, crossed=False)
    loads = np.zeros((4002, 6))
    loads[2000, 2] = -1
    forces = LinearForces(truss, [LoadCase(loads)]).axial
    assert np.abs(forces).max() == approx(4000 / 4 / 2, rel=1e-7)  # P·L/4 over the depth


@pytest.mark.parametrize("panels", [2, 40, 500])
def test_missing_diagonal_is_found_even_with_no_load(panels):
    truss = braced_truss(panels, np.random.default_rng(1), crossed=False)
    loose = replace(truss, geometry=truss.geometry.without(truss.geometry.members[-1:]))
    with pytest.raises(InputError, match="the truss is a mechanism"):
        LinearForces(loose, [LoadCase.empty(2 * panels + 2)])


def test_mechanism_names_the_nodes_that_move():
    with pytest.raises(InputError, match="the frame is a mechanism: B and C can move without straining"):
        analysed(
            nodes={"A": [0, 0], "B": [0, 4], "C": [8, 4], "D": [8, 0]},
            supports={"A": "pin", "D": "pin"},
            members=joining("A-B", "D-C", **RIGID) | joining("B-C"),
            loads=[{"member": "B-C", "down_per_metre": 1}],
        )


@pytest.mark.parametrize("column", [section(), section(1e-3, 1e-6, 1e-7, 1e-9)], ids=["stout", "slender"])
@pytest.mark.parametrize("push", ["down", "back"])
def test_portal_in_space_that_can_tip_over_on_its_pins_is_a_mechanism(push, column):
    with pytest.raises(InputError, match="the frame is a mechanism: B and C can move"):
        analysed(
            nodes={"A": [0, 0, 0], "B": [0, 0, 4], "C": [8, 0, 4], "D": [8, 0, 0]},
            supports={"A": "pin", "D": "pin"},
            members=joining("A-B", "D-C", section=column, **RIGID) | joining("B-C", **RIGID),
            loads=[{"node": "B", push: 1}],
        )


def spindle(*loads, far=(3, 4, 0)):
    """A beam in space, which nothing keeps from turning about its own axis."""
    return analysed(
        nodes={"A": [0, 0, 0], "B": far},
        supports={"A": "pin", "B": "pin"},
        members=joining("A-B", **RIGID),
        loads=loads,
    )


@pytest.mark.parametrize("far", [(5, 0, 0), (3, 4, 0)])
def test_beam_that_is_free_to_spin_still_bends(far):
    forces = spindle({"member": "A-B", "down_per_metre": 8}, far=far).diagram("A-B")
    assert forces.moment.max() == approx(8 * 5**2 / 8, rel=1e-7)


@pytest.mark.parametrize("far", [(5, 0, 0), (3, 4, 0)])
def test_torque_that_nothing_resists_is_refused(far):
    with pytest.raises(InputError, match="nothing keeps B from turning"):
        spindle({"node": "B", "moment": far}, far=far)


def test_member_that_passes_on_torque_alone_shares_it_by_stiffness():
    hinges = {"start": ["major", "minor"], "end": ["major", "minor"]}
    shaft = analysed(
        nodes={"A": [0, 0, 0], "B": [2, 0, 0], "C": [8, 0, 0]},
        supports={"A": "fixed", "C": "fixed"},
        members=joining("A-B", **RIGID) | joining("B-C", releases=hinges),
        loads=[{"node": "B", "moment": [4, 0, 0]}],
    )
    assert shaft.loaded.forces.torque[0] == approx([3, -1])
    assert movement(shaft, "B")[3] == approx(3 * 2 / (G * 1e-6))


@pytest.mark.parametrize(("rotation", "inertias"), [(0, (8e-5, 1e-5)), (90, (1e-5, 8e-5))])
def test_plumb_column_has_its_depth_along_x_until_it_is_rotated(rotation, inertias):
    column = analysed(
        nodes={"A": [0, 0, 0], "B": [0, 0, 4]},
        supports={"A": "fixed"},
        members=joining("A-B", section=section(minor=1e-5), rotation=rotation, **RIGID),
        loads=[{"node": "B", "right": 1, "back": 1}],
    )
    assert movement(column, "B")[:2] == approx(4**3 / (3 * E * np.array(inertias)))


def test_fixed_beam_under_a_point_load():
    moment = beam({"at": 1 / 3, "down": 9}, supports=("fixed", "fixed")).diagram("A-B").moment[0]
    # −P·a·b²/L², 2·P·a²·b²/L³ and −P·a²·b/L²
    assert (moment[0], moment.max(), moment[-1]) == approx((-8, 16 / 3, -4))


@pytest.mark.parametrize("at", [0, 1])
def test_point_load_at_an_end_goes_to_that_support(at):
    found = beam({"at": at, "down": 9})
    assert [reaction(found, node)[2] for node in "AB"] == approx([9 * (1 - at), 9 * at])
    assert found.diagram("A-B").moment == approx(0, abs=1e-7)


@pytest.mark.parametrize("width", [0.005, 0.033, 0.04, 0.07, 0.13, 0.18, 0.3])
@pytest.mark.parametrize("start", [0, 0.07, 0.5])
def test_peak_moment_under_a_short_load_is_found_within_one_percent(start, width):
    found = beam({"down_per_metre": 1 / width, "between": [start, start + width]}, span=1)
    left = 1 - start - width / 2
    assert found.diagram("A-B").moment.max() == approx(left * start + left**2 * width / 2, rel=0.01)


def test_clockwise_moment_at_the_left_end_sags_the_beam():
    found = beam({"node": "A", "moment": 12})
    assert found.diagram("A-B").moment[0, [0, -1]] == approx([12, 0])
    assert [reaction(found, node)[2] for node in "AB"] == approx([-2, 2])


def test_rotational_springs_give_a_share_of_the_fixed_end_moment():
    found = beam({"down_per_metre": 10}, springs={node: {"r": 2 * EI / 6} for node in "AB"})
    assert found.diagram("A-B").moment[0, 0] == approx(-10 * 6**2 / 12 / 2)  # over 1 + 2·EI/(k·L)


def test_spring_as_stiff_as_its_cantilever_takes_half_of_the_load():
    found = beam({"node": "B", "down": 10}, supports=("fixed", None), springs={"B": {"z": 3 * EI / 6**3}})
    assert reaction(found, "B") == approx([0, 0, 5])


def test_springs_alone_can_hold_a_structure():
    found = beam(
        {"at": 0.5, "down": 10}, supports=(None, None), springs={"A": {"x": 1, "z": 500}, "B": {"z": 250}}
    )
    assert [movement(found, node)[2] for node in "AB"] == approx([-5 / 500, -5 / 250])


@pytest.mark.parametrize("name", ["A-B", "B-A"])
def test_normal_load_presses_on_the_top_whichever_way_the_member_runs(name):
    rafter = analysed(
        nodes={"A": [0, 0], "B": [4, 3]},
        supports={"A": "pin", "B": "roller"},
        members=joining(name),
        loads=[{"member": name, "normal_per_metre": 2}],
    )
    assert rafter.diagram(name).moment.max() == approx(2 * 5**2 / 8)
    assert reaction(rafter, "A") + reaction(rafter, "B") == approx([-6, 0, 8])


def welded_properties():
    """Places along 6 m, with the area and inertia of `WELDED` as its depth falls from 600 to 200 mm."""
    x = (np.arange(4000) + 0.5) * 6 / 4000
    depth = np.interp(x, (0, 6), (0.6, 0.2))
    return x, 0.2 * depth - 0.192 * (depth - 0.024), (0.2 * depth**3 - 0.192 * (depth - 0.024) ** 3) / 12


TAPERED = {"section": WELDED, "depths": ["600 mm", "200 mm"]}


def test_tapered_propped_cantilever_matches_virtual_work():
    x, _, inertia = welded_properties()
    found = beam({"down_per_metre": 10}, supports=("fixed", "roller"), member=TAPERED | RIGID)
    prop = np.sum(10 * (6 - x) ** 3 / 2 / inertia) / np.sum((6 - x) ** 2 / inertia)
    assert reaction(found, "B")[2] == approx(prop, rel=1e-6)


def test_tapered_cantilever_deflects_as_virtual_work_says():
    x, _, inertia = welded_properties()
    found = beam({"at": 0.5, "down": 10}, supports=("fixed", None), member=TAPERED | RIGID)
    deflection = 6 * np.mean(10 * np.maximum(3 - x, 0) * (6 - x) / (E * inertia))
    assert movement(found, "B")[2] == approx(-deflection, rel=1e-6)


@pytest.mark.parametrize("ends", ["rigid", "pinned"])
def test_tapered_bar_stretches_by_its_varying_area(ends):
    _, area, _ = welded_properties()
    found = beam({"node": "B", "right": 100}, member=TAPERED | {"ends": ends})
    assert movement(found, "B")[0] == approx(6 * np.mean(100 / (E * area)), rel=1e-6)


def test_tapered_member_weighs_as_its_mean_section():
    found = analysed(
        nodes={"A": [0, 0], "B": [6, 0]},
        supports={"A": "pin", "B": "roller"},
        members=joining("A-B", **TAPERED, **RIGID),
        loads=[{"self_weight": 1}],
    )
    x, area, _ = welded_properties()
    assert reaction(found, "B")[2] == approx(np.mean(7.85 * 9.81 * area * x), rel=0.005)


def braced_bay(*loads, rods=("A-C", "D-B")):
    return analysed(
        nodes={"A": [0, 0], "B": [0, 3], "C": [4, 3], "D": [4, 0]},
        supports={"A": "pin", "D": "pin"},
        members=joining("A-B", "B-C", "D-C") | joining(*rods, tension_only=True),
        loads=loads,
    )


def test_tension_only_bracing_takes_each_case_on_one_diagonal():
    bay = braced_bay({"node": "B", "right": 8, "case": "west"}, {"node": "B", "right": -8, "case": "east"})
    assert bay.axial[:, 3:] == approx(np.array([[10, 0], [0, 10]]))
    assert bay.loaded.reactions.sum(axis=1) == approx(np.array([[-8, 0, 0], [8, 0, 0]]))


def test_tension_only_bracing_takes_no_part_of_the_weight():
    bay = braced_bay({"node": "B", "down": 50}, {"node": "C", "down": 50})
    assert bay.axial[0] == approx([-50, 0, -50, 0, 0])


def test_single_rod_that_is_pushed_leaves_a_mechanism():
    with pytest.raises(InputError, match="once its tension-only bars go slack, the truss is a mechanism"):
        braced_bay({"node": "B", "right": -8}, rods=["A-C"])


@pytest.mark.parametrize("seed", range(5))
def test_rods_of_a_tall_braced_tower_match_statics(seed):
    pushes = np.random.default_rng(seed).uniform(-10, 10, 6)
    nodes = {f"{side}{at}": [x, 3 * at] for side, x in (("L", 0), ("R", 4)) for at in range(7)}
    rods = [name for at in range(6) for name in (f"L{at}-R{at + 1}", f"R{at}-L{at + 1}")]
    posts = [f"{side}{at}-{side}{at + 1}" for side in "LR" for at in range(6)]
    tower = analysed(
        nodes=nodes,
        supports={"L0": "pin", "R0": "pin"},
        members=joining(*rods, tension_only=True) | joining(*posts, *(f"L{at}-R{at}" for at in range(1, 7))),
        loads=[{"node": f"L{at}", "right": push, "down": 40} for at, push in enumerate(pushes.tolist(), 1)],
    )
    shears = np.cumsum(pushes[::-1])[::-1]
    expected = np.maximum(np.outer(shears, [1, -1]), 0) * math.hypot(3, 4) / 4
    assert tower.axial[0, :12] == approx(expected.ravel())
