"""YAML as plain mappings, lists and text, with the position of everything.

PyYAML's own loaders would read `NO` as false, `6.10` as 6.1 and `010` as 8, and drop a repeated key.
So this builds the tree from the parser's events, and leaves each scalar as typed for its field to read.
"""

import gc
import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import Any, TypeAlias

import yaml

from reltool.errors import InputError, Place, Problem

MAX_DEPTH = 50
MAX_VALUES = 2_500_000  # which 100,000 members and their nodes stay under
MAX_REPEATED = 2_000_000  # values that aliases may add

Key: TypeAlias = str | int
KeyPath: TypeAlias = tuple[Key, ...]

_Parser = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = ("", "~", "null", "Null", "NULL")
_WHOLE_NUMBER = re.compile(r"[-+]?\d+")


class Mapping(dict[str, Any]):
    def __init__(self, place: Place) -> None:
        self.place = place
        self.places: dict[str, tuple[Place, Place]] = {}  # of the key, and of its value

    def put(self, key: str, value: object, places: tuple[Place, Place]) -> None:
        self[key] = value
        self.places[key] = places

    def spelling(self, key: Key) -> str | None:
        """The key as it is typed here."""
        return str(key) if key in self else next((k for k in self if fold(k) == fold(str(key))), None)

    def field(self, key: str) -> Any:
        return self.get(self.spelling(key) or "")


class Sequence(list[Any]):
    def __init__(self, place: Place) -> None:
        self.place = place
        self.places: list[Place] = []


@lru_cache(maxsize=4096)
def fold(word: str) -> str:
    """A keyword without the differences of letter case, spaces and hyphens."""
    return re.sub(r"[\s_-]+", "_", word.strip().casefold())


def locate(tree: Mapping, path: KeyPath, *, key: bool = False) -> Place:
    """Where the value (or the key) at `path` was typed; failing that, the nearest thing that holds it."""
    node: object = tree
    of_key = of_value = tree.place
    for step in path:
        if isinstance(node, Sequence) and isinstance(step, str):
            continue  # a list that is short for a mapping with this one key
        if isinstance(node, Mapping) and (typed := node.spelling(step)) is not None:
            (of_key, of_value), node = node.places[typed], node[typed]
        elif isinstance(node, Sequence) and isinstance(step, int) and step < len(node):
            of_key = of_value = node.places[step]
            node = node[step]
        else:
            return of_key if isinstance(node, Mapping) else of_value
    return of_key if key or isinstance(node, Mapping) else of_value


def parse(text: str, file: str) -> tuple[object, list[Problem]]:
    """The document's tree, and the faults that did not stop the reading."""
    collecting = gc.isenabled()
    gc.disable()  # halves the time on a large file
    try:
        builder = _Builder(yaml.parse(_plain_spaces(text), Loader=_Parser), file)
        return builder.document(), builder.problems
    except yaml.MarkedYAMLError as error:
        raise InputError(_syntax_problem(error, text, file)) from None
    except yaml.YAMLError:
        found = re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]", text)
        line = text.count("\n", 0, found.start() if found else 0) + 1
        raise InputError(Problem(Place(file, line, 1), "holds a control character; remove it")) from None
    finally:
        if collecting:
            gc.enable()


def _plain_spaces(text: str) -> str:
    """Text pasted from documents brings spaces that look like any other, and that YAML does not know."""
    return re.sub("[\u00a0\u2007\u2009\u202f]", " ", text).replace("\u200b", "")


def _syntax_problem(error: yaml.MarkedYAMLError, text: str, file: str) -> Problem:
    mark = error.problem_mark or error.context_mark
    line, column = (mark.line, mark.column) if mark else (0, 0)
    cure = "check the indentation, and put quotes around text that holds a colon or a bracket"
    if "nesting" in str(error.problem):
        cure = f"flatten what is nested more than {MAX_DEPTH} deep"
    elif "\t" in "".join(text.split("\n")[line : line + 1]):
        cure = "indent with spaces, not tabs"
    elif error.context_mark and ("flow" in str(error.context) or "quoted" in str(error.context)):
        cure = f"close the bracket or quote that opens on line {error.context_mark.line + 1}"
    return Problem(Place(file, line + 1, column + 1), f"not valid YAML ({error.problem}); {cure}")


