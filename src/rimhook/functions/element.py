"""An element of the ring of symmetric functions, held in one basis."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from rimhook._imports import extra
from rimhook.engine.runner import Job, Progress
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
from rimhook.functions.arguments import as_alphabet, as_coefficient, as_constant, substituted_names
from rimhook.functions.changes import change, hub, meeting
from rimhook.functions.terms import Given, conjugated, degree, linear, require_degree, tidy
from rimhook.partitions.mapping import ByIndex
from rimhook.partitions.partition import (
    EMPTY,
    Partition,
    PartitionLike,
    as_class,
    as_shape,
    as_unordered,
    trusted,
)

if TYPE_CHECKING:
    from rimhook.functions.basis import Basis

# In these bases the order of an index's parts has no meaning.
UNORDERED = ("p", "h", "e", "m")
_LATEX_NAMES = {"zonal": "Z", "hall_littlewood.P": "P^{t}", "hall_littlewood.Q": "Q^{t}"}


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
    _basis: str
    _terms: Given

    def __init__(self) -> None:
        raise InputTypeError("build symmetric functions from a basis, as in s[2, 1]")

    @classmethod
    def _of(cls, basis: str, terms: Given) -> SymmetricFunction:
        made = object.__new__(cls)
        made._basis, made._terms = basis, terms
        return made

    def _in(self, basis: str, job: Job | None = None) -> Given:
        return change(self._terms, self._basis, basis, job)

    def _from(self, basis: str, terms: Given, job: Job | None = None) -> SymmetricFunction:
        """Terms in some basis, as a function in this one's."""
        return self._of(self._basis, change(terms, basis, self._basis, job))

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
    def basis(self) -> Basis:
        from rimhook.functions.basis import BASES

        return BASES[self._basis]

    def terms(self) -> dict[Partition, Any]:
        """The non-zero coefficients, highest degree first and then in descending order."""
        ordered = sorted(self._terms, reverse=True)
        ordered.sort(key=sum, reverse=True)
        return ByIndex(zip(ordered, map(self._terms.__getitem__, ordered), strict=True))

    def coefficient(self, index: PartitionLike) -> Any:
        check = as_class if self._basis == "p" else as_unordered
        return self._terms.get(check(index) if self._basis in UNORDERED else as_shape(index), 0)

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
        common = meeting(self._basis, that._basis)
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
                return self._from(function._basis, linear([(scale, function._terms)]))
        if {self._basis, that._basis} <= {"P", "Q"}:
            small, large = sorted((self, that), key=SymmetricFunction.degree)
            if large.degree() > max(3 * small.degree(), 10 * len(large)):
                return self._from("P", products.multiply_spin(large._in("P"), small._in("p")))
        basis = self._basis if self._basis in ("h", "e") else hub(self._basis)
        return self._from(basis, products.multiply(self._in(basis), that._in(basis), basis))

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
        basis = self._basis if self._basis in ("h", "e") else hub(self._basis)
        return self._from(
            basis, products.power_of(self._in(basis), as_integer(exponent, "exponent"), basis)
        )

    def omega(self) -> SymmetricFunction:
        """The involution that exchanges h and e, and conjugates Schur functions."""
        if hub(self._basis) == "s":
            return self._from("s", conjugated(self._in("s")))
        return self._from(
            "p", {mu: c * (-1) ** (mu.size - len(mu)) for mu, c in self._in("p").items()}
        )

    def scalar(self, other: SymmetricFunction | Scalar) -> Any:
        """The Hall pairing, for which the Schur functions are orthonormal.

        >>> from rimhook import p, s
        >>> s[4, 2, 1].scalar(p[4, 3])
        -1
        """
        f, g = sorted((self, self._function(other)), key=lambda x: hub(x._basis))
        if hub(f._basis) == "s":
            left, right = f._in("s"), g._in("s")
            return as_coefficient(sum(c * right.get(shape, 0) for shape, c in left.items()))
        with Job() as job:
            basis = hub(g._basis)
            paired = kronecker.pairings(f._in("p", job), g._in(basis, job), basis == "s", job)
        return as_coefficient(sum(paired.values()))

    def scalar_t(self, other: SymmetricFunction | Scalar, t: Scalar | None = None) -> Any:
        """The pairing with <p_mu, p_mu> = z / prod(1 - t^part). At t = -1, P and Q are dual.

        >>> from rimhook import P, Q
        >>> Q[3, 1].scalar_t(P[3, 1], t=-1)
        1
        """
        left, right = self._in("p"), self._function(other)._in("p")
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
            that = self._of("p", products.deformed(that._in("p"), t))
        if hub(self._basis) == "s":
            return self._from("s", schur.skew_by(self._in("s"), that._in("s")))
        return self._from("p", products.differentiate(self._in("p"), that._in("p")))

    def bernstein_creation_operator(self, n: int) -> SymmetricFunction:
        """The vertex operator H_n of Garsia and Goupil's 2.9, which sends s_mu to s_(n, mu).

        >>> from rimhook import s
        >>> s[2, 1].bernstein_creation_operator(4), s[3].bernstein_creation_operator(1)
        (s[4,2,1], -s[2,2])
        """
        n = as_integer(n, "n", None)
        require_degree(n + self.degree())
        return self._from("s", schur.prepend_row(n, self._in("s")))

    def kronecker(
        self, other: SymmetricFunction, *, threads: int | None = None, progress: Progress = None
    ) -> SymmetricFunction:
        """The Kronecker product: that of the characters. Terms of unequal degrees give 0.

        >>> from rimhook import s
        >>> s[2, 2].kronecker(s[3, 1])
        s[3,1] + s[2,1,1]
        """
        f, g = sorted((self, self._function(other)), key=lambda x: hub(x._basis))
        with Job("Computing the Kronecker product", threads, progress) as job:
            if hub(f._basis) == "s":
                return self._from(
                    "s", kronecker.product(f._in("s", job), g._in("s", job), job), job
                )
            basis = hub(g._basis)
            paired = kronecker.pairings(f._in("p", job), g._in(basis, job), basis == "s", job)
            return self._from("p", paired, job)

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
            terms, basis = plethysm.plethysm(
                self._terms, self._basis, that._terms, that._basis, rows, job
            )
            if that is not inner:
                return terms.get(EMPTY, 0)
            return self._from(basis, terms, job) if rows is None else self._of(basis, terms)

    def __call__(self, *inner: SymmetricFunction | Scalar, **options: Any) -> Any:
        """`f(g)` is `f.plethysm(g)`, and `f(t=0)` substitutes for a variable.

        If the basis depends on that variable, the result is in the Schur basis.
        """
        if not inner and options and substituted_names(options, self._terms.values()):
            given = {name: as_coefficient(value, name) for name, value in options.items()}
            basis = "s" if "t" in given and "hall_littlewood" in self._basis else self._basis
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
        return self._from("p", plethysm.inner_plethysm(self._in("p"), that._in("p")))

    def expand(self, n: int) -> RationalFunction:
        """The polynomial in x1, ..., xn.

        >>> from rimhook import s
        >>> s[2, 1].expand(2)
        x1**2*x2 + x1*x2**2
        """
        variables.require_constant_coefficients(self._terms, as_integer(n, "n"))
        basis = hub(self._basis)
        expansion = variables.expand_schur if basis == "s" else variables.expand_power_sums
        result = expansion(self._in(basis), as_integer(n, "n"))
        return result if isinstance(result, RationalFunction) else as_polynomial(result)

    def __str__(self) -> str:
        if not any(self._terms):
            return as_text(self._terms.get(EMPTY, 0))

        def symbol(index: Partition, c: Any) -> str:
            if not index:
                return "" if isinstance(c, int) else f"{self._basis}[[]]"
            return f"{self._basis}{index}"

        return combination((c, symbol(index, c)) for index, c in self.terms().items())

    def to_latex(self) -> str:
        if not any(self._terms):
            return as_latex(self._terms.get(EMPTY, 0))
        name = _LATEX_NAMES.get(self._basis, self._basis)

        def symbol(index: Partition, c: Any) -> str:
            if not index and not isinstance(c, RationalFunction):
                return ""
            return f"{name}_{{{index.to_latex().strip('()')}}}"

        return combination(((c, symbol(index, c)) for index, c in self.terms().items()), latex=True)

    def to_sympy(self) -> Any:
        """A SymPy sum in indexed symbols, such as s[2, 1]."""
        sympy = extra("sympy", "sympy")
        base = sympy.IndexedBase(self._basis)
        terms = self._terms.items()
        return sympy.Add(*(sympy.sympify(c) * (base[tuple(k)] if k else 1) for k, c in terms))

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (1, self._basis, [(tuple(k), c) for k, c in self._terms.items()])


def _restore(version: int, basis: str, terms: list[tuple[Any, Any]]) -> SymmetricFunction:
    check_version(version)
    return SymmetricFunction._of(basis, {trusted(index): c for index, c in terms})
