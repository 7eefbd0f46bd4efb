"""Array types shared by the kernels."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Ints: TypeAlias = NDArray[np.integer[Any]]
Bools: TypeAlias = NDArray[np.bool_]
Numbers: TypeAlias = float | Floats


def bools(values: object) -> Bools:
    return np.asarray(values, dtype=np.bool_)


def floats(values: object) -> Floats:
    return np.asarray(values, dtype=np.float64)
