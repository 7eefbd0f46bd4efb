"""The member table of a large structure: like members together, and the whole of it as an attachment."""

from typing import NamedTuple

from reltool.assessment.record import member_record
from reltool.assessment.result import Assessment, MemberResult
from reltool.formats.spreadsheets import to_csv

MOST_ROWS = 60


class Row(NamedTuple):
    member: MemberResult  # the worst of them
    alike: int  # how many more


def member_rows(assessment: Assessment) -> list[Row]:
    members = assessment.worst_first
    groups: dict[object, list[MemberResult]] = {}
    for member in members:
        bar, mode = member.member.bar, member.governing
        kind = member.part, bar and bar.section.name, member.action, member.reason, mode and mode.mode.name
        groups.setdefault(member.id if len(members) <= MOST_ROWS else kind, []).append(member)
    return [Row(first, len(rest)) for first, *rest in groups.values()][:MOST_ROWS]


def full_table(assessment: Assessment) -> bytes:
    period, rows = assessment.structure.targets.period, []
    for member in assessment.worst_first:
        effects = assessment.pieces[member.part or ""].effects.members[member.member.id]
        row = {
            key: value
            for key, value in member_record(member, period).items()
            if not isinstance(value, dict | list)
        }
        rows.append(
            row
            | {"permanent_force": effects.permanent}
            | {f"snow_force_{name}": force for name, force in effects.snow.items()}
        )
    return to_csv(rows)
