"""The roof shapes of EN 1991-1-3:2025 and of the national annexes, against their formulas."""

import math
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from reltool.analysis.linear import LinearForces
from reltool.errors import InputError
from reltool.loads.cases import real_snow
from reltool.loads.loading import loading_of
from reltool.report.sentences import sentences
from reltool.resolver.structure import load_structure
from tests.analysis.builders import joining, spec_text

LEVEL = [(0, 6), (20, 6)]
STEPPED = [(0, 9), (20, 9), (20, 6), (32, 6)]


def ridges(pitch, count=1):
    """Bays of 20 m."""
    return [(10 * at, 6 + at % 2 * 10 * math.tan(math.radians(pitch))) for at in range(2 * count + 1)]


@pytest.fixture
def hall(tmp_path):
    def build(outline, code="eurocode-2025", site=None, **roof):
        """A metre of roof, under a model that takes its shapes from the code."""
        nodes = {f"N{at}": point for at, point in enumerate(outline)}
        line = list(nodes)
        keys = {
            "site": {
                "snow": {"load": {"distribution": "gumbel", "mean": 0.4, "cov": 0.5}},
                "mapped_snow": {code: 1.0},
                "altitude": 400,
            }
            | (site or {}),
            "code": code,
            "model": "yakov",
            "consequence_class": "CC2",
            "defaults": {"steel": "S235", "section": "IPE300", "ends": "rigid"},
            "nodes": nodes,
            "supports": {line[0]: "fixed", line[-1]: "fixed"},
            "members": joining(*("-".join(pair) for pair in pairwise(line))),
            "roof": {"spacing": 1, "dead_load": 0.3, "line": line} | roof,
        }
        path = tmp_path / "hall.yaml"
        path.write_text(spec_text(**keys), encoding="utf-8")
        return load_structure(path)

    return build


def total(structure, cases, weights):
    """The downward load, from what arrives at the supports."""
    return float(
        np.dot(weights, LinearForces(structure.skeleton, cases).loaded.reactions[..., 2].sum(axis=1))
    )


def carried(structure, name, ground=1.0):
    """The area under the roof snow, over the ground snow."""
    snow = real_snow(structure)
    return total(structure, [snow.case(name, ground)], [snow.shape])


@pytest.mark.parametrize(("pitch", "exposure", "shape"), [(30, 1, 0.8), (50, 1, 0.4), (60, 1.2, 0.24)])
def test_even_snow_of_2025_lies_up_to_70_degrees(hall, pitch, exposure, shape):
    assert carried(hall(ridges(pitch), exposure=exposure), "uniform") == approx(20 * shape)


@pytest.mark.parametrize(
    ("code", "pitch", "exposure", "windward", "lee"),
    [
        ("eurocode-2025", 30, 1.0, 0, 0.8 + 0.16),
        ("eurocode-2025", 17.5, 0.8, 0, 0.64 + 0.16 * (6 - 4) * 0.5),
        ("eurocode-2025", 3, 1.0, 0.4, 0.8),
        ("eurocode-se", 10, 1.0, 0.8, 0.95),
    ],
)
def test_unbalanced_duopitch(hall, code, pitch, exposure, windward, lee):
    roof = hall(ridges(pitch), code, exposure=exposure)
    assert [carried(roof, "left"), carried(roof, "right")] == approx([10 * (windward + lee)] * 2)
    left, _, right = LinearForces(roof.skeleton, [real_snow(roof).case("left", 1)]).loaded.reactions[0, :, 2]
    assert left > right


@pytest.mark.parametrize(
    ("code", "plan", "exposure", "shape"),
    [
        ("eurocode-2025", [20, 500], 0.8, 0.64),
        ("eurocode-2025", [300, 150], 0.8, 0.8 * (0.8 + 0.45 * (225 - 50) / 350)),
        ("eurocode-2025", [500, 500], 1.0, 1.0),
        ("eurocode-de", [150, 300], 1.0, 0.9),
    ],
)
def test_large_flat_roof(hall, code, plan, exposure, shape):
    assert carried(hall(LEVEL, code, plan=plan, exposure=exposure), "uniform") == approx(20 * shape)


@pytest.mark.parametrize(
    ("kind", "height", "exposure", "ground", "peak", "length"),
    [
        ("parapet", 1.5, 1.0, 1.0, 0.8 * 2 * 1.5, 6),
        ("parapet", 3.0, 1.0, 1.0, 0.8 * 2 * 20 / 12, 12),
        ("parapet", 1.0, 0.8, 0.2, 4, 5),
        ("parapet", 0.4, 1.0, 2.0, 0.8, 5),
        ("obstruction", 1.0, 0.8, 1.25, 1.6, 2.5),
        ("obstruction", 0.4, 1.0, 0.2, 0.8, 0.8),
    ],
)
def test_parapets_and_obstructions_of_2025(hall, kind, height, exposure, ground, peak, length):
    roof = hall(LEVEL, exposure=exposure, drifts=[{"type": kind, "height": height, "at": "left"}])
    even = 0.8 * exposure
    assert carried(roof, "drift", ground) == approx(20 * even + (peak - even) * length / 2)


