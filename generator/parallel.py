"""A process pool that behaves alike on Linux, macOS and Windows."""

import atexit
import gc
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from typing import Self, TypeVar

from generator.errors import InputError

Task = TypeVar("Task")
Result = TypeVar("Result")

# Enough that a worker does not run dry while this process is busy with a task of its own.
_QUEUED_PER_WORKER = 3


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class WorkerPool:
    """This process and `size - 1` workers, which start at once and run `warm_up` while it gets ready.

    Functions must be importable, as the workers start afresh: Typst's threads do not survive a fork.
    """

    def __init__(self, size: int, warm_up: Callable[[], object] = int) -> None:
        self._workers = max(size - 1, 0)
        self._pool: ProcessPoolExecutor | None = None
        if size >= cores():
            # With every core busy, Typst's own threads only get in each other's way. Workers inherit this.
            os.environ.setdefault("RAYON_NUM_THREADS", "1")
        _collect_seldom()
        if self._workers:
            with _interrupts_ignored():  # Workers inherit this, so Ctrl-C is quiet even as they start.
                self._pool = ProcessPoolExecutor(
                    self._workers, multiprocessing.get_context("spawn"), _serve_the_parent
                )
                for _ in range(self._workers):
                    self._pool.submit(warm_up)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.shut_down()

    def shut_down(self) -> None:
        """Drops the waiting tasks, and returns once no worker is left to write anything."""
        if self._pool:
            with _interrupts_ignored():
                self._pool.shutdown(cancel_futures=True)

    def map(self, function: Callable[[Task], Result], tasks: Sequence[Task]) -> Iterator[Result]:
        """The results in the tasks' order."""
        waiting = deque(tasks)
        started: deque[Future[Result]] = deque()
        try:
            while waiting:
                own_task = waiting.popleft()
                busy = sum(not future.done() for future in started)
                own: Future[Result] = Future()
                started.append(own)
                while self._pool and waiting and busy < self._share(len(waiting) + busy):
                    started.append(self._pool.submit(function, waiting.popleft()))
                    busy += 1
                own.set_result(function(own_task))
                while started and (started[0].done() or not waiting):
                    yield started.popleft().result()
        except BrokenProcessPool:
            raise InputError(
                "A worker process was stopped, perhaps for want of memory. Try again with --jobs 1."
            ) from None

    def _share(self, left: int) -> float:
        """How many tasks the workers should hold: fewer near the end, so that all finish together."""
        return self._workers * min(_QUEUED_PER_WORKER, (left + 1) / (self._workers + 1))


def mapped(function: Callable[[Task], Result], tasks: Sequence[Task], jobs: int | None) -> Iterator[Result]:
    """The results in the tasks' order, from `jobs` processes or else one per core."""
    with WorkerPool(min(jobs or cores(), len(tasks))) as workers:
        yield from workers.map(function, tasks)


@contextmanager
def _interrupts_ignored() -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _collect_seldom() -> None:
    """At its usual rate, the garbage collector takes a twentieth of a build, and more as each process ends."""
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)


def _serve_the_parent() -> None:
    """Leaves Ctrl-C to the parent, and ends this worker if the parent is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _collect_seldom()

    def follow() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=follow, daemon=True).start()
