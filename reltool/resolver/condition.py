"""From a structure as it was built to the structure as it stands, one piece of knowledge at a time."""

import math
from dataclasses import replace
from functools import partial
from statistics import fmean

import numpy as np

from reltool.errors import listing, suggestion
from reltool.probability.updating import after_tests, after_weighing
from reltool.resolver.built import Built
from reltool.resolver.citations import citations_of
from reltool.resolver.corrosion import exposures
from reltool.resolver.document import Findings
from reltool.resolver.inspection import (
    Located,
    described,
    inspected,
    located_findings,
    members_of,
    named_members,
)
from reltool.resolver.members import setting
from reltool.spec.condition import Finding, Survived, TensileTests
from reltool.spec.tree import KeyPath
from reltool.structure.members import Member
from reltool.structure.remarks import Remark, of_the_input, remark
from reltool.structure.structure import Change, Structure, Survival, loaded_members

_CONFLICT = 2.0  # standard errors on the unsafe side, beyond which measurements overrule the prior
_OUTLIER = 3.3  # the same for a single test, in standard deviations


def as_it_stands(built: Built) -> Structure:
    history = _History(built)
    history.findings.attempt(history.inspect)
    history.findings.attempt(history.rust_so_far)
    if (evidence := built.spec.evidence) and evidence.tensile_tests:
        history.findings.attempt(partial(history.test, evidence.tensile_tests))
    if evidence and evidence.roof_weights:
        history.findings.attempt(partial(history.weigh, evidence.roof_weights))
    if built.spec.survived:
        history.findings.attempt(partial(history.survive, built.spec.survived))
    history.findings.attempt(history.corrode)
    return history.outcome()


def in_new_steel(built: Built) -> Structure:
    """For sizing. The roof's weight and the air that rusts it outlast the old steel."""
    history = _History(built, all_new=True)
    if (evidence := built.spec.evidence) and evidence.roof_weights:
        history.findings.attempt(partial(history.weigh, evidence.roof_weights))
    history.findings.attempt(history.corrode)
    return replace(history.outcome(), changes=())


