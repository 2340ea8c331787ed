"""The calculator's language: arithmetic, and the public calls of the library and nothing else."""

from __future__ import annotations

import inspect
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from contextlib import suppress
from difflib import get_close_matches
from types import ModuleType
from typing import Any

import rimhook
from rimhook.calculator import calls, sage
from rimhook.errors import InputError, InputTypeError, RimhookError, TooLargeError, quote
from rimhook.exact import foreign
from rimhook.exact.notation import Matrix
from rimhook.exact.numbers import as_integer
from rimhook.exact.polynomial import Polynomial, RationalFunction, divide, variable
from rimhook.exact.surd import square_root
from rimhook.functions.bases.basis import Basis
from rimhook.functions.bases.schur import s
from rimhook.functions.element import SymmetricFunction
from rimhook.jobs import memory, runner
from rimhook.partitions.partition import Partition, as_class, as_shape
from rimhook.partitions.text import MAX_SIZE, Frequencies, normalise, read_parts, too_large
from rimhook.reading import grammar
from rimhook.reading.arithmetic import VARIABLES, Arithmetic, combine, kind_of
from rimhook.reading.grammar import BESIDE, ExpressionError, Node
from rimhook.tables.table import Table

# These give objects of other libraries or take functions, and the language has neither.
_FOREIGN = {"scan", "plot", "to_numpy", "to_pandas", "to_sympy"}
_CAPITALISED = {"Partition", "P", "Q"}
_TYPOGRAPHY = str.maketrans("×·⋅“”‘’", "***\"\"''")
_MAX_LISTED_PARTS = 5_000_000


# The names that cannot be assigned to. The list never grows, since a script may use any other.
_TAKEN = {
    *"s p h e m P Q Z HLP HLQ zonal hall_littlewood q t I True False _ Partition".split(),
    *"binomial sqrt len sum kronecker plethysm open_table kostka inverse_kostka".split(),
    *"kronecker_coefficient littlewood_richardson special_rim_hook_tableaux".split(),
    *"characters matchings spin hecke stable weingarten".split(),
}
_BUILT_IN = {
    "Fraction": calls.fraction,
    "kronecker": calls.kronecker,
    "plethysm": calls.plethysm,
    "sqrt": calls.sqrt,
    "len": calls.length,
    "sum": calls.total,
    "I": square_root([-1]),
    "True": True,
    "False": False,
}
_LIBRARY = {name for name in rimhook.__all__ if name in _CAPITALISED or not name[0].isupper()}
RESERVED = {*_BUILT_IN, *sage.NAMES, *_LIBRARY, "binomial", "_"}


def attributes(value: Any) -> list[str]:
    """What may follow a dot: a module's exports, or what one of our own classes defines."""
    if isinstance(value, ModuleType):
        return [name for name in value.__all__ if not name[0].isupper() and name not in _FOREIGN]
    owners = (value if value is Partition else type(value)).__mro__
    ours = [owner for owner in owners if owner.__module__.partition(".")[0] == "rimhook"]
    names = {
        name
        for owner in ours
        for name in (*vars(owner), *getattr(owner, "__dataclass_fields__", ()))
    }
    names |= {"keys", "values", "items"} if isinstance(value, Mapping) else set()
    return sorted(name for name in names - _FOREIGN if not name.startswith("_"))


def plain_text(text: str) -> str:
    return normalise(text) if text.isascii() else normalise(text).translate(_TYPOGRAPHY)


