"""The figures of the bundled climate, and the table of docs/snow.md, from many stations.

`pytest -m sweep -s tests/snow/test_regions.py` prints the table.
"""

import csv
from collections import defaultdict

import numpy as np
import pytest
import yaml
from pytest import approx
from scipy import special

from reltool.formats.stations.reader import read_record
from reltool.snow.estimators import by_lmoments
from reltool.snow.fitting import fit_maxima
from reltool.snow.posterior import ShapePrior
from reltool.snow.predictive import fit_predictive
from reltool.snow.winters import paired_days, winters_of
from tests.conftest import ROOT

CLIMATE = yaml.safe_load((ROOT / "codes/climates/central-europe.yaml").read_text(encoding="utf-8"))
PERIODS = np.array([50.0, 200.0, 1000.0])
SPLITS = 5


def rows_of(shared, name):
    with (shared / "data/snow/regions" / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def depths_of(shared, name, key):
    stations = defaultdict(list)
    for row in rows_of(shared, name):
        stations[row[key]].append(float(row["depth_cm"]))
    return {station: np.array(depths) for station, depths in stations.items()}


def load_of(depth):
    """In kN/m2 from cm, by the law of the JCSS."""
    return 5 * 0.85 * np.log(1 + 1.7 / 5 * np.expm1(depth / 85))


def test_the_scatter_by_altitude_is_that_of_the_stations(shared):
    depths = depths_of(shared, "alps-winter-maxima.csv", "station")
    stations = rows_of(shared, "alps-stations.csv")
    altitudes = np.array([float(row["elevation_m"]) for row in stations])
    loads = [load_of(depths[row["station"]]) for row in stations]
    covs = np.array([load.std(ddof=1) / load.mean() for load in loads])
    bands = np.digitize(altitudes, [300, 600, 1000, 1500])
    for band, row in enumerate(CLIMATE["load_scatter"]["by_altitude"]):
        assert float(row["altitude"].split()[0]) == approx(np.median(altitudes[bands == band]), abs=6)
        expected = np.quantile(covs[bands == band], [0.1, 0.5, 0.9])
        assert [row["low"], row["cov"], row["high"]] == approx(expected, abs=0.0051)


@pytest.mark.parametrize(("quantity", "convert"), [("depth", np.array), ("load", load_of)])
def test_the_prior_has_the_stations_mean_shape_and_covers_their_true_scatter(shared, quantity, convert):
    stations = [
        *depths_of(shared, "alps-winter-maxima.csv", "station").values(),
        *depths_of(shared, "poland-winter-maxima.csv", "id").values(),
    ]
    records = [np.sort(convert(depths[depths > 0])) for depths in stations]
    by_length = defaultdict(list)
    for record in records:
        by_length[len(record)].append(record)
    shapes = np.concatenate([by_lmoments("gev", np.array(same))[:, 2] for same in by_length.values()])
    generator, by_chance = np.random.default_rng(0), []
    for count, same in by_length.items():
        alike = special.boxcox(1 / generator.exponential(size=(20 * len(same), count)), shapes.mean())
        by_chance.append(by_lmoments("gev", np.sort(alike + 10))[:, 2])
    prior = CLIMATE["tail_shape"][quantity]
    assert prior["mean"] == approx(shapes.mean(), abs=0.006)
    assert shapes.var() - np.concatenate(by_chance).var() < 0.035**2 < prior["std"] ** 2


@pytest.mark.sweep
def test_the_scatter_of_the_density_is_that_of_bielskos_deep_winters(shared):
    days, depth, density = paired_days(read_record([shared / "data/snow/imgw_600_bielsko_biala"], None, None))
    years, loads = winters_of(days), depth * density * 9.80665e-5
    winters = [years == year for year in np.unique(years) if depth[years == year].max() >= 40]
    errors = [np.log(loads[winter].max() / load_of(depth[winter].max())) for winter in winters]
    assert len(errors) == 11
    assert CLIMATE["density_by_winter"]["cov"] == approx(np.std(errors, ddof=1), abs=0.005)


def split_sample(records, fit):
    """Exceedances over those claimed; then the median and the 90th percentile of the halves' ratio."""
    generator, exceeded, ratios = np.random.default_rng(0), [], []
    for record in records * SPLITS:
        halves = generator.permutation(record)[:50].reshape(2, 25)
        levels = np.array([fit(half).chosen.return_levels(PERIODS) for half in halves])
        exceeded.append((halves[::-1, :, None] > levels[:, None]).mean(axis=(0, 1)))
        ratios.append(levels[:, -1].max() / levels[:, -1].min())
    return np.mean(exceeded, axis=0) * PERIODS, np.quantile(ratios, [0.5, 0.9])


@pytest.mark.sweep
def test_levels_fitted_to_25_winters_hold_for_25_others(shared):
    stations = depths_of(shared, "alps-winter-maxima.csv", "station").values()
    depths = [record for record in stations if len(record) >= 50 and record.all()]
    of_depth, of_load = (ShapePrior(**CLIMATE["tail_shape"][name]) for name in ("depth", "load"))
    table = {
        "predictive": split_sample(depths, lambda half: fit_predictive(half, of_depth)),
        "regression": split_sample(depths, fit_maxima),
        "Gumbel by mle": split_sample(depths, lambda half: fit_maxima(half, "mle", "gumbel")),
        "predictive, loads": split_sample(
            list(map(load_of, depths)), lambda half: fit_predictive(half, of_load)
        ),
    }
    print(f"{len(depths)} stations")
    for name, (exceeded, ratios) in table.items():
        print(f"| {name} |", " | ".join(f"{figure:.2f}" for figure in (*exceeded, *ratios)), "|")
    for name in ("predictive", "predictive, loads"):
        assert table[name][0] == approx([1, 1, 1], abs=0.5)
    assert table["predictive"][1][1] < 1.45
