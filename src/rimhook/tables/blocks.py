"""Going through a table piece by piece, within a budget: what a census and a scan share."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import TypeVar

from rimhook.jobs.runner import Job
from rimhook.tables import budget
from rimhook.tables.plan import block_plan_of
from rimhook.tables.spec import Spec

Result = TypeVar("Result")


def _alone(work: Callable[[slice, Job], Result], piece: slice) -> Result:
    return work(piece, Job(threads=1))


class Blocks:
    """The plan of a table, and the memory for a piece of it on one thread."""

    def __init__(self, spec: Spec, memory: object, job: Job) -> None:
        shares, self._job = budget.share(spec, memory, job), job
        self.plan, self.memory = block_plan_of(spec)(spec, shares.cache), shares.block
        self.length = self.plan.sections * len(self.plan.rows)

    def run(
        self,
        work: Callable[[slice, Job], Result],
        cut: Callable[[slice, int], Iterator[slice]],
        gaps: Sequence[slice],
        ahead: int,
    ) -> Iterator[tuple[slice, Result]]:
        """Each piece of these spans with its result, in any order. A thread runs `ahead` pieces
        ahead at most."""
        job, plan = self._job, self.plan
        shared = plan.shares_pieces and job.client is None
        memory = self.memory * (job.threads if shared else 1)
        pieces = (piece for gap in gaps for piece in cut(gap, memory))
        job.expect(sum(map(plan.cost, gaps)))
        results: Iterator[tuple[slice, Result]]
        if shared:
            results = ((piece, work(piece, job)) for piece in pieces)
        else:
            results = job.distribute(partial(_alone, work), pieces, ahead)
        for piece, result in results:
            yield piece, result
            del result
            job.advance(plan.cost(piece))
