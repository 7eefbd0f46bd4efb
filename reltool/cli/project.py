"""reltool init, validate and schema"""

from pathlib import Path
from typing import Annotated

import typer

from reltool.cli import workspace
from reltool.cli.ci import GitHub, JUnit, Suite, publish
from reltool.cli.console import AsJson, Force, complain, print_json, say, warn, wrote
from reltool.errors import InputError, Problem, suggestion
from reltool.files import check_writable, file_error, shown, write_whole


def init(
    folder: Annotated[Path, typer.Argument(help="Where to start the project.")], force: Force = False
) -> None:
    """Write a commented project that runs."""
    from reltool.starter import starter_files

    files = {folder / name: content for name, content in starter_files().items()}
    for target in files:
        check_writable(target, force=force)
    for target, content in files.items():
        write_whole(target, content, force=force)
        wrote(shown(target))
    say(f"\nNext:\n  cd {folder}\n  reltool assess hall.yaml\n  reltool report --pdf")


def validate(
    paths: Annotated[list[Path], typer.Argument(help="Files, and folders to search for YAML files.")],
    as_json: AsJson = False,
    github: GitHub = None,
    junit: JUnit = None,
    force: Force = False,
) -> None:
    """Check files and all that they refer to. Exits 1 on any fault."""
    from reltool.validation import check_file, files_to_check

    suites, checked = [], 0
    for path in paths:
        try:
            files = files_to_check(path) if path.is_dir() else [workspace.find_spec(path)]
            if not files:
                raise file_error(path, "holds no reltool file; name another folder")
        except InputError as error:
            suites.append(Suite(shown(path), {"valid": list(error.problems)}))
            continue
        checked += len(files)
        for file in files:
            try:
                suites.append(Suite(shown(file), {"valid": []}, list(check_file(file))))
            except InputError as error:
                suites.append(Suite(shown(file), {"valid": list(error.problems)}))
    problems = list(dict.fromkeys(problem for suite in suites for problem in suite.checks["valid"]))
    warnings = list(dict.fromkeys(warning for suite in suites for warning in suite.warnings))
    publish(suites, github, junit, force)
    warn(warnings)
    complain(*problems)
    if as_json:
        errors = [
            {**(p.place._asdict() if p.place else {}), "key": p.key, "message": p.message} for p in problems
        ]
        print_json({"valid": not problems, "files": checked, "errors": errors, "warnings": warnings})
    else:
        faults = f"{len(problems)} error{'s' * (len(problems) != 1)}" if problems else "no errors"
        say(f"Checked {checked} file{'s' * (checked != 1)}: {faults}.")
    raise typer.Exit(1 if problems else 0)


def schema(
    kind: Annotated[
        str | None, typer.Argument(help="One kind of file, such as structure; by default all.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="A file to write, in place of printing.")
    ] = None,
    force: Force = False,
) -> None:
    """Print the JSON Schema of reltool's files, for editors."""
    from reltool.files import OUTPUT_MARK
    from reltool.spec.kinds import KINDS
    from reltool.spec.schema import json_schema

    if kind and kind not in KINDS:
        raise InputError(Problem(None, f'"{kind}" is not a kind of file; {suggestion(kind, KINDS)}'))
    document = {"$comment": OUTPUT_MARK, **json_schema([kind] if kind else list(KINDS))}
    if output:
        write_whole(output, workspace.json_bytes(document), force=force)
        wrote(shown(output))
    else:
        print_json(document)
