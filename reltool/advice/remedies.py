"""The lightest remedy for one member that is below a level: braces, restraints, a section, or joints."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise, product
from typing import Any, NamedTuple

from reltool.advice.goal import Goal, passes
from reltool.assessment.result import Assessment, MemberResult
from reltool.checks.code_check import JOINT, STABILITY, CodeChecker
from reltool.checks.element import element_of
from reltool.checks.worksheet import Worksheet
from reltool.probability.distributions import Distribution, Scaled, scaled
from reltool.probability.families import FAMILIES
from reltool.probability.index import Index, beta_of
from reltool.reliability.indices import factor_for, index_of
from reltool.reliability.members import Reliability
from reltool.resolver.rewriting import SpecEditor
from reltool.structure.members import Bar, Joint, Member, Restraints
from reltool.structure.remarks import NotAssessableError, Remark, remark
from reltool.structure.structure import Structure

_DIVISIONS = (1, 2, 3)
_OF_THE_STEEL = ("thickness", "loss", "error", "bow")  # the findings that new steel cures
_MARGIN = 1.002  # for the rounding of a value that is written
_STIFFER = 1.3  # the least gain of a section that is changed for the structure's stability


class Remedy(NamedTuple):
    kind: str
    what: Remark
    steel: float | None = None  # in kg


class _Option(NamedTuple):
    remedy: Remedy
    member: Member
    keys: dict[str, Any] | None  # that state it; None for a new section


class Remedies:
    """For the members of one part, under its present forces. Each remedy is entered in the spec."""

    def __init__(
        self, piece: Assessment, new_steel: Structure, part: str, editor: SpecEditor, goal: Goal
    ) -> None:
        self.analysed, self.structure, self.new_steel = piece.analysed, piece.structure, new_steel
        self.part, self.editor, self.goal = part, editor, goal
        self.trials = Reliability(piece.analysed, Worksheet(), with_stability=False)
        code = piece.structure.code if goal.holds_repairs_to_the_code(piece.structure.targets) else None
        self.checker = CodeChecker(piece.analysed, code, Worksheet()) if code else None

    def _utilisation(self, member: Member, *, of_joint: bool = False) -> float:
        """Zero if the code check is no part of the goal."""
        try:
            checks = self.checker.checks(member) if self.checker else []
        except NotAssessableError:
            return math.inf
        own = (check for check in checks if (check.mode == JOINT if of_joint else check.mode != STABILITY))
        return max((check.utilisation or 0.0 for check in own), default=0.0)

    def _reaches(self, member: Member, level: Index) -> bool:
        if not passes(self._utilisation(member)):
            return False
        return Index(index_of(self.trials, member, level.period), level.period).reaches(level)

    def enter(self, result: MemberResult) -> Iterator[Remedy]:
        member, level = result.member, self.goal.level_of(result)
        if self._reaches(member, level):
            yield self._for_stability(member)
            return
        # The joints keep their own part of the allowed risk, up to a half.
        of_joints = sum(mode.index.pf for mode in result.modes if mode.capacity.component.is_joint)
        own_level = Index(float(beta_of(level.pf - min(of_joints, level.pf / 2))), level.period)
        steel = replace(member, joint=None)
        if not self._reaches(steel, own_level):
            remedy, steel = (
                self._for_bar(steel, own_level) if member.bar else self._for_stated(steel, own_level)
            )
            yield remedy
        if member.joint and not self._reaches(replace(steel, joint=member.joint), level):
            yield self._for_joint(steel, member.joint, level)

    def _for_stated(self, member: Member, level: Index) -> tuple[Remedy, Member]:
        assert member.resistance
        new = replace(member, proven=False, measuring_error=0.0)
        if (factor := factor_for(partial(index_of, self.trials, new, level.period), level)) is None:
            return Remedy("resistance", remark("no-remedy")), member
        factor, design = max(factor, self._utilisation(member)), None
        if self.checker and member.design_resistance:
            design = math.ceil(10 * _MARGIN * factor * member.design_resistance) / 10
        stated = _as_stated(member.resistance, _MARGIN * factor)
        self.editor.state(self.part, member.id, resistance=stated, replaced=True, design_resistance=design)
        self.editor.cure(self.part, member.id, _OF_THE_STEEL)
        remedy = Remedy("resistance", remark("new-resistance", mean=stated["mean"]))
        stronger = scaled(member.resistance, _MARGIN * factor)
        return remedy, replace(new, resistance=stronger, design_resistance=design)

    def _for_joint(self, steel: Member, joint: Joint, level: Index) -> Remedy:
        def beta_at(factor: float) -> float:
            trial = replace(steel, joint=Joint(scaled(joint.resistance, factor), None))
            return index_of(self.trials, trial, level.period)

        if (factor := factor_for(beta_at, level)) is None:
            return Remedy("joint", remark("no-remedy"))
        factor = max(factor, self._utilisation(replace(steel, joint=joint), of_joint=True))
        self.editor.cure(self.part, steel.id, ("joint",))
        if joint.design_resistance:
            needed = math.ceil(_MARGIN * factor * joint.design_resistance)
            self.editor.state(self.part, steel.id, joint=needed)
            return Remedy("joint", remark("new-joints", resistance=needed))
        stated = _as_stated(joint.resistance, _MARGIN * factor)
        self.editor.state(self.part, steel.id, joint=stated)
        return Remedy("joint", remark("new-joint-resistance", mean=stated["mean"]))

    def _for_bar(self, member: Member, level: Index) -> tuple[Remedy, Member]:
        assert member.bar
        options = [
            *self._braces(member, member.bar),
            *self._restraints(member, member.bar),
            *self._sections(member, member.bar),
        ]
        for option in sorted(options, key=lambda option: option.remedy.steel or 0):
            if self._reaches(option.member, level):
                return self._entered(option), option.member
        return Remedy("section", remark("no-section")), member

    def _for_stability(self, member: Member) -> Remedy:
        """For a member that would hold if the structure did: stiffen those that its stability rests on."""
        geometry = self.structure.geometry
        assert geometry and member.bar
        shares = [self.analysed.share_of_stability(at) for at in range(len(geometry.members))]
        if shares[geometry.index[member.id]] < max(shares) / 2:
            return Remedy("others", remark("by-other-members"))
        stiffness = "inertia_y" if member.id in self.analysed.linear.diagrams else "area"
        for option in self._sections(member, member.bar):
            assert option.member.bar
            if getattr(option.member.bar.section, stiffness) >= _STIFFER * getattr(
                member.bar.section, stiffness
            ):
                return self._entered(option)
        return Remedy("section", remark("no-section"))

    def _entered(self, option: _Option) -> Remedy:
        name = option.member.id
        if option.keys is None:
            self.editor.state_section(self.part, option.member)
            self.editor.cure(self.part, name, _OF_THE_STEEL)
        self.editor.state(self.part, name, **(option.keys or {"replaced": True}))
        return option.remedy

    def _free_lengths(self, member: Member, bar: Bar) -> tuple[float, float]:
        """In the plane and out of it."""
        lengths = element_of(self.analysed, member.id, bar).lengths(self.trials.components.rules)
        return bar.in_plane_length or lengths.in_plane, bar.out_of_plane_length or max(
            lengths.top, lengths.bottom
        )

    def _braces(self, member: Member, bar: Bar) -> Iterator[_Option]:
        """A brace in the plane is half as long as the member; one out of it reaches the next truss."""
        free = dict(
            zip(("in_plane_length", "out_of_plane_length"), self._free_lengths(member, bar), strict=True)
        )
        for parts in list(product(_DIVISIONS, _DIVISIONS))[1:]:
            length = (parts[0] - 1) * bar.length / 2 + (parts[1] - 1) * (
                self.structure.roof.spacing or bar.length
            )
            keys: dict[str, Any] = {
                key: _rounded(free[key] / count) for key, count in zip(free, parts, strict=True) if count > 1
            }
            what = remark(
                "braces", in_plane=keys.get("in_plane_length"), out_of_plane=keys.get("out_of_plane_length")
            )
            remedy = Remedy(f"braces {parts}", what, self.structure.practice.brace_mass.value * length)
            if all(keys.values()):
                yield _Option(remedy, replace(member, bar=replace(bar, **keys)), keys)

    def _restraints(self, member: Member, bar: Bar) -> Iterator[_Option]:
        if member.id not in self.analysed.linear.diagrams:
            return
        lengths = element_of(self.analysed, member.id, bar).lengths(self.trials.components.rules)
        free = {
            "top_restraint": lengths.top,
            "bottom_restraint": lengths.bottom,
            "out_of_plane_length": bar.out_of_plane_length,
        }
        for parts in _DIVISIONS[1:]:
            keys: dict[str, Any] = {
                key: _closer(getattr(bar, key), length, parts, bar) for key, length in free.items() if length
            }
            if keys:
                count = round(bar.length / min(filter(None, free.values())) * (parts - 1))
                mass = (
                    self.structure.practice.brace_mass.value
                    * (self.structure.roof.spacing or bar.length)
                    * max(count, 1)
                )
                remedy = Remedy(f"restraints {free}", remark("restraints", times=parts), mass)
                typed = {
                    key: list(value) if isinstance(value, tuple) else value for key, value in keys.items()
                }
                yield _Option(remedy, replace(member, bar=replace(bar, **keys)), typed)

    def _sections(self, member: Member, bar: Bar) -> Iterator[_Option]:
        built = self.new_steel.skeleton.by_id[member.id]
        assert built.bar
        original = built.bar.section
        for section, steel in built.choices.options if built.choices else ():
            # Connections and neighbours are made for the present size, so nothing narrower takes its place.
            fits = section.depth >= original.depth and section.width >= original.width
            if fits and (section.area > bar.section.area or (bar.bow and section.area == bar.section.area)):
                fresh = replace(bar, section=original, net_area=built.bar.net_area).with_section(
                    section, steel
                )
                what = "same-section" if section == original else "new-section"
                mass = (section.mass - original.mass * member.area_left) * bar.length
                remedy = Remedy("section", remark(what, section=section.name), mass)
                yield _Option(remedy, replace(built, bar=fresh, joint=None), None)


def _rounded(length: float) -> float:
    return math.ceil(1000 * length) / 1000


def _closer(stated: Restraints | None, free: float, parts: int, bar: Bar) -> Restraints:
    """With each bay divided into so many parts."""
    if not isinstance(stated, tuple):
        return _rounded(free / parts)
    bays = pairwise(sorted({0.0, *stated, bar.length}))
    added = (
        round(start + (end - start) * part / parts, 3) for start, end in bays for part in range(1, parts)
    )
    return tuple(sorted({*stated, *added}))


def _as_stated(law: Distribution, factor: float) -> dict[str, Any]:
    """As a spec states it, so much stronger. The lower of two laws is written as a lognormal."""
    mean, deviation = law.moments
    while isinstance(law, Scaled):
        law = law.base
    family = next((name for name, kind in FAMILIES.items() if type(law) is kind), "lognormal")
    shape = {"shape": vars(law)["shape"]} if family == "gev" else {}
    return {
        "distribution": family,
        **shape,
        "mean": math.ceil(10 * factor * mean) / 10,
        "cov": round(deviation / mean, 5),
    }
