"""Commands that are not one call of the library."""

from __future__ import annotations

from typing import Any

import rimhook
from rimhook.engine.runner import Progress
from rimhook.errors import InputError
from rimhook.partitions.partition import as_shape, same_size


def _function(value: Any, name: str) -> Any:
    return (
        value if isinstance(value, rimhook.SymmetricFunction) else rimhook.s[as_shape(value, name)]
    )


def kronecker(
    la: Any,
    mu: Any,
    nu: Any = None,
    method: str | None = None,
    *,
    threads: int | None = None,
    progress: Progress = None,
) -> Any:
    """The Kronecker product of two shapes, or with a third shape its coefficient there."""
    if nu is not None:
        return rimhook.kronecker_coefficient(la, mu, nu, method, threads=threads, progress=progress)
    if method is not None:
        raise InputError("method chooses the route of a coefficient, so it needs a third shape")
    if not any(isinstance(x, rimhook.SymmetricFunction) for x in (la, mu)):
        same_size(la=as_shape(la, "la"), mu=as_shape(mu, "mu"))
    return _function(la, "la").kronecker(_function(mu, "mu"), threads=threads, progress=progress)


def plethysm(
    outer: Any,
    inner: Any,
    max_rows: int | None = None,
    *,
    threads: int | None = None,
    progress: Progress = None,
) -> Any:
    """The plethysm of two Schur functions, given by their shapes, or of any two functions."""
    f, g = _function(outer, "outer"), _function(inner, "inner")
    return f.plethysm(g, max_rows=max_rows, threads=threads, progress=progress)


def read_store(
    path: str,
    row: Any = None,
    column: Any = None,
    census: bool = False,
    *,
    threads: int | None = None,
    progress: Progress = None,
) -> Any:
    """Read a stored table: whole, by row or column, at one entry, or as a census."""
    table = rimhook.open_table(path)
    if census:
        if row is not None or column is not None:
            raise InputError("--census counts the whole table, so it takes no row or column")
        return table.census(threads=threads, progress=progress)
    if row is None:
        return table if column is None else table.column(column)
    return table.row(row) if column is None else table[row, column]
