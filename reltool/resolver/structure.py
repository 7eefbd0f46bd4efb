"""A structure file and everything that it refers to, resolved, or else every fault at once."""

from pathlib import Path
from typing import TypeVar

from reltool.errors import suggestion
from reltool.resolver.document import Document, Findings
from reltool.resolver.inputs import Code, Member, Model, Structure
from reltool.resolver.layout import Geometry
from reltool.resolver.library import Library
from reltool.resolver.members import Members
from reltool.resolver.site import Site, ground_snow, resolve_site
from reltool.resolver.targets import DEFAULT_SERVICE_LIFE, resolve_targets
from reltool.snow.return_periods import Cycle, design_period
from reltool.spec.code import CodeSpec
from reltool.spec.fields import File
from reltool.spec.model import ModelSpec
from reltool.spec.site import SiteSpec
from reltool.spec.structure import MAX_MEMBERS, StructureSpec
from reltool.spec.targets import TargetsSpec

F = TypeVar("F", bound=File)

DEFAULT_TARGETS = "kolesnichenko-2020"


def load_structure(path: Path, library: Library | None = None) -> Structure:
    library = library or Library.around(path)
    return resolve_structure(library.open(path, StructureSpec, partly=True), library)


def referred(
    document: Document[File], library: Library, key: str, model: type[F], default: str | None = None
) -> Document[F] | None:
    reference = document.tree.field(key) or default
    return None if reference is None else library.refer(reference, document.place(key), key, model)


def resolve_model(document: Document[ModelSpec], library: Library) -> Model:
    return Model(document, referred(document, library, "rules", CodeSpec))


def resolve_structure(document: Document[StructureSpec], library: Library) -> Structure:
    spec, findings = document.spec, Findings(document)
    if len(spec.members) > MAX_MEMBERS:
        raise document.error(
            ("members",), f"more than the limit of {MAX_MEMBERS:,} members; split the structure"
        )
    _check_required(document, findings)

    site_file = findings.attempt(lambda: referred(document, library, "site", SiteSpec))
    code_file = findings.attempt(lambda: referred(document, library, "code", CodeSpec))
    model_file = findings.attempt(lambda: referred(document, library, "model", ModelSpec))
    targets_file = findings.attempt(
        lambda: referred(document, library, "targets", TargetsSpec, DEFAULT_TARGETS)
    )
    site = findings.attempt(lambda: resolve_site(site_file, library)) if site_file else None
    model = findings.attempt(lambda: resolve_model(model_file, library)) if model_file else None
    code = findings.attempt(lambda: _code(code_file, site, findings, spec)) if site and code_file else None

    geometry, members = Geometry(document, findings), Members(document, library, findings, code_file)
    resolved = tuple(
        members.resolve(name, member, geometry.lengths.get(name)) for name, member in spec.members.items()
    )
    rules = [rules for rules in (code_file, model.rules if model else None) if rules]
    _check_against_rules(document, resolved, rules, findings)
    findings.raise_any()

    assert site and targets_file and spec.consequence_class
    life = spec.service_life or DEFAULT_SERVICE_LIFE
    targets = resolve_targets(targets_file, spec.consequence_class, life, spec.reference_period)
    layout = geometry.layout()
    for key in ("snow_shape", "exposure", "thermal"):
        findings.plausible(("roof", key), getattr(spec.roof, key), 0.5, 4, "as a factor")
    findings.plausible(("importance_factor",), spec.importance_factor, 0.8, 1.5, "as a factor")
    findings.plausible(("service_life",), spec.service_life, 1, 200, "years")
    library_files = [file for used in (*rules, model_file, targets_file) if used for file in used.inputs]
    inputs = dict.fromkeys([*document.inputs, *site.inputs, *library_files, *members.inputs])
    warnings = tuple(dict.fromkeys([*findings.warnings, *site.warnings]))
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
    )


def _code(code: Document[CodeSpec], site: Site, findings: Findings, spec: StructureSpec) -> Code:
    rules, altitude, cycle = code.spec, site.document.spec.altitude, site.document.spec.snow.cycle
    accompanies = any(combination.snow == "accompanying" for combination in rules.combinations.worst_of)
    factors = [
        factor
        for factor in (rules.snow_factor, rules.snow_combination_factor if accompanies else None)
        if factor
    ]
    if altitude is None and any(factor.by_altitude for factor in factors):
        raise site.document.error(
            ("altitude",), f"is missing, and {code.id} depends on it; add it to the site"
        )
    snow = ground_snow(site, code, findings.document.place("site"))
    if (
        rules.snow_return_period
        and (own := float(site.snow.return_level(rules.snow_return_period))) < 0.6 * snow
    ):
        cause = (
            f"its own {rules.snow_return_period:g}-year snow, {own:.2f} kN/m2, "
            f"is far below the mapped {snow:.2f}"
        )
        findings.warn(
            ("site",), f"{cause}, and β rests on the former; check its unit, density and length of record"
        )
    if raised := rules.snow_altitude_factor:
        snow *= max(1.0, raised.base + raised.per_metre * (altitude or 0))
        if altitude is None:
            findings.warn(
                ("site",),
                f"has no altitude, so it is taken as lowland, where {code.id} does not raise the snow",
            )
    period = design_period(
        spec.service_life or DEFAULT_SERVICE_LIFE,
        Cycle(cycle.length, cycle.next_peak) if cycle else None,
        spec.service_from,
    )
    if any(factor.by_return_period and period > max(factor.by_return_period) for factor in factors):
        findings.wrong(
            ("service_life",), f"{code.id} has no snow factor for {period:g} years; state a shorter life"
        )
    return Code(code, snow, period)


def _check_required(document: Document[StructureSpec], findings: Findings) -> None:
    spec = document.spec
    required = {
        "site": "add a site file, or a town such as `site: sofia`",
        "consequence_class": "add `consequence_class:` with CC1, CC2 or CC3",
        "members": "add at least one member",
    }
    if any(member.resistance is None for member in spec.members.values()):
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
        arrangements, curves = code.spec.snow_arrangements.sides, code.spec.buckling.curves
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
