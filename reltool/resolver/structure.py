"""A structure file and everything that it refers to, resolved, or else every fault at once."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from reltool.errors import InputError
from reltool.resolver.code import resolve_code
from reltool.resolver.consistency import (
    check_against_rules,
    check_library_file,
    check_plausible,
    check_required,
)
from reltool.resolver.document import Document, Findings
from reltool.resolver.inputs import Member, Model, Skeleton, Structure
from reltool.resolver.layout import Geometry
from reltool.resolver.library import Library
from reltool.resolver.loads import check_cases, force_table, wind_at
from reltool.resolver.members import Members, setting
from reltool.resolver.parametric import with_truss
from reltool.resolver.parts import part_documents
from reltool.resolver.site import resolve_site
from reltool.resolver.targets import DEFAULT_SERVICE_LIFE, resolve_targets
from reltool.spec.code import CodeSpec
from reltool.spec.fields import File
from reltool.spec.model import ModelSpec
from reltool.spec.practice import PracticeSpec
from reltool.spec.site import SiteSpec
from reltool.spec.structure import MAX_MEMBERS, TOO_MANY_MEMBERS, StructureSpec
from reltool.spec.targets import TargetsSpec

if TYPE_CHECKING:
    from reltool.formats.force_tables import TableForces

F = TypeVar("F", bound=File)

DEFAULT_TARGETS = "kolesnichenko-2020"


def load_structure(path: Path, library: Library | None = None, *, sizing: bool = False) -> Structure:
    library = library or Library.around(path)
    return resolve_structure(library.open(path, StructureSpec, partly=True), library, sizing=sizing)


def awaits_sections(path: Path, library: Library) -> bool:
    """Whether the spec is meant for `design`: it says what to choose from."""
    spec = library.open(path, StructureSpec, partly=True).spec
    return "family" in repr(spec.parts) or any(
        part.family or part.least for part in (spec.defaults, *spec.groups.values(), *spec.members.values())
    )


def is_draft(path: Path) -> bool:
    """Whether the spec is meant for `design` and has no section yet, so that it describes no building."""
    library = Library.around(path)
    try:
        if not awaits_sections(path, library):
            return False
        built = load_structure(path, library, sizing=True)
    except InputError:
        return False
    return not any(
        setting(part.spec, name, "section")[0] or member.resistance
        for part in built.pieces.values()
        for name, member in part.spec.members.items()
    )


def referred(
    document: Document[File], library: Library, key: str, model: type[F], default: str | None = None
) -> Document[F] | None:
    reference = document.tree.field(key) or default
    return None if reference is None else library.refer(reference, document.place(key), key, model)


def resolve_model(document: Document[ModelSpec], library: Library) -> Model:
    return Model(document, referred(document, library, "rules", CodeSpec))


def resolve_structure(
    document: Document[StructureSpec],
    library: Library,
    *,
    code_file: Document[CodeSpec] | None = None,
    sizing: bool = False,
) -> Structure:
    """`code_file` replaces the spec's own code.

    With `sizing`, the structure is new, and its members need no section but get their choices.
    """
    if document.spec.parts:
        return _of_parts(document, library, code_file, sizing)
    built = _as_built(with_truss(document), library, code_file, sizing)
    spec = built.spec
    of_members = any(m.exposure for m in built.members) or any(m.joint for m in spec.members.values())
    if not (spec.inspection or spec.corrosion or spec.evidence or spec.survived or of_members):
        return built
    from reltool.resolver.condition import as_it_stands, in_new_steel  # most runs need not wait for it

    return in_new_steel(built) if sizing else as_it_stands(built)


def _of_parts(
    document: Document[StructureSpec], library: Library, code_file: Document[CodeSpec] | None, sizing: bool
) -> Structure:
    findings = Findings(document)
    found = {
        name: findings.attempt(partial(resolve_structure, part, library, code_file=code_file, sizing=sizing))
        for name, part in part_documents(document, library).items()
    }
    findings.raise_any()
    parts = {name: part for name, part in found.items() if part}
    inputs = dict.fromkeys(file for part in parts.values() for file in part.inputs)
    return replace(
        next(iter(parts.values())),
        name=document.spec.name or document.id,
        inputs=tuple(inputs),
        parts=parts,
        whole=document,
    )


def _as_built(
    document: Document[StructureSpec], library: Library, code_file: Document[CodeSpec] | None, sizing: bool
) -> Structure:
    spec, findings = document.spec, Findings(document)
    if len(spec.members) > MAX_MEMBERS:
        raise document.error(("members",), TOO_MANY_MEMBERS)
    check_required(document, findings)

    practice = findings.attempt(lambda: referred(document, library, "practice", PracticeSpec, "practice"))
    site_file = findings.attempt(lambda: referred(document, library, "site", SiteSpec))
    code_file = code_file or findings.attempt(lambda: referred(document, library, "code", CodeSpec))
    model_file = findings.attempt(lambda: referred(document, library, "model", ModelSpec))
    targets_file = findings.attempt(
        lambda: referred(document, library, "targets", TargetsSpec, DEFAULT_TARGETS)
    )
    site = (
        findings.attempt(lambda: library.remembered(site_file, lambda: resolve_site(site_file, library)))
        if site_file
        else None
    )
    model = findings.attempt(lambda: resolve_model(model_file, library)) if model_file else None
    code = (
        findings.attempt(lambda: resolve_code(code_file, site, library, findings, spec))
        if site and code_file
        else None
    )

    geometry, members, resolved, table = _frame(document, library, findings, code_file, sizing)
    if table or not spec.forces:  # else the table could not be read, which has been said
        check_cases(spec, list(table), findings)
    wind = findings.attempt(lambda: wind_at(document, site, practice.spec)) if site and practice else None
    rules = [rules for rules in (code_file, model.rules if model else None) if rules]
    check_against_rules(document, resolved, rules, findings)
    if wind and code_file and not code_file.spec.wind_factor:
        findings.wrong(("code",), "has no `wind_factor`, and the site has wind; extend the code with one")
    findings.raise_any()

    assert site and practice and targets_file and spec.consequence_class
    life = spec.service_life or DEFAULT_SERVICE_LIFE
    targets = resolve_targets(targets_file, spec.consequence_class, life, spec.reference_period)
    layout = geometry.layout()
    if layout and layout.roof and layout.roof.valleys and not all(code.spec.drifts for code in rules):
        findings.warn(
            ("roof", "line"), "has a valley, where snow drifts, and the code file has no rule for that"
        )
    check_plausible(spec, findings)
    for key, used in (("code", code_file), ("model", model_file), ("targets", targets_file)):
        check_library_file(key, used, library, findings)
    check_library_file("rules", model.rules if model else None, library, findings)
    library_files = [
        file for used in (*rules, model_file, targets_file, practice) if used for file in used.inputs
    ]
    inputs = dict.fromkeys(
        [*document.inputs, *site.inputs, *(code.inputs if code else ()), *library_files, *members.inputs]
    )
    warnings = tuple(dict.fromkeys([*document.warnings, *findings.warnings, *site.warnings]))
    return Structure(
        document,
        spec.name or document.id,
        site,
        code,
        model,
        targets,
        layout,
        resolved,
        tuple(inputs),
        warnings,
        practice,
        wind,
        table,
    )


def _frame(
    document: Document[StructureSpec],
    library: Library,
    findings: Findings,
    code: Document[CodeSpec] | None,
    sizing: bool,
) -> tuple[Geometry, Members, tuple[Member, ...], "dict[str, dict[str, TableForces]]"]:
    geometry = Geometry(document, findings)
    members = Members(document, library, findings, code, sizing=sizing)
    members.free_lengths = geometry.free_lengths()
    resolved = tuple(
        members.resolve(name, member, geometry.lengths.get(name))
        for name, member in document.spec.members.items()
    )
    members.report_unsized()
    table, inputs = findings.attempt(lambda: force_table(document, findings)) or ({}, ())
    members.inputs |= dict.fromkeys(inputs)
    return geometry, members, resolved, table


def resolve_skeleton(document: Document[StructureSpec], library: Library) -> Skeleton:
    """For a spec whose loads are all stated, which needs neither site nor code for its forces."""
    document = with_truss(document)
    findings = Findings(document)
    geometry, _, members, table = _frame(document, library, findings, None, False)
    findings.raise_any()
    return Skeleton(document, geometry.layout(), members, table)
