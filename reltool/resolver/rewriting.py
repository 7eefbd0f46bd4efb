"""Changes to the content of a spec that `design` or `repair` is about to write."""

from pathlib import Path
from typing import Any

from reltool.resolver.document import Findings
from reltool.resolver.inputs import Member, Structure
from reltool.resolver.inspection import located_findings, members_of
from reltool.resolver.library import Library
from reltool.resolver.structure import resolve_structure
from reltool.spec.condition import Finding
from reltool.spec.structure import StructureSpec
from reltool.spec.tree import Mapping, fold
from reltool.spec.writing import content_of


def resolved(tree: Mapping, library: Library) -> Structure:
    """The structure of a spec that has not been written yet."""
    return resolve_structure(library.inline(tree, StructureSpec), library)


def part_of(content: dict[str, Any], part: str | None) -> dict[str, Any]:
    if not part:
        return content
    found = content["parts"][part] = {fold(key): value for key, value in content["parts"][part].items()}
    return found


def entry_of(content: dict[str, Any], member: str) -> dict[str, Any]:
    """A member's mapping, which is added if it is not there."""
    members = content.setdefault("members", {})
    entry = members[member] = {fold(key): value for key, value in members.get(member, {}).items()}
    return entry


def state_section(content: dict[str, Any], member: Member) -> None:
    assert member.bar and member.choices
    entry = entry_of(content, member.id)
    entry["section"] = member.bar.section.name
    if member.bar.net_area:
        entry["net_area"] = f"{member.bar.net_area:.0f} mm2"
    if "catalogue" not in entry and not any(
        "catalogue" in part for part in [content.get("defaults", {}), *content.get("groups", {}).values()]
    ):
        entry["catalogue"] = member.choices.catalogue


def drop_cured(content: dict[str, Any], structure: Structure, cured: dict[str, set[str]]) -> None:
    """List the findings that still hold in place of the old inspection, so that any later one counts in
    full."""
    found = located_findings(structure, Findings(structure.document))[0]
    kept: list[dict[str, Any]] = []
    for located in found:
        typed, names = content_of(located.typed, Path()), members_of(structure, located.finding)
        if not any(typed.keys() & cured.get(name, ()) for name in names):
            kept.append(typed)
            continue
        for name in names:
            left = {key: typed[key] for key in typed if key not in {"member", "group", *cured.get(name, ())}}
            idle = {"note"} if located.finding.missing else {"note", "missing"}
            kept += [{"member": name, **left}] if left.keys() - idle else []
    if found:
        content.pop("inspection", None)
    if kept:
        content["inspection"] = kept


def _forget_old_steel(content: dict[str, Any]) -> None:
    for key, value in list(content.items()):
        if fold(key) in ("inspection", "tensile_tests", "survived", "bare_for"):
            del content[key]
        elif isinstance(value, dict):
            _forget_old_steel(value)


def state_design(content: dict[str, Any], sized: Structure) -> None:
    """What is known of the old steel stays only for the members that were not sized."""
    parts = sized.pieces
    if all_new := all(member.choices for part in parts.values() for member in part.members):
        _forget_old_steel(content)
    for name, part in parts.items():
        own, new = part_of(content, name), [member for member in part.members if member.choices]
        for member in new:
            state_section(own, member)
            if not all_new and (part.spec.evidence or part.spec.survived or member.corrosion):
                entry_of(own, member.id)["replaced"] = True
        if not all_new:
            drop_cured(own, part, {member.id: set(Finding.model_fields) for member in new})
