"""Spec files that reltool writes for a user to keep and edit."""

import os
from pathlib import Path
from typing import Any

import yaml

from reltool.files import FORMAT
from reltool.spec.tree import Mapping, Sequence, fold

_PATHS = ("record", "file", "forces", "survey")


class _Dumper(yaml.SafeDumper):
    """reltool reads every scalar as typed, so none but a null needs quotes to keep its meaning."""

    yaml_implicit_resolvers = {  # noqa: RUF012
        first: [rule for rule in rules if rule[0].endswith(":null")]
        for first, rules in yaml.SafeDumper.yaml_implicit_resolvers.items()
    }

    def ignore_aliases(self, data: Any) -> bool:
        return True


def _mapping(dumper: yaml.SafeDumper, mapping: dict[Any, Any]) -> yaml.Node:
    """On one line, as people write a member or a distribution, unless it is long or nested."""
    values = mapping.values()
    nested = any(isinstance(value, dict) for value in values) or all(
        isinstance(value, list) for value in values
    )
    long = len(str(mapping)) > 120 and not all(isinstance(key, int) for key in mapping)
    return dumper.represent_mapping("tag:yaml.org,2002:map", mapping.items(), flow_style=not (nested or long))


_Dumper.add_representer(dict, _mapping)
for _number in (int, float, bool):
    _Dumper.add_representer(
        _number, lambda dumper, value: dumper.represent_str(str(value).lower().removesuffix(".0"))
    )


def spec_text(kind: str, content: dict[str, Any], comment: str = "") -> bytes:
    text = "".join(f"# {line}\n" for line in comment.splitlines()) + f"kind: {kind}\nformat: {FORMAT}\n"
    spaced = False
    for key, value in content.items():
        if value is not None:
            node = _Dumper(None, default_flow_style=None).represent_data({key: value})  # type: ignore[arg-type]
            node.flow_style = False  # type: ignore[attr-defined]
            entry: str = yaml.serialize(node, Dumper=_Dumper, allow_unicode=True, width=110)
            text += "\n" * (spaced or entry.count("\n") > 1) + entry
            spaced = entry.count("\n") > 1
    return text.encode()


def relative_to(path: Path, folder: Path) -> str:
    """A path as it must be written in a file in `folder`."""
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # on another drive
        return path.absolute().as_posix()


def content_of(tree: Mapping, folder: Path) -> dict[str, Any]:
    """A whole spec, with what it extends merged in, as plain data for a file in `folder`."""

    def plain(value: object, file: str, key: str) -> Any:
        if isinstance(value, Mapping):
            return {name: plain(item, value.places[name][1].file, fold(name)) for name, item in value.items()}
        if isinstance(value, Sequence):
            return [plain(item, file, key) for item in value]
        if isinstance(value, str) and (
            key in _PATHS or (key != "name" and value.lower().endswith((".yaml", ".yml")))
        ):
            return relative_to(Path(file).parent / value.replace("\\", "/"), folder)
        return value

    return {
        fold(key): value
        for key, value in plain(tree, "", "").items()
        if fold(key) not in ("kind", "format", "extends")
    }
