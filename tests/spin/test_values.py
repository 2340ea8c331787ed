import json
import pickle
import shutil
import subprocess
from fractions import Fraction
from math import factorial

import oracles
import pytest
from support import census_of, odd, published, same, strict

from rimhook import Partition, TooLargeError, spin


@pytest.mark.parametrize("case", published("spin character"), ids=str)
def test_the_papers_values(case):
    assert same(spin.value(*case["input"].values()), case["value"])


@pytest.mark.parametrize("n", range(13))
@pytest.mark.kernel
def test_every_call_agrees_with_the_pfaffian(n):
    table = spin.table(n)
    assert (list(table.rows), list(table.columns)) == (strict(n)[::-1], odd(n))
    for la in table.rows:
        for mu in table.columns:
            scale = Fraction(oracles.z(mu), 2 ** ((len(la) + len(mu) + 1) // 2))
            assert oracles.pfaffian_q(la).get(mu, 0) * scale == table[la, mu] == spin.value(la, mu)
        assert spin.row(la) == table.row(la)
        assert spin.dimension(la) == table[la, [1] * n]
    assert all(spin.column(mu) == table.column(mu) for mu in table.columns)


@pytest.mark.parametrize("n", [0, 1, 2, 3, 4, 9, 14])
def test_the_full_table_is_orthogonal(n):
    table = pickle.loads(pickle.dumps(spin.table(n, full=True)))
    rows, orders = table.tolist(), [mu.centralizer_order for mu in table.columns]
    for i, a in enumerate(rows):
        for j, b in enumerate(rows):
            products = (
                x * y.conjugate() * Fraction(1, z) for x, y, z in zip(a, b, orders, strict=True)
            )
            assert sum(products) == (i == j)
        la, sign = table.rows[i]
        assert a == [spin.value(la, mu, sign) for mu in table.columns]
        assert a == list(table.row((la, sign)).values())


@pytest.mark.skipif(not shutil.which("gap"), reason="GAP is not installed")
def test_gaps_double_cover():
    """A value x is printed as x |x|^2, over the square root of x^2, which is rational."""
    script = """
    if LoadPackage("ctbllib") = fail then QUIT_GAP(3); fi;
    SetPrintFormattingStatus("*stdout*", false);
    for n in [4..14] do
      t := CharacterTable("DoubleCoverSymmetric", n);
      for i in PositionsProperty(CharacterParameters(t), x -> x[1] = 2) do
        la := CharacterParameters(t)[i][2]; sign := 1;
        if IsList(la[1]) then if la[2] = '-' then sign := -1; fi; la := la[1]; fi;
        for j in PositionsProperty(ClassParameters(t), x -> x[1] = 1) do
          x := Irr(t)[i][j]; root := 0;
          if x <> 0 then root := x / Sqrt(x^2); fi;
          Print([la, ClassParameters(t)[j][2], sign, x^2, root], "\\n");
        od;
      od;
    od;
    """
    done = subprocess.run(["gap", "-q"], input=script, capture_output=True, text=True, timeout=200)
    if done.returncode == 3:
        pytest.skip("GAP's character table library is not installed")
    lines = done.stdout.strip().splitlines()
    assert len(lines) > 10000
    for la, mu, sign, square, root in map(json.loads, lines):
        x = spin.value(la, mu, sign)
        assert x * x == square
        assert complex(x) == pytest.approx(root * complex(square) ** 0.5)


@pytest.mark.parametrize("n", [20, 21, 33, 34, 57, 58, 60, 78, 79])
def test_columns_on_both_sides_of_each_width(n):
    column = spin.column([1] * n)
    assert sum((1 + (n - len(la)) % 2) * x * x for la, x in column.items()) == factorial(n)
    la = max(column, key=column.get)
    assert column[la] == spin.dimension(la)


def test_a_large_table_against_rows_and_values(rng):
    table = spin.table(45)
    for la in rng.sample(table.rows, 3):
        assert table.row(la) == spin.row(la)
        mu = rng.choice(table.columns)
        assert table[la, mu] == spin.value(la, mu)
    assert table.census() == spin.census(45)


@pytest.mark.parametrize("n", [0, 1, 2, 6, 25])
@pytest.mark.kernel
def test_census_counts_the_table(n, vector_level):
    assert spin.census(n) == census_of(spin.table(n))


def test_a_column_with_an_even_part():
    assert spin.column([3, 2]) == {(5,): 0, (4, 1): 0, (3, 2): spin.value([3, 2], [3, 2])}
    assert not any(spin.column(Partition([2, 2, 1])).values())


def test_bad_input():
    with pytest.raises(ValueError, match="repeated part 2"):
        spin.value([2, 2], [3, 1])
    with pytest.raises(ValueError, match="has no associate"):
        spin.value([3, 1], [3, 1], sign=-1)
    with pytest.raises(ValueError, match="1 or -1"):
        spin.value([4], [4], sign=0)
    with pytest.raises(ValueError, match="even part"):
        spin.table(4).column([4])
    with pytest.raises(TooLargeError):
        spin.table(200)
