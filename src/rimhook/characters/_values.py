"""Entries, rows and columns of the ordinary and central character tables."""

from __future__ import annotations

from math import factorial

from rimhook._core import quick_character
from rimhook.exact.numbers import printable
from rimhook.functions import power
from rimhook.functions.packed import pack
from rimhook.functions.terms import single
from rimhook.jack_characters import contents, derangements
from rimhook.jack_characters.rows import jack_row
from rimhook.jobs.runner import Job, Progress
from rimhook.partitions import degrees
from rimhook.partitions.beads import rim_hook_removals
from rimhook.partitions.partition import (
    Partition,
    PartitionLike,
    as_class,
    as_shape,
    as_size,
    same_size,
    shape_and_class,
)
from rimhook.partitions.tableaux import StripTableau, strip_tableaux
from rimhook.tables import lines
from rimhook.tables.spec import Spec
from rimhook.tables.spectrum import Spectrum
from rimhook.vectors import values
from rimhook.vectors.walks import require_classes

# Up to this many moved points, the formula in the contents is found within a second.
_FEW_MOVED = 12


def value(la: PartitionLike, mu: PartitionLike) -> int:
    """The character of shape `la` at a permutation of cycle type `mu`.

    >>> value([4, 2, 1], [4, 3])
    -1
    """
    quick = quick_character(la, mu)
    return printable(values.character(*shape_and_class(la, mu))) if quick is None else quick


def row(
    la: PartitionLike, *, threads: int | None = None, progress: Progress = None
) -> dict[Partition, int]:
    """The character of one shape, at every class.

    >>> list(row([2, 1]).values())
    [2, 0, -1]
    """
    with Job("Computing the row", threads, progress) as job:
        return lines.character_row(as_shape(la), False, job)


def column(
    mu: PartitionLike, *, threads: int | None = None, progress: Progress = None
) -> dict[Partition, int]:
    """Every character, at one class.

    >>> list(column([3]).values())
    [1, -1, 1]
    """
    cycle_type = as_class(mu)
    with Job("Computing the column", threads, progress) as job:
        return lines.character_column(Spec("characters", cycle_type.size), cycle_type, job)


def dimension(la: PartitionLike) -> int:
    """The degree of the character: the number of standard tableaux of this shape.

    >>> dimension([4, 2, 1])
    35
    """
    return degrees.dimension(as_shape(la))


def class_size(mu: PartitionLike) -> int:
    """The number n!/z of permutations of this cycle type.

    >>> class_size([4, 3])
    420
    """
    return degrees.class_size(as_class(mu))


def central_value(la: PartitionLike, mu: PartitionLike) -> int:
    """The eigenvalue of a class sum: class size times character over degree.

    A class that moves few points is answered from the contents, for a shape of any size.

    >>> central_value([4, 2, 1], [4, 3])
    -12
    """
    shape, cycle_type = shape_and_class(la, mu)
    moved = contents.moved_parts(cycle_type).size
    if shape.size > 56 and moved <= _FEW_MOVED:
        return int(contents.fixed_class_value(shape, cycle_type, 1))
    total = degrees.class_size(cycle_type) * values.character(shape, cycle_type)
    return printable(total // degrees.dimension(shape))


def central_row(
    la: PartitionLike, *, threads: int | None = None, progress: Progress = None
) -> dict[Partition, int]:
    """The central character of one shape, by Srinivasan's Algorithms 3 and 4.

    >>> list(central_row([2, 1]).values())
    [1, 0, -1]
    """
    with Job("Computing the row", threads, progress) as job:
        return jack_row(as_shape(la), 1, job)


def structure_constant(a: PartitionLike, b: PartitionLike, c: PartitionLike) -> int:
    """The coefficient of the class sum `c` in the product of the class sums `a` and `b`.

    It is |a| |b| / n! times the sum of chi(a) chi(b) chi(c) / chi(1) over all characters.

    >>> structure_constant([2, 1], [2, 1], [3])
    3
    """
    named = {"a": as_class(a, "a"), "b": as_class(b, "b"), "c": as_class(c, "c")}
    n = same_size(**named)
    require_classes(n, False, 500, "this sum", "use stable.class_product")
    with Job() as job:
        first, second, third, every = (
            pack(power.to_schur(single(mu), job)).numbers
            for mu in (*named.values(), as_class([1] * n))
        )
    products = first.pointwise(second).pointwise(third)
    # Each term of this second product is one of the first, times the degree of its shape.
    pairs = zip(products.numbers(), products.pointwise(every).numbers(), strict=True)
    order = factorial(n)
    total = sum(x * (order // (weighted // x)) for x, weighted in pairs)
    return total // (named["a"].centralizer_order * named["b"].centralizer_order)


def derangement_spectrum(
    n: int, *, threads: int | None = None, progress: Progress = None
) -> Spectrum:
    """The eigenvalues of the graph that joins permutations when they differ at every point.

    >>> derangement_spectrum(4).multiplicities()
    {9: 1, 3: 4, 1: 9, -3: 10}
    """
    with Job("Computing the spectrum", threads, progress) as job:
        return Spectrum(1, derangements.spectrum(as_size(n), 1, job))


def rim_hook_tableaux(la: PartitionLike, mu: PartitionLike) -> list[StripTableau]:
    """The tableaux whose signs add up to the character. Strip 1 has the largest part of `mu`.

    >>> rim_hook_tableaux([4, 2, 1], [4, 3])
    [StripTableau([[1, 1, 1, 1], [2, 2], [2]], weight=-1)]
    """
    return strip_tableaux(*shape_and_class(la, mu), rim_hook_removals)
