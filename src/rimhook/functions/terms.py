"""Linear combinations of partitions, and the extension of integer maps to any coefficients."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from itertools import product
from math import lcm, prod
from typing import Any, TypeAlias

from rimhook.exact.polynomial import Polynomial, RationalFunction, divide, from_terms, simplest
from rimhook.jobs import memory
from rimhook.jobs.costs import TERM_BYTES
from rimhook.partitions.partition import EMPTY, Partition, sorted_parts, trusted
from rimhook.partitions.text import MAX_SIZE, too_large

# No coefficient is zero, and a constant one is an int or a Fraction.
Terms: TypeAlias = dict[Partition, Any]
Given: TypeAlias = Mapping[Partition, Any]


def tidy(terms: Mapping[Any, Any]) -> dict[Any, Any]:
    """The terms without zeros, and with constants as plain numbers. It may give the same dict."""
    if type(terms) is dict and all(terms.values()) and {*map(type, terms.values())} <= {int}:
        return terms
    return {key: c if type(c) is int else simplest(c) for key, c in terms.items() if c}


def add_into(total: dict[Any, Any], terms: Mapping[Any, Any], factor: Any = 1) -> None:
    for key, c in terms.items():
        total[key] = total.get(key, 0) + factor * c


def linear(pairs: Iterable[tuple[Any, Given]]) -> Terms:
    """The sum of factor * terms."""
    total: Terms = {}
    for factor, terms in pairs:
        if not total and factor == 1:
            total = dict(terms)
        else:
            add_into(total, terms, factor)
    return tidy(total)


def by_degree(terms: Given) -> dict[int, Terms]:
    parts: dict[int, Terms] = {}
    for shape, c in terms.items():
        parts.setdefault(sum(shape), {})[shape] = c
    return parts


def degree(terms: Given) -> int:
    return max(map(sum, terms), default=0)


def conjugated(terms: Given) -> Terms:
    return {shape.conjugate(): c for shape, c in terms.items()}


def require_terms(count: float, what: str, instead: str = "use a lower degree") -> None:
    memory.require(count * TERM_BYTES, what, instead)


def require_degree(size: int) -> None:
    if size > MAX_SIZE:
        raise too_large("the result")


def integer_parts(terms: Given) -> tuple[Any, list[tuple[Any, Terms]]]:
    """Write the terms as (the sum of monomial * integer terms) / denominator."""
    if all(type(c) is int for c in terms.values()):
        return 1, [(1, dict(terms))]
    common: Any = 1
    for below in {c.denominator for c in terms.values() if isinstance(c, RationalFunction)}:
        common *= (common / below).denominator
    cleared = tidy({shape: c * common for shape, c in terms.items()}) if common != 1 else terms
    symbolic = [c for c in cleared.values() if isinstance(c, RationalFunction)]
    names = sorted({name for c in symbolic for name in c.variables})
    parts: dict[tuple[int, ...], Terms] = {}
    for shape, c in cleared.items():
        monomials = c._terms(names) if isinstance(c, Polynomial) else {(0,) * len(names): c}
        for exponents, number in monomials.items():
            parts.setdefault(exponents, {})[shape] = number
    scale = lcm(*{c.denominator for part in parts.values() for c in part.values()})
    return simplest(common * scale), [
        (
            simplest(from_terms(names, {exponents: 1})) if names else 1,
            {shape: c.numerator * (scale // c.denominator) for shape, c in part.items()},
        )
        for exponents, part in parts.items()
    ]


def over_integers(function: Callable[..., Given], *arguments: Given) -> Terms:
    """Extend a map that is linear in each argument, and is given for homogeneous integer terms.

    It is called as function(n, terms, ...) for each degree n that all the arguments have.
    """
    graded = [by_degree(terms) for terms in arguments]
    results = []
    for n in sorted(set(graded[0]).intersection(*graded[1:]), reverse=True):
        denominators, splits = zip(*(integer_parts(parts[n]) for parts in graded), strict=True)
        image = linear(
            (prod(monomial for monomial, _ in choice), function(n, *(part for _, part in choice)))
            for choice in product(*splits)
        )
        if (below := prod(denominators)) != 1:
            image = {shape: divide(c, below) for shape, c in image.items()}
        results.append(image)
    return results[0] if len(results) == 1 else linear((1, image) for image in results)


def concatenate(left: Given, right: Given) -> Terms:
    """The product in a basis whose elements multiply by joining their parts: p, h or e."""
    total: Terms = {}
    for a, x in left.items():
        for b, y in right.items():
            both = sorted_parts(a + b)
            total[both] = total.get(both, 0) + x * y
        if len(right) > 100 and len(total) > 1_000_000:
            require_terms(len(total), "this product")
    return tidy(total)


def horner(terms: Given, times: Callable[[int, Any], Mapping[Any, Any]], one: Any = EMPTY) -> Any:
    """The sum of c * x_(part 1) * x_(part 2) * ..., where times(k, f) is x_k * f."""
    levels: dict[int, dict[Partition, dict[Any, Any]]] = {0: {EMPTY: {}}}
    for parts, c in terms.items():
        levels.setdefault(len(parts), {})[parts] = {one: c}
    for length in range(max(levels), 0, -1):
        shorter = levels.setdefault(length - 1, {})
        for parts, inner in levels.pop(length).items():
            add_into(shorter.setdefault(trusted(parts[:-1]), {}), times(parts[-1], inner))
    return tidy(levels[0][EMPTY])
