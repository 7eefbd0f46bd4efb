"""Stiffness matrices from their members' parts, and their solution, for many states at once.

A small matrix is dense. A large one is renumbered into a narrow band. Both are factorised by Cholesky's
method, which fails just where the structure is no longer stable.
"""

from collections.abc import Callable

import numpy as np

from reltool.arrays import Bools, Floats, Ints, bools, floats

_SMALL = 100  # unknowns up to which dense arrays are quicker than a band and SciPy's import
_SHIFTS = (1e-15, 1e-13, 1e-11, 1e-9)  # let a singular matrix be factorised; refinement takes them out again

Solver = Callable[[Floats], Floats]


def narrow_order(unknowns: Ints, size: int) -> Ints:
    """New numbers for the unknowns, given those of each member, that keep the band narrow."""
    if size <= _SMALL:
        return np.arange(size)
    from scipy import sparse
    from scipy.sparse.csgraph import reverse_cuthill_mckee

    members, places = np.nonzero(unknowns < size)
    meets = sparse.csr_array(
        (np.ones(len(members)), (members, unknowns[members, places])), (len(unknowns), size)
    )
    return np.argsort(reverse_cuthill_mckee((meets.T @ meets).tocsr(), symmetric_mode=True))


def _summed(slots: Ints, values: Floats, size: int) -> Floats:
    """By state: the values added up into their slots, with those in slot `size` dropped."""
    count = len(values)
    every = (slots.ravel() + (size + 1) * np.arange(count)[:, None]).ravel()
    return floats(np.bincount(every, values.ravel(), count * (size + 1))).reshape(count, -1)[:, :size]


class Assembly:
    """`unknowns` is member by movement. A movement that is held has the number `size`."""

    def __init__(self, unknowns: Ints, size: int) -> None:
        self.unknowns, self.size = unknowns, size
        self.is_dense = size <= _SMALL
        rows, columns = unknowns[:, :, None], unknowns[:, None, :]
        free = (rows < size) & (columns < size)
        if self.is_dense:
            self.width = size
            self._slots = np.where(free, rows * size + columns, size * size)
            self._diagonal = np.arange(size) * (size + 1)
        else:
            self.width = int(np.where(free, rows - columns, 0).max()) + 1
            self._slots = np.where(
                free & (rows >= columns), columns * self.width + rows - columns, size * self.width
            )
            self._diagonal = np.arange(size) * self.width

    def gathered(self, vectors: Floats) -> Floats:
        """From state by unknown to state by member by movement."""
        return np.concatenate([vectors, np.zeros((len(vectors), 1))], axis=1)[:, self.unknowns]

    def vectors(self, parts: Floats) -> Floats:
        return _summed(self.unknowns, parts, self.size)

    def _matrices(self, parts: Floats, diagonal: Floats) -> Floats:
        entries = _summed(self._slots, parts, self.size * self.width)
        entries[:, self._diagonal] += diagonal
        return entries.reshape(len(parts), self.size, self.width)

    def solve(self, parts: Floats, diagonal: Floats, loads: Floats) -> tuple[Floats, Bools]:
        """Each state's movements, and whether its matrix is positive definite."""
        matrices = self._matrices(parts, diagonal)
        if self.is_dense:
            stable = _are_definite(matrices)
            matrices[~stable] = np.eye(self.size)
            return floats(np.linalg.solve(matrices, loads[:, :, None])[:, :, 0]), stable
        from scipy.linalg.lapack import dpbsv

        found = [dpbsv(band.T, load, lower=1)[1:] for band, load in zip(matrices, loads, strict=True)]
        return floats([movements for movements, _ in found]), np.array([fault == 0 for _, fault in found])

    def factorised(self, parts: Floats, diagonal: Floats) -> Solver:
        """For one matrix, which may be singular, and any number of loads."""
        matrix = self._matrices(parts[None], diagonal)
        entries = matrix.reshape(-1)[self._diagonal]
        for shift in _SHIFTS:
            shifted = self._matrices(parts[None], diagonal + shift * (entries + entries.mean() + 1))[0]
            if solver := self._solver(shifted):
                return solver
        raise np.linalg.LinAlgError("the stiffness is not positive")

    def _solver(self, matrix: Floats) -> Solver | None:
        if self.is_dense:
            if not _are_definite(matrix[None])[0]:
                return None
            inverse = np.linalg.inv(matrix)
            return lambda loads: loads @ inverse
        from scipy.linalg.lapack import dpbtrf, dpbtrs

        factor, fault = dpbtrf(matrix.T, lower=1)
        return None if fault else lambda loads: dpbtrs(factor, loads.T, lower=1)[0].T


def _are_definite(matrices: Floats) -> Bools:
    """NumPy refuses the whole stack for one matrix, so a stack that fails is halved."""
    try:
        return bools(np.all(np.isfinite(np.linalg.cholesky(matrices)), axis=(1, 2)))
    except np.linalg.LinAlgError:
        if len(matrices) == 1:
            return np.zeros(1, dtype=bool)
        return np.concatenate([_are_definite(half) for half in np.array_split(matrices, 2)])
