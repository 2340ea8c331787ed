"""The perfect matching association scheme on 2n points, labelled by partitions of n."""

from rimhook.matchings._intersections import (
    class_coset_numbers,
    table_from_central_characters,
    zeta,
)
from rimhook.matchings._tables import census, scan, table, write
from rimhook.matchings._values import (
    column,
    derangement_eigenvalue,
    derangement_spectrum,
    multiplicity,
    row,
    spectrum,
    structure_constant,
    valency,
    value,
)
from rimhook.matchings._vectors import coset_type, eigenvector

__all__ = [
    "census",
    "class_coset_numbers",
    "column",
    "coset_type",
    "derangement_eigenvalue",
    "derangement_spectrum",
    "eigenvector",
    "multiplicity",
    "row",
    "scan",
    "spectrum",
    "structure_constant",
    "table",
    "table_from_central_characters",
    "valency",
    "value",
    "write",
    "zeta",
]
