"""Single character values at any size, without a table."""

from __future__ import annotations

from collections.abc import Mapping
from math import comb

from rimhook import _core
from rimhook.partitions import degrees
from rimhook.partitions.beads import Beads, from_beads, slide, to_beads
from rimhook.partitions.partition import Partition, trusted
from rimhook.partitions.strips import bar_removals
from rimhook.partitions.tableaux import check_shapes, strip_sum
from rimhook.vectors import walks

# With more shapes than this at one step, the kernel's dense walk is quicker than Python's dicts.
DENSE_SHAPES = 2000
# A shape with a tail this small has a few thousand subshapes at most.
SHORT_TAIL = 24


def character(shape: Partition, cycle_type: Partition) -> int:
    """The ordinary character, for a shape and class of one size."""
    quick = _core.quick_character(shape, cycle_type)
    if quick is not None:
        return quick
    if len(shape) > shape[0]:
        return sign(cycle_type) * character(shape.conjugate(), cycle_type)
    tail = trusted(shape[1:])
    if tail.size <= max(SHORT_TAIL, (len(cycle_type) - cycle_type.count(1)) // 2):
        return tail_character(tail, cycle_type.multiplicities())
    return by_rim_hooks(shape, cycle_type)


def sign(cycle_type: Partition) -> int:
    return -1 if (cycle_type.size - len(cycle_type)) % 2 else 1


def by_rim_hooks(shape: Partition, cycle_type: Partition) -> int:
    """Murnaghan and Nakayama's rule, largest part first, and the hook formula for the ones."""
    vector = {to_beads(shape, len(shape)): 1}
    for done, part in enumerate(cycle_type):
        if len(vector) > DENSE_SHAPES and sum(cycle_type[done:]) <= walks.MAX_DEGREE:
            function = walks.ClassFunction(_by_shape(vector))
            return walks.value_at(function, trusted(cycle_type[done:]))
        if part == 1:
            break
        vector = slide(vector, -part)
        check_shapes(len(vector) * (1 + shape[0] // 2000))
    return sum(value * degrees.dimension(rest) for rest, value in _by_shape(vector).items())


def _by_shape(vector: Beads) -> dict[Partition, int]:
    return {trusted(from_beads(beads)): value for beads, value in vector.items()}


def tail_character(tail: Partition, cycles: Mapping[int, int]) -> int:
    """The character of (n - |tail|, tail), at a cost that does not grow with n.

    By Garsia and Goupil's 2.3 it is the constant term of the product of (1 + D(p_i))^(m_i),
    applied to s_tail and then taken at the alphabet -1, where only columns survive.
    """
    rows = len(tail)
    vector = {to_beads(tail, rows): 1}
    for part, times in cycles.items():
        power = vector
        vector = dict(vector)
        for used in range(1, min(times, tail.size // part) + 1):
            power, ways = slide(power, -part), comb(times, used)
            for beads, value in power.items():
                vector[beads] = vector.get(beads, 0) + ways * value
            check_shapes(len(vector))
    columns = (vector.get(to_beads([1] * height, rows), 0) for height in range(rows + 1))
    return sum(-value if height % 2 else value for height, value in enumerate(columns))


def spin_character(shape: Partition, cycle_type: Partition) -> int:
    """The spin character at a class with odd parts."""
    return int(strip_sum(shape, cycle_type, bar_removals, degrees.spin_dimension))
