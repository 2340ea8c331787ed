from itertools import combinations, product
from math import factorial

import pytest
import sympy
from support import published

from rimhook import stable


@pytest.mark.parametrize("case", published("Table 6.1"), ids=lambda case: case["source"])
def test_table_6_1(case):
    r, ks = case["input"].values()
    assert [stable.coverings(r, k) for k in ks] == case["value"]
    assert [stable.covering_polynomial(r, k)(1) for k in ks] == case["value"]


@pytest.mark.parametrize(("r", "k"), [(0, 2), (1, 4), (2, 0), (2, 3), (2, 4), (3, 3)])
def test_orbits_by_their_venn_diagrams(r, k):
    for n in range(6):
        lists = product(combinations(range(n), r), repeat=k)
        orbits = {tuple(sorted(tuple(v in x for x in sets) for v in range(n))) for sets in lists}
        assert stable.coverings(r, k, n) == len(orbits)
        assert sum(stable.covering_polynomial(r, k).coefficients()[: n + 1]) == len(orbits)
        assert stable.covering_series(r, 5, 4)._terms("xy").get((n, k), 0) * factorial(k) == len(
            orbits
        )


@pytest.mark.parametrize("case", [*published("6.18 /"), *published("6.22 at r=3")], ids=["2", "3"])
def test_the_series_of_theorem_6_1(case):
    x, y, n = sympy.symbols("x y n")
    series = sum(sympy.sympify(case["value"]).subs(n, i) for i in range(6)) / (1 - x)
    terms = stable.covering_series(case["input"]["r"], 5, 2)._terms("xy")
    for k in range(3):
        taylor = series.diff(y, k).subs(y, 0).series(x, 0, 6).removeO()
        assert [taylor.coeff(x, i) for i in range(6)] == [
            terms.get((i, k), 0) * factorial(k) for i in range(6)
        ]
