"""Ordinary and central characters of the symmetric group."""

from rimhook.characters._functions import decompose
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
    structure_constant,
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
    "rim_hook_tableaux",
    "row",
    "scan",
    "structure_constant",
    "table",
    "value",
    "write",
]
