"""Nabla, Delta and Theta."""

from math import comb, factorial, prod

import pytest
from parametric_oracles import area_and_dinv
from support import partitions, random_partition

from rimhook import InputTypeError, TooLargeError, characters, e, h, macdonald, p, q, s, t, variable

Ht, X = macdonald.Ht, s[1]


def cells(mu):
    return [q**j * t**i for i, part in enumerate(mu) for j in range(part)]


def diagonal(f, eigenvalue):
    """The definition, in exact rational functions."""
    return s(Ht({mu: c * eigenvalue(mu) for mu, c in Ht(f)}))


def dimension(f):
    return sum(characters.dimension(la) * (c + 0 * q)(q=1, t=1) for la, c in s(f))


@pytest.mark.kernel
@pytest.mark.parametrize("n", [1, 2, 3, 5, 8])
def test_catalan_numbers(n, vector_level):
    expected = sum(c * q**i * t**j for (i, j), c in area_and_dinv(n).items())
    assert s(e[n]).nabla().coefficient([1] * n) == expected


@pytest.mark.parametrize("n", [4, 12, 13])
def test_parking_functions_on_both_sides_of_a_second_prime(n):
    f = s(e[n]).nabla()
    assert dimension(f) == (n + 1) ** (n - 1)
    assert f.coefficient([1] * n)(q=1, t=1) == comb(2 * n, n) // (n + 1)


@pytest.mark.parametrize("power", [1, 2, 3, -1, -2])
def test_nabla_by_its_definition(power, rng):
    f = s[random_partition(rng, 5)] * (q - 10**20) + s[2, 1] / (1 - t) + variable("u") * s[3] + 7
    expected = diagonal(f, lambda mu: prod(cells(mu), start=q**0) ** power)
    assert f.nabla(power) == Ht(f).nabla(power) == expected
    assert f.nabla(power).nabla(-power) == f.nabla(0) == f
    assert h(f).nabla(power).basis is h


def test_nabla_of_every_schur_function():
    for la in partitions(6):
        assert s[la].nabla() == diagonal(s[la], lambda mu: prod(cells(mu)))
    assert (s[3] * (1 + q**400)).nabla() == s[3].nabla() * (1 + q**400)


@pytest.mark.parametrize("prime", [False, True])
@pytest.mark.parametrize(
    "g",
    [e[2], h[3], p[2, 1] - 3, s[2, 1] / (1 - q) + variable("u") * e[1], Ht[2], e[9], s(5)],
    ids=str,
)
def test_delta_by_its_definition(g, prime):
    f = s[3, 1] + t * s[2, 2] + s[2] + 1
    expected = diagonal(f, lambda mu: s(g)(sum(cells(mu)) - int(prime)))
    assert f.delta(g, prime) == Ht(f).delta(g, prime=prime) == expected


def test_the_delta_theorem():
    """At q = 1 and t = 0 it counts ordered set partitions."""
    n, f = 7, s(e[7])
    for k in range(n):
        surjections = sum((-1) ** j * comb(k + 1, j) * (k + 1 - j) ** n for j in range(k + 2))
        assert dimension(f.delta(e[k] if k else 1, prime=True)(t=0)) == surjections
    assert f.delta(e[n]) == f.delta(e[n - 1], prime=True) == f.nabla()
    assert dimension(f.nabla()(t=0)) == factorial(n)


@pytest.mark.parametrize("g", [e[1], e[2], e[3], h[2], q * s[2, 1] + s[1] + 2], ids=str)
def test_theta_by_its_definition(g):
    def pi(mu):
        return prod((1 - x for x in cells(mu)[1:]), start=q**0)

    f = s[2] + t * s[1]
    product = diagonal(f, lambda mu: 1 / pi(mu)) * s(g)(X / ((1 - q) * (1 - t)))
    assert f.theta(g) == diagonal(product, pi)


def test_theta_and_delta():
    """D'Adderio, Iraci and Vanden Wyngaerd, "Theta operators, refined Delta conjectures, and
    coinvariants", Theorem 3.1."""
    for k in (1, 2, 4):
        assert s(e[6 - k]).nabla().theta(e[k]) == s(e[6]).delta(e[5 - k], prime=True)
    assert s(3).theta(e[2] + 5) == 15


def test_refusals():
    for job in (
        lambda: s[[1] * 60].nabla(),
        lambda: s[2, 1].nabla(10**12),
        lambda: s[90].delta(e[1]),
    ):
        with pytest.raises(TooLargeError):
            job()
    with pytest.raises(InputTypeError, match="prime"):
        s[2].delta(e[1], "no")
    with pytest.raises(InputTypeError, match="power"):
        s[2].nabla(0.5)
