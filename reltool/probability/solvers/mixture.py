"""Mixtures of normal distributions in standard normal space, to sample failures from."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from reltool.arrays import Floats, floats

# Under a variance of one half, the importance weights would have no finite variance.
_VARIANCES = (0.6, 16.0)


@dataclass(frozen=True)
class Mixture:
    shares: Floats
    means: Floats  # component by variable
    variances: Floats

    @classmethod
    def at(cls, means: Floats, variance: float = 1.0) -> Self:
        return cls(np.full(len(means), 1 / len(means)), means, np.full(means.shape, variance))

    @classmethod
    def blend(cls, parts: list[tuple[float, Self]]) -> Self:
        shares = np.hstack([share * part.shares for share, part in parts])
        return cls(
            shares / shares.sum(),
            np.vstack([part.means for _, part in parts]),
            np.vstack([part.variances for _, part in parts]),
        )

    def draw(self, generator: np.random.Generator, size: int) -> Floats:
        component = np.repeat(np.arange(len(self.shares)), generator.multinomial(size, self.shares))
        noise = generator.standard_normal((self.means.shape[1], size))
        return floats(self.means.T[:, component] + np.sqrt(self.variances).T[:, component] * noise)

    def _log_parts(self, points: Floats) -> Floats:
        """ln of each component's part of the density, over the standard normal density."""
        constant = (
            np.log(self.shares) - (np.log(self.variances) + self.means**2 / self.variances).sum(axis=1) / 2
        )
        # einsum, since a threaded matrix product need not add in the same order on every run
        linear = np.einsum("kd,dn->kn", self.means / self.variances, points)
        return floats(
            constant[:, None] + linear + np.einsum("kd,dn->kn", (1 - 1 / self.variances) / 2, points**2)
        )

    def weights(self, points: Floats) -> Floats:
        """The standard normal density over this one."""
        parts = self._log_parts(points)
        largest = parts.max(axis=0)
        return floats(np.exp(-largest) / np.exp(parts - largest).sum(axis=0))

    @classmethod
    def fitted(cls, points: Floats, weights: Floats, generator: np.random.Generator) -> Self:
        """By expectation-maximisation, with as many components as the points can support."""
        weights = weights / weights.sum()
        effective = 1 / (weights**2).sum()
        centres, distance = [], np.ones(len(weights))
        for count in range(int(np.clip(effective / (20 * len(points)), 1, 12))):
            if not (odds := weights * distance).any():
                break
            centres.append(points[:, generator.choice(len(weights), p=odds / odds.sum())])
            to_centre = ((points - centres[-1][:, None]) ** 2).sum(axis=0)
            distance = np.minimum(distance, to_centre) if count else to_centre
        mixture = cls.at(floats(centres))
        for _ in range(12):
            parts = mixture._log_parts(points)
            belongs = np.exp(parts - parts.max(axis=0))
            belongs *= weights / belongs.sum(axis=0)
            belongs = belongs[belongs.sum(axis=1) > 1e-9]
            shares = belongs.sum(axis=1)
            means = np.einsum("kn,dn->kd", belongs, points) / shares[:, None]
            variances = np.einsum("kn,dn->kd", belongs, points**2) / shares[:, None] - means**2
            # Few points say little about a variance, so it is drawn towards 1.
            support = (shares**2 / (belongs**2).sum(axis=1))[:, None]
            mixture = cls(shares, means, np.clip((support * variances + 10) / (support + 10), *_VARIANCES))
        return mixture
