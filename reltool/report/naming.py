"""Members as an engineer speaks of them: a whole group by its name, and any others by their ids."""

from collections.abc import Iterable

from reltool.assessment.result import Assessment
from reltool.errors import listing

_GROUPS = {"top": "the top chord", "bottom": "the bottom chord", "inner": "the inner columns"}
_SHORT_CHECKS = {
    "buckling in the plane": "buckling y",
    "buckling out of the plane": "buckling z",
    "buckling about the weakest axis": "buckling v",
    "lateral-torsional buckling": "LT buckling",
    "compression with bending": "N + M",
    "loss of stability": "stability",
}


def named(assessment: Assessment, ids: Iterable[str]) -> str:
    """A group is whole if it lacks only members without force."""
    ids = list(ids)
    wanted = set(ids)
    groups: dict[tuple[str | None, str], list[str]] = {}
    for result in assessment.members:
        if result.member.group and (result.reliability or result.id in wanted):
            group = result.member.group.partition("/")[0]  # as in diagonals/1
            groups.setdefault((result.part, group), []).append(result.id)
    names = {
        member: _group(*key)
        for key, members in groups.items()
        if len(members) > 1 and wanted.issuperset(members)
        for member in members
    }
    return listing(dict.fromkeys(names.get(member, member) for member in ids))


def _group(part: str | None, group: str) -> str:
    words = group.replace("-", " ").replace("_", " ")
    is_a_noun = words.endswith(("s", "chord")) and len(words) > 3
    name = _GROUPS.get(group) or (f"the {words}" if is_a_noun else f"the group “{group}”")
    return f"{name} of the {part}" if part else name


def short_check(name: str) -> str:
    return _SHORT_CHECKS.get(name, name)
