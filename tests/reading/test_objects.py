"""What users of SymPy, NumPy, pandas and FLINT pass is read rightly, or refused with the cause."""

from collections import Counter
from fractions import Fraction
from itertools import permutations

import flint
import numpy as np
import pandas as pd
import pytest
import sympy
from support import partitions
from sympy.combinatorics import Cycle, IntegerPartition, Permutation
from sympy.utilities.iterables import partitions as sympy_partitions

from rimhook import (
    InputError,
    InputTypeError,
    Partition,
    RimhookError,
    characters,
    cycle_type,
    e,
    h,
    hecke,
    inverse_kostka,
    kostka,
    m,
    matchings,
    p,
    q,
    s,
    spin,
    stable,
    variable,
    weingarten,
    zonal,
)

d = variable("d")
X = sympy.Symbol("x")


def test_a_permutation_stands_for_its_cycle_type():
    assert characters.value([2, 1], Permutation([0, 1, 2])) == 2
    assert characters.class_size(Permutation([1, 2, 3, 0])) == 6
    assert weingarten.unitary(Permutation([0, 1])) == 1 / (d**2 - 1)
    assert characters.class_size(Cycle(0, 1)(2, 3, 4)) == 20
    table = characters.table(4)
    for images in permutations(range(4)):
        w = Permutation(list(images))
        mu = Partition(sorted(Counter(w.cycle_structure).elements(), reverse=True))
        assert cycle_type(w) == cycle_type(images) == cycle_type([x + 1 for x in images]) == mu
        assert cycle_type(w.full_cyclic_form) == cycle_type(str(w), 4) == mu
        assert cycle_type(dict(enumerate(images))) == cycle_type(np.array(images)) == mu
        # The standard character counts the fixed points, less one.
        fixed = sum(i == x for i, x in enumerate(images)) - 1
        assert table[[3, 1], w] == characters.row([3, 1])[w] == fixed
        assert characters.column(w)[[3, 1]] == stable.character_polynomial([1]).at(w) == fixed
        assert p[w] == p(w) == p[mu]
        assert spin.value([3, 1], w) == spin.value([3, 1], mu)


@pytest.mark.parametrize(
    "call",
    [
        Partition,
        characters.dimension,
        characters.row,
        lambda w: characters.value(w, [1, 1, 1]),
        lambda w: kostka([2, 1], w),
        lambda w: inverse_kostka(w, [2, 1]),
        lambda w: hecke.k_bar([2, 1], w),
        lambda w: hecke.trace([2, 2], w),
        lambda w: hecke.homfly(w, 4),
        stable.kronecker,
        s.straighten,
        s[2, 1].coefficient,
        *(basis.__getitem__ for basis in (s, h, e, m, zonal)),
        *(s, h, e, m),
    ],
)
def test_a_permutation_is_nothing_but_a_class(call):
    for w in (Permutation([2, 1, 0]), Cycle(0, 2)):
        with pytest.raises(InputTypeError, match="permutation|sequence"):
            call(w)


def test_weingarten_functions_of_permutations_invert_their_gram_matrices():
    size, pairings = 4, [(0, 1, 2, 3), (0, 2, 1, 3), (0, 3, 1, 2)]
    symplectic = np.kron(np.eye(2, dtype=int), [[0, 1], [-1, 0]])
    for function, form in (
        (weingarten.orthogonal, np.eye(size, dtype=int)),
        (weingarten.symplectic, symplectic),
    ):
        tensors = [np.multiply.outer(form, form).transpose(np.argsort(w)) for w in pairings]
        gram = sympy.Matrix([[int((a * b).sum()) for b in tensors] for a in tensors])
        ws = [Permutation(list(w)) for w in pairings]
        # SymPy's a * b applies a first.
        assert sympy.Matrix([[function(b * ~a, size) for b in ws] for a in ws]) == gram.inv()
    with pytest.raises(InputError, match="2n points"):
        weingarten.orthogonal(Permutation([1, 2, 0]))


def test_hecke_characters_warn_unless_the_permutation_is_shortest(recwarn):
    assert hecke.value([2, 1], Permutation([1, 2, 0])) == hecke.trace([2, 1], [1, 2])
    assert not recwarn
    with pytest.warns(UserWarning, match="class_polynomials"):
        assert hecke.value([2, 1], Permutation([2, 1, 0])) == q - 1
    expected = {(2, 1): q, (3,): q - 1}
    assert hecke.class_polynomials(Permutation([2, 1, 0])) == expected
    assert hecke.class_polynomials("(1,3)(2)") == expected


