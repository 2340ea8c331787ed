"""How the columns of a table of Jack characters follow from those one size down.

A class is a core, its parts above 1, followed by ones. Appending a part 1 to a class is a plain
sum of rows. A new core mu comes from nu, which is mu with its smallest part lowered by one:

    the sum over the parts r of nu of r * omega(nu with that r raised)

is known, and its other terms have a smaller smallest part than mu.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import count, groupby
from math import inf

from rimhook._core import JackLevel
from rimhook.errors import TooLargeError
from rimhook.partitions import counting
from rimhook.partitions.strips import Parts


def _lowered(core: Parts) -> Parts:
    """The core of nu."""
    return core[:-1] if core[-1] == 2 else (*core[:-1], core[-1] - 1)


def _other_terms(core: Parts) -> list[tuple[Parts, int]]:
    """The cores of the other terms, with their weights."""
    nu, others, terms = list(_lowered(core)), core[:-1], []
    for part in dict.fromkeys(others):
        first = others.index(part)
        nu[first] += 1
        terms.append((tuple(nu), part * others.count(part)))
        nu[first] -= 1
    return terms


def _stretches(positions: list[int]) -> list[tuple[int, int]]:
    """The runs of consecutive numbers among increasing ones."""
    if positions and positions[-1] - positions[0] == len(positions) - 1:
        return [(positions[0], positions[-1] + 1)]
    found: list[tuple[int, int]] = []
    for at in positions:
        found.append((found.pop()[0] if found and found[-1][1] == at else at, at + 1))
    return found


class Program:
    """The kernel's steps from size 1 to n for some cores, and for those that they need.

    A core that is not wanted has a column only up to the last size at which it is used.
    """

    def __init__(self, n: int, wanted: Iterable[Parts], limit: float = inf) -> None:
        self._terms: dict[Parts, list[tuple[Parts, int]]] = {}
        self._last = dict.fromkeys(wanted, n + 1)
        by_size = self._closure(n, limit)
        self.levels, cores = [], by_size[0]
        for size in range(1, n + 1):
            level, cores = self._level(size, cores, by_size[size])
            self.levels.append(level)
        # The columns at each size, the stretches that are wanted at the last, and their cores.
        self.counts = [1, *(level.columns for level in self.levels)]
        self.kept = _stretches([i for i, core in enumerate(cores) if self._last[core] > n])
        self.cores = [core for core in cores if self._last[core] > n]
        del self._terms, self._last

    def _closure(self, n: int, limit: float) -> list[list[Parts]]:
        """The cores of each size, in the order of their columns."""
        last, waiting = self._last, [core for core in self._last if core]
        has_all = len(last) == counting.estimate(n) <= limit
        while waiting:
            core = waiting.pop()
            size, self._terms[core] = sum(core), _other_terms(core)
            if has_all:
                continue
            uses = [(_lowered(core), size - 1), *((x, size) for x, _ in self._terms[core])]
            for needed, used in uses:
                if needed and needed not in last:
                    waiting.append(needed)
                if last.get(needed, -1) < used:
                    last[needed] = used
            if len(last) > limit:
                raise TooLargeError(
                    "this column needs too many others; value() gives single entries"
                )
        by_size: list[list[Parts]] = [[] for _ in range(n + 1)]
        for core in sorted(last, key=lambda core: (core[-1:], last[core], core)):
            by_size[sum(core)].append(core)
        return by_size

    def _level(
        self, size: int, old: list[Parts], new: list[Parts]
    ) -> tuple[JackLevel, list[Parts]]:
        carried = [i for i, core in enumerate(old) if self._last[core] >= size]
        cores = [old[i] for i in carried] + new
        before, column = (dict(zip(some, count())) for some in (old, cores))
        stages = []
        for smallest, group in groupby(new, lambda core: core[-1]):
            stage = list(group)
            terms = [
                (turn, target, column[other], weight)
                for target, core in enumerate(stage)
                for turn, (other, weight) in enumerate(self._terms[core])
            ]
            # Neighbouring terms then have different targets, so the processor overlaps them.
            terms.sort()
            sources = [before[_lowered(core)] for core in stage]
            stages.append((smallest - 1, sources, [term[1:] for term in terms]))
        return JackLevel(len(old), _stretches(carried), stages), cores
