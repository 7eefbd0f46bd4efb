"""The review of the Eurocodes' partial factors (JRC working group, 2021), and the snow loads of ASCE 7-22."""

import json

import numpy as np
import pytest
from pytest import approx

# Steel in bending under snow, by FORM, at ten shares of snow in the load (JCSS CodeCal).
SHARES = np.linspace(0.3, 0.8, 10).tolist()
PUBLISHED = [3.9422, 3.7069, 3.5034, 3.3255, 3.1684, 3.0286, 2.9029, 2.7893, 2.6860, 2.5914]
# The same problems, integrated separately.
EXACT = [3.896, 3.667, 3.467, 3.292, 3.137, 2.999, 2.874, 2.761, 2.659, 2.565]
CHARACTERISTIC = 0.8207775  # of the snow, with its time-invariant part


def law(family, mean, cov):
    return {"distribution": family, "mean": mean, "cov": cov}


def solved(project, problem, *options):
    project.write("p.yaml", json.dumps({"kind": "problem", "format": 1, "period": 50, **problem}))
    return project.json("solve", "p.yaml", *options)["beta"]


@pytest.mark.parametrize(("share", "beta"), list(zip(SHARES, PUBLISHED, strict=True)))
def test_published_index_by_form(project, share, beta):
    problem = {
        "variables": {
            "tR": law("lognormal", 1.15, 0.05),
            "fy": law("lognormal", 1, 0.05),
            "tE": law("lognormal", 1, 0.1),
            "Gs": law("normal", 1, 0.025),
            "Gp": law("normal", 1, 0.1),
            "tS": law("lognormal", 0.81, 0.26),
            "S": law("gumbel", 1, 0.2),
        },
        "constants": {"a": share, "z": (1.35 * (1 - share) + 1.5 * share * CHARACTERISTIC) / 0.83},
        "limit_state": "z * tR * fy - tE * ((1 - a) * (0.6 * Gs + 0.4 * Gp) + a * tS * S)",
    }
    assert solved(project, problem, "--method", "form") == approx(beta, abs=1e-4)


@pytest.mark.parametrize(("share", "beta"), list(zip(SHARES, EXACT, strict=True)))
def test_code_level_of_a_beam_is_the_studys_index(project, share, beta):
    """An IPE 300 of 42.2 kg/m is 60 % of the permanent load, as in the study."""
    own_weight = 42.24 * 9.80665e-3
    ground = own_weight / 0.6 * share * CHARACTERISTIC / (1 - share) / 0.8
    snow = law("gumbel", ground * 0.390 / 0.9084, 0.513)
    spec = {
        "kind": "structure",
        "format": 1,
        "site": {"snow": {"load": snow}, "mapped_snow": {"eurocode": ground}},
        "code": "eurocode",
        "model": "eurocode-calibration",
        "consequence_class": "CC2",
        "roof": {"spacing": 1, "dead_load": own_weight * 0.4 / 0.6, "snow_cases": ["uniform"]},
        "beam": [12],
        "defaults": {"section": "IPE300", "steel": "S235", "top_restraint": "continuous"},
    }
    project.write("s.yaml", json.dumps(spec))
    assert project.members("s.yaml")["P1"]["code_level"] == approx(beta, abs=0.005)


# The chance of no snow; the GEV's location and scale in kPa, and its shape; the load for β = 3.0, in psf.
STATIONS = {
    "Denver": (0, 0.19995, 0.09375, 0.24639, 54),
    "Chicago": (0.06452, 0.23415, 0.11432, 0.20997, 52),
    "Minneapolis": (0, 0.40734, 0.23067, 0.06657, 56),
    "Boston": (0.10667, 0.35090, 0.18566, 0.13678, 59),
    "Rochester": (0, 0.45738, 0.22764, 0.10253, 65),
    "Duluth": (0, 0.96984, 0.42717, 0, 91),
}


@pytest.mark.parametrize("station", STATIONS)
def test_asce_load_gives_its_target(project, station):
    snowless, location, scale, shape, load = STATIONS[station]
    snow = {"distribution": "gev", "location": location, "scale": scale, "shape": shape}
    problem = {
        "variables": {
            "S": snow | {"years": 50 * (1 - snowless)},
            "e": {"distribution": "normal", "mean": 0, "std": 0.18645},
            "R": law("normal", 1.049, 0.09),
            "D": law("normal", 15.75, 0.1),
        },
        "constants": {"nominal": (1.2 * 15 + 0.7 * load) / 0.9},
        "values": {"s": "20.8855 * S", "ratio": "min(1, max(0, 0.9865 - 0.11921 * ln(min(s, 50)) + e)^2)"},
        "limit_state": "R * nominal - D - ratio * s",
    }
    assert solved(project, problem) == approx(3.0, abs=0.05)
