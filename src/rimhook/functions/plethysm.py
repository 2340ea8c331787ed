"""Plethysm and inner plethysm. In an inner function, p_k raises q and t to the power k."""

from __future__ import annotations

from fractions import Fraction
from functools import cache
from math import comb, gcd, prod
from typing import Any

from rimhook.engine import composition
from rimhook.engine.runner import Job
from rimhook.exact.polynomial import divide, inflate
from rimhook.functions import power, variables
from rimhook.functions.changes import change, hub
from rimhook.functions.terms import (
    Given,
    Terms,
    by_degree,
    concatenate,
    degree,
    horner,
    over_integers,
    require_degree,
    require_terms,
    tidy,
)
from rimhook.partitions import counting
from rimhook.partitions.partition import EMPTY, Partition, sorted_parts, trusted

# Measured seconds for a call of the kernel, a rim hook there, a product of two terms in FLINT,
# and a term read into Python.
_CALL, _HOOK, _PRODUCT, _TERM = 2e-5, 3e-9, 5e-9, 1e-5
_MAX_DENSE_DEGREE = 4000
_INSTEAD = "bound the rows with max_rows, or use a lower degree"


def _by_power_sums(outer: Given, inner: Given) -> Terms:
    """The definition, for any two functions in power sums."""
    n, size = degree(outer), degree(outer) * degree(inner)
    longest = max(map(len, outer), default=0)
    spread = comb(min(len(inner) + longest, 10**6), min(longest, 100)) * len(outer) * (n + 1)
    require_terms(min(spread, counting.estimate(size) * (1 + size**0.5)), "this plethysm", _INSTEAD)

    @cache
    def stretched(k: int) -> Terms:
        return {trusted(k * part for part in mu): inflate(c, k) for mu, c in inner.items()}

    result: Terms = horner(outer, lambda k, rest: concatenate(stretched(k), rest))
    return result


def _by_variables(outer: Terms, inner: Given, rows: int, job: Job) -> Terms:
    """In as many variables as the result can have rows."""
    require_terms(
        variables.monomials(degree(outer) * degree(inner), rows), "this plethysm", _INSTEAD
    )
    g = variables.expand_schur(inner, rows)
    total = horner(
        power.from_schur(outer, job), lambda k, rest: {EMPTY: inflate(g, k) * rest[EMPTY]}
    )
    return variables.read_schur(total.get(EMPTY, 0), rows)


def _variables_are_quicker(n: int, inner: Given, m: int, rows: int) -> bool:
    """They are when an inner function of high degree has very few rows."""
    if rows > 8:
        return False
    monomials = [variables.monomials(size, rows) for size in (m, (n - 1) * m, n * m)]
    products = counting.estimate(n) * monomials[0] * monomials[1]
    one_step = _CALL + _HOOK * rows * counting.estimate_within(n * m, rows)
    dense = n * n / 2 * composition.steps(inner, m) * one_step
    return 100 * _CALL + products * _PRODUCT + monomials[2] * (_TERM + rows**3 * _CALL / 20) < dense


def _in_schur_basis(outer: Given, inner: Given, max_rows: int | None, job: Job) -> Terms:
    """For a homogeneous inner function of positive degree, with integer coefficients."""
    m = degree(inner)

    def compose(n: int, part: Terms) -> Given:
        if n == 0:
            return part
        rows = n * max(map(len, inner))
        rows = rows if max_rows is None else min(rows, max_rows)
        kept = {shape: c for shape, c in inner.items() if len(shape) <= rows}
        if not kept:
            return {}
        if n == 1:
            return {shape: c * part[trusted([1])] for shape, c in kept.items()}
        if kept == {(1,): 1}:
            return {shape: c for shape, c in part.items() if len(shape) <= rows}
        if n * m > _MAX_DENSE_DEGREE or _variables_are_quicker(n, kept, m, rows):
            return _by_variables(part, kept, rows, job)
        if m > 1 or max_rows is not None:
            columns = n * max(shape[0] for shape in kept)
            require_terms(
                counting.estimate_within(n * m, min(rows, columns)) / 20, "this plethysm", _INSTEAD
            )
        return composition.compose(part, n, kept, m, rows, job)

    return over_integers(compose, outer)


def _at_number(outer: Given, x: Any) -> Terms:
    """The hook content formula, which holds for any number of variables."""

    def value(shape: Partition) -> Any:
        contents = (x + content for row in shape.contents() for content in row)
        return divide(prod(contents), prod(hook for row in shape.hook_lengths() for hook in row))

    return tidy({EMPTY: sum(c * value(shape) for shape, c in outer.items())})


def plethysm(
    outer: Given, basis: str, inner: Given, inner_basis: str, max_rows: int | None, job: Job
) -> tuple[Given, str]:
    """The result, and the basis that it was found in."""
    require_degree(degree(outer) * degree(inner))
    if (hub(basis) == "s" or max_rows is not None) and len(by_degree(inner)) <= 1:
        f, g = change(outer, basis, "s", job), change(inner, inner_basis, "s", job)
        if not any(g) and isinstance(g.get(EMPTY, 0), int | Fraction):
            return _at_number(f, g.get(EMPTY, 0)), "s"
        if any(g) and all(isinstance(c, int) for c in g.values()):
            return _in_schur_basis(f, g, max_rows, job), "s"
    result = _by_power_sums(change(outer, basis, "p", job), change(inner, inner_basis, "p", job))
    return (result, "p") if max_rows is None else (power.to_schur(result, job, max_rows), "s")


def _power_class(cycle_type: Partition, k: int) -> Partition:
    """The cycle type of the k-th power of a permutation."""
    return sorted_parts(part // gcd(part, k) for part in cycle_type for _ in range(gcd(part, k)))


def inner_plethysm(outer: Given, inner: Given) -> Terms:
    """In power sums. Each degree of `inner` is a character, and p_k takes it at k-th powers."""
    result: Terms = {}
    exponents = {part for mu in outer for part in mu}
    for n, part in by_degree(inner).items():
        require_terms(2 * counting.estimate(n), f"an inner plethysm for n = {n}")
        character = tidy({mu: c * mu.centralizer_order for mu, c in part.items()})
        for mu in Partition.all(n):
            traces = {k: inflate(character.get(_power_class(mu, k), 0), k) for k in exponents}
            if value := sum(c * prod(traces[k] for k in nu) for nu, c in outer.items()):
                result[mu] = divide(value, mu.centralizer_order)
    return result
