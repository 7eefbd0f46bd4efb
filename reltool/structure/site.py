"""A site: the distribution of a year's largest ground snow in kN/m2, what that rests on, and the wind."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from reltool.probability.distributions import Distribution
from reltool.structure.sources import InputFile

if TYPE_CHECKING:  # most sites state a distribution and a density, and need not wait for these
    from reltool.snow.density import DensityLaw
    from reltool.snow.fitting import Fits
    from reltool.snow.record import Record
    from reltool.snow.trend import Trend
    from reltool.snow.winters import Maxima


@dataclass(frozen=True)
class Station:
    record: "Record"
    maxima: "Maxima"
    fits: "Fits"  # of depth in cm, or of load in kN/m2
    by_density_law: bool = False
    inputs: tuple[InputFile, ...] = ()
    trend: "Trend | None" = None

    @property
    def is_predictive(self) -> bool:
        return self.fits.chosen.method == "predictive"

    @property
    def unit(self) -> str:
        return "cm" if self.maxima.quantity == "depth" else "kN/m2"


class DensityScatter(NamedTuple):
    """The CoVs of the true load over that which the density gives."""

    by_winter: float
    by_site: float


@dataclass(frozen=True)
class PlausibleEnd:
    """The site's snow at one end of the scatter that it may have."""

    cov: float
    shape: float  # of a GEV
    snow: Distribution


@dataclass(frozen=True)
class FromMap:
    """A GEV through the value on a code's map."""

    code: str
    years: float
    load: float
    cov: float
    shape: float
    ends: tuple[PlausibleEnd, ...] = ()  # the low and the high one; none where the site states its CoV


@dataclass(frozen=True, eq=False)
class Site:
    name: str
    source: str | None
    altitude: float | None
    snow: Distribution
    depth: Distribution | None  # in m
    stated: Distribution | None  # of the winters with snow, where no record is fitted
    snowless: float
    density: "float | DensityLaw | None"
    station: Station | None
    load_of: Callable[[Distribution], Distribution]  # from a law in the station's unit
    from_map: FromMap | None = None
    density_scatter: DensityScatter | None = None  # where `snow` includes it


@dataclass(frozen=True)
class Wind:
    peak_pressure: float
    uplift: float
    annual: Distribution  # of the peak pressure
