"""A note for exports that hold values which common readers would change."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

# Below these, a spreadsheet and a double keep every digit of an integer.
SPREADSHEET_LIMIT, _DOUBLE_LIMIT = 10**15, 2**53 + 1
_MANUAL = 'see "Reading exports" in the manual'


@dataclass
class Seen:
    """The size of the largest integer in an export, and whether it has a fraction."""

    largest: int = 0
    fractions: bool = False

    def add(self, largest: int, fractions: bool) -> None:
        self.largest, self.fractions = max(self.largest, largest), self.fractions or fractions

    def add_values(self, values: Iterable[object]) -> None:
        for x in values:
            self.add(abs(x) if isinstance(x, int) else 0, isinstance(x, Fraction))

    def _caution(self, form: str) -> str:
        if form == "json" and self.largest >= _DOUBLE_LIMIT:
            return "integers beyond 2^53, which JavaScript rounds and pandas may refuse"
        if form == "csv" and self.largest >= SPREADSHEET_LIMIT:
            return "integers of over 15 digits, which a spreadsheet rounds and pandas may misread"
        if form == "csv" and self.fractions:
            return "fractions, which a spreadsheet may take for dates"
        return ""

    def report(self, form: str) -> None:
        """The note reaches stderr, unless the program has arranged its logging otherwise."""
        if caution := self._caution(form):
            import logging

            message = f"rimhook: this {form.upper()} is exact, but has {caution}; {_MANUAL}"
            logging.getLogger("rimhook").warning(message)
