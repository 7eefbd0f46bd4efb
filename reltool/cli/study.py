"""reltool study"""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from reltool.cli import workspace
from reltool.cli.console import (
    AsJson,
    Force,
    Jobs,
    Scheduler,
    complain,
    number,
    print_json,
    print_table,
    progress_bar,
    say,
    warn,
    wrote,
)
from reltool.executor import executor_for
from reltool.files import shown, write_whole

if TYPE_CHECKING:
    from reltool.studies.calibration import Calibration
    from reltool.studies.study import Outcome, StudyResult


def study(
    spec: Annotated[Path, typer.Argument(help="A study, here or in specs/.")],
    output: Annotated[
        Path, typer.Option("--output", "-o", help="The folder for the results.")
    ] = workspace.REPORTS,
    pdf: Annotated[bool, typer.Option("--pdf", help="Write the report as PDF too, beside the HTML.")] = False,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    as_json: AsJson = False,
    force: Force = False,
) -> None:
    """Size and assess a grid of cases, and calibrate factors on it. Exits 1 if a case fails."""
    from reltool.formats.spreadsheets import to_csv, to_xlsx
    from reltool.report.json import header
    from reltool.report.sentences import sentences
    from reltool.report.study import study_report
    from reltool.studies.grid import check_study, load_study
    from reltool.studies.study import run_study

    path = workspace.find_spec(spec)
    stated, calibration = load_study(path), None
    with progress_bar() as progress:
        findings = run_study(stated, executor_for(jobs, scheduler), progress)
        if all(outcome.error for outcome in findings.outcomes):
            check_study(stated)  # a fault of the study itself is told as such
        if plan := stated.document.spec.calibrate:
            from reltool.studies.calibration import calibrate

            calibration = calibrate(stated, plan, progress)
    rows = [_row(outcome) for outcome in findings.outcomes]
    warnings = sentences([*findings.warnings, *(calibration.warnings if calibration else ())])
    record = {
        **header("study-result"),
        "name": stated.name,
        "baseline": stated.document.spec.baseline,
        "cases": rows,
        "calibration": calibration
        and {
            "code": calibration.code.id,
            "target": calibration.target,
            "period": calibration.period,
            "factors": calibration.changes,
            **calibration.summary,
        },
        "warnings": warnings,
        "inputs": [file.stamp for file in findings.inputs],
    }
    if as_json:
        print_json(record)
    else:
        _show(findings, calibration)
    warn(warnings)
    failed = [outcome for outcome in findings.outcomes if outcome.error]
    complain(*(f"failed: {', '.join(outcome.labels.values())}: {outcome.error}" for outcome in failed[:20]))
    report = study_report(findings, calibration)
    files = {".csv": to_csv(rows), ".xlsx": to_xlsx({"cases": rows}), ".html": report.html().encode()}
    if calibration:  # first, so that an older code that may not be replaced keeps its own results
        _write_code(output / f"{path.stem}-calibrated.yaml", calibration, force)
    workspace.write_results(
        output, path.stem, record, files | ({".pdf": report.pdf()} if pdf else {}), force=force
    )
    if failed:
        raise typer.Exit(1)


def _row(outcome: "Outcome") -> dict[str, Any]:
    values = {
        key.removeprefix("safety_"): value
        for key, value in asdict(outcome).items()
        if key not in ("labels", "warnings", "error")
    }
    return {**outcome.labels, **values, "error": outcome.error}


def _show(findings: "StudyResult", calibration: "Calibration | None") -> None:
    failed = sum(bool(outcome.error) for outcome in findings.outcomes)
    say(
        f"{findings.study.name}: {len(findings.outcomes)} cases"
        + f", of which {failed} failed" * bool(failed),
        "bold",
    )
    say("Means over the cases, of the weakest member's β:\n")
    columns = {"β 1 yr": ("beta_annual", 2)}
    columns |= {f"β {findings.period:g} yr": ("beta", 2)} if findings.period else {}
    columns |= {"kg": ("mass", 0), "extra steel, %": ("extra_steel", 1)}
    rows = (
        [
            key if not at else "",
            level,
            *(number(findings.mean(field, {key: level}), digits) for field, digits in columns.values()),
        ]
        for key in findings.keys
        for at, level in enumerate(findings.levels(key))
    )
    print_table(["", "", *columns], rows, left=(0, 1))
    if calibration:
        say(
            f"\n{calibration.code.id}, "
            f"calibrated to β = {calibration.target:g} over {calibration.period:g} yr:",
            "bold",
        )
        for name, words in calibration.in_words.items():
            say(f"{name}: {words}", indent=2)
        say()
        summary = calibration.summary
        print_table(
            ["", "mean β", "deviation", "least", "greatest", "mean kg"],
            (
                [when, *(number(value, 0 if key == "mass" else 2) for key, value in summary[when].items())]
                for when in summary
            ),
        )


def _write_code(path: Path, calibration: "Calibration", force: bool) -> None:
    from reltool.spec.writing import content_of, relative_to, spec_text

    original = calibration.code.inputs[0]
    extends = (
        original.path.stem
        if original.name.startswith("library:")
        else relative_to(original.path, path.parent)
    )
    content = {
        "id": path.stem,
        "version": "1.0.0",
        "name": f"{calibration.code.id} with calibrated factors",
        "extends": extends,
        **content_of(calibration.fixed, path.parent),
        **calibration.changes,
    }
    write_whole(path, spec_text("code", content), force=force)
    wrote(shown(path))
