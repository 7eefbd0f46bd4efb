"""The governing members, worked through again with every step kept."""

import math
from dataclasses import dataclass

import numpy as np

from reltool.assessment.result import Assessment, MemberResult
from reltool.checks.worked import write_out_check
from reltool.checks.worksheet import Step, Worksheet
from reltool.probability.ladders import at_scores
from reltool.reliability.indices import MemberReliability, annual_maximum
from reltool.reliability.members import Reliability
from reltool.reliability.worked import write_out_mode


@dataclass(frozen=True)
class Band:
    """One row of the hand check of an integral."""

    score: float
    weight: float
    ground_snow: float  # that the member bears at this score of its capacity
    exceeded: float


@dataclass(frozen=True)
class Worked:
    """One member's calculation, written out."""

    member: MemberResult
    alike: tuple[str, ...]
    check: tuple[Step, ...]
    reliability: tuple[Step, ...]
    bands: tuple[Band, ...]

    @property
    def hand_sum(self) -> float:
        return sum(band.weight * band.exceeded for band in self.bands)


def worked_members(assessment: Assessment) -> list[Worked]:
    groups = assessment.governing_groups()
    return [worked(assessment, first, tuple(other.id for other in alike)) for first, *alike in groups]


def worked(assessment: Assessment, result: MemberResult, alike: tuple[str, ...] = ()) -> Worked:
    assert result.reliability and result.governing
    piece, of_check, of_mode = (
        assessment.piece_of(result),
        Worksheet(keeps_steps=True),
        Worksheet(keeps_steps=True),
    )
    if piece.checker and result.check:
        write_out_check(piece.checker, result.member, result.check, of_check)
    write_out_mode(piece.reliability, result.reliability, result.arrangements[0], of_mode)
    bands = _bands(piece.reliability, result.reliability)
    return Worked(result, alike, tuple(of_check.steps), tuple(of_mode.steps), bands)


def _bands(reliability: Reliability, found: MemberReliability) -> tuple[Band, ...]:
    """The integral as a short sum: the trapezoidal rule over the capacity's score, about the failures."""
    share = found.shares["snow"]
    if share < 0.05 or found.ages:
        return ()
    step = 1.0 if share > 0.4 else 0.5
    centre = -round(max(found.index.beta, 0) * math.sqrt(1 - share) / step) * step
    scores = centre + step * np.arange(-4, 5)
    borne = at_scores(found.capacity, scores)
    load = annual_maximum(reliability, found.modes[0].capacity.load).over(found.index.period)
    exceeded = np.where(borne > 0, load.sf(np.maximum(borne, 0)), 1.0)
    weights = step * np.exp(-(scores**2) / 2) / math.sqrt(2 * math.pi)
    return tuple(Band(*row) for row in np.column_stack([scores, weights, borne, exceeded]).tolist())
