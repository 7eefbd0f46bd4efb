"""From a structure as it was built to the structure as it stands, one piece of knowledge at a time."""

import math
from dataclasses import replace
from functools import partial
from statistics import fmean

import numpy as np

from reltool.errors import listing, suggestion
from reltool.probability.updating import after_tests, after_weighing
from reltool.resolver.corrosion import exposures
from reltool.resolver.document import Findings
from reltool.resolver.inputs import Change, Member, Structure
from reltool.resolver.inspection import (
    Located,
    described,
    inspected,
    located_findings,
    members_of,
    named_members,
)
from reltool.resolver.layout import Geometry
from reltool.spec.condition import Finding, Survived, TensileTests
from reltool.spec.fields import Cited
from reltool.spec.tree import KeyPath

_CONFLICT = 2.0  # standard errors on the unsafe side, beyond which measurements overrule the prior
_OUTLIER = 3.3  # the same for a single test, in standard deviations


def as_it_stands(built: Structure) -> Structure:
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


def in_new_steel(built: Structure) -> Structure:
    """For sizing. The roof's weight and the air that rusts it outlast the old steel."""
    history = _History(built, all_new=True)
    if (evidence := built.spec.evidence) and evidence.roof_weights:
        history.findings.attempt(partial(history.weigh, evidence.roof_weights))
    history.findings.attempt(history.corrode)
    return replace(history.outcome(), changes=())


