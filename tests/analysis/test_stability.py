"""Critical loads and forces on the deformed shape, against the closed forms of Timoshenko and Gere."""

import math

import numpy as np
import pytest
from pytest import approx

from tests.analysis.builders import E, analysed, deformed_forces, joining, movement, path_of, section

EI, HEIGHT = E * 8e-5, 10
EULER = math.pi**2 * EI / HEIGHT**2
RIGID = {"ends": "rigid"}


def column(foot, head, *loads, force=EULER, member=RIGID, space=False, **keys):
    """Its area is so large that it does not shorten, as the closed forms assume."""
    return analysed(
        defaults={"section": section(area=1, minor=2e-5)},
        nodes={"A": [0, 0, 0], "B": [0, 0, HEIGHT]} if space else {"A": [0, 0], "B": [0, HEIGHT]},
        supports={"A": foot} | ({"B": head} if head else {}),
        members=joining("A-B", **member),
        loads=[{"node": "B", "down": force}, *loads],
        **keys,
    )


def critical(linear):
    ratios, _ = linear.loaded.elastic.buckling(linear.loaded.forces.axial)
    return 1 / ratios[0]


@pytest.mark.parametrize(
    ("foot", "head", "factor"),
    [
        ("pin", "x", 1),
        ("fixed", None, 0.25),
        ("fixed", "x", (4.49341 / math.pi) ** 2),  # tan u = u
        ("fixed", "r", 1),
        ("pin", "r", 0.25),
        ("fixed", "xr", 4),
    ],
)
def test_euler_loads(foot, head, factor):
    assert critical(column(foot, head)) == approx(factor, rel=1e-3)


def test_column_in_space_buckles_about_its_minor_axis():
    assert critical(column("pin", "xy", space=True)) == approx(2e-5 / 8e-5, rel=1e-3)


def test_releases_make_a_fixed_column_a_pinned_one():
    hinged = {"releases": {"start": ["minor"], "end": ["minor"]}}
    assert critical(column("fixed", "xyr", member=hinged, space=True)) == approx(2e-5 / 8e-5, rel=1e-3)


def test_cantilever_on_a_rotational_spring():
    found = column("pin", None, springs={"A": {"r": EI / HEIGHT}})
    assert critical(found) == approx((0.860334 / math.pi) ** 2, rel=1e-4)  # u·tan u = k·L/EI


def test_strut_on_a_side_spring_tips_at_stiffness_times_height():
    assert critical(column("pin", None, force=1, member={}, springs={"B": {"x": 7}})) == approx(7 * HEIGHT)


def test_tension_buckles_nothing():
    assert path_of(column("fixed", None, force=-EULER)).limits[0] > 1e12


def test_tapered_column_matches_finite_differences():
    welded = {"shape": "i", "depth": "600 mm", "width": "200 mm", "web": "8 mm", "thickness": "12 mm"}
    found = column("pin", "x", force=1, member={"section": welded, "depths": ["200 mm", "600 mm"], **RIGID})
    depth = np.linspace(0.2, 0.6, 201)[1:-1]
    roots = np.sqrt(E * (0.2 * depth**3 - 0.192 * (depth - 0.024) ** 3) / 12)
    curvature = (2 * np.eye(199) - np.eye(199, k=1) - np.eye(199, k=-1)) / (HEIGHT / 200) ** 2
    assert critical(found) == approx(np.linalg.eigvalsh(np.outer(roots, roots) * curvature)[0], rel=1e-3)


@pytest.mark.parametrize("bays", [1, 30])
def test_sway_of_pinned_columns_under_a_stiff_beam_is_eulers(bays):
    posts = range(bays + 1)
    frame = analysed(
        defaults=RIGID,
        nodes={f"{level}{at}": [8 * at, z] for at in posts for level, z in (("F", 0), ("H", HEIGHT))},
        supports={f"F{at}": "pin" for at in posts},
        members=joining(*(f"F{at}-H{at}" for at in posts), section=section(area=1))
        | joining(*(f"H{at}-H{at + 1}" for at in range(bays)), section=section(1, 1)),
        loads=[{"node": f"H{at}", "down": EULER} for at in posts],
    )
    assert critical(frame) == approx(0.25, rel=1e-3)


