import pickle
from fractions import Fraction

import numpy as np
import pytest
import sympy
from support import same

from rimhook import Polynomial, RationalFunction, RimhookError, TooLargeError, parse, q, t


def test_arithmetic_and_text_agree_with_sympy(rng):
    x, y = sympy.symbols("q t")
    for _ in range(15):
        ours, theirs = q + 0, x
        for _ in range(5):
            a, b, c = (rng.randint(1, 4) for _ in range(3))
            step = rng.choice(
                [lambda f, g: f + g, lambda f, g: g - f, lambda f, g: f * g, lambda f, g: f / g]
            )
            ours = step(ours, q**a / b - c * t)
            theirs = step(theirs, x**a / b - c * y)
        assert same(ours, theirs)
        assert sympy.cancel(ours.to_sympy() - theirs) == 0
        assert ours(q=Fraction(1, 7), t=3) == Fraction(str(theirs.subs({x: sympy.S(1) / 7, y: 3})))
        assert pickle.loads(pickle.dumps(ours)) == ours


def test_a_quotient_that_divides_is_a_polynomial():
    assert isinstance((1 - q**3) / (1 - q), Polynomial)
    assert type(1 / q) is RationalFunction
    assert q**-2 * q**2 == 1
    assert hash(q - q + 3) == hash(3)
    assert hash(q + t - t) == hash(q)


def test_substitution():
    assert (q**2 - t)(q=t, t=q) == t**2 - q
    assert (q**2)(1 / q) == q**-2
    assert (q * t)(q=2) == 2 * t
    assert np.int64(3) * q == 3 * q


def test_printing():
    assert str(-3 * q**2 / 2 + q - 1) == "-3*q**2/2 + q - 1"
    assert str((q + 1) / (2 * q * t)) == "(q + 1)/(2*q*t)"
    assert (q**10 / 2 - 1).to_latex() == r"\frac{1}{2} q^{10} - 1"


@pytest.mark.parametrize(
    "bad", [lambda: q * 0.5, lambda: q / 0, lambda: (1 / q)(0), lambda: q**0.5, lambda: (q + t)(2)]
)
def test_bad_arithmetic(bad):
    with pytest.raises(RimhookError):
        bad()


@pytest.mark.parametrize("base", [q, 1 + q, 1 + q + t, 10**6 + 0 * q])
def test_a_power_beyond_memory_is_refused(base):
    with pytest.raises(TooLargeError):
        base**10**9


def test_factored():
    f = -4 * (q - t) ** 2 * (2 * q + 1) / (6 * q**3 * (q**2 + 1))
    assert str(f.factored()) == "-2*(2*q + 1)*(q - t)**2/(3*q**3*(q**2 + 1))"
    assert f.factored().to_latex() == r"\frac{-2 (2 q + 1) (q - t)^{2}}{3 q^{3} (q^{2} + 1)}"
    for x in (f, 1 / f, 0 * q, q**0 / 3, -q, 1 / q**2, (q**2 - 1) / 2):
        assert (
            parse(str(x.factored()))
            == x
            == x.factored()
            == pickle.loads(pickle.dumps(x.factored()))
        )
        assert (x.factored().to_sympy() - x.to_sympy()).cancel() == 0
