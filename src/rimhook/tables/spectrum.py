"""The eigenvalues of an operator, by shape."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from rimhook.errors import check_version
from rimhook.exact.numbers import Rational
from rimhook.partitions import degrees
from rimhook.partitions.mapping import ByShape
from rimhook.partitions.partition import Partition
from rimhook.tables import pictures


class Spectrum(ByShape[Rational]):
    """A mapping from shape to eigenvalue, which also knows the multiplicities.

    >>> from rimhook import matchings
    >>> matchings.derangement_spectrum(3).multiplicities()
    {8: 1, 2: 5, -2: 9}
    """

    __module__ = "rimhook"

    def __init__(self, family: str, values: Iterable[tuple[Partition, Rational]]) -> None:
        super().__init__(values)
        self._family = family

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (1, self._family, list(self.items()))

    def multiplicity(self, la: Any) -> int:
        """The dimension of the eigenspace of one shape."""
        self[la]
        shape = self._as_key(la)
        if self._family == "matchings":
            return degrees.dimension(degrees.doubled(shape))
        return degrees.dimension(shape) ** 2

    def multiplicities(self) -> dict[Rational, int]:
        """The multiplicity of each distinct eigenvalue, largest eigenvalue first."""
        totals = dict.fromkeys(sorted(self.values(), reverse=True), 0)
        for shape, eigenvalue in self.items():
            totals[eigenvalue] += self.multiplicity(shape)
        return totals

    def plot(self, axes: Any = None) -> Any:
        """Draw multiplicity against eigenvalue, and return the Matplotlib figure."""
        n = next(iter(self)).size
        matchings = self._family == "matchings"
        where = f"the matchings of {2 * n} points" if matchings else f"the permutations of {n}"
        return pictures.draw_spectrum(self.multiplicities(), f"A spectrum on {where}", axes)


def _restore(version: int, family: str, values: list[tuple[Partition, Rational]]) -> Spectrum:
    check_version(version)
    return Spectrum(family, values)
