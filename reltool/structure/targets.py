"""The three limits of one consequence class, with their period."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from reltool.probability.index import Index
from reltool.structure.sources import Identity


class Levels(NamedTuple):
    new: Index
    repair: Index
    emergency: Index


class Caps(NamedTuple):
    """How far under a member's code level its limits lie, and the annual β that neither goes below."""

    repair: float
    emergency: float
    least_annual: float


@dataclass(frozen=True)
class Targets:
    identity: Identity
    consequence_class: str
    service_life: float
    new: Index
    repair: Index
    emergency: Index
    own_period: float  # the period that these limits were published for
    floor: tuple[float, float] | None  # a and b of the life-safety floor, a − b·log₁₀(years)
    caps: Caps | None = None

    @property
    def levels(self) -> Levels:
        """The table's own, without caps."""
        return Levels(self.new, self.repair, self.emergency)

    @property
    def period(self) -> float:
        return self.new.period

    def life_safety(self, years: float) -> Index | None:
        if self.floor is None:
            return None
        start, slope = self.floor
        return Index(start - slope * math.log10(years), years)
