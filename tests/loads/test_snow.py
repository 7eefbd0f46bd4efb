"""Snow on roofs, against EN 1991-1-3:2003 and statics."""

import math
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from reltool.analysis.linear import LinearForces
from reltool.loads.cases import named_cases, real_snow
from reltool.loads.loading import loading_of
from reltool.resolver.structure import load_structure
from tests.analysis.builders import joining, spec_text

SPACING = 5
COMMON = {
    "site": {
        "altitude": 200,
        "snow": {"load": {"distribution": "gumbel", "mean": 0.4, "cov": 0.5}},
        "mapped_snow": {"eurocode": 1.0},
        "wind": {"peak_pressure": 0.6},
    },
    "code": "eurocode",
    "model": "jcss",
    "consequence_class": "CC2",
    "defaults": {"steel": "S235", "section": "IPE300", "ends": "rigid", "top_restraint": "continuous"},
}
LEVEL = [(0, 6), (20, 6)]
STEPPED = [(0, 9), (20, 9), (20, 6), (32, 6)]
TWO_BAYS = [
    (0, 6),
    (10, 6 + 10 * math.tan(math.radians(15))),
    (20, 6),
    (30, 6 + 10 * math.tan(math.radians(15))),
    (40, 6),
]
PARAPETS = [{"height": 1, "at": "both"}]


@pytest.fixture
def hall(tmp_path):
    def build(*outlines, backwards=False, **roof):
        """Members along each outline, which is fixed at both of its ends."""
        nodes, lines = {}, []
        for letter, outline in zip("ABC", outlines, strict=False):
            own = {f"{letter}{at}": point for at, point in enumerate(outline)}
            nodes |= own
            lines.append(list(own)[:: -1 if backwards else 1])
        keys = {
            "nodes": nodes,
            "supports": {line[end]: "fixed" for line in lines for end in (0, -1)},
            "members": joining(*("-".join(pair) for line in lines for pair in pairwise(line))),
            "roof": {"spacing": SPACING, "dead_load": 0.3, "lines": lines} | roof,
        }
        path = tmp_path / "hall.yaml"
        path.write_text(spec_text(**COMMON, **keys), encoding="utf-8")
        return load_structure(path)

    return build


def shape_at(structure, places, name="drift", ground=1.0):
    """μ just to the right of each place."""
    found = {}
    for profile in real_snow(structure).profiles(name, ground):
        for (start, end), values in zip(pairwise(profile.edges), profile.values.T, strict=True):
            found |= {x: np.interp(x, (start, end), values) for x in places if start <= x + 1e-6 < end}
    return [found[x] for x in places]


def reactions(structure, case):
    """By node. Nothing may be left over at a node that has no support."""
    found = LinearForces(structure.skeleton, [case]).loaded.reactions[0]
    assert found[~structure.geometry.supported] == approx(0, abs=1e-7)
    return found


def carried(structure, name, ground=1.0):
    """The area under μ, from what arrives at the supports."""
    snow = real_snow(structure)
    return reactions(structure, snow.case(name, ground))[:, 2].sum() * snow.shape / SPACING


@pytest.mark.parametrize(("pitch", "shape"), [(0, 0.8), (30, 0.8), (45, 0.4), (61, 0)])
def test_shape_factor_of_table_5_2(hall, pitch, shape):
    roof = hall([(0, 0), (10, 10 * math.tan(math.radians(pitch))), (20, 0)])
    assert carried(roof, "uniform") == approx(20 * shape)
    assert carried(roof, "left") == approx(15 * shape)


@pytest.mark.parametrize(
    ("outline", "left"), [([(0, 0), (4, 2), (8, 1), (12, 0)], 4), ([(0, 0), (4, 1), (8, 2), (12, 3)], 6)]
)
def test_sides_meet_at_the_ridge_or_at_midspan(hall, outline, left):
    assert carried(hall(outline), "left") == approx(0.8 * left + 0.4 * (12 - left))


