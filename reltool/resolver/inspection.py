"""Inspection findings, applied to the members that they concern."""

from dataclasses import dataclass, replace
from typing import Any

from reltool import units
from reltool.arrays import floats
from reltool.errors import InputError, Problem, suggestion
from reltool.formats.survey import read_survey
from reltool.formats.tables import TABLE_LIMIT
from reltool.probability.distributions import Lower, Normal, scaled
from reltool.probability.families import from_moments
from reltool.resolver.document import Document, Findings
from reltool.resolver.library import read_beside
from reltool.resolver.members import groups_of
from reltool.sections import damage
from reltool.sections.shapes import Section
from reltool.spec.condition import Finding, Inspection
from reltool.spec.distribution import ForceVariable
from reltool.spec.fields import latin
from reltool.spec.practice import PracticeSpec
from reltool.spec.structure import StructureSpec
from reltool.spec.tree import KeyPath, Mapping, locate, planted
from reltool.spec.validation import validate
from reltool.structure.members import Joint, Member
from reltool.structure.remarks import Remark, remark
from reltool.structure.sources import InputFile

_ERRORS_DOWN = 3  # measuring errors below the mean, where failures lie


@dataclass(frozen=True)
class Located:
    finding: Finding
    tree: Mapping
    path: KeyPath

    @property
    def typed(self) -> Mapping:
        """The finding as it was written, where `inspection` may be the bare list."""
        holder = self.tree if len(self.path) == 2 else self.tree.field("inspection")
        listed = holder.field("findings") if isinstance(holder, Mapping) else holder
        found: Mapping = listed[self.path[-1]]
        return found

    def error(self, key: str, message: str) -> InputError:
        return InputError(Problem(locate(self.tree, (*self.path, key)), message, key))


def located_findings(
    document: Document[StructureSpec], findings: Findings
) -> tuple[list[Located], tuple[InputFile, ...]]:
    inspection = document.spec.inspection
    if inspection is None:
        return [], ()
    found = [
        Located(finding, document.tree, ("inspection", "findings", at))
        for at, finding in enumerate(inspection.findings)
    ]
    if inspection.survey is None:
        return found, ()
    path, file = read_beside(document, ("inspection", "survey"), inspection.survey, TABLE_LIMIT)
    names = {
        latin(key)
        for name, member in document.spec.members.items()
        for key in (name, *groups_of(member.group))
    }
    rows, warnings = read_survey(path, file.content, lambda name: latin(name) in names)
    findings.warnings += warnings
    tree = planted({"findings": rows}, rows.place)
    sheet, problems = validate(tree, Inspection)
    if problems or sheet is None:
        raise InputError(*(Problem(p.place, p.message, ".".join(p.key.split(".")[2:])) for p in problems))
    surveyed = [Located(finding, tree, ("findings", at)) for at, finding in enumerate(sheet.findings)]
    return found + surveyed, (file,)


def named_members(
    structure: StructureSpec, name: str, *, members: bool = True, groups: bool = True
) -> list[str]:
    """The ids that a member's or a group's name stands for, in any letter case. Raises LookupError."""
    if members and name in structure.members:
        return [name]
    known: dict[str, list[str]] = {}
    for member, spec in structure.members.items():
        for key in {
            *([member] if members else ()),
            *(groups_of(spec.group) if groups else ()),
        }:
            known.setdefault(key, []).append(member)
    alike = [key for key in known if latin(key) == latin(name)]
    if name not in known and len(alike) != 1:
        raise LookupError(
            f'no {"member" if members else "group"} "{name}"; {suggestion(name, sorted(known))}'
        )
    return known[name if name in known else alike[0]]


def members_of(structure: StructureSpec, finding: Finding) -> list[str]:
    name = finding.member or finding.group or ""
    return named_members(structure, name, members=bool(finding.member), groups=bool(finding.group))


def described(finding: Finding) -> Remark | None:
    """None for a note alone."""
    if (
        not (finding.missing or finding.joint)
        and (finding.thickness, finding.loss, finding.bow) == (None,) * 3
    ):
        return None
    joint = finding.joint.law.moments[0] if finding.joint else None
    measured = {
        "thickness": finding.thickness,
        "loss": finding.loss,
        "error": finding.error,
        "bow": finding.bow,
    }
    return remark("finding", **measured, joint=joint, note=finding.note)


def _joint_of(stated: ForceVariable, practice: PracticeSpec) -> Joint:
    law = stated.law
    if law.from_score(0.0) <= 0:
        raise ValueError("a joint's resistance must be positive; correct it")
    if isinstance(law, Normal) and not law.std:
        mean = practice.joint.mean * law.mean
        return Joint(from_moments("lognormal", mean, max(practice.joint.cov, 1e-6) * mean), law.mean)
    return Joint(law, None)


