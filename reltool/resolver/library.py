"""Finding and opening files: by path, by library name or inline, following `extends`."""

import re
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, TypeVar

from reltool import disk
from reltool.errors import InputError, Place, Problem, listing, suggestion
from reltool.files import FORMAT, MEGABYTE, bundled, decode, file_error, read_bytes, shown
from reltool.resolver.document import Document
from reltool.spec.fields import File, LibraryFile
from reltool.spec.kinds import KINDS, kind_for, model_of
from reltool.spec.merging import merge
from reltool.spec.structure import MAX_MEMBERS, TOO_MANY_MEMBERS
from reltool.spec.tree import MAX_DEPTH, KeyPath, Mapping, fold, locate, parse
from reltool.spec.validation import validate
from reltool.structure.sources import InputFile

F = TypeVar("F", bound=File)
T = TypeVar("T")

SPEC_LIMIT = 50 * MEGABYTE
SUFFIXES = (".yaml", ".yml")
_IDENTITY = ("id", "version", "name", "examples")
_TELLING_KEYS = {"kind", "format", "members", "snow", "site", "extends", "limit_state"}


@dataclass(frozen=True)
class _Tree:
    """Trees are equal if they come from the same files, named in the same way."""

    mapping: Mapping = field(compare=False)
    inputs: tuple[InputFile, ...]
    problems: tuple[Problem, ...]
    warnings: tuple[str, ...] = ()
    shown_as: str = ""


def project_folders(near: Path) -> tuple[Path, ...]:
    """Where a user's codes/, sites/ and templates/ may be: from the spec up, then here."""
    folders = []
    for folder in [*disk.real(near).parents][:4]:
        folders.append(folder)
        if disk.is_folder(folder / ".git") or disk.is_file(folder / ".git"):
            break
    return tuple(dict.fromkeys([*folders, disk.cwd()]))


def yaml_files(folder: Path) -> list[Path]:
    """Every YAML file under a folder, hidden ones and hidden folders apart."""
    found = (path for path in disk.files_under(folder, "**/*") if path.suffix.lower() in SUFFIXES)
    return sorted(
        path for path in found if not any(p.startswith(".") for p in path.relative_to(folder).parts)
    )


def _stated_kind(path: Path) -> str | None:
    """At a glance, where the file states it on a plain line of its own."""
    try:
        stated = re.search(r"(?im)^kind: *[\"']?(\w+)", decode(read_bytes(path, SPEC_LIMIT), path))
    except InputError:
        return None
    return stated[1].lower() if stated else None


def structures_under(folder: Path) -> list[Path]:
    """Every structure, and any file that is broken or of no kind, so that none is passed over."""
    found, library = [], Library(())
    for path in yaml_files(folder):
        kind = _stated_kind(path)  # parsing every file here would leave the workers waiting
        if kind == "structure" or (
            kind not in KINDS
            and not library.is_foreign(path)
            and not any(library.is_kind(path, other) for other in KINDS if other != "structure")
        ):
            found.append(path)
    return found


def pinned(reference: str) -> tuple[str, str | None]:
    """`eurocode@1.0.0` as its name and its version."""
    found = re.fullmatch(r"(.+?)\s*@\s*(\d[\w.+-]*)", reference)
    return (found[1], found[2]) if found and not reference.lower().endswith(SUFFIXES) else (reference, None)


def stale_pin(reference: object, version: object) -> str | None:
    """What to say if a reference is pinned to another version than its file has."""
    name, wanted = pinned(reference) if isinstance(reference, str) else ("", None)
    if wanted in (None, version):
        return None
    cause = f"is pinned to version {wanted}, but {name} is at {version or 'no version'}"
    return f"{cause}; review the change, then update the pin"


def beside(place: Place, name: str) -> Path:
    """A path as written in a file, which is relative to that file."""
    return Path(place.file).parent / name.replace("\\", "/").replace("\0", "")


def read_beside(document: Document[File], key: KeyPath, name: str, limit: int) -> tuple[Path, InputFile]:
    """The file that a document names at `key`, with its path as messages give it."""
    path = beside(document.place(*key), name)
    if not disk.is_file(path):
        raise document.error(key, f'no file "{name}"; check the path, which is relative to this file')
    return path, InputFile(disk.absolute(path), read_bytes(path, limit))


