"""reltool assess"""

from collections.abc import Collection
from dataclasses import asdict
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from reltool.cli import workspace
from reltool.cli.ci import GitHub, JUnit, Suite, publish
from reltool.cli.console import (
    AsJson,
    Force,
    Jobs,
    Scheduler,
    Verify,
    complain,
    print_json,
    progress_bar,
    warn,
)
from reltool.errors import InputError, Place, Problem
from reltool.files import file_error

if TYPE_CHECKING:
    from reltool.files import Json
    from reltool.studies.baseline import Changes
    from reltool.studies.estate import Entry

FailOn = StrEnum("FailOn", "repair emergency")


def assess(
    specs: Annotated[list[Path], typer.Argument(help="Structures, here or in specs/, and folders of them.")],
    as_json: AsJson = False,
    fail_on: Annotated[
        FailOn | None,
        typer.Option(
            case_sensitive=False,
            help="Exit 1 if a member is in this class or worse, or could not be assessed.",
        ),
    ] = None,
    baseline: Annotated[Path | None, typer.Option(help="A saved result to compare with.")] = None,
    fail_on_worse: Annotated[
        bool, typer.Option("--fail-on-worse", help="Exit 1 if any member is worse than in the baseline.")
    ] = False,
    verify: Verify = False,
    save: Annotated[bool, typer.Option(help="Keep the results in reports/.")] = True,
    pdf: Annotated[
        bool, typer.Option("--pdf", help="For several structures, write the summary as PDF too.")
    ] = False,
    list_all: Annotated[bool, typer.Option("--all", help="List all, and not only the 40 worst.")] = False,
    github: GitHub = None,
    junit: JUnit = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    force: Force = False,
) -> None:
    """Class each member of a roof as new, repair or emergency; or rank many roofs by risk."""
    from reltool.assessment import run
    from reltool.cli import assessment_view, estate_view
    from reltool.executor import executor_for
    from reltool.report.json import to_record
    from reltool.resolver.structure import load_structure
    from reltool.studies.baseline import read_baseline
    from reltool.studies.estate import Entry, assess_all

    if fail_on_worse and not baseline:
        raise typer.BadParameter("worse than what? Add --baseline OLD.json", param_hint="--fail-on-worse")
    old = read_baseline(baseline) if baseline else {}
    most = None if list_all else 40
    drafts: list[str] = []
    if alone := len(specs) == 1 and not specs[0].is_dir():
        path = workspace.find_spec(specs[0])
        try:
            assessment = run.assess(load_structure(path), verify=verify)
        except InputError as error:
            publish([Suite(str(path), {"valid": list(error.problems)})], github, junit, force)
            raise
        entries = [Entry.of(path, assessment, to_record)]
    else:
        with progress_bar() as progress:
            entries = assess_all(
                _structures(specs), executor_for(jobs, scheduler), progress, to_record, verify=verify
            )
        drafts = _drafts(entries, specs, old)
        entries = [entry for entry in entries if entry.spec not in drafts]

    changes, gone = _since(old, entries, alone) if baseline else ({}, [])
    record = entries[0].record if alone else estate_view.estate_record(entries, drafts, gone)
    assert record
    if as_json:
        print_json(record, indented=alone)
    else:
        if alone:
            assessment_view.show_assessment(assessment, most)
        else:
            estate_view.show_estate(entries, most)
        if baseline:
            estate_view.show_changes(changes, gone, most, complete=all(entry.record for entry in entries))
    warn(record["warnings"])
    complain(*dict.fromkeys(problem for entry in entries for problem in entry.problems))
    worse = changes if fail_on_worse else {}
    suites = [_suite(entry, fail_on, worse.get(entry.spec)) for entry in entries]
    # A test report in which an emergency passes would mislead.
    shown = (
        [_suite(entry, "emergency", worse.get(entry.spec)) for entry in entries]
        if junit and not fail_on
        else suites
    )
    publish(shown, github, junit, force)
    result = workspace.result_path(path.stem if alone else "estate")
    if save and baseline and baseline.resolve() == result.resolve():
        complain(f"Not saved, since {result} is the baseline; keep that outside reports/.")
    elif save and alone:
        complain(f"Saved {workspace.save_result(path, record, force)}. For the report: reltool report --pdf")
    elif save:
        estate_view.save_estate(entries, record, pdf, force)
    failed = any(problems for suite in suites for problems in suite.checks.values())
    raise typer.Exit(max(int(failed), *(entry.status for entry in entries)))


