"""Single rows and columns, as the mappings that the families return."""

from __future__ import annotations

from typing import Any

from rimhook import _core
from rimhook.engine import jack, walks
from rimhook.engine.column_plan import ColumnPlan
from rimhook.engine.labels import indices
from rimhook.engine.plan import Spec
from rimhook.engine.runner import Job
from rimhook.exact import memory
from rimhook.exact.numbers import Rational
from rimhook.partitions.mapping import ByClass, ByShape
from rimhook.partitions.partition import Partition
from rimhook.tables.sheet import decode, scaled


def character_row(shape: Partition, spin: bool, job: Job) -> ByClass[int]:
    n = shape.size
    classes, limbs = walks.character_values(walks.ClassFunction({shape: 1}, spin), n, job)
    labels = classes.partitions(n, indices(len(limbs)), Partition)
    return ByClass(zip(labels, _core.to_ints(limbs), strict=True))


def character_column(kind: type[ColumnPlan], spec: Spec, cycle_type: Partition) -> ByShape[Any]:
    needed = kind.line_bytes(spec) + spec.side * walks.TERM_BYTES
    memory.require(needed, f"a column of {spec.title}", "value() gives single entries")
    plan = kind(spec, 0)
    values = decode(plan.column(cycle_type), spec.polynomial)
    return ByShape(zip(plan.rows.all(), values, strict=True))


def jack_row(shape: Partition, alpha: Rational, job: Job) -> ByClass[Any]:
    spec = Spec("matchings", shape.size, alpha)
    jack.require_row(spec.n, job.threads, "value() is quick at a class that moves few points")
    columns = spec.labels()[1]
    classes = columns.all()
    numerators = _core.to_ints(jack.row_numerators(shape, alpha, list(map(len, classes)), job))
    return ByClass(zip(classes, scaled(numerators, spec.scales(columns)), strict=True))
