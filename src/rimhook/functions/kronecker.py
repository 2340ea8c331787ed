"""The Kronecker product, and the choice among its routes by their estimated times."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import permutations
from math import comb, prod
from typing import Any

from rimhook.errors import InputError, TooLargeError, quote
from rimhook.functions import power
from rimhook.functions import sparse_kronecker as sparse
from rimhook.functions.terms import (
    Given,
    Terms,
    conjugated,
    degree,
    linear,
    over_integers,
    require_terms,
    tidy,
)
from rimhook.jobs.costs import CALL, CLASS, PYTHON_TERM
from rimhook.jobs.routes import Route, quickest
from rimhook.jobs.runner import Job
from rimhook.partitions.counting import estimate, estimate_within
from rimhook.partitions.partition import Partition, trusted
from rimhook.vectors import values, walks
from rimhook.vectors.shapes import rectangle

METHODS = ("characters", "hook", "two_rows", "long_row")

# A route that would take more than about a week is refused.
_MAX_SECONDS = 6e5
# Up to this degree the character sum takes a few milliseconds, so nothing else is considered.
_SMALL_DEGREE = 20
_INSTEAD = "this size needs a hook, two rows or a long first row among the shapes"


def _tail(shape: Partition) -> int:
    return sum(shape[1:])


def _with_size(shape: Partition, n: int) -> Partition:
    return trusted((n - _tail(shape), *shape[1:]))


def _removals(shape: Partition, cells: int) -> float:
    """Roughly how many shapes are left when this many cells are taken away."""
    corners = min(len(shape), sum(shape[:1]), 2 * len(set(shape)), 50) or 1
    left = estimate_within(shape.size - cells, min(len(shape), sum(shape[:1])), _tail(shape))
    return min(
        comb(cells + corners - 1, corners - 1),
        left,
        shape.size**2 if sparse.is_hook(shape) else left,
    )


def _sparse_routes(special: Partition, others: Sequence[Partition]) -> Iterator[Route[Any]]:
    """The routes for a coefficient when there are two others, and for a product when one."""
    k, other = _tail(special), others[0]
    states = sum(_removals(shape, k) for shape in others)
    rows = min(len(shape) for shape in others)
    if len(others) == 1:
        states *= min(estimate(k), estimate_within(special.size, len(special) * rows))

    def by_splits(splits: Iterator[sparse.Split]) -> Any:
        if len(others) == 1:
            return sparse.split_product(splits, other)
        return sparse.split_coefficient(splits, *others)

    if len(special) <= 2 and len(other) <= 2:
        if len(others) == 1:
            count = estimate_within(special.size, 4, k + _tail(other))
            yield Route("two_rows", count * CALL, lambda: _two_by_two(special, other, count))
        else:
            yield Route("two_rows", 0, lambda: sparse.two_by_two(k, _tail(other), others[1]))
    elif len(special) <= 2:
        seconds = 2 * estimate_within(k, rows) * (2 * CALL + states * PYTHON_TERM)
        yield Route("two_rows", seconds, lambda: by_splits(sparse.two_row_splits(special, other)))
    if sparse.is_hook(special):
        # Each alpha fits the first shape, and for a coefficient its conjugate fits the second.
        box = [min(pair) for pair in zip(other, others[-1].conjugate(), strict=False)]
        box = box if len(others) == 2 else list(other)
        alphas = (k + 1) * min(estimate_within(k, len(box)), prod(min(x, k) + 1 for x in box[1:60]))
        if sparse.is_hook(trusted(box)):
            alphas = min(alphas, (k + 1) ** 2)
        seconds = alphas * (2 * CALL + states * PYTHON_TERM)
        yield Route("hook", seconds, lambda: by_splits(sparse.hook_splits(special, box)))

    def long_row() -> Any:
        route = sparse.LongRow(special)
        return route.product(other) if len(others) == 1 else route.coefficient(*others)

    yield Route("long_row", estimate(k) * (CALL * (1 + k) + states * PYTHON_TERM), long_row)


def _two_by_two(left: Partition, right: Partition, count: float) -> Terms:
    require_terms(count, "this Kronecker product", "kronecker_coefficient gives single terms")
    return sparse.two_by_two_product(left, right)


def _quickest(routes: Sequence[Route[Any]], n: int) -> Any:
    best = quickest(routes)
    if best.seconds > _MAX_SECONDS and best.name != "characters":
        raise TooLargeError(
            f"this Kronecker product for n = {n} would take some {best.seconds / 86400:.0e} days "
            f"by its best route, {best.name}; use fewer rows, or a longer first row"
        )
    return best.run()


def _product_of(n: int, factors: Sequence[Given]) -> walks.Product:
    functions = [walks.ClassFunction(terms) for terms in factors]
    return walks.Product([functions[functions.index(f)] for f in functions], n, _INSTEAD)


def _turnings(shapes: Sequence[Partition]) -> list[list[Partition]]:
    """Conjugating any two of three shapes keeps their coefficient."""
    turned = [shape.conjugate() for shape in shapes]
    return [list(shapes)] + [[*turned[:i], shapes[i], *turned[i + 1 :]] for i in range(3)]


def _shortened(shapes: Sequence[Partition]) -> list[Partition] | None:
    """The smallest triple with the same coefficient by stability, or None if it is zero.

    Murnaghan's inequality says when it vanishes, and the bound is that of Briand, Orellana and
    Rosas, "The stability of the Kronecker products of Schur functions".
    """
    n, best = shapes[0].size, list(shapes)
    for triple in _turnings(shapes):
        tails = [_tail(shape) for shape in triple]
        if 2 * max(tails) > sum(tails):
            return None
        least = [_tail(shape) + sum(shape[1:2]) for shape in triple]
        if (stable := max(sum(least) // 2, *least, 1)) < min(n, best[0].size):
            best = [_with_size(shape, stable) for shape in triple]
    return best


def coefficient(shapes: Sequence[Partition], method: str | None, job: Job) -> int:
    """The Kronecker coefficient of three shapes of one size."""
    if method is not None and method not in METHODS:
        raise InputError(f"method must be one of {', '.join(METHODS)}, not {quote(method)}")
    if method is None:
        if (shorter := _shortened(shapes)) is None:
            return 0
        shapes = shorter
    n = shapes[0].size

    def by_characters() -> int:
        return _product_of(n, [{shape: 1} for shape in shapes]).mean(job)

    routes = [Route("characters", estimate(n) * CLASS + 20 * CALL, by_characters)]
    if method not in (None, "characters") or n > _SMALL_DEGREE:
        for triple in _turnings(shapes):
            for special, *others in permutations(triple):
                routes += _sparse_routes(special, others)
    routes = [route for route in routes if method in (None, route.name)]
    if not routes:
        needed = "is a hook" if method == "hook" else "has two rows or two columns"
        raise InputError(f"method: {method} needs a shape that {needed}")
    return int(_quickest(routes, n))


def _dense_product(n: int, left: Given, right: Given, job: Job) -> Terms:
    """The result has at most as many rows as the product of the factors' rows, and so on."""
    (rows, columns), (down, across) = (
        (max(map(len, terms)), max(sum(shape[:1]) for shape in terms)) for terms in (left, right)
    )
    height, width = min(rows * down, columns * across), min(rows * across, columns * down)
    return _product_of(n, [left, right]).decompose(rectangle(n, height, width), job)


