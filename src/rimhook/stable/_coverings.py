"""Orbits of the symmetric group on lists of subsets: Garsia and Goupil's section 6."""

from __future__ import annotations

from fractions import Fraction
from itertools import accumulate
from math import comb, factorial, perm

from rimhook.errors import TooLargeError
from rimhook.exact.numbers import as_integer, printable
from rimhook.exact.polynomial import Polynomial, from_coefficients, from_terms
from rimhook.partitions import counting

# The sum of Theorem 6.1 has a term for each partition with parts up to r.
_MAX_TERMS = 5e6
_MAX_POINTS = 1000


def _terms(r: int, top: int) -> float:
    """About how many partitions of a size up to `top` have parts up to r."""
    return counting.estimate_within(top, r) * top / max(r, 1)


def _new_orbits(r: int, powers: range, top: int) -> list[list[int]]:
    """For each k and each m up to `top`: the orbits on k sets of size r that cover m points.

    This is Theorem 6.1, with its series in x kept as exponential generating functions.
    """
    if top > _MAX_POINTS or _terms(r, top) * len(powers) > _MAX_TERMS:
        raise TooLargeError(f"covering {top} points by sets of size {r} is beyond the limit")
    sums = [[0] * (top + 1) for _ in powers]

    def extend(part: int, size: int, centralizer: int, fixed: list[int]) -> None:
        """`fixed` counts the invariant sets of each size, for the cycles chosen so far."""
        if part == 0:
            permutations = factorial(size) // centralizer
            for line, k in zip(sums, powers, strict=True):
                line[size] += permutations * fixed[r] ** k
            return
        for times in range((top - size) // part + 1):
            extend(part - 1, size + part * times, centralizer, fixed)
            centralizer *= part * (times + 1)
            fixed = [x + y for x, y in zip(fixed, [0] * part + fixed, strict=False)]

    extend(min(r, top), 0, 1, [1] + [0] * r)
    # The coefficients of exp(-x - x^2/2 - ... - x^r/r), times m!.
    damping = [1]
    for m in range(1, top + 1):
        lengths = range(1, min(r, m) + 1)
        damping.append(-sum(perm(m - 1, j - 1) * damping[m - j] for j in lengths))
    return [
        [
            sum(comb(m, j) * line[j] * damping[m - j] for j in range(m + 1)) // factorial(m)
            for m in range(top + 1)
        ]
        for line in sums
    ]


def _as_count(value: object, name: str) -> int:
    number = as_integer(value, name)
    if number > _MAX_POINTS:
        raise TooLargeError(f"{name} is limited to {_MAX_POINTS}")
    return number


def coverings(r: int, k: int, n: int | None = None) -> int:
    """The orbits of S_n on lists of k subsets of size r. Without n, the limit, met at n = r k.

    It is the multiplicity of the trivial character in the k-th Kronecker power of h_r h_(n - r).

    >>> coverings(2, 4), coverings(2, 4, n=4)
    (139, 60)
    """
    r, k = _as_count(r, "r"), _as_count(k, "k")
    top = r * k if n is None else min(as_integer(n, "n"), r * k)
    return printable(sum(_new_orbits(r, range(k, k + 1), top)[0]))


def covering_polynomial(r: int, k: int) -> Polynomial:
    """P_k(x; r), whose coefficient of x^m counts the orbits that cover exactly m points.

    >>> covering_polynomial(2, 2)
    x**4 + x**3 + x**2
    """
    r, k = _as_count(r, "r"), _as_count(k, "k")
    return from_coefficients("x", _new_orbits(r, range(k, k + 1), r * k)[0])


def covering_series(r: int, n: int, k: int) -> Polynomial:
    """The series F_r(x, y) of Theorem 6.1, up to x^n and y^k.

    Its coefficient of x^n y^k / k! is `coverings(r, k, n)`.

    >>> covering_series(2, 2, 1)
    x**2*y + x**2 + x + 1
    """
    r, n, k = _as_count(r, "r"), _as_count(n, "n"), _as_count(k, "k")
    terms = {
        (m, j): Fraction(total, factorial(j))
        for j, line in enumerate(_new_orbits(r, range(k + 1), n))
        for m, total in enumerate(accumulate(line))
    }
    return from_terms(("x", "y"), terms)
