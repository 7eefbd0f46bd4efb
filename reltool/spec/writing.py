"""Spec files that reltool writes for a user to keep and edit."""

from typing import Any

import yaml

from reltool.spec.kinds import FORMAT


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True


def _mapping(dumper: yaml.SafeDumper, mapping: dict[Any, Any]) -> yaml.Node:
    """On one line, as people write a member or a distribution, unless it holds mappings or is a table."""
    values = mapping.values()
    nested = any(isinstance(value, dict) for value in values) or all(
        isinstance(value, list) for value in values
    )
    return dumper.represent_mapping("tag:yaml.org,2002:map", mapping.items(), flow_style=not nested)


_Dumper.add_representer(dict, _mapping)


def spec_text(kind: str, content: dict[str, Any], comment: str = "") -> bytes:
    text = "".join(f"# {line}\n" for line in comment.splitlines()) + f"kind: {kind}\nformat: {FORMAT}\n"
    spaced = False
    for key, value in content.items():
        if value is not None:
            node = _Dumper(None, default_flow_style=None).represent_data({key: value})  # type: ignore[arg-type]
            node.flow_style = False  # type: ignore[attr-defined]
            entry: str = yaml.serialize(node, allow_unicode=True, width=110)
            text += "\n" * (spaced or entry.count("\n") > 1) + entry
            spaced = entry.count("\n") > 1
    return text.encode()
