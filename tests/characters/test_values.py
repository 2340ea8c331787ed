from collections import Counter
from itertools import permutations
from math import factorial

import numpy as np
import oracles
import pytest
from support import partitions, random_partition, staircase

from rimhook import Partition, TooLargeError, characters
from rimhook._core import Sum
from rimhook.vectors import values


@pytest.mark.parametrize("n", range(8))
def test_every_call_agrees_with_frobenius(n):
    table = characters.table(n)
    for la in partitions(n):
        for mu in partitions(n):
            assert oracles.frobenius(la, mu) == characters.value(la, mu) == table[la, mu]
            assert sum(x.weight for x in characters.rim_hook_tableaux(la, mu)) == table[la, mu]
        assert list(characters.row(la).items()) == list(table.row(la).items())
        assert list(characters.column(la).items()) == list(table.column(la).items())
        assert characters.dimension(la) == len(oracles.standard_tableaux(la))


def test_values_that_other_systems_got_wrong():
    assert characters.value([2, 2, 2, 2], [8]) == 0
    assert characters.value([3, 1], [1] * 4) == characters.value([2, 1, 1], "1^4") == 3


@pytest.mark.kernel
def test_input_that_leaves_the_quick_path():
    assert (
        characters.value(np.array([4, 2, 1]), "3,4") == characters.value([4, 2, 1, 0], (3, 4)) == -1
    )
    with pytest.raises(ValueError, match="sizes differ.*size 7.*size 6"):
        characters.value([4, 2, 1], [3, 3])
    with pytest.raises(ValueError, match="decreasing"):
        characters.value([2, 4, 1], [4, 3])
    with pytest.raises(TypeError, match="bool"):
        characters.value([True], [1])
    with pytest.raises(TypeError, match="None"):
        characters.value(None, [1])


@pytest.mark.parametrize("n", [30, 56, 57])
@pytest.mark.kernel
def test_the_routes_of_a_value_agree(rng, monkeypatch, n):
    for _ in range(6):
        la, mu = random_partition(rng, n), Partition([*random_partition(rng, 12), *[1] * (n - 12)])
        expected = characters.value(la, mu)
        for moves in (0, 10**9):
            monkeypatch.setattr(values, "_FIRST_MOVES", moves)
            assert values.strip_count(la, mu, rim_hooks=True) == expected
        assert values._by_walk(Sum.single(la), mu, rim_hooks=True) == expected
        assert values.tail_character(Partition(la[1:]), mu.multiplicities()) == expected


@pytest.mark.parametrize("cycles", [30, 31])
def test_both_sides_of_few_cycles(cycles):
    mu = Partition([50, 3, *[2] * 10, *[1] * (cycles - 12)])
    fixed = cycles - 12
    assert characters.value([mu.size - 2, 2], mu) == fixed * (fixed - 3) // 2 + 10


def test_a_long_first_row_at_any_class():
    for mu in ["2^5000", "10000", "1^10000", "5^3,4^4,3^5,2^100,1^9754"]:
        expected = characters.value([9990, 6, 4], mu)
        if mu != "2^5000":
            assert values.strip_count(Partition([9990, 6, 4]), Partition(mu), True) == expected
        sign = (-1) ** (10000 - len(Partition(mu)))
        assert characters.value(Partition([9990, 6, 4]).conjugate(), mu) == sign * expected
    assert characters.value([9998, 2], "2^5000") == 5000


def test_the_staircase_with_13_rows(monkeypatch):
    found = characters.value(staircase(13), "3^20,1^31")
    monkeypatch.setattr(values, "_FIRST_MOVES", 10**9)
    assert characters.value(staircase(13), "3^20,1^31") == found != 0


def test_a_dimension_prints_all_its_digits():
    dimension = characters.dimension(staircase(100))
    hooks = 1
    for k in range(100):
        hooks *= (2 * k + 1) ** (100 - k)
    assert dimension * hooks == factorial(5050)
    text = str(dimension)
    assert 10 ** (len(text) - 1) <= dimension < 10 ** len(text)
    assert int(text[-4000:]) == dimension % 10**4000


@pytest.mark.parametrize("n", [0, 1, 2, 9, 22])
@pytest.mark.kernel
def test_central_characters(rng, n):
    table = characters.central_table(n)
    for la in [random_partition(rng, n) for _ in range(4)]:
        degree = characters.dimension(la)
        expected = {
            mu: characters.class_size(mu) * x // degree for mu, x in characters.row(la).items()
        }
        assert characters.central_row(la) == table.row(la) == expected
        mu = random_partition(rng, n)
        assert characters.central_value(la, mu) == expected[mu]


@pytest.mark.parametrize("core", [(), (3, 2), (6, 4, 2), (7, 4, 2)])
@pytest.mark.parametrize("la", [(20, 16, 12, 8), (21, 16, 12, 8), (2000, 900, 100)])
def test_central_values_on_both_sides_of_the_content_formula(la, core):
    mu = [*core, *[1] * (sum(la) - sum(core))]
    product = characters.class_size(mu) * characters.value(la, mu)
    assert characters.central_value(la, mu) * characters.dimension(la) == product


def test_structure_constants_count_products():
    group = list(permutations(range(5)))
    for target in {oracles.cycle_type(w): w for w in group}.values():
        counts = Counter(
            (oracles.cycle_type(u), oracles.cycle_type([target[u.index(i)] for i in range(5)]))
            for u in group
        )
        for a in partitions(5):
            for b in partitions(5):
                assert (
                    characters.structure_constant(a, b, oracles.cycle_type(target)) == counts[a, b]
                )


@pytest.mark.parametrize("n", range(13))
def test_derangement_spectrum_is_a_sum_of_columns(n):
    table, spectrum = characters.central_table(n), characters.derangement_spectrum(n)
    sums = [(la, sum(x for mu, x in table.row(la).items() if 1 not in mu)) for la in table.rows]
    assert list(spectrum.items()) == sums
    assert sum(spectrum.multiplicities().values()) == factorial(n)


@pytest.mark.parametrize(
    "call",
    [
        lambda: characters.table(200),
        lambda: characters.table(10**6),
        lambda: characters.table(10**30),
        lambda: characters.central_table(200),
        lambda: characters.row([200]),
        lambda: characters.column([200]),
        lambda: characters.central_row([200]),
        lambda: characters.census(200),
        lambda: characters.derangement_spectrum(200),
        lambda: characters.rim_hook_tableaux(staircase(6), [1] * 21),
    ],
)
def test_too_large(call):
    with pytest.raises(TooLargeError):
        call()
