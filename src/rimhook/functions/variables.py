"""Symmetric functions as polynomials in a few variables."""

from __future__ import annotations

import re
from itertools import combinations, pairwise, product
from math import comb, prod
from typing import Any

from rimhook.errors import InputError, TooLargeError, quote
from rimhook.exact.polynomial import (
    NUMBERS,
    Polynomial,
    Scalar,
    as_polynomial,
    divide,
    from_terms,
    variables_of,
)
from rimhook.functions.terms import Given, Terms, add_into, degree
from rimhook.jobs import memory
from rimhook.partitions import degrees
from rimhook.partitions.partition import sorted_parts, trusted
from rimhook.partitions.text import normalise
from rimhook.reading.arithmetic import VARIABLES, read_formula
from rimhook.reading.scalars import as_coefficient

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


def _letters(value: Scalar) -> list[int]:
    """The numbers k of the variables xk that occur."""
    return [int(name[1:]) for name in variables_of(value) if re.fullmatch(r"x\d+", name)]


def require_constant_coefficients(terms: Given, count: int) -> None:
    for c in terms.values():
        if clash := [k for k in _letters(c) if 1 <= k <= count]:
            raise InputError(f"the coefficients have x{clash[0]}, which expand uses for a letter")


def _alphabet(polynomial: Scalar, count: int) -> list[str]:
    """The names of the letters, which count from 0 if x0 occurs."""
    present = _letters(polynomial)
    first = 0 if 0 in present else 1
    if count > MAX_VARIABLES:
        raise TooLargeError(f"n: an expansion is limited to {MAX_VARIABLES} variables")
    if max(present, default=0) >= first + count:
        raise InputError(f"polynomial: it has x{max(present)}, and n is only {count}")
    if not present and (others := set(variables_of(polynomial)) - NUMBERS - {"q", "t"}):
        raise InputError(f"polynomial: its letters must be named x1, x2, ..., not {min(others)}")
    return [f"x{k}" for k in range(first, first + count)]


def monomial_terms(value: object, count: int) -> Terms:
    """Check a symmetric polynomial in so many letters, and write it in the monomial basis."""
    if isinstance(value, str):
        value = read_formula(normalise(value), VARIABLES, "a polynomial", "polynomial")
    given = as_coefficient(value, "polynomial")
    letters = _alphabet(given, count)
    if _letters(given.denominator):
        raise InputError(f"polynomial: {quote(given)} has a letter in its denominator")
    above = as_polynomial(given.numerator)
    others = [name for name in above.variables if name not in letters]
    by_monomial: dict[tuple[int, ...], dict[tuple[int, ...], Any]] = {}
    for exponents, c in above._terms(letters + others).items():
        by_monomial.setdefault(exponents[:count], {})[exponents[count:]] = c
    orbits: dict[Any, list[dict[tuple[int, ...], Any]]] = {}
    for exponents, factor in by_monomial.items():
        orbits.setdefault(sorted_parts(filter(None, exponents)), []).append(factor)
    for la, (first, *later) in orbits.items():
        repeats = sorted_parts(filter(None, [*la.multiplicities().values(), count - len(la)]))
        if 1 + len(later) != degrees.multinomial(repeats) or any(c != first for c in later):
            raise InputError(
                f"polynomial: it is not symmetric in {count} variables, since the monomials with "
                f"the exponents {la} have different coefficients"
            )
    return {
        la: divide(from_terms(others, first) if others else first[()], given.denominator)
        for la, (first, *_) in orbits.items()
    }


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
