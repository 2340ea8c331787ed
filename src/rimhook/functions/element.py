"""An element of the ring of symmetric functions, held in one basis."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from rimhook.errors import InputError, InputTypeError, check_version
from rimhook.exact.notation import Displayed
from rimhook.exact.numbers import as_integer, as_list, try_rational
from rimhook.exact.polynomial import (
    RationalFunction,
    Scalar,
    as_polynomial,
    as_scalar,
    divide,
    variable,
)
from rimhook.functions import kronecker, plethysm, products, schur, variables, writing
from rimhook.functions.inner_plethysm import inner_plethysm
from rimhook.functions.packed import Packed
from rimhook.functions.rules import Rules, exported
from rimhook.functions.terms import (
    Pile,
    Terms,
    collected,
    degree,
    degrees,
    dot,
    equal,
    piled,
    require_degree,
    scaled,
    signed,
    sum_of,
    tidy,
    total_of,
)
from rimhook.jobs.runner import Job, Progress
from rimhook.partitions.mapping import ByIndex, ByPair
from rimhook.partitions.partition import (
    EMPTY,
    Partition,
    PartitionLike,
    trusted,
)
from rimhook.partitions.text import MAX_SIZE
from rimhook.reading.scalars import as_alphabet, as_coefficient, as_constant, substituted_names

_OPERAND = "the other operand"


class SymmetricFunction(Displayed):
    """A finite sum of basis elements, with coefficients in Q or Q(q, t). It never changes.

    The result of an operation is in the basis of the left operand.

    >>> from rimhook import p, s
    >>> s[2, 1] * s[1] - 2 * p[4]
    -2*s[4] + 3*s[3,1] + s[2,2] - s[2,1,1] + 2*s[1,1,1,1]
    """

    __slots__ = ("_basis", "_pile")
    __module__ = "rimhook"
    __array_ufunc__ = None
    _basis: Rules
    _pile: Pile  # added up when the terms are first needed, so that a long sum copies little

    def __init__(self) -> None:
        raise InputTypeError("build symmetric functions from a basis, as in s[2, 1]")

    @classmethod
    def _of(cls, basis: Rules, *pile: Terms) -> SymmetricFunction:
        made = object.__new__(cls)
        made._basis, made._pile = basis, pile
        return made

    @property
    def _terms(self) -> Terms:
        pile = self._pile
        if len(pile) != 1:
            pile = self._pile = (total_of(pile),)
        return pile[0]

    def _in(self, basis: Rules) -> Terms:
        if basis is self._basis:
            return self._terms
        with Job() as job:
            return basis.convert(self._terms, self._basis, job)

    def _power(self) -> Terms:
        with Job() as job:
            return self._basis.to_power(self._terms, job)

    def _from(self, in_power: bool, terms: Terms, job: Job) -> SymmetricFunction:
        """Terms in power sums or in Schur functions, as a function in this one's basis."""
        convert = self._basis.from_power if in_power else self._basis.from_schur
        return self._of(self._basis, convert(terms, job))

    def _like(self, other: object, name: str = _OPERAND) -> SymmetricFunction:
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
        terms = self._terms
        if type(terms) is Packed:
            return terms.listed(ByIndex())
        ordered = sorted(terms, reverse=True)
        ordered.sort(key=sum, reverse=True)
        return ByIndex(zip(ordered, map(terms.__getitem__, ordered), strict=True))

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
        if not isinstance(other, SymmetricFunction):
            return not self.degree() and bool(
                self._terms.get(EMPTY, 0) == as_scalar(other, "other")
            )
        if self._basis is not other._basis and degrees(self._terms) != degrees(other._terms):
            return False
        common = self._basis.meeting(other._basis)
        return equal(self._in(common), other._in(common))

    def __hash__(self) -> int:
        # The degrees are all that every basis shows without a conversion.
        constant = self._terms.get(EMPTY, 0)
        return hash((constant, degrees(self._terms)) if self.degree() else constant)

    def __add__(self, other: SymmetricFunction | Scalar) -> SymmetricFunction:
        if type(other) is SymmetricFunction and other._basis is self._basis:
            return self._of(self._basis, *piled(self._pile, other._terms))
        return self._of(self._basis, *piled(self._pile, self._like(other)._in(self._basis)))

    __radd__ = __add__

    def __neg__(self) -> SymmetricFunction:
        return self._of(self._basis, scaled(self._terms, -1))

    def __pos__(self) -> SymmetricFunction:
        return self

    def __sub__(self, other: SymmetricFunction | Scalar) -> SymmetricFunction:
        return self + -self._like(other)

    def __rsub__(self, other: Scalar) -> SymmetricFunction:
        return -self + other

    def __mul__(self, other: SymmetricFunction | Scalar) -> SymmetricFunction:
        if not isinstance(other, SymmetricFunction):
            return self._of(self._basis, scaled(self._terms, as_coefficient(other, _OPERAND)))
        left, right = self._terms, other._terms
        if not degree(right):
            return self._of(self._basis, scaled(left, right.get(EMPTY, 0)))
        if not degree(left):
            factor = left.get(EMPTY, 0)
            return self._of(self._basis, scaled(other._in(self._basis), factor) if factor else left)
        with Job() as job:
            return self._of(self._basis, self._basis.multiply(left, right, other._basis, job))

    __rmul__ = __mul__

    def multiply(
        self,
        other: SymmetricFunction | Scalar,
        *,
        max_rows: int | None = None,
        max_columns: int | None = None,
        threads: int | None = None,
        progress: Progress = None,
    ) -> SymmetricFunction:
        """The product in the Schur basis, on the shapes with so few rows and columns.

        >>> from rimhook import s
        >>> s[2, 1].multiply(s[2, 1], max_rows=2)
        s[4,2] + s[3,3]
        """
        that = self._like(other)
        rows, columns = (
            MAX_SIZE if bound is None else min(as_integer(bound, name), MAX_SIZE)
            for name, bound in (("max_rows", max_rows), ("max_columns", max_columns))
        )
        with Job("Computing the product", threads, progress) as job:
            left, right = (x._basis.to_schur(x._terms, job) for x in (self, that))
            return self._of(self._basis.root, schur.multiply(left, right, job, rows, columns))

    def __truediv__(self, other: SymmetricFunction | Scalar) -> SymmetricFunction:
        that = self._like(other, "divisor")
        if that.degree():
            raise InputError("a symmetric function can be divided by a scalar only")
        return self._of(self._basis, scaled(self._terms, divide(1, that._terms.get(EMPTY, 0))))

    def __pow__(self, exponent: int) -> SymmetricFunction:
        with Job() as job:
            terms = self._basis.power(self._terms, as_integer(exponent, "exponent"), job)
        return self._of(self._basis, terms)

    def omega(self) -> SymmetricFunction:
        """The involution that exchanges h and e, and conjugates Schur functions."""
        with Job() as job:
            return self._of(self._basis, self._basis.omega(self._terms, job))

    def antipode(self) -> SymmetricFunction:
        """The function f[-X]: omega, with the sign (-1)^n in degree n.

        >>> from rimhook import s
        >>> s[3].antipode()
        -s[1,1,1]
        """
        return self._of(self._basis, signed(self.omega()._terms, size=True, length=False))

    def coproduct(self) -> dict[tuple[Partition, Partition], Any]:
        """The coefficients of f[X + Y], by pairs of indices of this function's basis.

        >>> from rimhook import s
        >>> s[2, 1].coproduct()[[1], [1, 1]]
        1
        """
        with Job() as job:
            tensor = self._basis.coproduct(self._terms, job)
        lefts = sorted(tensor, key=lambda index: (index.size, index), reverse=True)
        rows = ((left, self._of(self._basis, tensor[left]).terms()) for left in lefts)
        return ByPair(((left, right), c) for left, row in rows for right, c in row.items())

    def scalar(self, other: SymmetricFunction | Scalar) -> Any:
        """The Hall pairing, for which the Schur functions are orthonormal.

        >>> from rimhook import p, s
        >>> s[4, 2, 1].scalar(p[4, 3])
        -1
        """
        that = self._function(other)
        with Job() as job:
            in_power, paired = self._paired(that, job)
            return sum_of(paired[0]) if in_power else dot(*paired)

    def _paired(self, that: SymmetricFunction, job: Job) -> tuple[bool, list[Terms]]:
        """Both in Schur functions if they are near those. Otherwise their Kronecker product in
        power sums, for which only one has to be converted."""
        f, g = (self, that) if self._basis.near_power else (that, self)
        if not f._basis.near_power:
            return False, [x._basis.to_schur(x._terms, job) for x in (self, that)]
        in_schur = not g._basis.near_power
        other = (g._basis.to_schur if in_schur else g._basis.to_power)(g._terms, job)
        return True, [kronecker.pairings(f._basis.to_power(f._terms, job), other, in_schur, job)]

    def scalar_t(self, other: SymmetricFunction | Scalar, t: Scalar | None = None) -> Any:
        """The pairing with <p_mu, p_mu> = z / prod(1 - t^part). At t = -1, P and Q are dual.

        >>> from rimhook import P, Q
        >>> Q[3, 1].scalar_t(P[3, 1], t=-1)
        1
        """
        that, t = self._function(other), variable("t") if t is None else as_coefficient(t, "t")
        with Job() as job:
            paired = kronecker.pairings(self._power(), that._power(), False, job)
        return sum_of(products.deformed(paired, t))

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
        with Job() as job:
            if self._basis.near_power:
                return self._from(True, products.differentiate(self._power(), that._power()), job)
            outer, inner = (x._basis.to_schur(x._terms, job) for x in (self, that))
            return self._from(False, schur.skew_by(outer, inner, job), job)

    def bernstein_creation_operator(self, n: int) -> SymmetricFunction:
        """The vertex operator H_n of Garsia and Goupil's 2.9, which sends s_mu to s_(n, mu).

        >>> from rimhook import s
        >>> s[2, 1].bernstein_creation_operator(4), s[3].bernstein_creation_operator(1)
        (s[4,2,1], -s[2,2])
        """
        n = as_integer(n, "n", None)
        require_degree(n + self.degree())
        with Job() as job:
            return self._from(False, schur.prepend_row(n, self._in(self._basis.root)), job)

    def kronecker(
        self, other: SymmetricFunction, *, threads: int | None = None, progress: Progress = None
    ) -> SymmetricFunction:
        """The Kronecker product: that of the characters. Terms of unequal degrees give 0.

        >>> from rimhook import s
        >>> s[2, 2].kronecker(s[3, 1])
        s[3,1] + s[2,1,1]
        """
        that = self._function(other)
        with Job("Computing the Kronecker product", threads, progress) as job:
            in_power, paired = self._paired(that, job)
            terms = paired[0] if in_power else kronecker.product(paired[0], paired[1], job)
            return self._from(in_power, terms, job)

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
                return self._of(self._basis.root, terms)
            return self._from(in_power, terms, job)

    def __call__(self, *inner: SymmetricFunction | Scalar, **options: Any) -> Any:
        """`f(g)` is `f.plethysm(g)`, and `f(t=0)` substitutes for a variable.

        If the basis depends on that variable, the result is in the Schur basis.
        """
        if not inner and options and substituted_names(options, self._terms.values()):
            given = {name: as_coefficient(value, name) for name, value in options.items()}
            basis = self._basis.root if given.keys() & self._basis.parameters else self._basis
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
        with Job() as job:
            return self._from(True, inner_plethysm(self._power(), that._power()), job)

    def expand(self, n: int) -> RationalFunction:
        """The polynomial in x1, ..., xn.

        >>> from rimhook import s
        >>> s[2, 1].expand(2)
        x1**2*x2 + x1*x2**2
        """
        count = as_integer(n, "n")
        variables.require_constant_coefficients(self._terms, count)
        variables.require_variables(count)
        with Job() as job:
            result = variables.polynomial_of(self._basis.monomials(self._terms, count, job), count)
        return result if isinstance(result, RationalFunction) else as_polynomial(result)

    def evaluate(self, values: Iterable[Scalar]) -> Any:
        """The value when the variables are these numbers or polynomials, and the others zero.

        >>> from rimhook import q, s
        >>> s[2, 1].evaluate([1, 2, 3]), s[2].evaluate([1, q])
        (60, q**2 + q + 1)
        """
        listed = as_list(values, "values", "a list of numbers or polynomials")
        checked = [as_coefficient(x, "each of the values") for x in listed]
        with Job() as job:
            return self._basis.evaluate(self._terms, [x for x in checked if x], job)

    def principal_specialization(self, n: int, q: Scalar | None = None) -> Any:
        """The value at 1, q, ..., q^(n - 1). Without `q` it is the variable of that name.

        >>> from rimhook import s
        >>> s[2, 1].principal_specialization(3), s[2, 1].principal_specialization(3, q=1)
        (q**5 + 2*q**4 + 2*q**3 + 2*q**2 + q, 8)
        """
        count, ratio = as_integer(n, "n"), variable("q") if q is None else as_coefficient(q, "q")
        with Job() as job:
            return self._basis.principal(self._terms, count, ratio, job)

    def __str__(self) -> str:
        return writing.as_sum(self.terms(), self._basis.name)

    def to_latex(self) -> str:
        return writing.as_latex_sum(self.terms(), self._basis.latex)

    def to_sympy(self) -> Any:
        """A SymPy sum in indexed symbols, such as s[2, 1]."""
        return writing.as_sympy_sum(self.terms(), self._basis.name)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (1, self._basis.name, [(tuple(k), c) for k, c in self._terms.items()])


def _restore(version: int, basis: str, terms: list[tuple[Any, Any]]) -> SymmetricFunction:
    check_version(version)
    return SymmetricFunction._of(
        exported(basis)._rules, collected((trusted(index), c) for index, c in terms)
    )
