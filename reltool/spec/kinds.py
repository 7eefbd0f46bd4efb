"""Every kind of file, and its JSON Schema."""

from importlib import import_module
from typing import Any

from reltool.spec.fields import File

FORMAT = 1

# The module of each kind's model, which is named after the kind. They load on demand: start-up is most of a
# run.
KINDS = {
    "structure": "structure",
    "site": "site",
    "code": "code",
    "targets": "targets",
    "model": "model",
    "catalogue": "materials",
    "steels": "materials",
    "density": "density",
    "problem": "problem",
    "zones": "zones",
    "study": "study",
    "practice": "practice",
}


def model_of(kind: str) -> type[File]:
    model: type[File] = getattr(import_module(f"reltool.spec.{KINDS[kind]}"), f"{kind.title()}Spec")
    return model


def kind_for(model: type[File]) -> str:
    return model.__name__.removesuffix("Spec").lower()


def json_schema(kinds: list[str]) -> dict[str, Any]:
    """One schema for files of any of `kinds`."""
    from pydantic.json_schema import models_json_schema

    _, schema = models_json_schema([(model_of(kind), "validation") for kind in kinds])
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
