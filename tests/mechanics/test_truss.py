import numpy as np
import pytest
from pytest import approx

from reltool.mechanics.roof import RoofLine
from reltool.mechanics.solver import MechanismError
from reltool.mechanics.truss import Truss


def braced(panels, rng=None, crossed=True):
    """Node 2i is at the bottom of post i, and 2i + 1 at its top. Pinned at both ends if crossed."""
    points = np.array([[2.0 * i, height] for i in range(panels + 1) for height in (0, 2)])
    if rng:
        points += rng.uniform(-0.4, 0.4, points.shape)
    ends = [(2 * i, 2 * i + 1) for i in range(panels + 1)]
    for a in range(0, 2 * panels, 2):
        ends += [(a, a + 2), (a + 1, a + 3), (a, a + 3)] + [(a + 1, a + 2)] * crossed
    held = np.zeros(points.shape, dtype=bool)
    held[0], held[-2] = True, (crossed, True)
    return Truss(points, np.array(ends), held)


def in_pynite(truss, areas, loads):
    model = pytest.importorskip("Pynite").FEModel3D()
    model.add_material("steel", 2.1e8, 8.1e7, 0.3, 0)
    for at, ((x, y), held, load) in enumerate(zip(truss.coordinates, truss.held, loads, strict=True)):
        model.add_node(f"N{at}", x, y, 0)
        model.def_support(f"N{at}", bool(held[0]), bool(held[1]), True, True, True, True)
        model.add_node_load(f"N{at}", "FX", load[0])
        model.add_node_load(f"N{at}", "FY", load[1])
    for at, ((start, end), area) in enumerate(zip(truss.ends, areas, strict=True)):
        model.add_section(f"S{at}", area, 1e-6, 1e-6, 1e-6)
        model.add_member(f"M{at}", f"N{start}", f"N{end}", "steel", f"S{at}")
        model.def_releases(f"M{at}", Ryi=True, Rzi=True, Ryj=True, Rzj=True)
    model.analyze_linear(check_stability=False)
    return [-model.members[f"M{at}"].axial(0) for at in range(len(areas))]  # it counts compression positive


@pytest.mark.parametrize("seed", range(3))
def test_indeterminate_truss_matches_pynite(seed):
    rng = np.random.default_rng(seed)
    truss = braced(6, rng)
    areas, loads = rng.uniform(5e-4, 4e-3, len(truss.ends)), rng.uniform(-20, 20, truss.coordinates.shape)
    theirs = in_pynite(truss, areas, loads)
    solution = truss.analyse(2.1e8 * areas, [loads])
    assert solution.forces[:, 0] == approx(theirs, abs=1e-7)
    assert solution.reactions.reshape(-1, 2).sum(axis=0) == approx(-loads.sum(axis=0))


def test_long_slender_truss_is_no_mechanism_and_matches_beam_statics():
    truss = braced(2000, crossed=False)
    loads = np.zeros_like(truss.coordinates)
    loads[2000, 1] = -1
    forces = truss.analyse(np.full(len(truss.ends), 1e5), [loads]).forces
    assert np.abs(forces).max() == approx(4000 / 4 / 2, rel=1e-7)  # P·L/4 over the depth


@pytest.mark.parametrize("panels", [2, 40, 500])
def test_missing_diagonal_is_found_even_with_no_load(panels):
    truss = braced(panels, np.random.default_rng(1), crossed=False)
    loose = Truss(truss.coordinates, truss.ends[:-1], truss.held)
    with pytest.raises(MechanismError):
        loose.analyse(np.full(len(loose.ends), 1e5), [np.zeros_like(truss.coordinates)])


def test_half_span_load_splits_a_panel_by_the_lever_rule():
    flat = RoofLine(np.array([0.0, 4, 8, 12]), np.zeros(4))
    assert flat.tributary(flat.arranged(1, 1)) == approx([2, 4, 4, 2])
    assert flat.tributary(flat.arranged(1, 0)) == approx([2, 3.5, 0.5, 0])


def test_sides_meet_at_the_ridge_or_at_midspan():
    x = np.array([0.0, 4, 8, 12])
    assert RoofLine(x, np.array([0.0, 2, 1, 0])).ridge == 4
    assert RoofLine(x, np.array([0.0, 1, 2, 3])).ridge == 6
