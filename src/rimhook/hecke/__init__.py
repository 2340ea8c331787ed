"""Characters of the Hecke algebra of type A, with T^2 = (q - 1) T + q."""

from rimhook.hecke._tables import census, scan, table, write
from rimhook.hecke._traces import class_polynomials, homfly, markov_trace, trace
from rimhook.hecke._values import (
    broken_rim_hook_tableaux,
    column,
    generic_degree,
    k_bar,
    markov_weight,
    q_bar,
    regular_character,
    row,
    value,
)

__all__ = [
    "broken_rim_hook_tableaux",
    "census",
    "class_polynomials",
    "column",
    "generic_degree",
    "homfly",
    "k_bar",
    "markov_trace",
    "markov_weight",
    "q_bar",
    "regular_character",
    "row",
    "scan",
    "table",
    "trace",
    "value",
    "write",
]
