"""kind: practice"""

from pydantic import Field

from reltool.spec.fields import Cited, CitedNumber, LibraryFile, Positive
from reltool.spec.model import Scatter, Uncertainty


class Named(Cited):
    values: dict[str, Positive] = Field(min_length=1)


class CorrosionLaw(Cited):
    exponent: Positive
    linear_after: Positive


class WindProfile(Cited):
    terrains: dict[str, tuple[Positive, Positive]]
    """Roughness length and least height, in m."""
    factor: Positive
    exponent: Positive
    reference_roughness: Positive
    gust: Positive
    air_density: Positive


class PracticeSpec(LibraryFile):
    bow_tolerance: CitedNumber
    """The length over the bow that a buckling curve allows for."""
    joint: Uncertainty
    corrosion_categories: Named
    corrosion_law: CorrosionLaw
    corrosion_scatter: Scatter
    prior_tests: CitedNumber
    least_test_scatter: Scatter
    weighing_error: Scatter
    brace_mass: CitedNumber
    snow_weights: Named
    wind_profile: WindProfile
    uplift: CitedNumber
    wind_scatter: Scatter
    wind_model: Uncertainty
