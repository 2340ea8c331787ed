"""Dense walks between Schur functions and power sums, or spin characters and odd power sums."""

from __future__ import annotations

import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import log2

from rimhook import _core
from rimhook._core import Kind, Shapes
from rimhook._imports import Ints, Residues, np
from rimhook.errors import TooLargeError
from rimhook.jobs import memory
from rimhook.jobs.costs import TERM_BYTES
from rimhook.jobs.runner import Job
from rimhook.partitions import counting, degrees
from rimhook.partitions.partition import Partition
from rimhook.vectors import residues
from rimhook.vectors.residues import Primes
from rimhook.vectors.shapes import all_shapes, envelope, indices

Terms = Mapping[Partition, int]

# Beyond this the number of partitions passes the kernel's 61-bit ranks.
MAX_DEGREE = 350
# Fewer classes than this take less time than starting a thread.
_SMALL = 1500
_CACHE_BYTES = 256 << 20


class Space:
    """Vectors of residues on the shapes inside `outer`, and the walk that starts from 1."""

    def __init__(self, size: int, outer: Sequence[int], spin: bool, primes: Primes) -> None:
        self.size, self.primes = size, primes
        self.shapes = Shapes(size, outer, Kind.STRICT if spin else Kind.ALL)
        self.sums = _core.PowerSums(self.shapes, primes, _CACHE_BYTES)
        self.lanes = _core.Lanes(primes)

    def zeros(self, size: int) -> Residues:
        return np.zeros((self.shapes.count(size), len(self.primes)))

    def vector(self, terms: Terms, size: int) -> Residues:
        vector = self.zeros(size)
        ranks = [self.shapes.rank(shape) for shape in terms]
        vector[ranks] = residues.reduce(list(terms.values()), self.primes)
        return vector

    def walk(self, classes: Shapes) -> _core.Walk:
        return _core.Walk(self.sums, classes, 0, np.ones(len(self.primes)), 1)

    def add(self, total: Residues, vector: Residues) -> None:
        self.lanes.add_multiple(total, vector, np.ones(len(self.primes)))


def nonzero_terms(shapes: Shapes, size: int, limbs: Ints) -> dict[Partition, int]:
    """The non-zero integers of a vector by partition, largest partition first."""
    ranks = np.flatnonzero(limbs.any(axis=1))[::-1].copy()
    return dict(
        zip(shapes.partitions(size, ranks, Partition), _core.to_ints(limbs[ranks]), strict=True)
    )


def walk_bytes(shapes: Shapes, size: int, bits: float, threads: int, results: bool) -> float:
    """The ladder, each thread's stack and total, the planes of residues and the Python terms."""
    counts = [shapes.count(m) for m in range(size + 1)]
    primes = residues.prime_count(bits)
    held = sum(counts) + threads * sum(counts[::-2])
    vectors = 8 * min(primes, residues.MAX_LANES) * held
    return (
        vectors + min(200 * held, _CACHE_BYTES) + results * counts[-1] * (32 * primes + TERM_BYTES)
    )


def require_classes(n: int, spin: bool, per_class: float, what: str, instead: str) -> None:
    memory.require(counting.estimate(n, spin) * per_class, what, instead)
    if n > MAX_DEGREE:
        raise TooLargeError(f"{what} is beyond the limit of degree {MAX_DEGREE}; {instead}")


@dataclass
class ClassFunction:
    """An integer combination of irreducible characters of one degree: ordinary ones, or spin."""

    terms: Terms
    spin: bool = False

    @cached_property
    def outer(self) -> list[int]:
        return envelope(self.terms)

    @cached_property
    def norm_bits(self) -> float:
        """A bound on log2 of the root mean square of its values."""
        return log2(sum(c * c for c in self.terms.values())) / 2

    def value_bits(self, n: int) -> float:
        """A bound on log2 of its values: by the degrees, or for many terms by sqrt(n!)."""
        if len(self.terms) > 200:
            return self.norm_bits + sum(map(log2, range(1, n + 1))) / 2
        degree = degrees.spin_dimension if self.spin else degrees.dimension
        return log2(sum(abs(c) * degree(shape) for shape, c in self.terms.items()))

    def evaluator(self, n: int, classes: Shapes, primes: Primes) -> Callable[[Ints], Residues]:
        """A function from ranks of classes to the values there."""
        space = Space(n, self.outer, self.spin, primes)
        walk, vector = space.walk(classes), space.vector(self.terms, n)

        def evaluate(ranks: Ints) -> Residues:
            values = np.empty((len(ranks), len(primes)))
            walk.down(n, ranks, vector, values)
            return values

        return evaluate

    def bytes(self, n: int, bits: float, threads: int) -> float:
        shapes = Shapes(n, self.outer, Kind.STRICT if self.spin else Kind.ALL)
        return walk_bytes(shapes, n, bits, threads, results=False)


