"""The Hall-Littlewood bases, through the Kostka-Foulkes polynomials: s_la = sum K(t) P_mu."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from math import prod
from typing import Any

from rimhook._imports import flint
from rimhook.errors import TooLargeError
from rimhook.exact.polynomial import Scalar, as_polynomial, divide, from_coefficients, variable
from rimhook.functions import schur
from rimhook.functions.bases.basis import Bases, Basis
from rimhook.functions.bases.schur import SCHUR
from rimhook.functions.rules import Rules
from rimhook.functions.terms import Terms, add_into, by_degree, integer_parts, linear, tidy
from rimhook.jobs.runner import Job
from rimhook.partitions.partition import EMPTY, Partition, trusted
from rimhook.partitions.strips import horizontal_strip_removals

MAX_DEGREE = 20


@lru_cache(maxsize=8192)
def _new_row(first: int, shape: Partition) -> list[tuple[Partition, Any]]:
    """Take j cells as a horizontal strip, and put them with weight t^j into a new first row."""
    total: dict[Partition, Any] = {}
    for j in range(sum(shape[:1]) + 1):
        weight = flint.fmpz_poly(1).left_shift(j)
        for rest in horizontal_strip_removals(shape, j):
            add_into(total, schur.straightened((first + j, *rest)), weight)
    return [(larger, c) for larger, c in total.items() if c]


@lru_cache(maxsize=1024)
def _kostka_foulkes(mu: Partition) -> dict[Partition, Any]:
    """A column, by Morris's recursion."""
    if not mu:
        return {EMPTY: flint.fmpz_poly(1)}
    total: dict[Partition, Any] = {}
    for shape, c in _kostka_foulkes(trusted(mu[1:])).items():
        for larger, weight in _new_row(mu[0], shape):
            total[larger] = total[larger] + c * weight if larger in total else c * weight
    return {shape: c for shape, c in total.items() if c}


def _pairing(terms: dict[Partition, Any], mu: Partition) -> Any:
    column = _kostka_foulkes(mu)
    return sum(terms[la] * column[la] for la in column.keys() & terms.keys())


def _change(terms: Terms, solve: bool) -> Terms:
    """Apply the Kostka-Foulkes matrix, or its inverse, to each part that is a polynomial in t."""
    images = []
    for n, part in by_degree(terms).items():
        if n > MAX_DEGREE:
            raise TooLargeError(f"Hall-Littlewood functions are limited to degree {MAX_DEGREE}")
        below, components = integer_parts(part)
        groups: dict[Any, dict[Partition, Any]] = {}
        for monomial, numbers in components:
            k = as_polynomial(monomial).degree("t")
            group = groups.setdefault(monomial / variable("t") ** k, {})
            add_into(group, numbers, flint.fmpz_poly(1).left_shift(k))
        for factor, given in groups.items():
            found, top = dict[Partition, Any](), max(given)
            for mu in (mu for mu in reversed(list(Partition.all(n))) if mu <= top):
                if c := given.get(mu, 0) - _pairing(found, mu) if solve else _pairing(given, mu):
                    found[mu] = c
            image = {mu: from_coefficients("t", map(int, c)) for mu, c in found.items()}
            images.append((factor / below, image))
    return linear(images)


def _norm(shape: Partition) -> Scalar:
    """Q is P times the product of (1 - t)(1 - t^2)...(1 - t^m) over the multiplicities m."""
    t = variable("t")
    return prod(1 - t**k for times in shape.multiplicities().values() for k in range(1, times + 1))


class _P(Rules):
    name = "hall_littlewood.P"
    latex = "P^{t}"
    description = "The Hall-Littlewood functions P, in the variable t"
    parent = SCHUR
    parameters = ("t",)

    def up(self, terms: Terms, job: Job) -> Terms:
        return _change(terms, solve=True)

    def down(self, terms: Terms, job: Job) -> Terms:
        return _change(terms, solve=False)


class _Q(Rules):
    name = "hall_littlewood.Q"
    latex = "Q^{t}"
    description = "The Hall-Littlewood functions Q, in the variable t"
    parent = _P()
    parameters = ("t",)

    def up(self, terms: Terms, job: Job) -> Terms:
        return tidy({shape: c * _norm(shape) for shape, c in terms.items()})

    def down(self, terms: Terms, job: Job) -> Terms:
        return {shape: divide(c, _norm(shape)) for shape, c in terms.items()}


@dataclass(frozen=True)
class HallLittlewood(Bases):
    """The Hall-Littlewood bases in the variable t, as Macdonald defines them."""

    P: Basis
    Q: Basis


hall_littlewood = HallLittlewood(Basis(_Q.parent), Basis(_Q()))
