"""The assessment of one structure: the stages in their order."""

from collections.abc import Iterator
from dataclasses import replace

from reltool.analysis.analysed import AnalysedStructure
from reltool.assessment.assumptions import assumptions, not_checked
from reltool.assessment.influences import influences
from reltool.assessment.members import member_results
from reltool.assessment.parts import by_part, joined
from reltool.assessment.questions import questions
from reltool.assessment.result import Assessment
from reltool.assessment.snow_uncertainty import snow_uncertainty
from reltool.assessment.steel_used import steels_used
from reltool.assessment.warnings import warnings_of_a_part, warnings_of_the_whole
from reltool.checks.code_check import CodeChecker
from reltool.checks.worksheet import Worksheet
from reltool.loads.assumptions import code_assumptions
from reltool.reliability.members import Reliability
from reltool.reliability.system import Link, series_system
from reltool.structure.remarks import Remark
from reltool.structure.sources import Citation
from reltool.structure.structure import Structure


def assess(structure: Structure, *, verify: bool = False) -> Assessment:
    parts = {name: _assessed(part) for name, part in structure.parts.items()}
    found = joined(structure, parts) if parts else _assessed(structure)
    links = [Link(result.reliability, result.member.batch) for result in found.members if result.reliability]
    system = series_system(found.reliability, links) if links and not found.count(None) else None
    found = replace(found, system=system, snow_uncertainty=snow_uncertainty(found))
    if verify:
        from reltool.assessment.verification import (
            verifications,  # it brings the solvers, which are slow to import
        )

        found = replace(found, verifications=verifications(found))
    return replace(
        found,
        warnings=(*by_part(found, warnings_of_a_part), *warnings_of_the_whole(found)),
        assumptions=by_part(found, _assumptions),
        not_checked=by_part(found, not_checked),
    )


def _assumptions(piece: Assessment) -> Iterator[Remark]:
    yield from assumptions(piece)
    yield from code_assumptions(piece.structure, piece.analysed.loading)
    yield from steels_used(piece)


def _assessed(structure: Structure) -> Assessment:
    sheet, analysed = Worksheet(), AnalysedStructure(structure)
    checker = CodeChecker(analysed, structure.code, sheet) if structure.code else None
    reliability = Reliability(analysed, sheet)
    members = member_results(reliability, checker)
    return Assessment(
        structure,
        reliability,
        checker,
        members,
        _citations(analysed, sheet),
        influences(reliability, members),
        questions(reliability, members),
    )


def _citations(analysed: AnalysedStructure, sheet: Worksheet) -> tuple[Citation, ...]:
    """The values of library files that the result rests on."""
    structure, loading = analysed.structure, analysed.loading
    rules = [*loading.code_roof_snow.cited, *loading.roof_snow.cited]
    if structure.code and structure.code.rules.snow_altitude_factor:
        rules.append(structure.code.rules.snow_altitude_factor)
    if analysed.needs_second_order:
        rules.append(analysed.imperfection_rule)
    used = [*(rule.citation for rule in rules), *sheet.cited.values(), *structure.citations]
    used += [member.bar.steel.citation for member in structure.members if member.bar]
    once: dict[object, Citation] = {}
    for citation in used:  # the code and the model's rules may both inherit one line
        once.setdefault((citation.key, citation.value, citation.origin), citation)
    return tuple(once.values())