def test_half_span_load_splits_a_panel_by_the_lever_rule(hall):
    snow = real_snow(hall([(0, 0), (4, 0), (8, 0), (12, 0)], bears_on="joints"))
    whole, left_half = np.array([2, 4, 4, 2]), np.array([2, 3.5, 0.5, 0])
    assert -snow.case("uniform", 1).at_nodes[:, 2] == approx(SPACING * whole)
    assert -snow.case("left", 1).at_nodes[:, 2] == approx(SPACING * (whole + left_half) / 2)


@pytest.mark.parametrize(
    ("height", "ground", "peak", "length"),
    [(1, 0.5, 2, 5), (1, 1.6, 1.25, 5), (1, 3, 0.8, 5), (4, 5, 1.6, 8), (9, 1, 2, 15)],
)
def test_parapet_drift_of_6_2(hall, height, ground, peak, length):
    roof = hall(LEVEL, drifts=[{"height": height, "at": "left"}])
    expected = [peak, (peak + 0.8) / 2, 0.8, 0.8]
    assert shape_at(roof, [0, length / 2, length, 19], ground=ground) == approx(expected)
    assert carried(roof, "drift", ground) == approx(0.8 * 20 + (peak - 0.8) * length / 2)


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize(("ground", "peak"), [(0.5, 4), (2, 3), (5, 1.2), (10, 0.8)])
def test_roof_that_steps_gets_the_drift_of_5_3_6_on_its_lower_part(hall, ground, peak, backwards):
    roof = hall(STEPPED, backwards=backwards)  # h = 3 m and ls = 6 m
    assert shape_at(roof, [19.9, 20, 23, 26], ground=ground) == approx([0.8, peak, (peak + 0.8) / 2, 0.8])
    assert carried(roof, "drift", ground) == approx(0.8 * 32 + (peak - 0.8) * 3)


def test_step_up_to_the_right_drifts_to_the_left(hall):
    roof = hall([(0, 6), (12, 6), (12, 9), (32, 9)])
    assert shape_at(roof, [6, 9, 12], ground=2) == approx([0.8, 1.9, 0.8])


def test_narrow_roofs_limit_the_drift_and_cut_it_short(hall):
    roof = hall([(0, 9), (8, 9), (8, 6), (12, 6)])  # μw = (8 + 4)/(2·3), over 4 of its 6 m
    assert shape_at(roof, [8, 11]) == approx([2, 1.4])
    assert carried(roof, "drift") == approx(0.8 * 8 + 4 * (2 + 1.2) / 2)


@pytest.mark.parametrize(("rise", "slid"), [(2, 0), (4, 0.5 * 0.8 * 10), (-4, 0)])
def test_half_of_the_snow_slides_off_a_slope_of_over_15_degrees_towards_the_step(hall, rise, slid):
    roof = hall([(0, 9 + rise), (10, 9), (10, 6), (30, 6)])
    assert carried(roof, "drift", 2) == approx(0.8 * 30 + (3 - 0.8) * 3 + slid)


def test_snow_slides_off_the_near_slope_alone(hall):
    roof = hall([(0, 9), (10, 13), (20, 9), (20, 6), (40, 6)])
    assert carried(roof, "drift", 2) == approx(0.8 * 40 + (3 - 0.8) * 3 + 0.5 * 0.8 * 10)


def test_stated_step_takes_the_place_of_the_roofs_own(hall):
    roof = hall(STEPPED, drifts=[{"type": "step", "x": 20, "height": 4, "upper_width": 8}])
    assert shape_at(roof, [19, 20, 24, 28]) == approx([0.8, (8 + 12) / 8, 1.65, 0.8])


def test_lines_that_meet_at_a_step_drift_as_one_line_does(hall):
    assert carried(hall(STEPPED[2:], STEPPED[:2]), "drift", 2) == approx(0.8 * 32 + (3 - 0.8) * 3)


