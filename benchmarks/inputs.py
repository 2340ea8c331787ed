"""Random arguments for the checks of compare.py."""

from __future__ import annotations

from random import Random

from rimhook import Partition


def shape(rng: Random, n: int) -> list[int]:
    return list(Partition.unrank(n, rng.randrange(Partition.number(n))))


def alike(count: int, most: int, least: int = 1):
    """So many partitions of one size, and then the size."""

    def draw(rng: Random):
        n = rng.randint(least, most)
        return *(shape(rng, n) for _ in range(count)), n

    return draw


def apart(*most: int, least: int = 1):
    return lambda rng: [shape(rng, rng.randint(least, n)) for n in most]


def nested(rng: Random):
    """A shape, and two that fit inside it and whose sizes add up to its own."""
    outer = Partition(shape(rng, rng.randint(2, 20)))
    k = rng.randint(1, outer.size - 1)
    inside = ([*filter(outer.contains, Partition.all(size))] for size in (k, outer.size - k))
    return list(outer), *(list(rng.choice(shapes)) for shapes in inside)


def strict(rng: Random, n: int) -> list[int]:
    return list(rng.choice([la for la in Partition.all(n) if len(set(la)) == len(la)]))


def spin_entry(rng: Random):
    n = rng.randint(4, 20)
    odd = [list(mu) for mu in Partition.all(n) if all(part % 2 for part in mu)]
    return strict(rng, n), rng.choice(odd), n


def spin_pair(rng: Random):
    n = rng.randint(4, 11)
    pair = [strict(rng, n), strict(rng, n)]
    return (
        *pair,
        *(rng.choice([1, -1]) if (n - len(la)) % 2 else 1 for la in pair),
        n,
        shape(rng, n),
    )


def word(rng: Random):
    n = rng.randint(2, 6)
    return shape(rng, n), [rng.randint(1, n - 1) for _ in range(rng.randint(1, 12))], n


def braid(rng: Random):
    la, letters, n = word(rng)
    return la, [rng.choice([1, -1]) * i for i in letters], n


def with_length(rng: Random):
    return shape(rng, rng.randint(1, 40)), rng.randint(2, 6)


def with_permutation(rng: Random):
    n = rng.randint(3, 6)
    return shape(rng, n), rng.sample(range(1, n + 1), n)


def monomials(rng: Random):
    """The rows and columns of some entries, and the same in other orders."""
    n = rng.randint(1, 4)
    sides = [tuple(rng.randint(1, 3) for _ in range(n)) for _ in "ij"]
    return *sides, *(tuple(rng.sample(side, n)) for side in sides)


def plethysm_term(rng: Random):
    a, b = rng.randint(2, 4), rng.randint(2, 4)
    return shape(rng, a), shape(rng, b), shape(rng, a * b)


def jack(rng: Random):
    return *alike(1, 8)(rng), rng.randint(1, 5), rng.randint(1, 5)
