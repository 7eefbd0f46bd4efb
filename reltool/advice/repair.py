"""The lightest remedy for each member that is below a level, and the spec of the repaired structure."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from reltool.assessment.modes import Modes
from reltool.assessment.result import Assessment, MemberResult
from reltool.assessment.run import assess
from reltool.assessment.worksheet import Worksheet
from reltool.errors import Place
from reltool.probability.distributions import Distribution, Scaled
from reltool.probability.families import FAMILIES
from reltool.probability.index import Index
from reltool.probability.limit_states import factor_for
from reltool.resolver.inputs import Member
from reltool.resolver.library import Library
from reltool.resolver.rewriting import drop_cured, entry_of, part_of, resolved, state_section
from reltool.resolver.structure import resolve_structure
from reltool.spec.tree import Mapping, planted
from reltool.spec.writing import content_of

_ROUNDS = 6  # new steel adds weight and draws force, which can put further members below the level
_DIVISIONS = (1, 2, 3)
_NONE = "none found"
_OF_THE_STEEL = ("thickness", "loss", "error", "bow")
_CURES = {"section": _OF_THE_STEEL, "resistance": _OF_THE_STEEL, "joint": ("joint",)}
_LATERAL = ("out_of_plane_length", "top_restraint", "bottom_restraint")


@dataclass(frozen=True)
class Repair:
    member: str
    factor: float | None  # on the present resistance, to reach the level
    resistance: float | None  # the design resistance that this comes to; the mean one if it is stated
    remedy: str
    added_steel: float | None  # in kg
    before: Index
    after: Index

    @property
    def risk_removed(self) -> float:
        return self.before.pf - self.after.pf


@dataclass(frozen=True)
class Plan:
    level: Index
    repairs: tuple[Repair, ...]  # in the order of work
    before: Assessment
    after: Assessment
    spec: Mapping  # of the repaired structure

    @property
    def added_steel(self) -> float:
        return sum(repair.added_steel or 0 for repair in self.repairs)

    @property
    def unmet(self) -> list[str]:
        return [member.id for member in _below(self.after, self.level)]


def _below(assessment: Assessment, level: Index) -> list[MemberResult]:
    return [
        member
        for member in assessment.worst_first
        if member.modes and not member.modes[0].index.reaches(level)
    ]


def plan_repairs(before: Assessment, library: Library, beta: float) -> Plan:
    level = Index(beta, before.structure.targets.period)
    document = before.structure.whole or before.structure.document
    place = Place(document.tree.place.file)
    content, now = content_of(document.tree, Path(place.file).parent), before
    unsized = resolve_structure(document, library, sizing=True)
    built = {(name, member.id): member for name, part in unsized.pieces.items() for member in part.members}
    remedies: dict[str, dict[str, tuple[str, float | None]]] = {}
    cured: dict[str, dict[str, set[str]]] = {}  # by part and member: the keys of findings that no longer hold
    for _ in range(_ROUNDS):
        modes = {
            name: Modes(piece.structure, piece.effects, Worksheet()) for name, piece in now.pieces.items()
        }
        typed = repr(content)
        for result in _below(now, level):
            part = result.part or ""
            found = dict(
                _remedy(result, built[part, result.member.id], modes[part], level, part_of(content, part))
            )
            remedies.setdefault(result.id, {}).update(found)
            for kind in (kind for kind, (words, _) in found.items() if not words.startswith(_NONE)):
                cured.setdefault(part, {}).setdefault(result.member.id, set()).update(_CURES.get(kind, ()))
        if repr(content) == typed:
            break
        for name, piece in before.pieces.items():
            drop_cured(part_of(content, name), piece.structure, cured.get(name, {}))
        now = assess(resolved(planted(content, place), library))

    old, new = ({member.id: member for member in side.members} for side in (before, now))
    repairs = []
    for name, parts in remedies.items():
        mode = old[name].modes[0]
        factor = factor_for(mode.mode.state, before.structure.site.snow, level)
        checks = [
            c.resistance
            for c in old[name].checks
            if c.mode[:8] == mode.mode.name[:8] and (c.force < 0) == (mode.mode.action == "compression")
        ]
        present = (checks and checks[0]) or float(mode.mode.state.resistance.from_score(0.0))
        masses = [mass for _, mass in parts.values() if mass is not None]
        words = "; ".join(text for text, _ in parts.values())
        repairs.append(
            Repair(
                name,
                factor,
                factor and factor * present,
                words,
                sum(masses) if masses else None,
                mode.index,
                new[name].modes[0].index,
            )
        )
    return Plan(
        level,
        tuple(sorted(repairs, key=lambda repair: -round(repair.risk_removed, 12))),
        before,
        now,
        planted(content, place),
    )


def _remedy(
    result: MemberResult, built: Member, modes: Modes, level: Index, content: dict[str, Any]
) -> Iterator[tuple[str, tuple[str, float | None]]]:
    """Enters the remedies in `content`, and yields each by its kind, with its words and its steel."""
    member, snow = result.member, modes.structure.site.snow
    weak = [mode.mode for mode in result.modes if not mode.index.reaches(level)]
    for is_joint in {mode.name == "joint" for mode in weak}:
        if member.bar and not is_joint:
            yield _for_bar(member, built, modes, level, content)
            continue
        # Replaced steel has survived nothing.
        states = [mode.state._replace(proven=None) for mode in weak if (mode.name == "joint") == is_joint]
        factor = 1.002 * max(factor_for(state, snow, level) or math.inf for state in states)
        law, key = (
            (member.joint.resistance, "joint")
            if is_joint and member.joint
            else (member.resistance, "resistance")
        )
        assert law
        if math.isinf(factor):
            yield key, (_NONE, None)
        elif is_joint and member.joint and member.joint.design_resistance:
            entry_of(content, member.id)[key] = needed = math.ceil(factor * member.joint.design_resistance)
            yield key, (f"joints for {needed} kN", None)
        else:
            mean, std = law.moments
            entry = entry_of(content, member.id)
            entry[key] = {
                **_family_of(law),
                "mean": math.ceil(10 * factor * mean) / 10,
                "cov": round(std / mean, 5),
            }
            if not is_joint:
                entry["replaced"] = True
                entry.pop("design_resistance", None)
            yield (
                key,
                (f"a mean {key} of {entry[key]['mean']:g} kN".replace("joint", "joint resistance"), None),
            )


def _family_of(law: Distribution) -> dict[str, Any]:
    """As a spec states it. The lower of two laws has none, and is written as a lognormal."""
    while isinstance(law, Scaled):
        law = law.base
    family = next((name for name, kind in FAMILIES.items() if type(law) is kind), "lognormal")
    return {"distribution": family, **({"shape": vars(law)["shape"]} if family == "gev" else {})}


def _for_bar(
    member: Member, built: Member, modes: Modes, level: Index, content: dict[str, Any]
) -> tuple[str, tuple[str, float | None]]:
    bar, structure = member.bar, modes.structure
    assert bar and built.bar
    brace = structure.practice.spec.brace_mass.value
    spacing = structure.spec.roof.spacing or bar.length
    options: list[tuple[float, Member, str]] = []
    for in_plane, out_of_plane in ((y, z) for y in _DIVISIONS for z in _DIVISIONS if y * z > 1):
        # A brace in the plane is half as long as the member; one out of it reaches the next truss.
        mass = brace * ((in_plane - 1) * bar.length / 2 + (out_of_plane - 1) * spacing)
        lengths: dict[str, Any] = {
            key: math.ceil(1000 * (getattr(bar, key) or bar.free_length or bar.length) / parts) / 1000
            for key, parts in (("in_plane_length", in_plane), ("out_of_plane_length", out_of_plane))
            if parts > 1
        }
        words = " and ".join(
            f"{value:g} m {key.removesuffix('_length').replace('_', ' ')}" for key, value in lengths.items()
        )
        options.append((mass, replace(member, bar=replace(bar, **lengths)), f"brace to {words}"))
    for parts in _DIVISIONS[1:] if modes.effects.members[member.id].diagrams else ():
        free = bar.free_length or bar.length
        stays: dict[str, Any] = {
            key: math.ceil(1000 * (getattr(bar, key) or free) / parts) / 1000
            for key in _LATERAL
            if getattr(bar, key) != 0
        }
        count = round(bar.length / min(stays.values()) * (1 - 1 / parts))
        options.append(
            (
                brace * spacing * max(count, 1),
                replace(member, bar=replace(bar, **stays)),
                f"restrain both flanges {parts} times as often",
            )
        )
    for section, steel in built.choices.options if built.choices else ():
        # Connections and neighbours are made for the present size, so nothing narrower takes its place.
        fits = section.depth >= built.bar.section.depth and section.width >= built.bar.section.width
        if fits and (section.area > bar.section.area or (bar.bow and section.area == bar.section.area)):
            net = built.bar.net_area and section.area - (built.bar.section.area - built.bar.net_area)
            fresh = replace(bar, section=section, steel=steel, bow=0.0, net_area=net, effective_area=None)
            new = replace(built, bar=fresh)
            options.append(((section.mass - bar.section.mass) * bar.length, new, f"section {section.name}"))

    for mass, trial, words in sorted(options, key=lambda option: option[0]):
        if modes.reaches(replace(trial, joint=None), level):
            assert trial.bar
            if words.startswith("section"):
                state_section(content, trial)
                entry_of(content, member.id)["replaced"] = True
                return "section", (
                    words,
                    (trial.bar.section.mass - built.bar.section.mass * member.area_left) * bar.length,
                )
            entry_of(content, member.id).update(
                {key: value for key in ("in_plane_length", *_LATERAL) if (value := getattr(trial.bar, key))}
            )
            return words, (words, mass)
    return "section", (f"{_NONE}: no section of its family is enough", None)
