"""A structure as a series system: it fails when any limit state does, and all share one snow.

Given the snow on the roof, members fail independently, except that those of one batch of steel share a part
of their resistance. So the system has a capacity of its own, which is integrated as a member's is.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import special

from reltool.arrays import floats
from reltool.probability.batches import Tables
from reltool.probability.distributions import Distribution, Maximum
from reltool.probability.index import beta_of
from reltool.probability.integration import reliability_indices
from reltool.probability.limit_states import LimitState, LimitStates, over_roof_factor

_SCORES = np.arange(-12, 8.01, 0.05)
_COMMON = np.arange(-11, 6, 0.1)
_COMMON_WEIGHTS = np.exp(-(_COMMON**2) / 2) / np.exp(-(_COMMON**2) / 2).sum()


@dataclass(frozen=True)
class Series:
    states: Sequence[LimitState]
    batches: Sequence[str | None]
    correlation: float  # of the resistances' scores within a batch

    def beta(self, annual_snow: Distribution, years: float) -> float:
        others = LimitStates([state for state in self.states if not state.snow_effect])
        holds = special.log_ndtr(others.beta(annual_snow, years)).sum()
        # Snow and wind come apart.
        for load in dict.fromkeys(state.load for state in self.states if state.snow_effect):
            capacity = self._capacity(
                [at for at, s in enumerate(self.states) if s.snow_effect and s.load == load],
                annual_snow,
                years,
            )
            holds += special.log_ndtr(
                reliability_indices(capacity, np.ones(1), Maximum(load or annual_snow, years))[0]
            )
        return float(beta_of(-np.expm1(holds)))

    def _capacity(self, rows: list[int], annual_snow: Distribution, years: float) -> Tables:
        """The ground snow that the weakest member bears."""
        states = LimitStates([self.states[at] for at in rows])
        effects = floats([state.snow_effect for state in states.states])[:, None]
        snows = np.unique(np.maximum(np.append((states.margin_values(_SCORES) / effects).min(axis=0), 0), 0))
        scores = states.margin_scores(effects * snows)
        batches = np.array([self.batches[at] or "" for at in rows])
        log_holds = special.log_ndtr(-scores[batches == ""]).sum(axis=0)
        if (batches != "").any():
            # The part of each margin's score that the batch explains: exact for normal variables.
            shares = states.shares(annual_snow, years)
            loading = np.minimum(
                np.sqrt(self.correlation * shares[:, 0] / np.maximum(shares[:, :4].sum(axis=1), 1e-300)),
                0.995,
            )
            for name in np.unique(batches[batches != ""]):
                given = sum(
                    special.log_ndtr(
                        (loading[at] * _COMMON[:, None] - scores[at]) / np.sqrt(1 - loading[at] ** 2)
                    )
                    for at in np.flatnonzero(batches == name)
                )
                log_holds += np.log1p(np.maximum(_COMMON_WEIGHTS @ np.expm1(given), -1 + 1e-16))
        failing = np.clip(-special.ndtri_exp(log_holds), -13, 13)
        capacity = Tables(snows[None, :], np.maximum.accumulate(failing)[None, :])
        factor = states.states[0].roof_factor
        return over_roof_factor(capacity, Tables.of([factor.from_score])) if factor else capacity