def _product_routes(left: Partition, right: Partition, job: Job) -> list[Route[Any]]:
    """Conjugating a factor conjugates the product, and a stable product grows in one row only."""
    n, routes = left.size, []

    def restored(route: Route[Any], flips: int) -> Route[Any]:
        def run() -> Terms:
            terms = {_with_size(shape, n): c for shape, c in route.run().items()}
            return conjugated(terms) if flips % 2 else terms

        return Route(route.name, route.seconds, run)

    for i, a in enumerate((left, left.conjugate())):
        for j, b in enumerate((right, right.conjugate())):
            size = min(n, max(sum(_tail(x) + sum(x[1:2]) for x in (a, b)), 1))
            pair = (_with_size(a, size), _with_size(b, size))
            found = [*_sparse_routes(pair[0], pair[1:]), *_sparse_routes(pair[1], pair[:1])]
            if size < n:
                found.append(_dense_route(size, {pair[0]: 1}, {pair[1]: 1}, job))
            routes += [restored(route, i + j) for route in found]
    return routes


def _dense_route(n: int, left: Given, right: Given, job: Job) -> Route[Any]:
    seconds = estimate(n) * 3 * CLASS + 30 * CALL
    return Route("characters", seconds, lambda: _dense_product(n, left, right, job))


def product(left: Given, right: Given, job: Job) -> Terms:
    """The Kronecker product in the Schur basis. Terms of unequal degrees give zero."""

    def multiply(n: int, f: Terms, g: Terms) -> Any:
        routes = [_dense_route(n, f, g, job)]
        if n > _SMALL_DEGREE and len(f) * len(g) * 100 * CALL < routes[0].seconds:
            best = [
                (x * y, quickest(_product_routes(a, b, job)))
                for a, x in f.items()
                for b, y in g.items()
            ]
            seconds = sum(route.seconds for _, route in best)
            routes.append(
                Route(best[0][1].name, seconds, lambda: linear((c, r.run()) for c, r in best))
            )
        return _quickest(routes, n)

    return over_integers(multiply, left, right)


def pairings(power_sums: Given, other: Given, schur_basis: bool, job: Job) -> Terms:
    """The Kronecker product in power sums: each p_mu is scaled by its pairing with `other`."""
    if not schur_basis:
        return tidy(
            {mu: c * other.get(mu, 0) * mu.centralizer_order for mu, c in power_sums.items()}
        )
    if len(power_sums) * len(other) > 50 and degree(other) <= 60:
        return pairings(power_sums, power.from_schur(other, job), False, job)
    return tidy(
        {
            mu: c
            * sum(x * values.character(la, mu) for la, x in other.items() if la.size == mu.size)
            for mu, c in power_sums.items()
        }
    )
