from fractions import Fraction
from itertools import combinations, product
from math import comb, factorial, prod

import oracles
import pytest
from support import partitions, random_partition

from rimhook import TooLargeError, characters, e, h, p, q, s, t
from rimhook.vectors import composition

X = s[1]


def random_function(rng, degrees):
    return sum(rng.choice([1, 2, -1, -3]) * s[random_partition(rng, n)] for n in degrees)


def test_substituting_monomials():
    """s_la[s_mu] in three variables is s_la at the monomials of s_mu."""
    for la, mu in product([*partitions(2), *partitions(3)], [(2,), (1, 1), (2, 1)]):
        alphabet, expected = list(oracles.semistandard(mu, 3).elements()), {}
        for content, c in oracles.semistandard(la, len(alphabet)).items():
            key = tuple(
                sum(k * x[i] for k, x in zip(content, alphabet, strict=True)) for i in range(3)
            )
            expected[key] = expected.get(key, 0) + c
        assert s[la](s[mu]).expand(3)._terms(["x1", "x2", "x3"]) == expected


@pytest.mark.kernel
def test_the_walk_against_power_sums(rng, vector_level):
    for _ in range(20):
        f = random_function(rng, [rng.randint(0, 4) for _ in range(rng.randint(1, 3))])
        g = random_function(rng, [rng.randint(1, 4)] * rng.randint(1, 3))
        full, rows = f(g), rng.randint(0, 5)
        assert full == p(f)(g)
        kept = {la: c for la, c in full.terms().items() if len(la) <= rows}
        assert f(g, max_rows=rows).terms() == p(f)(g, max_rows=rows).terms() == kept


def test_the_walk_against_few_variables(rng, prefer):
    cases = [(s[3], s[7]), (s[2, 1] - s[1, 1], s[5] * 2), (s[1, 1], s[5, 3] - s[8])]
    # From degree 17 on, the walk over a single row gives way to Newton's identity.
    cases += [(f, s[m]) for f in (s[3], s[2, 1]) for m in (16, 17, 18)]
    prefer("walks")
    expected = [f(g).terms() for f, g in cases]
    prefer("weights")
    assert [f(g).terms() for f, g in cases] == expected


def test_the_sum_rule_against_power_sums(rng, prefer):
    prefer("sum rule")
    for _ in range(12):
        f = random_function(rng, [rng.randint(0, 5), 3])
        g = sum(
            rng.choice([1, q, q - t]) * random_function(rng, [k]) for k in rng.sample(range(3), 2)
        )
        assert f(g) == p(f)(g)
        assert f(g, max_rows=2).terms() == p(f)(g, max_rows=2).terms()


@pytest.mark.parametrize("route", ["points", "sum rule", "power sums"])
@pytest.mark.kernel
def test_coefficients_in_letters_against_the_definition(rng, prefer, route):
    prefer(route)
    factors = [q, t, q * t, q - t, 1 - q, 2 * q**2 + t, -(q**3), 3, 10**12 * q + 1]
    for _ in range(14):
        n, k = rng.choice([(2, 1), (5, 1), (2, 3), (3, 2), (4, 2), (3, 3)])
        f = rng.choice([1, 1 - t, q / 2]) * random_function(rng, [n, rng.choice([0, 1, n])])
        g = sum(rng.choice(factors) * s[random_partition(rng, k)] for _ in range(3)) + q**5 * s[k]
        assert f(g) == p(f)(g)
        assert f(g, max_rows=2).terms() == p(f)(g, max_rows=2).terms()


@pytest.mark.parametrize(("n", "k"), [(4, 4), (2, 8), (8, 2), (2, 9), (6, 3), (17, 1)])
def test_both_sides_of_the_kept_tables(rng, n, k):
    f, g = random_function(rng, [n]), random_function(rng, [k])
    assert f(g) == p(f)(g)


@pytest.mark.kernel
def test_two_threads_give_what_one_does():
    for f, g in [
        (s[7], s[7]),
        (e[16], s[2]),
        (s[11], s[2, 1]),
        (s[3, 2, 1], s[5, 2]),
        (s[4, 3], q * s[3] + t * s[2, 1]),
    ]:
        assert f(g, threads=2) == f(g, threads=1)


def test_sparse_alphabets_of_high_degree():
    assert s[100](1 + q) == (1 - q**101) / (1 - q)
    assert s[2](1 + q)(2) == 7
    assert s[2](s[40] + s[1]) == s[2](s[40]) + s[41] + s[40, 1] + s[2]
    assert s[60, 30](X - 1) == s[60, 30] - s[60, 29] - s[59, 30] + s[59, 29]


