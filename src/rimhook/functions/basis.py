"""The bases of the ring, through which its elements are made."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from rimhook.errors import InputError
from rimhook.exact.numbers import as_integer, as_integers, as_list, try_rational
from rimhook.functions import schur, variables
from rimhook.functions.arguments import as_coefficient, as_constant, indexed_terms, is_scalar
from rimhook.functions.element import UNORDERED, SymmetricFunction
from rimhook.functions.terms import Terms, linear, require_degree, tidy
from rimhook.partitions.mapping import is_mapping, items_by
from rimhook.partitions.partition import (
    EMPTY,
    Partition,
    PartitionLike,
    as_class,
    as_shape,
    as_strict,
    as_unordered,
    counts_parts,
    no_advice,
    trusted,
)
from rimhook.partitions.strips import straighten_strict


class Basis:
    """`s[2, 1]` and `s([2, 1])` are basis elements, `s(f)` changes basis, and `s(3)` is a constant.

    `s({(2, 1): 3})` builds a function from its terms.
    """

    __iter__ = None

    def __init__(self, name: str) -> None:
        self._name = name

    def _index(self, index: object) -> Partition:
        name = f"index of {self._name}"
        if self._name in ("Q", "P"):
            return as_strict(index, name)
        if self._name in UNORDERED:
            return as_class(index, name) if self._name == "p" else as_unordered(index, name)
        return as_shape(index, name) if self._name == "s" else as_shape(index, name, no_advice)

    def __getitem__(self, index: Any) -> SymmetricFunction:
        single = isinstance(index, float) or try_rational(index) is not None
        return SymmetricFunction._of(self._name, {self._index((index,) if single else index): 1})

    def __call__(self, value: Any) -> SymmetricFunction:
        if isinstance(value, SymmetricFunction):
            return SymmetricFunction._of(self._name, value._in(self._name))
        if is_mapping(value) and not (len(value) and counts_parts(value)):
            items = items_by("class" if self._name == "p" else "shape", value, self._name)
            terms = linear((as_coefficient(c), {self._index(k): 1}) for k, c in items)
        elif indexed := indexed_terms(value, BASES):
            parts = (BASES[name](terms) for name, terms in indexed.items())
            return sum(parts, self(0))
        elif is_scalar(value):
            terms = tidy({EMPTY: as_constant(value, f"the argument of {self._name}")})
        else:
            terms = {self._index(value): 1}
        return SymmetricFunction._of(self._name, terms)

    def from_polynomial(self, polynomial: Any, n: int) -> SymmetricFunction:
        """The function whose `expand(n)` is this symmetric polynomial in x1, ..., xn.

        Of all such functions it is the one whose indices have at most n parts, or for `e` parts up
        to n. The polynomial may be text, SymPy's or Sage's, and in x0, x1, ... as well.

        >>> s.from_polynomial("x1^2 + x2^2", 2), e.from_polynomial("x1^2 + x2^2", 2)
        (s[2] - s[1,1], -2*e[2] + e[1,1])
        """
        count = as_integer(n, "n")
        monomials = variables.monomial_terms(polynomial, count)
        if self._name in ("m", "p"):
            return self(m(monomials))
        rest = {la: c for la, c in s(m(monomials)) if len(la) <= count}
        if self._name in ("Q", "P"):
            return self(P(_by_leading_terms(rest, count)))
        height = (lambda la: sum(la[:1])) if self._name == "e" else len
        return self({la: c for la, c in self(s(rest)) if height(la) <= count})

    def __repr__(self) -> str:
        return self._name

    def __reduce__(self) -> tuple[Any, ...]:
        return _named, (self._name,)


def _by_leading_terms(schur_terms: Terms, rows: int) -> Terms:
    """Write a function on so few rows in Schur's P, which is s plus terms of lower shapes."""
    found: Terms = {}
    while schur_terms:
        top = max(schur_terms)
        if len(set(top)) < len(top):
            raise InputError("polynomial: it is outside the span of Q and P; use s or p instead")
        found[top] = c = schur_terms[top]
        lower = {la: x for la, x in s(P[top]) if len(la) <= rows}
        schur_terms = linear([(1, schur_terms), (-c, lower)])
    return found


def _indices(sequence: object) -> list[int]:
    indices = as_integers(sequence, "sequence")
    require_degree(sum(indices))
    return indices


class SchurBasis(Basis):
    def straighten(self, sequence: Iterable[int] | str) -> SymmetricFunction:
        """The Jacobi-Trudi determinant with any integer indices.

        >>> s.straighten([6, 0, 2, 1])
        -s[6,1,1,1]
        """
        return SymmetricFunction._of("s", schur.straightened(_indices(sequence)))

    def skew_schur(self, outer: Any, inner: PartitionLike | None = None) -> SymmetricFunction:
        """The skew Schur function of two shapes, or of a pair of them.

        >>> s.skew_schur([3, 2], [1])
        s[3,1] + s[2,2]
        """
        if inner is None:
            outer, inner, *_ = *as_list(outer, "outer", "a pair of shapes", 2), None, None
        return SymmetricFunction._of(
            "s", schur.skew(as_shape(outer, "outer"), as_shape(inner, "inner"))
        )


class QBasis(Basis):
    def straighten(self, sequence: Iterable[int] | str) -> SymmetricFunction:
        """Schur's Q-function with any integer indices.

        >>> Q.straighten([6, 3, -1, 1])
        -2*Q[6,3]
        """
        terms = straighten_strict(_indices(sequence))
        return SymmetricFunction._of("Q", {trusted(parts): c for parts, c in terms.items()})


@dataclass(frozen=True)
class HallLittlewood:
    """The Hall-Littlewood bases in the variable t, as Macdonald defines them."""

    P: Basis
    Q: Basis


s = SchurBasis("s")
p = Basis("p")
h = Basis("h")
e = Basis("e")
m = Basis("m")
zonal = Basis("zonal")
Q = QBasis("Q")
P = Basis("P")
hall_littlewood = HallLittlewood(Basis("hall_littlewood.P"), Basis("hall_littlewood.Q"))

BASES = {repr(b): b for b in (s, p, h, e, m, zonal, Q, P, hall_littlewood.P, hall_littlewood.Q)}


def _named(name: str) -> Basis:
    return BASES[name]