def _structures(specs: list[Path]) -> list[Path]:
    from reltool.resolver.library import structures_under

    paths: dict[Path, Path] = {}
    for spec in specs:
        try:
            found = structures_under(spec) if spec.is_dir() else [workspace.find_spec(spec)]
        except InputError:
            found = [spec]  # to be reported beside the others
        if not found:
            raise file_error(spec, "holds no structure; name another folder")
        paths |= {path.resolve(): path for path in found}
    return list(paths.values())


def _drafts(entries: list["Entry"], named: list[Path], old: Collection[str]) -> list[str]:
    """The specs that a search found and that await `design`, unless it found nothing else.

    One that was named, or that the baseline assessed, is no draft but a fault.
    """
    from reltool.resolver.structure import is_draft

    folders = [path.resolve() for path in named if path.is_dir()]
    expected = {path.resolve() for path in (*named, *map(Path, old))}
    found = [
        entry.spec
        for entry in entries
        if entry.problems
        and (path := Path(entry.spec).resolve()) not in expected
        and any(map(path.is_relative_to, folders))
        and is_draft(path)
    ]
    return found if len(found) < len(entries) else []


def _since(
    old: dict[str, "Json"], entries: list["Entry"], alone: bool
) -> tuple[dict[str, "Changes"], list[str]]:
    """The changes by spec, which also go into the records, and the baseline's specs that are gone."""
    from reltool.studies.baseline import compare

    changes, seen = {}, set()
    for entry in entries:
        name = entry.record["inputs"][0]["file"] if entry.record else Path(entry.spec).as_posix()
        if name not in old and len(alike := [key for key in old if _same_file(key, name)]) == 1:
            name = name if Path(alike[0]).exists() else alike[0]
        seen.add(name)
        if entry.record:
            before = next(iter(old.values())) if alone and len(old) == 1 else old.get(name)
            changes[entry.spec] = found = compare(before, entry.record)
            entry.record["changes"] = {**asdict(found), "worse": found.worse}
    return changes, [name for name in old if name not in seen and not alone]


def _same_file(first: str, second: str) -> bool:
    """As named from two folders, one inside the other."""
    one, other = ([part for part in Path(name).parts if part != ".."] for name in (first, second))
    return one[-len(other) :] == other[-len(one) :]


def _suite(entry: "Entry", fail_on: str | None, changes: "Changes | None") -> Suite:
    if entry.record is None:
        return Suite(entry.spec, {"valid": list(entry.problems)})
    suite = Suite(entry.spec, warnings=entry.record["warnings"])
    worse = {shift.member for shift in changes.members if shift.worse} if changes else set()
    for member in entry.record["members"]:
        name, causes = member["id"], []
        index = (
            ""
            if member["beta"] is None
            else f", with β = {member['beta']:.2f} over {member['period']:g} years"
        )
        if fail_on and member["class"] in (None, fail_on, "emergency"):
            causes.append(
                f"is classed {member['class']}{index}"
                if member["class"]
                else f"is not assessed, as {member['reason']}"
            )
        if name in worse:
            causes.append(f"is worse than in the baseline{index}")
        suite.checks[name] = [
            Problem(entry.places.get(name, Place(entry.spec)), f"{name} {cause}") for cause in causes
        ]
    return suite
