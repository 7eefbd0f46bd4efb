"""reltool assess"""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from reltool.cli import workspace
from reltool.cli.console import AsJson, Verify, complain, print_json, warn


class FailOn(StrEnum):
    repair = "repair"
    emergency = "emergency"


def assess(
    spec: Annotated[Path, typer.Argument(help="A structure, here or in specs/.")],
    as_json: AsJson = False,
    fail_on: Annotated[
        FailOn | None,
        typer.Option(
            case_sensitive=False,
            help="Exit 1 if a member is in this class or worse, or could not be assessed.",
        ),
    ] = None,
    verify: Verify = False,
    save: Annotated[bool, typer.Option(help="Keep the result in reports/.")] = True,
    every_member: Annotated[
        bool, typer.Option("--all", help="List every member, and not only the 40 worst.")
    ] = False,
) -> None:
    """Class each member of a roof as new, repair or emergency."""
    from reltool.assessment import run
    from reltool.assessment.record import to_record
    from reltool.cli.assessment_view import show_assessment
    from reltool.resolver.structure import load_structure

    path = workspace.find_spec(spec)
    assessment = run.assess(load_structure(path), verify=verify)
    record = to_record(assessment)
    if as_json:
        print_json(record)
    else:
        show_assessment(assessment, None if every_member else 40)
    warn(assessment.warnings)
    if save:
        complain(f"Saved {workspace.save_result(path, record)}. For the report: reltool report --pdf")
    if not all(check.agrees for check in assessment.verifications or ()):
        raise typer.Exit(3)
    if fail_on and (assessment.count(None) or assessment.safety_class in (fail_on, "emergency")):
        raise typer.Exit(1)
