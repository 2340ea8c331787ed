"""Writing a table to a resumable Zarr store, and reading it lazily."""

from __future__ import annotations

import os
import shutil
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

from rimhook import _core
from rimhook._imports import Ints, extra, np
from rimhook.errors import FileError, InputError, check_version
from rimhook.jobs.runner import Job, Progress, spans
from rimhook.tables import budget, files, layout
from rimhook.tables.grid import Bands
from rimhook.tables.labels import Partitions
from rimhook.tables.layout import Layout, damaged, guarded
from rimhook.tables.locks import locked
from rimhook.tables.plan import block_plan_of
from rimhook.tables.sheet import Sheet
from rimhook.tables.spec import Spec
from rimhook.vectors.limbs import narrowed, widened
from rimhook.vectors.shapes import indices

_STRIP = 128
# Copies of a block that exist at once, between the kernel's tiles and Zarr's chunks.
_COPIES = 6
# A table of long polynomials is copied in narrower strips.
_COPIED_NUMBERS = 10_000_000


class Reader:
    """The entries of a finished store. Every chunk is checked before it is used."""

    def __init__(self, path: Path) -> None:
        self._layout = found = Layout(path.absolute())
        self.spec = found.spec
        if not found.complete:
            raise FileError(f"the store {path} is unfinished; run the same command to resume it")
        with files.reporting("read", path):
            present = sum(name.endswith(".0.0") for name in os.listdir(path / "entries"))
        if present < len(found.strips) * len(found.chunks):
            raise damaged(path, "chunks are missing; run the same command to repair it")
        self.rows_per_read: int = found.entries.chunks[0]
        positions = indices(found.side)
        self._bands = [Bands(*divmod(positions, size)) for size in found.entries.chunks[:2]]
        self._sums = lru_cache(maxsize=64)(lambda strip: found.checksums[strip].tolist())
        self._chunk = lru_cache(maxsize=8)(self._load)

    def __reduce__(self) -> tuple[Any, ...]:
        return _reopen, (1, str(self._layout.path), self.spec)

    def _load(self, i: int, j: int) -> Ints:
        found = self._layout
        strip, chunk = (i, j) if found.axis == 0 else (j, i)
        with guarded("read", found.path):
            if found.checksum(strip, chunk) != self._sums(strip)[chunk]:
                name = found.file(strip, chunk).name
                raise damaged(found.path, f"{name} has changed; run the same command to repair it")
            block: Ints = found.entries.blocks[i, j]
        return block

    def read(self, rows: Ints, columns: Ints) -> Ints:
        row_order, row_groups = self._bands[0].sort(rows)
        column_order, column_groups = self._bands[1].sort(columns)
        block = np.empty((len(rows), len(columns), *self._layout.entries.shape[2:]), np.int64)
        for i, down, row_places in row_groups:
            for j, across, column_places in column_groups:
                block[down, across] = self._chunk(i, j)[row_places].take(column_places, 1)
        return np.ascontiguousarray(block[row_order].take(column_order, 1))

    def blocks(self) -> list[tuple[Ints, Ints]]:
        """The rows and columns of each chunk."""
        positions = indices(self._layout.side)
        rows, columns = (spans(len(positions), size) for size in self._layout.entries.chunks[:2])
        return [(positions[down], positions[across]) for down in rows for across in columns]


def _reopen(version: int, path: str, spec: Spec) -> Reader:
    check_version(version)
    reader = Reader(Path(path))
    _check_table(reader._layout, spec)
    return reader


def _check_table(found: Layout, spec: Spec) -> None:
    if found.spec != spec:
        raise FileError(f"the store {found.path} holds {found.spec.title}, not {spec.title}")


def _write_strips(path: Path, lines: Callable[[slice], Ints], strips: slice) -> list[list[int]]:
    """Compute and write consecutive strips, and give their checksums. Workers run this."""
    found = Layout(path, "r+")
    span = slice(found.strips[strips.start].start, found.strips[strips.stop - 1].stop)
    block, limbs = lines(span), found.entries.shape[3]
    if missing := found.entries.shape[2] - block.shape[2]:
        block = np.pad(block, [(0, 0), (0, 0), (0, missing), (0, 0)])
    block = widened(narrowed(block) if block.shape[3] > limbs else block, limbs)
    with guarded("write", path):
        entries = found.entries.with_config({"write_empty_chunks": True})
        for strip in found.strips[strips]:
            _core.poll_interrupt()
            within = slice(strip.start - span.start, strip.stop - span.start)
            across = (slice(None),) * found.axis
            entries[*across, strip] = block[*across, within]
        chunks = range(len(found.chunks))
        return [[found.checksum(k, c) for c in chunks] for k in range(strips.start, strips.stop)]


