"""Results that keep their plain coefficients until arithmetic or printing needs FLINT's form."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import compress
from typing import Any

from rimhook._imports import flint
from rimhook.exact.numbers import ratio
from rimhook.exact.polynomial import (
    Polynomial,
    RationalFunction,
    Scalar,
    from_coefficients,
    from_terms,
)

Monomials = Sequence[tuple[int, ...]]


def _polynomial(
    names: Sequence[str], monomials: Monomials, numbers: Sequence[int]
) -> tuple[Any, None]:
    terms = dict(compress(zip(monomials, numbers, strict=False), numbers))
    return from_terms(names, terms)._above, None


def deferred(names: Sequence[str], monomials: Monomials, numbers: Sequence[int]) -> Polynomial:
    """The polynomial with these coefficients at the first of these monomials."""
    made = object.__new__(Polynomial)
    made._pending = partial(_polynomial, names, monomials, numbers)
    return made


def _quotient(name: str, above: Any, below: Any) -> tuple[Any, Any]:
    lead = below.leading_coefficient()
    first, second = (
        from_coefficients(name, map(int, x.coeffs()))._above / lead for x in (above, below)
    )
    return first, None if second.is_one() else second


def deferred_quotient(name: str, numbers: Any, below: Any) -> Scalar:
    """A polynomial in one variable, from its constant term up, over an fmpz_poly. It is put in
    lowest terms at once."""
    above = flint.fmpz_poly(numbers)
    common = above.gcd(below)
    above, below = above // common, below // common
    if below.degree() == 0 and above.degree() <= 0:
        return ratio(int(above[0]), int(below[0]))
    made = object.__new__(RationalFunction if below.degree() else Polynomial)
    made._pending = partial(_quotient, name, above, below)
    return made
