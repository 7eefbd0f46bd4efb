"""reltool init, validate and schema"""

from pathlib import Path
from typing import Annotated

import typer

from reltool.cli import workspace
from reltool.cli.console import AsJson, Force, complain, print_json, say, warn, wrote
from reltool.errors import InputError, Problem, suggestion
from reltool.files import bundled, check_writable, file_error, shown, write_whole


def init(
    folder: Annotated[Path, typer.Argument(help="Where to start the project.")], force: Force = False
) -> None:
    """Write a commented project that runs."""
    starter = bundled("templates") / "starter"
    files = {
        folder / path.relative_to(starter): path for path in sorted(starter.rglob("*")) if path.is_file()
    }
    for target in files:
        check_writable(target, force=force)
    for target, source in files.items():
        write_whole(target, source.read_bytes(), force=force)
        wrote(shown(target))
    say(f"\nNext:\n  cd {folder}\n  reltool assess hall.yaml\n  reltool report --pdf")


def validate(
    paths: Annotated[list[Path], typer.Argument(help="Files, and folders to search for YAML files.")],
    as_json: AsJson = False,
) -> None:
    """Check files and all that they refer to. Exits 1 on any fault."""
    from reltool.validation import check_file, files_to_check

    problems: list[Problem] = []
    warnings: list[str] = []
    checked = 0
    for path in paths:
        try:
            files = files_to_check(path) if path.is_dir() else [workspace.find_spec(path)]
            if not files:
                raise file_error(path, "holds no reltool file; name another folder")
        except InputError as error:
            problems += error.problems
            continue
        for file in files:
            checked += 1
            try:
                warnings += check_file(file)
            except InputError as error:
                problems += error.problems
    problems, warnings = list(dict.fromkeys(problems)), list(dict.fromkeys(warnings))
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
    from reltool.spec.kinds import KINDS, json_schema

    if kind and kind not in KINDS:
        raise InputError(Problem(None, f'"{kind}" is not a kind of file; {suggestion(kind, KINDS)}'))
    document = {"$comment": OUTPUT_MARK, **json_schema([kind] if kind else list(KINDS))}
    if output:
        write_whole(output, workspace.json_bytes(document), force=force)
        wrote(shown(output))
    else:
        print_json(document)
