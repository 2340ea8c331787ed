"""The bases of the ring, through which its elements are made."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from rimhook.exact.numbers import as_integers, as_list, try_rational
from rimhook.exact.polynomial import RationalFunction
from rimhook.functions import schur
from rimhook.functions.element import UNORDERED, SymmetricFunction, as_coefficient
from rimhook.functions.terms import linear, require_degree, tidy
from rimhook.partitions.partition import (
    EMPTY,
    Partition,
    PartitionLike,
    as_class,
    as_shape,
    as_strict,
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
        return as_class(index, name) if self._name in UNORDERED else as_shape(index, name)

    def __getitem__(self, index: Any) -> SymmetricFunction:
        parts = index if isinstance(index, Iterable) else (index,)
        return SymmetricFunction._of(self._name, {self._index(parts): 1})

    def __call__(self, value: Any) -> SymmetricFunction:
        if isinstance(value, SymmetricFunction):
            return SymmetricFunction._of(self._name, value._in(self._name))
        if isinstance(value, Mapping):
            terms = linear((as_coefficient(c), {self._index(k): 1}) for k, c in value.items())
        elif isinstance(value, RationalFunction | float) or try_rational(value) is not None:
            terms = tidy({EMPTY: as_coefficient(value)})
        else:
            terms = {self._index(value): 1}
        return SymmetricFunction._of(self._name, terms)

    def __repr__(self) -> str:
        return self._name

    def __reduce__(self) -> tuple[Any, ...]:
        return _named, (self._name,)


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
