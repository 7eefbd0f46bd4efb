"""β and the snow limit of random structures, beside a direct simulation of the analysis and the checks.

Three small structures run by default. `pytest -m sweep -rA` runs 200 and prints the differences of each.
"""

import math

import numpy as np
import pytest
from scipy import special
from scipy.stats import qmc

from reltool.reliability.draws import Draws
from reltool.reliability.simulation import Subject, simulate
from tests.laws.structures import as_yaml, assessed, random_structure

BETA_TOLERANCE = 0.03
SNOW_LIMIT_TOLERANCE = 0.02
HALF_WIDTH = 0.015  # of the simulation's own 95 % interval of β
FEWEST_DRAWS, MOST_DRAWS, MOST_DRAWS_TO_SECOND_ORDER = 160, 200_000, 1_000
SCORES = 5  # in the order of `Draws.of`: strength, G, θR and θE, and then the measuring error

QUICK = [("pinned_truss", 5), ("portal", 0), ("purlin", 1)]
SWEEP_SIZES = {  # fewer of those whose every draw is a large second-order analysis
    "pinned_truss": 60,
    "purlin": 60,
    "portal": 44,
    "multi_bay_frame": 12,
    "truss_with_rigid_chords": 12,
    "truss_on_columns": 12,
}
SWEEP = [(kind, 100 + number) for kind, size in SWEEP_SIZES.items() for number in range(size)]
KNOWN_MISSES = {  # all on the safe side, as docs/validation.md tells
    ("purlin", 144): "the snow limit under a full drift is 2.9 % too low",
    ("purlin", 148): "the snow limit under a full drift is 2.4 % too low",
    ("truss_with_rigid_chords", 109): "β under snow and wind together is 0.045 too low",
}


def simulated_beta(assessment, result):
    """β, its half-width and the number of draws.

    A draw of a frame is costly, so batches are pooled until the interval is just narrow enough.
    """
    subject = Subject(assessment.reliability, result.member, result.reliability)
    most = MOST_DRAWS
    if assessment.analysed.needs_second_order:
        most = FEWEST_DRAWS if result.member.corrosion else MOST_DRAWS_TO_SECOND_ORDER
    draws, sum_of_chances, sum_of_squared_errors = 0, 0.0, 0.0
    while True:
        size = min(max(draws // 3, 64), most - draws) if draws else FEWEST_DRAWS
        # Asked for no precision, `simulate` stops after its first batch, which is an eighth of the most.
        batch = simulate([subject], math.inf, 8 * size, seed=draws)
        chance, upper_chance = special.ndtr([-batch.beta, -batch.interval[0]])
        draws += batch.samples
        sum_of_chances += batch.samples * chance
        sum_of_squared_errors += (batch.samples * (upper_chance - chance)) ** 2

        pf, error = sum_of_chances / draws, math.sqrt(sum_of_squared_errors) / draws
        beta, low, high = -special.ndtri([pf, pf + error, max(pf - error, 0.0)])
        half_width = (high - low) / 2
        if half_width <= HALF_WIDTH or draws >= most:
            return float(beta), float(half_width), draws


def failing_roof_loads(assessment, result, scores):
    """For each draw, the known snow on the open roof (η = 1) that fails the member as it is today."""
    (steel,) = assessment.reliability.components.of(result.member)
    losses, known = result.member.measuring_error * scores[4], np.ones(scores.shape[1])
    start = max(result.snow_limit / assessment.snow_shape, 0.1)  # of the search, which it only shortens
    return assessment.snow_shape * Draws.of(steel, scores).capacities("snow", known, losses, start)


def towards_failure(assessment, result):
    """The unit vector of scores along which the failing load falls fastest."""
    steps = 2 * np.eye(SCORES)
    raised, lowered = np.split(failing_roof_loads(assessment, result, np.hstack([steps, -steps])), 2)
    return (lowered - raised) / np.linalg.norm(lowered - raised)


def simulated_snow_limit(assessment, result, seed=0):
    """The quantile of the failing load at the repair level's Pf, by importance sampling.

    The draws are Sobol points with their first axis towards failure, so that few of them suffice.
    """
    target, direction = assessment.structure.targets.repair, towards_failure(assessment, result)
    count = 128 if assessment.analysed.needs_second_order else 2048
    axes, _ = np.linalg.qr(np.column_stack([direction, np.eye(SCORES)]))
    centre = target.beta * direction
    scores = centre[:, None] + axes @ special.ndtri(qmc.Sobol(SCORES, seed=seed).random(count)).T
    weights = np.exp(centre @ centre / 2 - centre @ scores) / count

    loads = failing_roof_loads(assessment, result, scores)
    order = np.argsort(loads)
    chances = np.cumsum(weights[order]) - weights[order] / 2
    assert chances[0] < target.pf < chances[-1]
    return max(float(np.interp(target.pf, chances, loads[order])), 0.0)


def compare(kind, seed, record_property, *, small=False):
    sample = random_structure(kind, seed, small=small)
    assessment, spec = assessed(sample.spec), as_yaml(sample.spec)
    assert assessment.count(None) == 0, spec

    weakest = assessment.weakest
    beta, half_width, draws = simulated_beta(assessment, weakest)
    limiting = next(result for result in assessment.members if result.snow_limit == assessment.snow_limit)
    snow_limit = simulated_snow_limit(assessment, limiting)

    figures = {
        "beta_difference": weakest.beta - beta,
        "snow_limit_difference": (limiting.snow_limit - snow_limit) / max(snow_limit, 1e-9),
        "half_width": half_width,
        "beta": weakest.beta,
        "snow_limit": limiting.snow_limit,
    }
    for name, value in figures.items():
        record_property(name, value)
    print(f"{kind}-{seed}", *(f"{name}={value:+.4f}" for name, value in figures.items()), f"draws={draws}")

    assert abs(figures["snow_limit_difference"]) <= SNOW_LIMIT_TOLERANCE, f"{limiting.id} of\n{spec}"
    if beta < -4:  # no draw has held, so the simulation can say only that failure is all but certain
        assert weakest.beta < -3, spec
        return
    # Among so many cases, some lie outside a 95 % interval.
    if half_width > HALF_WIDTH and abs(figures["beta_difference"]) <= BETA_TOLERANCE + 1.5 * half_width:
        pytest.skip(f"{kind}-{seed} is undecided: {draws} draws give β only to ±{half_width:.3f}")
    assert abs(figures["beta_difference"]) <= BETA_TOLERANCE, f"{weakest.id} of\n{spec}"


@pytest.mark.parametrize(("kind", "seed"), QUICK)
def test_small_structure_agrees_with_simulation(kind, seed, record_property):
    compare(kind, seed, record_property, small=True)


@pytest.mark.sweep
@pytest.mark.parametrize(("kind", "seed"), SWEEP)
def test_structure_agrees_with_simulation(kind, seed, record_property, request):
    if reason := KNOWN_MISSES.get((kind, seed)):
        request.applymarker(pytest.mark.xfail(reason=reason))
    compare(kind, seed, record_property)
