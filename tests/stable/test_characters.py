import pickle
from fractions import Fraction
from itertools import permutations
from math import comb, factorial, perm, prod

import pytest
import sympy
from support import combination, partitions, published, random_partition, same

from rimhook import Partition, RimhookError, TooLargeError, characters, h, hecke, p, q, s, stable
from rimhook.exact.polynomial import variable
from rimhook.reading.arithmetic import binomial
from rimhook.stable import character_polynomial

x = [None, *(variable(f"x{i}") for i in range(1, 10))]


@pytest.mark.parametrize("case", published("character polynomial"), ids=lambda case: case["source"])
def test_the_papers_polynomials(case):
    f = character_polynomial(case["input"]["mu"])
    assert same(f, case["value"])
    assert same(sympy.expand_func(sympy.sympify(str(f.in_binomials()))), case["value"])


@pytest.mark.parametrize("case", published("Hecke row"), ids=lambda case: str(case["input"]))
def test_table_5_1(case):
    formula = case["value"].partition(")*")[2].replace("a", "x")
    assert same(stable.hecke_character_polynomial(case["input"]["mu"]), formula)


def test_polynomials_against_values(rng):
    for _ in range(30):
        nu, n = random_partition(rng, rng.randint(0, 6)), rng.randint(0, 18)
        mu = random_partition(rng, n)
        terms = s.straighten([n - nu.size, *nu]).terms().items()
        assert character_polynomial(nu).at(mu) == sum(
            c * characters.value(la, mu) for la, c in terms
        )
        found = stable.hecke_character_polynomial(nu).at(mu) * q ** (n - len(mu) - nu.size)
        assert found == sum(c * hecke.value(la, mu) for la, c in terms)


@pytest.mark.parametrize("k", range(1, 7))
def test_corollary_i_1(k):
    for mu in partitions(k):
        tail = character_polynomial(mu[1:])
        schur = p(
            {alpha: Fraction(tail.at(alpha), alpha.centralizer_order) for alpha in partitions(k)}
        )
        assert character_polynomial(schur) == character_polynomial(mu)


