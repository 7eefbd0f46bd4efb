"""Changes to the content of a spec that `design` or `repair` is about to write."""

from typing import Any

from reltool.resolver.inputs import Member
from reltool.spec.tree import fold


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


def state_design(content: dict[str, Any], members_by_part: dict[str, tuple[Member, ...]]) -> None:
    """Enter the chosen sections, and drop what was known of the old steel."""
    for part in {"", *members_by_part}:
        for key in ("inspection", "evidence", "survived"):
            part_of(content, part).pop(key, None)
    for part, members in members_by_part.items():
        for member in members:
            if member.bar and member.choices:
                state_section(part_of(content, part), member)
