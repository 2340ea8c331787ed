"""Sharing the primes of several integers among the lanes of the kernel, and lifting the results.

A job has `slots` integers for each shape: one, or one for each monomial or point. Each needs
several primes. Those pairs are dealt out in order, a few to each batch.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache

from rimhook import _core
from rimhook._core import Shapes, Sum
from rimhook._imports import Ints, Residues, np
from rimhook.exact.numbers import Rational
from rimhook.jobs.runner import Job
from rimhook.vectors.limbs import limb_count
from rimhook.vectors.residues import Primes, first_primes, prime_count, residue
from rimhook.vectors.shapes import ranks_of

# The units of progress for one walk.
STEP = 1000
# The lanes of one number, and those of a batch, which fill a line of the cache.
_FEW_LANES, _MANY_LANES = 4, 8


class Batch:
    """Each lane has a prime, and the slot that it carries."""

    def __init__(self, primes: Primes, slots: tuple[int, ...]) -> None:
        self.primes, self.slots = primes, slots
        self.lanes = _core.Lanes(primes)

    def zeros(self, count: int) -> Residues:
        return np.zeros((count, len(self.primes)))

    def scalar(self, number: Rational) -> Residues:
        return np.array([residue(number, prime) for prime in self.primes], np.float64)

    def residues(self, terms: Sum, slots: tuple[int, ...] | None = None) -> Residues:
        """The coefficients in ascending order. A sum of one slot gives it to every lane."""
        values = np.empty((len(terms), len(self.primes)))
        chosen = (0,) * len(self.primes) if terms.slots == 1 else slots or self.slots
        _core.residues_of(terms, self.lanes, chosen, values)
        return values

    def vector(self, terms: Sum, shapes: Shapes, size: int) -> Residues:
        vector = self.zeros(shapes.count(size))
        vector[ranks_of(terms, shapes, size)] = self.residues(terms)
        return vector


Compute = Callable[[Batch, Job], Residues]


def widest(bits: float, slots: int) -> int:
    """The most lanes that a batch has."""
    planes = slots * prime_count(bits)
    return _MANY_LANES if slots > 1 and planes > _FEW_LANES else min(planes, _FEW_LANES)


@lru_cache(maxsize=32)
def _deal(count: int, slots: int) -> list[Batch]:
    planes = [(prime, slot) for slot in range(slots) for prime in first_primes(count)]
    if slots > 1 and len(planes) > _FEW_LANES:
        step = _MANY_LANES
        planes += planes[:1] * (-len(planes) % step)
    else:
        step = -(-len(planes) // -(-len(planes) // _FEW_LANES))
    groups = (planes[first : first + step] for first in range(0, len(planes), step))
    return [Batch(tuple(x for x, _ in group), tuple(x for _, x in group)) for group in groups]


def vectors(bits: float, slots: int, compute: Compute, job: Job, work: int) -> list[Residues]:
    """The residues of every batch. `compute` performs `work` units of progress for each."""
    batches = _deal(prime_count(bits), slots)
    job.expect(work * len(batches))
    if len(batches) == 1 or len(batches) < 4 * job.threads:
        return [compute(batch, job) for batch in batches]
    found = []
    for vector in job.map(lambda batch: compute(batch, Job(threads=1)), batches):
        found.append(vector)
        job.advance(work)
    return found


def lift(
    shapes: Shapes, size: int, bits: float, slots: int, found: list[Residues], job: Job
) -> Sum:
    primes = first_primes(prime_count(bits))
    return _core.lifted_sum(shapes, size, found, primes, slots, limb_count(bits), job.team)


def lifted(
    shapes: Shapes, size: int, bits: float, slots: int, compute: Compute, job: Job, work: int = STEP
) -> Sum:
    """The sum, of integers up to 2^bits, whose residues `compute` gives by rank."""
    return lift(shapes, size, bits, slots, vectors(bits, slots, compute, job, work), job)


def lifted_array(bits: float, compute: Compute, job: Job, work: int = STEP) -> Ints:
    """The same for one slot, as limbs and with its zeros."""
    found = vectors(bits, 1, compute, job, work)
    planes = np.ascontiguousarray(np.concatenate([vector.T for vector in found]))
    limbs = np.empty((planes.shape[1], limb_count(bits)), np.int64)
    _core.lift(first_primes(len(planes)), planes, limbs)
    return limbs


def lifted_number(bits: float, compute: Compute, job: Job, work: int = STEP) -> int:
    return _core.to_ints(lifted_array(bits, compute, job, work))[0]
