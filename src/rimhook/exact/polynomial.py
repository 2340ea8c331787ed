"""Polynomials and rational functions over Q in named variables, on FLINT."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from math import comb, lcm, prod
from typing import Any, ClassVar, TypeAlias

from rimhook._imports import extra, flint
from rimhook.errors import (
    DivisionError,
    InputError,
    InputTypeError,
    TooLargeError,
    check_version,
    quote,
)
from rimhook.exact.notation import Displayed, divisor, has_outer_sum, multiple, power, signed_sum
from rimhook.exact.numbers import Rational, as_integer, as_rational, plain, ratio, try_rational
from rimhook.jobs import memory

# FLINT ends the process when it runs out of memory, so sizes are checked before it is called.
MAX_DEGREE = 1_000_000
# These variables stand for numbers. All others are letters, which plethysm raises to powers.
NUMBERS = frozenset({"n", "d", "l", "alpha"})


def _order(name: str) -> tuple[bool, str, int, str]:
    letters, index = name.rstrip("0123456789"), name[len(name.rstrip("0123456789")) :]
    return index != "", letters, int(index or 0), index


def in_order(names: Iterable[str]) -> tuple[str, ...]:
    return tuple(sorted(names, key=_order))


@lru_cache(maxsize=256)
def _ring(names: frozenset[str]) -> Any:
    for name in names:
        if not re.fullmatch(r"[A-Za-z]+[0-9]{0,6}", name):
            raise InputError(f"{quote(name)} is not a variable name such as q or x1")
    return flint.fmpq_mpoly_ctx.get(in_order(names), "deglex")


def _fmpq(number: Rational) -> Any:
    return flint.fmpq(int(number.numerator), int(number.denominator))


def _rational(number: Any) -> Rational:
    return ratio(int(number.p), int(number.q))


def _numerators(raw: Any) -> tuple[list[int], int]:
    row = flint.fmpq_mat(1, len(raw), raw.coeffs())
    above, below = row.numer_denom()
    return list(map(int, above.entries())), int(below)


def _check_power(raw: Any, exponent: int) -> None:
    if raw.is_zero():
        return
    bits = sum(abs(c.p) * c.q for c in raw.coeffs()) - 1
    if exponent * max(raw.total_degree(), bits.bit_length() // 100, 1) > MAX_DEGREE:
        raise TooLargeError(f"this power is beyond the limit of degree {MAX_DEGREE:,}")
    terms = prod(exponent * int(degree) + 1 for degree in raw.degrees())
    if len(raw) < 50:
        terms = min(terms, comb(len(raw) + exponent - 1, len(raw) - 1))
    size = terms * (32 + exponent * bits.bit_length() // 8)
    memory.require(min(8 * size, 10**301), "this power", "use a smaller exponent")


def _times(left: Any, right: Any) -> Any:
    terms = len(left) * len(right)
    if terms > 100_000:
        degrees = zip(left.degrees(), right.degrees(), strict=True)
        terms = min(terms, prod(int(a + b) + 1 for a, b in degrees))
        bits = sum(max(c.height_bits() for c in raw.coeffs()) for raw in (left, right))
        memory.require(8 * terms * (32 + bits // 8), "this product", "use smaller factors")
    product = left * right
    if product.total_degree() > MAX_DEGREE:
        raise TooLargeError(f"this product is beyond the limit of degree {MAX_DEGREE:,}")
    return product


class RationalFunction(Displayed):
    """A quotient of polynomials, in lowest terms. Calling it substitutes for its variables.

    >>> from rimhook import q
    >>> f = (1 - q**2) / (1 - q) ** 2
    >>> f
    (-q - 1)/(q - 1)
    >>> f(3)
    -2
    """

    __slots__ = ("_above", "_below")
    __array_ufunc__ = None
    _above: Any
    _below: Any  # monic, or None for 1

    def __init__(self) -> None:
        raise InputTypeError("build polynomials by arithmetic, from rimhook.q or a result")

    @classmethod
    def _wrap(cls, above: Any, below: Any = None) -> Any:
        made = object.__new__(cls)
        made._above, made._below = above, below
        return made

    def _build(self, above: Any, below: Any, other: object = None) -> Any:
        """Reduce a quotient. A special kind of polynomial stays so, if its variables allow."""
        if below is not None:
            if below.is_zero():
                raise DivisionError("division by zero")
            common = above.gcd(below) * below.leading_coefficient()
            above, below = above / common, below / common
            if not below.is_one():
                return RationalFunction._wrap(above, below)
        kinds = {type(x) for x in (self, other) if isinstance(x, Polynomial)} - {Polynomial}
        kind = kinds.pop() if len(kinds) == 1 else Polynomial
        special = kind is not Polynomial and all(map(kind._NAMES.fullmatch, _occurring(above)))
        return (kind if special else Polynomial)._wrap(above)

    def _align(self, other: object) -> tuple[Any, Any, Any, Any] | None:
        """Both numerators and denominators in one ring, or None for a foreign operand."""
        ring = self._above.context()
        if not isinstance(other, RationalFunction):
            if isinstance(other, float):
                as_rational(other, "coefficient")
            number = try_rational(other)
            if number is None:
                return None
            return self._above, self._below, ring.constant(_fmpq(number)), None
        raws = (self._above, self._below, other._above, other._below)
        if other._above.context() is ring:
            return raws
        ring = _ring(frozenset(ring.names() + other._above.context().names()))
        a, b, c, d = (raw if raw is None else raw.project_to_context(ring) for raw in raws)
        return a, b, c, d

    def __add__(self, other: Scalar) -> Any:
        if (aligned := self._align(other)) is None:
            return NotImplemented
        a, b, c, d = aligned
        return self._build(_scaled(a, d) + _scaled(c, b), _scaled(b, d), other)

    def __mul__(self, other: Scalar) -> Any:
        if (aligned := self._align(other)) is None:
            return NotImplemented
        a, b, c, d = aligned
        return self._build(_times(a, c), _scaled(b, d), other)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Any:
        return self._wrap(-self._above, self._below)

    def __pos__(self) -> Any:
        return self

    def __sub__(self, other: Scalar) -> Any:
        difference = (-self).__add__(other)
        return difference if difference is NotImplemented else -difference

    def __rsub__(self, other: Scalar) -> Any:
        return (-self).__add__(other)

    def __truediv__(self, other: Scalar) -> Any:
        if (aligned := self._align(other)) is None:
            return NotImplemented
        a, b, c, d = aligned
        return self._build(_scaled(a, d), _scaled(c, b), other)

    def __rtruediv__(self, other: Scalar) -> Any:
        return (self**-1).__mul__(other)

    def __pow__(self, exponent: int) -> Any:
        exponent = as_integer(exponent, "exponent", None)
        raws = [self._above, self._below]
        for raw in raws:
            if raw is not None:
                _check_power(raw, abs(exponent))
        above, below = (raw if raw is None else raw ** abs(exponent) for raw in raws)
        if exponent >= 0:
            return self._build(above, below)
        return self._build(self._above**0 if below is None else below, above)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, float) or (aligned := self._align(other)) is None:
            return NotImplemented
        return aligned[:2] == aligned[2:]

    def __hash__(self) -> int:
        value = simplest(self)
        return hash(str(self) if isinstance(value, RationalFunction) else value)

    def __bool__(self) -> bool:
        return not self._above.is_zero()

    def __reduce__(self) -> tuple[Any, ...]:
        names = self.variables
        halves = [half._terms(names) for half in (self.numerator, self.denominator)]
        return _restore, (1, type(self), names, *halves)

    @property
    def numerator(self) -> Polynomial:
        made: Polynomial = Polynomial._wrap(self._above)
        return made

    @property
    def denominator(self) -> Polynomial:
        one = self._above.context().constant(1)
        made: Polynomial = Polynomial._wrap(one if self._below is None else self._below)
        return made

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables that occur."""
        used = _occurring(self._above) | _occurring(self._below)
        return in_order(used)

    def __call__(self, *value: Scalar, **values: Scalar) -> Any:
        """Substitute numbers or polynomials: `f(2)` with one variable, or `f(q=2, t=q)`."""
        names = self.variables
        if value:
            first = (*names, "q")[0]
            if len(names) > 1 or len(value) > 1 or values:
                raise InputError(f"name each variable to substitute, as in f({first}=2)")
            values = {first: value[0]}
        given = {name: as_scalar(x, name) for name, x in values.items()}
        above = self.numerator._substitute(given)
        if self._below is None:
            return self._build(above._above, None) if isinstance(above, Polynomial) else above
        below = self.denominator._substitute(given)
        if not below:
            raise DivisionError(f"the denominator of {quote(self)} is zero at this value")
        return divide(above, below)

    def _halves(self, latex: bool) -> tuple[str, str]:
        """The numerator and denominator as text, with integer coefficients."""
        halves = (self._above, self.denominator._above)
        scale = lcm(*(int(c.q) for raw in halves for c in raw.coeffs()))
        return _sum_text(halves[0] * scale, latex), _sum_text(halves[1] * scale, latex)

    def _write(self, latex: bool) -> str:
        if self._below is None:
            return _sum_text(self._above, latex)
        above, below = self._halves(latex)
        if latex:
            return rf"\frac{{{above}}}{{{below}}}"
        return (f"({above})" if has_outer_sum(above) else above) + f"/{divisor(below)}"

    def __str__(self) -> str:
        return self._write(latex=False)

    def to_latex(self) -> str:
        return self._write(latex=True)

    def to_sympy(self) -> Any:
        sympy = extra("sympy", "sympy")
        symbols = [sympy.Symbol(name) for name in self.variables]
        above, below = (
            sympy.Add(
                *(
                    sympy.Mul(sympy.Rational(c), *map(pow, symbols, exponents))
                    for exponents, c in half._terms(self.variables).items()
                )
            )
            for half in (self.numerator, self.denominator)
        )
        return above / below

    _sympy_ = to_sympy