def _weaker(first: Joint, second: Joint) -> Joint:
    design = min(filter(None, (first.design_resistance, second.design_resistance)), default=None)
    scores = floats([-6, -3, 0, 3])
    gap = first.resistance.from_score(scores) - second.resistance.from_score(scores)
    if gap.min() < 0 < gap.max():
        return Joint(Lower(first.resistance, second.resistance), design)
    return Joint((first if gap.max() <= 0 else second).resistance, design)


def inspected(member: Member, new: Member, located: Located, practice: Document[PracticeSpec]) -> Member:
    """`member` with one more finding.

    `new` is the same member as it was built. Of two findings the worse holds.
    """
    finding = located.finding
    if finding.joint:
        try:
            joint = _joint_of(finding.joint, practice.spec)
        except ValueError as error:
            raise located.error("joint", str(error)) from None
        member = replace(member, joint=_weaker(member.joint, joint) if member.joint else joint)
    if finding.bow is not None:
        if member.bar is None or member.bar.section.shape == "general":
            raise located.error(
                "bow",
                f"{member.id} has no catalogue section to work a bow out on; "
                "lower its stated resistance instead",
            )
        excess = finding.bow - 1000 * member.bar.length / practice.spec.bow_tolerance.value
        member = replace(member, bar=replace(member.bar, bow=max(member.bar.bow, excess)))
    if finding.thickness is None and finding.loss is None:
        return member
    key = "loss" if finding.thickness is None else "thickness"
    try:
        thinner = worn(member, new, finding)
    except ValueError as error:
        raise located.error(key, str(error)) from None
    # The thicker of two measurements may be the less certain, and then it sets the lower tail.
    lowest = min(one.area_left * (1 - _ERRORS_DOWN * one.measuring_error) for one in (thinner, member))
    worse = thinner if thinner.area_left <= member.area_left else member
    return replace(
        worse,
        measuring_error=max(worse.measuring_error, round((1 - lowest / worse.area_left) / _ERRORS_DOWN, 12)),
    )


def worn(member: Member, new: Member, finding: Finding) -> Member:
    nominal = new.bar.section.thickness if new.bar else new.thickness
    if finding.thickness is None:
        share, error = finding.loss or 0.0, units.quantity(finding.error or 0, "")
    elif not nominal:
        raise ValueError(
            f"{member.id} has no known thickness to set this against; give its `thickness`, or state a `loss`"
        )
    elif finding.thickness > 1.3 * nominal:
        raise ValueError(
            f"{finding.thickness:g} mm is well over the {nominal:g} mm of {member.id}; "
            "check the member and its section"
        )
    else:
        share = max(1 - finding.thickness / nominal, 0)
        error = units.quantity(finding.error or "0 mm", "mm", named=True) / nominal
    if not 0 <= error < (1 - share) / 2:
        raise ValueError("its error must be from zero to half of what is left; check its unit")
    changes: dict[str, Any] = {
        "thickness": new.thickness and new.thickness * (1 - share),
        "area_left": 1 - share,
        "measuring_error": error / (1 - share),
    }
    if new.bar is None or member.bar is None:
        assert new.resistance
        design = new.design_resistance and new.design_resistance * (1 - share)
        return replace(
            member, resistance=scaled(new.resistance, 1 - share), design_resistance=design, **changes
        )
    section = new.bar.section
    if section.shape == "general":
        section = replace(damage.reduced(section, 1 - share), thickness=section.thickness * (1 - share))
    else:
        loss = damage.loss_for(section, share) if finding.thickness is None else share * section.thickness
        if loss > 0.99 * damage.thinnest(section):
            raise ValueError(
                f"this leaves nothing of the thinnest plate of {member.id}; state `missing: true`"
            )
        section = damage.thinned(section, loss)
        if finding.thickness is None:  # the error is one of area
            error *= _thickness_for_area(new.bar.section, loss)
        else:
            error *= nominal or 0.0
        changes["measuring_error"] = error / damage.thinnest(section)
    left = section.area / new.bar.section.area
    areas: dict[str, Any] = {
        name: value and value * left
        for name in ("net_area", "effective_area")
        for value in [getattr(new.bar, name)]
    }
    changes["area_left"] = left
    return replace(member, bar=replace(member.bar, section=section, **areas), **changes)


def _thickness_for_area(new: Section, loss: float) -> float:
    """The further loss of thickness, in mm, for each share of the new section's area."""
    step = 1e-3 * (damage.thinnest(new) - loss)
    return step * new.area / (damage.thinned(new, loss).area - damage.thinned(new, loss + step).area)
