"""Linear combinations of partitions: in a dict when they are few, and otherwise packed."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from typing import Any, TypeAlias

from rimhook._core import Sum
from rimhook.exact.numbers import added_up
from rimhook.exact.polynomial import (
    Polynomial,
    RationalFunction,
    Scalar,
    from_terms,
    length_of,
    simplest,
)
from rimhook.functions import frames, packed
from rimhook.functions.frames import INTEGERS
from rimhook.functions.packed import ZERO, Packed, pack
from rimhook.jobs import memory
from rimhook.jobs.costs import PACKED_BYTES, TERM_BYTES
from rimhook.partitions.cells import first_row
from rimhook.partitions.partition import EMPTY, Partition, trusted
from rimhook.partitions.text import MAX_SIZE, too_large

# No coefficient is zero, and a constant one is an int or a Fraction.
Terms: TypeAlias = Mapping[Partition, Scalar]
# Summands that have not been added up, each less than half as long as the one before.
Pile: TypeAlias = tuple[Terms, ...]

# Up to this many terms, a dict is quicker than finding a common frame.
_FEW = 64
ONE = Packed(Sum.single(EMPTY))


def single(index: Partition) -> Packed:
    return Packed(Sum.single(index))


def tidy(terms: Mapping[Any, Any]) -> dict[Any, Any]:
    """The terms without zeros, and with constants as plain numbers. It may give the same dict."""
    if type(terms) is dict and all(terms.values()) and {*map(type, terms.values())} <= {int}:
        return terms
    return {key: c if type(c) is int else simplest(c) for key, c in terms.items() if c}


def add_into(total: dict[Any, Any], terms: Mapping[Any, Any], factor: Any = 1) -> None:
    for key, c in terms.items():
        total[key] = total.get(key, 0) + factor * c


def collected(pairs: Iterable[tuple[Partition, Any]]) -> Terms:
    """The terms with these coefficients, where an index may repeat."""
    total: dict[Partition, Any] = {}
    for index, c in pairs:
        total[index] = total[index] + c if index in total else c
    terms = tidy(total)
    return pack(terms) if {*map(type, terms.values())} == {int} else terms


def has_variables(terms: Terms) -> bool:
    if type(terms) is Packed:
        return bool(terms.frame.names) or terms.frame.divisor is not None
    return any(isinstance(c, RationalFunction) for c in terms.values())


def _packs_well(terms: Terms, beside: Terms) -> bool:
    """A long dict of polynomials could have a monomial for each term, and so a vast frame."""
    return type(terms) is Packed or 8 * len(terms) < len(beside) or not has_variables(terms)


def add(left: Terms, right: Terms) -> Terms:
    if type(left) is Packed and type(right) is Packed and left.frame is right.frame is INTEGERS:
        return Packed(left.numbers + right.numbers)
    if not left or not right:
        return left or right
    longer, shorter = (left, right) if len(left) >= len(right) else (right, left)
    if type(longer) is Packed and _size(longer) > _FEW and _packs_well(shorter, longer):
        return packed.added(longer, pack(shorter))
    total: dict[Partition, Any] = longer.listed({}) if type(longer) is Packed else dict(longer)
    for index, c in shorter.items():
        if index not in total:
            total[index] = c
        elif both := simplest(total[index] + c):
            total[index] = both
        else:
            del total[index]
    return total


def _size(terms: Packed) -> int:
    return len(terms.numbers) * terms.numbers.slots


def scaled(terms: Terms, factor: Scalar) -> Terms:
    if not factor:
        return ZERO
    if type(factor) is int and factor == 1:
        return terms
    if type(terms) is Packed and _scales_well(terms, factor):
        return packed.scaled(terms, factor)
    return {index: simplest(c * factor) for index, c in terms.items()}  # type: ignore[operator, unused-ignore]


def _scales_well(terms: Packed, factor: Scalar) -> bool:
    """FLINT is the better at products of long polynomials."""
    if not isinstance(factor, RationalFunction):
        return type(factor) is int or _size(terms) > _FEW
    return _size(terms) > _FEW and min(length_of(factor), terms.numbers.slots) <= _FEW


def piled(pile: Pile, terms: Terms) -> Pile:
    """One more summand. Only summands of like length are added, so a term is moved few times."""
    count = len(terms)
    while pile and (last := len(pile[-1])) <= 2 * count:
        pile, terms, count = pile[:-1], add(pile[-1], terms), count + last
    return (*pile, terms) if count else pile


def total_of(pile: Pile) -> Terms:
    return reduce(add, reversed(pile)) if pile else ZERO


def linear(pairs: Iterable[tuple[Any, Terms]]) -> Terms:
    """The sum of factor * terms."""
    listed: dict[Partition, Any] = {}
    pile: Pile = ()
    for factor, terms in pairs:
        if type(terms) is Packed:
            pile = piled(pile, scaled(terms, factor))
        else:
            add_into(listed, terms, factor)
    return add(total_of(pile), tidy(listed))


def equal(left: Terms, right: Terms) -> bool:
    if len(left) != len(right):
        return False
    if type(left) is not Packed and type(right) is not Packed:
        return left == right
    if type(left) is Packed and type(right) is Packed and left.frame == right.frame:
        return left.numbers == right.numbers
    return not add(left, scaled(right, -1))


def degree(terms: Terms) -> int:
    return terms.numbers.degree if type(terms) is Packed else max(map(sum, terms), default=0)


def degrees(terms: Terms) -> frozenset[int]:
    return frozenset(terms.numbers.degrees() if type(terms) is Packed else map(sum, terms))


def by_degree(terms: Terms) -> dict[int, Terms]:
    if type(terms) is Packed:
        return {
            n: packed.framed(terms.numbers.of_degree(n), terms.frame)
            for n in terms.numbers.degrees()
        }
    parts: dict[int, dict[Partition, Scalar]] = {}
    for shape, c in terms.items():
        parts.setdefault(sum(shape), {})[shape] = c
    return dict(parts)


def each_degree(terms: Terms, change: Callable[[Terms], Terms]) -> Terms:
    """Extend a linear map that keeps the constants, and is given for each other degree."""
    return reduce(add, (change(part) if n else part for n, part in by_degree(terms).items()), ZERO)


def conjugated(terms: Terms) -> Terms:
    if type(terms) is Packed:
        return Packed(terms.numbers.conjugated(), terms.frame)
    return {shape.conjugate(): c for shape, c in terms.items()}


def signed(terms: Terms, size: bool, length: bool) -> Terms:
    """Times (-1)^size, (-1)^length, or both."""
    if type(terms) is Packed:
        return Packed(terms.numbers.signed(size, length), terms.frame)
    return {x: -c if (size * x.size + length * len(x)) % 2 else c for x, c in terms.items()}


def within(terms: Terms, rows: int = MAX_SIZE, columns: int = MAX_SIZE) -> Terms:
    """The terms whose indices have at most so many rows and columns."""
    if type(terms) is Packed:
        return terms.map(lambda x: x.within(min(rows, MAX_SIZE), min(columns, MAX_SIZE)))
    return {x: c for x, c in terms.items() if len(x) <= rows and first_row(x) <= columns}


def sum_of(terms: Terms) -> Scalar:
    """The sum of the coefficients."""
    if type(terms) is Packed:
        return terms.map(Sum.total).get(EMPTY, 0)
    return simplest(added_up(list(terms.values()) or [0]))


def dot(left: Terms, right: Terms) -> Scalar:
    """The sum of the products of the coefficients of each index."""
    shorter, longer = sorted((left, right), key=len)
    if type(shorter) is Packed and type(longer) is Packed and shorter.numbers.slots <= _FEW:
        return packed.bilinear(lambda a, b: a.pointwise(b).total(), longer, shorter).get(EMPTY, 0)
    return simplest(sum(c * longer.get(index, 0) for index, c in shorter.items()))  # type: ignore[operator, unused-ignore]


def bilinear(product: Callable[[Sum, Sum], Sum], left: Terms, right: Terms) -> Terms:
    """Extend a product of integer sums, whose right factor has one slot, to any coefficients."""
    first, second = pack(left), pack(right)
    if second.numbers.slots <= len(second):
        return packed.bilinear(product, first, second)
    images = ((c, packed.bilinear(product, first, single(x))) for x, c in right.items())
    return linear(images)


def symmetric(product: Callable[[Sum, Sum], Sum], left: Terms, right: Terms) -> Terms:
    """The same for a commutative product, which takes the factor with more slots as its batch."""
    first, second = pack(left), pack(right)
    if first.frame is INTEGERS and second.frame is INTEGERS:
        return Packed(product(first.numbers, second.numbers))
    if second.numbers.slots > first.numbers.slots:
        return bilinear(product, second, first)
    return bilinear(product, first, second)


def require_terms(count: float, what: str, instead: str = "use a lower degree") -> None:
    """Refuse so many terms as Python objects, unless they fit."""
    memory.require(count * TERM_BYTES, what, instead)


def require_packed(count: float, what: str, instead: str = "use a lower degree") -> None:
    memory.require(count * PACKED_BYTES, what, instead)


def require_degree(size: int) -> None:
    if size > MAX_SIZE:
        raise too_large("the result")


def integer_parts(terms: Terms) -> tuple[Any, list[tuple[Any, dict[Partition, int]]]]:
    """Write the terms as (the sum of monomial * integer terms) / denominator, in dicts."""
    listed = dict(terms.items())
    if all(type(c) is int for c in listed.values()):
        return 1, [(1, listed)]  # type: ignore[list-item]
    frame, rows = frames.spread(list(listed.values()))
    parts: list[dict[Partition, int]] = [{} for _ in frame.monomials]
    for index, row in zip(listed, rows, strict=True):
        for slot, number in row.items():
            parts[slot][index] = number
    monomials: list[Polynomial] = [from_terms(frame.names, {x: 1}) for x in frame.monomials]
    below = simplest(frame.scale * (frame.divisor or 1))
    return below, list(zip(map(simplest, monomials), parts, strict=True))


def horner(terms: Terms, times: Callable[[int, Terms], Terms], one: Terms = ONE) -> Terms:
    """The sum of c * x_(part 1) * x_(part 2) * ... * one, where times(k, f) is x_k * f."""
    levels: dict[int, dict[Partition, Pile]] = {0: {EMPTY: ()}}
    for parts, c in terms.items():
        levels.setdefault(len(parts), {})[parts] = (scaled(one, c),)
    for length in range(max(levels), 0, -1):
        shorter = levels.setdefault(length - 1, {})
        for parts, pile in levels.pop(length).items():
            rest = trusted(parts[:-1])
            shorter[rest] = piled(shorter.get(rest, ()), times(parts[-1], total_of(pile)))
    return total_of(levels[0][EMPTY])
