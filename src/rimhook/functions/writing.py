"""The terms of a function as text, LaTeX or SymPy."""

from __future__ import annotations

from typing import Any

from rimhook._imports import extra
from rimhook.exact.notation import as_latex, as_text, combination
from rimhook.exact.polynomial import RationalFunction
from rimhook.functions.terms import Terms
from rimhook.partitions.partition import EMPTY, Partition


def as_sum(terms: Terms, name: str) -> str:
    if not any(terms):
        return as_text(terms.get(EMPTY, 0))

    def symbol(index: Partition, c: Any) -> str:
        if not index:
            return "" if isinstance(c, int) else f"{name}[[]]"
        return f"{name}{index}"

    return combination((c, symbol(index, c)) for index, c in terms.items())


def as_latex_sum(terms: Terms, name: str) -> str:
    if not any(terms):
        return as_latex(terms.get(EMPTY, 0))

    def symbol(index: Partition, c: Any) -> str:
        if not index and not isinstance(c, RationalFunction):
            return ""
        return f"{name}_{{{index.to_latex().strip('()')}}}"

    return combination(((c, symbol(index, c)) for index, c in terms.items()), latex=True)


def as_sympy_sum(terms: Terms, name: str) -> Any:
    sympy = extra("sympy", "sympy")
    base = sympy.IndexedBase(name)
    return sympy.Add(*(sympy.sympify(c) * (base[tuple(k)] if k else 1) for k, c in terms.items()))
