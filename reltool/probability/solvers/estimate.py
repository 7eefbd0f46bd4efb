"""What a method finds, and how a sampling method is run."""

from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np
from scipy import special

from reltool.arrays import Floats
from reltool.executor import cores

T = TypeVar("T")


@dataclass(frozen=True)
class DesignPoint:
    point: Floats  # in standard normal space
    direction: Floats  # α: the unit vector towards failure

    @property
    def beta(self) -> float:
        return float(self.point @ self.direction)


@dataclass(frozen=True)
class Estimate:
    method: str
    pf: float | None  # None where only a bound is known
    interval: tuple[float, float] | None = None  # 95 %
    samples: int = 0
    undefined: float = 0.0  # the part of Pf where the limit state has no value
    design_points: tuple[DesignPoint, ...] = ()
    details: dict[str, float] = field(default_factory=dict)
    check: "Estimate | None" = None
    agrees: bool | None = None
    interrupted: bool = False
    warnings: tuple[str, ...] = ()
    failures: Floats | None = field(default=None, compare=False)  # some failing points, as columns

    @property
    def beta(self) -> float | None:
        if self.method == "form":
            return self.design_points[0].beta
        return index_of(self.pf)

    @property
    def precision(self) -> float:
        """Half the interval's width, as a share of Pf."""
        return (self.interval[1] - self.interval[0]) / 2 / self.pf if self.pf and self.interval else np.inf


def index_of(pf: float | None) -> float | None:
    return -float(special.ndtri(pf)) if pf is not None and 0 < pf < 1 else None


@dataclass
class Run:
    """The settings of a sampling run.

    Every task has a stream of its own, so threads cannot change the answer.
    """

    seed: int = 0
    threads: int = field(default_factory=cores)
    precision: float = 0.03
    progress: Callable[[str, float], None] = lambda stage, share: None
    interrupted: bool = False

    def generator(self, stage: str, task: int = 0) -> np.random.Generator:
        return np.random.Generator(
            np.random.SFC64(np.random.SeedSequence(self.seed, spawn_key=(task, *stage.encode())))
        )

    def results(self, stage: str, count: int, task: Callable[[np.random.Generator, int], T]) -> Iterator[T]:
        """The tasks' results in order, with few in flight. Ctrl-C ends them early."""
        pool, waiting = ThreadPoolExecutor(self.threads), deque[Future[T]]()
        try:
            for number in range(count):
                while len(waiting) < 2 * self.threads and (ahead := number + len(waiting)) < count:
                    waiting.append(pool.submit(task, self.generator(stage, ahead), ahead))
                yield waiting.popleft().result()
                if self.interrupted:
                    return
        finally:
            pool.shutdown(cancel_futures=True)
