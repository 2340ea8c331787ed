"""Which table is meant, and what its family says of it."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from rimhook import _families
from rimhook._core import Kind
from rimhook.exact.numbers import Rational
from rimhook.partitions import counting
from rimhook.tables.labels import Labels, Partitions
from rimhook.vectors.shapes import indices


@dataclass(frozen=True)
class Family:
    """How a kind of table is named, labelled and read."""

    title: str  # as in "the ... table"
    meaning: str  # of the entries, for someone who finds a store
    axis: int  # 0 when it is built in rows, and 1 in columns
    parts: str = ""  # the calls that serve when the whole table is too large
    parameter: str | None = None  # the keyword of its parameter
    default: Rational | None = None  # None leaves the parameter as a variable
    shapes: Kind = Kind.ALL
    classes: Kind = Kind.ALL


@cache
def _family(name: str) -> Family:
    family: Family = _families.plan_of(name).family
    return family


@dataclass(frozen=True)
class Spec:
    """A family by its name, the size, and the value of the family's parameter if it has one."""

    family: str
    n: int
    parameter: Rational | None = None

    @property
    def kind(self) -> Family:
        return _family(self.family)

    @property
    def options(self) -> dict[str, Rational]:
        """The keyword that asks for this table, unless it is the family's default."""
        if self.parameter is None or self.parameter == self.kind.default:
            return {}
        return {str(self.kind.parameter): self.parameter}

    @property
    def variable(self) -> str | None:
        """The name of the variable, if the entries are polynomials."""
        return self.kind.parameter if self.parameter is None else None

    @property
    def slots(self) -> int:
        """The integers in one entry. A polynomial has degree below n."""
        return max(self.n, 1) if self.variable else 1

    @property
    def title(self) -> str:
        options = "".join(f", {name} = {value}" for name, value in self.options.items())
        return f"the {self.kind.title} table for n = {self.n}{options}"

    @property
    def side(self) -> float:
        """About how many rows and columns it has. This is safe to ask for any n."""
        return counting.estimate(self.n, self.kind.shapes is Kind.STRICT)

    def labels(self) -> tuple[Partitions, Partitions]:
        rows = Partitions(self.n, self.kind.shapes, shapes=True)
        return rows, Partitions(self.n, self.kind.classes, shapes=False)

    def scales(self, columns: Labels) -> list[Rational] | None:
        """The factor of each column, when the stored integers are numerators.

        For a parameter a/b, the denominator of class mu is b^(n - l(mu)).
        """
        if self.parameter is None or self.parameter.denominator == 1:
            return None
        powers = [Fraction(1, self.parameter.denominator**k) for k in range(self.n + 1)]
        return [powers[self.n - len(mu)] for mu in columns.take(indices(len(columns)))]
