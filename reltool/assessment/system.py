"""The structure as one series system."""

from reltool.assessment.result import MemberResult, ModeResult, System
from reltool.probability.index import Index, beta_of
from reltool.probability.systems import Series
from reltool.resolver.inputs import Structure

_NEGLIGIBLE = 1e-4  # the share of the weakest member's Pf that all modes left out may have together


def weighty_modes(members: tuple[MemberResult, ...]) -> list[tuple[MemberResult, ModeResult]]:
    """The failure modes that bear on the system, the likeliest first."""
    modes = sorted(
        ((member, mode) for member in members for mode in member.modes), key=lambda pair: pair[1].index.beta
    )
    least = _NEGLIGIBLE * modes[0][1].index.pf / len(modes) if modes else 0
    return [pair for pair in modes if pair[1].index.pf >= least]


def series_of(structure: Structure, modes: list[tuple[MemberResult, ModeResult]]) -> Series:
    batches = [member.member.batch for member, _ in modes]
    return Series([mode.steady for _, mode in modes], batches, structure.spec.batch_correlation)


def series_system(structure: Structure, members: tuple[MemberResult, ...]) -> System | None:
    if not (modes := weighty_modes(members)):
        return None
    upper = modes[0][1].index
    lower = min(float(beta_of(sum(mode.index.pf for member in members for mode in member.modes))), upper.beta)
    beta = series_of(structure, modes).beta(structure.site.snow, upper.period)
    return System(Index(min(max(beta, lower), upper.beta), upper.period), Index(lower, upper.period), upper)
