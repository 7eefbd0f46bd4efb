"""A resistance that falls from year to year, under a snow that is drawn anew each year.

Given the capacity's score and the pace of the decay, the years are independent, so the chance to get
through n of them is a product. That is averaged over both. A member is taken to keep its score as it
decays, which holds closely while its resistance scatters more than its permanent load.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import special

from reltool.arrays import Floats, floats
from reltool.probability.distributions import Distribution
from reltool.probability.index import beta_of

STRENGTHS = np.linspace(1e-6, 1, 9)  # shares of today's resistance at which the capacity is known
_PACES = np.arange(-4, 8.1, 0.4)


@dataclass(frozen=True)
class Ageing:
    mean_loss: Callable[[Floats], Floats]  # after so many years
    cov: float  # of a lognormal factor on it
    losses: tuple[float, ...]
    remaining: tuple[float, ...]  # the share of today's resistance at each of those losses
    past: float = 0.0  # a mean loss that is already taken off, and that the same factor acts on
    stand_in: float = 0.0  # the deviation of ln R that stands for the scatter of `past` outside this sum

    def betas(
        self,
        capacity: Callable[[Floats], Floats],
        effect: float,
        snow: Distribution,
        years: int,
        *,
        fine: bool,
    ) -> Floats:
        """Over 1 to `years` years.

        `capacity` gives one row for each of `STRENGTHS`, at the scores that it is given.

        `fine` is for a member whose own scatter outweighs the snow's, so that its fate turns sharply with
        its score.
        """
        step = 0.02 if fine else 0.125
        scores = np.arange(-10.5, 6.5, step)
        weights = step * np.exp(-(scores**2) / 2) / math.sqrt(2 * math.pi)
        table = capacity(scores)
        sigma = math.sqrt(math.log1p(self.cov**2))
        paces = _PACES if sigma else np.zeros(1)
        mean_losses = self.mean_loss(floats(np.arange(1, years + 1)))
        pf = np.zeros(years)
        for pace, share in zip(paces, special.softmax(-(paces**2) / 2), strict=True):
            losses = (self.past + mean_losses) * math.exp(sigma * pace - sigma**2 / 2) - self.past
            left = np.interp(losses, self.losses, self.remaining)
            place = np.interp(left, STRENGTHS, np.arange(len(STRENGTHS)))
            below = np.minimum(place.astype(int), len(STRENGTHS) - 2)
            borne = table[below] + (place - below)[:, None] * (table[below + 1] - table[below])
            log_holds = np.where(borne > 0, snow.logcdf(np.maximum(borne, 0) / max(effect, 1e-100)), -np.inf)
            pf -= share * (np.expm1(np.cumsum(log_holds, axis=0)) @ weights)
        return beta_of(pf)
