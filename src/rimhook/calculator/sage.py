"""The names under which Sage prints its bases."""

from __future__ import annotations

import re
from collections.abc import Callable, Container
from dataclasses import dataclass
from math import prod
from typing import Any

from rimhook.errors import InputError
from rimhook.exact.variables import alpha, q, t
from rimhook.functions.bases.jack import jack
from rimhook.functions.bases.power import p
from rimhook.functions.bases.schur import s
from rimhook.functions.bases.zonal import zonal
from rimhook.functions.element import SymmetricFunction
from rimhook.functions.rules import exported
from rimhook.partitions.degrees import arms_and_legs
from rimhook.partitions.partition import Partition, as_shape
from rimhook.reading.arithmetic import VARIABLES

SAME = {
    **{f"HL{x}": f"hall_littlewood.{x}" for x in ("P", "Q", "Qp")},
    **{f"Jack{x}": f"jack.{x}" for x in "PQJ"},
    **{f"Mcd{x}": f"macdonald.{x}" for x in ("P", "Q", "J", "H", "Ht")},
}
_LACKED = {"ht", "w"}


@dataclass(frozen=True)
class Elements:
    """A basis of Sage's that we lack, but whose elements we can write."""

    meaning: str
    of_shape: Callable[[Partition], SymmetricFunction]

    def __getitem__(self, index: Any) -> SymmetricFunction:
        return self.of_shape(as_shape(index))


def _zonal(shape: Partition) -> SymmetricFunction:
    return zonal[shape] / prod(2 * arm + leg + 1 for arm, leg in arms_and_legs(shape))


def _at_multiple(f: SymmetricFunction, factor: Any) -> SymmetricFunction:
    return s(p(f)(factor * p[1]))


WRITTEN = {
    "Z": Elements("Jack's P at alpha = 2, where zonal is his J", _zonal),
    "JackQp": Elements("jack.Q at alpha X", lambda la: _at_multiple(jack.Q[la], alpha)),
    "McdS": Elements(
        "s at X (1 - t)/(1 - q)",
        lambda la: _at_multiple(s[la], (1 - t) / (1 - q)),
    ),
}
NAMES = {*SAME, *WRITTEN}


def basis(name: str) -> Any:
    """What one of Sage's names stands for, or None if this is none of them."""
    if name in _LACKED:
        raise InputError(f"the name {name} is not known; rimhook lacks that basis of Sage's")
    return exported(SAME[name]) if name in SAME else WRITTEN.get(name)


def t_is_alpha(text: str, assigned: Container[str]) -> bool:
    """Sage calls Jack's parameter t unless it is told otherwise, and does not print which it is."""
    if "Jack" not in text:
        return False
    found = re.findall(r"([A-Za-z_]\w*)\s*([\[(.]?)", re.sub(r"#.*|\"[^\"]*\"|'[^']*'", "", text))
    words = {word for word, _ in found if word not in assigned}
    jacks = {word for word in words & NAMES if word.startswith("Jack")}
    if not jacks or "alpha" in words:
        return False
    letters = {
        x
        for x, after in found
        if x in words and not after and re.fullmatch(f"[A-Za-z]|{VARIABLES}", x)
    }
    others = {x for x in words if x.startswith(("HL", "Mcd", "hall_littlewood", "macdonald"))}
    if letters - {"t"} or (letters and others):
        letter = min(letters - {"t"} or letters)
        raise InputError(
            f"beside Sage's {min(jacks)}, {letter} may or may not be Jack's "
            "parameter; write jack.P, jack.Q or jack.J, whose parameter is alpha"
        )
    return True
