"""Plethysm in a few variables, on a box of weights.

By Weyl's formula, multiplying by g at the k-th powers is a few shifts, and a running sum for each
root, whatever the degree of g. The walk starts from Weyl's denominator, so it ends with each Schur
coefficient at the tails of its shape, and needs no weight beyond those.
"""

from __future__ import annotations

from collections import Counter
from fractions import Fraction
from math import comb, factorial, inf, prod

from rimhook._core import Sum
from rimhook._imports import Ints, Residues, np
from rimhook.jobs import memory
from rimhook.jobs.costs import CALL, WEIGHT
from rimhook.jobs.runner import Job
from rimhook.partitions import weyl
from rimhook.partitions.partition import Partition
from rimhook.vectors import batches
from rimhook.vectors.batches import Batch
from rimhook.vectors.composition import INSTEAD, coefficient_bits
from rimhook.vectors.residues import prime_count
from rimhook.vectors.substitution import Outer, Substitution

Numerator = list[tuple[list[int], int]]


def _numerator(terms: Sum, sides: list[int]) -> Numerator:
    """Its monomials inside the box."""
    exponents, signs = weyl.numerators(weyl.padded(terms.indices(Partition), len(sides) + 1))
    found, numbers = Counter[tuple[int, ...]](), terms.numbers()
    for term, order in np.argwhere((exponents < sides).all(2)).tolist():
        found[tuple(exponents[term, order].tolist())] += numbers[term] * int(signs[order])
    return [(list(monomial), c) for monomial, c in found.items() if c]


class _Shifts(Substitution):
    def __init__(self, sides: list[int], numerator: Numerator, batch: Batch, job: Job) -> None:
        super().__init__(batch, job)
        self._sides, self._numerator, self._one = sides, numerator, batch.scalar(1)

    def zeros(self, degree: int) -> Residues:
        return self.batch.zeros(prod(self._sides))

    def _add(
        self,
        numerator: Numerator,
        k: int,
        series: Residues,
        total: Residues,
        factor: Fraction | int = 1,
    ) -> None:
        for monomial, c in numerator:
            shift = [k * x for x in monomial]
            if all(map(int.__lt__, shift, self._sides)):
                self.batch.lanes.add_shifted(
                    self._sides, shift, self.batch.scalar(c * factor), series, total
                )

    def start(self) -> Residues:
        one, total = self.zeros(0), self.zeros(0)
        one[0] = 1
        self._add(_numerator(Sum.single(()), self._sides), 1, one, total)
        return total

    def add_product(
        self, k: int, vector: Residues, degree: int, total: Residues, factor: Fraction | int = 1
    ) -> None:
        product = self.zeros(0)
        self._add(self._numerator, k, vector, product, factor)
        self._add([(root, 1) for root in weyl.roots(len(self._sides) + 1)], k, product, product)
        self.batch.lanes.add_multiple(total, product, self._one)
        self.job.advance(1)


class Weights:
    """outer[inner] for homogeneous integer sums, at shapes whose tails are below `sides`. The inner
    function has at most one row more than there are sides."""

    def __init__(self, outer: Sum, inner: Sum, sides: list[int]) -> None:
        self._outer, self._inner, self._sides = Outer(outer), inner, sides
        self._bits = coefficient_bits(outer, inner, len(sides) + 1)

    @property
    def _bytes(self) -> float:
        cells = prod(map(float, self._sides))
        return 8 * cells * batches.widest(self._bits, 1) * self._outer.vectors

    @property
    def seconds(self) -> float:
        """Half of the numerator's terms or so lie in the box."""
        rows = len(self._sides) + 1
        passes = len(self._inner) * factorial(rows) / 2 + comb(rows, 2) + 2
        cells = prod(map(float, self._sides)) * (1 + 20 / self._sides[-1])
        each = prime_count(self._bits) * (cells * WEIGHT + CALL / 8)
        return 10 * CALL + self._outer.steps * passes * each if memory.fits(self._bytes) else inf

    def at(self, shapes: list[Partition], job: Job) -> Ints:
        """The coefficients of these shapes, as limbs."""
        memory.require(self._bytes, "this plethysm", INSTEAD)
        exponents = weyl.tails(weyl.padded(shapes, len(self._sides) + 1))
        places = np.ravel_multi_index(tuple(exponents.T), self._sides)
        numerator = _numerator(self._inner, self._sides)

        def compute(batch: Batch, job: Job) -> Residues:
            operators = _Shifts(self._sides, numerator, batch, job)
            found: Residues = self._outer.applied(operators, batch.slots)[places]
            return found

        return batches.lifted_array(self._bits, compute, job, len(self._outer.products()))
