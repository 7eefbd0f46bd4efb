import math

import numpy as np
import pytest
from pytest import approx

from reltool.mechanics.frame import Frame
from reltool.mechanics.truss import EDGES, STRIPS, LoadCase, Truss


@pytest.mark.parametrize("seed", range(6))
def test_random_frame_matches_pynite(seed):
    model = pytest.importorskip("Pynite").FEModel3D()
    rng, bays = np.random.default_rng(seed), 3
    points = np.array([[6.0 * i, 4.0 * j] for i in range(bays + 1) for j in range(3)]) + rng.uniform(
        -0.8, 0.8, (12, 2)
    )
    columns = [(3 * i + j, 3 * i + j + 1) for i in range(bays + 1) for j in range(2)]
    beams = [(3 * i + j, 3 * i + j + 3)[:: rng.choice([1, -1])] for i in range(bays) for j in (1, 2)]
    ends, base = np.array(columns + beams), np.arange(12) % 3 == 0
    rigid = np.vstack([np.ones((len(columns), 2), dtype=bool), rng.random((len(beams), 2)) < 0.6])
    clamped = base & (rng.random(12) < 0.6) | (np.arange(12) == 0)
    areas, inertias = rng.uniform(2e-3, 1e-2, len(ends)), rng.uniform(2e-5, 3e-4, len(ends))
    at_nodes, along = rng.uniform(-20, 20, (12, 2)), np.zeros((len(ends), STRIPS, 2))
    frame = Frame(Truss(points, ends, np.column_stack([base, base])), rigid, clamped)

    model.add_material("steel", 2.1e8, 8.1e7, 0.3, 0)
    for at, (x, y) in enumerate(points):
        model.add_node(f"N{at}", x, y, 0)
        model.def_support(f"N{at}", bool(base[at]), bool(base[at]), True, True, True, bool(clamped[at]))
        for direction, force in zip(("FX", "FY"), at_nodes[at], strict=True):
            model.add_node_load(f"N{at}", direction, force)
    for at, (start, end) in enumerate(ends):
        model.add_section(f"S{at}", areas[at], inertias[at], inertias[at], 1e-6)
        model.add_member(f"M{at}", f"N{start}", f"N{end}", "steel", f"S{at}")
        model.def_releases(f"M{at}", Rzi=not rigid[at, 0], Rzj=not rigid[at, 1])
        for direction, name in enumerate(("FX", "FY")):
            (first, last), size = np.sort(rng.choice(STRIPS + 1, 2, replace=False)), rng.uniform(-8, 8)
            along[at, first:last, direction] = size
            model.add_member_dist_load(
                f"M{at}", name, size, size, *(EDGES[[first, last]] * frame.truss.lengths[at] * (1 - 1e-12))
            )
    model.analyze_linear()

    ours = frame.analyse(2.1e8 * areas, 2.1e8 * inertias, [LoadCase(at_nodes, along)])[1][0]
    for at, (axial, shear, moment) in enumerate(ours[:, :, ::5]):
        member, places = model.members[f"M{at}"], EDGES[::5] * frame.truss.lengths[at] * (1 - 1e-10)
        assert axial == approx([-member.axial(x) for x in places], abs=1e-5)
        assert np.abs(shear) == approx([abs(member.shear("Fy", x)) for x in places], abs=1e-5)
        assert np.abs(moment) == approx([abs(member.moment("Mz", x)) for x in places], abs=1e-5)


def portal(count=1):
    points = np.array([[8.0 * i, height] for i in range(count + 1) for height in (0, 4)])
    ends = np.array(
        [(2 * i, 2 * i + 1) for i in range(count + 1)] + [(2 * i + 1, 2 * i + 3) for i in range(count)]
    )
    return Frame(
        Truss(points, ends, np.repeat(points[:, 1:] == 0, 2, axis=1)),
        np.ones(ends.shape, dtype=bool),
        np.zeros(len(points), dtype=bool),
    )


@pytest.mark.parametrize("bays", [1, 30])
def test_sway_of_pinned_columns_under_a_stiff_beam_is_eulers(bays):
    columns = np.arange(2 * bays + 1) <= bays
    instability = portal(bays).instability(
        np.full(len(columns), 1e10), np.where(columns, 2e4, 1e9), -1.0 * columns
    )
    assert 1 / instability == approx(math.pi**2 * 2e4 / 8**2, rel=1e-3)
