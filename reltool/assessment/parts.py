"""The assessments of a structure's parts as one. A member is then named part/member."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from reltool.assessment.result import Assessment
from reltool.structure.remarks import Remark, remark
from reltool.structure.structure import Structure


def joined(structure: Structure, assessed: dict[str, Assessment]) -> Assessment:
    parts = {name: _named(name, part) for name, part in assessed.items()}
    snowiest = max(parts.values(), key=lambda part: part.snow_shape)
    return Assessment(
        structure,
        snowiest.reliability,
        snowiest.checker,
        tuple(member for part in parts.values() for member in part.members),
        tuple(dict.fromkeys(citation for part in parts.values() for citation in part.citations)),
        tuple(influence for part in parts.values() for influence in part.influences),
        tuple(question for part in parts.values() for question in part.questions),
        parts,
    )


def _named(name: str, part: Assessment) -> Assessment:
    def ids(members: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(f"{name}/{member}" for member in members)

    influences = (
        replace(one, members=ids(one.members), weakest=one.weakest and f"{name}/{one.weakest}")
        for one in part.influences
    )
    return replace(
        part,
        members=tuple(replace(member, part=name) for member in part.members),
        influences=tuple(influences),
        questions=tuple(replace(one, members=ids(one.members)) for one in part.questions),
    )


def by_part(
    assessment: Assessment, remarks_of: Callable[[Assessment], Iterable[Remark]]
) -> tuple[Remark, ...]:
    """A remark that holds for only some parts names them."""
    holders: dict[Remark, dict[str, None]] = {}
    for name, piece in assessment.pieces.items():
        for found in remarks_of(piece):
            holders.setdefault(found, {})[name] = None
    return tuple(
        found
        if len(names) == len(assessment.pieces)
        else remark("of-parts", parts=tuple(names), remark=found)
        for found, names in holders.items()
    )
