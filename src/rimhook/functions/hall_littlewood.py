"""The Hall-Littlewood bases, through the Kostka-Foulkes polynomials: s_la = sum K(t) P_mu."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from math import prod
from typing import Any

from rimhook._imports import flint
from rimhook.errors import TooLargeError
from rimhook.exact.polynomial import Scalar, divide, from_coefficients, variable
from rimhook.functions import schur
from rimhook.functions.terms import Given, Terms, add_into, by_degree, tidy
from rimhook.partitions.partition import EMPTY, Partition, trusted
from rimhook.partitions.strips import horizontal_strip_removals

MAX_DEGREE = 20


@lru_cache(maxsize=1024)
def _kostka_foulkes(mu: Partition) -> dict[Partition, Any]:
    """A column, by Morris's recursion: take j cells as a horizontal strip, and put them with
    weight t^j into a new first row."""
    if not mu:
        return {EMPTY: flint.fmpz_poly(1)}
    total: Terms = {}
    for shape, c in _kostka_foulkes(trusted(mu[1:])).items():
        for j in range(sum(shape[:1]) + 1):
            for rest in horizontal_strip_removals(shape, j):
                add_into(total, schur.straightened((mu[0] + j, *rest)), c.left_shift(j))
    return {shape: c for shape, c in total.items() if c}


def _pairing(terms: Given, mu: Partition) -> Scalar:
    column = _kostka_foulkes(mu)
    shared = column.keys() & terms.keys()
    total: Scalar = sum(terms[la] * from_coefficients("t", map(int, column[la])) for la in shared)
    return total


def _shapes_below(terms: Given) -> Iterator[Partition]:
    """In each degree, the shapes from the largest one of these terms down."""
    for n, part in by_degree(terms).items():
        if n > MAX_DEGREE:
            raise TooLargeError(f"Hall-Littlewood functions are limited to degree {MAX_DEGREE}")
        top = max(part)
        yield from (mu for mu in reversed(list(Partition.all(n))) if mu <= top)


def from_schur(terms: Given) -> Terms:
    return tidy({mu: _pairing(terms, mu) for mu in _shapes_below(terms)})


def to_schur(terms: Given) -> Terms:
    found: Terms = {}
    for mu in _shapes_below(terms):
        if c := terms.get(mu, 0) - _pairing(found, mu):
            found[mu] = c
    return tidy(found)


def _norm(shape: Partition) -> Scalar:
    """Q is P times the product of (1 - t)(1 - t^2)...(1 - t^m) over the multiplicities m."""
    t = variable("t")
    return prod(1 - t**k for times in shape.multiplicities().values() for k in range(1, times + 1))


def q_to_p(terms: Given) -> Terms:
    return tidy({shape: c * _norm(shape) for shape, c in terms.items()})


def p_to_q(terms: Given) -> Terms:
    return {shape: divide(c, _norm(shape)) for shape, c in terms.items()}
