"""Checks on the settings of a job."""

from __future__ import annotations

import operator
from fractions import Fraction
from typing import Any

from rimhook.errors import InputError, InputTypeError, quote


def as_positive(value: Any, name: str) -> int:
    """Check a number of threads or of bytes."""
    whole = value.numerator if isinstance(value, Fraction) and value.denominator == 1 else value
    try:
        number = None if isinstance(whole, bool) else operator.index(whole)
    except TypeError:
        number = None
    if number is None:
        raise InputTypeError(f"{name} must be an integer, not {quote(value)}")
    if number < 1:
        raise InputError(f"{name} must be at least 1, not {quote(number)}")
    return number