def test_gap_between_lines_takes_no_snow_and_makes_no_drift(hall):
    roof = hall(LEVEL, [(26, 4), (36, 4)])
    assert real_snow(roof).names == ["uniform", "left", "right"]
    assert carried(roof, "uniform") == approx(0.8 * 30)


def test_exceptional_drift_of_annex_b(hall):
    roof = hall(LEVEL, drifts=[{"type": "exceptional", "height": 2, "at": "left"}])
    assert shape_at(roof, [0, 5, 15], ground=2) == approx([2, 1, 0.8])  # 2·h/sk over 5·h, on the even snow


def test_each_drift_lies_alone_and_with_the_other(hall):
    roof = hall(LEVEL, drifts=PARAPETS)
    names = [name for name in real_snow(roof).names if name.startswith("drift")]
    found = {name: shape_at(roof, [2.5, 17.5], name) for name in names}
    assert found == {
        "drift": approx([1.4, 1.4]),
        "drift-1": approx([1.4, 0.8]),
        "drift-2": approx([0.8, 1.4]),
    }


def test_drifts_that_overlap_do_not_add_up(hall):
    roof = hall([(0, 6), (6, 6)], drifts=PARAPETS)
    assert carried(roof, "drift") == approx(6 * (2 + (2 - 1.2 * 3 / 5)) / 2)


def test_valley_of_5_3_4(hall):
    roof = hall(TWO_BAYS)
    assert shape_at(roof, [5, 10, 15, 20, 25, 30]) == approx([0.8, 0.8, 1, 1.2, 1, 0.8])  # 0.8 + 0.8·15/30
    assert carried(roof, "drift") == approx(0.8 * 40 + 0.4 * 10)


@pytest.mark.parametrize("ground", [0.3, 1, 1.3, 1.5, 2.2, 4, 7, 20])
def test_weights_on_the_analysed_cases_follow_the_drifts_at_any_ground_snow(hall, ground):
    roof = hall(STEPPED, drifts=[{"height": 1, "at": "left"}])
    loading = loading_of(roof)
    totals = LinearForces(roof.skeleton, loading.cases).loaded.reactions[:, :, 2].sum(axis=1)
    parapet, step = np.clip(2 * 1 / ground, 0.8, 2), np.clip(2 * 3 / ground, 0.8, 4)
    area = 0.8 * 32 + (parapet - 0.8) * 2.5 + (step - 0.8) * 3
    assert loading.snow_at("drift", np.array([ground])) @ totals == approx([SPACING * area / 0.8], rel=1e-6)


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize("bears_on", ["members", "joints"])
def test_every_roof_load_arrives_at_the_supports(hall, bears_on, backwards):
    outline = [*TWO_BAYS, (40, 3), (46, 2.5), (52, 2)]
    roof = hall(
        outline, drifts=PARAPETS, extras={"panels": 0.2}, uplift=1.5, bears_on=bears_on, backwards=backwards
    )
    found = {name: reactions(roof, case).sum(axis=0) for name, case in named_cases(roof).items()}
    length = sum(math.dist(*pair) for pair in pairwise(outline))
    assert found["self-weight"] == approx([0, 0, 42.2e-3 * 9.81 * length], rel=0.005, abs=1e-7)
    assert found["dead"] == approx([0, 0, 0.3 * 52 * SPACING], abs=1e-7)
    assert found["extras"] == approx([0, 0, 0.2 * 52 * SPACING], abs=1e-7)
    assert found["wind-uplift"] == approx([-1.5 * 1 * SPACING, 0, -1.5 * 52 * SPACING])  # the annex falls 1 m
    parapets, valley, step = 2 * 1.2 * 2.5, 0.4 * 10, 3.2 * 3
    assert found["snow-drift"] == approx([0, 0, (52 + (parapets + valley + step) / 0.8) * SPACING], abs=1e-7)


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize("bears_on", ["members", "joints"])
def test_drift_acts_at_its_own_centre(hall, bears_on, backwards):
    outline = [(0, 6), (3, 6), (20, 6)]
    roof = hall(outline, drifts=[{"height": 1, "at": "left"}], bears_on=bears_on, backwards=backwards)
    loaded = LinearForces(roof.skeleton, [real_snow(roof).case("drift", 1)]).loaded
    moment = -loaded.at_nodes[0, :, 2] @ roof.geometry.points[:, 0]
    assert 0.8 * moment / SPACING == approx(0.8 * 20 * 10 + 1.2 * 2.5 * 5 / 3)


