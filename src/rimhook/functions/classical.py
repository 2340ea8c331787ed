"""The complete, monomial and zonal bases."""

from __future__ import annotations

from math import factorial, prod

from rimhook.exact.polynomial import divide
from rimhook.functions import schur
from rimhook.functions.terms import (
    Given,
    Terms,
    add_into,
    horner,
    linear,
    over_integers,
    require_terms,
    tidy,
)
from rimhook.jack_characters import contents
from rimhook.jack_characters.rows import hook_pairs, jack_row
from rimhook.jobs.runner import Job
from rimhook.partitions import counting
from rimhook.partitions.partition import Partition, sorted_parts, trusted
from rimhook.partitions.strips import Parts, special_rim_hook_removals

_WHAT = "this change of basis"


def complete_to_schur(terms: Given) -> Terms:
    for mu in terms:
        require_terms(counting.estimate_within(mu.size, len(mu), sum(mu[1:])), _WHAT)

    def convert(_: int, part: Terms) -> Terms:
        result: Terms = horner(part, lambda k, inner: schur.multiply(inner, {trusted([k]): 1}))
        return result

    return over_integers(convert, terms)


def _require_merges(terms: Given) -> None:
    """Terms that come from joining or exchanging rows number under l!, and under p(n)."""
    for shape in terms:
        orders = factorial(min(len(shape), 100))
        require_terms(min(counting.estimate_within(shape.size, len(shape)), orders), _WHAT)


def schur_to_complete(terms: Given) -> Terms:
    """The Jacobi-Trudi determinant, expanded by special rim hooks. Each one takes a row."""
    _require_merges(terms)
    levels: dict[int, dict[Parts, dict[Parts, int]]] = {}
    for shape, c in terms.items():
        levels.setdefault(len(shape), {})[shape] = {(): c}
    for rows in range(max(levels, default=0), 0, -1):
        for parts, factors in levels.pop(rows, {}).items():
            for rest, length, sign in special_rim_hook_removals(parts):
                longer = {sorted_parts((*mu, length)): c for mu, c in factors.items() if c}
                add_into(levels.setdefault(len(rest), {}).setdefault(rest, {}), longer, sign)
    return {trusted(mu): c for mu, c in tidy(levels.get(0, {}).get((), {})).items()}


def _merges(parts: Partition, k: int) -> list[tuple[Partition, int, int]]:
    """For each distinct part: the partition with k added to it, the part, and its multiplicity."""
    found = []
    for part, times in parts.multiplicities().items():
        at = parts.index(part)
        found.append((sorted_parts((*parts[:at], part + k, *parts[at + 1 :])), part, times))
    return found


def power_to_monomial(terms: Given) -> Terms:
    _require_merges(terms)

    def times(k: int, inner: Terms) -> Terms:
        total: Terms = {}
        for mu, c in inner.items():
            for nu, part, _ in [(sorted_parts((*mu, k)), 0, 0), *_merges(mu, k)]:
                total[nu] = total.get(nu, 0) + c * nu.count(part + k)
        return total

    return over_integers(lambda _, part: horner(part, times), terms)


def monomial_to_power(terms: Given) -> Terms:
    """With M = m times its multiplicities' factorials, M_(k, nu) is p_k M_nu less the M in which
    k has joined a part of nu. Those have a larger first part, so they are dealt with later."""
    _require_merges(terms)

    def convert(n: int, part: Terms) -> Terms:
        if n == 0:
            return part
        waiting: dict[int, Terms] = {}
        for mu, c in part.items():
            waiting.setdefault(mu[0], {})[trusted(mu[1:])] = c
        total: Terms = {}
        while waiting:
            k = min(waiting)
            rests = tidy(waiting.pop(k))
            for nu, c in rests.items():
                for joined, _, times in _merges(nu, k):
                    add_into(waiting.setdefault(joined[0], {}), {trusted(joined[1:]): c}, -times)
            add_into(total, {sorted_parts((k, *mu)): c for mu, c in convert(n - k, rests).items()})
        return total

    def repeats(mu: Partition) -> int:
        return prod(map(factorial, mu.multiplicities().values()))

    return over_integers(convert, {mu: divide(c, repeats(mu)) for mu, c in terms.items()})


def zonal_to_power(terms: Given, job: Job) -> Terms:
    return linear((c, dict(jack_row(shape, 2, job).items())) for shape, c in terms.items())


def power_to_zonal(terms: Given, job: Job) -> Terms:
    """By orthogonality: p_mu has norm z 2^l, and a zonal function the product of its hooks."""

    def convert(_: int, part: Terms) -> Terms:
        shapes, columns = contents.jack_columns(list(part), 2, job)
        weights = (c * mu.centralizer_order << len(mu) for mu, c in part.items())
        sums = linear(
            zip(weights, (dict(zip(shapes, x, strict=True)) for x in columns), strict=True)
        )
        return {la: divide(c, prod(hook_pairs(la, 2))) for la, c in sums.items()}

    return over_integers(convert, terms)
