"""Where independent tasks run: in local processes, or on a Dask cluster."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Protocol, TypeVar

from reltool import disk
from reltool.errors import InputError, NoResultError, Place, Problem
from reltool.version import __version__

T = TypeVar("T")
R = TypeVar("R")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Executor(Protocol):
    def map(self, work: Callable[[T], R], tasks: Sequence[T], read: Callable[[T], object]) -> Iterator[R]:
        """The results of `work`, in the order of the tasks. All must pickle.

        `read` opens every file that `work` will need for a task, and does nothing more.
        """


def executor_for(jobs: int | None, scheduler: str | None) -> Executor:
    return Cluster(scheduler) if scheduler else Processes(jobs)


class Processes:
    def __init__(self, jobs: int | None = None) -> None:
        self.jobs = jobs or cores()

    def map(self, work: Callable[[T], R], tasks: Sequence[T], read: Callable[[T], object]) -> Iterator[R]:
        if min(self.jobs, len(tasks)) <= 1:
            yield from map(work, tasks)
            return
        import signal
        from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

        # Ctrl-C is the parent's to handle.
        pool = ProcessPoolExecutor(
            min(self.jobs, len(tasks)), initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN)
        )
        try:
            yield from pool.map(work, tasks)
        except BrokenExecutor:
            raise NoResultError(
                "a worker process was killed, perhaps for want of memory; try fewer --jobs"
            ) from None
        finally:
            pool.shutdown(cancel_futures=True)


class Cluster:
    """Each task travels with the files that it reads, so the workers need reltool and no shared disk."""

    def __init__(self, address: str) -> None:
        self.address = address

    def map(self, work: Callable[[T], R], tasks: Sequence[T], read: Callable[[T], object]) -> Iterator[R]:
        try:
            from distributed import Client, KilledWorker

            client = Client(self.address, timeout=10, set_as_default=False)
        except ImportError:
            raise self._error("a cluster needs Dask; install reltool with its extra `dask`") from None
        except (OSError, ValueError) as error:
            raise self._error(
                f"no scheduler answers ({error}); check the address, such as tcp://host:8786"
            ) from None
        with client:
            futures = []
            for task in tasks:
                # The worker will say what is wrong.
                with (
                    disk.taped({}, replay=False) as tape,
                    suppress(InputError),
                ):
                    read(task)
                futures.append(client.submit(_played, work, _Sealed(task, tape), __version__, pure=False))
            try:
                yield from (future.result() for future in futures)
            except (KilledWorker, ImportError) as error:
                raise NoResultError(
                    f"the cluster could not run a task ({error}); "
                    "check that its workers have reltool and memory"
                ) from None

    def _error(self, message: str) -> InputError:
        return InputError(Problem(Place("--scheduler"), message))


class _Sealed:
    """Keeps Dask from looking for its own tasks among our tuples."""

    def __init__(self, task: object, tape: disk.Tape) -> None:
        self.task, self.tape = task, tape


def _played(work: Callable[..., R], sealed: _Sealed, version: str) -> R:
    if version != __version__:
        raise NoResultError(
            f"a worker has reltool {__version__}, and this is {version}; install the same on all"
        )
    with disk.taped(sealed.tape, replay=True):
        return work(sealed.task)
