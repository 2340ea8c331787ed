from math import factorial

import flint
import pytest
from support import census_of, partitions, random_partition

from rimhook import Partition, characters


@pytest.mark.parametrize("n", [0, 1, 2, 12, 17, 18])
def test_both_orthogonality_relations(n):
    table = characters.table(n)
    assert list(table.columns) == partitions(n) == list(reversed(table.rows))
    orders = [mu.centralizer_order for mu in table.columns]
    matrix = flint.fmpz_mat(table.tolist())

    def diagonal(entries):
        return flint.fmpz_mat(
            [[x * (i == j) for j in range(len(orders))] for i, x in enumerate(entries)]
        )

    assert matrix.transpose() * matrix == diagonal(orders)
    sizes = diagonal([factorial(n) // z for z in orders])
    assert matrix * sizes * matrix.transpose() == diagonal([factorial(n)] * len(orders))


def test_zeros_in_srinivasan():
    assert characters.table(15).census().zeros == 11216


@pytest.mark.parametrize(("n", "zeros"), [(10, 588), (20, 155176), (25, 1453749), (30, 11963861)])
def test_zeros_in_oeis_a006907(n, zeros):
    assert characters.census(n).zeros == zeros


def test_oeis_a051748_a051749_and_a061220():
    census = characters.census(35)
    assert (census.negative, census.positive) == (69606943, 70213289)
    assert characters.census(30).minimum == -61489972293750


@pytest.mark.parametrize("n", [0, 1, 2, 3, 7, 8, 13, 21])
@pytest.mark.kernel
def test_census_counts_the_table(n, vector_level):
    table = characters.table(n)
    assert characters.census(n) == table.census() == census_of(table)


def test_a_table_with_entries_past_64_bits(rng):
    table = characters.table(36)
    assert max(table.column([1] * 36).values()) == 40971642983700000000
    widest = max(table.rows, key=characters.dimension)
    for la in [widest, widest.conjugate(), random_partition(rng, 36)]:
        assert table.row(la) == characters.row(la)
    assert table.census() == characters.census(36)


# The identity class changes width after 12, 20, 33 and 57, and its entries pass 128 bits at 60.
@pytest.mark.parametrize("n", [12, 13, 20, 21, 33, 34, 57, 60])
def test_columns_on_both_sides_of_each_width(rng, n):
    for mu in [Partition([1] * n), Partition([2] + [1] * (n - 2))][: 1 + (n < 50)]:
        column = characters.column(mu)
        assert sum(x * x for x in column.values()) == mu.centralizer_order
        la = min(column, key=lambda shape: -abs(column[shape]))
        assert column[la] == characters.value(la, mu)


def test_threads_do_not_change_a_table():
    assert characters.table(22, threads=1) == characters.table(22, threads=5)