class Calculator(Arithmetic):
    """Evaluates statements, and remembers variables. `_` is the last result."""

    def __init__(self, threads: int | None = None, progress: bool = False) -> None:
        super().__init__(VARIABLES)
        self.names: dict[str, Any] = {}
        # The bracketed lists of integers in the last statement, as they were typed.
        self.written: list[str] = []
        self._settings = threads, progress
        self._t_is_alpha = False

    def evaluate(self, text: str) -> Any:
        """The value of a statement, or None after an assignment."""
        self.written.clear()
        self._t_is_alpha = sage.t_is_alpha(text, self.names)
        try:
            with runner.defaults(*self._settings):
                result = self.value(grammar.parse("\n".join(map(plain_text, text.split("\n")))))
        except ExpressionError as error:
            # Superscripts grow when they are made plain, so find the place in the text as typed.
            typed = range(len(text) + 1)
            at = bisect_left(typed, error.position, key=lambda k: len(plain_text(text[:k])))
            raise ExpressionError(error.message, at) from error.__cause__
        if _needs_arguments(result):
            raise ExpressionError("this is a function or a basis, and needs its arguments", 0)
        return result

    def rule_assign(self, name: Node, expression: Node) -> None:
        if name.text in _TAKEN:
            raise InputError(f"the name {name.text} is taken; choose another")
        self.names[name.text] = self.value(expression)

    def _spelled(self, name: str) -> str:
        return "alpha" if name == "t" and self._t_is_alpha else name

    def rule_name(self, token: Node) -> Any:
        name = token.text
        if name in self.names:
            return self.names[name]
        if name == "_":
            raise InputError("there is no last result yet")
        if name in _LIBRARY:
            return getattr(rimhook, self._spelled(name))
        if (basis := sage.basis(name)) is not None:
            return basis
        return _BUILT_IN[name] if name in _BUILT_IN else super().rule_name(token)

    def rule_string(self, token: Node) -> str:
        return token.text[1:-1]

    def rule_spaced(self, token: Node) -> list[int]:
        self.written.append(token.text[1:-1].strip())
        return read_parts(token.text, "partition")

    def rule_list(self, *items: Node) -> list[Any]:
        """In a list, 1^4 is four parts 1 and -2^2 is -2 twice. 2**3 is a power."""
        values: list[Any] = []
        frequencies, typed = 0, []
        for item in items:
            sign, core = (
                (item.children[0].text, item.children[1]) if item.kind == "signed" else ("", item)
            )
            if core.kind == "power" and core.children[1].text == "^":
                part = self.value(core.children[0])
                times = self.value(core.children[2])
                if isinstance(part, int):
                    if len(values) + as_integer(times, "an exponent") > MAX_SIZE:
                        raise too_large("list")
                    values += [-part if sign == "-" else part] * times
                    frequencies += 1
                    braced = core.children[2].kind == "braced"
                    typed.append(f"{sign}{part}^{{{times}}}" if braced else f"{sign}{part}^{times}")
                    continue
            values.append(self.value(item))
            if item.kind == "integer":
                typed.append(item.children[0].text)
        if items and len(typed) == len(items):
            self.written.append(",".join(typed))
        return Frequencies(values) if frequencies == len(items) else values

    def long_sum(self, token: Node) -> list[Any]:
        """Terms of one basis are collected at once. Anything else, or any fault, takes the slow
        way, which knows the place of each."""
        found = grammar.TERM.findall(token.text)
        name, *others = {term[3] for term in found}
        terms = dict[tuple[int, ...], Any]()
        with suppress(RimhookError, ValueError):
            basis = self.value(grammar.parse(name))
            if not others and isinstance(basis, Basis):
                for sign, above, below, _, index, divisor in found:
                    parts = tuple(map(int, index.split(",")))
                    c = int(sign + (above or "1"))
                    over = int(below or 1) * int(divisor or 1)
                    quotient = c if over == 1 else divide(c, over)
                    terms[parts] = terms.get(parts, 0) + quotient
                function = basis(terms)
                # A few indices are enough to show what size is meant.
                self.written += [term[4] for term in found[:3]]
                return [function]
        return super().long_sum(token)

    def rule_mapping(self, *pairs: Node) -> dict[Partition, Any]:
        entries = {
            as_class(self.value(pair.children[0]), "key"): self.value(pair.children[1])
            for pair in pairs
        }
        if len(entries) < len(pairs):
            raise InputError("a key is given twice")
        return entries

    def rule_compare(self, left: Node, symbol: Node, right: Node) -> bool:
        a, b = (
            tuple(x) if isinstance(x, list) else x for x in (self.value(left), self.value(right))
        )
        return bool(a == b) == (symbol.text == "==")

    def times(self, symbol: str, left: Any, right: Any) -> Any:
        if symbol == BESIDE and _is_sum(right) and not _is_sum(left):
            return combine("*", left, right)
        if symbol == "@" and hasattr(left, "kronecker") and hasattr(left, "to_latex"):
            return left.kronecker(right)
        return super().times(symbol, left, right)

    def rule_attribute(self, owner: Node, name: Node) -> Any:
        value = self.value(owner)
        if isinstance(value, list):
            value = Partition(value)
        if name.text not in attributes(value):
            close = get_close_matches(name.text, attributes(value), 1)
            hint = f"; did you mean {close[0]}?" if close else ""
            message = f"there is no {quote(name.text)} in this {kind_of(value)}{hint}"
            raise ExpressionError(message, name.position)
        return getattr(value, name.text)

    def rule_index(self, owner: Node, *items: Node) -> Any:
        # Sage prints the forgotten functions as f, which is otherwise free for a variable.
        is_f = owner.kind == "name" and owner.children[0].text == "f" and "f" not in self.names
        value = rimhook.forgotten if is_f else self.value(owner)
        if isinstance(value, Table | list | tuple):
            return _look_up(value, [self.value(item) for item in items])
        return _look_up(value, self.rule_list(*items))

    def rule_spaced_index(self, owner: Node, token: Node) -> Any:
        value, index = self.value(owner), self.rule_spaced(token)
        return _look_up(value, index) if token.text[0] == "[" else self._call(value, [index], {})

    def rule_call(self, function: Node, *given: Node) -> Any:
        keywords = {
            self._spelled(x.children[0].text): self.value(x.children[1])
            for x in given
            if x.kind == "keyword"
        }
        positional = [self.value(x) for x in given if x.kind != "keyword"]
        called = self.value(function)
        # Someone who types q(q - 1) or (q + 1)(q - 1) means a product, not a substitution.
        written = function.kind == "group" or (
            function.kind == "name" and function.children[0].text not in self.names
        )
        if isinstance(called, RationalFunction) and positional and written:
            raise InputError(
                "write * for a product, or name the variable to substitute, as in (q=2)"
            )
        return self._call(called, positional, keywords)

    def _call(self, function: Any, positional: list[Any], keywords: dict[str, Any]) -> Any:
        if not callable(function):
            raise InputTypeError(
                f"this {kind_of(function)} cannot be called; write * for a product"
            )
        if inspect.isbuiltin(function):
            if positional or keywords:
                raise InputTypeError(f"{function.__name__} takes no arguments")
            return list(function())
        signature = inspect.signature(function)
        if keywords.keys() & {"client", "progress"}:
            raise InputError("client and progress are for Python; use a command with --scheduler")
        try:
            signature.bind(*positional, **keywords)
        except TypeError as error:
            raise InputTypeError(f"{getattr(function, '__name__', 'this call')}: {error}") from None
        result = function(*positional, **keywords)
        if foreign.library(result) == "numpy":
            memory.require(40 * result.size, "this array as lists", "ask for a part of it")
            return Matrix(result.tolist()) if result.ndim == 2 and result.size else result.tolist()
        return _listed(result) if isinstance(result, Iterator) else result


