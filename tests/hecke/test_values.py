from fractions import Fraction
from math import factorial, prod

import pytest
from support import census_of, partitions, random_partition, same

from rimhook import Partition, TooLargeError, characters, h, hecke, q, s


def test_the_papers_values():
    assert same(hecke.value([3, 2, 1], [4, 2]), "-q**2*(q-1)+q*(q-1)")
    assert hecke.value([3, 2, 1], [5, 1]) == q**2
    assert hecke.k_bar([3, 1], [2, 2]) == 1 - 4 * q + 5 * q**2 - 2 * q**3
    degrees = [1, q**3 + q**2 + q, q**4 + q**2, q**5 + q**4 + q**3, q**6]
    assert [hecke.generic_degree(la) for la in reversed(partitions(4))] == degrees


@pytest.mark.parametrize("n", range(8))
def test_every_call_agrees_with_the_frobenius_formula(n):
    table = hecke.table(n)
    for mu in partitions(n):
        column = hecke.column(mu)
        assert s(column) == s(h[mu])((q - 1) * s[1]) / (q - 1) ** len(mu) == hecke.q_bar(mu)
        assert column == table.column(mu)
        assert hecke.row(mu) == table.row(mu)
        for la, x in column.items():
            assert hecke.value(la, mu) == x
            assert sum(tableau.weight for tableau in hecke.broken_rim_hook_tableaux(la, mu)) == x
            assert q**n * hecke.k_bar(la, mu)(q=1 / q) == x * (q - 1) ** len(mu)


@pytest.mark.parametrize("value", [0, 1, -1, 2, -(10**30), Fraction(-3, 7)])
@pytest.mark.parametrize("n", [0, 1, 9])
@pytest.mark.kernel
def test_at_a_given_q(n, value):
    table = hecke.table(n, q=value)
    assert table.tolist() == [[x(value) for x in row] for row in hecke.table(n).tolist()]
    la = table.rows[len(table.rows) // 2]
    assert hecke.row(la, q=value) == table.row(la)
    assert hecke.column(la, q=value) == table.column(la)
    assert hecke.value(la, la, q=value) == table[la, la]
    if isinstance(value, int):
        assert hecke.census(n, q=value) == census_of(table)


@pytest.mark.parametrize("n", [12, 13, 20, 21])
def test_q_1_gives_the_ordinary_table_at_each_width(n):
    assert hecke.table(n, q=1) == characters.table(n)


@pytest.mark.kernel
def test_every_vector_level(vector_level, rng):
    table = hecke.table(14)
    for _ in range(30):
        la, mu = random_partition(rng, 14), random_partition(rng, 14)
        assert table[la, mu] == hecke.value(la, mu)


@pytest.mark.kernel
def test_every_vector_level_with_coefficients_of_64_bits(vector_level, rng):
    mu = Partition([5, 4, 3, 3, 2, 1, 1, 1, 1])
    column = hecke.column(mu)
    for _ in range(10):
        la = random_partition(rng, 21)
        assert column[la] == hecke.value(la, mu)


@pytest.mark.parametrize("n", [33, 34])
def test_a_column_with_coefficients_of_one_limb_and_of_two(n):
    mu = Partition([3, 2] + [1] * (n - 5))
    column = hecke.column(mu)
    total = sum(characters.dimension(la) * x for la, x in column.items())
    assert total == hecke.regular_character(mu)


@pytest.mark.parametrize("n", range(9))
def test_theorems_13_and_14_and_the_markov_weights(n):
    table, order = hecke.table(n), prod((q**k - 1) / (q - 1) for k in range(1, n + 1))
    weights = {la: hecke.markov_weight(la) for la in table.rows}
    for mu in table.columns:
        column = table.column(mu).items()
        regular = sum(x * characters.dimension(la) for la, x in column)
        assert regular == hecke.regular_character(mu)
        assert sum(x * hecke.generic_degree(la) for la, x in column) == order * int(len(mu) == n)
        assert same(sum(x * weights[la] for la, x in column), f"z**{n - len(mu)}")
    assert hecke.regular_character([1] * n, q=5) == factorial(n)


def test_a_long_first_row():
    mu = Partition("5^20,2^100,1^50")
    assert hecke.value([349, 1], mu) == q ** (349 - 170) * (50 + 169 * (q - 1) - 1)


def test_bad_input():
    with pytest.raises(TypeError, match="q.*not exact"):
        hecke.table(3, q=0.5)
    with pytest.raises(ValueError, match="integer q"):
        hecke.census(3)
    with pytest.raises(ValueError, match="integer entries"):
        hecke.table(3).census()
    for call in (hecke.table, lambda n: hecke.row([n]), lambda n: hecke.column([n])):
        with pytest.raises(TooLargeError):
            call(200)
