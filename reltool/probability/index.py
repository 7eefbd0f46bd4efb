"""The reliability index, which never travels without its period."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from reltool.arrays import Floats, Numbers, floats

# Beyond this (Pf under 1e-23) no model of a roof means anything, and indices are given as the limit.
BETA_LIMIT = 10.0


@dataclass(frozen=True)
class Index:
    """β for failure at any time within `period` years."""

    beta: float
    period: float

    @property
    def pf(self) -> float:
        return float(special.ndtr(-self.beta))

    def reaches(self, target: "Index") -> bool:
        if target.period != self.period:
            raise ValueError(
                f"a β for {self.period:g} years is not comparable with one for {target.period:g}"
            )
        # A value on a limit takes the better class, whatever the last digits of the integration.
        return self.beta >= target.beta - 1e-7


def beta_of(pf: Numbers) -> Floats:
    return floats(np.clip(-special.ndtri(np.clip(pf, 0.0, 1.0)), -BETA_LIMIT, BETA_LIMIT))
