"""A spec's `truss`, `portal` or `beam` written out. What the spec states itself comes first."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from difflib import get_close_matches

from reltool.errors import suggestion
from reltool.resolver.document import Document
from reltool.resolver.members import groups_of
from reltool.spec.fields import latin
from reltool.spec.structure import Defaults, MemberSpec, StructureSpec
from reltool.structure.patterns import beam, pattern, portal


def with_truss(document: Document[StructureSpec]) -> Document[StructureSpec]:
    spec = document.spec
    made, members = None, {}
    if sum(part is not None for part in (spec.truss, spec.portal, spec.beam)) > 1:
        raise document.error(
            ("portal" if spec.portal else "beam",),
            "is a second structure; give each its own entry under `parts`",
        )
    if truss := spec.truss:
        made = pattern(truss.type, truss.span, truss.depth, truss.slope, truss.panel_count)
    elif spec.portal:
        made = portal(spec.portal.span, spec.portal.height, spec.portal.slope, spec.portal.bases)
    elif spec.beam:
        made = beam(spec.beam.spans, continuous=spec.beam.continuous)
    if made:
        for name, member in made.members.items():
            own = spec.members.get(name) or MemberSpec()
            generated: dict[str, object] = {
                "nodes": member.ends,
                "group": member.group,
                "role": None if member.role == "unstated" else member.role,
                "ends": ("rigid", "rigid") if member.rigid else None,
            }
            # What the user gave a group comes before what is generated, as do the ends given to all.
            groups = [spec.groups[key] for key in groups_of(own.group or member.group) if key in spec.groups]
            if any(group.role for group in groups):
                del generated["role"]
            if spec.beam and "continuous" in spec.beam.model_fields_set and not any(g.ends for g in groups):
                generated["ends"] = generated["ends"] or ("pinned", "pinned")
            elif any(group.ends for group in (*groups, spec.defaults)):
                del generated["ends"]
            if spec.portal and name == "R2":
                generated |= _from_the_eaves(
                    own, [*groups, spec.defaults], math.dist(*(made.nodes[end] for end in member.ends))
                )
            members[name] = own.model_copy(
                update={key: getattr(own, key) or value for key, value in generated.items()}
            )
        changes = {
            "nodes": made.nodes | spec.nodes,
            "members": members
            | {name: member for name, member in spec.members.items() if name not in members},
            "supports": spec.supports or made.supports,
            "roof": spec.roof.model_copy(
                update={
                    "line": spec.roof.line or (None if spec.roof.lines else made.roof_line),
                    "bears_on": spec.roof.bears_on or ("members" if spec.beam else None),
                }
            ),
        }
        spec = spec.model_copy(update=changes)
    used = {name for member in spec.members.values() for name in groups_of(member.group)}
    unused = [] if document.problems else [name for name in spec.groups if name not in used]
    problems = [
        document.problem(("groups", name), f"no member is in this group; {suggestion(name, sorted(used))}")
        for name in unused
    ]
    spellings: dict[str, str] = {}
    for name in (*spec.groups, *sorted(used - spec.groups.keys())):
        if (other := spellings.setdefault(latin(name), name)) != name:
            holder = next((key for key, own in spec.members.items() if name in groups_of(own.group)), "")
            cause = f'"{name}" and "{other}" look alike, but would be two groups'
            problems.append(document.problem(("members", holder, "group"), f"{cause}; spell them one way"))
    warnings = (*document.warnings, *_strays(document, spec))
    return replace(document, spec=spec, problems=(*document.problems, *problems), warnings=warnings)


def _from_the_eaves(own: MemberSpec, shared: list[Defaults], length: float) -> dict[str, object]:
    """A portal's right rafter starts at the apex, and what it shares with the left one is mirrored."""
    mirrored: dict[str, object] = {}
    for key in ("top_restraint", "bottom_restraint", "depths"):
        value = next((found for holder in shared if (found := getattr(holder, key)) is not None), None)
        if getattr(own, key) is None and isinstance(value, tuple):
            mirrored[key] = (
                value[::-1] if key == "depths" else tuple(max(length - place, 0.0) for place in value[::-1])
            )
    return mirrored


def _strays(document: Document[StructureSpec], spec: StructureSpec) -> Iterator[str]:
    """A member that is alone in a group whose name is nearly that of another has probably missed it."""
    sizes = Counter(member.group for member in spec.members.values() if member.group)
    shared = [name for name in {*spec.groups, *sizes} if name in spec.groups or sizes[name] > 1]
    for name, member in document.spec.members.items():
        if (group := member.group) and group.isalpha() and group not in shared:
            for near in get_close_matches(group, shared, 1, 0.65):
                cause = f'no other member is in "{group}"'
                yield str(document.problem(("members", name, "group"), f'{cause}; did you mean "{near}"?'))
