"""Plethysm in the Schur basis, on dense vectors of residues.

Multiplying by p_k[g] is one walk over the power sums of g, with every part stretched by k.
"""

from __future__ import annotations

from fractions import Fraction
from itertools import groupby
from math import factorial, inf, lgamma, log, log2

from rimhook import _core
from rimhook._imports import Ints, Residues, np
from rimhook.jobs import memory
from rimhook.jobs.runner import Job
from rimhook.partitions import counting, degrees
from rimhook.partitions.partition import Partition
from rimhook.vectors import residues, walks
from rimhook.vectors.residues import Primes
from rimhook.vectors.shapes import all_shapes, indices, rectangle
from rimhook.vectors.walks import ClassFunction, Terms

_INSTEAD = "bound the rows with max_rows, or use a lower degree"
# Below this many shapes, a step is quicker than handing it to a thread.
_SMALL = 2000


def coefficient_bits(f: ClassFunction, n: int, g: ClassFunction, m: int, rows: int) -> float:
    """The lesser of two bounds by dimension: for the symmetric group, and for GL(rows).

    For the second, a Schur coefficient is at most the sum of the sizes of the monomial ones, which
    is at most max|f| times the sum of N^l / z over the classes, where N is that sum for g.
    """
    cosets = (lgamma(n * m + 1) - n * lgamma(m + 1) - lgamma(n + 1)) / log(2)
    size = sum(abs(c) * degrees.general_linear_dimension(la, rows) for la, c in g.terms.items())
    linear = sum(log2(size + k + (size == 0)) for k in range(n)) - log2(factorial(n))
    return f.value_bits(n) + min(cosets + n * g.value_bits(m), linear) + 0.01


def _newton_sign(terms: Terms) -> int:
    """1 for a complete function, -1 for an elementary one, and 0 for anything else."""
    (shape, c), *others = terms.items()
    return 0 if others or c != 1 else 1 if len(shape) == 1 else -1 if shape[0] == 1 else 0


def steps(inner: Terms, m: int) -> float:
    """The passes over a vector that one operator takes: a walk's, or else Newton's identity's."""
    return min(counting.estimate(m), m * m if _newton_sign(inner) else inf)


class _Substitution:
    """The operators p_k[g], modulo a few primes."""

    def __init__(self, space: walks.Space, g: ClassFunction, m: int, job: Job) -> None:
        self.space, self.job, self.m = space, job, m
        self.sign = _newton_sign(g.terms) if steps(g.terms, m) < counting.estimate(m) else 0
        if self.sign:
            self.classes = all_shapes(1)
        else:
            inner = walks.Product([g], m, _INSTEAD)
            self.classes = inner.classes
            self.ranks, self.coefficients = _power_sums(inner, space.primes)

    def add_product(self, k: int, vector: Residues, degree: int, total: Residues) -> None:
        """total += p_k[g] * vector, where the vector has this degree in g."""
        size, sums = degree * self.m, self.space.sums
        if not self.sign:
            walk = _core.Walk(sums, self.classes, size, vector, k)
            walk.up(self.m, self.ranks, self.coefficients, total)
            return
        known, only = [vector], indices(1)
        for j in range(1, self.m + 1):
            known.append(total if j == self.m else self.space.zeros(size + j * k))
            weights = [self.scalar(self.sign, j), self.scalar(1, j)]
            for i in range(1, j + 1):
                walk = _core.Walk(sums, self.classes, size + (j - i) * k, known[j - i], i * k)
                walk.up(1, only, weights[i % 2], known[j])

    def zeros(self, degree: int) -> Residues:
        return self.space.zeros(degree * self.m)

    def times(self, k: int, vector: Residues, degree: int) -> Residues:
        total = self.zeros(degree + k)
        self.add_product(k, vector, degree, total)
        return total

    def scalar(self, numerator: int, denominator: int) -> Residues:
        number = Fraction(numerator, denominator)
        return np.array([residues.residue(number, p) for p in self.space.primes], np.float64)

    def newton(self, n: int, sign: int) -> Residues:
        """h_n[g], or e_n[g] for sign -1, by j h_j = the sum of p_k h_(j - k)."""
        known = [self.zeros(0) + 1]

        def term(k: int) -> Residues:
            return self.times(k, known[len(known) - k], len(known) - k)

        self.job.expect(sum(j * self.space.shapes.count(j * self.m) for j in range(1, n + 1)))
        for j in range(1, n + 1):
            total = self.zeros(j)
            for k, vector in enumerate(self.job.map(term, range(1, j + 1), len(total) < _SMALL), 1):
                self.space.lanes.add_multiple(total, vector, self.scalar(sign ** (k - 1), j))
                self.job.advance(len(total))
            known.append(total)
        return known[n]

    def horner(self, outer: walks.Product) -> Residues:
        """Any outer function, over its power sums. The powers of g itself are shared."""
        n = outer.n
        ranks, coefficients = _power_sums(outer, self.space.primes)
        terms = list(zip(outer.classes.partitions(n, ranks, Partition), coefficients, strict=True))
        powers = [self.zeros(0) + 1]
        for j in range(max((mu.count(1) for mu, _ in terms), default=0)):
            powers.append(self.times(1, powers[j], j))

        def branch(some: list[tuple[Partition, Residues]], row: int, rest: int) -> Residues:
            total = self.zeros(rest)
            for part, group in groupby(some, lambda term: max(term[0][row : row + 1], default=1)):
                inner = list(group)
                if part == 1:
                    self.space.lanes.add_multiple(total, powers[rest], inner[0][1])
                else:
                    self.add_product(part, branch(inner, row + 1, rest - part), rest - part, total)
            return total

        tops = [list(group) for _, group in groupby(terms, lambda term: term[0][0])]
        total = self.zeros(n)
        self.job.expect(len(tops))
        for vector in self.job.map(lambda some: branch(some, 0, n), tops, len(total) < _SMALL):
            self.space.add(total, vector)
            self.job.advance(1)
        return total


def _power_sums(function: walks.Product, primes: Primes) -> tuple[Ints, Residues]:
    ranks = indices(function.classes.count(function.n))
    return function.weighted(ranks, primes, 1)(slice(None))


def compose(
    outer: Terms, n: int, inner: Terms, m: int, rows: int, job: Job
) -> dict[Partition, int]:
    """outer[inner] on the shapes with up to `rows` rows, for integer terms of degrees n and m."""
    f, g = ClassFunction(outer), ClassFunction(inner)
    size, bits = n * m, coefficient_bits(f, n, g, m, rows)
    box = rectangle(size, rows, n * g.outer[0])
    shapes = _core.Shapes(size, box, _core.Kind.ALL)
    lanes = min(residues.prime_count(bits), residues.MAX_LANES)
    held = sum(map(shapes.count, range(size - m, size + 1))) + 3 * shapes.count(size)
    needed = 8 * lanes * held * job.threads + walks.walk_bytes(
        shapes, size, bits, job.threads, results=True
    )
    memory.require(needed, f"a plethysm of degree {size}", _INSTEAD)

    def compute(primes: Primes) -> Residues:
        substitution = _Substitution(walks.Space(size, box, False, primes), g, m, job)
        if sign := _newton_sign(outer):
            return substitution.newton(n, sign)
        return substitution.horner(walks.Product([f], n, _INSTEAD))

    return walks.nonzero_terms(shapes, size, residues.reconstruct(bits, compute))
