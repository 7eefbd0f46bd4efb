"""A spec that `design` or `repair` is changing. They say what to change, and never see the spec itself."""

from collections.abc import Collection
from copy import deepcopy
from dataclasses import replace
from pathlib import Path
from typing import Any

from reltool.errors import Place
from reltool.resolver.document import Document, Findings
from reltool.resolver.inspection import located_findings, members_of
from reltool.resolver.library import Library
from reltool.resolver.structure import pieces_of, resolve_structure
from reltool.spec.condition import Finding
from reltool.spec.merging import merge
from reltool.spec.structure import StructureSpec
from reltool.spec.tree import Mapping, fold, planted
from reltool.spec.writing import content_of, spec_text
from reltool.structure.members import Member
from reltool.structure.structure import Structure

_OF_OLD_STEEL = ("inspection", "tensile_tests", "survived", "bare_for")


class SpecEditor:
    """A part is named as in `Structure.pieces`."""

    def __init__(self, path: Path, *, least: str | None = None) -> None:
        """`least` is the smallest section that any member may be given."""
        self._library = Library.around(path)
        self._document = document = self._library.open(path, StructureSpec, partly=True)
        if least:
            spec = document.spec.model_copy(
                update={"defaults": document.spec.defaults.model_copy(update={"least": least})}
            )
            tree = merge(document.tree, planted({"defaults": {"least": least}}, Place("--least")))
            self._document = replace(document, spec=spec, tree=tree)
        self._content = content_of(self._document.tree, path.parent)
        self._last_read = deepcopy(self._content)
        self._cured: dict[str, dict[str, set[str]]] = {}  # by part and member: keys of findings that are past

    def in_new_steel(self) -> Structure:
        """The original, with each member's choice of sections."""
        return resolve_structure(self._document, self._library, sizing=True)

    @property
    def has_changed(self) -> bool:
        """Since `structure` was last called."""
        return self._content != self._last_read

    def structure(self) -> Structure:
        """As the spec now stands."""
        self._last_read = deepcopy(self._content)
        return resolve_structure(self._library.inline(self._tree(), StructureSpec), self._library)

    def text(self, folder: Path, comment: str) -> bytes:
        """For a file in that folder."""
        return spec_text("structure", content_of(self._tree(), folder), comment)

    def state(self, part: str, member: str, **values: object) -> None:
        """A value of None takes the key out."""
        entry = self._entry(part, member)
        entry.update(values)
        for key in [key for key, value in values.items() if value is None]:
            del entry[key]

    def state_section(self, part: str, member: Member) -> None:
        assert member.bar and member.choices
        content, entry = _part_of(self._content, part), self._entry(part, member.id)
        entry["section"] = member.bar.section.name
        if member.bar.net_area:
            entry["net_area"] = f"{member.bar.net_area:.0f} mm2"
        holders = [entry, content.get("defaults", {}), *content.get("groups", {}).values()]
        if not any("catalogue" in holder for holder in holders):
            entry["catalogue"] = member.choices.catalogue

    def cure(self, part: str, member: str, keys: Collection[str]) -> None:
        """What an inspection found under these keys no longer holds."""
        self._cured.setdefault(part, {}).setdefault(member, set()).update(keys)

    def state_design(self, sized: Structure) -> None:
        """What is known of the old steel stays only for the members that were not sized."""
        all_new = all(member.choices for part in sized.pieces.values() for member in part.members)
        if all_new:
            _forget_old_steel(self._content)
        for name, document in pieces_of(self._document, self._library).items():
            for member in (member for member in sized.pieces[name].members if member.choices):
                self.state_section(name, member)
                if not all_new:
                    self.cure(name, member.id, Finding.model_fields)
                    if document.spec.evidence or document.spec.survived or member.corrosion:
                        self.state(name, member.id, replaced=True)

    def _entry(self, part: str, member: str) -> dict[str, Any]:
        members = _part_of(self._content, part).setdefault("members", {})
        entry = members[member] = {fold(key): value for key, value in members.get(member, {}).items()}
        return entry

    def _tree(self) -> Mapping:
        content = deepcopy(self._content)
        for name, document in pieces_of(self._document, self._library).items() if self._cured else ():
            _drop_cured(_part_of(content, name), document, self._cured.get(name, {}))
        tree: Mapping = planted(content, Place(self._document.tree.place.file))
        return tree


def _part_of(content: dict[str, Any], part: str) -> dict[str, Any]:
    if not part:
        return content
    found = content["parts"][part] = {fold(key): value for key, value in content["parts"][part].items()}
    return found


def _drop_cured(
    content: dict[str, Any], document: Document[StructureSpec], cured: dict[str, set[str]]
) -> None:
    """List the findings that still hold in place of the old inspection, so a later one counts in full."""
    found, _ = located_findings(document, Findings(document))
    kept: list[dict[str, Any]] = []
    for located in found:
        typed, names = content_of(located.typed, Path()), members_of(document.spec, located.finding)
        if not any(typed.keys() & cured.get(name, ()) for name in names):
            kept.append(typed)
            continue
        for name in names:
            left = {key: typed[key] for key in typed if key not in {"member", "group", *cured.get(name, ())}}
            if left.keys() - ({"note"} if located.finding.missing else {"note", "missing"}):
                kept.append({"member": name, **left})
    if found:
        content.pop("inspection", None)
    if kept:
        content["inspection"] = kept


def _forget_old_steel(content: dict[str, Any]) -> None:
    for key, value in list(content.items()):
        if fold(key) in _OF_OLD_STEEL:
            del content[key]
        elif isinstance(value, dict):
            _forget_old_steel(value)
