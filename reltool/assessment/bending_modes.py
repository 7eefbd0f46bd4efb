"""The code checks and limit states of a member in bending.

These checks are not linear in the loads. Each is replaced by its tangent at the snow under which the mean
member fails, which gives an equivalent permanent effect and an effect of unit snow, as an axial member has.
Where another place governs under less snow, such as a support beside an overhang, it gets a tangent too.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple, get_args

import numpy as np

from reltool.arrays import Floats, floats
from reltool.assessment.beam import AXIAL, INSTABILITY, MOMENT, Beam, Kind
from reltool.assessment.code_check import CodeCheck, DesignForces
from reltool.assessment.effects import Diagrams, Effects, MemberEffects
from reltool.assessment.resistance import NotAssessableError
from reltool.assessment.scatter import Mode, Scatter, Tabulated
from reltool.assessment.worksheet import Worksheet
from reltool.probability.batches import SCORES
from reltool.probability.distributions import Distribution, scaled
from reltool.resolver.inputs import Bar, Member

_KINDS: tuple[Kind, ...] = get_args(Kind)
_STEP = 1e-3
_LESSER_LOADS = (0.01, 0.35, 0.65)  # shares of the failing load, under which another place may govern
_IDLE = 0.25  # a use under which no member is weak enough to fail
_BEYOND = 1.02  # by which a check must pass the tangents so far to get its own


class _Tangent(NamedTuple):
    """At a point of failure: `permanent` times the permanent load, and `load` times `unit`."""

    arrangement: str | None
    unit: Floats
    permanent: float
    load: float
    shares: tuple[float, ...]  # of each source of permanent load in that failure

    @property
    def share(self) -> float:
        return sum(self.shares)

    def use(self, load: float) -> float:
        return self.share / self.permanent + (1 - self.share) * load / self.load


def _combinations(
    diagrams: Diagrams, forces: DesignForces, sheet: Worksheet
) -> Iterator[tuple[str, str, Floats]]:
    """Each as it is written, with its arrangement and its design diagram.

    The roof and the steel are one source of weight, and the point loads another.
    """
    permanent, hung = float(np.abs(diagrams.permanent[MOMENT]).max()), diagrams.sources[2]
    roof = diagrams.permanent - hung
    opposed = bool((roof * hung < -1e-9).any())
    for loads, is_wind in ((diagrams.code_snow, False), (diagrams.wind, True)):
        for arrangement, variable in loads.items():
            unit = float(np.abs(variable[MOMENT]).max())
            for name, factors, load in forces.factors(permanent, unit, sheet, wind=is_wind):
                for on_roof, on_hung in product(factors, repeat=2):
                    if opposed or on_roof == on_hung:
                        apart = f" + {on_hung:.3g}·P" * (on_roof != on_hung)
                        written = f"{name}: {on_roof:.3g}·G{apart} + {load:.3g} kN/m²"
                        yield written, arrangement, on_roof * roof + on_hung * hung + load * variable


def bending_checks(
    member: Member, diagrams: Diagrams, forces: DesignForces, sheet: Worksheet, only: str | None = None
) -> list[CodeCheck]:
    """The worst combination for each kind of check; `only` works one through on the sheet."""
    assert member.bar
    code, worst = forces.code.document, dict[Kind, tuple[float, Beam, str, str]]()
    for name, arrangement, diagram in _combinations(diagrams, forces, sheet):
        beam = Beam(member.bar, code, Worksheet(cited=sheet.cited), diagrams.stations, diagram)
        least = code.spec.bending.least_critical_factor if beam.flexure and code.spec.bending else 1
        if beam.diagram[INSTABILITY, 0] >= 1:
            raise NotAssessableError("the frame BUCKLES under its design load; treat it as unsafe")
        if beam.diagram[INSTABILITY, 0] > 1 / least:
            raise NotAssessableError(
                f"the frame's elastic critical factor is under {least:g}, so it needs a second-order analysis"
            )
        for kind in filter(beam.is_checked_for, _KINDS):
            if (used := float(beam.utilisation(kind))) > worst.get(kind, (0,))[0]:
                worst[kind] = used, beam, name, arrangement
    checks = []
    for kind, (used, beam, name, arrangement) in worst.items():
        resistance = float(beam.resistance(kind))
        if kind == only:
            sheet.note(
                f"Combination {name} ({arrangement}); its largest axial force",
                "N",
                float(beam.diagram[AXIAL, np.abs(beam.diagram[AXIAL]).argmax()]),
                "kN",
            )
            replace(beam, sheet=sheet).utilisation(kind)
        unit_name = "kN" if kind == "shear" else "kNm"
        instability = float(beam.diagram[INSTABILITY, 0])
        checks.append(
            CodeCheck(
                used * resistance,
                name.partition(":")[0],
                arrangement,
                kind,
                resistance,
                section_class=beam.section_class,
                unit=unit_name,
                sway_factor=1 / instability if instability > 1e-3 else None,
            )
        )
    return checks


class BendingModes:
    def __init__(self, member: Member, diagrams: Diagrams, scatter: Scatter, effects: Effects) -> None:
        structure = scatter.structure
        assert member.bar and structure.real_rules and structure.model
        self.member = member
        self.bar = member.bar
        self.diagrams = diagrams
        self.scatter = scatter
        self.effects = effects
        self.rules = structure.real_rules
        self.is_real = structure.model.rules is not None
        self.strength: Distribution
        self.strength, self.mean = scatter.yield_strength(member.bar, member.tested_strength)
        factor = self.rules.spec.buckling_factor
        # A model without rules of its own scales the code's resistance, which is to scale the forces down.
        self.gain = 1.0 if self.is_real else self.mean * (factor.value if factor else 1) / member.bar.steel.fy

    def beam(
        self,
        permanent: float,
        variable: Floats,
        bar: Bar | None = None,
        strengths: Floats | None = None,
        held_class: int | None = None,
    ) -> Beam:
        diagram = permanent * self.diagrams.permanent + variable
        diagram[:INSTABILITY] /= self.gain
        if bar:  # the whole frame is taken to lose stiffness as this member does
            diagram[INSTABILITY] *= self.bar.section.inertia_y / bar.section.inertia_y
        real = (floats(self.mean) if strengths is None else strengths) if self.is_real else None
        return Beam(
            bar or self.bar,
            self.rules,
            Worksheet(cited=self.scatter.sheet.cited),
            self.diagrams.stations,
            diagram,
            real,
            held_class,
        )

    def _use(self, kind: Kind, permanent: float, variable: Floats, held_class: int | None = None) -> float:
        beam = self.beam(permanent, variable, held_class=held_class)
        return float(beam.utilisation(kind)) if beam.is_checked_for(kind) else 0.0

    def _failing_load(self, kind: Kind, unit: Floats, alone: float) -> float | None:
        """For a member that fails with no load, a stand-in that is the lower, the more this load adds."""
        if alone < 1:
            return _crossing(lambda load: self._use(kind, 1, load * unit), alone)
        used = self._use(kind, 1, unit)
        return alone / used if used > alone else None

    def modes(self, only: tuple[str, bool, int] | None = None) -> Iterator[Mode]:
        """`only` picks one by its kind, whether it is of the wind, and its `facet`."""
        none = 0 * self.diagrams.permanent
        for kind in _KINDS:
            alone = self._use(kind, 1, none)
            covered = False
            for loads, is_wind in ((self.diagrams.snow, False), (self.diagrams.wind, True)):
                if only and only[:2] != (kind, is_wind):
                    continue
                for facet, tangent in enumerate(self._tangents(kind, loads, alone)):
                    covered |= not is_wind and tangent.share > 0
                    if only is None or only[2] == facet:
                        yield self._mode(kind, tangent, is_wind, facet)
            if (
                alone and not covered and only in (None, (kind, False, -1))
            ):  # the permanent load acts another way
                yield self._mode(kind, self._tangent(kind, None, 0.0, none, scale=True), False, -1)

    def _tangents(self, kind: Kind, loads: dict[str, Floats], alone: float) -> list[_Tangent]:
        """Where the mean member fails, and at any other place that governs a weaker one under less load."""
        failing = {name: self._failing_load(kind, unit, alone) for name, unit in loads.items()}
        if not (found := [(load, name) for name, load in failing.items() if load is not None]):
            return []
        load, name = min(found, key=lambda pair: round(pair[0], 6))
        tangents = [self._tangent(kind, name, load, loads[name], scale=not load or alone >= 1)]
        for less in (load * share for share in _LESSER_LOADS):
            used, name = max(
                (round(self._use(kind, 1, less * unit), 9), name) for name, unit in loads.items()
            )
            if used > max(_IDLE, *(_BEYOND * tangent.use(less) for tangent in tangents)):
                tangents.append(self._tangent(kind, name, less, loads[name], scale=True))
        return tangents

    def _tangent(
        self, kind: Kind, arrangement: str | None, load: float, unit: Floats, *, scale: bool
    ) -> _Tangent:
        """With `scale`, it takes more or less than these loads to fail, so all are scaled until it does."""
        permanent = float(self.beam(1, load * unit).multiplier(kind)) if scale else 1.0
        load *= permanent
        held, at = self.beam(permanent, load * unit).section_class, load * unit
        here = self._use(kind, permanent, at, held)

        def slope(part: Floats) -> float:
            if not part.any():
                return 0.0
            ahead, behind = (
                side * (self._use(kind, permanent, at + side * _STEP * part, held) - here) for side in (1, -1)
            )
            # A check jumps where another segment or flange takes over, and that side says nothing of its
            # slope.
            return min(ahead, behind, key=abs) if abs(ahead - behind) > _STEP else (ahead + behind) / 2

        by_source = [slope(permanent * source) for source in self.diagrams.sources]
        total = sum(by_source) + max(slope(at), 0)
        shares = tuple(part / total for part in by_source) if total > 0 else (float(not load), 0.0, 0.0)
        return _Tangent(arrangement, unit, permanent, load, shares)

    def _mode(self, kind: Kind, tangent: _Tangent, is_wind: bool, facet: int) -> Mode:
        arrangement, unit, permanent, load, shares = tangent
        sheet, share = self.scatter.sheet, min(tangent.share, 1.0)
        failing = self.beam(permanent, load * unit)
        held = failing.section_class
        reference = float(failing.resistance(kind)) * self.gain
        units = "kN" if kind == "shear" else "kNm"
        sheet.note("Mean resistance", "m_R", reference, units)
        sheet.note(
            f"{'Wind pressure' if is_wind else 'Roof snow'} under which the mean member fails",
            "s_f",
            load,
            "kN/m²",
        )
        sheet.note("Share of the permanent load in that failure", "p", share)
        effect = (
            sheet.note(
                f"Equivalent effect of 1 kN/m² ({arrangement})",
                "k = (1 − {p})·{m_R}/{s_f}",
                (1 - share) * reference / load,
                units,
            )
            if load
            else 0.0
        )

        def multiplier(bar: Bar) -> float:
            return float(self.beam(permanent, load * unit, bar).multiplier(kind))

        if self.is_real:
            strengths = np.maximum(self.strength.from_score(SCORES), 1e-3 * self.mean)
            resistance: Tabulated | Distribution = Tabulated(
                reference * self.beam(permanent, load * unit, None, strengths, held).multiplier(kind)
            )
        else:
            resistance = scaled(self.strength, reference / self.mean)
        roofing, weight, hung = (part * reference / permanent for part in shares)
        dead = self.scatter.permanent(self.member, MemberEffects(roofing, weight, hung, {}, {}))
        survived = self.scatter.structure.spec.survived
        proven = effect if survived and arrangement == survived.arrangement else None
        state = self.scatter.limit_state(
            self.member, resistance, dead, effect, multiplier, proven, is_wind=is_wind, bends=True
        )
        return Mode(self.member.id, "bending", kind, arrangement, 0.0 if is_wind else effect, state, facet)


def _crossing(use: Callable[[float], float], at_zero: float) -> float | None:
    """The least load at which a utilisation that starts under 1 reaches it, by false position."""
    low, below, high = 0.0, at_zero - 1, 1.0
    while (above := use(high) - 1) < 0:
        if high > 3000:
            return None
        low = high
        below = above
        high = high * min(max(1.05 * (1 - at_zero) / max(above + 1 - at_zero, 1e-9), 1.3), 20)
    for step in range(60):
        middle = (low + high) / 2 if step % 4 == 3 else low - below * (high - low) / (above - below)
        found = use(middle) - 1
        if abs(found) < 1e-5 or high - low < 1e-5 * high:
            return middle
        low, below, high, above = (middle, found, high, above) if found < 0 else (low, below, middle, found)
    return high
