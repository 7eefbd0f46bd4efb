"""Each component's failure surface, in closed form or from a table. Like components share one."""

from functools import cached_property
from typing import Literal

from reltool.analysis.analysed import AnalysedStructure
from reltool.reliability.closed_form import ClosedForms
from reltool.reliability.components import Component
from reltool.reliability.surfaces import LinearSurface, Surface, TableSurface
from reltool.reliability.tabulation import Table, Tabulation
from reltool.structure.remarks import NotAssessableError
from reltool.structure.rules import Action

Load = Literal["snow", "wind"]

_NOTHING_LEFT = 1e-3  # of the resistance of a member that has rusted through, or is too thin for any rule


class Surfaces:
    def __init__(self, analysed: AnalysedStructure, *, with_stability: bool) -> None:
        self.analysed, self.with_stability = analysed, with_stability
        self._closed_forms = ClosedForms(analysed)
        self._tables: dict[tuple[object, float], Table] = {}
        self._surfaces: dict[tuple[object, Load], Surface | None] = {}
        self._thinner: dict[tuple[Surface, tuple[int, ...], float, float], Surface] = {}
        self._parts: dict[tuple[Surface, tuple[int, ...], float], Surface] = {}

    @cached_property
    def _tabulation(self) -> Tabulation:
        return Tabulation(self.analysed)

    def kind_of(self, component: Component) -> object:
        """All that its surface depends on."""
        member, element = component.member, component.element
        place: object = member.id
        if component.has_closed_form:
            lengths = element.lengths(component.source.rules) if element else None
            place = lengths, self._closed_forms.extremes(member.id), member.permanent
        return place, member.bar, component.resisting, component.is_joint

    def of(self, component: Component, load: Load) -> Surface | None:
        """None if the load does nothing to it."""
        if (key := (self.kind_of(component), load)) not in self._surfaces:
            if not component.has_closed_form:
                self._surfaces[key] = self._tabulation.surface(
                    self._table(component, 0.0), wind=load == "wind"
                )
            elif load == "wind":
                self._surfaces[key] = self._closed_forms.under_wind(component)
            else:
                self._surfaces[key] = self._closed_forms.under_snow(component)
        return self._surfaces[key]

    def worst_arrangement(self, member: str, load: Load, mode: Surface) -> str | None:
        if isinstance(mode, TableSurface):
            return mode.arrangements[0]
        action: Action = "tension" if mode.signs[0] > 0 else "compression"
        return self._closed_forms.worst_arrangement(member, action, wind=load == "wind")

    def _table(self, component: Component, loss: float) -> Table:
        if (key := (self.kind_of(component), loss)) not in self._tables:
            worn = component.thinned(loss) if loss else component
            self._tables[key] = self._tabulation.table(worn, with_stability=self.with_stability)
        return self._tables[key]

    def thinner(
        self,
        component: Component,
        load: Load,
        whole: Surface,
        modes: tuple[int, ...],
        loss: float,
        stronger: float,
    ) -> Surface:
        """In these modes, with a share `loss` of its thinnest plate gone."""
        if (key := (whole, modes, loss, stronger)) not in self._thinner:
            try:
                found = self._thinned(component, load, whole, modes, loss) if loss < 0.99 else None
            except NotAssessableError:
                found = None
            every = tuple(range(len(modes)))
            self._thinner[key] = (
                self.part(found, every, stronger) if found else self.part(whole, modes, _NOTHING_LEFT)
            )
        return self._thinner[key]

    def _thinned(
        self, component: Component, load: Load, whole: Surface, modes: tuple[int, ...], loss: float
    ) -> Surface | None:
        if isinstance(whole, LinearSurface):
            return self._closed_forms.thinned(
                whole if len(modes) == len(whole.modes) else whole.only(modes), component.thinned(loss)
            )
        surface = self._tabulation.surface(self._table(component, loss), wind=load == "wind")
        return surface.only(modes) if surface else None

    def part(self, surface: Surface, modes: tuple[int, ...], stronger: float) -> Surface:
        """With these modes alone, and every resistance so many times stronger."""
        if (key := (surface, modes, stronger)) not in self._parts:
            chosen = surface if len(modes) == len(surface.modes) else surface.only(modes)
            self._parts[key] = chosen if stronger == 1 else chosen.stronger(stronger)
        return self._parts[key]

    def as_survived(self, component: Component, mode: Surface, arrangement: str, stronger: float) -> Surface:
        """One of its modes under the arrangement of a load that the roof has carried."""
        if isinstance(mode, LinearSurface):
            return self._closed_forms.as_survived(mode, component.member.id, arrangement)
        table = self._table(component, 0.0)
        return self._tabulation.as_survived(mode, table, arrangement).stronger(stronger)