class Polynomial(RationalFunction):
    """A polynomial with rational coefficients. A quotient of two is a `RationalFunction`.

    >>> from rimhook import q
    >>> f = (q - 1) ** 2
    >>> f, f(3), f.coefficients()
    (q**2 - 2*q + 1, 4, [1, -2, 1])
    """

    # A long result may know a quicker way to its terms than reading them from FLINT.
    __slots__ = ("_lister",)
    _lister: Callable[[], dict[tuple[int, ...], Rational]]

    # The variables that a special kind of polynomial may have.
    _NAMES: ClassVar[re.Pattern[str]]

    def _exponents(self, names: Sequence[str]) -> Iterable[tuple[int, ...]]:
        own = self._above.context().names()
        places = [own.index(name) if name in own else -1 for name in names]
        monomials = self._above.monoms()
        columns = [list(map(int, column)) for column in zip(*monomials, strict=True)]
        chosen = [columns[i] if i >= 0 and columns else [0] * len(monomials) for i in places]
        return zip(*chosen, strict=True) if chosen else [()] * len(monomials)

    def _terms(self, names: Sequence[str]) -> dict[tuple[int, ...], Rational]:
        numbers = (int(c.p) if c.q == 1 else _rational(c) for c in self._above.coeffs())
        return dict(zip(self._exponents(names), numbers, strict=True))

    def _cleared(self, names: Sequence[str]) -> tuple[dict[tuple[int, ...], int], int]:
        """The terms as integers over one denominator, without making a Fraction for each."""
        numerators, below = _numerators(self._above)
        return dict(zip(self._exponents(names), numerators, strict=True)), below

    def terms(self) -> dict[tuple[int, ...], Rational]:
        """The coefficient of each tuple of exponents, in the order of `variables`."""
        return self._lister() if hasattr(self, "_lister") else self._terms(self.variables)

    def coefficients(self) -> list[Rational]:
        """The coefficients of a polynomial in one variable, from the constant term up."""
        if len(self.variables) > 1:
            raise InputError("coefficients() is for one variable; use terms()")
        terms = {sum(k): c for k, c in self.terms().items()}
        return [terms.get(k, 0) for k in range(self.degree() + 1)]

    def degree(self, variable: str | None = None) -> int:
        """The total degree, or the degree in one variable. Zero has degree -1."""
        if variable is None:
            return int(self._above.total_degree())
        return max((k for (k,) in self._terms([variable])), default=-1)

    def _substitute(self, given: Mapping[str, Scalar]) -> Scalar:
        raw, names = self._above, self.variables
        numbers = {x: v for x, v in given.items() if x in names and isinstance(v, int | Fraction)}
        if numbers:
            bits = max(max(abs(v.numerator), v.denominator).bit_length() for v in numbers.values())
            memory.require(bits * self.degree(), "this value", "use a smaller argument")
            raw = raw.subs({name: _fmpq(number) for name, number in numbers.items()})
        rest: Polynomial = Polynomial._wrap(raw)
        if not any(name in given for name in rest.variables):
            return simplest(rest)
        values = [given[name] if name in given else variable(name) for name in rest.variables]
        terms = rest.terms().items()
        return simplest(sum(prod(map(pow, values, k), start=c) for k, c in terms))


