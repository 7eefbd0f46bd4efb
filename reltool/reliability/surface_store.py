"""Each component's failure surface, in closed form or from a table, worked out once for all that are alike."""

from functools import cached_property
from typing import Literal

from reltool.analysis.analysed import AnalysedStructure
from reltool.reliability.closed_form import ClosedForms
from reltool.reliability.components import Component
from reltool.reliability.surfaces import LinearSurface, Surface
from reltool.reliability.tabulation import Table, Tabulation
from reltool.structure.remarks import NotAssessableError

Load = Literal["snow", "wind"]


class Surfaces:
    def __init__(self, analysed: AnalysedStructure, *, with_stability: bool) -> None:
        self.analysed, self.with_stability = analysed, with_stability
        self._closed_forms = ClosedForms(analysed)
        self._tables: dict[tuple[object, float], Table] = {}
        self._surfaces: dict[tuple[object, Load, float], Surface | None] = {}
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
            place = lengths, self._closed_forms.effects(member.id), member.permanent
        return place, member.bar, component.resisting, component.is_joint

    def of(self, component: Component, load: Load, loss: float = 0.0) -> Surface | None:
        """With a share `loss` of its thinnest plate gone. None if the load does nothing to it."""
        kind = self.kind_of(component)
        if (kind, load, loss) not in self._surfaces:
            surface: Surface | None
            worn = component.thinned(loss) if loss else component
            if component.has_closed_form:
                under = self._closed_forms.under_wind if load == "wind" else self._closed_forms.under_snow
                surface = under(worn)
            else:
                if (kind, loss) not in self._tables:
                    self._tables[kind, loss] = self._tabulation.table(
                        worn, with_stability=self.with_stability
                    )
                surface = self._tabulation.surface(self._tables[kind, loss], wind=load == "wind")
            self._surfaces[kind, load, loss] = surface
        return self._surfaces[kind, load, loss]

    def thinner(self, component: Component, load: Load, loss: float) -> Surface | None:
        """None if it has rusted through, or is too thin for any rule."""
        try:
            return self.of(component, load, loss) if loss < 0.99 else None
        except NotAssessableError:
            return None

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
        table = self._tables[self.kind_of(component), 0.0]
        return self._tabulation.as_survived(mode, table, arrangement).stronger(stronger)
