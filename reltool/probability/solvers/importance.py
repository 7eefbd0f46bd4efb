"""Importance sampling from a mixture that covers every failure region that three different searches find."""

from dataclasses import replace

import numpy as np

from reltool.arrays import Floats, floats
from reltool.errors import NoResultError
from reltool.probability.problem import Problem
from reltool.probability.solvers.estimate import DesignPoint, Estimate, Run
from reltool.probability.solvers.form import design_points
from reltool.probability.solvers.mixture import Mixture
from reltool.probability.solvers.subset import descend, level_size

_NUMBERS = 150_000_000  # the most that a run draws in search of its precision
_FEWEST_TASKS, _FEWEST_SAMPLES = 12, 30
_FITTED_POINTS = 6000


def importance_sampling(
    problem: Problem, run: Run, samples: int | None = None, known: Floats | None = None
) -> Estimate:
    """`known` are failing points that another method has found."""
    run.progress("Searching for failure regions", 0)
    points = design_points(problem)
    near = [point for point in points if 0 < point.beta < points[0].beta + 2.5]
    estimate = sample_from(problem, _proposal(problem, near, run, known), run, samples)
    rivals = tuple(point for point in near if point.beta < near[0].beta + 1)
    return replace(estimate, design_points=rivals)


def _proposal(problem: Problem, near: list[DesignPoint], run: Run, known: Floats | None) -> Mixture:
    """Design points, the end of a subset simulation, and plain samples with their scatter widened.

    The first two can each be led astray by the slope of the limit state, and the third sees only its sign.
    """
    generator, origin = run.generator("search"), np.zeros((1, problem.dimension))
    _, failing, _ = descend(problem, generator, level_size(problem))
    widths = [1 + (distance**2 / problem.dimension) for distance in (0, 3, 5, 8)]
    guards = [(0.03, Mixture.at(origin, width)) for width in widths]
    if near:
        guards.append((0.2, Mixture.at(floats([point.point for point in near]))))
    if known is not None:
        guards.append((0.2, Mixture.fitted(known, np.ones(known.shape[1]), generator)))
    fitted = []
    if failing.size:
        some = failing[:, :: 1 + failing.shape[1] // _FITTED_POINTS]
        fitted = [(0.2, Mixture.fitted(some, np.ones(some.shape[1]), generator))]
    for _ in range(2):
        proposal = Mixture.blend(guards + fitted)
        points = proposal.draw(generator, 10 * level_size(problem))
        points = points[:, problem.margin(points) < 0]
        if not points.size or not (weights := proposal.weights(points)).any():
            raise NoResultError("importance sampling found no failure region; try --method auto for a bound")
        chosen, repeats = np.unique(
            generator.choice(len(weights), _FITTED_POINTS, p=weights / weights.sum()), return_counts=True
        )
        fitted = [(0.7, Mixture.fitted(points[:, chosen], floats(repeats), generator))]
    return Mixture.blend(guards + fitted)


def sample_from(
    problem: Problem,
    proposal: Mixture,
    run: Run,
    samples: int | None = None,
    stage: str = "Importance sampling",
) -> Estimate:
    """As many samples as are stated, or else as reach the run's precision."""
    block = int(np.clip(100_000 // problem.dimension, 2000, 25_000))
    most = samples or _NUMBERS // max(problem.dimension, 5)

    def task(generator: np.random.Generator, number: int) -> Floats:
        points = proposal.draw(generator, min(block, most - number * block))
        values = problem(points)
        failed = ~(values >= 0)
        weights = proposal.weights(points[:, failed])
        return floats(
            [len(values), weights.sum(), (weights**2).sum(), weights[np.isnan(values[failed])].sum()]
        )

    totals, done, spread = np.zeros(4), 0.0, np.inf
    for number, sums in enumerate(run.results(stage, -(-most // block), task), 1):
        totals += sums
        drawn, total, squares, undefined = totals.tolist()
        spread = 1.96 * np.sqrt(max(squares / total**2 - 1 / drawn, 0)) if squares else np.inf
        done = max(
            drawn / most,
            0 if samples else min(number / _FEWEST_TASKS, (run.precision / max(spread, 1e-9)) ** 2),
        )
        run.progress(stage, min(done, 1))
        if done >= 1:
            break
    if not np.isfinite(spread) or drawn < _FEWEST_SAMPLES:
        raise NoResultError(
            "importance sampling drew too few failures; give more samples, or try --method auto"
        )
    pf = min(total / drawn, 1.0)
    interval = pf * float(np.exp(-spread)), min(1.0, pf * float(np.exp(spread)))
    return Estimate("importance", pf, interval, int(drawn), undefined / drawn, interrupted=bool(done < 1))
