"""The current folder as a project: where specs are looked for, and where results are kept."""

import json
import os
from pathlib import Path
from typing import Any

from reltool.errors import InputError, Problem, listing, suggestion
from reltool.files import OUTPUT_MARK, file_error, shown, write_whole

SPECS, REPORTS = Path("specs"), Path("reports")


def find_spec(name: Path) -> Path:
    for folder in (Path(), SPECS):
        for suffix in ("", ".yaml", ".yml"):
            if (path := folder / f"{name}{suffix}").is_file():
                return path
    if name.is_dir():
        raise file_error(name, "is a folder; name a spec in it")
    near = [path.name for folder in (Path(), SPECS) for path in sorted(folder.glob("*.y*ml"))]
    cure = suggestion(name.name, near) if near else "start a project with `reltool init DIR`"
    raise file_error(name, f"no such file here or in specs/; {cure}")


def save_result(spec: Path, record: dict[str, Any]) -> Path:
    path = REPORTS / f"{spec.stem}.json"
    write_whole(path, json.dumps(record, indent=2, allow_nan=False).encode() + b"\n")
    return path


def latest_result() -> dict[str, Any] | None:
    for path in sorted(REPORTS.glob("*.json"), key=lambda path: -path.stat().st_mtime_ns):
        try:
            record = json.loads(path.read_bytes())
            if (
                record["generator"] == OUTPUT_MARK
                and record["kind"] == "assessment"
                and record["inputs"][0]["file"]
            ):
                return dict(record)
        except (OSError, ValueError, LookupError, TypeError):
            continue  # not a result of ours
    return None


def only_structure() -> Path:
    from reltool.resolver.library import SUFFIXES, Library

    library = Library(())
    files = [
        path
        for folder in (Path(), SPECS)
        for path in sorted(folder.glob("*"))
        if path.suffix.lower() in SUFFIXES
    ]
    found = [path for path in files if library.is_kind(path, "structure")]
    if len(found) == 1:
        return found[0]
    cause = (
        f"there are several structures ({listing(map(shown, found))})"
        if found
        else "no structure is here or in specs/"
    )
    raise InputError(
        Problem(
            None, f"nothing has been assessed yet, and {cause}; name one, as in `reltool report hall.yaml`"
        )
    )


def as_seen_from(file: Path, reference: str) -> str:
    """A reference typed in the current folder, as it must be written in `file`."""
    if not Path(reference).is_file():
        return reference
    try:
        return Path(os.path.relpath(reference, file.parent)).as_posix()
    except ValueError:  # on another drive
        return Path(reference).absolute().as_posix()


def image_format(path: Path) -> str:
    if path.suffix.lower() not in (".svg", ".png"):
        raise file_error(path, "is neither SVG nor PNG; end its name with .svg or .png")
    return path.suffix.lower()[1:]
