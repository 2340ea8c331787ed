"""Polynomials in indexed variables, as sums over partitions: a part k is one factor x_k or p_k."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from rimhook.errors import InputError, InputTypeError, TooLargeError, quote
from rimhook.exact.numbers import try_rational
from rimhook.exact.polynomial import (
    Polynomial,
    RationalFunction,
    as_polynomial,
    from_terms,
    simplest,
)
from rimhook.functions.terms import Terms, integer_parts, tidy
from rimhook.partitions.partition import Partition, trusted
from rimhook.partitions.text import normalise
from rimhook.reading.arithmetic import is_formula, read_formula

# Exponents are packed into one int, in fields of this many bits.
_FIELD = 12
MAX_DEGREE = 2**_FIELD - 1


def as_formula(value: Any, variables: re.Pattern[str], wanted: str, name: str) -> Polynomial:
    """Check a polynomial in these variables: one of ours, a number, text, or another library's."""
    if isinstance(value, str) or is_formula(value):
        given = normalise(value) if isinstance(value, str) else value
        value = read_formula(given, variables.pattern, f"a polynomial in {wanted}", name)
    if (number := try_rational(value)) is not None:
        return as_polynomial(number)
    if not isinstance(value, RationalFunction):
        raise InputTypeError(f"{name} must be a polynomial in {wanted}, not {quote(value)}")
    if not isinstance(value, Polynomial) or not all(map(variables.fullmatch, value.variables)):
        raise InputError(f"{name}: {quote(value)} is not a polynomial in {wanted}")
    return value


def split(polynomial: Polynomial, letter: str) -> Terms:
    """By monomial in the variables with this letter. The coefficients hold the other variables."""
    names = polynomial.variables
    indexed = [name for name in reversed(names) if re.fullmatch(rf"{letter}\d+", name)]
    others = [name for name in names if name not in indexed]
    parts = [(int(name[1:]),) for name in indexed]
    grouped: dict[Partition, dict[tuple[int, ...], Any]] = {}
    for exponents, c in polynomial._terms(indexed + others).items():
        monomial = sum([part * k for part, k in zip(parts, exponents, strict=False) if k], ())
        grouped.setdefault(trusted(monomial), {})[exponents[len(indexed) :]] = c
    return {k: simplest(from_terms(others, c)) if others else c[()] for k, c in grouped.items()}


def join(terms: Terms, letter: str) -> Any:
    """The polynomial with these coefficients."""
    parts = sorted({part for monomial in terms for part in monomial}) or [1]
    names = [f"{letter}{part}" for part in parts]
    below, components = integer_parts(terms)
    total = from_terms(names, {})
    for factor, some in components:
        total += factor * from_terms(
            names, {tuple(map(k.count, parts)): c for k, c in some.items()}
        )
    return total / below


def rewrite(terms: Terms, row: Callable[[int, int], Sequence[Any]]) -> Terms:
    """Change each variable's basis: its power a becomes the sum of row(part, a)[b] * power b."""
    if max(map(len, terms), default=0) > MAX_DEGREE:
        raise TooLargeError(f"polynomials in the cycle counts are limited to degree {MAX_DEGREE}")
    parts = sorted({part for monomial in terms for part in monomial}, reverse=True)
    units = {part: 1 << _FIELD * i for i, part in enumerate(parts)}
    packed = {sum(map(units.__getitem__, monomial)): c for monomial, c in terms.items()}
    for i, part in enumerate(parts):
        shift = _FIELD * i

        @cache
        def steps(a: int, part: int = part, shift: int = shift) -> list[tuple[int, Any]]:
            return [(a - b << shift, weight) for b, weight in enumerate(row(part, a)) if weight]

        changed: dict[int, Any] = {}
        for key, c in packed.items():
            for drop, weight in steps(key >> shift & MAX_DEGREE):
                changed[key - drop] = changed.get(key - drop, 0) + c * weight
        packed = changed

    def unpack(key: int) -> Partition:
        monomial: list[int] = []
        while key:
            i = ((key & -key).bit_length() - 1) // _FIELD
            times = key >> _FIELD * i & MAX_DEGREE
            monomial += [parts[i]] * times
            key -= times << _FIELD * i
        return trusted(monomial)

    return {unpack(key): c for key, c in tidy(packed).items()}
