"""From a tree to a validated spec, with pydantic's complaints turned into place, cause and cure."""

from collections.abc import Iterator
from typing import Any, TypeVar, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from reltool.errors import Problem, listing, suggestion
from reltool.spec.fields import Spec
from reltool.spec.tree import KeyPath, Mapping, fold, locate

S = TypeVar("S", bound=Spec)

_MESSAGES = {
    "greater_than": "{input} is not above {gt:g}; write a larger value",
    "greater_than_equal": "{input} is below {ge:g}; write {ge:g} or more, and check the unit",
    "less_than": "{input} is not below {lt:g}; write a smaller value",
    "less_than_equal": "{input} is above {le:g}; check the value and its unit",
    "too_short": "has too few entries; give at least {min_length}",
    "too_long": "has too many entries; give at most {max_length}",
    "literal_error": '"{input}" is not known here; write {expected}',
    "string_type": "expected a name or text; write it on this line, without brackets",
    **dict.fromkeys(("bool_parsing", "bool_type"), "expected true or false; write one of them"),
    **dict.fromkeys(("int_parsing", "int_type"), "expected a whole number; write one such as 6"),
    **dict.fromkeys(("list_type", "tuple_type"), "expected a list; write [first, second]"),
    "dict_type": "expected keys and values; write {{key: value}}",
}


def dotted(path: KeyPath) -> str:
    return ".".join(map(str, path))


def validate(tree: Mapping, model: type[S]) -> tuple[S | None, list[Problem]]:
    """The spec and its faults.

    With faults, the spec is what remains without the faulty entries, so that the rest can be searched for
    more.
    """
    try:
        return model.model_validate(tree), []
    except ValidationError as error:
        faults = error.errors(include_url=False)
    holding = {fault["loc"][:-1] for fault in faults}  # a list is not also too short for a faulty entry
    faults = [fault for fault in faults if fault["type"] != "too_short" or fault["loc"] not in holding]
    meant = {
        (fault["loc"][:-1], suggestion(str(fault["loc"][-1]), _keys(model, fault["loc"][:-1])))
        for fault in faults[:500]
        if fault["type"] == "extra_forbidden"
    }
    problems = [
        _problem(fault, tree, model)
        for fault in faults[:500]
        if fault["type"] != "missing"
        or (fault["loc"][:-1], f'did you mean "{fault["loc"][-1]}"?') not in meant
    ]
    return _remainder(tree, model, faults), problems


def _remainder(tree: Mapping, model: type[S], faults: list[ErrorDetails]) -> S | None:
    rest = {fold(key): dict(value) if isinstance(value, dict) else value for key, value in tree.items()}
    for path in (fault["loc"] for fault in faults if fault["loc"]):
        first = fold(str(path[0]))
        if len(path) > 1 and isinstance(rest.get(first), dict) and str(path[1]) in rest[first]:
            del rest[first][path[1]]
        elif len(path) == 1 or not isinstance(rest.get(first), dict):
            rest.pop(first, None)
    try:
        return model.model_validate(rest)
    except ValidationError:
        return None


def _problem(fault: ErrorDetails, tree: Mapping, model: type[Spec]) -> Problem:
    of_key = fault["type"] == "extra_forbidden" or "[key]" in fault["loc"]
    path = tuple(step for step in fault["loc"] if step != "[key]")
    if fault["type"] == "extra_forbidden":
        message = f"unknown key; {_cure_for_key(model, path)}"
    elif fault["type"] == "missing" and isinstance(path[-1], int):
        message = f"has too few entries; give at least {path[-1] + 1}"
        path = path[:-1]
    elif fault["type"] == "missing":
        message = f"is missing; add `{path[-1]}:`"
    elif fault["input"] is None:
        message = "has no value; give one, or remove the key"
    elif fault["type"] == "model_type":
        message = (
            f"expected keys and values; write {{key: value}}, with {listing(_keys(model, path), 6, 'or')}"
        )
    elif fault["type"] in _MESSAGES:
        message = _MESSAGES[fault["type"]].format(input=fault["input"], **fault.get("ctx", {}))
    else:
        message = fault["msg"].removeprefix("Value error, ")
    return Problem(locate(tree, path, key=of_key), message, dotted(path))


def _cure_for_key(model: type[Spec], path: KeyPath) -> str:
    if len(path) > 1 and isinstance(path[-2], str) and fold(str(path[-1])) in _keys(model, path[:-2]):
        return f"move it up a level, beside `{path[-2]}`"
    return suggestion(str(path[-1]), _keys(model, path[:-1]))


def _keys(model: type[Spec], path: KeyPath) -> list[str]:
    """The keys that are allowed at `path`."""
    for step in path:
        if isinstance(step, str) and step in model.model_fields:
            model = next(_specs_within(model.model_fields[step].annotation), model)
    return list(model.model_fields)


def _specs_within(annotation: Any) -> Iterator[type[Spec]]:
    if isinstance(annotation, type) and not get_args(annotation) and issubclass(annotation, Spec):
        yield annotation
    for argument in get_args(annotation):
        yield from _specs_within(argument)
