"""Running the items of a job on a Dask cluster, whose workers may come late, differ and die."""

from __future__ import annotations

import logging
import os
import time
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from itertools import count, islice
from queue import Empty, SimpleQueue
from typing import Any, TypeVar

from rimhook._imports import extra
from rimhook.errors import ClusterError
from rimhook.jobs import worker

Item = TypeVar("Item")

_POLL_SECONDS = 0.25
_ANSWER_SECONDS = 2
_NO_SCHEDULER = "the connection to the scheduler was lost"


def _task() -> Callable[..., tuple[str, Any]]:
    """A nested function is sent by value, so it runs where rimhook is missing or is another."""

    def task(version: str, *arguments: Any) -> tuple[str, Any]:
        """Why the worker is refused, or else the result."""
        from importlib import import_module

        who = f"the worker {import_module('distributed').get_worker().address}"
        try:
            import_module("rimhook._core")
        except Exception as error:
            return f"{who} cannot import rimhook ({error}); install {version} there", None
        try:
            own = import_module("rimhook.jobs.worker")
            found = own.version()
        except ImportError:
            found = "of an earlier version"
        if found != version:
            return f"{who} has rimhook {found}; install {version} there, as it is here", None
        return "", own.perform(*arguments)

    return task


class Cluster:
    """`resume` says how to go on after a failure."""

    def __init__(self, client: Any, resume: str) -> None:
        self._client, self._resume = client, resume
        self._distributed = extra("distributed", "dask")
        self._threads, self._counted, self._waiting = 0, -_POLL_SECONDS, False

    def _failure(self, cause: str) -> ClusterError:
        return ClusterError(f"{cause}; {self._resume}")

    def _ask(self, question: str) -> Any:
        """The scheduler's answer, or None if it is busy."""
        client, answer = self._client, None
        if client.status == "running":
            with suppress(Exception):
                call = getattr(client.scheduler, question)
                answer = client.sync(call, callback_timeout=_ANSWER_SECONDS)
        if client.status != "running":
            raise self._failure(_NO_SCHEDULER)
        return answer

    def workers(self) -> list[tuple[int, int | None]]:
        """The threads of each that is there now, and the bytes that its own limit allows."""
        found = (self._ask("identity") or {}).get("workers", {}).values()
        return [(x["nthreads"], worker.usable(x["memory_limit"])) for x in found]

    def _thread_count(self) -> int:
        if time.monotonic() - self._counted > _POLL_SECONDS:
            if (threads := self._ask("ncores")) is not None:
                if not threads and not self._waiting:
                    message = "rimhook: waiting for workers to join %s"
                    logging.getLogger("rimhook").warning(message, self._client.scheduler.address)
                self._threads, self._waiting = sum(threads.values()), not threads
            self._counted = time.monotonic()
        return max(self._threads, 1)

    def _outcome(self, future: Any) -> tuple[str, Any] | None:
        """None if the result was lost with its worker, and is being computed again."""
        if future.status == "error":
            error = future.exception()
            if isinstance(error, self._distributed.KilledWorker):
                raise self._failure(
                    "several workers died in turn on one block, most likely for lack of memory; "
                    "lower memory, or give the workers more"
                ) from error
            raise error.with_traceback(future.traceback())
        try:
            outcome: tuple[str, Any] = future.result(_ANSWER_SECONDS)
        except TimeoutError:
            return None
        except Exception as error:
            self._ask("ncores")
            raise self._failure(f"the cluster dropped a block: {error}") from error
        return outcome

    def map(
        self, prepare: worker.Preparation, items: Iterable[Item], ahead: int
    ) -> Generator[tuple[Item, Any], None, None]:
        """Each item with its result, in any order. A thread has `ahead` items at most."""
        name = f"rimhook-{os.urandom(8).hex()}"
        numbers = count()
        waiting = iter(items)
        preparation = extra("distributed.protocol.pickle", "dask").dumps(prepare)
        task, arguments = _task(), (worker.version(), name, preparation)
        sent: dict[Any, Item] = {}
        finished: SimpleQueue[Any] = SimpleQueue()
        try:
            while True:
                for item in islice(waiting, max(ahead * self._thread_count() - len(sent), 0)):
                    try:
                        key = f"{name}-{next(numbers)}"
                        future = self._client.submit(task, *arguments, item, key=key)
                    except Exception:
                        self._ask("ncores")
                        raise
                    sent[future] = item
                    future.add_done_callback(finished.put)
                if not sent:
                    return
                try:
                    future = finished.get(timeout=_POLL_SECONDS)
                except Empty:
                    continue
                if (outcome := self._outcome(future)) is None:
                    future.add_done_callback(finished.put)
                    continue
                future.release()
                if outcome[0]:
                    raise self._failure(outcome[0])
                yield sent.pop(future), outcome[1]
        finally:
            # Releasing a future cancels its task, and does not wait for the scheduler.
            for future in sent:
                future.release()
