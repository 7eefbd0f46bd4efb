"""Elastic second-order benchmarks, each within 1 %.

The frames are from Ziemian and Ziemian 2021 (doi 10.17632/39sjhchwtx.1), in kip and inch, with
E = 0.8 · 29,000 and a lean of 1/500. The limit loads of the toggle and the dome are those of OpenSeesPy's
corotational elements.
"""

import math
from itertools import pairwise

import numpy as np
from pytest import approx

from tests.analysis.builders import E, analysed, joining, movement, path_of, section

INCH, KIP = 0.0254, 4.4482216
POUND = KIP / 1000
ZIEMIANS = {"ends": "rigid", "steel": {"name": "S235", "modulus": 23_200 * KIP / INCH**2 / 1e3}}


def in_inches(**nodes):
    return {name: [INCH * value for value in point] for name, point in nodes.items()}


def shape(area, inertia):
    return section(area * INCH**2, inertia * INCH**4)


def sways(linear, nodes, movements=None):
    return [movement(linear, node, movements)[0] / INCH for node in nodes]


def end_moment(linear, path, member, end):
    at = linear.loaded.geometry.index[member]
    return abs(path.forces.end_moments[0, -1, at, 0, end]) / (KIP * INCH)


def test_ziemians_fixed_portal():
    portal = analysed(
        defaults=ZIEMIANS,
        # The published first-order sway is that of the leaning frame too.
        nodes=in_inches(A=(0, 0), B=(180 / 500, 180), C=(360 + 180 / 500, 180), D=(360, 0)),
        supports={"A": "fixed", "D": "fixed"},
        members=joining("A-B", "D-C", section=shape(20, 722)) | joining("B-C", section=shape(10.3, 510)),
        loads=[
            {"node": "B", "down": 348.49 * KIP, "right": 34.849 * KIP},
            {"node": "C", "down": 348.49 * KIP},
        ],
    )
    path = path_of(portal)
    assert sways(portal, "BC") == approx([1.04501, 1.01902], rel=0.01)
    assert sways(portal, "BC", path.movements) == approx([1.1908, 1.1638], rel=0.01)
    assert end_moment(portal, path, "A-B", 0) == approx(2427.99, rel=0.01)


def gable_with(nodes, rafters, loads):
    return analysed(
        defaults=ZIEMIANS,
        nodes=in_inches(A=(0, 0), B=(0, 300), R=(480, 459.5), E=(960, 300), F=(960, 0), **nodes),
        supports={"A": "pin", "F": "pin"},
        members=joining("A-B", "F-E", section=shape(14.6, 391))
        | joining(*rafters, section=shape(31.1, 1910)),
        loads=[
            {"node": "B", "down": 4.1159 * KIP, "right": 5.6268 * KIP},
            {"node": "R", "down": 8.2309 * KIP, "right": 6.0462 * KIP},
            {"node": "E", "down": 4.1159 * KIP},
            *(load | {"down": 8.2309 * KIP} for load in loads),
        ],
    )


def sways_and_moments(gable):
    path = path_of(gable, lean=1 / 500)
    moments = [end_moment(gable, path, column, 1) for column in ("A-B", "F-E")]
    return sways(gable, "BER", path.movements), moments


def test_ziemians_pinned_gable():
    nodes = {f"Q{at}": (120 * at, 459.5 - 159.5 * abs(at - 4) / 4) for at in (1, 2, 3, 5, 6, 7)}
    line = ["B", "Q1", "Q2", "Q3", "R", "Q5", "Q6", "Q7", "E"]
    gable = gable_with(nodes, map("-".join, pairwise(line)), [{"node": node} for node in nodes])
    moved, moments = sways_and_moments(gable)
    assert moved == approx([7.071, 12.108, 9.620], rel=0.01)
    assert moments == approx([483.59, 4678.42], rel=0.01)


def test_ziemians_pinned_gable_with_each_rafter_in_one_piece():
    loads = [{"member": name, "at": at} for name in ("B-R", "R-E") for at in (0.25, 0.5, 0.75)]
    moved, moments = sways_and_moments(gable_with({}, ["B-R", "R-E"], loads))
    assert moved == approx([7.071, 12.108, 9.620], rel=0.01)
    assert moments == approx([483.59, 4678.42], abs=0.002 * 4678.42)


def toggle(rise):
    """Under 1 lb."""
    return analysed(
        defaults={"ends": "rigid", "section": section(1.885e6 * POUND / E, 9270 * POUND * INCH**2 / E)},
        nodes=in_inches(A=(0, 0), B=(12.943, rise), C=(2 * 12.943, 0)),
        supports={"A": "fixed", "C": "fixed"},
        members=joining("A-B", "B-C"),
        loads=[{"node": "B", "down": POUND}],
    )


def test_williams_toggle_snaps_through():
    assert path_of(toggle(0.386), reach=60).limits == approx([33.88], rel=0.01)


def test_williams_flatter_toggle_has_no_peak():
    assert path_of(toggle(0.32), reach=40).factors[0, -1] == approx(40)


def test_star_dome_snaps_through():
    nodes, bars = {"crown": [0, 0, 8.216]}, []
    for at, angle in enumerate(np.radians(np.arange(0, 360, 60)).tolist()):
        nodes[f"ring{at}"] = [25 * math.cos(angle), 25 * math.sin(angle), 6.216]
        nodes[f"foot{at}"] = [50 * math.cos(angle + math.pi / 6), 50 * math.sin(angle + math.pi / 6), 0]
        following = f"ring{(at + 1) % 6}"
        bars += [f"crown-ring{at}", f"ring{at}-{following}", f"foot{at}-ring{at}", f"foot{at}-{following}"]
    dome = analysed(
        defaults={"section": section(area=5e-3)},
        nodes=nodes,
        supports={f"foot{at}": "pin" for at in range(6)},
        members=joining(*bars),
        loads=[{"node": "crown", "down": 1e-4 * E * 5e-3}],
    )
    assert path_of(dome, reach=10).limits == approx([3.1566], rel=0.01)