class _History:
    def __init__(self, built: Structure, *, all_new: bool = False) -> None:
        self.built = self.now = built
        self.document = built.document
        self.practice = built.practice.spec
        self.findings = Findings(built.document)
        self.changes: list[Change] = []
        self.used: list[Cited] = []
        self.new = {name for name, member in built.spec.members.items() if all_new or member.replaced}
        self.measured: set[str] = set()

    def outcome(self) -> Structure:
        self.findings.raise_any()
        warnings = (*self.built.warnings, *self.findings.warnings)
        return replace(
            self.now, changes=tuple(self.changes), practice_used=tuple(self.used), warnings=warnings
        )

    def _old(self, names: list[str] | None = None) -> list[Member]:
        """Tests and survived loads say nothing of a member that has been replaced."""
        wanted = set(names or self.built.spec.members) - self.new
        return [member for member in self.now.members if member.id in wanted]

    def _warn_of_replaced(self, path: KeyPath, verb: str, names: list[str]) -> None:
        if replaced := [name for name in names if name in self.new]:
            cause = f"{verb} not counted for {listing(replaced)}, marked as replaced"
            self.findings.warn(path, f"{cause}; if the new steel is meant, remove `replaced`")

    def _record(self, kind: str, what: str, members: list[Member], after: Structure | None = None) -> None:
        if members or after:
            changed, after = {member.id: member for member in members}, after or self.now
            after = replace(after, members=tuple(changed.get(member.id, member) for member in after.members))
            self.changes.append(Change(kind, what, tuple(changed), self.now, after))
            self.now = after

    def inspect(self) -> None:
        found, inputs = located_findings(self.built, self.findings)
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
        as_built = {member.id: member for member in self.built.members}
        for located in found:
            self.findings.attempt(partial(self._apply, located, as_built))
        if notes := [
            f"{finding.member or finding.group} ({finding.note})"
            for finding in (located.finding for located in found)
            if not described(finding)
        ]:
            self.findings.warn(
                ("inspection",), f"a note alone changes no number; judge {listing(notes)} yourself"
            )

    def _apply(self, located: Located, as_built: dict[str, Member]) -> None:
        finding = located.finding
        try:
            names = members_of(self.built, finding)
            if finding.missing:
                return self._remove(names)
        except LookupError as error:
            raise located.error("member" if finding.member else "group", str(error)) from None
        if words := described(finding):
            wanted, practice = set(names), self.built.practice
            members = [
                inspected(m, as_built[m.id], located, practice) for m in self.now.members if m.id in wanted
            ]
            self._record("finding", words + (f": {finding.note}" if finding.note else ""), members)
        if finding.thickness is not None or finding.loss is not None:
            self.measured.update(names)
        self.used += [self.practice.bow_tolerance] if finding.bow else []
        self.used += [self.practice.joint] if finding.joint else []
        return None

    def _remove(self, names: list[str]) -> None:
        members = tuple(member for member in self.now.members if member.id not in names)
        layout = self.now.layout
        if len(members) == len(self.now.members):
            return
        if layout is None or not set(names) <= set(layout.members) or len(names) == len(layout.members):
            raise LookupError(
                "its load cannot be passed to other members here; analyse the roof without it, "
                "and state the new effects"
            )
        if any(bends for name, bends in zip(layout.members, layout.bends, strict=True) if name in names):
            raise LookupError(
                "it carries load along its length, or a moment; describe the structure without it instead"
            )
        layout = layout.without(names)
        # What it braced now buckles over a greater length.
        free = Geometry(self.document, Findings(self.document)).free_lengths(
            set(self.built.spec.members) - set(layout.members)
        )
        members = tuple(
            replace(m, bar=replace(m.bar, free_length=free.get(m.id))) if m.bar else m for m in members
        )
        self._record(
            "finding", f"{listing(names)} missing", [], replace(self.now, members=members, layout=layout)
        )

    def test(self, tests: TensileTests) -> None:
        path: KeyPath = ("evidence", "tensile_tests")
        try:
            names = [member for name in tests.members or () for member in named_members(self.built, name)]
        except LookupError as error:
            raise self.document.error((*path, "members"), str(error)) from None
        self._warn_of_replaced(path, "are", names)
        members = [member for member in self._old(names) if member.bar]
        model = self.built.model
        nominal = {member.bar.steel.fy for member in members if member.bar}
        if model is None or not any(member.bar for member in self.built.members) or len(nominal) > 1:
            raise self.document.error(
                path, "need members with sections of one steel; list them under `members`"
            )
        if not members:
            return
        rule = model.document.spec.yield_strength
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
        self.used += [self.practice.prior_tests] if weight else [self.practice.least_test_scatter]
        what = (
            f"{len(values)} tensile tests, mean {fmean(values):.0f} MPa; "
            f"the 5 % value becomes {strength.from_score(-1.645):.0f} MPa"
        )
        self._record("tensile tests", what, [replace(member, tested_strength=strength) for member in members])

    def weigh(self, weights: list[float]) -> None:
        layout = self.now.layout
        model = self.now.model
        path = ("evidence", "roof_weights")
        if layout is None or not layout.dead_load or model is None or not min(weights):
            raise self.document.error(
                path, "must be above zero, and need a `roof.dead_load` to update; correct or remove them"
            )
        prior = layout.dead_load
        std = max(model.document.spec.permanent_load.cov * prior, 1e-9)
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
        self.used.append(self.practice.weighing_error)
        after = replace(self.now, layout=replace(layout, dead_load=mean, dead_load_cov=std / mean))
        self._record(
            "weighing",
            f"{len(weights)} weighings; the dead load becomes {mean:.3f} ± {std:.3f} kN/m²",
            [],
            after,
        )

    def survive(self, survived: Survived) -> None:
        members, rules = self._old(), self.built.real_rules
        if (
            self.built.layout
            and rules
            and survived.arrangement
            not in (*rules.spec.snow_arrangements.sides, "drift", *self.built.spec.cases.snow)
        ):
            raise self.document.error(
                ("survived", "arrangement"),
                f"is not known; {suggestion(survived.arrangement, rules.spec.snow_arrangements.sides)}",
            )
        if not survived.as_found:
            changed = {m.id for m in self.now.members if m.area_left < 1 or (m.bar and m.bar.bow)}
            layout = self.built.layout
            # Where forces follow stiffness, a change in one member has changed what the others carry.
            moved = layout and not layout.is_determinate and (changed or self.new)
            lacks_one = len(self.now.members) < len(self.built.members)
            weakened = [m.id for m in members if lacks_one or moved or m.id in changed]
            members = [member for member in members if member.id not in weakened]
            if weakened:
                self.findings.warn(
                    ("survived",),
                    f"is not counted for {listing(weakened)}, which may be weaker or more loaded since; "
                    "if not, "
                    "add `as_found: true`",
                )
        load = (
            f"{survived.ground_snow:g} kN/m² of ground snow"
            if survived.ground_snow is not None
            else f"a proof load of {survived.proof_load:g} kN/m²"
        )
        self._record("survival", f"survived {load}", [replace(member, proven=True) for member in members])

    def rust_so_far(self) -> None:
        """Of bare steel whose thickness nobody has measured."""
        for exposure in exposures(self.now, self.used):
            years = exposure.spec.bare_for
            own = [member.id for member in exposure.members if years and member.exposure]
            self._warn_of_replaced((*exposure.path, "bare_for"), "is", own)
            if years and (
                unmeasured := [m for m in exposure.members if m.id not in self.measured | self.new]
            ):
                what = f"rust of {years:g} years, not measured: {exposure.so_far:.2f} mm a face"
                self._record("corrosion", what, [exposure.rusted(member) for member in unmeasured])

    def corrode(self) -> None:
        for exposure in exposures(self.now, self.used):
            spec = exposure.spec
            measure = f"category {spec.category}" if spec.category else f"{spec.rate:g} mm a year"
            old, fresh = exposure.to_come(spec.bare_for), exposure.to_come(0)
            members = [replace(m, corrosion=fresh if m.id in self.new else old) for m in exposure.members]
            self._record("corrosion", f"corrosion to come, {measure}", members)