class Library:
    """The files that one project can refer to. Each is read once."""

    def __init__(self, folders: tuple[Path, ...]) -> None:
        self.folders = folders
        self._trees: dict[Path, _Tree] = {}
        self._documents: dict[tuple[Path, str], Document[Any]] = {}
        self._real = lru_cache(maxsize=256)(disk.real)
        self._towns: dict[Path, InputFile] = {}
        self._memory: dict[Hashable, Any] = {}

    def remembered(self, key: Hashable, make: Callable[[], T]) -> T:
        """What many structures of a project share is worked out once."""
        if key not in self._memory:
            self._memory[key] = make()
        found: T = self._memory[key]
        return found

    @classmethod
    def around(cls, path: Path) -> "Library":
        return cls(project_folders(path))

    def forget(self, path: Path) -> None:
        """Let go of a file that only one structure needed."""
        self._trees.pop(self._real(path), None)
        self._documents.pop((self._real(path), "structure"), None)

    def kind_of(self, path: Path) -> str:
        tree = self._read(path).mapping
        kind = tree.field("kind")
        if not isinstance(kind, str):
            raise InputError(Problem(tree.place, "is missing; add a line such as `kind: structure`", "kind"))
        if fold(kind) not in KINDS:
            message = f'"{kind}" is not a kind of file; {suggestion(kind, KINDS)}'
            raise InputError(Problem(locate(tree, ("kind",)), message, "kind"))
        return fold(kind)

    def open(self, path: Path, model: type[F], *, partly: bool = False) -> Document[F]:
        """With `partly`, a file with faults is returned with them, as far as it can be read."""
        key = self._real(path), kind_for(model)
        if key not in self._documents:
            tree = self._file(path, kind_for(model), ())
            is_bundled = all(file.is_bundled for file in tree.inputs)
            self._documents[key] = _bundled_document(tree, model) if is_bundled else _document(tree, model)
        document = self._documents[key]
        if document.problems and not partly:
            raise InputError(*document.problems)
        return document

    def refer(self, value: object, place: Place, key: str, model: type[F]) -> Document[F]:
        """The document that a reference at `place` names, or holds inline."""
        if isinstance(value, Mapping):
            # The mapping is kept beside its document, so that its id cannot pass to another.
            return self.remembered((id(value), model), lambda: (value, self.inline(value, model, f"{key}.")))[
                1
            ]
        return self.remembered(
            (str(value), str(Path(place.file).parent), model),
            lambda: self.open(self._find(value, place, key, kind_for(model), ()), model),
        )

    def inline(self, tree: Mapping, model: type[F], prefix: str = "") -> Document[F]:
        document = _document(self._extended(_Tree(tree, (), ()), kind_for(model), ()), model, prefix)
        if document.problems:
            raise InputError(*document.problems)
        return document

    def paths(self, kind: str) -> dict[str, Path]:
        """Every file of a kind by its library name, the user's hiding the bundled."""
        paths = self._site_files if kind == "site" else self._code_files
        likely = (path for path in reversed(paths) if self._kinds_at_a_glance[path] in (kind, None))
        return {path.stem: path for path in likely if self.is_kind(path, kind)}

    @cached_property
    def _kinds_at_a_glance(self) -> dict[Path, str | None]:
        """So that a search for one kind need not parse the files of every other."""
        return {path: _stated_kind(path) for path in (*self._code_files, *self._site_files)}

    @cached_property
    def _code_files(self) -> list[Path]:
        return self._listed(["codes"], bundled("codes"))

    @cached_property
    def _site_files(self) -> list[Path]:
        return self._listed(["sites", "specs/sites"], bundled("specs/sites"))

    def _listed(self, names: list[str], shipped: Path) -> list[Path]:
        own = [folder / name for folder in self.folders for name in names if folder / name != shipped]
        return [
            *(path for folder in dict.fromkeys(own) for path in yaml_files(folder)),
            *disk.shipped_yaml(shipped),
        ]

    def is_kind(self, path: Path, kind: str) -> bool:
        try:
            return self.kind_of(path) == kind
        except InputError:
            return False

    def is_foreign(self, path: Path) -> bool:
        """Whether the file is sound YAML with no key that would mark it as meant for reltool."""
        try:
            return not _TELLING_KEYS.intersection(map(fold, self._read(path).mapping))
        except InputError:
            return False

    def _named(self, name: str, kind: str) -> Iterator[Path]:
        paths = self._site_files if kind == "site" else self._code_files
        folded = fold(name)
        # A broken file of the right name must be reported, and not passed over for the bundled one.
        yield from (path for path in paths if _folded_stem(path) == folded and self.kind_of(path) == kind)
        for path in self.paths(kind).values():
            tree = self._read(path).mapping
            names = [tree.field("id"), tree.field("name"), *(tree.field("also_known_as") or ())]
            if fold(name) in (fold(other) for other in names if isinstance(other, str)):
                yield path

    def _find(self, value: object, place: Place, key: str, kind: str, chain: tuple[Path, ...]) -> Path:
        if not isinstance(value, str):
            raise InputError(Problem(place, f"expected a {kind}; write a file's path or a library name", key))
        value = pinned(value)[0]
        if value.lower().endswith(SUFFIXES) or re.search(r"[/\\]", value):
            path = beside(place, value)
            if not disk.is_file(path):
                cure = "check the path, which is relative to this file"
                raise InputError(Problem(place, f'no file "{shown(path)}"; {cure}', key))
            return path
        # A user's file may extend the bundled one of its own name.
        own = None
        for path in self._named(value, kind):
            if not chain or disk.real(path) != chain[-1]:
                return path
            own = path
        if kind == "site" and (town := self._town(value, place, key)):
            return town
        if own is None:
            cure = suggestion(value, [*sorted(self.paths(kind)), *(_town_names() if kind == "site" else ())])
            raise InputError(Problem(place, f'no {kind} "{value}"; {cure}', key))
        return own

    def _town(self, name: str, place: Place, key: str) -> Path | None:
        from reltool.resolver.towns import towns_named  # most sites have a file

        towns = towns_named(name)
        if len(towns) > 1:
            cure = f"write {listing((town.id for town in towns), last='or')}"
            raise InputError(Problem(place, f'{len(towns)} towns are called "{name}"; {cure}', key))
        if not towns:
            return None
        file = towns[0].file
        self._towns[file.path] = file
        return file.path

    def _read(self, path: Path) -> _Tree:
        if (resolved := self._real(path)) not in self._trees:
            file = self._towns.get(path) or InputFile(disk.absolute(path), read_bytes(path, SPEC_LIMIT))
            self._trees[resolved] = (_bundled_tree if file.is_bundled else _parsed)(file, shown(path))
        return self._trees[resolved]

    def _file(self, path: Path, kind: str, chain: tuple[Path, ...]) -> _Tree:
        tree = self._read(path)
        if (found := self.kind_of(path)) != kind:
            message = f"this is a {found} file, where a {kind} is needed; name another file"
            raise InputError(Problem(locate(tree.mapping, ("kind",)), message, "kind"))
        if (version := tree.mapping.field("format")) != str(FORMAT):
            cause = f'"{version}" is not a format that this reltool reads' if version else "is missing"
            message = f"{cause}; write `format: {FORMAT}`" + (", or upgrade reltool" if version else "")
            problem = Problem(locate(tree.mapping, ("format",)), message, "format")
            tree = _Tree(tree.mapping, tree.inputs, (*tree.problems, problem))
        if len(chain) > MAX_DEPTH:
            raise file_error(path, f"`extends` goes more than {MAX_DEPTH} files deep; merge some", line=1)
        return self._extended(tree, kind, (*chain, self._real(path)))

    def _extended(self, tree: _Tree, kind: str, chain: tuple[Path, ...]) -> _Tree:
        if (reference := tree.mapping.field("extends")) is None:
            return tree
        place = locate(tree.mapping, ("extends",))
        path = self._find(reference, place, "extends", kind, chain)
        if disk.real(path) in chain:
            circle = " -> ".join(step.name for step in (*chain[chain.index(disk.real(path)) :], path))
            raise InputError(Problem(place, f"is circular ({circle}); remove one `extends`", "extends"))
        parent = self._file(path, kind, chain)
        inherited = Mapping(parent.mapping.place)
        for name, value in parent.mapping.items():
            if not (fold(name) in _IDENTITY and issubclass(model_of(kind), LibraryFile)):
                inherited.put(name, value, parent.mapping.places[name])
        stale = stale_pin(reference, parent.mapping.field("version"))
        return _Tree(
            merge(inherited, tree.mapping),
            tree.inputs + parent.inputs,
            tree.problems + parent.problems,
            (*parent.warnings, *([str(Problem(place, stale, "extends"))] if stale else ())),
            tree.shown_as,
        )


