"""Kostka's matrix, as a family of tables."""

from __future__ import annotations

from typing import Any

from rimhook import _core
from rimhook.jobs.runner import Progress
from rimhook.partitions.partition import as_size
from rimhook.tables.column_plan import WIDTHS, ColumnPlan, degree_bits
from rimhook.tables.spec import Family, Spec
from rimhook.tables.table import Table, build


class KostkaPlan(ColumnPlan):
    """The column builder with horizontal strips. An entry is at most the degree of its shape."""

    family = Family(
        "Kostka",
        "the number of semistandard tableaux of this shape and content",
        1,
        "use kostka for an entry, m(s[la]) for a row, or s(h[mu]) for a column",
    )
    strip = _core.Strip.HORIZONTAL

    @classmethod
    def table_bytes(cls, spec: Spec) -> float:
        width = next((w for w in WIDTHS if 8 * w - 1.01 > degree_bits(spec.n)), WIDTHS[-1])
        return spec.side**2 * width + cls.line_bytes(spec)

    def value_bits(self, centralizer_bits: Any) -> Any:
        return 0 * centralizer_bits + degree_bits(self.n)


def kostka_table(n: int, *, threads: int | None = None, progress: Progress = None) -> Table:
    """All Kostka numbers of one size, with a shape for each row and a content for each column.

    >>> kostka_table(3).tolist()
    [[1, 1, 1], [2, 1, 0], [1, 0, 0]]
    """
    return build(Spec("kostka", as_size(n)), threads, progress)