def test_cycle_type_of_text():
    assert cycle_type("(1,2,3)(4,5)") == cycle_type("(0 1 2) (3 4)") == (3, 2)
    assert cycle_type("(2,4)") == cycle_type("(1,2)", 4) == cycle_type("1 4 3 2") == (2, 1, 1)
    assert (cycle_type("()"), cycle_type("()", 2), cycle_type("[2,3,1]")) == ((), (1, 1), (3,))
    assert cycle_type("(10,12)") == (2, *[1] * 10)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["(1,2)(2,3)"], "disjoint"),
        (["(123)(45)"], "one digit"),
        (["(1,2"], "as cycles"),
        (["(1,-2)"], "negative"),
        (["(1,99999999999)"], "limited"),
        ([""], "empty"),
        ([[1, 1, 2]], "rearrangement"),
        ([{1: 2}], "permute"),
        (["(1,2,3)", 2], "3 points"),
        ([Partition([2, 1])], "is a partition"),
        ([[1.0, 2.0]], "integer"),
    ],
)
def test_cycle_type_refuses(arguments, cause):
    with pytest.raises(RimhookError, match=cause):
        cycle_type(*arguments)


@pytest.mark.parametrize(
    "given",
    [
        IntegerPartition([2, 2, 1]),
        {2: 2, 1: 1},
        {1: 1, 3: 0, np.int64(2): 2},
        Counter([2, 1, 2]),
        sympy.Dict({2: 2, 1: 1}),
        sympy.Tuple(2, 2, 1),
        sympy.Matrix([2, 2, 1]),
        sympy.Array([2, 2, 1]),
        flint.fmpz_mat([[2, 2, 1]]),
        np.array([2, 2, 1], np.uint8),
        pd.Series([2, 2, 1]),
        pd.Series([2, 2, 1], index=list("abc")),
        pd.Series([2, 2, 1], index=[4, 7, 9], name="part"),
        pd.Index([2, 2, 1]),
    ],
    ids=lambda given: type(given).__name__,
)
def test_other_forms_of_a_partition(given):
    assert characters.class_size(given) == 15
    assert characters.dimension(given) == 5
    assert s[given] == s(given) == s[2, 2, 1]


def test_sympys_own_list_of_partitions():
    assert sorted(Partition(x) for x in sympy_partitions(7)) == partitions(7)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (sympy.FiniteSet(2, 1), "set"),
        (sympy.Matrix([[2, 1], [1, 1]]), "matrix"),
        (sympy.ring("x", sympy.ZZ)[1] + 2, "formula|sequence"),
        (flint.fmpz_mat([[2, 1], [1, 1]]), "matrix"),
        (flint.fmpz_poly([2, 1]), "polynomial"),
        (np.poly1d([2, 1]), "polynomial"),
        (np.polynomial.Polynomial(np.array([2, 1], object)), "polynomial"),
        (np.array([True, True]), "not an integer"),
        (pd.DataFrame([[1, 1]], columns=[2, 1]), "matrix"),
        (pd.Series([2, 2, 1]).value_counts(), "to_dict"),
        (pd.Series({2: 2, 1: 1}), "to_dict"),
        (characters.column([1, 1]).to_pandas(), "values by partition"),
        (characters.column([1, 1]), "sequence"),
        ({2: -1}, "at least 0"),
        ({0: 1, 1: 0}, "at least 1"),
        ({2: 10**9}, "limited"),
        (s(0), "symmetric function"),
        (s[2, 1], "symmetric function"),
        (stable.kronecker([1]), "symmetric function"),
    ],
    ids=lambda given: type(given).__name__,
)
def test_what_only_looks_like_a_partition(given, cause):
    for call in (characters.class_size, characters.central_row, s.__getitem__):
        with pytest.raises(RimhookError, match=cause):
            call(given)


