"""A limit state as the solvers see it: a function of independent standard normal variables."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from reltool.arrays import Floats, Numbers, floats
from reltool.probability.distributions import Distribution
from reltool.probability.families import root

_NODES, _WEIGHTS = np.polynomial.hermite_e.hermegauss(48)
_WEIGHTS = _WEIGHTS / _WEIGHTS.sum()


@dataclass(frozen=True)
class Problem:
    """Points are columns. Failure is a value below zero."""

    variables: Sequence[Callable[[Floats], Floats]]  # each from its normal score
    limit_state: Callable[[list[Floats]], Numbers]
    cholesky: Floats | None = None  # of the scores' correlations

    @property
    def dimension(self) -> int:
        return len(self.variables)

    def values(self, points: Floats) -> list[Floats]:
        scores = points if self.cholesky is None else np.einsum("ij,jk->ik", self.cholesky, points)
        return [variable(row) for variable, row in zip(self.variables, scores, strict=True)]

    def __call__(self, points: Floats) -> Floats:
        """NaN where the limit state is undefined."""
        with np.errstate(all="ignore"):
            return np.broadcast_to(self.limit_state(self.values(points)), points.shape[1:])

    def margin(self, points: Floats) -> Floats:
        """The limit state with an undefined value counted as a failure."""
        values = self(points)
        return np.where(np.isnan(values), -np.inf, values)


def score_correlation(first: Distribution, second: Distribution, correlation: float) -> float:
    """Nataf's correlation of the scores that gives the variables `correlation`.

    Raises ValueError if none does.
    """

    def standardised(values: Floats, weights: Floats) -> Floats:
        centred = values - (weights * values).sum()
        return floats(centred / np.sqrt((weights * centred**2).sum()))

    if not (first.moments[1] and second.moments[1]):
        raise ValueError("a fixed value has no correlation; remove this entry")
    weights = np.outer(_WEIGHTS, _WEIGHTS)
    x = standardised(first.from_score(_NODES), _WEIGHTS)[:, None]

    def resulting(rho: float) -> float:
        y = second.from_score(rho * _NODES[:, None] + np.sqrt(1 - rho**2) * _NODES)
        return float((weights * x * standardised(y, weights)).sum())

    least, most = resulting(-1), resulting(1)
    if not least < correlation < most:
        raise ValueError(
            f"these two distributions cannot have a correlation of {correlation:g}; "
            f"write one strictly between {least:.3g} and {most:.3g}"
        )
    return root(lambda rho: resulting(rho) - correlation, -1, 1)