@pytest.mark.parametrize("share", [0.2, 0.5, 0.8])
def test_beam_column_under_an_even_load(share):
    """The forces are read off a path that goes further, between its steps."""
    found = column("pin", "x", {"member": "A-B", "right_per_metre": 0.1})
    forces, u = deformed_forces(found, "A-B", share, reach=2), math.pi / 2 * math.sqrt(share)
    first_order = share * 0.1 * HEIGHT**2 / 8
    assert np.abs(forces.moment).max() == approx(first_order * 2 * (1 / math.cos(u) - 1) / u**2, rel=0.01)
    assert np.abs(forces.chord_moment).max() == approx(first_order, rel=1e-3)


def test_tension_lessens_the_moment():
    found = column("pin", "x", {"member": "A-B", "at": 0.5, "right": 1}, force=-EULER)
    expected = HEIGHT / 4 * math.tanh(math.pi / 2) / (math.pi / 2)
    assert np.abs(deformed_forces(found, "A-B").moment).max() == approx(expected, rel=0.01)


def test_cantilever_in_space_is_amplified_about_each_axis_by_its_own_stiffness():
    force = 0.04 * EULER
    found = column("fixed", None, {"node": "B", "right": 0.01, "back": 0.01}, force=force, space=True)
    forces, k = deformed_forces(found, "A-B"), np.sqrt(force / (E * np.array([8e-5, 2e-5])))
    assert np.abs([forces.moment[0], forces.minor_moment[0]]) == approx(
        0.01 * np.tan(k * HEIGHT) / k, rel=1e-3
    )


def test_lean_acts_as_a_side_load():
    force = 0.15 * EULER
    forces, k = (
        deformed_forces(column("fixed", None, force=force), "A-B", lean=1 / 200),
        math.sqrt(force / EI),
    )
    assert abs(forces.moment[0]) == approx(force / 200 * math.tan(k * HEIGHT) / k, rel=1e-3)


def test_path_of_a_straight_column_ends_at_eulers_load():
    assert path_of(column("pin", "x"), reach=3).limits == approx([1], rel=1e-3)


@pytest.mark.parametrize("reach", [1.1, 5, 200])
@pytest.mark.parametrize("rise", [0.1, 0.5, 2])
def test_von_mises_truss_snaps_through_however_far_the_path_aims(rise, reach):
    # P = 2·EA·(1/l − 1/l₀)·height has its peak where l³ = l₀·half-span².
    initial = math.hypot(5, rise)
    length = (initial * 5**2) ** (1 / 3)
    peak = 2 * E * 5e-3 * (1 / length - 1 / initial) * math.sqrt(length**2 - 5**2)
    truss = analysed(
        nodes={"A": [0, 0], "B": [5, rise], "C": [10, 0]},
        supports={"A": "pin", "C": "pin"},
        members=joining("A-B", "B-C"),
        loads=[{"node": "B", "down": peak}],
    )
    assert path_of(truss, reach).limits == approx([1], rel=3e-3)


def braced_bay(push, weight):
    return analysed(
        defaults={"section": section(area=100)},
        nodes={"A": [0, 0], "B": [0, 3], "C": [4, 3], "D": [4, 0]},
        supports={"A": "pin", "D": "pin"},
        members=joining("A-B", "B-C", "D-C")
        | joining("A-C", "D-B", tension_only=True, section=section(1e-4)),
        loads=[{"node": "B", "right": push, "down": weight / 2}, {"node": "C", "down": weight / 2}],
    )


ONE_ROD = E * 1e-4 / 5 * (4 / 5) ** 2  # the bay's stiffness against sway


@pytest.mark.parametrize("push", [1, -1])
def test_bay_with_a_slack_rod_sways_on_the_other_alone(push):
    bay = braced_bay(push, weight=0.5 * ONE_ROD * 3)
    path = path_of(bay)
    assert path.critical == approx([2], rel=2e-3)
    assert movement(bay, "B", path.movements)[0] == approx(2 * push / ONE_ROD, rel=0.02)
    assert path.forces.axial[0, -1, 3:][::push] == approx([2 * 5 / 4, 0], rel=5e-3)


@pytest.mark.parametrize("lean", [0, 1 / 200])
def test_rods_that_the_weight_slackens_still_brace_the_bay(lean):
    bay = braced_bay(0, weight=0.1 * ONE_ROD * 3)
    path = path_of(bay, lean=lean)
    assert path.factors[0, -1] == approx(1)
    assert path.limits == approx([10], rel=0.01)
