"""A structure file and everything that it refers to, resolved, or else every fault at once."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from reltool.errors import InputError, suggestion
from reltool.resolver.code import resolve_code
from reltool.resolver.document import Document, Findings
from reltool.resolver.inputs import Member, Model, Skeleton, Structure
from reltool.resolver.layout import Geometry
from reltool.resolver.library import Library, pinned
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
    from reltool.exchange.force_tables import TableForces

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
        for part in built.parts.values() or [built]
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
        findings = Findings(document)
        found = {
            name: findings.attempt(
                partial(resolve_structure, part, library, code_file=code_file, sizing=sizing)
            )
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
    document = with_truss(document)
    spec, findings = document.spec, Findings(document)
    if len(spec.members) > MAX_MEMBERS:
        raise document.error(("members",), TOO_MANY_MEMBERS)
    _check_required(document, findings)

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
    _check_against_rules(document, resolved, rules, findings)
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
    for key in ("snow_shape", "exposure", "thermal"):
        findings.plausible(("roof", key), getattr(spec.roof, key), 0.5, 4, "as a factor")
    findings.plausible(("importance_factor",), spec.importance_factor, 0.8, 1.5, "as a factor")
    findings.plausible(("service_life",), spec.service_life, 1, 200, "years")
    for key, used in (("code", code_file), ("model", model_file), ("targets", targets_file)):
        reference = document.tree.field(key)
        if (
            used
            and isinstance(reference, str)
            and (version := pinned(reference)[1]) not in (None, used.spec.version)
        ):
            findings.warn(
                (key,),
                f"is pinned to version {version}, but {used.id} is at {used.spec.version or 'no version'}; "
                "review the change, then update the pin",
            )
    library_files = [
        file for used in (*rules, model_file, targets_file, practice) if used for file in used.inputs
    ]
    inputs = dict.fromkeys(
        [*document.inputs, *site.inputs, *(code.inputs if code else ()), *library_files, *members.inputs]
    )
    warnings = tuple(dict.fromkeys([*findings.warnings, *site.warnings]))
    built = Structure(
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
    known = spec.inspection or spec.corrosion or spec.evidence or spec.survived
    if sizing or not (
        known or any(m.exposure for m in resolved) or any(m.joint for m in spec.members.values())
    ):
        return built
    from reltool.resolver.condition import as_it_stands  # most runs need not wait for it

    return as_it_stands(built)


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


def _check_required(document: Document[StructureSpec], findings: Findings) -> None:
    spec = document.spec
    required = {
        "site": "add a site file, or a town such as `site: sofia`",
        "consequence_class": "add `consequence_class:` with CC1, CC2 or CC3",
        "members": "add at least one member",
    }
    if any(member.resistance is None or member.takes_table_forces for member in spec.members.values()):
        required["code"] = "members built from sections need one, such as `code: eurocode`"
        required["model"] = "members built from sections need one; write `model: jcss` or `model: yakov`"
    for key, cure in required.items():
        if not getattr(spec, key):
            findings.missing((key,), f"is missing; {cure}")


def _check_against_rules(
    document: Document[StructureSpec],
    members: tuple[Member, ...],
    rules: list[Document[CodeSpec]],
    findings: Findings,
) -> None:
    roof = document.spec.roof
    if not rules and roof.snow_shape is None and not findings.problems:
        cure = "add the ratio of roof snow to ground snow, as in `roof: {snow_shape: 0.8}`, or name a `code`"
        findings.missing(("roof", "snow_shape"), f"is missing; {cure}")
    for code in rules:
        arrangements = code.spec.snow_arrangements.sides
        curves = code.spec.buckling.curves
        if roof.drifts and not code.spec.drifts:
            findings.wrong(
                ("roof", "drifts"),
                f"{code.id} has no rule for drifts; extend it with `drifts`, as eurocode has them",
            )
        for at, case in enumerate(roof.snow_cases or ()):
            if case.casefold() not in map(str.casefold, arrangements):
                findings.wrong(
                    ("roof", "snow_cases", at),
                    f'{code.id} has no arrangement "{case}"; {suggestion(case, arrangements)}',
                )
        for member in members:
            if member.bar and member.bar.curve and curves and member.bar.curve not in curves:
                cure = suggestion(member.bar.curve, curves)
                findings.wrong(
                    ("members", member.id, "curve"), f'{code.id} has no curve "{member.bar.curve}"; {cure}'
                )
