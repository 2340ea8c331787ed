"""The bases of the ring, through which its elements are made."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import rimhook
from rimhook.exact.numbers import as_integer, as_integers, try_rational
from rimhook.functions import variables
from rimhook.functions.element import SymmetricFunction
from rimhook.functions.rules import Rules, exported
from rimhook.functions.terms import collected, require_degree, single, tidy
from rimhook.jobs.runner import Job
from rimhook.partitions.mapping import is_mapping, items_by
from rimhook.partitions.partition import (
    EMPTY,
    Partition,
    counts_parts,
)
from rimhook.reading.scalars import as_coefficient, as_constant, indexed_terms, is_scalar


class Basis:
    """`s[2, 1]` and `s([2, 1])` are basis elements, `s(f)` changes basis, and `s(3)` is a constant.

    `s({(2, 1): 3})` builds a function from its terms.
    """

    __iter__ = None

    def __init__(self, rules: Rules) -> None:
        self._rules = rules

    def __getitem__(self, index: Any) -> SymmetricFunction:
        if type(index) is not tuple and (
            isinstance(index, float) or try_rational(index) is not None
        ):
            index = (index,)
        return SymmetricFunction._of(self._rules, single(self._rules.index(index)))

    def __call__(self, value: Any) -> SymmetricFunction:
        if type(value) in (Partition, list, tuple):
            return SymmetricFunction._of(self._rules, single(self._rules.index(value)))
        if isinstance(value, SymmetricFunction):
            return SymmetricFunction._of(self._rules, value._in(self._rules))
        if is_mapping(value) and not (len(value) and counts_parts(value)):
            items = items_by(self._rules.axis, value, self._rules.name)
            terms = collected((self._rules.index(k), as_coefficient(c)) for k, c in items)
        elif indexed := indexed_terms(value, exported_bases):
            parts = (exported(name)(terms) for name, terms in indexed.items())
            return sum(parts, self(0))
        elif is_scalar(value):
            terms = tidy({EMPTY: as_constant(value, f"the argument of {self._rules.name}")})
        else:
            terms = single(self._rules.index(value))
        return SymmetricFunction._of(self._rules, terms)

    def from_polynomial(self, polynomial: Any, n: int) -> SymmetricFunction:
        """The function whose `expand(n)` is this symmetric polynomial in x1, ..., xn.

        Of all such functions it is the one whose indices have at most n parts, or for `e` parts up
        to n. The polynomial may be text, SymPy's or Sage's, and in x0, x1, ... as well.

        >>> from rimhook import e, s
        >>> s.from_polynomial("x1^2 + x2^2", 2), e.from_polynomial("x1^2 + x2^2", 2)
        (s[2] - s[1,1], -2*e[2] + e[1,1])
        """
        count = as_integer(n, "n")
        monomials = variables.monomial_terms(polynomial, count)
        with Job() as job:
            terms = self._rules.from_monomials(monomials, exported("m")._rules, count, job)
        return SymmetricFunction._of(self._rules, terms)

    def __repr__(self) -> str:
        return self._rules.name

    def __reduce__(self) -> tuple[Any, ...]:
        return _named, (self._rules.name,)


@dataclass(frozen=True)
class Bases:
    """Bases that are exported together, as the fields of a subclass."""


def exported_bases() -> dict[str, Basis]:
    """Every public basis, by name."""
    found = [getattr(rimhook, name) for name in rimhook.__all__]
    found += [basis for x in found if isinstance(x, Bases) for basis in vars(x).values()]
    return {repr(x): x for x in found if isinstance(x, Basis)}


def as_indices(sequence: object) -> list[int]:
    """Check indices that may need straightening."""
    indices = as_integers(sequence, "sequence")
    require_degree(sum(indices))
    return indices


def _named(name: str) -> Any:
    return exported(name)
