"""How far β moves with what is not known of the site's snow."""

from dataclasses import dataclass

from reltool.assessment.classes import SafetyClass
from reltool.probability.index import Index


@dataclass(frozen=True)
class FamilyResult:
    """The structure, had the snow record been fitted with this family."""

    family: str
    snow_50_years: float
    index: Index  # of the weakest member
    safety_class: SafetyClass
    reclassed: tuple[str, ...]  # members whose class is not the assessed one
    is_rejected: bool  # by the test of fit, at 5 %


@dataclass(frozen=True)
class EndResult:
    """The structure, had the snow of a site without a record this scatter."""

    cov: float
    shape: float
    index: Index  # of the weakest member


@dataclass(frozen=True)
class SnowUncertainty:
    """How far the governing β moves with what the record, or the lack of one, leaves open."""

    families: tuple[FamilyResult, ...]
    lower: Index  # the 95 % interval, by the bootstrap or the posterior; or the range of the ends
    upper: Index
    ends: tuple[EndResult, ...] = ()  # at the low and at the high scatter
