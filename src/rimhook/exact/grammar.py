"""The grammar of expressions, which the calculator and `stable.decompose` share.

Parsing gives a tree of `Node`s and nothing else: no text is ever run as Python.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import Any

from rimhook._imports import flint
from rimhook.errors import InputError, TooLargeError, quote

MAX_DEPTH = 100
MAX_LENGTH = 5_000_000

_GRAMMAR = r"""
?statement: comparison | NAME "=" comparison -> assign
?comparison: sum | sum COMPARE sum -> compare
?sum: product | product (SIGN product)+ -> sum
?product: unary | unary (TIMES unary)+ -> product
?unary: power | SIGN unary -> signed
?power: postfix | postfix RAISE exponent -> power
?exponent: unary | BRACED -> braced
?postfix: atom
    | postfix "(" _arguments? ")" -> call
    | postfix "[" _items? "]" -> index
    | postfix SPACED -> spaced_index
    | postfix "." NAME -> attribute
?atom: INTEGER -> integer
    | NAME -> name
    | STRING -> string
    | SPACED -> spaced
    | "∅" -> list
    | "(" comparison ")" -> group
    | "(" (comparison "," _items?)? ")" -> list
    | "[" _items? "]" -> list
    | "{" _items? "}" -> list
    | "{" pair ("," pair)* ","? "}" -> mapping
pair: comparison ":" comparison
?argument: comparison | NAME "=" comparison -> keyword
_arguments: argument ("," argument)* ","?
_items: comparison ("," comparison)* ","?

COMPARE.2: "==" | "!="
SIGN: "+" | "-"
RAISE.2: "^" | "**"
TIMES: "*" | "/" | "@"
BRACED.2: /\{ *-?[0-9]{1,18} *\}/
SPACED.3: /[\[(] *PART(( +|(?<=\}))PART)+ *[\])]/
INTEGER: /[0-9]+(?![0-9]|\.[0-9]|\.(?![A-Za-z]))/
NAME: /[A-Za-z_][A-Za-z0-9_]*/
STRING: /"[^"]*"/ | /'[^']*'/
%ignore /\s+/
%ignore /#[^\n]*/
""".replace("PART", r"[0-9]+(\^([0-9]+|\{[0-9]+\}))?")


@dataclass(frozen=True)
class Node:
    """`kind` is a rule of the grammar, or "token" for a piece of the text itself."""

    kind: str
    children: tuple[Node, ...]
    text: str
    position: int
    depth: int


class ExpressionError(InputError):
    """An error at one place of an expression. `position` counts characters from 0."""

    def __init__(self, message: str, position: int) -> None:
        super().__init__(message, position)
        self.message, self.position = message, position

    def __str__(self) -> str:
        return f"column {self.position + 1}: {self.message}"


def _node(kind: str, children: list[Any]) -> Node:
    nodes = tuple(
        x if isinstance(x, Node) else Node("token", (), str(x), x.start_pos, 0) for x in children
    )
    depth = 1 + max((child.depth for child in nodes), default=0)
    if depth > MAX_DEPTH:
        raise TooLargeError(f"an expression may be nested {MAX_DEPTH} deep at most")
    return Node(str(kind), nodes, "", nodes[0].position if nodes else 0, depth)


@cache
def _parser() -> Any:
    import lark

    class Builder:
        def __default__(self, kind: str, children: list[Any], _: object) -> Any:
            return lark.Tree(kind, children) if kind.startswith("_") else _node(kind, children)

    return lark.Lark(_GRAMMAR, start="statement", parser="lalr", transformer=Builder())


def parse(text: str) -> Node:
    import lark

    if len(text) > MAX_LENGTH:
        raise TooLargeError(f"an expression may have {MAX_LENGTH:,} characters at most")
    try:
        tree: Node = _parser().parse(text)
    except lark.UnexpectedCharacters as error:
        at = error.pos_in_stream or 0
        if text[at] in "0123456789":
            raise ExpressionError(
                "a decimal is not exact; write a fraction such as 1/2", at
            ) from None
        raise ExpressionError(f"the character {quote(text[at])} is not expected here", at) from None
    except lark.UnexpectedToken as error:
        if error.token.type == "$END":
            raise ExpressionError("the expression ends too soon", len(text.rstrip())) from None
        hint = "; write * for a product" if error.token.type in ("NAME", "INTEGER") else ""
        message = f"{quote(str(error.token))} is not expected here{hint}"
        raise ExpressionError(message, error.token.start_pos or 0) from None
    return tree


def integer(text: str) -> int:
    """Read digits of any length."""
    return int(text) if len(text) < 600 else int(flint.fmpz(text))
