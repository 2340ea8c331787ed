"""Tables of Jack characters, built in sets of rows by the recurrence in the size.

A set of rows needs only the shapes inside them, so blocks of rows are independent. Each prime is
carried only for the rows whose bound needs it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from math import lgamma, log, log2, perm, prod, sqrt
from typing import Any

from rimhook import _core
from rimhook._imports import Ints, Residues, np
from rimhook.exact.numbers import Rational
from rimhook.jack_characters import recurrence, rows
from rimhook.jobs import memory
from rimhook.jobs.runner import Job, spans
from rimhook.partitions.partition import Partition
from rimhook.partitions.strips import Parts
from rimhook.tables.counts import Census, from_tally, merged
from rimhook.tables.grid import Bands, Grid
from rimhook.tables.plan import IN_PARTS, Plan
from rimhook.tables.spec import Family, Spec
from rimhook.vectors.limbs import limb_count, widened
from rimhook.vectors.residues import prime_bits, prime_count, reduce, residue
from rimhook.vectors.shapes import indices

# Residues in one call of the kernel: enough to hide the call, and few enough to share out.
_CALL = 400_000

Source = tuple[int, int, Ints, Residues]


def _widest_bits(spec: Spec) -> float:
    """A bound for all rows: a hook of length h has weighted lengths up to max(a, b) h."""
    alpha = spec.parameter or 1
    return spec.n * log2(max(alpha.numerator, alpha.denominator)) + lgamma(spec.n + 1) / log(2)


class JackPlan(Plan):
    family = Family(
        "matching",
        "power sum coefficients of Jack's J at alpha; 2 gives the matching scheme",
        0,
        IN_PARTS,
        "alpha",
        2,
    )

    def __init__(self, spec: Spec, cache_bytes: int = 0, only: Sequence[Partition] = ()) -> None:
        """With `only`, the plan has just the columns that these classes need."""
        super().__init__(spec, cache_bytes)
        self.alpha: Rational = spec.parameter or 1
        wanted = only or self.columns.all()
        self._wanted = [mu[: len(mu) - mu.count(1)] for mu in wanted]
        cores = recurrence.closure(self._wanted) if only else self._wanted
        self._cores, self._levels = recurrence.levels(self.n, cores)
        self._counts = [1, *(level.columns for level in self._levels)]

    @classmethod
    def table_bytes(cls, spec: Spec) -> float:
        # Most rows have about sqrt(n!) in place of n! as their product of hooks.
        bits = _widest_bits(spec) - lgamma(spec.n + 1) / log(2) * 0.45
        return spec.side**2 * (bits / 8 + 8 + (bits / 46 + 1.5) * 7)

    @classmethod
    def line_bytes(cls, spec: Spec) -> float:
        # A single row needs about sqrt(p(n)) rows of a size near n.
        return spec.side * (1000 + 2 * _widest_bits(spec) + 6 * sqrt(spec.side))

    @cached_property
    def _bits(self) -> Any:
        """The bound on each row's numerators, by rank."""
        a, b = self.alpha.numerator, self.alpha.denominator
        # A cell with this arm and leg contributes logs[arm, leg] to the product of the hooks.
        logs = np.zeros((self.n + 1, self.n + 1))
        for arm in range(self.n):
            inner = [a * arm + b * leg for leg in range(self.n - arm)]
            logs[arm, : len(inner)] = [log2((x + a) * (x + b)) for x in inner]
        bits = np.empty(len(self.rows))
        self.rows.set.hook_sums(self.n, logs, bits)
        return rows.bound_bits(0, self.n, self.alpha) + bits / 2

    @cached_property
    def _needs(self) -> Ints:
        """The number of primes for each row, by rank."""
        limits = [prime_bits(count) for count in range(1, prime_count(self._bits.max()))]
        needs: Ints = np.searchsorted(limits, self._bits) + 1
        return needs

    @cached_property
    def _primes(self) -> tuple[int, ...]:
        return rows.jack_primes(int(self._needs.max()), self.n, self.alpha)

    @cached_property
    def _factors(self) -> Residues:
        """a^(n - l) n! / z for each prime and column: what turns omega into the numerator."""
        # Each core's factor follows from that of the core without its last part.
        factors: dict[Parts, int] = {(): 1}

        def factor(core: Parts) -> int:
            if core not in factors:
                part = core[-1]
                ways = perm(self.n - sum(core) + part, part) * self.alpha.numerator ** (part - 1)
                factors[core] = factor(core[:-1]) * ways // (part * core.count(part))
            return factors[core]

        return np.ascontiguousarray(reduce(list(map(factor, self._cores)), self._primes).T)

    @cached_property
    def _places(self) -> Ints:
        """Where the kernel puts each wanted column."""
        place = {core: position for position, core in enumerate(self._cores)}
        return np.array([place[core] for core in self._wanted], np.int64)

    @property
    def limbs(self) -> int:
        return limb_count(float(self._bits.max()))

    def _inside(self, ranks: Ints) -> list[list[Ints]]:
        """For each prime, the ranks that it needs at each size from 0 to n."""
        towers: list[list[Ints]] = []
        for k in range(int(self._needs[ranks].max())):
            tower = [ranks[self._needs[ranks] > k]]
            if towers and len(tower[0]) == len(towers[-1][-1]):
                towers.append(towers[-1])
                continue
            for size in range(self.n, 0, -1):
                tower.append(np.array(self.rows.set.below(size, tower[-1]), np.int64))
            towers.append(tower[::-1])
        return towers

    def _cells(self, tower: list[Ints]) -> list[int]:
        return [len(ranks) * count for ranks, count in zip(tower, self._counts, strict=True)]

    def _work_bytes(self, ranks: Ints) -> int:
        """Each prime keeps its rows of size n - 1, and all share two buffers on the way there."""
        cells = [self._cells(tower)[:-1] for tower in self._inside(ranks)]
        return 8 * (sum(sum(c[-1:]) for c in cells) + 2 * max(cells[0][:-1], default=0))

    def _sources(self, ranks: Ints, job: Job) -> list[Source]:
        """For each prime, the rows of size n - 1 that these rows need."""
        towers = self._inside(ranks)
        job.expect(sum(sum(self._cells(tower)[1:]) for tower in towers))
        spare = np.empty((2, max(self._cells(towers[0])[:-2], default=0)))
        pairs = zip(self._primes, towers, strict=False)
        return [self._climb(prime, tower, spare, job) for prime, tower in pairs]

    def _climb(self, prime: int, tower: list[Ints], spare: Residues, job: Job) -> Source:
        cells = self._cells(tower)
        kept = np.empty(cells[-2])
        source: Source = (prime, residue(self.alpha, prime), tower[0], np.ones((1, 1)))
        for size in range(1, self.n):
            # Fresh pages are slow, so the buffer that is kept also serves on the way.
            turn = (self.n - 1 - size) % 2
            buffer = kept if turn == 0 and cells[size] <= len(kept) else spare[turn]
            out = buffer[: cells[size]].reshape(len(tower[size]), -1)
            self._step(size, tower[size], source, out, job)
            source = (*source[:2], tower[size], out)
        return source

    def _step(self, size: int, ranks: Ints, source: Source, out: Residues, job: Job) -> None:
        def fill(some: slice) -> int:
            level = self._levels[size - 1]
            _core.jack_step(self.rows.set, size, ranks[some], level, source, out[some])
            return out[some].size

        job.run(fill, spans(len(ranks), _CALL // out.shape[1]), small=out.size <= _CALL)

    def _batches(self, ranks: Ints) -> list[Ints]:
        """The rows in batches that need the same primes."""
        needs = self._needs[ranks]
        alike = [ranks[needs == count] for count in sorted(set(needs.tolist()))]
        step = _CALL // len(self._cores)
        return [batch[some] for batch in alike for some in spans(len(batch), step)]

    def _tile_shape(self, batch: Ints) -> tuple[int, int, int, int]:
        return len(batch), len(self._cores), 1, limb_count(float(self._bits[batch].max()))

    def _finish(self, batch: Ints, sources: list[Source], tile: Ints | None = None) -> Ints:
        if tile is None:
            tile = np.empty(self._tile_shape(batch), np.int64)
        if self.n == 0:
            tile[...] = 1
            return tile
        count = int(self._needs[batch[0]])
        level, factors = self._levels[-1], self._factors[:count]
        _core.jack_finish(self.rows.set, self.n, batch, level, sources[:count], factors, tile)
        return tile

    def _grid(self, span: slice, job: Job) -> Grid:
        ranks = self._ranks(span)
        batches = self._batches(ranks)
        sources = self._sources(ranks, job) if self.n else []
        shapes = [self._tile_shape(batch) for batch in batches]
        # One allocation gets huge pages, where many small ones would fault page by page.
        ends = np.cumsum([prod(shape) for shape in shapes])
        pieces = np.split(np.empty(ends[-1], np.int64), ends[:-1])
        tiles = {(k, 0): pieces[k].reshape(shape) for k, shape in enumerate(shapes)}
        _ = self._factors

        def fill(k: int) -> int:
            self._finish(batches[k], sources, tiles[k, 0])
            return int(self._needs[batches[k]].sum()) * len(self._cores)

        job.run(fill, range(len(batches)), small=ends[-1] <= _CALL)
        members = [self.rows.ranks(batch) - span.start for batch in batches]
        return Grid(Bands.of(members), Bands.single(self._places), tiles)

    def _ranks(self, span: slice) -> Ints:
        return np.arange(len(self.rows) - span.stop, len(self.rows) - span.start, dtype=np.int64)

    def build(self, job: Job) -> Grid:
        return self._grid(slice(0, len(self.rows)), job)

    def require_build(self, what: str, instead: str) -> None:
        """Refuse a plan for some classes when the columns that they need are too many."""
        size = len(self.rows) * len(self._cores) * 8 * (self.limbs + len(self._primes) + 1)
        memory.require(size, what, instead)

    def lines(self, span: slice, memory: int) -> Ints:
        columns, blocks = indices(len(self.columns)), []
        for piece in self.pieces(span, memory):
            grid = self._grid(piece, Job(threads=1))
            blocks.append(grid.read(indices(piece.stop - piece.start), columns))
        limbs = max(block.shape[3] for block in blocks)
        joined: Ints = np.concatenate([widened(block, limbs) for block in blocks])
        return joined

    def pieces(self, span: slice, memory: int) -> Iterator[slice]:
        first, count = span.start, span.stop - span.start
        while first < span.stop:
            # The pieces change slowly in size, so start a little above the last one.
            count = min(count + count // 2 + 1, span.stop - first, len(self.rows) // 4 + 1)
            while count > 1 and self._work_bytes(self._ranks(slice(first, first + count))) > memory:
                count = count * 5 // 6
            yield slice(first, first + count)
            first += count

    def count(self, piece: slice) -> Census:
        ranks = self._ranks(piece)
        sources = self._sources(ranks, Job(threads=1)) if self.n else []
        tiles = (self._finish(batch, sources) for batch in self._batches(ranks))
        census = merged(from_tally(_core.tally(tile)) for tile in tiles)
        # Every other row is orthogonal to the first, and so sums to zero.
        everything = prod(1 + self.alpha.numerator * k for k in range(self.n))
        self.confirm(census.total, everything if piece.start == 0 else 0, "the sum of the rows")
        return census


class CentralPlan(JackPlan):
    """The table at alpha = 1, under its own name."""

    family = Family(
        "central character",
        "class size times character over degree",
        0,
        "use value, row or column for a part of it",
    )