def _branches(classes: Shapes, n: int, ranks: Ints) -> list[slice]:
    """Positions in `ranks` by largest part: the independent subtrees of a walk."""
    if len(ranks) < _SMALL and classes.count(n) < _SMALL:
        return [slice(0, len(ranks))]
    starts = [classes.with_first_part_below(n, part) for part in range(1, n + 2)]
    cuts = sorted(set(np.searchsorted(ranks, starts).tolist()))
    first, *later = map(slice, cuts[:-1], cuts[1:])
    # While one thread builds the whole ladder for the first, the others need little of it.
    return [first, *reversed(later)]


def _over_branches(job: Job, branches: list[slice], work: Callable[[slice], object]) -> None:
    def step(branch: slice) -> int:
        work(branch)
        return 1

    job.expect(len(branches))
    job.run(step, branches, small=len(branches) == 1)


def character_values(function: ClassFunction, n: int, job: Job) -> tuple[Shapes, Ints]:
    """The classes, and the value at each one as limbs."""
    what, instead = f"a whole character of degree n = {n}", "use a smaller n, or single values"
    require_classes(n, function.spin, TERM_BYTES, what, instead)
    bits = function.value_bits(n)
    memory.require(function.bytes(n, bits, job.threads), what, instead)
    classes = all_shapes(n, Kind.ODD if function.spin else Kind.ALL)
    ranks = indices(classes.count(n))

    def compute(primes: Primes) -> Residues:
        evaluate, values = (
            function.evaluator(n, classes, primes),
            np.empty((len(ranks), len(primes))),
        )
        branches = _branches(classes, n, ranks)
        _over_branches(job, branches, lambda some: np.copyto(values[some], evaluate(ranks[some])))
        return values

    return classes, residues.reconstruct(bits, compute)


def value_at(function: ClassFunction, cycle_type: Partition) -> int:
    """The value at one class, for functions that pass through too many shapes to go one by one."""
    n = cycle_type.size
    bits = function.norm_bits + log2(cycle_type.centralizer_order) / 2
    what, instead = "this value", "use fewer rows, or fewer small parts"
    memory.require(function.bytes(n, bits, 1), what, instead)
    classes = Shapes(n, cycle_type, Kind.ALL)
    ranks = np.array([classes.rank(cycle_type)], np.int64)
    limbs = residues.reconstruct(bits, lambda primes: function.evaluator(n, classes, primes)(ranks))
    return _core.to_ints(limbs)[0]


# Gives the classes of a branch that have a coefficient, and those coefficients.
Coefficients = Callable[[slice], tuple[Ints, Residues]]


def _climb(space: Space, classes: Shapes, ranks: Ints, source: Coefficients, job: Job) -> Residues:
    """The sum of coefficient * p_class, with one running total for each thread."""
    walk, totals = space.walk(classes), {}

    def add(branch: slice) -> None:
        if (thread := threading.get_ident()) not in totals:
            totals[thread] = space.zeros(space.size)
        walk.up(space.size, *source(branch), totals[thread])

    _over_branches(job, _branches(classes, space.size, ranks), add)
    total, *others = totals.values()
    for other in others:
        space.add(total, other)
    return total


