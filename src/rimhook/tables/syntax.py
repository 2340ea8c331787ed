"""How JSON, GAP and Mathematica write numbers, lists and records."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from rimhook.exact.notation import as_text


def json_number(value: object) -> str:
    """Integers of any size are numbers. Other exact values are text that SymPy reads."""
    return as_text(value) if isinstance(value, int | float) else json.dumps(as_text(value))


def gap_number(value: object) -> str:
    if isinstance(value, float):
        return f"{value:#.17g}"
    return re.sub(r"\bI\b", "E(4)", as_text(value).replace("**", "^").replace("sqrt", "Sqrt"))


def gap_variables(names: Sequence[str]) -> str:
    return "".join(f'{name} := Indeterminate(Rationals, "{name}");;\n' for name in names)


def mathematica_number(value: object) -> str:
    if isinstance(value, float):
        return repr(value).replace("e", "*^").replace("^+", "^")
    return re.sub(r"sqrt\((\d+)\)", r"Sqrt[\1]", as_text(value).replace("**", "^"))


@dataclass(frozen=True)
class Syntax:
    sequence: tuple[str, str]  # the brackets of a list
    record: tuple[str, str]
    field: str  # a template for its name and its value
    number: Callable[[object], str]


SYNTAX = {
    "json": Syntax(("[", "]"), ("{", "}"), '"{}": {}', json_number),
    "gap": Syntax(("[", "]"), ("rec(", ")"), "{} := {}", gap_number),
    "mathematica": Syntax(("{", "}"), ("<|", "|>"), '"{}" -> {}', mathematica_number),
}


def enclosed(text: str, brackets: tuple[str, str]) -> str:
    return f"{brackets[0]}{text}{brackets[1]}"
