"""From a structure as it was built to the structure as it stands, one piece of knowledge at a time."""

import math
from dataclasses import dataclass, replace
from statistics import fmean

import numpy as np

from reltool.arrays import Floats, floats
from reltool.errors import InputError, listing, suggestion
from reltool.probability.updating import after_tests, after_weighing
from reltool.resolver.document import Findings
from reltool.resolver.inputs import Change, Corrosion, Member, Structure
from reltool.resolver.inspection import described, inspected, joint_of, located_findings, named_members
from reltool.resolver.layout import Geometry
from reltool.spec.condition import CorrosionSpec, Survived, TensileTests
from reltool.spec.fields import Cited, latin
from reltool.spec.tree import KeyPath
from reltool.steel.damage import corrosion_loss

_CONFLICT = 2.0  # standard errors on the unsafe side, beyond which measurements overrule the prior


@dataclass(frozen=True)
class _FaceLoss:
    """In mm, after so many more years."""

    first_year: float
    exponent: float
    linear_after: float
    age: float  # of the rusting today; negative while the coating holds

    def __call__(self, years: Floats) -> Floats:
        then, now = (
            corrosion_loss(floats(self.age + span), self.exponent, self.linear_after) for span in (years, 0)
        )
        return self.first_year * (then - now)


def as_it_stands(built: Structure) -> Structure:
    history = _History(built)
    history.findings.attempt(history.inspect)
    if (evidence := built.spec.evidence) and evidence.tensile_tests:
        tests = evidence.tensile_tests
        history.findings.attempt(lambda: history.test(tests))
    if evidence and evidence.roof_weights:
        weights = evidence.roof_weights
        history.findings.attempt(lambda: history.weigh(weights))
    if survived := built.spec.survived:
        history.findings.attempt(lambda: history.survive(survived))
    history.findings.attempt(history.corrode)
    history.findings.raise_any()
    return replace(
        history.now,
        changes=tuple(history.changes),
        practice_used=tuple(history.used),
        warnings=(*built.warnings, *history.findings.warnings),
    )


class _History:
    def __init__(self, built: Structure) -> None:
        self.built = self.now = built
        self.document = built.document
        self.practice = built.practice.spec
        self.findings = Findings(built.document)
        self.changes: list[Change] = []
        self.used: list[Cited] = []

    def _old(self, names: list[str] | None = None) -> list[Member]:
        """Nothing that was learnt of a member holds for the one that has replaced it."""
        wanted = set(names or self.built.spec.members)
        return [m for m in self.now.members if m.id in wanted and not self.built.spec.members[m.id].replaced]

    def _record(self, kind: str, what: str, members: list[Member], after: Structure | None = None) -> None:
        if members or after:
            changed, after = {member.id: member for member in members}, after or self.now
            after = replace(after, members=tuple(changed.get(member.id, member) for member in after.members))
            self.changes.append(Change(kind, what, tuple(changed), self.now, after))
            self.now = after

    def inspect(self) -> None:
        found, inputs = located_findings(self.built, self.findings)
        self.now = replace(self.now, inputs=(*self.now.inputs, *inputs))
        new = {member.id: member for member in self.built.members}
        for located in found:
            finding = located.finding
            try:
                names = named_members(
                    self.built,
                    finding.member or finding.group or "",
                    members=bool(finding.member),
                    groups=bool(finding.group),
                )
                if finding.missing:
                    self._remove([member.id for member in self._old(names)])
                    continue
                members = []
                for member in (member for member in self.now.members if member.id in names):
                    own = self.built.spec.members[member.id]
                    stale = [
                        *(("thickness", "loss", "error", "bow") if own.replaced else ()),
                        *(("joint",) if own.joint else ()),
                    ]
                    if described(holding := finding.model_copy(update=dict.fromkeys(stale))):
                        members.append(
                            inspected(
                                member, new[member.id], replace(located, finding=holding), self.built.practice
                            )
                        )
                self._record("finding", described(finding), members)
            except LookupError as error:
                self.findings.problems += located.error(
                    "member" if finding.member else "group", str(error)
                ).problems
            except InputError as error:
                self.findings.problems += error.problems
            self.used += [
                rule
                for rule, uses in (
                    (self.practice.bow_tolerance, finding.bow),
                    (self.practice.joint, finding.joint),
                )
                if uses
            ]
        for member in self.now.members:
            if stated := self.built.spec.members[member.id].joint:
                try:
                    self._record(
                        "finding",
                        f"joint {stated.law.moments[0]:.4g} kN",
                        [replace(member, joint=joint_of(stated, self.practice))],
                    )
                except ValueError as error:
                    self.findings.wrong(("members", member.id, "joint"), str(error))
                self.used.append(self.practice.joint)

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
        if weight and found < centre - _CONFLICT * std / math.sqrt(len(values)):
            self.findings.warn(
                path,
                f"lie well below the model's mean of {mean:.0f} MPa, so they alone set the strength; "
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
            lacks_one = len(self.now.members) < len(self.built.members)
            weakened = [m.id for m in members if lacks_one or m.area_left < 1 or (m.bar and m.bar.bow)]
            members = [member for member in members if member.id not in weakened]
            if weakened:
                self.findings.warn(
                    ("survived",),
                    f"is not counted for {listing(weakened)}, which may have weakened since; if not, "
                    "add `as_found: true`",
                )
        load = (
            f"{survived.ground_snow:g} kN/m² of ground snow"
            if survived.ground_snow is not None
            else f"a proof load of {survived.proof_load:g} kN/m²"
        )
        self._record("survival", f"survived {load}", [replace(member, proven=True) for member in members])

    def corrode(self) -> None:
        exposed: dict[CorrosionSpec, list[Member]] = {}
        for member in self.now.members:
            if spec := member.exposure or self.built.spec.corrosion:
                exposed.setdefault(spec, []).append(member)
        for spec, members in exposed.items():
            path = (
                ("corrosion",)
                if spec == self.built.spec.corrosion
                else ("members", members[0].id, "corrosion")
            )
            if unknown := [m.id for m in members if not (m.bar.section.thickness if m.bar else m.thickness)]:
                raise self.document.error(
                    path, f"needs the plates of {listing(unknown)}; give each a `thickness`"
                )
            corrosion, fresh = (self._corrosion(spec, path, bare_for) for bare_for in (spec.bare_for, 0))
            measure = f"category {spec.category}" if spec.category else f"{spec.rate:g} mm a year"
            members = [
                replace(m, corrosion=fresh if self.built.spec.members[m.id].replaced else corrosion)
                for m in members
            ]
            self._record("corrosion", f"corrosion to come, {measure}", members)

    def _corrosion(self, spec: CorrosionSpec, path: KeyPath, bare_for: float) -> Corrosion:
        law = self.practice.corrosion_law
        categories = self.practice.corrosion_categories
        age = bare_for - spec.coating_life
        if spec.rate is not None:
            loss = _FaceLoss(spec.rate, 1.0, 1.0, age)
        elif name := next(
            (name for name in categories.values if latin(name) == latin(spec.category or "")), None
        ):
            loss = _FaceLoss(categories.values[name] / 1000, law.exponent, law.linear_after, age)
            self.used += [categories, law]
        else:
            raise self.document.error(
                (*path, "category"),
                f'no category "{spec.category}"; {suggestion(spec.category or "", categories.values)}',
            )
        self.used += [self.practice.corrosion_scatter] if spec.cov is None else []
        return Corrosion(loss, self.practice.corrosion_scatter.cov if spec.cov is None else spec.cov)
