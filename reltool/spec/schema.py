"""JSON Schema for editors."""

import ast
import inspect
from itertools import pairwise
from typing import Any

from pydantic.json_schema import models_json_schema

from reltool.spec.fields import Spec
from reltool.spec.kinds import model_of


def json_schema(kinds: list[str]) -> dict[str, Any]:
    """One schema for files of any of `kinds`."""
    _, schema = models_json_schema([(model_of(kind), "validation") for kind in kinds])
    _describe(Spec, schema["$defs"])
    cases = []
    for kind in kinds:
        name = model_of(kind).__name__
        required = schema["$defs"][name].pop("required", [])
        # A file that extends another states only what differs.
        complete = {"anyOf": [{"required": ["extends"]}, {"required": required}]}
        cases.append(
            {"if": {"properties": {"kind": {"const": kind}}}, "then": {"$ref": f"#/$defs/{name}", **complete}}
        )
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "reltool file",
        "type": "object",
        "required": ["kind", "format"],
        "properties": {"kind": {"enum": kinds}},
        "allOf": cases,
        **schema,
    }


def _describe(
    model: type[Spec], definitions: dict[str, Any], inherited: dict[str, str] | None = None
) -> None:
    """Give each key the docstring under its field. pydantic would parse the source on every run."""
    notes, definition = dict(inherited or {}), definitions.get(model.__name__, {})
    for node in ast.walk(ast.parse(inspect.getsource(model))):
        for field, after in pairwise(node.body if isinstance(node, ast.ClassDef) else ()):
            if isinstance(field, ast.AnnAssign) and isinstance(after, ast.Expr):
                notes[ast.unparse(field.target)] = " ".join(ast.literal_eval(after.value).split())
    for key, entry in definition.get("anyOf", [definition])[0].get("properties", {}).items():
        entry |= {"description": notes[key]} if key in notes else {}
    for child in model.__subclasses__():
        _describe(child, definitions, notes)
