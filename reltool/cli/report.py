"""reltool report"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from reltool.cli import workspace
from reltool.cli.console import Force, Verify, complain, warn, wrote
from reltool.files import check_writable, file_error, shown, write_whole

if TYPE_CHECKING:
    from reltool.report.document import Report

_MOST_REPAIRS = 100  # beyond which the plan is made only on request


def report(
    spec: Annotated[
        Path | None, typer.Argument(help="A structure; by default the one assessed last.")
    ] = None,
    pdf: Annotated[bool, typer.Option("--pdf", help="Write a PDF (the default).")] = False,
    html: Annotated[bool, typer.Option("--html", help="Write one self-contained HTML file.")] = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The file to write; by default in reports/.")
    ] = None,
    verify: Verify = False,
    repair: Annotated[
        bool | None, typer.Option(help="Include the repair plan; by default if a member needs strengthening.")
    ] = None,
    force: Force = False,
) -> None:
    """Write the report of an assessment."""
    from reltool.advice.repair import plan_repairs
    from reltool.assessment import run
    from reltool.report.assessment import assessment_report
    from reltool.report.json import to_record
    from reltool.report.sentences import sentences
    from reltool.resolver.rewriting import SpecEditor
    from reltool.resolver.structure import load_structure

    saved = None if spec else workspace.latest_result()
    path = (
        workspace.find_spec(spec)
        if spec
        else Path(saved["inputs"][0]["file"])
        if saved
        else workspace.only_structure()
    )
    if saved and not path.is_file():
        raise file_error(path, "was assessed last, and is no longer there; name the structure to report on")
    targets = report_files(path.stem, pdf, html, output, force)

    # The same inputs give the same result, so the report is always of the files as they stand.
    assessment = run.assess(load_structure(path), verify=verify or bool(saved and saved.get("verification")))
    if saved and any(
        saved.get(key) != (record := to_record(assessment))[key] for key in ("inputs", "version")
    ):
        workspace.save_result(path, record)
        complain(f"An input of {shown(path)} has changed since it was assessed, so it was assessed again.")
    warn(sentences(assessment.warnings))
    plan = None
    if repair or (
        repair is None
        and 0 < len(assessment.needing("strengthen") + assessment.needing("restrict")) <= _MOST_REPAIRS
    ):
        plan = plan_repairs(assessment, SpecEditor(path), "repair")
    write_report(assessment_report(assessment, plan), targets, force)


def report_files(stem: str, pdf: bool, html: bool, output: Path | None, force: bool) -> dict[str, Path]:
    """By format, checked before any work is done."""
    if pdf and html and output:
        raise typer.BadParameter("one file cannot be both; give --pdf or --html", param_hint="--output")
    html = html or (not pdf and output is not None and output.suffix.lower() in (".html", ".htm"))
    if output and output.suffix.lower() in ((".pdf",) if html else (".html", ".htm")):
        raise typer.BadParameter(
            "the file's name is of the other format; change one of them", param_hint="--output"
        )
    formats = [name for name, wanted in (("html", html), ("pdf", pdf or not html)) if wanted]
    targets = {name: output or workspace.REPORTS / f"{stem}.{name}" for name in formats}
    for target in targets.values():
        check_writable(target, force=force)
    return targets


def write_report(document: "Report", targets: dict[str, Path], force: bool) -> None:
    for name, target in targets.items():
        write_whole(target, document.html().encode() if name == "html" else document.pdf(), force=force)
        wrote(shown(target))
