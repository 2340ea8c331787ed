"""The bases o, sp and st."""

import pickle
import re
import shutil
import subprocess
from fractions import Fraction
from itertools import combinations, permutations, product
from math import prod

import pytest
from support import partitions, random_partition, staircase

from rimhook import InputError, characters, e, h, m, o, p, parse, q, s, sp, st, stable

SHAPES = [la for n in range(6) for la in partitions(n)]
POINT = [Fraction(2), Fraction(3, 2), Fraction(5), Fraction(7, 3)]


def determinant(rows):
    def sign(w):
        return (-1) ** sum(a > b for a, b in combinations(w, 2))

    return sum(
        sign(w) * prod(map(list.__getitem__, rows, w)) for w in permutations(range(len(rows)))
    )


def weyl_symplectic(la, xs):
    def alternant(parts):
        powers = [part + len(xs) - i for i, part in enumerate([*parts, *[0] * len(xs)][: len(xs)])]
        return determinant([[x**k - x**-k for x in xs] for k in powers])

    return alternant(la) / alternant([])


def eigenvalues(rank, *more):
    return [*POINT[:rank], *(1 / x for x in POINT[:rank]), *more]


def test_small_expansions():
    assert s(o[2]) == s[2] - 1
    assert s(sp[1, 1]) == s[1, 1] - 1
    assert o(s[2, 2]).terms() == {(2, 2): 1, (2,): 1, (): 1}
    assert sp(s[2, 2]).terms() == {(2, 2): 1, (1, 1): 1, (): 1}
    assert st(s[2]).terms() == {(2,): 1, (1,): 2, (): 2}


@pytest.mark.parametrize("basis", [o, sp, st])
def test_they_are_bases_of_the_ring(rng, basis):
    for _ in range(6):
        f, g = (basis[random_partition(rng, rng.randint(1, 5))] * c + basis[1] for c in (q - 2, 3))
        assert basis(p(f)).terms() == basis(m(f)).terms() == f.terms()
        assert (f * g).terms() == basis(s(f) * s(g)).terms()
        assert (g**2, g**3) == (s(g) ** 2, s(g) ** 3)
        assert (f.omega(), f.antipode()) == (s(f).omega(), s(f).antipode())
        assert f == s(f) != f + 1
        assert hash(f) == hash(s(f))
        assert basis[2](g) == s(basis[2])(s(g))
        assert f(4) == s(f)(4)
        assert parse(str(f)) == pickle.loads(pickle.dumps(f)) == f
    assert basis.from_polynomial(basis[2, 1].expand(3), 3) == basis[2, 1]


@pytest.mark.parametrize("basis", [pytest.param(o, marks=pytest.mark.kernel), sp])
def test_products_that_share_a_dense_walk(basis):
    f, g = basis[staircase(5)] - q * basis[4, 4, 1], 2**70 * basis[4, 3, 2, 1, 1] + basis[6, 3, 2]
    assert (f * g).terms() == basis(s(f) * s(g)).terms()


def test_weyl_characters():
    for la, rank in product(SHAPES, [2, 3]):
        if len(la) <= rank:
            assert sp[la].evaluate(eigenvalues(rank)) == weyl_symplectic(la, POINT[:rank])


@pytest.mark.kernel
@pytest.mark.parametrize(
    ("basis", "points"),
    [
        *((sp, [eigenvalues(r)]) for r in range(4)),
        *((o, [eigenvalues(r, 1), eigenvalues(r, -1)]) for r in range(3)),
        *((o, [eigenvalues(r + 1), eigenvalues(r, 1, -1)]) for r in range(3)),
        (o, [[]]),
    ],
)
def test_modification_keeps_the_character_on_each_component(basis, points):
    size = len(points[0])
    for la in (la for n in range(9) for la in partitions(n)):
        found = basis[la].modified(size)
        for values in points:
            assert found.evaluate(values) == basis[la].evaluate(values)
        for mu in found.terms():
            assert sum(mu.conjugate()[:2]) <= size if basis is o else 2 * len(mu) <= size


def test_weyl_dimensions():
    for la in (la for la in SHAPES if len(la) <= 3):
        for basis, size, shift, short in [(sp, 8, 1, 1), (o, 9, Fraction(1, 2), 1), (o, 8, 0, 0)]:

            def roots(parts, shift=shift, short=short):
                xs = [x + 3 - i + shift for i, x in enumerate([*parts, 0, 0, 0, 0][:4])]
                return prod(a * a - b * b for a, b in combinations(xs, 2)) * prod(xs) ** short

            assert basis[la](size) * roots([]) == roots(la)


@pytest.mark.skipif(not shutil.which("lie"), reason="needs LiE")
@pytest.mark.parametrize(("kind", "basis", "size"), [("B", o, 7), ("C", sp, 6), ("D", o, 8)])
def test_tensor_products_against_lie(rng, kind, basis, size):
    """LiE has the connected groups, where associate shapes agree and a full one of type D
    splits."""
    rank = size // 2

    def weights(la):
        columns = la.conjugate()
        if 2 * len(la) > size:
            la = type(la)(filter(None, [size - columns[0], *columns[1:]])).conjugate()
        x = [*la, *[0] * rank][:rank]
        for y in {x[-1], -x[-1]} if kind == "D" else [x[-1]]:
            last = {"B": 2 * y, "C": y, "D": x[-2] + y}[kind]
            yield (*map(int.__sub__, x, [*x[1:-1], y]), last)

    shapes = [la for n in range(3, 8) for la in partitions(n) if len(la) <= 3]
    for _ in range(6):
        la, mu = rng.sample(shapes, 2)
        call = f"tensor({list(next(weights(la)))},{list(next(weights(mu)))},{kind}{rank})\n"
        text = subprocess.run("lie", input=call, capture_output=True, text=True).stdout
        pairs = re.findall(r"(\d+)X\[(.*?)\]", "".join(text.split()))
        ours = {}
        for nu, c in (basis[la] * basis[mu]).modified(size):
            for weight in weights(nu):
                ours[weight] = ours.get(weight, 0) + c
        assert ours == {tuple(map(int, x.split(","))): int(c) for c, x in pairs}


def test_modified_refuses_other_bases_and_sizes():
    with pytest.raises(InputError, match="bases o and sp"):
        s[2].modified(3)
    with pytest.raises(InputError, match="must be even"):
        sp[2].modified(3)
    with pytest.raises(InputError, match="N"):
        o[2].modified(-1)
    assert (o[1, 1].modified(10**30), o(0).modified(0)) == (o[1, 1], 0)


def test_st_is_a_character_at_permutation_matrices():
    n = 8
    for la, mu in product([la for la in SHAPES if 0 < la.size <= 4], partitions(n)):
        fixed = [sum(d for d in mu if k % d == 0) for k in range(5)]
        value = sum(c * prod(fixed[k] for k in rho) for rho, c in p(st[la]))
        assert value == characters.value([n - la.size, *la], mu)


def test_products_of_st_are_reduced_kronecker_products():
    assert (st[2, 1] * st[3]).terms() == stable.kronecker([2, 1], [3]).terms()
    assert st(h[3]).terms() == {la[1:]: c for la, c in s(h[3].inner_plethysm(h[7, 1]))}
    assert st(e[3]).terms() == {(1, 1, 1): 1, (1, 1): 1}