class _Builder:
    def __init__(self, events: Iterator[Any], file: str) -> None:
        self.events, self.file = events, file
        self.problems: list[Problem] = []
        self.anchors: dict[str, tuple[object, int, int]] = {}  # value, size and height
        self.size = self.repeated = self.deepest = 0

    def place(self, event: Any) -> Place:
        return Place(self.file, event.start_mark.line + 1, event.start_mark.column + 1)

    def fail(self, event: Any, message: str) -> InputError:
        return InputError(*self.problems, Problem(self.place(event), message))

    def document(self) -> object:
        tree = None
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                found = self.node(next(self.events), 0)
                if tree is not None and found is not None:
                    raise self.fail(event, "a second document starts here; put each in a file of its own")
                tree = tree if found is None else found
        return tree

    def node(self, event: Any, depth: int) -> object:
        if isinstance(event, yaml.AliasEvent):
            return self.alias(event, depth)
        if event.tag not in (None, "!", "tag:yaml.org,2002:str"):
            raise self.fail(event, "YAML tags are not read; remove the word that starts with !")
        if self.size - self.repeated > MAX_VALUES:
            raise self.fail(event, f"the file holds more than {MAX_VALUES:,} values; split it")
        size, deepest = self.size, self.deepest
        self.size, self.deepest = size + 1, depth
        value: object
        if isinstance(event, yaml.ScalarEvent):
            value = None if not event.style and event.value in _NULLS else event.value
        elif depth >= MAX_DEPTH:
            raise self.fail(event, f"nested more than {MAX_DEPTH} deep; flatten it")
        elif isinstance(event, yaml.MappingStartEvent):
            value = self.mapping(event, depth + 1)
        else:
            value = self.sequence(event, depth + 1)
        if event.anchor:
            self.anchors[event.anchor] = value, self.size - size, self.deepest - depth
        self.deepest = max(deepest, self.deepest)
        return value

    def alias(self, event: Any, depth: int) -> object:
        if event.anchor not in self.anchors:
            raise self.fail(event, f"no &{event.anchor} is complete above this line; define it first")
        value, size, height = self.anchors[event.anchor]
        self.size, self.repeated = self.size + size, self.repeated + size
        self.deepest = max(self.deepest, depth + height)
        if self.repeated > MAX_REPEATED or self.deepest > MAX_DEPTH:
            raise self.fail(event, "aliases expand beyond the limit; use `defaults` or `extends` instead")
        return value

    def mapping(self, start: Any, depth: int) -> Mapping:
        mapping = Mapping(self.place(start))
        inherited: list[object] = []
        previous: tuple[str, Any] | None = None
        while not isinstance(key := next(self.events), yaml.MappingEndEvent):
            if not isinstance(key, yaml.ScalarEvent):
                raise self.fail(key, "a key must be a plain name; write `name: value`")
            event = next(self.events)
            value = self.node(event, depth)
            if start.flow_style and value is None and previous and _split_by_comma(previous[1], key):
                mapping[previous[0]] += f",{key.value}"  # {a: 1,5} is one number
                if isinstance(previous[1], yaml.ScalarEvent) and previous[1].anchor:
                    self.anchors[previous[1].anchor] = mapping[previous[0]], 1, 0
            elif key.value == "<<" and isinstance(value, Mapping | Sequence):
                inherited += value if isinstance(value, Sequence) else [value]
            elif key.value in mapping:
                line = mapping.places[key.value][0].line
                message = f'"{key.value}" is given twice (first on line {line}); rename or remove one'
                self.problems.append(Problem(self.place(key), message))
            else:
                mapping.put(key.value, value, (self.place(key), self.place(event)))
                previous = key.value, event
                continue
            previous = None
        for source in inherited:
            if not isinstance(source, Mapping):
                raise self.fail(start, "<< takes a mapping; write `<<: *name`")
            for name in source:
                if name not in mapping:
                    mapping.put(name, source[name], source.places[name])
        return mapping

    def sequence(self, start: Any, depth: int) -> Sequence:
        sequence, events = Sequence(self.place(start)), []
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            sequence.append(self.node(event, depth))
            sequence.places.append(self.place(event))
            events.append(event)
        if start.flow_style:
            self.refuse_decimal_commas(events)
        return sequence

    def refuse_decimal_commas(self, events: list[Any]) -> None:
        """In [3, 2,5] the comma without a space may be a decimal one. That is too much to guess."""
        pairs = list(pairwise(events))
        tight = [(first, second) for first, second in pairs if _split_by_comma(first, second)]
        has_unit = any(re.search(r"[^\d.e+-]", second.value) for _, second in tight)  # as in [7,5 m]
        if has_unit or (tight and any(b.start_mark.index > a.end_mark.index + 1 for a, b in pairs)):
            message = "a comma here may be a decimal comma or part two values; write 2.5, or 2, 5"
            self.problems.append(Problem(self.place(tight[0][0]), message))


def _split_by_comma(first: Any, second: Any) -> bool:
    return (
        all(isinstance(event, yaml.ScalarEvent) and not event.style for event in (first, second))
        and second.start_mark.index == first.end_mark.index + 1
        and second.value[:1].isdigit()
        and bool(_WHOLE_NUMBER.fullmatch(first.value))
    )


def planted(value: object, place: Place) -> Any:
    """Plain data as a tree whose new parts all stand at `place`."""
    if isinstance(value, Mapping | Sequence | str) or value is None:
        return value
    if isinstance(value, dict):
        mapping = Mapping(place)
        for key, item in value.items():
            mapping.put(str(key), planted(item, place), (place, place))
        return mapping
    if isinstance(value, list | tuple):
        sequence = Sequence(place)
        sequence.extend(planted(item, place) for item in value)
        sequence.places = [place] * len(sequence)
        return sequence
    return str(value)


def without(tree: Mapping, *keys: str) -> Mapping:
    rest = Mapping(tree.place)
    for name, value in tree.items():
        if fold(name) not in keys:
            rest.put(name, value, tree.places[name])
    return rest
