"""The power sums, which are indexed by classes."""

from __future__ import annotations

from rimhook.functions import power
from rimhook.functions.bases.basis import Basis
from rimhook.functions.bases.multiplicative import Multiplicative
from rimhook.functions.bases.schur import SCHUR
from rimhook.functions.rules import Rules
from rimhook.functions.terms import Given
from rimhook.jobs.runner import Job
from rimhook.partitions.partition import (
    Partition,
    as_class,
)


class _Power(Multiplicative):
    name = "p"
    description = "The power sums"
    parent = SCHUR
    axis = "class"
    near_power = True

    def index(self, value: object) -> Partition:
        return as_class(value, f"index of {self.name}")

    def up(self, terms: Given, job: Job) -> Given:
        return power.to_schur(terms, job)

    def down(self, terms: Given, job: Job) -> Given:
        return power.from_schur(terms, job)

    def to_power(self, terms: Given, job: Job) -> Given:
        return terms

    from_power = to_power

    def from_few_variables(self, monomials: Given, source: Rules, count: int, job: Job) -> Given:
        return self.convert(monomials, source, job)


POWER = _Power()
p = Basis(POWER)
