"""The text forms of a partition."""

from __future__ import annotations

import re
import unicodedata

from rimhook.errors import InputError, TooLargeError, quote

MAX_SIZE = 1_000_000

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_MINUS_SIGNS = dict.fromkeys(map(ord, "−–—‐‑‒"), "-")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u2060\ufeff"), " ")
_NUMBER = r"-?(?:\d+(?:[./]\d+|\.)?|\.\d+)"
_ITEM = re.compile(
    rf"({_NUMBER})(?:\s*(?:\^|\*\*)\s*(?:({_NUMBER})|\{{\s*({_NUMBER})\s*\}}))?\s*([,+]?)\s*", re.A
)


class Frequencies(list[int]):
    """Parts that were all written with an exponent, and so may list a shape upwards."""


def normalise(text: str) -> str:
    """Replace typographic digits, signs, spaces and commas by plain ones, and ² by ^{2}."""
    text = re.sub("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda m: f"^{{{m[0].translate(_SUPERSCRIPTS)}}}", text)
    # Folding subscripts, fractions and circled digits would join them to the digits before them.
    return "".join(
        " " if c.isspace() else unicodedata.normalize("NFKC", c) if _is_wide(c) else c
        for c in text.translate(_MINUS_SIGNS | _INVISIBLE)
    )


def _is_wide(character: str) -> bool:
    return character > "\x7f" and unicodedata.decomposition(character).startswith("<wide>")


def too_large(name: str) -> TooLargeError:
    return TooLargeError(
        f"{name}: the size of a partition is limited to {MAX_SIZE:,}; "
        "rimhook.stable has formulas that hold for every n"
    )


def _count(word: str, role: str, name: str) -> int:
    if "." in word or "/" in word:
        raise InputError(f"{name}: the {role} {word[:30]} is not a whole number")
    if word.startswith("-"):
        raise InputError(f"{name}: the {role} {word[:30]} is negative")
    if len(word.lstrip("0")) > 18:
        raise too_large(name)
    return int(word.lstrip("0") or 0)


def read_parts(text: str, name: str) -> list[int]:
    """The parts as listed."""
    body = normalise(text).strip()
    if body[:1] + body[-1:] in ("[]", "()", "{}"):
        body = body[1:-1].strip()
    elif not body:
        raise InputError(f"{name}: the text is empty; write [] for the empty partition")
    if body in ("∅", ""):
        return []
    parts: list[int] = []
    position, size, frequencies = 0, 0, True
    while position < len(body):
        item = _ITEM.match(body, position)
        if item is None or (item[4] == "+" and item.end() == len(body)):
            raise InputError(
                f"{name}: cannot read {quote(text)} as a partition; write it like 4,2,1 or 3,1^4"
            )
        exponent = item[2] or item[3]
        part = _count(item[1], "part", name)
        times = 1 if exponent is None else _count(exponent, "exponent", name)
        size += part * times
        if size > MAX_SIZE:
            raise too_large(name)
        parts += [part] * (times if part else min(times, 1))
        frequencies &= exponent is not None
        position = item.end()
    return Frequencies(parts) if frequencies else parts


def looks_like_digits(text: str) -> bool:
    """Whether the text could be one digit for each part, as 421 is in much of the literature."""
    body = normalise(text).strip(" [](){}")
    return bool(re.fullmatch(r"[1-9]{2,}", body)) and list(body) == sorted(body, reverse=True)
