import pickle
from fractions import Fraction

import pytest
import sympy

from rimhook import parse
from rimhook.exact.surd import square_root


def test_arithmetic_agrees_with_sympy(rng):
    for _ in range(40):
        radicands = [rng.choice([-15, -4, -3, -1, 2, 3, 6, 8]) for _ in range(3)]
        a, b, c = (square_root([m]) for m in radicands)
        x, y, z = map(sympy.sqrt, radicands)
        ours, theirs = (a * b - 7) / (c + a + 9), (x * y - 7) / (z + x + 9)
        assert sympy.expand(sympy.sympify(str(ours)) * (z + x + 9)) == sympy.expand(x * y - 7)
        assert complex(ours) == pytest.approx(complex(theirs))
        assert pickle.loads(pickle.dumps(ours)) == ours


def test_comparison_is_exact():
    root = square_root([2])
    below = Fraction(14142135623730950488016887242096980785696, 10**40)
    assert below < root < below + Fraction(1, 10**40)
    assert root * root == 2
    assert root != 1
    assert abs(square_root([-2])) == root == abs(-root)
    with pytest.raises(TypeError, match="not real"):
        _ = square_root([-2]) < 1


def test_dividing_by_the_root_of_a_large_prime():
    assert parse("1 / (1 + sqrt(999999999989))") == parse("(sqrt(999999999989) - 1) / 999999999988")
