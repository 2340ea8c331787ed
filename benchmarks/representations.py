"""The alternating group, class functions, matrices and Haar integrals, beside their peers."""

from jobs import Benchmark, Side, ours

_SAGE = """import sage.all__sagemath_combinat, sage.all__sagemath_modules, sage.all__sagemath_graphs
from sage.all__sagemath_combinat import Permutation, SymmetricGroupRepresentation
SymmetricGroupRepresentation([2, 1], "{}")(Permutation([2, 3, 1]))
"""


def _exact_form(form: str, theirs: str, la: list[int], w: list[int]) -> Benchmark:
    """The bases differ, so the matrices are compared by their traces and those of their squares."""
    code = f'representation({la}, "{form}")({w})'.replace(", ", ",")
    digest = "int(result.trace()), int((result * result.T).sum())"
    peer = Side(
        "Sage",
        f'SymmetricGroupRepresentation({la}, "{theirs}")(Permutation({w}))',
        "int(result.trace()), int((result * result).trace())",
        _SAGE.format(theirs),
    )
    return Benchmark(form, ours(code, digest), peer, 100, threaded=False)


def _integral(key: str, *indices: str) -> Benchmark:
    """The rows and columns of the entries, and then those of the conjugates, as digits."""
    i, j, k, m = (tuple(map(int, digits)) for digits in indices)
    code = f'weingarten.integral("unitary", zip({i}, {j}), zip({k}, {m}))'
    name = "A unitary integral: rows {}, columns {}; conjugates {}, {}".format(*indices)
    peer = Side(
        "haarpy",
        f"haarpy.haar_integral_unitary({(i, j)}, {(k, m)}, d)",
        "result.subs(d, 11)",
        "import haarpy, sympy; d = sympy.Symbol('d'); sympy.factor(sympy.simplify(1 / d + d))",
    )
    return Benchmark(key, ours(code, "result(11)", name), peer, 10, threaded=False)


_SHUFFLED = [7, 11, 2, 9, 4, 10, 1, 6, 8, 3, 5]
_CORNER = "[(1, 1)] * 10"

REPRESENTATIONS = [
    Benchmark(
        "alternating-30",
        ours(
            "alternating.table(30)",
            "sum(x * x for x in result.column([1] * 30).values()) + sum(map(sum, result.tolist()))",
        ),
        Side(
            "GAP",
            'Irr(CharacterTable("Alternating", 30))',
            "Sum(result, x -> x[1] ^ 2 + Sum(x))",
            'CharacterTable("Alternating", 5);;',
            "gap",
        ),
        100,
        threaded=False,
    ),
    Benchmark(
        "decompose-40",
        Side(
            "`characters.decompose` of a list, n = 40",
            "characters.decompose(values).terms()",
            "result == s(h[[2] * 20]).terms()",
            "values = list(characters.row(h[[2] * 20]).values())",
        ),
        expected="True",
        threaded=False,
        limit=1,
    ),
    Benchmark(
        "orthogonal-2310",
        ours(
            f'representation([5,3,2,1], "orthogonal")({_SHUFFLED})',
            "round(result.trace()), round(float((result**2).sum()))",
            "A random permutation in the orthogonal form of [5,3,2,1]",
        ),
        expected=f"characters.value([5, 3, 2, 1], cycle_type({_SHUFFLED})), 2310",
        threaded=False,
        limit=0.3,
    ),
    _exact_form("seminormal", "seminormal", [4, 3, 2, 1], [5, 10, 8, 2, 9, 1, 4, 7, 3, 6]),
    _exact_form("natural", "specht", [4, 3, 2, 1], [5, 10, 8, 2, 9, 1, 4, 7, 3, 6]),
    Benchmark(
        "corner-20",
        ours(
            f'weingarten.integral("unitary", {_CORNER}, {_CORNER})',
            "result(7)",
            "The mean of the 20th power of the size of U₁₁",
        ),
        expected="Fraction(factorial(10) * factorial(6), factorial(16))",
        threaded=False,
        limit=1,
    ),
    _integral("integral-repeated", "111111", "111111", "111111", "111111"),
    _integral("integral-mixed", "112233", "121323", "123123", "112233"),
    _integral("integral-distinct", "123456", "123456", "123456", "231564"),
]
