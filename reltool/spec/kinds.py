"""Every kind of file, and its JSON Schema."""

from typing import Any

from pydantic.json_schema import models_json_schema

from reltool.spec.code import CodeSpec
from reltool.spec.fields import File
from reltool.spec.materials import CatalogueSpec, SteelsSpec
from reltool.spec.model import ModelSpec
from reltool.spec.site import SiteSpec
from reltool.spec.structure import StructureSpec
from reltool.spec.targets import TargetsSpec

FORMAT = 1

KINDS: dict[str, type[File]] = {
    "structure": StructureSpec,
    "site": SiteSpec,
    "code": CodeSpec,
    "targets": TargetsSpec,
    "model": ModelSpec,
    "catalogue": CatalogueSpec,
    "steels": SteelsSpec,
}
KIND_OF = {model: kind for kind, model in KINDS.items()}


def json_schema(kinds: list[str]) -> dict[str, Any]:
    """One schema for files of any of `kinds`."""
    _, schema = models_json_schema([(KINDS[kind], "validation") for kind in kinds])
    cases = []
    for kind in kinds:
        name = KINDS[kind].__name__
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
