"""The Schur functions: the root of the tree of bases."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from rimhook.errors import InputError
from rimhook.exact.numbers import as_list
from rimhook.functions import power, schur
from rimhook.functions.bases.basis import Basis, as_indices
from rimhook.functions.element import SymmetricFunction
from rimhook.functions.rules import Rules
from rimhook.functions.terms import Given
from rimhook.jobs.runner import Job
from rimhook.partitions.partition import (
    Partition,
    PartitionLike,
    as_shape,
)


class _Schur(Rules):
    name = "s"
    description = "The Schur functions"
    near_power = False

    @cached_property
    def lineage(self) -> tuple[Rules, ...]:
        return (self,)

    def index(self, value: object) -> Partition:
        return as_shape(value, f"index of {self.name}")

    def up(self, terms: Given, job: Job) -> Given:
        return terms

    down = to_schur = from_schur = up

    def to_power(self, terms: Given, job: Job) -> Given:
        return power.from_schur(terms, job)

    def from_power(self, terms: Given, job: Job) -> Given:
        return power.to_schur(terms, job)


class SchurBasis(Basis):
    def straighten(self, sequence: Iterable[int] | str) -> SymmetricFunction:
        """The Jacobi-Trudi determinant with any integer indices.

        >>> s.straighten([6, 0, 2, 1])
        -s[6,1,1,1]
        """
        return SymmetricFunction._of(SCHUR, schur.straightened(as_indices(sequence)))

    def skew_schur(self, outer: Any, inner: PartitionLike | None = None) -> SymmetricFunction:
        """The skew Schur function of two shapes, or of a pair of them.

        >>> s.skew_schur([3, 2], [1])
        s[3,1] + s[2,2]
        """
        if inner is None:
            pair = as_list(outer, "outer", "a pair of shapes", 2)
            if len(pair) < 2:
                raise InputError("give the inner shape too, or a pair of shapes")
            outer, inner = pair
        return SymmetricFunction._of(
            SCHUR, schur.skew(as_shape(outer, "outer"), as_shape(inner, "inner"))
        )


SCHUR = _Schur()
s = SchurBasis(SCHUR)