@pytest.mark.parametrize(("ground", "peak"), [(1, 0.64 + 0.4 * 0.8 * 32 / 12), (5, 2 * 3 / 5), (10, 0.8)])
def test_step_of_2025(hall, ground, peak):
    assert carried(hall(STEPPED), "drift", ground) == approx(32 * 0.8 + (peak - 0.8) * 12 / 2)


@pytest.mark.parametrize("ground", [1, 5])
def test_valley_of_2025_is_no_deeper_than_its_ridges(hall, ground):
    peak = min(0.9 + 0.7 * 15 / 30, 2 * 10 * math.tan(math.radians(15)) / ground)
    assert carried(hall(ridges(15, 2)), "drift", ground) == approx(40 * 0.8 + (peak - 0.8) * 10)


def test_no_snow_slides_out_of_a_valley_of_2025(hall):
    assert carried(hall(ridges(50, 2)), "uniform") == approx(20 * 0.4 + 20 * 0.8)


@pytest.mark.parametrize(
    ("code", "height", "ground", "shape", "margin"),
    [
        ("eurocode-2025", 0.5, 0.5, 1.0, 2),
        ("eurocode-2025", 0.45, 1.0, 0.9, 1.8),
        ("eurocode", 0.5, 2.0, 0.8, 2),
        ("eurocode-de", 0.5, 0.5, 1.0, 0.5),
        ("eurocode-de", 0.8, 0.5, 1.1, 0.8),
    ],
)
def test_snow_among_solar_rows(hall, code, height, ground, shape, margin):
    roof = hall(LEVEL, code, solar_rows=[{"height": height, "between": [5, 11]}])
    assert carried(roof, "solar", ground) == approx(20 * 0.8 + (shape - 0.8) * (6 + 2 * margin))


@pytest.mark.parametrize("ground", [0.3, 1.1, 1.7, 2.9, 6.0])
def test_analysed_cases_follow_solar_rows_and_a_parapet_at_any_ground_snow(hall, ground):
    """The rows cover the roof, and the drift's tip stands above them."""
    roof = hall(LEVEL, solar_rows=[{"height": 0.5}], drifts=[{"height": 1.5, "at": "left"}])
    among, peak = np.clip(1 / ground, 0.8, 1), np.clip(2.4 / ground, 0.8, 4)
    tip = (peak - among) ** 2 / (peak - 0.8) * 6 / 2 if peak > among else 0
    loading = loading_of(roof)
    weights = loading.roof_snow.shape * loading.snow_at("drift", np.array(float(ground)))
    assert total(roof, loading.cases, weights) == approx(20 * among + tip, rel=0.002)


def test_german_step_has_one_limit_in_the_ordinary_case_and_another_in_the_accidental(hall):
    outline = [(0, 11), (40, 11), (40, 6), (60, 6)]
    roof = hall(outline, "eurocode-de", {"exceptional_snow": True}, plan=[40, 60])
    loading = loading_of(roof)
    for snow, peak in ((loading.code_snow, 2.4), (loading.exceptional_snow, 4.0)):
        assert 0.8 * total(roof, loading.cases, snow["drift"]) == approx(60 * 0.8 + (peak - 0.8) * 10 / 2)


@pytest.mark.parametrize(("rise", "rain"), [(0.2, 4.0), (0.3, 0.0)])
def test_french_rain_lies_on_slopes_under_3_per_cent(hall, rise, rain):
    roof = hall([(0, 6), (10, 6 + rise), (20, 6)], "eurocode-fr")
    loading = loading_of(roof)
    assert total(roof, loading.cases, loading.rain) == approx(rain)


@pytest.mark.parametrize(
    ("code", "rows", "message"),
    [
        ("dbn-2006", {"height": 0.5}, "dbn-2006 has no rule for the snow among solar rows"),
        ("eurocode", {"height": 0.5, "between": [30, 40]}, "is off the roof"),
        ("eurocode", {"height": 0.5, "between": [9, 3]}, "covers no length"),
    ],
)
def test_solar_rows_are_refused(hall, code, rows, message):
    with pytest.raises(InputError, match=message):
        hall(LEVEL, code, solar_rows=[rows])


@pytest.mark.parametrize(
    ("outline", "code", "roof", "message"),
    [
        (ridges(15), "eurocode", {"solar_rows": [{"height": 0.5}]}, "the rule is for roofs up to 5°"),
        (LEVEL, "eurocode-de", {"exposure": 0.8}, "is below the 1 that eurocode-de allows"),
        ([(0, 6), (30, 6)], "eurocode-2025", {}, "is taken as square"),
        (LEVEL, "eurocode-2025", {"plan": [5, 5]}, "is smaller than the structure"),
    ],
)
def test_roof_draws_a_warning(hall, outline, code, roof, message):
    assert any(message in text for text in sentences(hall(outline, code, **roof).warnings))
