"""Between power sums and Schur functions, or Schur's Q-functions."""

from __future__ import annotations

from fractions import Fraction
from math import prod

from rimhook.errors import InputError
from rimhook.exact.numbers import ratio
from rimhook.exact.polynomial import divide
from rimhook.functions.terms import Given, Terms, horner, over_integers, require_terms, tidy
from rimhook.jobs.runner import Job
from rimhook.partitions import counting
from rimhook.partitions.beads import Beads, from_beads, slide, to_beads
from rimhook.partitions.partition import Partition, trusted
from rimhook.partitions.strips import has_associate
from rimhook.vectors import walks
from rimhook.vectors.shapes import rectangle

# A term in a Python dict costs about as much as this many in the kernel's dense vectors.
_SPARSE_COST = 20


def class_values(terms: Given, n: int, spin: bool, job: Job) -> Terms:
    """The non-zero values of an integer combination of irreducible characters."""
    classes, limbs = walks.character_values(walks.ClassFunction(terms, spin), n, job)
    return walks.nonzero_terms(classes, n, limbs)


def from_schur(terms: Given, job: Job) -> Terms:
    def convert(n: int, part: Terms) -> Terms:
        values = class_values(part, n, False, job)
        return {mu: ratio(x, mu.centralizer_order) for mu, x in values.items()}

    return over_integers(convert, terms)


def _hooks_reach(cycle_type: Partition) -> float:
    """A bound on the terms of p_mu: the i-th rim hook of length k has under k + i places."""
    return prod(float(part + i) for i, part in enumerate(cycle_type[:40]))


def to_schur(terms: Given, job: Job, max_rows: int | None = None) -> Terms:
    def convert(n: int, part: Terms) -> Terms:
        rows = n if max_rows is None else min(max_rows, n)
        reach = sum(map(_hooks_reach, part))
        dense = counting.estimate_within(n, rows)
        if n <= min(walks.MAX_DEGREE, 240) and dense < _SPARSE_COST * reach:
            return walks.expand_power_sums(part, n, rectangle(n, rows), False, job)
        require_terms(min(reach, dense) * (1 + rows / 50), f"a change of basis in degree {n}")
        # With one bead for each row, a rim hook that would need more rows is never added.
        vector: Beads = horner(part, lambda k, inner: slide(inner, k), to_beads((), rows))
        return {trusted(from_beads(beads)): c for beads, c in vector.items()}

    return over_integers(convert, terms)


def _shape_scale(shape: Partition) -> int:
    """Q_la is the sum of this, times `_class_scale`, times character * p / z."""
    return 1 << (len(shape) + has_associate(shape)) // 2


def _class_scale(cycle_type: Partition) -> int:
    return 1 << (len(cycle_type) + 1) // 2


def from_q(terms: Given, job: Job) -> Terms:
    def convert(n: int, part: Terms) -> Terms:
        values = class_values({la: c * _shape_scale(la) for la, c in part.items()}, n, True, job)
        return {mu: ratio(x * _class_scale(mu), mu.centralizer_order) for mu, x in values.items()}

    return over_integers(convert, terms)


def to_q(terms: Given, job: Job) -> Terms:
    for mu in terms:
        if any(part % 2 == 0 for part in mu):
            raise InputError(
                "this function is outside the span of Q and P, which is that of the odd power "
                f"sums: it has a term in p{mu}; convert the Q-function to s or p instead"
            )

    def convert(n: int, part: Terms) -> Terms:
        found = walks.expand_power_sums(part, n, rectangle(n), True, job)
        return {la: ratio(c * _shape_scale(la), 1 << len(la)) for la, c in found.items()}

    scaled = {mu: c * Fraction(_class_scale(mu), 1 << len(mu)) for mu, c in terms.items()}
    return over_integers(convert, tidy(scaled))


def p_to_q(terms: Given) -> Terms:
    """Schur's P_la is Q_la / 2^l."""
    return {la: divide(c, 1 << len(la)) for la, c in terms.items()}


def q_to_p(terms: Given) -> Terms:
    return tidy({la: c * (1 << len(la)) for la, c in terms.items()})