def expand_power_sums(
    terms: Terms, n: int, outer: Sequence[int], spin: bool, job: Job
) -> dict[Partition, int]:
    """For each shape inside `outer`, the sum of coefficient * character over these classes."""
    what, instead = f"a change of basis in degree {n}", "bound the rows, or use a lower degree"
    require_classes(n, spin, 0, what, instead)
    bits = log2(sum(c * c * mu.centralizer_order for mu, c in terms.items())) / 2
    shapes = Shapes(n, outer, Kind.STRICT if spin else Kind.ALL)
    memory.require(walk_bytes(shapes, n, bits, job.threads, results=True), what, instead)
    classes, listed = all_shapes(n), sorted(terms)
    ranks = np.array([classes.rank(mu) for mu in listed], np.int64)
    numbers = [terms[mu] for mu in listed]

    def compute(primes: Primes) -> Residues:
        values, space = residues.reduce(numbers, primes), Space(n, outer, spin, primes)
        return _climb(space, classes, ranks, lambda some: (ranks[some], values[some]), job)

    return nonzero_terms(shapes, n, residues.reconstruct(bits, compute))


class Product:
    """The pointwise product of class functions, on the odd classes alone if one of them is spin."""

    def __init__(self, factors: Sequence[ClassFunction], n: int, instead: str) -> None:
        self.factors, self.n = factors, n
        self._refusal = (f"a Kronecker product for n = {n}", instead)
        odd = any(factor.spin for factor in factors)
        require_classes(n, odd, 100, *self._refusal)
        self.classes = all_shapes(n, Kind.ODD if odd else Kind.ALL)

    def bits(self, averaged: int) -> float:
        """A bound on the mean of the product: `averaged` factors in mean square, by Cauchy and
        Schwarz, and the others by their largest values."""
        gains = sorted(f.value_bits(self.n) - f.norm_bits for f in self.factors)
        return sum(f.norm_bits for f in self.factors) + sum(gains[: len(gains) - averaged])

    def _require(self, bits: float, threads: int, more: float) -> None:
        needed = more + sum(factor.bytes(self.n, bits, threads) for factor in self.factors)
        memory.require(needed, *self._refusal)

    def weighted(self, ranks: Ints, primes: Primes, scale: int) -> Coefficients:
        """scale * product / z. Each factor is evaluated only where those before it are not zero."""
        lanes = _core.Lanes(primes)
        distinct = {id(factor): factor for factor in self.factors}
        evaluators = {key: f.evaluator(self.n, self.classes, primes) for key, f in distinct.items()}

        def source(branch: slice) -> tuple[Ints, Residues]:
            live = ranks[branch]
            product = np.full((len(live), len(primes)), float(scale))
            for key, evaluate in evaluators.items():
                values = evaluate(live)
                for _ in range(sum(id(factor) == key for factor in self.factors)):
                    lanes.multiply(product, values)
                keep = product.any(axis=1)
                live, product = live[keep], product[keep]
            inverses = np.empty_like(product)
            lanes.inverse_centralizers(self.classes, self.n, live, inverses)
            lanes.multiply(product, inverses)
            return live, product

        return source

    def decompose(
        self, outer: Sequence[int], job: Job, spin: bool = False, scale: int = 1
    ) -> dict[Partition, int]:
        """`scale` times the inner product with each irreducible character inside `outer`."""
        n, bits = self.n, self.bits(1) + log2(scale)
        shapes = Shapes(n, outer, Kind.STRICT if spin else Kind.ALL)
        self._require(bits, job.threads, walk_bytes(shapes, n, bits, job.threads, results=True))
        ranks = indices(self.classes.count(n))

        def compute(primes: Primes) -> Residues:
            source = self.weighted(ranks, primes, scale)
            return _climb(Space(n, outer, spin, primes), self.classes, ranks, source, job)

        return nonzero_terms(shapes, n, residues.reconstruct(bits, compute))

    def mean(self, job: Job) -> int:
        """The inner product with the trivial character."""
        bits = self.bits(2)
        self._require(bits, job.threads, 0)
        ranks = indices(self.classes.count(self.n))

        def compute(primes: Primes) -> Residues:
            source, lanes = self.weighted(ranks, primes, 1), _core.Lanes(primes)
            sums: list[Residues] = []

            def add(branch: slice) -> None:
                values, total = source(branch)[1], np.empty(len(primes))
                lanes.dot(values, np.ones_like(values), total)
                sums.append(total)

            _over_branches(job, _branches(self.classes, self.n, ranks), add)
            total = np.empty((1, len(primes)))
            lanes.dot(np.array(sums), np.ones((len(sums), len(primes))), total)
            return total

        return _core.to_ints(residues.reconstruct(bits, compute))[0]
