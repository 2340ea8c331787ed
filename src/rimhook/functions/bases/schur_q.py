"""Schur's Q-functions and P-functions, which span the odd power sums."""

from __future__ import annotations

from collections.abc import Iterable

from rimhook.errors import InputError
from rimhook.functions import power, products
from rimhook.functions.bases.basis import Basis, as_indices
from rimhook.functions.bases.power import POWER
from rimhook.functions.element import SymmetricFunction
from rimhook.functions.rules import Rules
from rimhook.functions.terms import Given, Terms, degree, linear
from rimhook.jobs.runner import Job
from rimhook.partitions.partition import (
    Partition,
    as_strict,
    trusted,
)
from rimhook.partitions.strips import straighten_strict


class _Strict(Rules):
    """What both bases share."""

    def index(self, value: object) -> Partition:
        return as_strict(value, f"index of {self.name}")

    def multiply(self, terms: Given, other: Given, source: Rules, job: Job) -> Given:
        if isinstance(source, _Strict):
            factors = sorted([(terms, self), (other, source)], key=lambda pair: degree(pair[0]))
            (small, small_basis), (large, large_basis) = factors
            if degree(large) > max(3 * degree(small), 10 * len(large)):
                shapes = _P.convert(large, large_basis, job)
                product = products.multiply_spin(shapes, small_basis.to_power(small, job))
                return self.convert(product, _P, job)
        return super().multiply(terms, other, source, job)

    def on_few_rows(self, schur_terms: Given, count: int, job: Job) -> Given:
        """P_la is s_la plus terms of lower shapes, so take away one leading term at a time."""
        found: Terms = {}
        while schur_terms:
            top = max(schur_terms)
            if len(set(top)) < len(top):
                raise InputError(
                    "polynomial: it is outside the span of Q and P; use s or p instead"
                )
            found[top] = c = schur_terms[top]
            lower = {la: x for la, x in _P.to_schur({top: 1}, job).items() if len(la) <= count}
            schur_terms = linear([(1, schur_terms), (-c, lower)])
        return self.convert(found, _P, job)


class _SchurQ(_Strict):
    name = "Q"
    description = "Schur's Q-functions, indexed by strict partitions"
    parent = POWER

    def up(self, terms: Given, job: Job) -> Given:
        return power.from_q(terms, job)

    def down(self, terms: Given, job: Job) -> Given:
        return power.to_q(terms, job)


_Q = _SchurQ()


class _SchurP(_Strict):
    name = "P"
    description = "Schur's P-functions, indexed by strict partitions"
    parent = _Q

    def up(self, terms: Given, job: Job) -> Given:
        return power.p_to_q(terms)

    def down(self, terms: Given, job: Job) -> Given:
        return power.q_to_p(terms)


_P = _SchurP()


class QBasis(Basis):
    def straighten(self, sequence: Iterable[int] | str) -> SymmetricFunction:
        """Schur's Q-function with any integer indices.

        >>> Q.straighten([6, 3, -1, 1])
        -2*Q[6,3]
        """
        terms = straighten_strict(as_indices(sequence))
        return SymmetricFunction._of(_Q, {trusted(parts): c for parts, c in terms.items()})


Q = QBasis(_Q)
P = Basis(_P)
