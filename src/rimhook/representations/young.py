"""Young's seminormal and orthogonal forms, and Hoefsmit's.

Let d be the content of i + 1 less that of i in a tableau T. Generator i sends T to a(d) T + b(d)
T', where T' has those letters exchanged. It is standard unless d is 1 or -1.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from math import gcd
from typing import Any, NamedTuple

from rimhook._imports import Ints, flint, np
from rimhook.exact.deferred import deferred_quotient
from rimhook.exact.numbers import Rational, fractions_over
from rimhook.jobs.runner import Job, spans
from rimhook.partitions.permutations import Images
from rimhook.partitions.standard import Tableaux

# Entries that are worked on at once, which stay in the cache.
_BLOCK = 40_000


class Scaled(NamedTuple):
    """An array of numerators, and what divides them all."""

    entries: Any
    below: Any


class _Generator(NamedTuple):
    """Row T of its matrix has `own` at T and `other` at T + `partners`, over `below`."""

    own: Any
    other: Any
    partners: Ints
    below: Any


def _cosets(images: Images) -> list[range]:
    """For each k from 1, the generators j, ..., k - 1 that follow a permutation of the first k - 1
    points. Together they are a reduced word."""
    rest, found = list(images), []
    while rest:
        last = rest.pop()
        rest = [x - (x > last) for x in rest]
        found.append(range(last + 1, len(rest) + 1))
    return found[::-1]


class YoungForm(ABC):
    dtype: Any = object

    def __init__(self, tableaux: Tableaux) -> None:
        self._tableaux = tableaux
        self._generators: dict[int, _Generator] = {}

    @abstractmethod
    def coefficients(self, distances: list[int]) -> tuple[list[Any], list[Any], Any]:
        """The numerators of each a(d) and of each b(-d), and their denominator."""

    def lowest(self, block: Scaled) -> Scaled:
        return block

    def together(self, blocks: Sequence[Scaled]) -> tuple[list[Any], Any]:
        """The numerators over one denominator, and that."""
        return [block.entries for block in blocks], 1

    @abstractmethod
    def values(self, block: Scaled) -> Any: ...

    @cached_property
    def _moves(self) -> Any:
        return self._tableaux.moves()

    def _generator(self, i: int) -> _Generator:
        if i not in self._generators:
            x, first, second = self._tableaux, self._moves[i], self._moves[i - 1]
            contents = x.columns - x.rows
            distances, kinds = np.unique(contents[first] - contents[second], return_inverse=True)
            new_first = x.move(x.larger[first], x.rows[second])
            new_second = x.move(x.smaller[new_first], x.rows[first])
            partners = (
                x.offsets[new_first] + x.offsets[new_second] - x.offsets[first] - x.offsets[second]
            )
            partners *= (abs(distances) > 1)[kinds]
            own, other, below = self.coefficients(distances.tolist())
            own, other = (self._array(some)[kinds, None] for some in (own, other))
            self._generators[i] = _Generator(own, other, partners, below)
        return self._generators[i]

    def _array(self, values: list[Any]) -> Any:
        return np.fromiter(values, self.dtype, len(values))

    def _act(self, word: Sequence[int], block: Scaled, start: int, job: Job) -> Scaled:
        """Multiply in place by these generators, the last first, on the tableaux from `start`."""
        entries, below = block
        rows, steps = slice(start, start + len(entries)), []
        for own, other, partners, scale in map(self._generator, reversed(word)):
            steps.append((own[rows], other[rows], partners[rows] + np.arange(len(entries))))
            below = below * scale

        def act_on(columns: slice) -> int:
            some = entries[:, columns].copy()
            for own, other, partners in steps:
                moved = some.take(partners, 0)
                moved *= other
                some *= own
                some += moved
            entries[:, columns] = some
            return 0

        blocks = spans(entries.shape[1], max(_BLOCK // len(entries), 8)) if steps else []
        job.run(act_on, blocks, small=len(blocks) < 4 or self.dtype is object)
        return self.lowest(Scaled(entries, below))

    def apply(self, images: Images, vectors: Any, job: Job) -> Any:
        block = Scaled(vectors, 1)
        job.expect(len(images))
        for word in _cosets(images):
            block = self._act(word, block, 0, job) if word else block
            job.advance(1)
        return self.values(block)

    def matrix(self, images: Images, job: Job) -> Any:
        """A permutation of the first k - 1 points acts by blocks, which are its matrices for the
        shapes of that size. So only one coset's word meets each whole matrix."""
        x, levels = self._tableaux, [{0: 0}]
        for _ in images:
            # The shapes of the next size down, each with a tableau at which its own begin.
            levels.append(
                {
                    int(x.smaller[k]): start + int(x.offsets[k])
                    for la, start in levels[-1].items()
                    for k in x.moves_of(la)
                }
            )
        matrices = {la: Scaled(np.ones((1, 1), self.dtype), 1) for la in levels.pop()}
        job.expect(sum(x.counts[la] ** 2 for level in levels for la in level))
        for word in _cosets(images):
            smaller, matrices = matrices, {}
            for la, start in levels.pop().items():
                blocks, below = self.together([smaller[x.smaller[k]] for k in x.moves_of(la)])
                entries, at = np.zeros((x.counts[la],) * 2, self.dtype), 0
                for block in blocks:
                    entries[at : at + len(block), at : at + len(block)] = block
                    at += len(block)
                matrices[la] = self._act(word, Scaled(entries, below), start, job)
                job.advance(entries.size)
        return self.values(matrices[0])


