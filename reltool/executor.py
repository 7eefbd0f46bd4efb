"""Where independent tasks run."""

import os
from collections.abc import Callable, Iterator, Sequence
from typing import Protocol, TypeVar

T = TypeVar("T")
R = TypeVar("R")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Executor(Protocol):
    def map(self, function: Callable[[T], R], tasks: Sequence[T]) -> Iterator[R]:
        """The results in the order of the tasks. The function, the tasks and the results must pickle."""


class Processes:
    def __init__(self, jobs: int | None = None) -> None:
        self.jobs = jobs or cores()

    def map(self, function: Callable[[T], R], tasks: Sequence[T]) -> Iterator[R]:
        if min(self.jobs, len(tasks)) <= 1:
            yield from map(function, tasks)
            return
        import signal
        from concurrent.futures import ProcessPoolExecutor

        # Ctrl-C is the parent's to handle.
        pool = ProcessPoolExecutor(
            min(self.jobs, len(tasks)), initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN)
        )
        try:
            yield from pool.map(function, tasks)
        finally:
            pool.shutdown(cancel_futures=True)
