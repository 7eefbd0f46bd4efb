"""The three limits of one consequence class, with their period."""

import math
from dataclasses import dataclass

from reltool.probability.index import Index
from reltool.structure.sources import Identity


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

    @property
    def period(self) -> float:
        return self.new.period

    def life_safety(self, years: float) -> Index | None:
        if self.floor is None:
            return None
        start, slope = self.floor
        return Index(start - slope * math.log10(years), years)