def _missing(found: Layout) -> list[int]:
    """The strips that were never recorded, or whose files differ from the record."""

    def intact(strip: int) -> bool:
        try:
            with guarded("read", found.path):
                recorded = found.checksums[strip].tolist()
        except FileError:
            return False
        return all(x and x == found.checksum(strip, chunk) for chunk, x in enumerate(recorded))

    with files.reporting("read", found.path):
        return [strip for strip in range(len(found.strips)) if not intact(strip)]


def _tasks(strips: list[int], most: int) -> Iterator[slice]:
    start = 0
    for end, strip in enumerate(strips, 1):
        if end == len(strips) or strips[end] != strip + 1 or end - start == most:
            yield slice(strips[start], strip + 1)
            start = end


def _is_new(path: Path) -> bool:
    with files.reporting("read", path):
        return not path.exists() or (path.is_dir() and not any(path.iterdir()))


def _fill(
    path: Path,
    spec: Spec,
    job: Job,
    axis: int,
    limbs: int,
    most: int,
    lines: Callable[[slice], Ints],
) -> None:
    """Make the store complete, computing at most `most` lines along the axis at a time."""
    extra("zarr", "zarr")
    path = Path(os.path.realpath(path))
    if not _is_new(path):
        found = Layout(path)
        _check_table(found, spec)
        if found.complete and not _missing(found):
            return
    with locked(path.with_name(f".{path.name}.lock"), path):
        if _is_new(path):
            # The store appears whole or not at all, so a killed run never leaves half a header.
            draft = path.with_name(f".{path.name}.rimhook-draft")
            shutil.rmtree(draft, ignore_errors=True)
            try:
                with guarded("write", path):
                    layout.create(draft, spec, axis, min(most, _STRIP, int(spec.side)), limbs)
                    draft.rename(path)
            finally:
                shutil.rmtree(draft, ignore_errors=True)
        found = Layout(path, "r+")
        _check_table(found, spec)
        if found.axis != axis:
            raise FileError(f"the store {path} was begun by another call; repeat that one")
        missing = _missing(found)
        with guarded("write", path):
            if found.complete:
                warnings.warn(f"the store {path} is damaged, and is being repaired", stacklevel=4)
                found.group.attrs["complete"] = False
            for folder in (path, path / "entries", path / "checksums"):
                for leftover in folder.glob("*.partial"):
                    with suppress(FileNotFoundError):
                        leftover.unlink()
        job.expect(len(missing))
        batch = max(min(most // found.strips[0].stop, len(found.strips) // 8), 1)
        work = partial(_write_strips, path, lines)
        for strips, sums in job.distribute(work, _tasks(missing, batch)):
            with guarded("write", path):
                found.checksums[strips] = np.array(sums)
            job.advance(len(sums))
        with guarded("write", path):
            found.group.attrs["complete"] = True


def write(
    spec: Spec,
    path: files.PathLike,
    client: Any,
    memory: object,
    threads: int | None,
    progress: Progress,
) -> Path:
    target = files.as_path(path)
    with Job(f"Writing {spec.title}", threads, progress, client) as job:
        shares = budget.share(spec, memory, job)
        plan = block_plan_of(spec)(spec, shares.cache)
        line = 8 * len(plan.rows) * plan.limbs * spec.slots
        most = max(shares.block * 2 // 3 // (line * _COPIES), 1)
        lines = partial(plan.lines, memory=shares.block // 3)
        _fill(target, spec, job, spec.kind.axis, plan.limbs, most, lines)
    return target


def copy(sheet: Sheet, path: Path, job: Job) -> None:
    """Store a table that is already there, in the default order."""
    if not isinstance(sheet.row_labels, Partitions):
        raise InputError(
            "a store cannot hold irrational entries, such as those of the full spin table; pickle "
            "or export it, or store the table of integers that it comes from"
        )
    everything, axis = indices(sheet.side), sheet.spec.kind.axis
    limbs = max(sheet.read(some).shape[3] for some in sheet.row_spans())

    most = _COPIED_NUMBERS // (sheet.side * sheet.spec.slots)

    def lines(span: slice) -> Ints:
        return sheet.entries.read(*(everything[span], everything)[:: 1 - 2 * axis])

    _fill(path, sheet.spec, job, axis, limbs, max(min(_STRIP, most), 1), lines)
