"""Sharing a memory budget among the process, a plan's indexes and the blocks in progress."""

from __future__ import annotations

from dataclasses import dataclass

from rimhook.errors import TooLargeError
from rimhook.jobs import memory
from rimhook.jobs.runner import Job
from rimhook.tables.plan import block_plan_of
from rimhook.tables.spec import Spec

DEFAULT = "2GB"
# The interpreter, NumPy and Zarr.
_PROCESS_BYTES = 100_000_000
# The allocator does not return everything that was freed.
_USABLE = 0.85
# A plan's indexes, as a share of what is usable.
_CACHE_SHARE = 0.3


@dataclass(frozen=True)
class Budget:
    cache: int
    block: int


def share(spec: Spec, limit: object, job: Job) -> Budget:
    """Divide the budget of one process. The job gets fewer threads if theirs would not fit."""
    total = memory.as_bytes(limit)
    line = block_plan_of(spec).line_bytes(spec)
    least = _PROCESS_BYTES + 2 * line / _USABLE
    if least > total:
        raise TooLargeError(
            f"{spec.title} needs {memory.describe_estimate(least)} even in blocks, and the budget "
            f"is {memory.describe(total)}; raise memory, or use value() for single entries"
        )
    if job.client is None:
        memory.require(least - _PROCESS_BYTES, spec.title, "use a cluster, or a smaller n")
        total = min(total, memory.available() + _PROCESS_BYTES)
    else:
        job.threads = max(job.client.nthreads().values(), default=1)
    usable = (total - _PROCESS_BYTES) * _USABLE - line
    cache = usable * _CACHE_SHARE * spec.kind.axis
    job.threads = max(min(job.threads, int((usable - cache) / line)), 1)
    return Budget(int(cache), max(int((usable - cache) / job.threads - line), 1))
