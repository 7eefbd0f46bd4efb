"""The stiffness method, for any element that can state its deformations.

With B turning displacements into the members' deformations and D turning those into forces, K = BᵀDB.
A mechanism is a displacement that B turns into nothing.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from reltool.arrays import Bools, Floats
from reltool.errors import NoResultError

_SHIFT = 1e-14  # lets a singular matrix be factorised; refinement takes its effect out again
_STRAINLESS = 1e-10
_IMBALANCE = 1e-7


class MechanismError(Exception):
    def __init__(self, mode: Floats) -> None:
        self.mode = mode  # a motion that strains nothing, by degree of freedom, the largest part being 1


@dataclass(frozen=True)
class Solution:
    """One column for each load case."""

    displacements: Floats
    forces: Floats
    reactions: Floats
    imbalance: float  # the largest force left over at a free joint, as a share of the case's total load


def solve(deformation: sparse.csr_array, stiffness: sparse.csr_array, held: Bools, loads: Floats) -> Solution:
    free = np.flatnonzero(~held)
    displacements, forces = np.zeros_like(loads), np.zeros((deformation.shape[0], loads.shape[1]))
    total = np.maximum(np.abs(loads).sum(axis=0), 1e-300)
    imbalance = 0.0
    if len(free):
        moving = deformation[:, free]
        matrix = (moving.T @ stiffness @ moving).tocsc()
        shift = sparse.diags_array(np.full(len(free), _SHIFT * max(matrix.diagonal().max(), 1.0)))
        factors = splu((matrix + shift).tocsc())

        # Inverse iteration turns any start into the softest motion that the structure has.
        softest = np.random.default_rng(0).standard_normal(len(free))
        for _ in range(6):
            softest = factors.solve(softest)
            softest /= np.abs(softest).max()
        if np.abs(moving @ softest).max(initial=0) < _STRAINLESS:
            mode = np.zeros(len(held))
            mode[free] = softest
            raise MechanismError(mode)

        residual = loads[free]
        for _ in range(30):
            step = factors.solve(residual)
            displacements[free] += step
            forces += stiffness @ (moving @ step)
            residual = loads[free] - moving.T @ forces
            imbalance = float((np.abs(residual).sum(axis=0) / total).max())
            if imbalance < 1e-12:
                break
    if not imbalance < _IMBALANCE:
        raise NoResultError(
            "the member forces do not balance the loads, so the structure is all but a mechanism; "
            "look for a missing member or support"
        )
    return Solution(
        displacements, forces, np.where(held[:, None], deformation.T @ forces - loads, 0), imbalance
    )
