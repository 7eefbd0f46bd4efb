"""Running a method by name, and `auto`, which picks one and checks it with another."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from reltool.errors import NoResultError
from reltool.probability.problem import Problem
from reltool.probability.solvers.estimate import Estimate, Run
from reltool.probability.solvers.form import form, sorm
from reltool.probability.solvers.importance import importance_sampling
from reltool.probability.solvers.monte_carlo import monte_carlo
from reltool.probability.solvers.subset import subset_simulation

NAMES = {
    "form": "FORM",
    "sorm": "SORM",
    "mc": "Monte Carlo",
    "importance": "importance sampling",
    "subset": "subset simulation",
}

_PILOT, _AFFORDABLE = 2_000_000, 100_000_000  # random numbers
_CONCLUSIVE = 0.5  # the widest half-interval, as a share of Pf, whose agreement says anything


def solve(problem: Problem, method: str, run: Run, samples: int | None = None) -> Estimate:
    methods: dict[str, Callable[[], Estimate]] = {
        "auto": lambda: _auto(problem, run, samples),
        "form": lambda: form(problem),
        "sorm": lambda: sorm(problem),
        "mc": lambda: monte_carlo(problem, run, samples or 1_000_000),
        "importance": lambda: importance_sampling(problem, run, samples),
        "subset": lambda: subset_simulation(problem, run, samples),
    }
    estimate = methods[method]()
    doubts = {
        f"The limit state is undefined on {100 * estimate.undefined:.3g} % of the probability, "
        "which is counted as failure.": estimate.undefined,
        "Stopped early: this is the result so far.": estimate.interrupted,
        f"Pf is known only to ±{100 * estimate.precision:.0f} %; more samples would narrow that.": estimate.pf
        and estimate.interval
        and estimate.precision > (2 * run.precision if method == "auto" else 0.3),
        "The limit state is exactly zero at times, which counts as safe; "
        "let it fall below zero at failure.": (
            problem(run.generator("zeros").standard_normal((problem.dimension, 2000))) == 0
        ).any(),
    }
    return replace(
        estimate, warnings=(*estimate.warnings, *(text for text, holds in doubts.items() if holds))
    )


def _attempt(method: Callable[[], Estimate]) -> Estimate | None:
    try:
        return method()
    except NoResultError:
        return None


def _auto(problem: Problem, run: Run, samples: int | None) -> Estimate:
    """Monte Carlo where it is affordable, since nothing can mislead it, and importance sampling elsewhere."""
    affordable = samples or _AFFORDABLE // problem.dimension
    pilot = monte_carlo(problem, run, max(_PILOT // problem.dimension, 20_000), "Pilot")
    assert pilot.interval
    needed = math.ceil((1.96 / run.precision) ** 2 / max(pilot.interval[0], 1e-300))
    estimate = None
    if needed > affordable and not run.interrupted:
        estimate = _attempt(lambda: importance_sampling(problem, run, samples))
    if estimate is None:
        estimate = (
            pilot
            if run.interrupted
            else monte_carlo(problem, run, samples or min(max(needed, 2 * pilot.samples), affordable))
        )
    if run.interrupted:
        return replace(estimate, interrupted=True)

    second = subset_simulation if estimate.method == "importance" else importance_sampling
    check = _attempt(lambda: second(problem, run))
    if check and check.failures is not None and _exceeds(check, estimate) and not run.interrupted:
        # The check may have found a region that importance sampling missed, so that tries again from there.
        again = _attempt(partial(importance_sampling, problem, run, samples, check.failures))
        estimate = again if again and _exceeds(again, estimate) else estimate
    if check is None and estimate.method == "importance":
        check = monte_carlo(problem, run, affordable)
    if check is None:
        return replace(
            estimate, warnings=("No second method could find a failure, so this result is unchecked.",)
        )
    if _agree(estimate, check):
        checked = replace(estimate, check=check, design_points=estimate.design_points or check.design_points)
        if check.precision <= _CONCLUSIVE:
            return replace(checked, agrees=True)
        assert check.interval
        warning = (
            f"The check is inconclusive: {NAMES[check.method]} only places Pf between "
            f"{check.interval[0]:.3g} and {check.interval[1]:.3g}, so this result is unconfirmed."
        )
        return replace(checked, warnings=(*estimate.warnings, warning))
    # A method errs by missing a failure region, so the higher Pf is the likelier one, and the safer.
    higher, lower = sorted([estimate, check], key=lambda found: -(found.pf or 0))
    warning = (
        f"The methods disagree: {NAMES[higher.method]} gives Pf = {higher.pf or 0:.3g}, "
        f"and {NAMES[lower.method]} {lower.pf or 0:.3g}. The higher is given."
    )
    return replace(higher, check=lower, agrees=False, warnings=(warning,))


def _exceeds(first: Estimate, second: Estimate) -> bool:
    """Whether the first Pf is well above all that the second allows."""
    assert second.interval
    return (first.pf or 0) > 1.15 * second.interval[1]


def _agree(first: Estimate, second: Estimate) -> bool:
    assert first.interval and second.interval
    if not (first.pf and second.pf) or max(first.precision, second.precision) > _CONCLUSIVE:
        return first.interval[0] <= second.interval[1] and second.interval[0] <= first.interval[1]
    return abs(math.log(first.pf / second.pf)) < 0.02 + 2 * math.hypot(first.precision, second.precision)
