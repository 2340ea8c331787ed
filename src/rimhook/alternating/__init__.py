"""Characters of the alternating group.

A shape and its conjugate give one character. A shape that is its own conjugate splits in two, and
so does a class with distinct odd parts. A half is labelled (partition, sign), or as text such as
"2,2+".
"""

from rimhook.alternating._values import column, dimension, row, table, value

__all__ = ["column", "dimension", "row", "table", "value"]
