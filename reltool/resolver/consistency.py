"""What must hold between the keys of a structure and the files that it names."""

from reltool.errors import suggestion
from reltool.resolver.document import Document, Findings
from reltool.resolver.library import stale_pin
from reltool.resolver.plausibility import doubts_about
from reltool.spec.code import CodeSpec
from reltool.spec.fields import LibraryFile
from reltool.spec.structure import StructureSpec
from reltool.structure.members import Member


def check_required(document: Document[StructureSpec], findings: Findings) -> None:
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


def check_plausible(spec: StructureSpec, findings: Findings) -> None:
    for key in ("snow_shape", "exposure", "thermal"):
        findings.plausible(("roof", key), getattr(spec.roof, key), 0.5, 4, "as a factor")
    for kind, highest in (("snow", 15), ("wind", 5)):
        for case, pressure in getattr(spec.cases, kind).items():
            findings.plausible(("cases", kind, case), pressure, 0.1, highest, "kN/m2")
    findings.plausible(("importance_factor",), spec.importance_factor, 0.8, 1.5, "as a factor")
    findings.plausible(("service_life",), spec.service_life, 1, 200, "years")


def check_library_file(key: str, used: Document[LibraryFile] | None, findings: Findings) -> None:
    if used:
        if stale := stale_pin(findings.document.tree.field(key), used.spec.version):
            findings.warn((key,), stale)
        findings.warnings += doubts_about(used)


def check_against_rules(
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