def _document(tree: _Tree, model: type[F], prefix: str = "") -> Document[F]:
    if isinstance(members := tree.mapping.field("members"), Mapping) and len(members) > MAX_MEMBERS:
        raise InputError(Problem(members.place, TOO_MANY_MEMBERS, "members"))
    spec, found = validate(tree.mapping, model)
    problems = (*tree.problems, *(Problem(p.place, p.message, (prefix + p.key).rstrip(".")) for p in found))
    if spec is None:
        raise InputError(*problems)
    return Document(spec, tree.mapping, tree.inputs, problems, tree.warnings)


def _town_names() -> list[str]:
    from reltool.resolver.towns import every_town

    return [name for town in every_town() for name in town.names]


@lru_cache(maxsize=1024)
def _folded_stem(path: Path) -> str:
    return fold(path.stem)


def _parsed(file: InputFile, shown_as: str) -> _Tree:
    mapping, problems = parse(decode(file.content, file.path), shown_as)
    if not isinstance(mapping, Mapping):
        cause = "the file is empty" if mapping is None else "the file has no keys"
        cure = f"start it with `kind: structure` and `format: {FORMAT}`"
        raise InputError(Problem(Place(shown_as, 1, 1), f"{cause}; {cure}"))
    return _Tree(mapping, (file,), tuple(problems), shown_as=shown_as)


# The files that ship with reltool are parsed and validated once in a process.
_bundled_tree = lru_cache(maxsize=256)(_parsed)
_bundled_document: Callable[[_Tree, type[File]], Document[Any]] = lru_cache(maxsize=256)(_document)