@pytest.mark.parametrize(
    "given",
    [
        sympy.GF(5)(2),
        flint.nmod(2, 5),
        np.True_,
        sympy.Poly(X + 3, modulus=5),
        sympy.ring("x", sympy.GF(5))[1],
        sympy.Float(2),
        sympy.sqrt(2),
        sympy.Symbol("M"),
    ],
    ids=repr,
)
def test_what_only_looks_like_a_scalar(given):
    for call in (s, s[1].__mul__, s[2], lambda x: hecke.value([2], [2], q=x)):
        with pytest.raises(RimhookError):
            call(given)


def test_sympy_polynomials_are_coefficients():
    expected = (variable("x") + 2) * s[1]
    for given in (X + 2, sympy.Poly(X + 2), sympy.ring("x", sympy.QQ)[1] + 2):
        assert s[1] * given == s(given) * s[1] == expected


def test_values_by_class_are_not_terms_by_shape():
    row = characters.row([3, 1])
    for basis in (s, h, m, zonal, stable.StableSum):
        for given in (row, row.to_pandas(), characters.table(4).to_pandas().iloc[1]):
            with pytest.raises(InputError, match="characters.decompose"):
                basis(given)
    for call in (p, matchings.spectrum, characters.decompose):
        for given in (matchings.column([2, 1]), matchings.derangement_spectrum(3).to_pandas()):
            with pytest.raises(InputError, match="values by shape"):
                call(given)
    assert p(matchings.row([2, 1])) == p(matchings.row([2, 1]).to_pandas()) == zonal[2, 1]
    assert s(characters.column([2, 1])) == p[2, 1]
    assert h(dict(characters.row([2]))) == h[2] + h[1, 1]
    assert s(p[3].terms()) == s[3]
    assert matchings.spectrum(p[2, 1].terms()) == matchings.column([2, 1])


def test_decompose():
    for la in partitions(6):
        row = characters.row(la)
        for given in (row, row.to_pandas(), list(row.values()), np.array(list(row.values()))):
            assert characters.decompose(given) == s[la]
        assert characters.decompose(row.__getitem__, 6) == s[la]
    assert characters.decompose([1, 0]) == (s[2] + s[1, 1]) * Fraction(1, 2)
    assert characters.decompose([q**2, q]) == (q**2 + q) / 2 * s[2] + (q**2 - q) / 2 * s[1, 1]
    assert characters.decompose([5], 0) == 5
    for given, cause in [
        ({(2,): 1}, r"\[1,1\] is missing"),
        ({(2,): 1, (1, 1): 1, (3,): 0}, r"\[3\] is not a class"),
        ({(2, 1): 1, (1, 2): 1}, "twice"),
        ([1, 2, 3, 4], "there are 4"),
        (len, "n is needed"),
        ([0.5, 1], "not exact"),
    ]:
        with pytest.raises(RimhookError, match=cause):
            characters.decompose(given)


def test_to_pandas():
    shapes = partitions(4)
    frame = pd.DataFrame({str(la): characters.row(la).to_pandas() for la in shapes})
    assert frame.T[::-1].equals(characters.table(4).to_pandas())
    keyed = pd.DataFrame({la: characters.row(la).to_pandas() for la in shapes})
    assert keyed.to_numpy().tolist() == frame.to_numpy().tolist()
    assert matchings.derangement_spectrum(3).to_pandas().to_dict() == {
        "[3]": 8,
        "[2,1]": -2,
        "[1,1,1]": 2,
    }
    assert spin.table(4, full=True).column([3, 1]).to_pandas()["[4]-"] == 1
    assert spin.mixed_kronecker([3, 1], [4]).to_pandas().to_dict() == {"[4]-": 1, "[3,1]+": 1}
    for c, dtype in ((2**63 - 1, "int64"), (2**63, object), (Fraction(1, 3), object), (q, object)):
        f = c * s[2] - s[1, 1]
        series = f.terms().to_pandas()
        assert (series.dtype, series["[2]"]) == (dtype, c)
        assert s(series) == f
    assert len(s(0).terms().to_pandas()) == 0


@pytest.mark.filterwarnings("error")
def test_text_that_looks_like_a_cycle_is_a_class_with_a_warning():
    for text in ("(1,2,3)", " (1 3 2) ", "（1，2，3）"):
        with pytest.warns(UserWarning, match="not as a permutation; cycle_type"):
            assert characters.class_size(text) == 120
    for text in ("(3,2,1)", "1,2,3", "[1,2,3]"):
        assert characters.class_size(text) == 120
    assert characters.class_size("(1,1,2)") == 6
