"""Library files as plain values, each of which knows where it is stated."""

from dataclasses import fields, is_dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, TypeVar, get_args, get_type_hints

from pydantic import BaseModel

from reltool.resolver.document import Document
from reltool.spec.code import CodeSpec
from reltool.spec.fields import Cited, File, LibraryFile
from reltool.spec.model import ModelSpec
from reltool.spec.practice import PracticeSpec
from reltool.structure.model import Model, Practice
from reltool.structure.rules import Rules
from reltool.structure.sources import Citation, Identity, library_name

T = TypeVar("T")

_SELF_EXPLAINING = {"value", "values", "rules", "worst_of", "sides", "grades", "name"}


def origin_of(document: Document[File], *path: str) -> str:
    place = document.place(*path)
    return f"{library_name(Path(place.file))}:{place.line}"


def _citation(document: Document[File], value: Cited, *path: str) -> Citation:
    origin = origin_of(document, *path)
    return Citation(document.id, ".".join(path), in_words(value), value.source, value.verified, origin)


@lru_cache(maxsize=64)
def citations_of(document: Document[File]) -> dict[str, Citation]:
    """By key."""
    return {key: _citation(document, value, key) for key, value in document.spec if isinstance(value, Cited)}


def in_words(value: object) -> str:
    """A value of a library file on one line."""
    if isinstance(value, BaseModel):
        keys = (key for key in type(value).model_fields if key in value.model_fields_set)
        stated = {key: getattr(value, key) for key in keys if key not in Cited.model_fields}
        if len(stated) == 1 and stated.keys() & _SELF_EXPLAINING:
            return in_words(*stated.values())
        if "value" in stated:
            return f"{in_words(stated.pop('value'))} ({_listed(stated)})"
        return _listed(stated)
    if isinstance(value, dict):
        return "; ".join(f"{in_words(key)}: {in_words(item)}" for key, item in value.items())
    if isinstance(value, list | tuple):
        separator = "; " if any(isinstance(item, BaseModel) for item in value) else "/"
        return separator.join(map(in_words, value))
    return f"{value:g}" if isinstance(value, float) else str(value)


def _listed(stated: dict[str, object]) -> str:
    return ", ".join(f"{key.replace('_', ' ')} {in_words(item)}" for key, item in stated.items())


def identity_of(document: Document[LibraryFile]) -> Identity:
    return Identity(document.id, document.spec.version, document.spec.name)


@lru_cache(maxsize=64)
def rules_of(document: Document[CodeSpec]) -> Rules:
    return _mirrored(Rules, document.spec, document, (), identity=identity_of(document))


@lru_cache(maxsize=64)
def model_of(document: Document[ModelSpec], rules: Document[CodeSpec] | None) -> Model:
    own = rules_of(rules) if rules else None
    return _mirrored(Model, document.spec, document, (), identity=identity_of(document), rules=own)


@lru_cache(maxsize=64)
def practice_of(document: Document[PracticeSpec]) -> Practice:
    return _mirrored(Practice, document.spec, document, (), identity=identity_of(document))


@cache
def _field_types(kind: Any) -> dict[str, Any]:
    """By field of a dataclass: the dataclass that it holds, alone or in a container, if any."""

    def held(hint: Any) -> Any:
        return hint if is_dataclass(hint) else next(filter(None, map(held, get_args(hint))), None)

    hints = get_type_hints(kind)
    return {field.name: held(hints[field.name]) for field in fields(kind)}


def _mirrored(
    kind: type[T], spec: BaseModel, document: Document[File], path: tuple[str, ...], **given: object
) -> T:
    """A dataclass whose fields are the spec's values of the same names."""
    values = dict(given)
    for name, held in _field_types(kind).items():  # type: ignore[arg-type]
        if name == "citation" and isinstance(spec, Cited):
            values[name] = _citation(document, spec, *path)
        elif name not in given:
            values[name] = _plain(held, getattr(spec, name), document, (*path, name))
    return kind(**values)


def _plain(kind: Any, value: object, document: Document[File], path: tuple[str, ...]) -> object:
    if isinstance(value, BaseModel):
        return _mirrored(kind, value, document, path)
    if isinstance(value, dict):
        return {key: _plain(kind, item, document, (*path, key)) for key, item in value.items()}
    if isinstance(value, list):
        return tuple(_plain(kind, item, document, path) for item in value)
    return value
