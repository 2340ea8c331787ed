"""Spin characters, in the double cover where a transposition lifts to order 4."""

from rimhook.spin._products import kronecker, mixed_kronecker, plethysm
from rimhook.spin._tables import census, scan, table, write
from rimhook.spin._values import column, dimension, row, value

__all__ = [
    "census",
    "column",
    "dimension",
    "kronecker",
    "mixed_kronecker",
    "plethysm",
    "row",
    "scan",
    "table",
    "value",
    "write",
]
