"""A study file as its list of cases, and each case as a structure."""

import itertools
import math
from dataclasses import dataclass, replace
from pathlib import Path

from reltool.errors import InputError, Place, suggestion
from reltool.resolver.citations import in_words
from reltool.resolver.document import Document, Findings
from reltool.resolver.library import Library
from reltool.resolver.structure import resolve_structure
from reltool.spec.code import CodeSpec
from reltool.spec.merging import merge
from reltool.spec.structure import StructureSpec
from reltool.spec.study import StudySpec
from reltool.spec.tree import Mapping, Sequence, fold, planted, without
from reltool.structure.structure import Structure

MAX_CASES = 200_000
_DESCRIBING = ("site", "code", "model", "consequence_class", "truss", "roof", "defaults")
_REFERENCES = ("site", "code", "model", "targets")


@dataclass(frozen=True)
class Setting:
    key: str
    label: str
    value: object
    place: Place


Case = tuple[Setting, ...]


def labels(case: Case) -> dict[str, str]:
    return {setting.key: setting.label for setting in case}


def apart_from_code(case: Case) -> Case:
    return tuple(setting for setting in case if setting.key.partition(".")[0] != "code")


@dataclass(frozen=True)
class Study:
    document: Document[StudySpec]
    library: Library
    base: Document[StructureSpec]
    fixed: Case
    cases: tuple[Case, ...]
    in_main_grid: int  # the first so many; the rest come from `also`

    @property
    def name(self) -> str:
        return self.document.spec.name or self.document.id

    @property
    def baseline(self) -> str | None:
        return self.document.spec.baseline

    def common_to_all(self, varied: list[str]) -> dict[str, str]:
        """What all cases share, as it was typed."""
        flat: dict[str, object] = {}
        for key in (key for key in _DESCRIBING if key not in varied):
            value = self.base.tree.field(key)
            flat |= (
                {f"{key}.{inner}": item for inner, item in value.items()}
                if isinstance(value, dict)
                else {key: value}
            )
        flat |= {setting.key: setting.value for setting in self.fixed}
        shared: dict[str, list[str]] = {}
        for key, value in flat.items():
            first, _, rest = key.partition(".")
            if value is not None and key not in varied:
                shared.setdefault(first, []).append(f"{rest} {in_words(value)}".strip())
        return {key: ", ".join(words) for key, words in shared.items()}

    def with_code(self, case: Case, code: str, *path: str) -> Case:
        """The case under the code that the study names at `path`."""
        return (*apart_from_code(case), Setting("code", code, code, self.document.place(*path)))

    def set_in_code(self) -> Mapping:
        """The keys that `set` changes in every case's code."""
        tree = Mapping(self.document.tree.place)
        for setting in self.fixed:
            if setting.key.startswith("code."):
                tree = _with(tree, replace(setting, key=setting.key.removeprefix("code.")), whole=False)
        return tree

    def structure(self, case: Case, code_file: Document[CodeSpec] | None = None) -> Structure:
        tree = self.base.tree
        settings = (*self.fixed, *case)
        for setting in settings:
            if setting.key.partition(".")[0] not in _REFERENCES or "." not in setting.key:
                tree = _with(tree, setting, whole=setting.key in _REFERENCES)
        for key in _REFERENCES:
            if within := [setting for setting in settings if setting.key.startswith(f"{key}.")]:
                tree = _with(
                    tree, Setting(key, "", self._variant(tree, key, within), within[0].place), whole=True
                )
        document = self.library.inline(without(tree, "extends"), StructureSpec)
        if document.spec.parts:
            raise document.error(("parts",), "a study takes one structure; give it one part at a time")
        return resolve_structure(
            replace(document, inputs=(*self.document.inputs, *self.base.inputs)),
            self.library,
            code_file=code_file,
            sizing=True,
        )

    def _variant(self, tree: Mapping, key: str, within: list[Setting]) -> Mapping:
        """A referred file with some keys changed.

        Cases that change it alike share one, and so all work on it.
        """
        reference = tree.field(key)

        def made() -> Mapping:
            place = tree.places[typed][1] if (typed := tree.spelling(key)) else within[0].place
            variant: Mapping = (
                reference if isinstance(reference, Mapping) else planted({"extends": reference}, place)
            )
            for setting in within:
                variant = _with(variant, replace(setting, key=setting.key.partition(".")[2]), whole=False)
            return variant

        return self.library.remembered((key, repr(reference), *((s.key, s.place) for s in within)), made)


def _with(tree: Mapping, setting: Setting, *, whole: bool) -> Mapping:
    value = setting.value
    for name in reversed(setting.key.split(".")):
        value = {name: value}
    return merge(without(tree, setting.key) if whole else tree, planted(value, setting.place))


def load_study(path: Path, library: Library | None = None) -> Study:
    library = library or Library.around(path)
    document = library.open(path, StudySpec)
    tree, findings = document.tree, Findings(document)
    base = library.refer(tree.field("structure"), document.place("structure"), "structure", StructureSpec)
    stated = tree.field("set") or Mapping(tree.place)
    fixed = tuple(Setting(_key(key), "", value, stated.places[key][1]) for key, value in stated.items())
    axes = _axes(tree.field("vary"))
    grids = [axes, *(axes | _axes(grid) for grid in tree.field("also") or ())]
    for section, keys in (
        ("set", [setting.key for setting in fixed]),
        ("vary", [key for grid in grids for key in grid]),
    ):
        for key in keys:
            if (first := key.partition(".")[0]) not in StructureSpec.model_fields:
                findings.wrong(
                    (section, key),
                    f"is no key of a structure; {suggestion(first, StructureSpec.model_fields)}",
                )
    if not all(0 < math.prod(map(len, grid.values())) <= MAX_CASES / len(grids) for grid in grids):
        findings.wrong(
            ("vary",), f"must give 1 to {MAX_CASES:,} cases; fill an empty list, or split the study"
        )
    findings.raise_any()
    cases = {
        tuple(labels(case).items()): case for grid in grids for case in itertools.product(*grid.values())
    }
    main = math.prod(len({setting.label for setting in axis}) for axis in axes.values())
    return Study(document, library, base, fixed, tuple(cases.values()), main)


def _key(typed: str) -> str:
    first, dot, rest = typed.partition(".")
    return fold(first) + dot + rest


def _axes(grid: Mapping | None) -> dict[str, list[Setting]]:
    axes = {}
    for typed, values in (grid or {}).items():
        if isinstance(values, Sequence):
            named = [
                (value if isinstance(value, str) else f"#{at + 1}", value, values.places[at])
                for at, value in enumerate(values)
            ]
        else:
            named = [(label, value, values.places[label][1]) for label, value in values.items()]
        axes[_key(typed)] = [Setting(_key(typed), *entry) for entry in named]
    return axes


def check_study(study: Study) -> None:
    """Resolves enough cases to meet every value once."""
    findings, seen = Findings(study.document), set[tuple[str, str]]()
    spec, cases = study.document.spec, list(study.cases)
    for code, path in (
        (spec.baseline, ("baseline",)),
        (spec.calibrate and spec.calibrate.code, ("calibrate", "code")),
    ):
        cases += [study.with_code(cases[0], code, *path)] if isinstance(code, str) else []
    for case in cases:
        if not seen or not seen.issuperset(labels(case).items()):
            seen.update(labels(case).items())
            try:
                study.structure(case)
            except InputError as error:
                findings.problems += error.problems
    findings.raise_any()
