"""Commands that are not one call of the library."""

from __future__ import annotations

from typing import Any

import rimhook
from rimhook.errors import InputError
from rimhook.jobs.runner import Progress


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
