"""Ordinary and central characters of the symmetric group."""

from rimhook.characters._classes import factorizations, spectrum, structure_constant
from rimhook.characters._functions import decompose, restrict
from rimhook.characters._tables import census, central_table, scan, table, write
from rimhook.characters._values import (
    central_row,
    central_value,
    class_size,
    column,
    derangement_spectrum,
    dimension,
    rim_hook_tableaux,
    row,
    value,
)

__all__ = [
    "census",
    "central_row",
    "central_table",
    "central_value",
    "class_size",
    "column",
    "decompose",
    "derangement_spectrum",
    "dimension",
    "factorizations",
    "restrict",
    "rim_hook_tableaux",
    "row",
    "scan",
    "spectrum",
    "structure_constant",
    "table",
    "value",
    "write",
]
