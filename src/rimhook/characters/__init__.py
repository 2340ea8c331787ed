"""Ordinary and central characters of the symmetric group."""

from typing import TYPE_CHECKING

from rimhook._imports import on_first_use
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

if TYPE_CHECKING:
    from rimhook.characters._classes import factorizations, spectrum, structure_constant
    from rimhook.characters._functions import decompose, restrict
else:
    # These need the ring, which takes longer to import than most calls here take to run.
    __getattr__ = on_first_use(
        globals(),
        dict.fromkeys(("factorizations", "spectrum", "structure_constant"), "characters._classes")
        | dict.fromkeys(("decompose", "restrict"), "characters._functions"),
    )

    def __dir__() -> list[str]:
        return [*__all__, "__doc__", "__name__"]