Scalar: TypeAlias = int | Fraction | RationalFunction


def _scaled(raw: Any, factor: Any) -> Any:
    """A product in which None stands for 1."""
    return raw if factor is None else factor if raw is None else _times(raw, factor)


def _sum_text(raw: Any, latex: bool) -> str:
    names = raw.context().names()

    def monomial(exponents: Iterable[Any]) -> str:
        powers = zip(names, exponents, strict=True)
        return (" " if latex else "*").join(power(x, k, latex) for x, k in powers if k)

    return signed_sum(multiple(_rational(c), monomial(k), latex) for k, c in raw.terms())


def _occurring(raw: Any) -> set[str]:
    if raw is None:
        return set()
    return {x for x, k in zip(raw.context().names(), raw.degrees(), strict=True) if k > 0}


def _restore(version: int, kind: type[RationalFunction], names: Any, *halves: Any) -> Any:
    check_version(version)
    above, below = (from_terms(names, half)._above for half in halves)
    return kind._wrap(above, None if below.is_one() else below)


def from_terms(names: Sequence[str], terms: Mapping[Any, Rational]) -> Polynomial:
    """The polynomial with these coefficients, by tuples of exponents of the named variables."""
    ring = _ring(frozenset(names))
    if tuple(names) != ring.names():
        places = [names.index(name) for name in ring.names()]
        terms = {tuple(k[i] for i in places): c for k, c in terms.items()}
    if type(terms) is not dict or not {*map(type, terms.values())} <= {int}:
        terms = {k: _fmpq(c) for k, c in terms.items()}
    made: Polynomial = Polynomial._wrap(ring.from_dict(terms))
    return made


