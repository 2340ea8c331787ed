"""The `Table` that every family returns."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import Any

from rimhook import _core
from rimhook._imports import Ints, extra, np
from rimhook.errors import InputError, InputTypeError, check_version, quote
from rimhook.jobs import memory
from rimhook.jobs.runner import Job, Progress
from rimhook.partitions.mapping import ByClass, ByShape, Labelled, label_text
from rimhook.partitions.partition import Partition
from rimhook.tables import display, files, pictures, store
from rimhook.tables.counts import Census, from_tally, merged
from rimhook.tables.export import export
from rimhook.tables.grid import Grid
from rimhook.tables.labels import Labels
from rimhook.tables.plan import plan_of
from rimhook.tables.sheet import Sheet
from rimhook.tables.spec import Spec
from rimhook.vectors.limbs import narrowed

# Whether the rows, and the columns, run against the default order.
_ORDERS = {"default": (False, False), "gap": (True, False), "sage": (False, True)}
_CACHE_BYTES = 1 << 30


class Table:
    """A square table of exact values, with a shape for each row and a class for each column.

    >>> from rimhook import characters
    >>> table = characters.table(3)
    >>> table[[2, 1], [3]]
    -1
    >>> table.tolist()
    [[1, 1, 1], [2, 0, -1], [1, -1, 1]]
    """

    __module__ = "rimhook"

    def __init__(self, sheet: Sheet) -> None:
        if not isinstance(sheet, Sheet):
            raise InputTypeError("a Table comes from a family's table(n), or from open_table")
        self._sheet = sheet

    @property
    def family(self) -> str:
        """The name of the family, such as "characters", "central", "matchings" or "kostka"."""
        return self._sheet.spec.family

    @property
    def n(self) -> int:
        return self._sheet.spec.n

    @cached_property
    def rows(self) -> tuple[Any, ...]:
        """The shapes. In a full spin table they are pairs of a shape and a sign."""
        return tuple(self._sheet.row_labels.take(self._sheet.row_order))

    @cached_property
    def columns(self) -> tuple[Partition, ...]:
        return tuple(self._sheet.column_labels.take(self._sheet.column_order))

    @property
    def shape(self) -> tuple[int, int]:
        return self._sheet.side, self._sheet.side

    def __getitem__(self, labels: tuple[Any, Any]) -> Any:
        if not (type(labels) is tuple and len(labels) == 2):
            raise InputTypeError(f"index a table as table[shape, class], not by {quote(labels)}")
        sheet = self._sheet
        return sheet.values(_at(sheet.row_labels, labels[0]), _at(sheet.column_labels, labels[1]))[
            0
        ][0]

    __iter__ = None

    def row(self, la: Any) -> dict[Partition, Any]:
        """The entries of one shape, by class."""
        (values,) = self._sheet.values(_at(self._sheet.row_labels, la), self._sheet.column_order)
        return ByClass(zip(self.columns, values, strict=True))

    def column(self, mu: Any) -> dict[Any, Any]:
        """The entries of one class, by shape."""
        values = self._sheet.values(self._sheet.row_order, _at(self._sheet.column_labels, mu))
        kind = ByShape if isinstance(self.rows[0], Partition) else Labelled
        return kind((label, value) for label, (value,) in zip(self.rows, values, strict=True))

    def _require(self, entry_bytes: int, what: str) -> None:
        size = self._sheet.side**2 * entry_bytes
        memory.require(size, f"{self._sheet.spec.title} as {what}", "read it by row() or column()")

    def tolist(self) -> list[list[Any]]:
        self._require(40 if self._sheet.integers else 400, "Python objects")
        return list(self._sheet.lines())

    def to_numpy(self) -> Any:
        """An array of int64 if every entry fits, and otherwise of Python objects."""
        sheet = self._sheet
        if sheet.integers:
            self._require(8, "an array")
            array, done = np.empty(self.shape, np.int64), 0
            for rows in sheet.row_batches():
                block = narrowed(sheet.entries.read(rows, sheet.column_order))
                if block.shape[3] > 1:
                    break
                array[done : done + len(rows)] = block[:, :, 0, 0]
                done += len(rows)
            else:
                return array
        values = self.tolist()
        fits = all(type(x) is int and -(2**63) <= x < 2**63 for line in values for x in line)
        return np.array(values, np.int64 if fits else object)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return np.asarray(self.to_numpy(), dtype)

    def to_pandas(self) -> Any:
        """A DataFrame whose labels are text such as "[4,2,1]"."""
        pandas = extra("pandas", "pandas")
        index = pandas.Index(map(label_text, self.rows), name="shape")
        columns = pandas.Index(map(label_text, self.columns), name="class")
        array = self.to_numpy()
        return pandas.DataFrame(array, index, columns, dtype=array.dtype, copy=False)

    def census(self, *, threads: int | None = None, progress: Progress = None) -> Census:
        """Count zeros, signs and odd entries, one block at a time. The entries must be integers."""
        sheet = self._sheet
        if not sheet.integers:
            raise InputError(f"a census needs integer entries, and {sheet.spec.title} has others")
        assert isinstance(sheet.entries, Grid | store.Reader)
        blocks = sheet.entries.blocks()

        def count(block: tuple[Ints, Ints]) -> Census:
            return from_tally(_core.tally(sheet.entries.read(*block)))

        parts = []
        with Job(f"Counting {sheet.spec.title}", threads, progress) as job:
            job.expect(len(blocks))
            for part in job.map(count, blocks, small=len(blocks) == 1):
                parts.append(part)
                job.advance(1)
        return merged(parts)

    def reordered(self, order: str) -> Table:
        """The same entries in the order of "gap", of "sage", or in the "default" one."""
        if not isinstance(order, str) or order.lower() not in _ORDERS:
            raise InputError(f'order must be "gap", "sage" or "default", not {quote(order)}')
        ordinary = np.arange(self._sheet.side)
        rows, columns = (
            ordinary[::-1].copy() if flip else ordinary for flip in _ORDERS[order.lower()]
        )
        return Table(replace(self._sheet, row_order=rows, column_order=columns))

    def save(
        self,
        path: files.PathLike,
        format: str | None = None,
        *,
        threads: int | None = None,
        progress: Progress = None,
    ) -> None:
        """Write the table in the format that the suffix names, or in the one given.

        The suffixes are .txt, .json, .csv, .tex, .g or .gap, .png, .svg, .pdf and .zarr.
        """
        target = files.as_path(path)
        form = files.choose_format(target, format)
        with Job(f"Writing {target.name}", threads, progress) as job:
            if form == "zarr":
                store.copy(self._sheet, target, job)
            elif form in files.PICTURES:
                pictures.save(self.plot(), target, form)
            else:
                with files.replacing(target) as file:
                    file.writelines(piece.encode() for piece in export(self._sheet, form, job))

    def to_latex(self) -> str:
        """The whole table as an `array`, for use in mathematics mode."""
        self._require(40, "one string")
        with Job() as job:
            return "".join(export(self._sheet, "latex", job)).rstrip()

    def plot(self, axes: Any = None) -> Any:
        """Draw the sign and size of each entry, and return the Matplotlib figure."""
        return pictures.draw_table(self._sheet, axes)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Table):
            return NotImplemented
        if (self.rows, self.columns) != (other.rows, other.columns):
            return False
        return all(a == b for a, b in zip(self._sheet.lines(), other._sheet.lines(), strict=True))

    def __repr__(self) -> str:
        return display.as_terminal_text(self._sheet, "Use row(), column() or save() for the rest.")

    def _repr_html_(self) -> str:
        return display.as_html(self._sheet)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (1, self._sheet)


def _restore(version: int, sheet: Sheet) -> Table:
    check_version(version)
    return Table(sheet)


def _at(labels: Labels, label: Any) -> Ints:
    return np.array([labels.index(label)], np.int64)


def build(spec: Spec, threads: int | None, progress: Progress) -> Table:
    """Compute a whole table in memory."""
    kind = plan_of(spec)
    with Job(f"Computing {spec.title}", threads, progress) as job:
        memory.require(kind.table_bytes(spec), spec.title, spec.kind.parts)
        return Table(Sheet.of(spec, kind(spec, _CACHE_BYTES).build(job)))


def open_table(path: files.PathLike) -> Table:
    """Open a store that `write` finished. Its entries are read when they are asked for."""
    reader = store.Reader(files.as_path(path))
    return Table(Sheet.of(reader.spec, reader))
