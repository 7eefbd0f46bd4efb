"""reltool codes list, show and diff"""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from reltool.cli import workspace
from reltool.cli.console import AsJson, number, print_json, print_table, say, warn
from reltool.errors import InputError, Place, Problem

if TYPE_CHECKING:
    from reltool.studies.comparison import Effect

_KINDS = ("code", "targets", "model", "zones", "climate", "catalogue", "density", "steels", "practice")


def list_(as_json: AsJson = False) -> None:
    """List the codes, target tables, models and other library files, yours included."""
    from reltool.resolver.library import Library
    from reltool.spec.kinds import model_of
    from reltool.structure.sources import library_name

    library, found = Library.around(Path("here")), []
    problems: list[Problem] = []
    for kind in _KINDS:
        for name, path in sorted(library.paths(kind).items()):
            try:
                spec: Any = library.open(path, model_of(kind)).spec
            except InputError as error:
                problems += error.problems
                continue
            found.append(
                {
                    "kind": kind,
                    "id": name,
                    "version": spec.version,
                    "name": spec.name or spec.source,
                    "file": library_name(path),
                }
            )
    if as_json:
        print_json({"files": found})
    else:
        rows = (
            [
                f["kind"],
                f["id"],
                f["version"] or "-",
                (f["name"] or "") + ("" if f["file"].startswith("library:") else f" ({f['file']})"),
            ]
            for f in found
        )
        print_table(["kind", "id", "version", "name"], rows, left=range(4))
    if problems:
        raise InputError(*problems)


def show(
    name: Annotated[str, typer.Argument(help="A library name or a file.")], as_json: AsJson = False
) -> None:
    """Print a file's resolved values, each with its source and the file that it came from."""
    from reltool.resolver.library import Library, pinned
    from reltool.spec.kinds import model_of
    from reltool.studies.comparison import entries

    is_file = Path(name).is_file()
    library = Library.around(Path(name if is_file else "here"))
    kind = (
        library.kind_of(Path(name))
        if is_file
        else next((kind for kind in _KINDS if pinned(name)[0] in library.paths(kind)), "code")
    )
    document = library.refer(name, Place(""), "", model_of(kind))
    values, version = entries(document), getattr(document.spec, "version", None)
    _refuse_other_version(name, version)
    if as_json:
        print_json(
            {
                "id": document.id,
                "version": version,
                "values": {key: asdict(entry) for key, entry in values.items()},
            }
        )
        return
    say(f"{document.id} {version or '(no version)'}: {document.spec.name or kind}", "bold")
    for key, entry in values.items():
        say(f"\n{key}: {entry.value}")
        mark = {True: "verified", False: "UNVERIFIED", None: ""}[entry.verified]
        say("; ".join(filter(None, (entry.source, mark, entry.origin))), "dim", indent=2)


def diff(
    first: Annotated[
        str,
        typer.Argument(
            help="A library name, a file, or a git revision of one, as in HEAD~1:codes/mine.yaml."
        ),
    ],
    second: Annotated[str, typer.Argument(help="Likewise.")],
    on: Annotated[Path | None, typer.Option(help="Show what the change does to this structure.")] = None,
    as_json: AsJson = False,
) -> None:
    """Compare two codes."""
    from reltool.report.sentences import sentences
    from reltool.studies.comparison import code_named, differences, effect_on

    with code_named(first) as old, code_named(second) as new:
        _refuse_other_version(first, old.spec.version)
        _refuse_other_version(second, new.spec.version)
        changed = differences(old, new)
        effects = [effect_on(workspace.find_spec(on), code) for code in (old, new)] if on else []
    summaries = [_summary(effect) for effect in effects]
    if as_json:
        listed = {
            key: [entry and {"value": entry.value, "source": entry.source} for entry in pair]
            for key, pair in changed.items()
        }
        print_json({"codes": [first, second], "differences": listed, "effect": summaries or None})
    else:
        say(
            f"- {first}, version {old.spec.version or 'none'}\n+ {second}, "
            f"version {new.spec.version or 'none'}",
            "bold",
        )
        for key, pair in changed.items():
            say(f"\n{key}")
            for sign, entry in zip("-+", pair, strict=True):
                text = (
                    f"{entry.value} ({entry.source}{', unverified' * (not entry.verified)})"
                    if entry and entry.source
                    else entry.value
                    if entry
                    else "none"
                )
                say(f"{sign} {text}", "red" if sign == "-" else "green", indent=2)
        if not changed:
            say("\nNo value differs.")
        if summaries:
            _show_effect(*summaries)
    warn(
        sentences(
            dict.fromkeys(warning for effect in effects for warning in effect.as_built.structure.warnings)
        )
    )


def _refuse_other_version(name: str, version: str | None) -> None:
    from reltool.resolver.library import stale_pin

    if stale_pin(name, version):
        cure = "for an older one, name a git revision, as in HEAD~1:codes/mine.yaml"
        raise InputError(Problem(Place(name), f"the file here is at {version or 'no version'}; {cure}"))


def _summary(effect: "Effect") -> dict[str, Any]:
    built, resized = effect.as_built, effect.resized
    return {
        "period": built.structure.targets.period,
        "utilisation": built.utilisation,
        "beta": built.weakest and built.weakest.beta,
        "required_steel": effect.required_steel,
        "beta_if_sized": resized and resized.weakest and resized.weakest.beta,
        "members": {
            member.id: {"utilisation": member.utilisation, "beta": member.beta}
            for member in built.worst_first
        },
    }


def _show_effect(old: dict[str, Any], new: dict[str, Any]) -> None:
    beta = f"β {old['period']:g} yr"
    say()
    labels = {
        "utilisation": "highest utilisation",
        "beta": f"{beta}, as it stands",
        "required_steel": "required steel, kg",
        "beta_if_sized": f"{beta}, if sized by the code",
    }
    print_table(
        ["", "-", "+"],
        (
            [label, *(number(side[key], 0 if key == "required_steel" else 2) for side in (old, new))]
            for key, label in labels.items()
        ),
    )
    say()
    rows = (
        [
            name,
            *(number(side["members"][name][key]) for key in ("utilisation", "beta") for side in (old, new)),
        ]
        for name in list(old["members"])[:40]
    )
    print_table(["member", "use -", "use +", f"{beta} -", f"{beta} +"], rows)