def test_laws(rng):
    for _ in range(8):
        f, g, k = (random_function(rng, [rng.randint(0, 2), 2]) for _ in range(3))
        k = k * rng.choice([1, q, Fraction(1, 2)])
        assert f(g)(k) == f(g(k))
        assert (f * g)(k) == f(k) * g(k)
        assert h[3](g + k) == sum(h[i](g) * h[3 - i](k) for i in range(4))
        assert s[3, 1](-k) == s[2, 1, 1](k)


def test_theorem_2_of_ebenmass():
    for mu, nu in product([*partitions(2), *partitions(3)], repeat=2):
        for n in range(1, 7):
            divisors = (k for k in range(1, n + 1) if n % k == 0)
            right = sum(
                s[mu].skew_by(p[k])(s[nu]) * p[k](s[nu].skew_by(p[n // k])) for k in divisors
            )
            assert s[mu](s[nu]).skew_by(p[n]) == right
    assert [s[2](s[2]).scalar(p[mu]) for mu in partitions(4)] == [3, 1, 3, 0, 1]


def test_cases_that_other_systems_got_wrong():
    assert s[[]](s[1]) == s[[]](0) == 1
    assert (s[2](5), p[2, 2, 1](2)) == (15, 8)
    assert s[3](t * s[2]) == t**3 * (s[6] + s[4, 2] + s[2, 2, 2])
    assert (t * p[2])(s[2]) == t * (s[4] - s[3, 1] + s[2, 2])
    assert len(s[6](s[6])) == 2002
    assert len(s[7](s[7])) == 15293


def test_alphabets():
    assert h[4](X - 1) == h[4] - h[3]
    assert s[4, 2](1 + t) == t**2 + t**3 + t**4
    assert s[3, 1, 1](1 - t) == (1 - t) * t**2
    assert h[3]((q - 1) * X) == (q - 1) * (q**2 * s[3] - q * s[2, 1] + s[1, 1, 1])
    assert s[2, 1](X / (1 - q))(1) == q / ((1 - q) ** 2 * (1 - q**3))
    assert s[2, 1](X / (1 - q))((1 - q) * X) == s[2, 1]
    assert s[100](-3) == 0
    assert e[2](Fraction(1, 2)) == Fraction(-1, 8)


def test_classical_formulas():
    assert s[12](s[2]) == sum(s[[2 * part for part in la]] for la in partitions(12))
    assert s[1, 1](s[200]) == sum(s[400 - k, k] for k in range(1, 201, 2))
    assert s[2](s[[1] * 21]) == s[1, 1](s[21]).omega()
    assert s[3](s[60]).coefficient([180]) == 1
    assert p[100](s[1, 1]) == (p[100, 100] - p[200]) / 2


@pytest.mark.parametrize(
    ("outer", "inner", "scale"), [((6,), (3, 3), 1), ((4, 2, 1), (3, 2), 1), ((4,), (3, 1), 10**6)]
)
def test_dimensions_past_64_bits(outer, inner, scale):
    n, m = sum(outer), sum(inner)
    degrees = characters.column([1] * (n * m))
    total = sum(c * degrees[la] for la, c in s[outer](scale * s[inner]).terms().items())
    cosets = factorial(n * m) // (factorial(m) ** n * factorial(n))
    assert (
        total == cosets * characters.dimension(outer) * (scale * characters.dimension(inner)) ** n
    )
    assert total > 2**64


def test_inner_plethysm():
    assert all(e[k].inner_plethysm(s[5, 1]) == s[[6 - k] + [1] * k] for k in range(6))
    f = s[3, 3, 1]
    assert h[2].inner_plethysm(f) + e[2].inner_plethysm(f) == f.kronecker(f)
    assert e[3].inner_plethysm(f).scalar(p[[1] * 7]) == comb(21, 3)
    # On the permutation representation, the third exterior power has signed 3-subsets as a basis.
    w = (1, 0, 3, 4, 2)
    fixed = (x for x in combinations(range(5), 3) if {w[i] for i in x} == set(x))
    trace = sum(prod((-1) ** (w[i] > w[j]) for i, j in combinations(x, 2)) for x in fixed)
    assert e[3].inner_plethysm(h[4, 1]).scalar(p[3, 2]) == trace


@pytest.mark.parametrize(
    "call", [lambda: s[30](s[30]), lambda: s[100](s[2] + 1), lambda: s[2000](s[2000])]
)
def test_too_large(call):
    with pytest.raises(TooLargeError):
        call()


@pytest.mark.parametrize(("n", "k"), [(12, 3), (6, 6), (4, 9)])
def test_products_side_by_side_agree_with_shared_walks(monkeypatch, n, k):
    expected = s[n](s[k], threads=1)
    for lengths in (range(0), range(10**9)):
        monkeypatch.setattr(composition, "_SIDE_BY_SIDE", lengths)
        monkeypatch.setattr(composition, "_SHORT_SIDE_BY_SIDE", lengths)
        assert s[n](s[k], threads=2) == expected
