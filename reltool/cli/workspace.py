"""The current folder as a project: where specs are looked for, and where results are kept."""

import json
from hashlib import sha256
from pathlib import Path
from typing import Any

from reltool import disk
from reltool.cli.console import json_text, wrote
from reltool.errors import InputError, Problem, listing, suggestion
from reltool.files import OUTPUT_MARK, check_writable, file_error, shown, write_whole

SPECS, REPORTS = Path("specs"), Path("reports")


def find_spec(name: Path) -> Path:
    for folder in (Path(), SPECS):
        for suffix in ("", ".yaml", ".yml"):
            if disk.is_file(path := folder / f"{name}{suffix}"):
                return path
    if disk.is_folder(name):
        raise file_error(name, "is a folder; name a spec in it")
    near = [path.name for folder in (Path(), SPECS) for path in sorted(folder.glob("*.y*ml"))]
    cure = suggestion(name.name, near) if near else "start a project with `reltool init DIR`"
    raise file_error(name, f"no such file here or in specs/; {cure}")


def result_path(stem: str) -> Path:
    return REPORTS / f"{stem}.json"


def save_result(spec: Path, record: dict[str, Any], force: bool = False) -> Path:
    path = result_path(spec.stem)
    write_whole(path, json_bytes(record), force=force)
    return path


def latest_result() -> dict[str, Any] | None:
    for path in sorted(REPORTS.glob("*.json"), key=lambda path: -path.stat().st_mtime_ns):
        try:
            record = json.loads(path.read_bytes()) if path.name != "estate.json" else {}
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
            None,
            f"no single structure has been assessed yet, and {cause}; name one, "
            "as in `reltool report hall.yaml`",
        )
    )


def as_seen_from(file: Path, reference: str) -> str:
    """A reference typed in the current folder, as it must be written in `file`."""
    from reltool.spec.writing import relative_to

    return relative_to(Path(reference), file.parent) if Path(reference).is_file() else reference


def image_format(path: Path) -> str:
    if path.suffix.lower() not in (".svg", ".png"):
        raise file_error(path, "is neither SVG nor PNG; end its name with .svg or .png")
    return path.suffix.lower()[1:]


def write_results(
    folder: Path, stem: str, record: dict[str, Any], files: dict[str, bytes], *, force: bool
) -> None:
    """A JSON record and its companions, by suffix.

    A CSV file has no room for reltool's mark, so the record keeps their hashes, and one that still has its
    hash may be replaced.
    """
    path = folder / f"{stem}.json"
    try:
        ours = set(json.loads(path.read_bytes())["outputs"].values())
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        ours = set()
    targets = {folder / f"{stem}{suffix}": content for suffix, content in files.items()}
    for target in (path, *targets):
        check_writable(
            target, force=force or (target.is_file() and sha256(target.read_bytes()).hexdigest() in ours)
        )
    hashes = {target.name: sha256(content).hexdigest() for target, content in targets.items()}
    for target, content in {
        **targets,
        path: json_bytes({**record, "outputs": hashes}, indented=False),
    }.items():
        write_whole(target, content, force=True)
        wrote(shown(target))


def json_bytes(record: object, *, indented: bool = True) -> bytes:
    return json_text(record, indented=indented).encode() + b"\n"