def by_theorem_i_1(mu, top):
    """The part of the character polynomial in x1, ..., x(top)."""
    if top == 1:
        k, columns = mu.size, mu.conjugate()
        skipped = {k - height + i for i, height in enumerate(columns)}
        factors = (x[1] - j for j in range(k + len(columns)) if j not in skipped)
        return prod(factors) * Fraction(characters.dimension(mu), factorial(k))
    total, level = 0, [(mu, 1)]
    for j in range(mu.size // top + 1):
        total += binomial(x[top], j) * sum(c * by_theorem_i_1(nu, top - 1) for nu, c in level)
        level = [(rest, c * sign) for nu, c in level for rest, sign in nu.rim_hooks(top)]
    return total


@pytest.mark.parametrize("k", range(1, 8))
def test_theorem_i_1_and_propositions_6_1_and_6_2(k):
    assert all(character_polynomial(mu) == by_theorem_i_1(mu, k) for mu in partitions(k))
    regular = sum(characters.dimension(mu) * character_polynomial(mu) for mu in partitions(k))
    assert regular == sum((-1) ** (k - r) * perm(k, r) * binomial(x[1], r) for r in range(k + 1))
    assert (
        sum((-1) ** i * character_polynomial([k - i] + [1] * i) for i in range(k)) == k * x[k] - 1
    )

    def total(first, signed):
        counts = [first, *x[2:]]
        return sum(
            signed ** (k - len(a))
            * prod(binomial(counts[i - 1], m) for i, m in a.multiplicities().items())
            for a in partitions(k)
        )

    assert character_polynomial([1] * k) == total(x[1] - 1, -1)
    assert character_polynomial([1] * k) + character_polynomial([1] * (k - 1)) == total(x[1], -1)
    assert (
        stable.set_polynomial(h[k])
        == total(x[1], 1)
        == character_polynomial(sum(h[i] for i in range(k + 1)))
    )


@pytest.mark.parametrize(("n", "k"), [(5, 2), (6, 3), (7, 2), (7, 3)])
def test_corollary_6_2(n, k):
    def longest(w):
        best = []
        for i, value in enumerate(w):
            best.append(
                1 + max((b for b, y in zip(best, w[:i], strict=True) if y < value), default=0)
            )
        return max(best)

    count = sum(longest(w[: n - k]) == longest(w) == n - k for w in permutations(range(n)))
    assert character_polynomial(s[1] ** k).at([1] * n) == count
    assert count == sum((-1) ** (k - r) * comb(k, r) * perm(n, r) for r in range(k + 1))


def test_the_papers_products():
    (case,) = published("end of Section 3")
    product = stable.kronecker([2, 1], [3])
    assert product.terms() == {tuple(nu): c for nu, c in case["value"]}
    assert product.stable_from == 11
    assert str(product).startswith(
        "s[n-1,1] + 2*s[n-2,2] + 2*s[n-2,1,1] + 2*s[n-3,3] + 5*s[n-3,2,1]"
    )
    assert pickle.loads(pickle.dumps(product)) == product
    for case in published("4.16 at"):
        assert stable.kronecker([2], [1]).at(case["input"]["n"]) == combination(s, case["value"])


def test_reduced_products_against_ordinary_ones(rng):
    for _ in range(25):
        nus = [random_partition(rng, rng.randint(0, 5)) for _ in range(rng.randint(0, 3))]
        product = stable.kronecker(*nus)
        for n in (rng.randint(0, 12), product.stable_from):
            expected = s[n]
            for nu in nus:
                expected = expected.kronecker(s.straighten([n - nu.size, *nu]))
            assert product.at(n) == expected
        assert len(product.at(product.stable_from)) == len(product)
        assert stable.decompose(prod(map(character_polynomial, nus))) == product


def test_a_large_reduced_product():
    for nus in [([8, 5], [7, 4]), ([11, 1], [9])]:
        assert stable.kronecker(*nus) == stable.decompose(prod(map(character_polynomial, nus)))
    assert stable.kronecker([50], [1]).at(200) == s[150, 50].kronecker(s[199, 1])


def test_decompose_takes_every_form():
    expected = stable.decompose(binomial(x[1], 2) + x[2])
    assert expected.terms() == {(): 1, (1,): 1, (2,): 1}
    a, b = sympy.symbols("x1 x2")
    for form in [
        "binomial(x1, 2) + x2",
        "x_1²/2 − x1/2 + x2",
        sympy.binomial(a, 2) + b,
        sympy.Poly(a * (a - 1) / 2 + b),
    ]:
        assert stable.decompose(form) == expected
    assert stable.decompose(Fraction(1, 2)).terms() == {(): Fraction(1, 2)}
    assert not stable.decompose("x1 - x1").terms()
    for bad in [
        "y",
        "1/x1",
        "x0",
        "0.5*x1",
        "__import__('os')",
        "x1 +",
        a / 2.0,
        sympy.sin(a),
        q,
        None,
    ]:
        with pytest.raises(RimhookError):
            stable.decompose(bad)
    with pytest.raises(TooLargeError):
        stable.decompose("x1^500")


def test_the_pairing_of_proposition_4_1():
    shapes = [nu for k in range(5) for nu in partitions(k)]
    for a in shapes:
        found = [stable.pairing(character_polynomial(a), character_polynomial(b)) for b in shapes]
        assert found == [a == b for b in shapes]
    f = character_polynomial([2]) ** 2 - 3
    mean = sum(Fraction(f.at(mu) * mu.count(2), mu.centralizer_order) for mu in Partition.all(8))
    assert stable.pairing(f, "x2") == mean


def test_latex():
    assert (
        character_polynomial([2]).in_binomials().to_latex() == r"x_{2} + \binom{x_{1}}{2} - x_{1}"
    )
    assert stable.kronecker([1], []).to_latex() == "s_{n-1,1}"
