"""Symmetric functions as polynomials in a few variables."""

from __future__ import annotations

from itertools import combinations, pairwise, product
from math import comb, prod
from typing import Any

from rimhook.errors import TooLargeError
from rimhook.exact import memory
from rimhook.exact.polynomial import Polynomial, from_terms
from rimhook.functions.terms import Given, Terms, add_into, degree
from rimhook.partitions.partition import trusted

MAX_VARIABLES = 1000


def monomials(size: int, count: int) -> int:
    return comb(size + count - 1, count - 1) if count else 1


def _variables(count: int, size: int) -> list[Polynomial]:
    if count > MAX_VARIABLES:
        raise TooLargeError(f"n: an expansion is limited to {MAX_VARIABLES} variables")
    needed = min(monomials(size, count) * (100 + count), 10**301)
    memory.require(needed, f"an expansion in {count} variables", "use fewer variables")
    names = [f"x{i}" for i in range(1, count + 1)]
    return [from_terms(names, {tuple(int(x == name) for x in names): 1}) for name in names]


def expand_power_sums(terms: Given, count: int) -> Any:
    xs = _variables(count, max(map(len, terms), default=0))
    return sum(c * prod(sum(x**part for x in xs) for part in mu) for mu, c in terms.items())


def expand_schur(terms: Given, count: int) -> Any:
    """The branching rule: the last variable fills a horizontal strip."""
    xs = _variables(count, degree(terms))
    vector: dict[tuple[int, ...], Any] = {la: c for la, c in terms.items() if len(la) <= count}
    for left in reversed(range(count)):
        smaller: dict[tuple[int, ...], Any] = {}
        powers: dict[int, Polynomial] = {}
        for shape, c in vector.items():
            between = [range(b, a + 1) for a, b in zip(shape, (*shape[1:], 0), strict=False)]
            for rest in product(*between[:left]):
                k = sum(shape) - sum(rest)
                if k not in powers:
                    powers[k] = xs[left] ** k
                add_into(smaller, {tuple(filter(None, rest)): c}, powers[k])
        vector = smaller
    return vector.get((), 0)


def read_schur(polynomial: Any, count: int) -> Terms:
    """The Schur expansion of a symmetric polynomial: multiply by Vandermonde's determinant."""
    xs = _variables(count, 0)
    alternant = prod((x - y for x, y in combinations(xs, 2)), start=polynomial * xs[0] ** 0)
    found = {}
    for exponents, c in alternant._terms([f"x{i}" for i in range(1, count + 1)]).items():
        if all(a > b for a, b in pairwise(exponents)):
            found[trusted(filter(None, (k - count + 1 + i for i, k in enumerate(exponents))))] = c
    return found
