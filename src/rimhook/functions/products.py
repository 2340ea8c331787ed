"""Products and their adjoints in the bases that have a rule of their own, and powers in any."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial
from math import comb, perm, prod
from typing import Any

from rimhook import _core
from rimhook._core import Sum
from rimhook.errors import InputError
from rimhook.exact.notation import as_text
from rimhook.exact.polynomial import RationalFunction, Scalar, as_polynomial, divide, simplest
from rimhook.functions import schur
from rimhook.functions.packed import Packed, pack
from rimhook.functions.terms import (
    ONE,
    Terms,
    degree,
    has_variables,
    require_degree,
    require_packed,
    require_terms,
    symmetric,
    tidy,
)
from rimhook.jobs import memory
from rimhook.jobs.costs import PACKED_BYTES
from rimhook.jobs.runner import Job
from rimhook.partitions import counting
from rimhook.partitions.partition import EMPTY, Partition, sorted_parts, trusted

_SMALLER = "use a smaller exponent"


def _in_kernel(
    product: Callable[[Sum, Sum, int], Sum], spread: float, left: Sum, right: Sum
) -> Sum:
    """A pair of terms gives at most `spread` terms."""

    def needed() -> float:
        size = left.degree + right.degree
        count = min(len(left) * len(right) * spread, counting.estimate(size) * (1 + size**0.5))
        return 2 * count * PACKED_BYTES

    return memory.attempt(
        partial(product, left, right), needed, "this product", "use a lower degree"
    )


def joined(left: Terms, right: Terms) -> Terms:
    """The product in a basis whose elements multiply by joining their parts: p, h or e."""
    if left is ONE:
        return right
    require_degree(degree(left) + degree(right))
    if not any(type(x) is not Packed and has_variables(x) for x in (left, right)):
        return symmetric(partial(_in_kernel, _core.joined_product, 1), left, right)
    # Few pairs meet in one term, so polynomials gain nothing from being spread into slots.
    total: dict[Partition, Any] = {}
    seconds = list(right.items())
    for a, x in left.items():
        for b, y in seconds:
            both = sorted_parts(a + b)
            total[both] = total[both] + x * y if both in total else x * y  # type: ignore[operator, unused-ignore]
        if len(seconds) > 100 and len(total) > 1_000_000:
            require_terms(len(total), "this product")
    return tidy(total)


def monomial(left: Terms, right: Terms) -> Terms:
    require_degree(degree(left) + degree(right))
    return symmetric(partial(_in_kernel, _core.monomial_product, 1e100), left, right)


def _power(terms: Terms, exponent: int, times: Callable[[Terms, Terms], Terms]) -> Terms:
    result = terms if exponent else ONE
    for _ in range(exponent - 1 if terms else 0):
        result = times(result, terms)
    return result


def _power_of_term(terms: Terms, exponent: int) -> Terms:
    ((index, c),) = terms.items()
    c = simplest((c if isinstance(c, RationalFunction) else as_polynomial(c)) ** exponent)
    return {trusted(part for part in index for _ in range(exponent)): c}


def joined_power(terms: Terms, exponent: int) -> Terms:
    require_degree(size := degree(terms) * exponent)
    if len(terms) == 1:
        return _power_of_term(terms, exponent)
    if terms:
        reach = min(comb(exponent + len(terms) - 1, min(exponent, len(terms) - 1, 100)), 10**200)
        count = min(reach, counting.estimate(size) * size**0.5) * (1 + exponent / 20)
        require_terms(count, "this power", _SMALLER)
    return _power(terms, exponent, joined)


def schur_power(terms: Terms, exponent: int, job: Job) -> Terms:
    require_degree(size := degree(terms) * exponent)
    if len(terms) == 1 and EMPTY in terms:
        return _power_of_term(terms, exponent)
    if terms and exponent > 2:
        outline = pack(terms).numbers.envelope()
        rows = min(len(outline), outline[0]) * exponent
        require_packed(4 * counting.estimate_within(size, rows), "this power", _SMALLER)
    return _power(terms, exponent, partial(schur.multiply, job=job))


def deformed(power_sums: Terms, weight: Callable[[int], Scalar]) -> Terms:
    """Multiply each p_k by its weight, which turns the Hall pairing into another."""
    known = cache(weight)
    return tidy({mu: prod(map(known, mu), start=c) for mu, c in power_sums.items()})


def qt_weight(q: Scalar, t: Scalar, k: int) -> Scalar:
    if not (below := 1 - t**k):
        raise InputError(f"t: the pairing at t = {as_text(t)} is infinite on the terms with p[{k}]")
    return divide(1 - q**k, below)


def differentiate(power_sums: Terms, by: Terms) -> Terms:
    """The adjoint of p_k is k d/dp_k."""
    total: dict[Partition, Any] = {}
    operators = [(nu.multiplicities(), y) for nu, y in by.items()]
    for mu, x in power_sums.items():
        have = mu.multiplicities()
        for take, y in operators:
            if ways := prod(k**m * perm(have.get(k, 0), m) for k, m in take.items()):
                rest = trusted(k for k, m in have.items() for _ in range(m - take.get(k, 0)))
                total[rest] = total.get(rest, 0) + ways * x * y  # type: ignore[operator, unused-ignore]
    return tidy(total)
