"""How the columns of a table of Jack characters follow from those one size down.

A class is a core, its parts above 1, followed by ones. Appending a part 1 to a class is a plain
sum of rows. A new core mu comes from nu, which is mu with its smallest part lowered by one:

    the sum over the parts r of nu of r * omega(nu with that r raised)

is known, and its other terms have a smaller smallest part than mu.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import groupby

from rimhook._core import JackLevel
from rimhook.errors import TooLargeError
from rimhook.partitions.strips import Parts

# More columns than this, at a size that has them, would take 20 GB for each prime.
_MAX_CORES = 50_000


def _lowered(core: Parts) -> Parts:
    """The core of nu."""
    return core[:-1] if core[-1] == 2 else (*core[:-1], core[-1] - 1)


def _other_terms(core: Parts) -> Iterator[tuple[Parts, int]]:
    """The cores of the other terms, with their weights."""
    nu, others = _lowered(core), core[:-1]
    for i, part in enumerate(others):
        if i == 0 or others[i - 1] > part:
            yield (*nu[:i], part + 1, *nu[i + 1 :]), part * others.count(part)


def closure(cores: Iterable[Parts]) -> set[Parts]:
    """The cores whose columns these need, themselves included."""
    found = {(), *cores}
    waiting = list(found - {()})
    while waiting:
        top = waiting.pop()
        for needed in (_lowered(top), *(other for other, _ in _other_terms(top))):
            if needed not in found:
                found.add(needed)
                waiting.append(needed)
        if len(found) > _MAX_CORES:
            raise TooLargeError("this column needs too many others; value() gives single entries")
    return found


def levels(n: int, cores: Iterable[Parts]) -> tuple[list[Parts], list[JackLevel]]:
    """The cores in the order of their columns, and the kernel's program for sizes 1 to n."""
    ordered = sorted(cores, key=lambda core: (sum(core), core[-1:]))
    column = {core: position for position, core in enumerate(ordered)}
    by_size = {size: list(group) for size, group in groupby(ordered, sum)}
    programs, old = [], 1
    for size in range(1, n + 1):
        stages = []
        for smallest, group in groupby(by_size.get(size, ()), lambda core: core[-1]):
            stage = list(group)
            terms = [
                (turn, target, column[other], weight)
                for target, core in enumerate(stage)
                for turn, (other, weight) in enumerate(_other_terms(core))
            ]
            # Neighbouring terms then have different targets, so the processor overlaps them.
            terms.sort()
            sources = [column[_lowered(core)] for core in stage]
            stages.append((smallest - 1, sources, [term[1:] for term in terms]))
        programs.append(JackLevel(old, stages))
        old = programs[-1].columns
    return ordered, programs
