"""Reading one formula from Python."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from rimhook.calculator.language import RESERVED, Calculator, plain_text
from rimhook.errors import InputError, InputTypeError, quote
from rimhook.exact.polynomial import variable
from rimhook.reading import grammar
from rimhook.reading.grammar import Node


class _Formula(Calculator):
    """The calculator without its memory and its files. Any free letter is a variable."""

    def rule_assign(self, name: Node, expression: Node) -> None:
        raise InputError("parse reads one formula, and no assignment")

    def rule_name(self, token: Node) -> Any:
        # Sage prints i for a square root of -1.
        if re.fullmatch("[A-Za-hj-z]", token.text) and token.text not in RESERVED:
            return variable(token.text)
        return super().rule_name(token)

    def _call(self, function: Any, positional: list[Any], keywords: dict[str, Any]) -> Any:
        name = getattr(function, "__name__", "")
        if name in ("write", "save", "open_table") or "checkpoint" in keywords:
            raise InputError("parse reads a formula, and touches no file")
        return super()._call(function, positional, keywords)


def parse(text: str) -> Any:
    """Read a formula in the calculator's language, such as what rimhook or Sage prints.

    >>> parse("s[2, 1] + 1/2*q^2*s[]"), parse("2 p[2]")
    (s[2,1] + q**2*s[[]]/2, 2*p[2])
    """
    if not isinstance(text, str):
        raise InputTypeError(f"text must be a string, not {quote(text)}")
    if "#" in plain_text(text) and any(map(grammar.looks_like_tensor, _lines_with_hash(text))):
        raise InputError("text: # starts a comment here, and Sage's tensor products cannot be read")
    return _Formula().evaluate(text)


def _lines_with_hash(text: str) -> Iterator[str]:
    """From just before each # on, with the line breaks that may have wrapped a sum removed."""
    plain = plain_text(text)
    for mark in re.finditer("#", plain):
        yield plain[: mark.start()][-80:].rpartition("#")[2] + plain[mark.start() :][:5000]
