"""kind: practice"""

from reltool.spec.fields import Cited, CitedByName, CitedNumber, LibraryFile, Positive
from reltool.spec.model import Scatter, Uncertainty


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
    corrosion_categories: CitedByName
    corrosion_law: CorrosionLaw
    corrosion_scatter: Scatter
    prior_tests: CitedNumber
    least_test_scatter: Scatter
    weighing_error: Scatter
    brace_mass: CitedNumber
    snow_weights: CitedByName
    wind_profile: WindProfile
    uplift: CitedNumber
    wind_scatter: Scatter
    wind_model: Uncertainty
    sway_imperfection: CitedNumber = CitedNumber(value=0.005, source="EN 1993-1-1:2005, 5.3.2", verified=True)
    """In radians, under a code that has no rules for bending."""
