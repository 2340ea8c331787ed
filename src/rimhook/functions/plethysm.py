"""Plethysm and inner plethysm. In an inner function, p_k raises each letter to the power k."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from math import comb, gcd, prod
from typing import Any

from rimhook.exact.polynomial import NUMBERS, divide, inflate, variables_of
from rimhook.functions import power, schur, variables
from rimhook.functions.rules import Rules
from rimhook.functions.terms import (
    Given,
    Terms,
    by_degree,
    concatenate,
    degree,
    horner,
    integer_parts,
    linear,
    over_integers,
    require_degree,
    require_terms,
    tidy,
)
from rimhook.jobs.costs import CALL, FLINT_PRODUCT, FLINT_TERM, HOOK
from rimhook.jobs.runner import Job
from rimhook.partitions import counting
from rimhook.partitions.partition import EMPTY, Partition, sorted_parts, trusted
from rimhook.vectors import composition
from rimhook.vectors.shapes import envelope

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
    one_step = CALL + HOOK * rows * counting.estimate_within(n * m, rows)
    dense = n * n / 2 * composition.steps(inner, m) * one_step
    return (
        100 * CALL + products * FLINT_PRODUCT + monomials[2] * (FLINT_TERM + rows**3 * CALL / 20)
        < dense
    )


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
        if x in (1, -1):
            return (len(shape if x == 1 else shape.conjugate()) <= 1) * x**shape.size
        contents = (x + content for row in shape.contents() for content in row)
        return divide(prod(contents), prod(hook for row in shape.hook_lengths() for hook in row))

    return tidy({EMPTY: sum(c * value(shape) for shape, c in outer.items())})


def _summands(inner: Given) -> list[tuple[Any, Terms]] | None:
    """The inner function as monomials in letters times homogeneous integer terms, or None."""
    found = []
    for _, part in sorted(by_degree(inner).items()):
        below, components = integer_parts(part)
        if below != 1 or any(NUMBERS.intersection(variables_of(x)) for x, _ in components):
            return None
        found += components
    return found


def _sum_rule_is_quicker(outer: Given, summands: int, size: int) -> bool:
    """It goes over pairs of shapes inside the outer ones, where power sums go over the classes."""
    outline = envelope(outer)
    inside = comb(len(outline) + sum(outline[:1]), min(len(outline), 100))
    return size > 20 and summands <= 20 and inside**2 < 8 * counting.estimate(size)


def _by_sum_rule(
    outer: Given, summands: list[tuple[Any, Terms]], max_rows: int | None, job: Job
) -> Terms:
    """f[A + B] is the sum of s_mu[A] times (f skewed by s_mu)[B]."""

    def alone(f: Given, monomial: Any, g: Terms) -> Terms:
        scaled = f if monomial == 1 else {shape: c * monomial**shape.size for shape, c in f.items()}
        return _in_schur_basis(scaled, g, max_rows, job) if any(g) else _at_number(scaled, g[EMPTY])

    @cache
    def image(shape: Partition, first: int) -> Terms:
        return expand({shape: 1}, first)

    def products(f: Given, first: int) -> Iterator[tuple[int, Terms]]:
        outline = envelope(f)
        if (count := summands[first][1].get(EMPTY)) is not None:
            # At a number c, the shapes with more than c rows or -c columns give zero.
            outline = outline[:count] if count > 0 else [min(x, -count) for x in outline]
        for size in range(min(degree(f), sum(outline)) + 1):
            for mu in map(trusted, counting.inside(outline, size)):
                skewed = schur.skew_by(f, {mu: 1}).items()
                if rest := linear((c, image(shape, first + 1)) for shape, c in skewed):
                    yield 1, schur.multiply(alone({mu: 1}, *summands[first]), rest)

    def expand(f: Given, first: int) -> Terms:
        return (
            alone(f, *summands[first]) if first == len(summands) - 1 else linear(products(f, first))
        )

    terms = expand(outer, 0).items()
    return {shape: c for shape, c in terms if max_rows is None or len(shape) <= max_rows}


def plethysm(
    outer: Given, basis: Rules, inner: Given, inner_basis: Rules, max_rows: int | None, job: Job
) -> tuple[Given, bool]:
    """The result, and whether it is in power sums and not in Schur functions."""
    require_degree(size := degree(outer) * max(degree(inner), 1))
    if not basis.near_power or max_rows is not None:
        f, g = basis.to_schur(outer, job), inner_basis.to_schur(inner, job)
        if not any(g) and NUMBERS.issuperset(variables_of(g.get(EMPTY, 0))):
            return _at_number(f, g.get(EMPTY, 0)), False
        summands = _summands(g)
        if summands and (len(summands) == 1 or _sum_rule_is_quicker(f, len(summands), size)):
            return _by_sum_rule(f, summands, max_rows, job), False
    result = _by_power_sums(basis.to_power(outer, job), inner_basis.to_power(inner, job))
    return (result, True) if max_rows is None else (power.to_schur(result, job, max_rows), False)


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
