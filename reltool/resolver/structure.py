"""A structure file and everything that it refers to, resolved, or else every fault at once."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from reltool.errors import InputError
from reltool.resolver.built import Built
from reltool.resolver.citations import citations_of, model_of, practice_of, rules_of
from reltool.resolver.code import resolve_code
from reltool.resolver.consistency import (
    check_against_rules,
    check_library_file,
    check_plausible,
    check_required,
)
from reltool.resolver.document import Document, Findings
from reltool.resolver.geometry import TypedGeometry
from reltool.resolver.library import Library
from reltool.resolver.loads import check_cases, check_loads, force_table, stated_cases, wind_at
from reltool.resolver.members import Members, setting
from reltool.resolver.parametric import with_truss
from reltool.resolver.parts import part_documents
from reltool.resolver.roof import TypedRoof
from reltool.resolver.roof_plausibility import warn_of_roof
from reltool.resolver.site import resolve_site
from reltool.resolver.targets import DEFAULT_SERVICE_LIFE, resolve_targets
from reltool.resolver.todays_code import todays_code
from reltool.spec.code import CodeSpec
from reltool.spec.fields import File
from reltool.spec.model import ModelSpec
from reltool.spec.practice import PracticeSpec
from reltool.spec.site import SiteSpec
from reltool.spec.structure import MAX_MEMBERS, TOO_MANY_MEMBERS, StructureSpec
from reltool.spec.targets import TargetsSpec
from reltool.structure.remarks import of_the_input
from reltool.structure.sources import Origin
from reltool.structure.structure import Skeleton, Structure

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
        load_structure(path, library, sizing=True)
    except InputError:
        return False
    specs = (part.spec for part in pieces_of(library.open(path, StructureSpec), library).values())
    return not any(
        setting(spec, name, "section")[0] or member.resistance
        for spec in specs
        for name, member in spec.members.items()
    )


def pieces_of(document: Document[StructureSpec], library: Library) -> dict[str, Document[StructureSpec]]:
    """Its parts, or itself under no name, each with any truss, portal or beam written out."""
    parts = part_documents(document, library) if document.spec.parts else {"": document}
    return {name: with_truss(part) for name, part in parts.items()}


def referred(
    document: Document[File], library: Library, key: str, model: type[F], default: str | None = None
) -> Document[F] | None:
    reference = document.tree.field(key) or default
    return None if reference is None else library.refer(reference, document.place(key), key, model)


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
    of_members = any(
        member.joint or setting(spec, name, "corrosion")[0] for name, member in spec.members.items()
    )
    if not (spec.inspection or spec.corrosion or spec.evidence or spec.survived or of_members):
        return built.structure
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
    )


class _TypedSkeleton:
    """The geometry, members and stated loads of a spec, with their faults reported to `findings`."""

    def __init__(
        self,
        document: Document[StructureSpec],
        library: Library,
        findings: Findings,
        code: Document[CodeSpec] | None,
        *,
        sizing: bool,
    ) -> None:
        self.document = document
        self.geometry = TypedGeometry(document, findings)
        self.roof = TypedRoof(self.geometry, findings)
        if self.geometry.has_points:
            check_loads(self.geometry, findings)
        members, lengths = Members(document, library, findings, code, sizing=sizing), self.geometry.lengths
        self.members = tuple(
            members.resolve(name, member, lengths.get(name)) for name, member in document.spec.members.items()
        )
        members.report_unsized()
        self.table, of_table = findings.attempt(lambda: force_table(document, findings)) or ({}, ())
        self.inputs = (*members.inputs, *of_table)

    def resolved(self, modulus: float | None) -> Skeleton:
        """To be called once no fault has been found."""
        geometry = self.geometry.geometry()
        cases = stated_cases(self.document.spec, geometry, self.table)
        return Skeleton(Origin(self.document.place), geometry, self.members, cases, modulus)


def resolve_skeleton(document: Document[StructureSpec], library: Library) -> Skeleton:
    """For a spec whose loads are all stated, which needs neither site nor code for its forces."""
    document = with_truss(document)
    findings = Findings(document)
    typed = _TypedSkeleton(document, library, findings, None, sizing=False)
    findings.raise_any()
    return typed.resolved(None)


def _as_built(
    document: Document[StructureSpec], library: Library, code_file: Document[CodeSpec] | None, sizing: bool
) -> Built:
    spec, findings = document.spec, Findings(document)
    if len(spec.members) > MAX_MEMBERS:
        raise document.error(("members",), TOO_MANY_MEMBERS)
    check_required(document, findings)

    def named(
        holder: Document[File] | None, key: str, model: type[F], default: str | None = None
    ) -> Document[F] | None:
        return findings.attempt(lambda: referred(holder, library, key, model, default)) if holder else None

    practice = named(document, "practice", PracticeSpec, "practice")
    site_document = named(document, "site", SiteSpec)
    code_file = code_file or named(document, "code", CodeSpec)
    model_file = named(document, "model", ModelSpec)
    model_rules = named(model_file, "rules", CodeSpec)
    targets_file = named(document, "targets", TargetsSpec, DEFAULT_TARGETS)
    site, at_site, wind = None, None, None
    if site_document:
        site = findings.attempt(lambda: resolve_site(site_document, library, code_file))
    if site and code_file:
        at_site = findings.attempt(lambda: resolve_code(code_file, site, library, findings, spec))

    typed = _TypedSkeleton(document, library, findings, code_file, sizing=sizing)
    if typed.table or not spec.forces:  # else the table could not be read, which has been said
        check_cases(spec, list(typed.table), findings)
    if site and practice:
        wind = findings.attempt(lambda: wind_at(document, site, practice.spec))
    rule_files = [rules for rules in (code_file, model_rules) if rules]
    check_against_rules(document, typed.members, rule_files, findings)
    if wind and code_file and not code_file.spec.wind_factor:
        findings.wrong(("code",), "has no `wind_factor`, and the site has wind; extend the code with one")
    findings.raise_any()

    assert site and practice and targets_file and spec.consequence_class
    code, zone_files = at_site or (None, ())
    skeleton = typed.resolved(rule_files[-1].spec.elastic_modulus.value if rule_files else None)
    roof = typed.roof.resolved(skeleton.geometry)
    if skeleton.geometry:
        warn_of_roof(spec, skeleton.geometry, roof, [rules_of(file) for file in rule_files], findings)
    check_plausible(spec, findings)
    for key, used in (
        ("code", code_file),
        ("model", model_file),
        ("targets", targets_file),
        ("rules", model_rules),
    ):
        check_library_file(key, used, findings)

    library_files = [
        file for used in (*rule_files, model_file, targets_file, practice) if used for file in used.inputs
    ]
    of_wind = (
        cited for key, cited in citations_of(practice).items() if wind and key.startswith(("wind", "uplift"))
    )
    structure = Structure(
        name=spec.name or document.id,
        skeleton=skeleton,
        roof=roof,
        site=site.site,
        wind=wind,
        code=code,
        todays_code=todays_code(code_file, targets_file, site, library),
        model=model_of(model_file, model_rules) if model_file else None,
        targets=resolve_targets(
            targets_file,
            spec.consequence_class,
            spec.service_life or DEFAULT_SERVICE_LIFE,
            spec.reference_period,
        ),
        practice=practice_of(practice),
        importance_factor=spec.importance_factor,
        batch_correlation=spec.batch_correlation,
        life_is_stated=spec.service_life is not None,
        inputs=tuple(
            dict.fromkeys([*document.inputs, *site.inputs, *zone_files, *library_files, *typed.inputs])
        ),
        folders=library.folders,
        citations=(*citations_of(targets_file).values(), *of_wind, *site.citations),
        warnings=of_the_input([*document.warnings, *findings.warnings, *site.warnings]),
    )
    return Built(structure, document, practice)
