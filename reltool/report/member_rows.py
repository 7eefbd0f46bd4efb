"""The member table of a large structure: like members together, and the whole of it as an attachment."""

from typing import NamedTuple

from reltool.assessment.result import Assessment, MemberResult
from reltool.formats.spreadsheets import to_csv
from reltool.report.forces import snow_by_arrangement
from reltool.report.json import member_record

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


def forces_of(member: MemberResult, *, units: bool = True) -> str:
    """The design forces in the check that governs its β. Without units, a lone moment is marked M."""
    if (check := member.governing_check) is None or not check.unit:
        return "-"
    axial, other = (check.force, None) if check.is_axial else (check.axial, check.own_force)
    if units:
        parts = [f"{axial:z.1f} kN" if axial else "", "" if other is None else f"{other:.1f} {check.unit}"]
        return ", ".join(filter(None, parts))
    if other is None:
        return f"{axial:z.1f}"
    return f"{axial:z.0f}, {other:.0f}" if axial else f"{'M' if check.unit == 'kNm' else 'V'} {other:.1f}"


def full_table(assessment: Assessment) -> bytes:
    period, rows, forces = assessment.structure.targets.period, [], {}
    for name, piece in assessment.pieces.items():
        loads = {
            f"snow_force_{case}": weights for case, weights in snow_by_arrangement(piece.analysed).items()
        }
        loads = {"permanent_force": piece.analysed.loading.permanent} | loads
        forces[name] = {
            heading: (weights @ piece.analysed.linear.axial).tolist() for heading, weights in loads.items()
        }
    for member in assessment.worst_first:
        column = assessment.piece_of(member).analysed.linear.columns[member.member.id]
        row = {
            key: value
            for key, value in member_record(member, period).items()
            if not isinstance(value, dict | list)
        }
        rows.append(row | {heading: values[column] for heading, values in forces[member.part or ""].items()})
    return to_csv(rows)
