"""A spec of several parts, each a structure of its own that inherits what the whole states."""

from dataclasses import replace

from reltool.errors import InputError, Problem
from reltool.resolver.document import Document
from reltool.resolver.library import Library
from reltool.spec.merging import merge
from reltool.spec.structure import StructureSpec
from reltool.spec.tree import Mapping, fold, without

_OF_THE_WHOLE = (
    "site",
    "code",
    "model",
    "targets",
    "consequence_class",
    "service_life",
    "reference_period",
    "batch_correlation",
    "parts",
)
_OF_A_PART = (
    "nodes",
    "supports",
    "springs",
    "members",
    "truss",
    "portal",
    "beam",
    "loads",
    "forces",
    "inspection",
    "groups",
)


def part_documents(document: Document[StructureSpec], library: Library) -> dict[str, Document[StructureSpec]]:
    problems: list[Problem] = list(document.problems)
    problems += [
        document.problem((key,), "belongs to one part; move it there")
        for key in _OF_A_PART
        if getattr(document.spec, key)
    ]
    if document.spec.evidence and document.spec.evidence.roof_weights:
        problems.append(
            document.problem(("evidence", "roof_weights"), "belong to one part's dead load; move them there")
        )
    shared, parts = without(document.tree, "parts", "extends", "name"), {}
    for name, part in document.tree.field("parts").items():
        if not isinstance(part, Mapping):
            problems.append(
                document.problem(
                    ("parts", name), "expected the keys of a structure; write them under this name"
                )
            )
        elif "/" in name:
            problems.append(
                document.problem(
                    ("parts", name), "holds a /, which parts it from its members' names; remove that"
                )
            )
        elif stray := [key for key in part if fold(key) in (*_OF_THE_WHOLE, "extends")]:
            problems.append(
                document.problem(
                    ("parts", name, stray[0]), "holds for the whole structure; state it once, at the top"
                )
            )
        else:
            try:
                parts[name] = replace(
                    library.inline(merge(shared, part), StructureSpec), inputs=document.inputs
                )
            except InputError as error:
                problems += error.problems
    if problems:
        raise InputError(*problems)
    return parts
