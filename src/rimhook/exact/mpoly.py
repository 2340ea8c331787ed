"""FLINT's own polynomials: their rings and their text."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from rimhook._imports import flint
from rimhook.errors import InputError, quote
from rimhook.exact.notation import multiple, power, signed_sum
from rimhook.exact.numbers import Rational, ratio

MAX_DEGREE = 1_000_000


def _order(name: str) -> tuple[bool, str, int, str]:
    letters, index = name.rstrip("0123456789"), name[len(name.rstrip("0123456789")) :]
    return index != "", letters, int(index or 0), index


def in_order(names: Iterable[str]) -> tuple[str, ...]:
    return tuple(sorted(names, key=_order))


@lru_cache(maxsize=256)
def ring_of(names: frozenset[str]) -> Any:
    for name in names:
        if not re.fullmatch(r"[A-Za-z]+[0-9]{0,6}", name):
            raise InputError(f"{quote(name)} is not a variable name such as q or x1")
    return flint.fmpq_mpoly_ctx.get(in_order(names), "deglex")


def to_fmpq(number: Rational) -> Any:
    return flint.fmpq(int(number.numerator), int(number.denominator))


def from_fmpq(number: Any) -> Rational:
    return ratio(int(number.p), int(number.q))


def numerators_of(raw: Any) -> tuple[list[int], int]:
    row = flint.fmpq_mat(1, len(raw), raw.coeffs())
    above, below = row.numer_denom()
    return list(map(int, above.entries())), int(below)


def sum_text(raw: Any, latex: bool) -> str:
    names = raw.context().names()

    def monomial(exponents: Iterable[Any]) -> str:
        powers = zip(names, exponents, strict=True)
        return (" " if latex else "*").join(power(x, k, latex) for x, k in powers if k)

    return signed_sum(multiple(from_fmpq(c), monomial(k), latex) for k, c in raw.terms())


def occurring(raw: Any) -> set[str]:
    if raw is None:
        return set()
    return {x for x, k in zip(raw.context().names(), raw.degrees(), strict=True) if k > 0}
