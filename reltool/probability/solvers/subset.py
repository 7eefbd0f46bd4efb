"""Subset simulation (Au and Beck, 2001), with chains that move by conditional sampling."""

import numpy as np
from scipy import special

from reltool.arrays import Floats, floats
from reltool.errors import NoResultError
from reltool.probability.problem import Problem
from reltool.probability.solvers.estimate import Estimate, Run

_CHAIN, _LEVELS = 10, 25
REPEATS = 16
_WIDE = 0.3  # half the interval, over Pf
_UNEVEN = (
    "The runs of subset simulation differ widely, as they do when most miss a failure region. "
    "The true Pf may lie far above the interval; use auto."
)
_KEPT = 3000  # of the failing points of the run that found the highest Pf


def level_size(problem: Problem) -> int:
    return int(np.clip(300_000 // problem.dimension, 2000, 20_000))


def descend(problem: Problem, generator: np.random.Generator, size: int) -> tuple[float, Floats, int]:
    """One run: its Pf, the failing points that it ends with, and its number of samples.

    Pf is 0 if it stalls.
    """
    points = generator.standard_normal((problem.dimension, size))
    values, pf, step = problem.margin(points), 1.0, 0.6
    for level in range(1, _LEVELS + 1):
        threshold = max(float(np.partition(values, size // _CHAIN)[size // _CHAIN]), 0.0)
        if not (values < threshold).any():  # a plateau holds the lowest tenth, so step onto it whole
            threshold = float(np.nextafter(threshold, np.inf))
        inside = np.flatnonzero(values < threshold)
        pf *= len(inside) / len(values)
        if threshold == 0:
            return pf, points[:, inside], level * size
        if len(inside) == len(values):
            break
        chains = -(-size // _CHAIN)
        seeds = np.resize(generator.permutation(inside), chains)
        here, value, states = points[:, seeds], values[seeds], []
        for _ in range(_CHAIN):
            moved = np.sqrt(1 - step**2) * here + step * generator.standard_normal(here.shape)
            found = problem.margin(moved)
            accepted = found < threshold
            here = np.where(accepted, moved, here)
            value = np.where(accepted, found, value)
            step = min(1.0, step * float(np.exp(0.5 * (accepted.mean() - 0.4))))
            states.append((here, value))
        points = np.hstack([state[0] for state in states])
        values = np.hstack([state[1] for state in states])
    return 0.0, points[:, :0], level * size


def subset_simulation(problem: Problem, run: Run, samples: int | None = None) -> Estimate:
    """Independent runs give the interval: the usual formula leaves out the dependence between levels.

    `samples` is the number in each level, over all runs.
    """
    size = max(100, samples // REPEATS) if samples else level_size(problem)
    stage = "Subset simulation"
    size = min(size, 5_000_000 // problem.dimension)
    found, undefined, ends, drawn = [], [], [], 0
    for pf, failing, count in run.results(
        stage, REPEATS, lambda generator, _: descend(problem, generator, size)
    ):
        found.append(pf)
        undefined.append(pf and pf * float(np.isnan(problem(failing)).mean()))
        ends.append(failing[:, :: 1 + failing.shape[1] // _KEPT])
        drawn += count
        run.progress(stage, len(found) / REPEATS)
    if len(found) < 2 or not all(found):
        cause = "was stopped too early" if len(found) < 2 else "could not work its way down to failure"
        raise NoResultError(f"subset simulation {cause}; try --method auto")
    pf = float(np.mean(found))
    spread = float(
        special.stdtrit(len(found) - 1, 0.975) * floats(found).std(ddof=1) / np.sqrt(len(found)) / pf
    )
    interval = pf * float(np.exp(-spread)), min(1.0, pf * float(np.exp(spread)))
    return Estimate(
        "subset",
        pf,
        interval,
        drawn,
        float(np.mean(undefined)),
        interrupted=len(found) < REPEATS,
        warnings=(_UNEVEN,) * (spread > _WIDE),
        failures=ends[int(np.argmax(found))],
    )
