"""Dense walks by Pieri's rule: products with complete functions, and Kostka numbers."""

from __future__ import annotations

from collections.abc import Sequence

from rimhook import _core
from rimhook._core import Kind, Shapes, Sum
from rimhook._imports import Ints, Residues, np
from rimhook.jobs.costs import SWEPT_SHAPE
from rimhook.jobs.runner import Job
from rimhook.vectors import batches
from rimhook.vectors.batches import STEP, Batch
from rimhook.vectors.residues import prime_count
from rimhook.vectors.shapes import ranks_of
from rimhook.vectors.walks import result_bytes


class Multiplication:
    """A Schur sum times a sum of complete functions, or skewed by it, within a set of shapes.

    Both are homogeneous, at most one has several slots, and the results are within 2^bits.
    """

    def __init__(
        self, start: Sum, factor: Sum, shapes: Shapes, bits: float, skewing: bool = False
    ) -> None:
        self._start, self._factor, self._shapes = start, factor, shapes
        self._bits, self._skewing = bits, skewing
        self._slots = max(start.slots, factor.slots)
        self._size = start.degree + (-factor.degree if skewing else factor.degree)
        self._classes = Shapes(factor.degree, factor.envelope(), Kind.ALL)
        self._ranks = ranks_of(factor, self._classes, factor.degree)

    @property
    def seconds(self) -> float:
        swept = _core.swept_shapes(
            self._shapes, self._classes, self._ranks, self._start.degree, self._skewing
        )
        return SWEPT_SHAPE * swept * (2 + self._slots * prime_count(self._bits)) / 3

    @property
    def bytes(self) -> float:
        """The windows along one path of the tree, or two at once, and the result."""
        held = self._shapes.total(*sorted((self._start.degree, self._size)))
        result = result_bytes(self._shapes.count(self._size), self._bits, self._slots)
        return 16 * batches.widest(self._bits, self._slots) * held + result

    def _compute(self, batch: Batch, job: Job) -> Residues:
        shapes, size = self._shapes, self._start.degree
        start = batch.vector(self._start, shapes, size)
        walk = _core.PieriWalk(shapes, batch.lanes, self._classes, size, start, self._skewing)
        coefficients, total = batch.residues(self._factor), batch.zeros(shapes.count(self._size))
        job.perform(STEP, walk.up, self._factor.degree, self._ranks, coefficients, total)
        return total

    def run(self, job: Job) -> Sum:
        return batches.lifted(self._shapes, self._size, self._bits, self._slots, self._compute, job)


class Pairing:
    """The pairings of a homogeneous Schur sum with complete functions: its monomial terms."""

    def __init__(self, terms: Sum, bits: float) -> None:
        self._terms, self._bits = terms, bits
        self._shapes = Shapes(terms.degree, terms.envelope(), Kind.ALL)

    def bytes(self, threads: int) -> float:
        held = self._shapes.total(0, self._terms.degree)
        return 8 * batches.widest(self._bits, self._terms.slots) * held * (3 + threads)

    def _values(self, classes: Shapes, ranks: Ints, batch: Batch, job: Job) -> Residues:
        n, one = self._terms.degree, np.ones(len(batch.primes))
        walk = _core.PieriWalk(self._shapes, batch.lanes, classes, 0, one, False)
        vector, values = batch.vector(self._terms, self._shapes, n), batch.zeros(len(ranks))
        job.perform(STEP, walk.down, n, ranks, vector, values)
        return values

    def at_all(self, classes: Shapes, job: Job) -> Sum:
        n = self._terms.degree
        ranks = np.arange(classes.count(n), dtype=np.int64)

        def compute(batch: Batch, job: Job) -> Residues:
            return self._values(classes, ranks, batch, job)

        return batches.lifted(classes, n, self._bits, self._terms.slots, compute, job)

    def at(self, content: Sequence[int], job: Job) -> int:
        classes = Shapes(self._terms.degree, content, Kind.ALL)
        ranks = np.array([classes.rank(content)], np.int64)
        return batches.lifted_number(
            self._bits, lambda batch, job: self._values(classes, ranks, batch, job), job
        )
