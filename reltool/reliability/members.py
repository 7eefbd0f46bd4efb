"""Each member's capacity under snow and under wind, with all that is known of its condition."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
from scipy import special

from reltool.analysis.analysed import AnalysedStructure
from reltool.arrays import Floats, Numbers, floats
from reltool.checks.worksheet import Worksheet
from reltool.probability.ladders import Ladders, rung
from reltool.reliability import thickness
from reltool.reliability.capacity import Fragility, RoofFactor, Series, capacities, roof_factor
from reltool.reliability.components import Component, Components, Mode
from reltool.reliability.fragility import FailingLoad, failing_loads
from reltool.reliability.surface_store import Load, Surfaces
from reltool.reliability.surfaces import Surface, TableSurface
from reltool.reliability.tabulation import acting_modes
from reltool.reliability.variables import lognormal_factor
from reltool.structure.members import Member
from reltool.structure.remarks import NotAssessableError, Remark

LONGEST_LIFE = 100
# A mode is left out of the sum if it lies so many scores above another: today, and as the member thins.
_APART, _FAR_APART = 3, 6


class ModeCapacity(NamedTuple):
    mode: Mode
    load: Load
    fragility: Fragility
    surface: Surface
    component: Component


@dataclass(frozen=True, eq=False)
class Exposure:
    """A member under one variable load."""

    today: Series
    by_loss: tuple[Series, ...] = ()  # where it corrodes


@dataclass(frozen=True, eq=False)
class MemberCapacity:
    modes: tuple[ModeCapacity, ...]
    exposures: dict[Load, Exposure]  # none for a member without load
    losses: tuple[float, ...] = ()
    ageing: thickness.Ageing | None = None

    @property
    def today(self) -> dict[Load, Series]:
        return {load: exposure.today for load, exposure in self.exposures.items()}


@dataclass(eq=False)
class _Draft:
    """One component under one load, on its way to a fragility."""

    component: Component
    load: Load
    surface: Surface
    singles: dict[int, Surface]  # by mode
    losses: list[float]
    stronger: float
    unions: list[Surface] = field(default_factory=list)  # by loss
    survived: Surface | None = None


class Reliability:
    """Of the members of one analysed structure. A member may be tried with another bar under the same forces.

    Without `with_stability`, the loss of the structure's stability fails no member.
    """

    def __init__(self, analysed: AnalysedStructure, sheet: Worksheet, *, with_stability: bool = True) -> None:
        self.analysed, self.structure, self.sheet = analysed, analysed.structure, sheet
        self.components = Components(analysed, sheet)
        self._surfaces = Surfaces(analysed, with_stability=with_stability)
        self._failing: dict[Surface, FailingLoad] = {}
        self._ladders: dict[Series, Floats] = {}

    @property
    def loads(self) -> list[Load]:
        return ["snow", "wind"] if self.analysed.loading.wind else ["snow"]

    def roof_factor(self, load: Load) -> RoofFactor:
        of_snow = self.structure.model.roof_factor if self.structure.model else None
        uncertainty = self.structure.practice.wind_model if load == "wind" else of_snow
        return roof_factor(lognormal_factor(self.sheet, uncertainty))

    def capacities(self, members: Sequence[Member], stronger: Numbers = 1.0) -> list[MemberCapacity | Remark]:
        """Or why a member has none. `stronger` multiplies the resistances. Like members share one."""
        keys: list[object] = []
        drafts: dict[object, list[_Draft] | Remark] = {}
        for member, factor in zip(members, np.broadcast_to(stronger, len(members)).tolist(), strict=True):
            key: object = member
            try:
                components = self.components.of(member)
                key = self._likeness(components), factor
                if key not in drafts:
                    drafts[key] = [draft for one in components for draft in self._drafts(one, factor)]
            except NotAssessableError as error:
                drafts[key] = error.reason
            keys.append(key)

        every = [draft for found in drafts.values() if isinstance(found, list) for draft in found]
        self._work_out(single for draft in every for single in draft.singles.values())
        for found in drafts.values():
            if isinstance(found, list):
                is_lost = any(map(self._fails_unloaded, found))  # so thinner plates could not make it worse
                for draft in found:
                    draft.losses = [0.0] if is_lost else draft.losses
                    self._choose_modes(draft)
        self._work_out(surface for draft in every for surface in (*draft.unions, draft.survived) if surface)
        done = {
            key: found if isinstance(found, Remark) else self._capacity(found)
            for key, found in drafts.items()
        }
        return [done[key] for key in keys]

    def ladders(self, every: Iterable[Series], load: Load) -> Ladders:
        """Of the capacities of these series."""
        every = list(every)
        self._ladders |= capacities(
            (one for one in every if one not in self._ladders), self.roof_factor(load)
        )
        return Ladders(floats([self._ladders[series] for series in every]))

    def worst_arrangement(self, member: Member, mode: ModeCapacity) -> str | None:
        return self._surfaces.worst_arrangement(member.id, mode.load, mode.surface)

    def _likeness(self, components: list[Component]) -> object:
        first, member = components[0], components[0].member
        condition = (
            member.measuring_error,
            member.unmeasured_rust,
            member.corrosion,
            member.thickness,
            member.proven,
        )
        return self._surfaces.kind_of(first), member.joint, condition

    def _work_out(self, surfaces: Iterable[Surface]) -> None:
        self._failing |= failing_loads(
            {surface: None for surface in surfaces if surface not in self._failing}
        )

    def _drafts(self, component: Component, stronger: float) -> list[_Draft]:
        member, drafts = component.member, []
        years = max(LONGEST_LIFE, self.structure.targets.period, self.structure.targets.service_life)
        losses = thickness.losses_to_try(member.measuring_error, thickness.ageing_of(member), years)
        for load in self.loads:
            if surface := self._surfaces.of(component, load):
                modes = range(len(surface.modes))
                acting = (
                    acting_modes(surface, wind=load == "wind") if isinstance(surface, TableSurface) else modes
                )
                if singles := {mode: self._surfaces.part(surface, (mode,), stronger) for mode in acting}:
                    drafts.append(_Draft(component, load, surface, singles, losses, stronger))
        return drafts

    def _fails_unloaded(self, draft: _Draft) -> bool:
        """Whether the permanent load alone is all but certain to fail it."""
        return any(self._failing[single].ladders[:, rung(3)].max() < 0 for single in draft.singles.values())

    def _feels_a_drift(self, draft: _Draft) -> bool:
        medians = self._failing[draft.unions[0]].ladders[:, rung(0)]
        return bool(np.ptp(medians) > 1e-3 * np.abs(medians).max())

    def _choose_modes(self, draft: _Draft) -> None:
        stronger = draft.stronger
        ladders = {mode: self._failing[single].ladders for mode, single in draft.singles.items()}
        today = _not_far_above(ladders, _APART)
        later = _not_far_above(ladders, _FAR_APART) if any(draft.losses) else today
        draft.unions = [
            self._surfaces.thinner(draft.component, draft.load, draft.surface, later, loss, stronger)
            if loss
            else self._surfaces.part(draft.surface, today, stronger)
            for loss in draft.losses
        ]

        survival = self.structure.survived
        if survival and draft.load == "snow" and draft.component.is_proven:
            # Survival proves only the check that it tried, so no more is credited than the governing one's.
            governing = draft.singles[min(ladders, key=lambda mode: ladders[mode][:, rung(-2)].min())]
            draft.survived = self._surfaces.as_survived(
                draft.component, governing, survival.arrangement, stronger
            )

    def _spared(self, draft: _Draft) -> Floats | None:
        survival, member = self.structure.survived, draft.component.member
        if survival is None or draft.survived is None:
            return None
        loads = floats([survival.load - survival.added_since])
        if survival.is_ground_snow:
            on_roof = survival.load * self.analysed.loading.roof_snow.shape - survival.added_since
            loads = on_roof * self.roof_factor("snow").values
        ladders = self._failing[draft.survived].ladders
        if member.measuring_error and not draft.component.is_joint:
            # The thinner member is weaker under the survived load as it is under the governing one.
            exact, uncertain = (
                self._failing[draft.unions[draft.losses.index(0.0)]].ladders[:1],
                self._by_loss(draft, [0.0])[0, :1],
            )
            loads = Ladders(exact).value(np.clip(Ladders(ladders).score(np.maximum(loads, 0)[None]), -12, 8))[
                0
            ]
            ladders = uncertain
        return floats(special.ndtr(Ladders(ladders).score(np.maximum(loads, 0)[None])[0]))

    def _by_loss(self, draft: _Draft, centres: list[float], *, exact: bool = False) -> Floats:
        """Loss by shape by score, with the measuring error unless the thickness is `exact`."""
        ladders = floats(np.broadcast_arrays(*(self._failing[union].ladders for union in draft.unions)))
        error = draft.component.member.measuring_error
        if error and not exact and not draft.component.is_joint:
            return thickness.with_error(draft.losses, ladders, centres, error)
        return thickness.at_loss(draft.losses, ladders, floats(centres))

    def _fragility(self, draft: _Draft, failing: FailingLoad) -> Fragility:
        loading = self.analysed.loading
        shape = max(loading.roof_snow.shape, 1e-9) if draft.load == "snow" else 1.0
        return Fragility(
            failing.ladders, loading.knots, shape, draft.component.resisting.by_variable(failing.shares)
        )

    def _capacity(self, drafts: list[_Draft]) -> MemberCapacity:
        if not drafts:
            return MemberCapacity((), {})
        member = drafts[0].component.member
        losses = drafts[0].losses
        ageing = thickness.ageing_of(member) if len(losses) > 1 else None
        if ageing and any(map(self._feels_a_drift, drafts)):
            # A drift that is nearly full grows little with the ground snow, so the capacity can leap with
            # the loss though the failing load does not.
            losses = thickness.subdivided(losses)
        modes: list[ModeCapacity] = []
        today: dict[Load, list[Fragility]] = defaultdict(list)
        later: dict[Load, list[list[Fragility]]] = defaultdict(list)
        for draft in drafts:
            alone = {
                single: self._fragility(draft, self._failing[single]) for single in draft.singles.values()
            }
            modes += [
                ModeCapacity(single.modes[0], draft.load, fragility, single, draft.component)
                for single, fragility in alone.items()
            ]
            union = draft.unions[draft.losses.index(0.0)]
            whole = alone.get(union) or self._fragility(draft, self._failing[union])
            if member.measuring_error or draft.survived:
                whole = replace(
                    whole,
                    ladders=self._by_loss(draft, [0.0])[0],
                    spared=self._spared(draft),
                )
            today[draft.load].append(whole)
            if ageing:  # rust that nobody has measured scatters with the pace, and not by an error of its own
                by_loss = self._by_loss(draft, losses, exact=bool(ageing.past))
                later[draft.load].append([replace(whole, ladders=ladders) for ladders in by_loss])
        exposures = {
            load: Exposure(tuple(series), tuple(zip(*later[load], strict=True)))
            for load, series in today.items()
        }
        return MemberCapacity(tuple(modes), exposures, tuple(losses), ageing)


def _not_far_above(ladders: dict[int, Floats], apart: int) -> tuple[int, ...]:
    """The modes whose failing load is not above another's by `apart` scores all the way."""
    if len(ladders) == 1:
        return tuple(ladders)
    own, ahead = slice(rung(-8), rung(2)), slice(rung(apart - 8), rung(apart + 2))

    def is_behind(mode: int, other: int) -> bool:
        return bool((ladders[mode][:, own] > np.maximum(ladders[other][:, ahead], 0)).all())

    return tuple(
        mode for mode in ladders if not any(other != mode and is_behind(mode, other) for other in ladders)
    )
