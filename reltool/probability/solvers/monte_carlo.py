"""Crude Monte Carlo, in constant memory."""

import numpy as np
from scipy import special

from reltool.probability.problem import Problem
from reltool.probability.solvers.estimate import Estimate, Run

_NUMBERS = 300_000  # in a block: few enough for the cache, and enough that threads seldom wait for Python
_BLOCKS = 3  # in a task


def binomial_interval(failures: int, samples: int) -> tuple[float, float]:
    """Clopper and Pearson's 95 %; one-sided where none or all of the samples failed."""
    if failures in (0, samples):
        rest = -float(np.expm1(np.log(0.05) / samples))
        return (1 - rest, 1.0) if failures else (0.0, rest)
    return (
        float(special.betaincinv(failures, samples - failures + 1, 0.025)),
        float(special.betaincinv(failures + 1, samples - failures, 0.975)),
    )


def monte_carlo(problem: Problem, run: Run, samples: int, stage: str = "Monte Carlo") -> Estimate:
    block = max(2000, _NUMBERS // problem.dimension)

    def task(generator: np.random.Generator, number: int) -> tuple[int, int, int]:
        size = min(block * _BLOCKS, samples - number * block * _BLOCKS)
        failed = 0
        undefined = 0
        # glibc keeps twice the largest freed array. With room to spare here, it keeps the formula's arrays
        # between tasks, and does not fetch their pages anew. What is never written takes no memory.
        buffer = np.empty(max(problem.dimension * block, 4 * _NUMBERS))
        for start in range(0, size, block):
            points = generator.standard_normal(out=buffer[: problem.dimension * min(block, size - start)])
            values = problem(points.reshape(problem.dimension, -1))
            failed += len(values) - int(np.count_nonzero(values >= 0))
            undefined += int(np.count_nonzero(np.isnan(values))) if np.isnan(values.min()) else 0
        return size, failed, undefined

    totals = np.zeros(3, dtype=np.int64)
    for counts in run.results(stage, -(-samples // (block * _BLOCKS)), task):
        totals += counts
        run.progress(stage, totals[0] / samples)
    drawn, failed, undefined = totals.tolist()
    pf = failed / drawn if 0 < failed < drawn else None
    return Estimate(
        "mc", pf, binomial_interval(failed, drawn), drawn, undefined / drawn, interrupted=drawn < samples
    )
