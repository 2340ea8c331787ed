"""An element of the ring of symmetric functions, held in one basis."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import nullcontext
from typing import Any

from rimhook._imports import extra
from rimhook.errors import DivisionError, InputError, InputTypeError, check_version
from rimhook.exact.notation import Displayed, as_latex, as_text, combination
from rimhook.exact.numbers import as_integer, try_rational
from rimhook.exact.polynomial import (
    RationalFunction,
    Scalar,
    as_polynomial,
    as_scalar,
    divide,
    variable,
)
from rimhook.functions import kronecker, plethysm, products, schur, variables
from rimhook.functions.rules import Rules, exported
from rimhook.functions.terms import Given, degree, linear, require_degree, tidy
from rimhook.jobs.runner import Job, Progress
from rimhook.partitions.mapping import ByIndex
from rimhook.partitions.partition import (
    EMPTY,
    Partition,
    PartitionLike,
    trusted,
)
from rimhook.reading.scalars import as_alphabet, as_coefficient, as_constant, substituted_names


class SymmetricFunction(Displayed):
    """A finite sum of basis elements, with coefficients in Q or Q(q, t). It never changes.

    The result of an operation is in the basis of the left operand.

    >>> from rimhook import p, s
    >>> s[2, 1] * s[1] - 2 * p[4]
    -2*s[4] + 3*s[3,1] + s[2,2] - s[2,1,1] + 2*s[1,1,1,1]
    """

    __slots__ = ("_basis", "_terms")
    __module__ = "rimhook"
    __array_ufunc__ = None
    _basis: Rules
    _terms: Given

    def __init__(self) -> None:
        raise InputTypeError("build symmetric functions from a basis, as in s[2, 1]")

    @classmethod
    def _of(cls, basis: Rules, terms: Given) -> SymmetricFunction:
        made = object.__new__(cls)
        made._basis, made._terms = basis, terms
        return made

    def _in(self, basis: Rules) -> Given:
        with Job() as job:
            return basis.convert(self._terms, self._basis, job)

    def _schur(self, job: Job | None = None) -> Given:
        with nullcontext(job) if job else Job() as running:
            return self._basis.to_schur(self._terms, running)

    def _power(self, job: Job | None = None) -> Given:
        with nullcontext(job) if job else Job() as running:
            return self._basis.to_power(self._terms, running)

    def _from(self, in_power: bool, terms: Given, job: Job | None = None) -> SymmetricFunction:
        """Terms in power sums or in Schur functions, as a function in this one's basis."""
        with nullcontext(job) if job else Job() as running:
            convert = self._basis.from_power if in_power else self._basis.from_schur
            return self._of(self._basis, convert(terms, running))

    def _like(self, other: object, name: str = "the other operand") -> SymmetricFunction:
        """An operand of arithmetic, where any scalar is a coefficient."""
        if isinstance(other, SymmetricFunction):
            return other
        return self._of(self._basis, tidy({EMPTY: as_coefficient(other, name)}))

    def _function(self, other: object, name: str = "the other function") -> SymmetricFunction:
        """An argument that is a function, where a polynomial in the alphabet is no constant."""
        return self._like(
            other if isinstance(other, SymmetricFunction) else as_constant(other, name)
        )

    @property
    def basis(self) -> Any:
        return exported(self._basis.name)

    def terms(self) -> dict[Partition, Any]:
        """The non-zero coefficients, highest degree first and then in descending order."""
        ordered = sorted(self._terms, reverse=True)
        ordered.sort(key=sum, reverse=True)
        return ByIndex(zip(ordered, map(self._terms.__getitem__, ordered), strict=True))

    def coefficient(self, index: PartitionLike) -> Any:
        return self._terms.get(self._basis.index(index), 0)

    def degree(self) -> int:
        """The largest size of an index, and 0 for the zero function."""
        return degree(self._terms)

    def __len__(self) -> int:
        return len(self._terms)

    def __iter__(self) -> Iterator[tuple[Partition, Any]]:
        """Each index with its coefficient, in the order of `terms()`."""
        return iter(self.terms().items())

    def __contains__(self, index: PartitionLike) -> bool:
        """Whether this index has a coefficient."""
        return bool(self.coefficient(index))

    def __eq__(self, other: object) -> bool:
        if (
            not isinstance(other, SymmetricFunction | RationalFunction)
            and try_rational(other) is None
        ):
            return NotImplemented
        that = other if isinstance(other, SymmetricFunction) else None
        if that is None:
            return not any(self._terms) and bool(self._terms.get(EMPTY, 0) == as_scalar(other, ""))
        if self._basis != that._basis and {*map(sum, self._terms)} != {*map(sum, that._terms)}:
            return False
        common = self._basis.meeting(that._basis)
        return self._in(common) == that._in(common)

    def __hash__(self) -> int:
        # The degrees are all that every basis shows without a conversion.
        constant = self._terms.get(EMPTY, 0)
        return hash((constant, frozenset(map(sum, self._terms))) if any(self._terms) else constant)

    def __add__(self, other: SymmetricFunction | Scalar) -> SymmetricFunction:
        terms = self._like(other)._in(self._basis)
        return self._of(self._basis, linear([(1, self._terms), (1, terms)]))

    __radd__ = __add__

    def __neg__(self) -> SymmetricFunction:
        return self._of(self._basis, {index: -c for index, c in self._terms.items()})

    def __pos__(self) -> SymmetricFunction:
        return self

    def __sub__(self, other: SymmetricFunction | Scalar) -> SymmetricFunction:
        return self + -self._like(other)

    def __rsub__(self, other: Scalar) -> SymmetricFunction:
        return -self + other

    def __mul__(self, other: SymmetricFunction | Scalar) -> SymmetricFunction:
        that = self._like(other)
        for factor, function in ((that, self), (self, that)):
            if not any(factor._terms):
                scale = factor._terms.get(EMPTY, 0)
                scaled = self._of(function._basis, linear([(scale, function._terms)]))
                return self._of(self._basis, scaled._in(self._basis))
        with Job() as job:
            product = self._basis.multiply(self._terms, that._terms, that._basis, job)
        return self._of(self._basis, product)

    __rmul__ = __mul__

    def __truediv__(self, other: SymmetricFunction | Scalar) -> SymmetricFunction:
        that = self._like(other, "divisor")
        if any(that._terms):
            raise InputError("a symmetric function can be divided by a scalar only")
        if not that._terms:
            raise DivisionError("division by zero")
        below = that._terms[EMPTY]
        return self._of(self._basis, {index: divide(c, below) for index, c in self._terms.items()})

    def __pow__(self, exponent: int) -> SymmetricFunction:
        with Job() as job:
            terms = self._basis.power(self._terms, as_integer(exponent, "exponent"), job)
        return self._of(self._basis, terms)

    def omega(self) -> SymmetricFunction:
        """The involution that exchanges h and e, and conjugates Schur functions."""
        with Job() as job:
            return self._of(self._basis, self._basis.omega(self._terms, job))

    def scalar(self, other: SymmetricFunction | Scalar) -> Any:
        """The Hall pairing, for which the Schur functions are orthonormal.

        >>> from rimhook import p, s
        >>> s[4, 2, 1].scalar(p[4, 3])
        -1
        """
        f, g = sorted((self, self._function(other)), key=lambda x: not x._basis.near_power)
        if not f._basis.near_power:
            left, right = f._schur(), g._schur()
            return as_coefficient(sum(c * right.get(shape, 0) for shape, c in left.items()))
        with Job() as job:
            other_terms = g._power(job) if g._basis.near_power else g._schur(job)
            paired = kronecker.pairings(f._power(job), other_terms, not g._basis.near_power, job)
        return as_coefficient(sum(paired.values()))

    def scalar_t(self, other: SymmetricFunction | Scalar, t: Scalar | None = None) -> Any:
        """The pairing with <p_mu, p_mu> = z / prod(1 - t^part). At t = -1, P and Q are dual.

        >>> from rimhook import P, Q
        >>> Q[3, 1].scalar_t(P[3, 1], t=-1)
        1
        """
        left, right = self._power(), self._function(other)._power()
        shared = {mu: c for mu, c in left.items() if mu in right}
        deformed = products.deformed(shared, variable("t") if t is None else as_coefficient(t, "t"))
        return as_coefficient(
            sum(c * right[mu] * mu.centralizer_order for mu, c in deformed.items())
        )

    def skew_by(self, other: SymmetricFunction | Scalar, t: Scalar = 0) -> SymmetricFunction:
        """Apply the adjoint of multiplying by `other`, under the Hall pairing or its t-form.

        So `skew_by(p[n], t)` is D(p_n) = n / (1 - t^n) d/dp_n.

        >>> from rimhook import Q, p, s
        >>> s[3, 2].skew_by(s[1]), Q[6, 3, 2, 1].skew_by(p[3], t=-1)
        (s[3,1] + s[2,2], -2*Q[6,3] + Q[6,2,1])
        """
        that, t = self._function(other), as_coefficient(t, "t")
        if t != 0:
            that = self._of(exported("p")._rules, products.deformed(that._power(), t))
        if not self._basis.near_power:
            return self._from(False, schur.skew_by(self._schur(), that._schur()))
        return self._from(True, products.differentiate(self._power(), that._power()))

    def bernstein_creation_operator(self, n: int) -> SymmetricFunction:
        """The vertex operator H_n of Garsia and Goupil's 2.9, which sends s_mu to s_(n, mu).

        >>> from rimhook import s
        >>> s[2, 1].bernstein_creation_operator(4), s[3].bernstein_creation_operator(1)
        (s[4,2,1], -s[2,2])
        """
        n = as_integer(n, "n", None)
        require_degree(n + self.degree())
        return self._from(False, schur.prepend_row(n, self._schur()))

    def kronecker(
        self, other: SymmetricFunction, *, threads: int | None = None, progress: Progress = None
    ) -> SymmetricFunction:
        """The Kronecker product: that of the characters. Terms of unequal degrees give 0.

        >>> from rimhook import s
        >>> s[2, 2].kronecker(s[3, 1])
        s[3,1] + s[2,1,1]
        """
        f, g = sorted((self, self._function(other)), key=lambda x: not x._basis.near_power)
        with Job("Computing the Kronecker product", threads, progress) as job:
            if not f._basis.near_power:
                return self._from(False, kronecker.product(f._schur(job), g._schur(job), job), job)
            other_terms = g._power(job) if g._basis.near_power else g._schur(job)
            paired = kronecker.pairings(f._power(job), other_terms, not g._basis.near_power, job)
            return self._from(True, paired, job)

    def __matmul__(self, other: SymmetricFunction) -> SymmetricFunction:
        return self.kronecker(other) if isinstance(other, SymmetricFunction) else NotImplemented

    def plethysm(
        self,
        inner: SymmetricFunction | Scalar,
        *,
        max_rows: int | None = None,
        threads: int | None = None,
        progress: Progress = None,
    ) -> Any:
        """Substitute `inner`, such as `(q - 1) * s[1]`. A scalar such as `1 + t` gives a scalar.

        With `max_rows`, the result is in the Schur basis and keeps the shapes with so few rows.

        >>> from rimhook import s
        >>> s[3](s[2]), s[3](s[2], max_rows=2)
        (s[6] + s[4,2] + s[2,2,2], s[6] + s[4,2])
        """
        that = self._like(inner if isinstance(inner, SymmetricFunction) else as_alphabet(inner))
        rows = None if max_rows is None else as_integer(max_rows, "max_rows")
        with Job("Computing the plethysm", threads, progress) as job:
            terms, in_power = plethysm.plethysm(
                self._terms, self._basis, that._terms, that._basis, rows, job
            )
            if that is not inner:
                return terms.get(EMPTY, 0)
            if rows is not None:
                return self._of(self._basis.lineage[-1], terms)
            return self._from(in_power, terms, job)

    def __call__(self, *inner: SymmetricFunction | Scalar, **options: Any) -> Any:
        """`f(g)` is `f.plethysm(g)`, and `f(t=0)` substitutes for a variable.

        If the basis depends on that variable, the result is in the Schur basis.
        """
        if not inner and options and substituted_names(options, self._terms.values()):
            given = {name: as_coefficient(value, name) for name, value in options.items()}
            basis = (
                self._basis.lineage[-1] if given.keys() & self._basis.parameters else self._basis
            )
            terms = self._in(basis).items()
            values = {k: c(**given) if isinstance(c, RationalFunction) else c for k, c in terms}
            return self._of(basis, tidy(values))
        if len(inner) != 1 or not options.keys() <= {"max_rows", "threads", "progress"}:
            raise InputTypeError(
                "call a symmetric function on one inner function, or on values of its variables; "
                "write an alphabet as a sum, as in s[2](q + t), or use expand"
            )
        return self.plethysm(inner[0], **options)

    def inner_plethysm(self, inner: SymmetricFunction) -> SymmetricFunction:
        """Apply this Schur functor to the representation whose characteristic is `inner`.

        >>> from rimhook import e, s
        >>> s(e[2].inner_plethysm(s[3, 1]))
        s[2,1,1]
        """
        that = self._function(inner, "inner")
        return self._from(True, plethysm.inner_plethysm(self._power(), that._power()))

    def expand(self, n: int) -> RationalFunction:
        """The polynomial in x1, ..., xn.

        >>> from rimhook import s
        >>> s[2, 1].expand(2)
        x1**2*x2 + x1*x2**2
        """
        variables.require_constant_coefficients(self._terms, as_integer(n, "n"))
        if self._basis.near_power:
            result = variables.expand_power_sums(self._power(), as_integer(n, "n"))
        else:
            result = variables.expand_schur(self._schur(), as_integer(n, "n"))
        return result if isinstance(result, RationalFunction) else as_polynomial(result)

    def __str__(self) -> str:
        if not any(self._terms):
            return as_text(self._terms.get(EMPTY, 0))

        def symbol(index: Partition, c: Any) -> str:
            if not index:
                return "" if isinstance(c, int) else f"{self._basis.name}[[]]"
            return f"{self._basis.name}{index}"

        return combination((c, symbol(index, c)) for index, c in self.terms().items())

    def to_latex(self) -> str:
        if not any(self._terms):
            return as_latex(self._terms.get(EMPTY, 0))
        name = self._basis.latex

        def symbol(index: Partition, c: Any) -> str:
            if not index and not isinstance(c, RationalFunction):
                return ""
            return f"{name}_{{{index.to_latex().strip('()')}}}"

        return combination(((c, symbol(index, c)) for index, c in self.terms().items()), latex=True)

    def to_sympy(self) -> Any:
        """A SymPy sum in indexed symbols, such as s[2, 1]."""
        sympy = extra("sympy", "sympy")
        base = sympy.IndexedBase(self._basis.name)
        terms = self._terms.items()
        return sympy.Add(*(sympy.sympify(c) * (base[tuple(k)] if k else 1) for k, c in terms))

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (1, self._basis.name, [(tuple(k), c) for k, c in self._terms.items()])


def _restore(version: int, basis: str, terms: list[tuple[Any, Any]]) -> SymmetricFunction:
    check_version(version)
    return SymmetricFunction._of(exported(basis)._rules, {trusted(index): c for index, c in terms})
