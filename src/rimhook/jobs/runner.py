"""Runs the blocks of a job on threads or on a Dask client, with progress and Ctrl-C."""

from __future__ import annotations

import os
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any, Self, TypeAlias, TypeVar

from rimhook import _core
from rimhook._imports import extra
from rimhook.errors import InputError, InputTypeError, TooLargeError, quote
from rimhook.jobs.settings import as_positive

if TYPE_CHECKING:
    from concurrent.futures import Future, ThreadPoolExecutor

Item = TypeVar("Item")
Result = TypeVar("Result")
Progress: TypeAlias = bool | Callable[[int, int], object] | None

MAX_THREADS = 1024
# A job that ends sooner shows no bar, and so does not pay for importing Rich.
_QUIET_SECONDS = 0.5


def thread_count(threads: object) -> int:
    """Check `threads`, or take the default: RIMHOOK_THREADS, else the cores we may use."""
    name = "threads"
    if threads is None:
        setting = os.environ.get("RIMHOOK_THREADS", "").strip()
        if not setting:
            affinity = getattr(os, "sched_getaffinity", None)
            return len(affinity(0)) if affinity else os.cpu_count() or 1
        name = "RIMHOOK_THREADS"
        if not (setting.isdecimal() and len(setting) < 10):
            raise InputError(f"{name} must be a positive integer, not {quote(setting)}")
        threads = int(setting)
    count = as_positive(threads, name)
    if count > MAX_THREADS:
        raise InputError(f"{name} must be at most {MAX_THREADS}, not {quote(count)}")
    return count


class Job:
    """One long computation. Leaving the `with` block stops its workers, however it is left."""

    def __init__(
        self, title: str = "", threads: object = None, progress: Progress = None, client: Any = None
    ) -> None:
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            raise InputTypeError(
                f"progress must be a bool or a function of (done, total), not {quote(progress)}"
            )
        if client is not None and not isinstance(client, extra("distributed", "dask").Client):
            raise InputTypeError(f"client must be a dask.distributed.Client, not {quote(client)}")
        self.title, self.threads, self.client = title, thread_count(threads), client
        self._progress = progress
        self._done = self._total = 0
        self._started = time.monotonic()
        self._stop = _core.Stop()
        self._pool: ThreadPoolExecutor | None = None
        self._bar: Any = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop.set()
        try:
            if self._pool is not None:
                self._pool.shutdown(cancel_futures=True)
        finally:
            if self._bar is not None:
                self._bar.stop()

    def expect(self, work: int) -> None:
        """Announce more work, in the units that `advance` reports."""
        self._total += work

    def advance(self, work: int) -> None:
        self._done += work
        if callable(self._progress):
            self._progress(self._done, self._total)
        elif self._progress and time.monotonic() - self._started > _QUIET_SECONDS:
            if self._bar is None:
                self._bar = _start_bar(self.title)
            self._bar.update(self._bar.task_ids[0], completed=self._done, total=self._total)

    def map(
        self,
        work: Callable[[Item], Result],
        items: Iterable[Item],
        small: bool = False,
        ahead: int = 2,
    ) -> Iterator[Result]:
        """The results in order. Each thread runs `ahead` items ahead at most, so few are held.

        A `small` step runs in the calling thread, since handing it over would take longer.
        """
        if small or self.threads == 1:
            yield from map(work, items)
            return
        if self._pool is None:
            from concurrent.futures import ThreadPoolExecutor

            self._pool = ThreadPoolExecutor(self.threads, "rimhook", self._stop.watch)
        pending: deque[Future[Result]] = deque()
        for item in items:
            try:
                pending.append(self._pool.submit(work, item))
            except RuntimeError as error:
                raise TooLargeError(f"{error}; use fewer threads, or more memory") from error
            if len(pending) > ahead * self.threads:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()

    def run(self, work: Callable[[Item], int], items: Iterable[Item], small: bool = False) -> None:
        """Do the items for their effect. Each gives the amount of work that it did."""
        for done in self.map(work, items, small, ahead=1000):
            self.advance(done)

    def distribute(
        self, work: Callable[[Item], Result], items: Iterable[Item]
    ) -> Iterator[tuple[Item, Result]]:
        """Each item with its result, in any order, from the cluster if the job has one."""
        if self.client is None:
            yield from self.map(lambda item: (item, work(item)), items, ahead=8)
            return
        waiting = iter(items)
        sent: dict[Any, Item] = {}
        finished = extra("distributed", "dask").as_completed(loop=self.client.loop)
        try:
            while True:
                ahead = 4 * max(sum(self.client.nthreads().values()), 1)
                for item in islice(waiting, max(ahead - len(sent), 0)):
                    future = self.client.submit(work, item, pure=False)
                    sent[future] = item
                    finished.add(future)
                if not sent:
                    return
                for future in finished.next_batch():
                    yield sent.pop(future), future.result()
        finally:
            self.client.cancel(list(sent))


def _start_bar(title: str) -> Any:
    from rich.console import Console
    from rich.progress import Progress as Bar

    console = Console(stderr=True)
    bar = Bar(
        console=console, transient=console.is_terminal, redirect_stdout=False, redirect_stderr=False
    )
    bar.add_task(title.replace("[", r"\["))
    bar.start()
    return bar


def spans(count: int, step: int, start: int = 0) -> list[slice]:
    """Consecutive slices of at most `step` positions, from `start` up to `count`."""
    step = max(step, 1)
    return [slice(first, min(first + step, count)) for first in range(start, count, step)]