def from_coefficients(name: str, coefficients: Iterable[Rational]) -> Polynomial:
    return from_terms((name,), {(k,): c for k, c in enumerate(coefficients) if c})


def variable(name: str) -> Polynomial:
    """The polynomial variable with this name: letters, and then perhaps a number.

    In a plethysm, `n`, `d`, `l` and `alpha` stand for numbers, and every other name for a letter.

    >>> (variable("u") + 1) ** 2
    u**2 + 2*u + 1
    """
    if not isinstance(name, str):
        raise InputTypeError(f'name must be text such as "u", not {quote(name)}')
    return from_coefficients(name, [0, 1])


def as_polynomial(value: Rational | Polynomial) -> Polynomial:
    return value if isinstance(value, Polynomial) else from_coefficients("q", [value])


def simplest(value: Scalar) -> Scalar:
    """A constant as an int or a Fraction, and anything else as it is."""
    if not isinstance(value, RationalFunction):
        return plain(value)
    if value._below is None and value._above.is_constant():
        return _rational(value._above.leading_coefficient()) if value else 0
    return value


def as_scalar(value: object, name: str) -> Scalar:
    return simplest(value) if isinstance(value, RationalFunction) else as_rational(value, name)


def divide(above: Scalar, below: Scalar) -> Scalar:
    if not below:
        raise DivisionError("division by zero")
    if isinstance(above, int) and isinstance(below, int):
        return ratio(above, below)
    return simplest(above / below)  # type: ignore[arg-type, unused-ignore]


def added_in_pairs(values: list[Any]) -> Any:
    """The sum of many polynomials, without copying a long one for each."""
    while len(values) > 1:
        values = [*map(operator.add, values[::2], values[1::2]), *values[len(values) // 2 * 2 :]]
    return values[0] if values else 0


def length_of(value: Scalar) -> int:
    """The number of monomials in the numerator."""
    return len(value._above) if isinstance(value, RationalFunction) else 1


def variables_of(value: Scalar) -> tuple[str, ...]:
    return value.variables if isinstance(value, RationalFunction) else ()


def inflate(value: Scalar, k: int) -> Scalar:
    """Apply p_k: raise each letter to the power k, and leave the variables for numbers alone."""
    if k == 1 or not isinstance(value, RationalFunction):
        return value
    steps = [1 if name in NUMBERS else k for name in value._above.context().names()]
    below = None if value._below is None else value._below.inflate(steps)
    # With unequal steps the denominator may have another leading term, and is made monic again.
    build = value._build if 1 in steps else value._wrap
    inflated: Scalar = build(value._above.inflate(steps), below)
    return inflated
