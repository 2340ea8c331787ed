"""Class functions, as sums of irreducible characters."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from rimhook.errors import InputError
from rimhook.exact.numbers import as_list
from rimhook.functions import power
from rimhook.functions.bases.schur import SCHUR
from rimhook.functions.element import SymmetricFunction
from rimhook.functions.packed import pack
from rimhook.jobs.costs import TERM_BYTES
from rimhook.jobs.runner import Job, Progress
from rimhook.partitions import counting
from rimhook.partitions.mapping import is_mapping, items_by
from rimhook.partitions.partition import Partition, as_class, as_size
from rimhook.reading.scalars import as_coefficient, is_scalar
from rimhook.vectors.walks import require_classes

_MAX_CLASSES = 10**8


def _classes(n: int) -> list[Partition]:
    require_classes(n, False, 3 * TERM_BYTES, f"a class function for n = {n}", "use a smaller n")
    return list(Partition.all(n))


def _from_mapping(values: Any, n: int | None) -> dict[Partition, Any]:
    found: dict[Partition, Any] = {}
    for key, value in items_by("class", values, "values"):
        mu = as_class(key, "values")
        n = mu.size if n is None else n
        if mu.size != n:
            raise InputError(f"values: {mu} is not a class for n = {n}")
        if mu in found:
            raise InputError(f"values: the class {mu} is given twice")
        found[mu] = value
    if n is None:
        raise InputError("values is empty")
    if absent := Partition.number(n) - len(found):
        first = next(mu for mu in Partition.all(n) if mu not in found)
        more = f", and {absent - 1:,} more" * (absent > 1)
        raise InputError(f"values: the class {first} is missing{more}")
    return found


def _from_list(values: Any, n: int | None) -> dict[Partition, Any]:
    listed = as_list(values, "values", "a mapping, a list or a function", _MAX_CLASSES)
    if n is None:
        n = next(size for size in range(1, 100) if counting.estimate(size) >= len(listed))
    if Partition.number(n) != len(listed):
        count = Partition.number(n)
        raise InputError(f"values: there are {len(listed):,}, and n = {n} has {count:,} classes")
    return dict(zip(_classes(n), listed, strict=True))


def decompose(
    values: Mapping[Any, Any] | Iterable[Any] | Callable[[Partition], Any],
    n: int | None = None,
    *,
    threads: int | None = None,
    progress: Progress = None,
) -> SymmetricFunction:
    """A class function as a sum of Schur functions, one for each irreducible character.

    It takes a mapping by class, a list in the table's order of columns, or a function of the class
    together with `n`. The coefficients are fractions where the function is no character.

    >>> decompose([3, 1, 0]), decompose(lambda mu: mu.count(1) ** 2, 3)
    (s[3] + s[2,1], 2*s[3] + 3*s[2,1] + s[1,1,1])
    """
    size = None if n is None else as_size(n)
    if is_mapping(values):
        by_class = _from_mapping(values, size)
    elif isinstance(values, Iterable) or is_scalar(values) or not callable(values):
        by_class = _from_list(values, size)
    elif size is None:
        raise InputError("n is needed, since values is a function of the class")
    else:
        by_class = {mu: values(mu) for mu in _classes(size)}
    checked = ((mu, as_coefficient(x, "each value")) for mu, x in by_class.items())
    terms = power.over_centralizers(pack({mu: x for mu, x in checked if x}))
    with Job("Decomposing the function", threads, progress) as job:
        return SymmetricFunction._of(SCHUR, power.to_schur(terms, job))
