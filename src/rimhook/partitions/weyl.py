"""Weyl's formula for a Schur function in a few variables.

Put x_1 = 1 and y_i = x_(i+1) / x_i. A monomial then has as its exponents of the y the tails of
those of the x: the sum of all but the first, of all but two, and so on. The Schur function is its
numerator over the product of 1 - y^root, and every coefficient depends on lower ones alone. The
shortest tail comes first here, so that the longest side of a box is its innermost.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import combinations, permutations

from rimhook._imports import Ints, np

# The numerator has a term for each permutation of the rows.
MAX_ROWS = 7


def padded(shapes: Sequence[Sequence[int]], rows: int) -> Ints:
    return np.array([(*la, *[0] * (rows - len(la))) for la in shapes], np.int64).reshape(-1, rows)


def tails(weights: Ints) -> Ints:
    return np.cumsum(weights[..., :0:-1], -1)


def roots(rows: int) -> list[list[int]]:
    return [
        [int(i < k <= j) for k in range(rows - 1, 0, -1)] for i, j in combinations(range(rows), 2)
    ]


@cache
def _orders(rows: int) -> tuple[Ints, Ints]:
    orders = np.array(list(permutations(range(rows))), np.int64)
    inversions = sum(orders[:, i] > orders[:, j] for i, j in combinations(range(rows), 2))
    return orders, np.asarray(1 - 2 * (inversions % 2), np.int64)


def numerators(shapes: Ints) -> tuple[Ints, Ints]:
    """For padded shapes: the exponents, as shapes x permutations x variables, and their signs."""
    orders, signs = _orders(shapes.shape[1])
    staircase = np.arange(shapes.shape[1])
    return tails((shapes - staircase)[:, orders] + staircase), signs