def _needs_arguments(value: object) -> bool:
    """A formula and a representation can be called too, but are results as they stand."""
    is_result = hasattr(value, "to_latex") or hasattr(value, "generator")
    return isinstance(value, ModuleType | sage.Elements) or (callable(value) and not is_result)


def _is_sum(value: object) -> bool:
    return isinstance(value, SymmetricFunction | rimhook.stable.StableSum)


def _listed(partitions: Iterator[Partition]) -> list[Partition]:
    found, parts = [], 0
    for partition in partitions:
        found.append(partition)
        if (parts := parts + len(partition)) > _MAX_LISTED_PARTS:
            raise TooLargeError(f"a list is limited to {_MAX_LISTED_PARTS:,} parts in all")
    return found


def _look_up(value: Any, index: list[Any]) -> Any:
    if isinstance(value, Table):
        return value[tuple(index)]
    if isinstance(value, list | tuple):
        place = as_integer(index[0] if len(index) == 1 else index, "a position", None)
        if not -len(value) <= place < len(value):
            raise InputError(f"the position {quote(place)} is out of range; positions count from 0")
        return value[place]
    key = index[0] if len(index) == 1 and isinstance(index[0], list | tuple | str) else index
    if value is s and key and isinstance(key[0], Polynomial):
        tail = as_shape(key[1:])
        if key[0] != variable("n") - tail.size:
            raise InputError(f"the first row above {tail} must be n-{tail.size}")
        return rimhook.stable.StableSum({tail: 1})
    if isinstance(value, Basis | sage.Elements):
        return value[key]
    if isinstance(value, Mapping):
        for label in (key, tuple(tuple(x) if isinstance(x, list) else x for x in key)):
            with suppress(TypeError):
                if label in value:
                    return value[label]
        raise InputError(f"there is no entry for {quote(key)}")
    raise InputTypeError(f"this {kind_of(value)} cannot be indexed")
