"""reltool solve"""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from reltool.cli import workspace
from reltool.cli.console import AsJson, Seed, number, print_json, print_table, progress_bar, say, warn
from reltool.errors import NoResultError
from reltool.executor import cores
from reltool.version import __version__

if TYPE_CHECKING:
    from reltool.probability.solvers.estimate import Estimate, Run
    from reltool.resolver.problem import StatedProblem

Method = StrEnum("Method", "auto form sorm mc importance subset")


def solve(
    problem: Annotated[Path, typer.Argument(help="A problem file, here or in specs/.")],
    method: Annotated[Method, typer.Option(case_sensitive=False)] = Method.auto,
    samples: Annotated[
        float | None,
        typer.Option(
            min=1,
            max=1e13,
            metavar="N",
            help="Such as 1e8. By default 1e6 for mc, and as the precision needs otherwise.",
        ),
    ] = None,
    precision: Annotated[
        float, typer.Option(min=0.001, max=0.5, help="Half the 95 % interval, as a share of Pf.")
    ] = 0.03,
    seed: Seed = 0,
    threads: Annotated[
        int | None, typer.Option(min=1, max=256, help="By default all cores. The answer is the same.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """The reliability of any limit state that is typed as a formula."""
    from reltool.probability.solvers import choice
    from reltool.probability.solvers.estimate import Run
    from reltool.resolver.problem import load_problem

    stated, parts = load_problem(workspace.find_spec(problem)), {}
    count = round(samples) if samples and samples >= 1 else None
    with progress_bar() as progress, _stopping(Run(seed, threads or cores(), precision, progress)) as run:
        estimate = choice.solve(stated.problem, method, run, count)
        for name, part in stated.parts.items():
            try:
                parts[name] = None if run.interrupted else choice.solve(part, method, run, count)
            except NoResultError:
                parts[name] = None
    record = {
        "name": stated.name,
        "period": stated.period,
        **_record(estimate),
        "design_points": _design_points(stated, estimate),
        "check": estimate.check and {**_record(estimate.check), "agrees": estimate.agrees},
        "limit_states": {name: part and _record(part) for name, part in parts.items()},
        "warnings": [*stated.warnings, *estimate.warnings],
        "seed": seed,
        "version": __version__,
        "inputs": [file.stamp for file in stated.inputs],
    }
    if as_json:
        print_json(record)
    else:
        _show(record, choice.NAMES)
    warn(record["warnings"])
    if run.interrupted:
        raise typer.Exit(130)


@contextmanager
def _stopping(run: "Run") -> Iterator["Run"]:
    """The first Ctrl-C ends the sampling and keeps its result. A second one aborts."""

    def stop(*_: object) -> None:
        run.interrupted = True
        signal.signal(signal.SIGINT, signal.default_int_handler)

    previous = signal.signal(signal.SIGINT, stop)
    try:
        yield run
    finally:
        signal.signal(signal.SIGINT, previous)


def _record(estimate: "Estimate") -> dict[str, Any]:
    from reltool.probability.solvers.estimate import index_of

    return {
        "method": estimate.method,
        "beta": estimate.beta,
        "pf": estimate.pf,
        "pf_interval": estimate.interval,
        "beta_interval": estimate.interval and [index_of(pf) for pf in reversed(estimate.interval)],
        "samples": estimate.samples,
        "undefined": estimate.undefined,
        "interrupted": estimate.interrupted,
        **estimate.details,
    }


def _design_points(stated: "StatedProblem", estimate: "Estimate") -> list[dict[str, Any]]:
    import numpy as np

    found = []
    for point in estimate.design_points:
        # With correlations, each variable's own sensitivity: Der Kiureghian's γ.
        alpha = (
            point.direction
            if stated.problem.cholesky is None
            else np.linalg.solve(stated.problem.cholesky.T, point.direction)
        )
        values = [float(value[0]) for value in stated.problem.values(point.point[:, None])]
        named = [
            dict(zip(stated.variables, column, strict=True))
            for column in (values, (alpha / np.linalg.norm(alpha)).tolist())
        ]
        found.append({"beta": point.beta, "values": named[0], "sensitivities": named[1]})
    return found


def _show(record: dict[str, Any], names: dict[str, str]) -> None:
    from reltool.report.words import years

    period = f"over {years(record['period'])}" if record["period"] else "(the problem states no period)"
    method = names[record["method"]] + (f", {record['samples']:,} samples" if record["samples"] else "")
    low, high = record["pf_interval"] or (None, None)
    say(record["name"], "bold")
    if record["pf"] is None:
        bound = f"Every sample failed: Pf > {low:.6g}" if low else f"No sample failed: Pf < {high:.1e}"
        say(f"{bound} at 95 % {period}, by {method}.")
    else:
        say(f"β = {number(record['beta'], 4)} {period}, by {method}.")
        say(f"Pf = {record['pf']:.4e}" + (f", and within {low:.3e} to {high:.3e} at 95 %." if high else "."))
    if check := record["check"]:
        found = f"Pf = {check['pf']:.3e}" if check["pf"] else "a bound"
        verdict = {True: "agrees", False: "DISAGREES", None: "is inconclusive"}[check["agrees"]]
        say(f"Checked by {names[check['method']]}: {found}, which {verdict}.")
    if record["limit_states"]:
        say()
        print_table(
            ["limit state", "β"],
            ([name, number(part and part["beta"], 3)] for name, part in record["limit_states"].items()),
        )
    if points := record["design_points"]:
        nearest = f"The nearest of {len(points)} design points" if len(points) > 1 else "The design point"
        say(f"\n{nearest}, at β = {points[0]['beta']:.4f} by FORM:")
        ranked = sorted(points[0]["sensitivities"].items(), key=lambda item: -abs(item[1]))[:20]
        rows = (
            [name, f"{points[0]['values'][name]:.5g}", f"{alpha:+z.3f}", f"{100 * alpha**2:.0f} %"]
            for name, alpha in ranked
        )
        print_table(["variable", "value", "α", "share"], rows)