class _History:
    def __init__(self, built: Built, *, all_new: bool = False) -> None:
        self.built, self.now = built, built.structure
        self.document = built.document
        self.practice = built.practice.spec
        self.findings = Findings(built.document)
        self.changes: list[Change] = []
        self.used: list[str] = []  # keys of the practice file
        self.new = {name for name, member in built.spec.members.items() if all_new or member.replaced}
        self.measured: set[str] = set()

    def outcome(self) -> Structure:
        self.findings.raise_any()
        warnings = (*self.now.warnings, *of_the_input(self.findings.warnings))
        used = (cited for key, cited in citations_of(self.built.practice).items() if key in self.used)
        return replace(
            self.now, changes=tuple(self.changes), citations=(*self.now.citations, *used), warnings=warnings
        )

    def _old(self, names: list[str] | None = None) -> list[Member]:
        """Tests and survived loads say nothing of a member that has been replaced."""
        wanted = set(names or self.built.spec.members) - self.new
        return [member for member in self.now.members if member.id in wanted]

    def _warn_of_replaced(self, path: KeyPath, verb: str, names: list[str]) -> None:
        if replaced := [name for name in names if name in self.new]:
            cause = f"{verb} not counted for {listing(replaced)}, marked as replaced"
            self.findings.warn(path, f"{cause}; if the new steel is meant, remove `replaced`")

    def _record(self, kind: str, what: Remark, members: list[Member], after: Structure | None = None) -> None:
        if members or after:
            after = (after or self.now).with_members(members)
            self.changes.append(Change(kind, what, tuple(member.id for member in members), self.now, after))
            self.now = after

    def inspect(self) -> None:
        found, inputs = located_findings(self.document, self.findings)
        self.now = replace(self.now, inputs=(*self.now.inputs, *inputs))
        for name, member in self.built.spec.members.items():
            if member.joint:
                found.append(
                    Located(
                        Finding.model_construct(member=name, joint=member.joint),
                        self.document.tree,
                        ("members", name),
                    )
                )
        as_built = {member.id: member for member in self.built.structure.members}
        for located in found:
            self.findings.attempt(partial(self._apply, located, as_built))
        if notes := [
            f"{finding.member or finding.group} ({finding.note})"
            for finding in (located.finding for located in found)
            if described(finding) is None
        ]:
            self.findings.warn(
                ("inspection",), f"a note alone changes no number; judge {listing(notes)} yourself"
            )

    def _apply(self, located: Located, as_built: dict[str, Member]) -> None:
        finding = located.finding
        try:
            names = members_of(self.built.spec, finding)
            if finding.missing:
                return self._remove(names)
        except LookupError as error:
            raise located.error("member" if finding.member else "group", str(error)) from None
        if what := described(finding):
            wanted, practice = set(names), self.built.practice
            members = [
                inspected(m, as_built[m.id], located, practice) for m in self.now.members if m.id in wanted
            ]
            self._record("finding", what, members)
        if finding.thickness is not None or finding.loss is not None:
            self.measured.update(names)
        self.used += ["bow_tolerance"] if finding.bow else []
        self.used += ["joint"] if finding.joint else []
        return None

    def _remove(self, names: list[str]) -> None:
        skeleton, geometry, roof = self.now.skeleton, self.now.geometry, self.now.roof
        members = tuple(member for member in skeleton.members if member.id not in names)
        if len(members) == len(skeleton.members):
            return
        if geometry is None or not set(names) < set(geometry.members):
            cure = "analyse the roof without it, and state the new effects"
            raise LookupError(f"its load cannot be passed to other members here; {cure}")
        loaded = loaded_members(skeleton, roof)
        if any(name in loaded or geometry.rigid[geometry.index[name]].any() for name in names):
            raise LookupError(
                "it carries load along its length, or a moment; describe the structure without it instead"
            )
        skeleton = replace(
            skeleton, geometry=geometry.without(names), members=members, missing=(*skeleton.missing, *names)
        )
        lines = (
            replace(line, members=tuple(None if name in names else name for name in line.members))
            for line in roof.lines
        )
        after = replace(self.now, skeleton=skeleton, roof=replace(roof, lines=tuple(lines)))
        self._record("finding", remark("missing", members=names), [], after)

    def test(self, tests: TensileTests) -> None:
        path: KeyPath = ("evidence", "tensile_tests")
        try:
            names = [
                member for name in tests.members or () for member in named_members(self.built.spec, name)
            ]
        except LookupError as error:
            raise self.document.error((*path, "members"), str(error)) from None
        self._warn_of_replaced(path, "are", names)
        members = [member for member in self._old(names) if member.bar]
        model = self.now.model
        nominal = {member.bar.steel.fy for member in members if member.bar}
        if (
            model is None
            or not any(member.bar for member in self.built.structure.members)
            or len(nominal) > 1
        ):
            raise self.document.error(
                path, "need members with sections of one steel; list them under `members`"
            )
        if not members:
            return
        rules = (model.yield_strength_of(member.bar.steel) for member in members if member.bar)
        rule = min(rules, key=lambda rule: rule.mean_for(min(nominal)))
        values = tests.yield_strengths
        fy = nominal.pop()
        for value in values:
            self.findings.plausible(path, value, 150, 700, "MPa")
        logarithmic, mean = rule.distribution == "lognormal", rule.mean_for(fy)
        std = math.sqrt(math.log1p(rule.cov**2)) if logarithmic else rule.cov * mean
        centre, found = (
            (math.log(mean) - std**2 / 2, fmean(map(math.log, values)))
            if logarithmic
            else (mean, fmean(values))
        )
        weight = self.practice.prior_tests.value if tests.prior_tests is None else tests.prior_tests
        known = tests.scatter_known
        lowest = math.log(min(values)) if logarithmic else min(values)
        if weight and (
            found < centre - _CONFLICT * std / math.sqrt(len(values)) or lowest < centre - _OUTLIER * std
        ):
            self.findings.warn(
                path,
                f"reach well below the model's mean of {mean:.0f} MPa, so they alone set the strength; "
                "check the grade",
            )
            weight, known = 0, True if len(values) < 3 else known
        if not (weight or known) and len(values) < 3:
            raise self.document.error(
                path, "are too few to show their own scatter; give three, or `scatter_known: true`"
            )
        least = self.practice.least_test_scatter.cov * (1 if logarithmic else found)
        strength = after_tests(
            values, centre, std, weight, least_std=least, scatter_known=known, logarithmic=logarithmic
        )
        self.used += ["prior_tests" if weight else "least_test_scatter"]
        what = remark(
            "tensile-tests",
            count=len(values),
            mean=fmean(values),
            fractile=float(strength.from_score(-1.645)),
        )
        self._record("tensile tests", what, [replace(member, tested_strength=strength) for member in members])

    def weigh(self, weights: list[float]) -> None:
        roof = self.now.roof
        model = self.now.model
        path = ("evidence", "roof_weights")
        if not roof.dead_load or model is None or not min(weights):
            raise self.document.error(
                path, "must be above zero, and need a `roof.dead_load` to update; correct or remove them"
            )
        prior = roof.dead_load
        std = max(model.permanent_load.cov * prior, 1e-9)
        found = fmean(weights)
        error = max(
            self.practice.weighing_error.cov * found,
            float(np.std(weights, ddof=1)) if len(weights) > 1 else 1e-9,
        )
        if abs(distance := (found - prior) / math.hypot(std, error / math.sqrt(len(weights)))) > _CONFLICT:
            self.findings.warn(
                path,
                f"average {found:.3g} kN/m2, far from the stated {prior:g}; "
                "check that both cover the same layers",
            )
        if distance < -_CONFLICT:  # a layer may have been missed, so the relief is not taken
            return
        mean, std = after_weighing(weights, prior, 1e9 if distance > _CONFLICT else std, error)
        self.used.append("weighing_error")
        after = replace(self.now, roof=replace(roof, dead_load=mean, dead_load_cov=std / mean))
        self._record(
            "weighing",
            remark("weighings", count=len(weights), mean=mean, deviation=std),
            [],
            after,
        )

    def survive(self, survived: Survived) -> None:
        rules, arrangement = self.now.real_rules, survived.arrangement
        if self.now.geometry and rules:
            sides = rules.snow_arrangements.sides
            if (
                arrangement not in (*sides, *self.built.spec.cases.snow)
                and arrangement.partition("-")[0] != "drift"
            ):
                raise self.document.error(
                    ("survived", "arrangement"), f"is not known; {suggestion(arrangement, sides)}"
                )
        members = [self._proven(member, survived) for member in self._as_strong_as_then(survived)]
        on_ground = survived.proof_load is None
        load = survived.ground_snow if on_ground else survived.proof_load
        added = 0.0 if survived.as_found else sum(self.now.roof.extras.values())
        after = replace(self.now, survived=Survival(load or 0.0, on_ground, arrangement, added))
        what = remark("survived-ground-snow" if on_ground else "survived-proof-load", load=load)
        if members:
            self._record("survival", what, members, after)

    def _as_strong_as_then(self, survived: Survived) -> list[Member]:
        members, geometry = self._old(), self.built.structure.geometry
        if survived.as_found:
            return members
        changed = {m.id for m in self.now.members if m.area_left < 1 or (m.bar and m.bar.bow)}
        # Where forces follow stiffness, a change in one member has changed what the others carry.
        moved = geometry and not geometry.is_determinate and (changed or self.new)
        if weakened := [m.id for m in members if self.now.skeleton.missing or moved or m.id in changed]:
            cause = f"is not counted for {listing(weakened)}, which may be weaker or more loaded since"
            self.findings.warn(("survived",), f"{cause}; if not, add `as_found: true`")
        return [member for member in members if member.id not in weakened]

    def _proven(self, member: Member, survived: Survived) -> Member:
        """A joint that the spec states may be new, and one that was found may have cracked since."""
        if member.joint and survived.as_found and not self.built.spec.members[member.id].joint:
            member = replace(member, joint=replace(member.joint, proven=True))
        return replace(member, proven=True)

    def rust_so_far(self) -> None:
        """Of bare steel whose thickness nobody has measured."""
        for exposure in exposures(self.built, self.now.members, self.used):
            years = exposure.spec.bare_for
            own = [
                member.id
                for member in exposure.members
                if years and setting(self.built.spec, member.id, "corrosion")[0]
            ]
            self._warn_of_replaced((*exposure.path, "bare_for"), "is", own)
            if years and (
                unmeasured := [m for m in exposure.members if m.id not in self.measured | self.new]
            ):
                what = remark("past-corrosion", years=years, loss=exposure.so_far)
                self._record("corrosion", what, [exposure.rusted(member) for member in unmeasured])

    def corrode(self) -> None:
        for exposure in exposures(self.built, self.now.members, self.used):
            spec = exposure.spec
            old, fresh = exposure.to_come(spec.bare_for), exposure.to_come(0)
            members = [replace(m, corrosion=fresh if m.id in self.new else old) for m in exposure.members]
            self._record(
                "corrosion", remark("future-corrosion", category=spec.category, rate=spec.rate), members
            )
