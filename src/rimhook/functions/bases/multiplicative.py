"""What the bases share whose elements multiply by joining their parts."""

from __future__ import annotations

from rimhook.functions import products
from rimhook.functions.rules import Rules
from rimhook.functions.terms import Given
from rimhook.jobs.runner import Job
from rimhook.partitions.partition import (
    Partition,
    as_unordered,
)


class Multiplicative(Rules):
    def index(self, value: object) -> Partition:
        return as_unordered(value, f"index of {self.name}")

    def multiply(self, terms: Given, other: Given, source: Rules, job: Job) -> Given:
        return products.multiply(terms, self.convert(other, source, job), self.name)

    def power(self, terms: Given, exponent: int, job: Job) -> Given:
        return products.power_of(terms, exponent, self.name)
