"""The stiffness method, for any element that can state its deformations.

With B turning displacements into the members' deformations and D turning those into forces, K = BᵀDB.
A mechanism is a displacement that B turns into nothing.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from reltool.arrays import Bools, Floats, Ints
from reltool.errors import NoResultError

_SHIFT = 1e-14  # lets a singular matrix be factorised; refinement takes its effect out again
_STRAINLESS = 1e-10
_IMBALANCE = 1e-7
_SMALL = 100  # degrees of freedom up to which dense arrays are quicker than sparse ones and their import


class MechanismError(Exception):
    def __init__(self, mode: Floats) -> None:
        self.mode = mode  # a motion that strains nothing, by degree of freedom, the largest part being 1


@dataclass(frozen=True)
class Solution:
    """One column for each load case."""

    displacements: Floats
    forces: Floats
    reactions: Floats


class Entries(NamedTuple):
    """A matrix by its entries. Those at one place add up."""

    values: Floats
    rows: Ints
    columns: Ints

    def matrix(self, shape: tuple[int, int], *, dense: bool) -> Any:
        if dense:
            matrix = np.zeros(shape)
            np.add.at(matrix, (self.rows, self.columns), self.values)
            return matrix
        from scipy import sparse

        return sparse.csr_array((self.values, (self.rows, self.columns)), shape=shape)


def _inverse(matrix: Any) -> Callable[[Floats], Floats]:
    size = matrix.shape[0]
    shift = Entries(
        np.full(size, _SHIFT * max(matrix.diagonal().max(), 1.0)), np.arange(size), np.arange(size)
    )
    if isinstance(matrix, np.ndarray):
        inverse = np.linalg.inv(matrix + shift.matrix(matrix.shape, dense=True))
        return lambda loads: inverse @ loads
    from scipy.sparse.linalg import splu

    solver: Callable[[Floats], Floats] = splu(
        (matrix + shift.matrix(matrix.shape, dense=False)).tocsc()
    ).solve
    return solver


def solve(b: Entries, d: Entries, held: Bools, loads: Floats) -> Solution:
    count, dense = int(b.rows.max()) + 1, len(held) <= _SMALL
    deformation = b.matrix((count, len(held)), dense=dense)
    stiffness = d.matrix((count, count), dense=dense)
    free = np.flatnonzero(~held)
    displacements = np.zeros_like(loads)
    forces = np.zeros((deformation.shape[0], loads.shape[1]))
    total = np.maximum(np.abs(loads).sum(axis=0), 1e-300)
    imbalance = 0.0
    if len(free):
        moving = deformation[:, free]
        inverse = _inverse(moving.T @ stiffness @ moving)

        # Inverse iteration turns any start into the softest motion that the structure has.
        softest: Floats = np.random.default_rng(0).standard_normal(len(free))
        for _ in range(6):
            softest = inverse(softest)
            softest /= np.abs(softest).max()
        if np.abs(moving @ softest).max(initial=0) < _STRAINLESS:
            mode = np.zeros(len(held))
            mode[free] = softest
            raise MechanismError(mode)

        residual = loads[free]
        for _ in range(30):
            step = inverse(residual)
            displacements[free] += step
            forces += stiffness @ (moving @ step)
            residual = loads[free] - moving.T @ forces
            # The force left over at the free joints, as a share of the case's whole load.
            imbalance = float((np.abs(residual).sum(axis=0) / total).max())
            if imbalance < 1e-12:
                break
    if not imbalance < _IMBALANCE:
        raise NoResultError(
            "the member forces do not balance the loads, so the structure is all but a mechanism; "
            "look for a missing member or support"
        )
    return Solution(displacements, forces, np.where(held[:, None], deformation.T @ forces - loads, 0))


def largest_ratio(b: Entries, softening: Entries, stiffness: Entries, held: Bools) -> float:
    """The largest eigenvalue of Bᵀ·softening·B over Bᵀ·stiffness·B, and at least 0.

    No mechanism may remain.
    """
    from scipy import linalg
    from scipy.sparse.linalg import ArpackError, eigsh

    count, dense = int(b.rows.max()) + 1, len(held) <= 4 * _SMALL
    moving = b.matrix((count, len(held)), dense=dense)[:, np.flatnonzero(~held)]
    above, below = (
        moving.T @ part.matrix((count, count), dense=dense) @ moving for part in (softening, stiffness)
    )
    try:
        if dense:
            return float(linalg.eigh(above, below, eigvals_only=True).max(initial=0)) if above.size else 0.0
        return max(
            float(
                eigsh(above.tocsc(), 1, below.tocsc(), which="LA", v0=np.ones(above.shape[0]), tol=1e-6)[0][0]
            ),
            0.0,
        )
    except (ArpackError, linalg.LinAlgError):
        raise NoResultError(
            "the frame's critical load could not be found; look for a member that is all but loose"
        ) from None
