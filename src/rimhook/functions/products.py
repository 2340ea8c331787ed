"""Ordinary products and their adjoints, in the bases that have a rule of their own."""

from __future__ import annotations

from math import comb, perm, prod
from typing import Any

from rimhook.errors import InputError
from rimhook.exact.notation import as_text
from rimhook.exact.polynomial import RationalFunction, Scalar, as_polynomial, divide, simplest
from rimhook.functions import power, schur
from rimhook.functions.terms import (
    Given,
    Terms,
    add_into,
    concatenate,
    degree,
    horner,
    linear,
    require_degree,
    require_terms,
    tidy,
)
from rimhook.jobs.runner import Job
from rimhook.partitions import counting
from rimhook.partitions.partition import EMPTY, trusted
from rimhook.partitions.strips import raised_strict

# Two Schur sums with this many terms each multiply faster as power sums, if those are in reach.
_MANY_TERMS = 30
_DENSE_DEGREE = 55


def multiply(left: Given, right: Given, basis: str) -> Terms:
    size = degree(left) + degree(right)
    require_degree(size)
    if basis != "s":
        if (pairs := len(left) * len(right)) > 100_000:
            require_terms(min(pairs, counting.estimate(size) * size**0.5), "this product")
        return concatenate(left, right)
    if min(len(left), len(right)) < _MANY_TERMS or size > _DENSE_DEGREE:
        return schur.multiply(left, right)
    with Job() as job:
        return power.to_schur(
            concatenate(power.from_schur(left, job), power.from_schur(right, job)), job
        )


def multiply_spin(large: Given, power_sums: Given) -> Terms:
    """P-functions times odd power sums, one bar at a time. No class of the sum's degree is met."""

    def times(k: int, inner: Given) -> Terms:
        total: dict[Any, Any] = {}
        for shape, c in inner.items():
            add_into(total, dict(raised_strict(shape, k)), c)
        return total

    products = ((c, horner(power_sums, times, shape)) for shape, c in large.items())
    return {trusted(shape): c for shape, c in linear(products).items()}


def power_of(terms: Given, exponent: int, basis: str) -> Terms:
    size = degree(terms) * exponent
    require_degree(size)
    if exponent == 0:
        return {EMPTY: 1}
    if not terms:
        return {}
    if len(terms) == 1 and (basis != "s" or not any(terms)):
        ((index, c),) = terms.items()
        c = simplest((c if isinstance(c, RationalFunction) else as_polynomial(c)) ** exponent)
        return {trusted(part for part in index for _ in range(exponent)): c}
    if basis != "s":
        reach = min(comb(exponent + len(terms) - 1, min(exponent, len(terms) - 1, 100)), 10**200)
        count = min(reach, counting.estimate(size) * size**0.5) * (1 + exponent / 20)
    else:
        rows = min(max(map(len, terms)), max(sum(shape[:1]) for shape in terms)) * exponent
        count = counting.estimate_within(size, rows) if exponent > 2 else 0
    require_terms(count, "this power", "use a smaller exponent")
    result = dict(terms)
    for _ in range(exponent - 1):
        result = multiply(result, terms, basis)
    return result


def deformed(power_sums: Given, t: Scalar) -> Terms:
    """Divide each p_k by 1 - t^k, which turns the Hall pairing into its t-form."""
    result = {}
    for mu, c in power_sums.items():
        below = prod(1 - t**part for part in mu)
        if not below:
            raise InputError(f"t: the pairing at t = {as_text(t)} is infinite on the term p{mu}")
        result[mu] = divide(c, below)
    return result


def differentiate(power_sums: Given, by: Given) -> Terms:
    """The adjoint of p_k is k d/dp_k."""
    total: Terms = {}
    for mu, x in power_sums.items():
        have = mu.multiplicities()
        for nu, y in by.items():
            take = nu.multiplicities()
            if ways := prod(k**m * perm(have.get(k, 0), m) for k, m in take.items()):
                rest = trusted(k for k, m in have.items() for _ in range(m - take.get(k, 0)))
                total[rest] = total.get(rest, 0) + ways * x * y
    return tidy(total)
