"""What a family tells the shared machinery about one of its tables."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any, ClassVar

from rimhook._core import Kind
from rimhook._imports import Ints
from rimhook.engine.counts import Census
from rimhook.engine.grid import Grid
from rimhook.engine.labels import Partitions
from rimhook.engine.runner import Job
from rimhook.errors import SelfCheckError
from rimhook.exact.numbers import Rational
from rimhook.partitions import counting

_TITLES = {"characters": "character", "central": "central character", "matchings": "matching"}
_TITLES |= {"spin": "spin", "hecke": "Hecke"}


@dataclass(frozen=True)
class Spec:
    """Which table this is. `parameter` is alpha for matchings, and q or None for Hecke algebras."""

    family: str
    n: int
    parameter: Rational | None = None

    @property
    def options(self) -> dict[str, Rational]:
        """The keyword that asks for this table, unless it is the family's default."""
        if self.parameter is None or (self.family, self.parameter) == ("matchings", 2):
            return {}
        return {"q" if self.family == "hecke" else "alpha": self.parameter}

    @property
    def polynomial(self) -> bool:
        return self.family == "hecke" and self.parameter is None

    @property
    def title(self) -> str:
        options = "".join(f", {name} = {value}" for name, value in self.options.items())
        return f"the {_TITLES[self.family]} table for n = {self.n}{options}"

    @property
    def side(self) -> float:
        """About how many rows and columns it has. This is safe to ask for any n."""
        return counting.estimate(self.n, self.family == "spin")

    def labels(self) -> tuple[Partitions, Partitions]:
        shapes, classes = (Kind.STRICT, Kind.ODD) if self.family == "spin" else (Kind.ALL, Kind.ALL)
        return Partitions(self.n, shapes, shapes=True), Partitions(self.n, classes, shapes=False)

    def scales(self, columns: Partitions) -> list[Rational] | None:
        """The factor of each column, when the stored integers are numerators.

        For a parameter a/b, the denominator of class mu is b^(n - l(mu)).
        """
        if self.parameter is None or self.parameter.denominator == 1:
            return None
        powers = [Fraction(1, self.parameter.denominator**k) for k in range(self.n + 1)]
        return [powers[self.n - len(mu)] for mu in columns.all()]


class Plan(ABC):
    """Computes a table in blocks. A block is a span of lines: of columns, or of rows.

    A plan pickles as its arguments alone, so a worker on a cluster builds its own indexes.
    """

    axis: ClassVar[int]  # 0 when the lines are rows, and 1 when they are columns

    def __init__(self, spec: Spec, cache_bytes: int) -> None:
        self.spec, self.cache_bytes = spec, cache_bytes
        self.n = spec.n
        self.rows, self.columns = spec.labels()

    def __reduce__(self) -> tuple[Any, ...]:
        return _shared, (type(self), self.spec, self.cache_bytes)

    @classmethod
    @abstractmethod
    def table_bytes(cls, spec: Spec) -> float:
        """About the memory that the whole table takes, without building anything."""

    @classmethod
    @abstractmethod
    def line_bytes(cls, spec: Spec) -> float:
        """About the memory that the plan and a single line take."""

    @property
    @abstractmethod
    def limbs(self) -> int:
        """Enough limbs for every entry."""

    @abstractmethod
    def build(self, job: Job) -> Grid:
        """The whole table."""

    @abstractmethod
    def lines(self, span: slice, memory: int) -> Ints:
        """These lines in table order, as rows x columns x slots x limbs."""

    @abstractmethod
    def pieces(self, span: slice, memory: int) -> Iterator[slice]:
        """Cut a span of the census's own order of lines into pieces that fit the memory."""

    @abstractmethod
    def count(self, piece: slice) -> Census:
        """The census of one piece, checked against a sum that theory gives."""

    def confirm(self, found: int, expected: int, what: str) -> None:
        if found != expected:
            raise SelfCheckError(
                f"a block of {self.spec.title} failed its check: {what} is {found}, not {expected}"
            )


@lru_cache(maxsize=1)
def _shared(kind: type[Plan], spec: Spec, cache_bytes: int) -> Plan:
    return kind(spec, cache_bytes)