class Orthogonal(YoungForm):
    """a(d) = 1/d and b(d) = sqrt(1 - 1/d^2)."""

    dtype = float

    def coefficients(self, distances: list[int]) -> tuple[list[Any], list[Any], Any]:
        return [1 / d for d in distances], [(d * d - 1) ** 0.5 / abs(d) for d in distances], 1

    def values(self, block: Scaled) -> Any:
        # Adding zero turns -0.0 into 0.0.
        return np.add(block.entries, 0.0, out=block.entries)


class Seminormal(YoungForm):
    """a(d) = q^d / [d] and b(d) = 1 + a(d), where [d] = (q^d - 1)/(q - 1).

    The numerators are integers, or for a variable q they are FLINT's polynomials.
    """

    def __init__(self, tableaux: Tableaux, q: Rational | None) -> None:
        super().__init__(tableaux)
        self._is_numeric = q is not None
        self._top: Any = flint.fmpz_poly([0, 1]) if q is None else q.numerator
        self._bottom = 1 if q is None else q.denominator

    def _gcd(self, values: Sequence[Any]) -> Any:
        if self._is_numeric:
            return gcd(*values)
        common = flint.fmpz_poly()
        for x in values:
            if (common := common.gcd(flint.fmpz_poly(x))) == 1:
                break
        return common

    def _lcm(self, values: Sequence[Any]) -> Any:
        common = 1
        for x in values:
            common = common * (x // self._gcd([common, x]))
        return common

    def _a(self, d: int) -> tuple[Any, Any]:
        """As a numerator and a denominator."""
        top, bottom, k = self._top, self._bottom, abs(d)
        quantum = sum(top**j * bottom ** (k - 1 - j) for j in range(k))
        return (top**k if d > 0 else -(bottom**k)), quantum * bottom

    def coefficients(self, distances: list[int]) -> tuple[list[Any], list[Any], Any]:
        below = self._lcm([self._a(d)[1] for d in distances])
        a = {
            d: top * (below // bottom)
            for x in distances
            for d in (x, -x)
            for top, bottom in [self._a(d)]
        }
        return (
            [a[d] for d in distances],
            [(below + a[-d]) * int(abs(d) > 1) for d in distances],
            below,
        )

    def lowest(self, block: Scaled) -> Scaled:
        common = self._gcd([block.below, *block.entries.ravel().tolist()])
        if common == 1:
            return block
        return Scaled(block.entries // self._array([common]), block.below // common)

    def together(self, blocks: Sequence[Scaled]) -> tuple[list[Any], Any]:
        below = self._lcm([block.below for block in blocks])
        return [entries * self._array([below // own]) for entries, own in blocks], below

    def values(self, block: Scaled) -> Any:
        numerators, below = block.entries.ravel().tolist(), block.below
        if self._is_numeric:
            distinct = list(set(numerators))
            signed = distinct if below > 0 else [-x for x in distinct]
            known = dict(zip(distinct, fractions_over(signed, abs(below)), strict=True))
            found: list[Any] = list(map(known.__getitem__, numerators))
        else:
            found = [
                deferred_quotient("q", x, flint.fmpz_poly(below)) if x else 0 for x in numerators
            ]
        return self._array(found).reshape(block.entries.shape)
