"""Mcr under any mix of end moments and a load on the top flange, against the energy method."""

import numpy as np
import pytest
from scipy import linalg, optimize

from reltool.sections import bending
from reltool.sections.shapes import Flexure

E, G, DEPTH, INERTIA, TORSION, WARPING = 210e3, 81e3, 270, 419.9e4, 15.94e4, 70.58e9  # IPE270


def by_ritz(length, moment_at):
    """The factor on a load of 1 N/mm, with the twist as a sine series."""
    x = (np.arange(400) + 0.5) / 400 * length
    waves = np.arange(1, 13) * np.pi / length
    twist = np.sin(np.outer(waves, x))
    stiffness = np.diag(G * TORSION * waves**2 + E * WARPING * waves**4) / 2
    bent = (twist * moment_at(x) ** 2) @ twist.T / 400 / (E * INERTIA)

    def least(factor):
        return linalg.eigvalsh(stiffness - factor**2 * bent - factor * DEPTH / 4 * np.eye(12))[0]

    return optimize.brentq(least, 0, 1e4)


@pytest.mark.parametrize("length", [3000, 8000])
@pytest.mark.parametrize("hogging", [(0, 0), (0.3, 0.3), (0.5, 0.5), (2 / 3, 2 / 3), (1, 0), (1, 1), (-1, 0)])
def test_critical_moment_is_close_and_not_above(length, hogging):
    def moment_at(x):
        return x * (length - x) / 2 - np.interp(x, [0, length], hogging) * length**2 / 8

    size = np.abs(moment_at(np.linspace(0, length, 21)))
    c1 = bending.moment_gradient(size.max(), size.max(), *size[[5, 10, 15]])
    c2 = bending.height_factor(0.45, c1, length**2 / 8 / size.max())
    ours = bending.critical_moment(length, INERTIA, Flexure(0, 0, TORSION, WARPING), E, G, c1, c2 * DEPTH / 2)
    assert 0.7 < ours / (by_ritz(length, moment_at) * size.max()) < 1.03
