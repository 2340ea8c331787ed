from fractions import Fraction
from itertools import combinations
from math import prod

import flint
import numpy as np
import oracles
import pytest
from support import census_of, partitions, published, random_partition

from rimhook import Partition, TooLargeError, characters, matchings


@pytest.mark.parametrize("case", published("Theta("), ids=lambda case: case["source"])
def test_the_papers_tables(case):
    table = matchings.table(case["input"]["n"])
    assert table.tolist() == case["value"]["entries"]
    assert [list(la) for la in table.rows] == case["value"]["rows"]
    assert [list(mu) for mu in table.columns] == case["value"]["columns"]


def test_zeros_in_srinivasan():
    assert matchings.table(15).census().zeros == 878


@pytest.mark.parametrize("n", range(6))
def test_real_adjacency_matrices(n):
    """Each eigenvector is one of every orbital, with the table's eigenvalue."""
    points = oracles.perfect_matchings(range(1, 2 * n + 1))
    number, types = {mu: j for j, mu in enumerate(partitions(n))}, np.zeros((len(points),) * 2, int)
    for (i, a), (j, b) in combinations(enumerate(points), 2):
        types[i, j] = types[j, i] = number[oracles.union_type(a, b)]
    table = matchings.table(n)
    for la in table.rows:
        found = matchings.eigenvector(la)
        scale = np.lcm.reduce([x.denominator for x in found.values()])
        vector = np.array([int(found[a] * int(scale)) for a in points])
        assert found[points[0]] == 1
        for j, mu in enumerate(table.columns):
            assert np.array_equal((types == j) @ vector, table[la, mu] * vector)
    weights = np.random.default_rng(n).integers(1, 1000, len(table.columns))
    expected = sorted(
        sum(weights * list(table.row(la).values()))
        for la in table.rows
        for _ in range(matchings.multiplicity(la))
    )
    assert np.linalg.eigvalsh(weights[types]).round().tolist() == expected


@pytest.mark.parametrize("n", [0, 1, 6, 12, 16])
@pytest.mark.kernel
def test_both_orthogonality_relations(n, vector_level):
    table, points = matchings.table(n), prod(range(1, 2 * n, 2))
    valencies = [matchings.valency(mu) for mu in table.columns]
    multiplicities = [matchings.multiplicity(la) for la in table.rows]

    def diagonal(xs):
        return flint.fmpq_mat([[x * (i == j) for j in range(len(xs))] for i, x in enumerate(xs)])

    matrix = flint.fmpq_mat(table.tolist())
    assert matrix.transpose() * diagonal(multiplicities) * matrix == diagonal(valencies) * points
    by_rows = matrix * diagonal([flint.fmpq(1, k) for k in valencies]) * matrix.transpose()
    assert by_rows == diagonal([flint.fmpq(points, m) for m in multiplicities])


@pytest.mark.parametrize("alpha", [1, 2, 3, Fraction(1, 2), Fraction(5, 3)])
def test_jack_polynomials_by_gram_schmidt(alpha):
    table = matchings.table(6, alpha=alpha)
    for la, f in oracles.gram_schmidt(6, lambda mu: oracles.z(mu) * alpha ** len(mu)).items():
        expected = {mu: f.get(mu, 0) / f[(1,) * 6] for mu in table.columns}
        assert table.row(la) == matchings.row(la, alpha=alpha) == expected
        assert matchings.column(la, alpha=alpha) == table.column(la)
        assert all(matchings.value(la, mu, alpha) == x for mu, x in expected.items())


@pytest.mark.parametrize(
    "alpha", [2**46 - 21, Fraction(1, 2**46 - 21), 2**46 - 22, Fraction(10**40, 7)]
)
def test_an_alpha_that_meets_one_of_the_primes(alpha):
    table = matchings.table(5, alpha=alpha)
    for la, f in oracles.gram_schmidt(5, lambda mu: oracles.z(mu) * alpha ** len(mu)).items():
        expected = {mu: f.get(mu, 0) / f[(1,) * 5] for mu in table.columns}
        assert table.row(la) == matchings.row(la, alpha=alpha) == expected


# The first row passes one, two and three primes, and one and two limbs, among these sizes.
@pytest.mark.parametrize("n", [12, 13, 17, 18, 21, 22, 23, 29, 30])
def test_the_table_against_the_row_algorithm(rng, n):
    table = matchings.table(n)
    assert list(table.row([n]).values()) == [matchings.valency(mu) for mu in table.columns]
    for la in [(n - 1, 1), (1,) * n, random_partition(rng, n), random_partition(rng, n)]:
        assert table.row(la) == matchings.row(la)
    mu = random_partition(rng, n)
    assert table.column(mu) == matchings.column(mu)


@pytest.mark.kernel
def test_rows_at_every_vector_level(vector_level):
    row = matchings.row([23, 1])
    for mu, x in row.items():
        shorter = matchings.valency(mu[:-1]) if mu[-1] == 1 else 0
        assert -46 * x == matchings.valency(mu) - 47 * shorter


@pytest.mark.parametrize("n", range(10))
def test_the_algorithm_of_theorem_1_1(n, monkeypatch):
    expected = matchings.table(n)
    monkeypatch.delattr("rimhook._core.jack_finish")
    assert matchings.table_from_central_characters(n) == expected


@pytest.mark.parametrize("n", [0, 1, 2, 9, 19])
@pytest.mark.kernel
def test_census_counts_the_table(n):
    table = matchings.table(n)
    assert matchings.census(n) == table.census() == census_of(table)


@pytest.mark.kernel
def test_values_on_both_sides_of_the_content_formula(rng):
    la = random_partition(rng, 24)
    for alpha in (2, Fraction(2, 3)):
        row = matchings.row(la, alpha)
        for core in [(), (2,), (5, 3), (4, 3, 2)]:
            mu = [*core, *[1] * (24 - sum(core))]
            assert matchings.value(la, mu, alpha) == row[mu]


def test_a_value_for_n_in_the_thousands():
    la, mu = Partition([900, 700, 500, 300, 100]), "4,3,2,1^2491"
    assert matchings.value(la, mu, alpha=1) == characters.central_value(la, mu)
    shorter = matchings.valency("4,3,2,1^2490")
    assert -4998 * matchings.value([2499, 1], mu) == matchings.valency(mu) - 4999 * shorter


@pytest.mark.parametrize(
    ("alpha", "cause"), [(0, "positive"), (-1, "positive"), (0.5, "not exact")]
)
def test_bad_alpha(alpha, cause):
    with pytest.raises((ValueError, TypeError), match=f"alpha.*{cause}"):
        matchings.table(3, alpha=alpha)


@pytest.mark.parametrize(
    "call",
    [
        lambda: matchings.table(200),
        lambda: matchings.row([200]),
        lambda: matchings.column([200]),
        lambda: matchings.value([200], [200]),
        lambda: matchings.eigenvector([20]),
        lambda: matchings.table_from_central_characters(40),
    ],
)
def test_too_large(call):
    with pytest.raises(TooLargeError):
        call()
