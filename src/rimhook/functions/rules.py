"""What a basis knows: its indices, its parameters, its parent, and any rule of its own.

The bases form a tree whose root is the Schur functions, and a change of basis follows its edges.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from functools import cached_property
from operator import attrgetter
from typing import Any

import rimhook
from rimhook.functions import products
from rimhook.functions.terms import Given, conjugated
from rimhook.jobs.runner import Job
from rimhook.partitions.partition import Partition, as_shape, no_advice


class Rules(ABC):
    """A subclass names the basis and gives `up` and `down`. All else has a default."""

    name: str  # under which `rimhook` exports it
    description: str
    parent: Rules
    parameters: tuple[str, ...] = ()
    axis = "shape"  # what an index stands for: "shape" or "class"

    @property
    def latex(self) -> str:
        return self.name

    def index(self, value: object) -> Partition:
        """Check an index."""
        return as_shape(value, f"index of {self.name}", no_advice)

    @abstractmethod
    def up(self, terms: Given, job: Job) -> Given:
        """Write terms of this basis in its parent."""

    @abstractmethod
    def down(self, terms: Given, job: Job) -> Given:
        """Write terms of the parent in this basis."""

    @cached_property
    def lineage(self) -> tuple[Rules, ...]:
        """This basis, its parent, and so on up to the Schur functions."""
        return (self, *self.parent.lineage)

    @cached_property
    def near_power(self) -> bool:
        """Whether it does its arithmetic in power sums, and not in Schur functions."""
        return self.parent.near_power

    def to_schur(self, terms: Given, job: Job) -> Given:
        return self.parent.to_schur(self.up(terms, job), job)

    def from_schur(self, terms: Given, job: Job) -> Given:
        return self.down(self.parent.from_schur(terms, job), job)

    def to_power(self, terms: Given, job: Job) -> Given:
        return self.parent.to_power(self.up(terms, job), job)

    def from_power(self, terms: Given, job: Job) -> Given:
        return self.down(self.parent.from_power(terms, job), job)

    def meeting(self, other: Rules) -> Rules:
        """The nearest basis that holds every function of both."""
        return next(basis for basis in self.lineage if basis in other.lineage)

    def convert(self, terms: Given, source: Rules, job: Job) -> Given:
        """Write terms of any basis in this one."""
        if source is self or not any(terms):
            return terms
        if source.near_power != self.near_power:
            return self.from_power(source.to_power(terms, job), job)
        if self in source.lineage:
            return self.convert(source.up(terms, job), source.parent, job)
        return self.down(self.parent.convert(terms, source, job), job)

    def multiply(self, terms: Given, other: Given, source: Rules, job: Job) -> Given:
        """The product of terms of this basis and terms of any other."""
        if self.near_power:
            factors = self.to_power(terms, job), source.to_power(other, job)
            return self.from_power(products.multiply(*factors, "p"), job)
        factors = self.to_schur(terms, job), source.to_schur(other, job)
        return self.from_schur(products.multiply(*factors, "s"), job)

    def power(self, terms: Given, exponent: int, job: Job) -> Given:
        if self.near_power:
            return self.from_power(products.power_of(self.to_power(terms, job), exponent, "p"), job)
        return self.from_schur(products.power_of(self.to_schur(terms, job), exponent, "s"), job)

    def omega(self, terms: Given, job: Job) -> Given:
        if not self.near_power:
            return self.from_schur(conjugated(self.to_schur(terms, job)), job)
        powers = self.to_power(terms, job).items()
        return self.from_power({mu: c * (-1) ** (mu.size - len(mu)) for mu, c in powers}, job)

    def from_few_variables(self, monomials: Given, source: Rules, count: int, job: Job) -> Given:
        """Of the functions that agree with these monomial terms in `count` variables, the one
        whose indices have at most so many parts."""
        kept = {la: c for la, c in source.to_schur(monomials, job).items() if len(la) <= count}
        return self.on_few_rows(kept, count, job)

    def on_few_rows(self, schur_terms: Given, count: int, job: Job) -> Given:
        return {la: c for la, c in self.from_schur(schur_terms, job).items() if len(la) <= count}


def exported(name: str) -> Any:
    """The public basis of this name. A pickle, a formula or an element knows only the name."""
    return attrgetter(name)(rimhook)
