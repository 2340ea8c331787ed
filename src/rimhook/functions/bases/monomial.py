"""The monomial functions."""

from __future__ import annotations

from rimhook.functions import classical
from rimhook.functions.bases.basis import Basis
from rimhook.functions.bases.power import POWER
from rimhook.functions.rules import Rules
from rimhook.functions.terms import Given
from rimhook.jobs.runner import Job
from rimhook.partitions.partition import (
    Partition,
    as_unordered,
)


class _Monomial(Rules):
    name = "m"
    description = "The monomial symmetric functions"
    parent = POWER

    def index(self, value: object) -> Partition:
        return as_unordered(value, f"index of {self.name}")

    def up(self, terms: Given, job: Job) -> Given:
        return classical.monomial_to_power(terms)

    def down(self, terms: Given, job: Job) -> Given:
        return classical.power_to_monomial(terms)

    def from_few_variables(self, monomials: Given, source: Rules, count: int, job: Job) -> Given:
        return self.convert(monomials, source, job)


m = Basis(_Monomial())
