"""The entries of a table in memory: typed tiles, each as wide as its own entries need."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Protocol

from rimhook._imports import Ints, np
from rimhook.jobs.runner import spans
from rimhook.vectors.limbs import negate, widened

# Numbers in one read: enough to hide the cost of a call, and few enough to stay small.
READ = 500_000


class Entries(Protocol):
    """Where a table reads its entries."""

    def read(self, rows: Ints, columns: Ints) -> Ints:
        """An array of rows x columns x slots x limbs. A slot is a coefficient, or the integer."""


@dataclass
class Bands:
    """For each position along one side: the band of tiles that holds it, and its place there."""

    band: Ints
    place: Ints

    @classmethod
    def single(cls, place: Ints) -> Bands:
        return cls(np.zeros(len(place), np.int64), place)

    @classmethod
    def of(cls, members: list[Ints]) -> Bands:
        """From the positions that each band holds, in its order."""
        count = sum(map(len, members))
        bands = cls(np.empty(count, np.int64), np.empty(count, np.int64))
        for number, positions in enumerate(members):
            bands.band[positions] = number
            bands.place[positions] = np.arange(len(positions))
        return bands

    def sort(self, positions: Ints) -> tuple[Ints, list[tuple[int, slice, Ints]]]:
        """Where each position goes when they are grouped by band, and the groups."""
        bands = self.band[positions]
        if len(bands) == 1:
            return np.zeros(1, np.int64), [(int(bands[0]), slice(0, 1), self.place[positions])]
        order = np.argsort(bands, kind="stable")
        bands, places = bands[order], self.place[positions[order]]
        back = np.empty_like(order)
        back[order] = np.arange(len(order))
        return back, [(int(bands[run.start]), run, places[run]) for run in runs(bands)]


def runs(keys: Any) -> Iterator[slice]:
    """The stretches of equal neighbours."""
    cuts = [0, *(np.flatnonzero(keys[1:] != keys[:-1]) + 1).tolist(), len(keys)]
    return map(slice, cuts[:-1], cuts[1:]) if len(keys) else iter(())


@dataclass
class Grid:
    """Tiles by band of rows and band of columns.

    Conjugate rows of a character table share one stored row: an entry changes sign where its row
    is `mirrored` and its column is `odd`.
    """

    rows: Bands
    columns: Bands
    tiles: dict[tuple[int, int], Any]
    mirrored: Any = None
    odd: Any = None

    def blocks(self) -> list[tuple[Ints, Ints]]:
        """Rows and columns that cover the table, each pair within one tile."""
        rows, columns = (
            [np.flatnonzero(side.band == band) for band in range(side.band.max() + 1)]
            for side in (self.rows, self.columns)
        )
        return [
            (rows[i][some], columns[j])
            for i, j in self.tiles
            for some in spans(len(rows[i]), READ // len(columns[j]))
        ]

    def read(self, rows: Ints, columns: Ints) -> Ints:
        row_order, row_groups = self.rows.sort(rows)
        column_order, column_groups = self.columns.sort(columns)
        pieces = [
            (self.tiles[i, j], down, row_places, across, column_places)
            for i, down, row_places in row_groups
            for j, across, column_places in column_groups
        ]
        limbs = max(tile.shape[3] for tile, *_ in pieces)
        block = np.empty((len(rows), len(columns), pieces[0][0].shape[2], limbs), np.int64)
        for tile, down, row_places, across, column_places in pieces:
            if 4 * len(column_places) < tile.shape[1]:
                piece = tile[row_places[:, None], column_places]
            else:
                piece = tile.take(row_places, 0).take(column_places, 1)
            block[down, across] = widened(piece, limbs)
        if len(row_groups) > 1:
            block = block.take(row_order, 0)
        if len(column_groups) > 1:
            block = block.take(column_order, 1)
        if self.mirrored is not None:
            signs = np.multiply.outer(self.mirrored[rows], -self.odd[columns].astype(np.int64))
            negate(block, signs[:, :, None])
        return block