def barrel(rise, span=18, panels=12):
    radius = (span**2 / 4 + rise**2) / (2 * rise)
    angles = np.linspace(-1, 1, panels + 1) * math.acos(1 - rise / radius)
    return np.column_stack([span / 2 + radius * np.sin(angles), rise - radius * (1 - np.cos(angles))])


@pytest.mark.parametrize(("rise", "peak"), [(1.8, 1.2), (4.5, 2)])
def test_curved_roof_drift_of_5_3_5(hall, rise, peak):
    roof = hall(barrel(rise).tolist())  # μ3 = 0.2 + 10·h/b, up to 2
    assert carried(roof, "uniform") == approx(0.8 * 18)
    for name in ("drift-left", "drift-right"):
        assert carried(roof, name) == approx((peak + peak / 2) * 9 / 2)


def test_curved_roof_holds_no_snow_where_it_is_steeper_than_60_degrees(hall):
    roof, width = hall(barrel(9).tolist()), 18 * math.sin(math.radians(60))
    assert carried(roof, "uniform") == approx(0.8 * width)
    assert carried(roof, "drift-left") == approx((2 + 1) * width / 4)


def test_drift_bends_a_two_hinged_arch_as_the_force_method_says(project):
    points = barrel(4.5)
    nodes = {f"N{at}": point for at, point in enumerate(points.tolist())}
    keys = {
        "nodes": nodes,
        "supports": {"N0": "pin", "N12": "pin"},
        "members": joining(*map("-".join, pairwise(nodes)), section="IPE220"),
        "roof": {"spacing": 4, "dead_load": 0.25, "line": list(nodes)},
    }
    project.write("arch.yaml", spec_text(**COMMON, **keys))
    cases = project.json("forces", "arch.yaml")["cases"]

    x, step = np.linspace(0, 18, 3601, retstep=True)
    height, load = np.interp(x, *points.T), 4 * np.interp(x, np.linspace(0, 18, 5), [0, 2, 0, 1, 0])
    from_left = step**2 * np.cumsum(np.cumsum(load) - load)
    simple, along = from_left[-1] * x / 18 - from_left, np.hypot(1, np.gradient(height, x))
    thrust = np.sum(simple * height * along) / np.sum(height**2 * along)
    expected = np.abs(simple - thrust * height).max()
    for case in ("snow-drift-left", "snow-drift-right"):
        largest = max(abs(member["moment"]) for member in cases[case].values())
        assert 0.8 * largest == approx(expected, rel=0.005)


def test_short_load_keeps_its_place(project):
    keys = {
        "nodes": {"A": [0, 0], "B": [20, 0]},
        "supports": {"A": "pin", "B": "roller"},
        "members": joining("A-B"),
        "loads": [{"member": "A-B", "down_per_metre": 1000, "between": [0.07, 0.075], "case": "S"}],
        "cases": {"snow": {"S": 1}},
    }
    project.write("beam.yaml", spec_text(**COMMON, **keys))
    found = project.json("forces", "beam.yaml")["cases"]["S"]["A-B"]
    assert found["shear"] == approx(92.75)
    assert found["moment"] == approx(92.75 * 1.4 + 92.75**2 / 2000, rel=5e-4)  # 134.15
