"""The checks of compare.py: how to draw arguments, our call, and the peer's."""

from __future__ import annotations

from random import Random

from rimhook import Partition


def shape(rng: Random, n: int) -> list[int]:
    return list(Partition.unrank(n, rng.randrange(Partition.number(n))))


def alike(count: int, most: int, least: int = 1):
    """So many partitions of one size, and then the size."""

    def draw(rng: Random):
        n = rng.randint(least, most)
        return *(shape(rng, n) for _ in range(count)), n

    return draw


def apart(*most: int, least: int = 1):
    return lambda rng: [shape(rng, rng.randint(least, n)) for n in most]


def nested(rng: Random):
    """A shape, and two that fit inside it and whose sizes add up to its own."""
    outer = Partition(shape(rng, rng.randint(2, 20)))
    k = rng.randint(1, outer.size - 1)
    inside = ([*filter(outer.contains, Partition.all(size))] for size in (k, outer.size - k))
    return list(outer), *(list(rng.choice(shapes)) for shapes in inside)


def strict(rng: Random, n: int) -> list[int]:
    return list(rng.choice([la for la in Partition.all(n) if len(set(la)) == len(la)]))


def spin_entry(rng: Random):
    n = rng.randint(4, 20)
    odd = [list(mu) for mu in Partition.all(n) if all(part % 2 for part in mu)]
    return strict(rng, n), rng.choice(odd), n


def spin_pair(rng: Random):
    n = rng.randint(4, 11)
    pair = [strict(rng, n), strict(rng, n)]
    return (
        *pair,
        *(rng.choice([1, -1]) if (n - len(la)) % 2 else 1 for la in pair),
        n,
        shape(rng, n),
    )


def word(rng: Random):
    n = rng.randint(2, 6)
    return shape(rng, n), [rng.randint(1, n - 1) for _ in range(rng.randint(1, 12))], n


def braid(rng: Random):
    la, letters, n = word(rng)
    return la, [rng.choice([1, -1]) * i for i in letters], n


def with_length(rng: Random):
    return shape(rng, rng.randint(1, 40)), rng.randint(2, 6)


def with_permutation(rng: Random):
    n = rng.randint(3, 6)
    return shape(rng, n), rng.sample(range(1, n + 1), n)


def monomials(rng: Random):
    """The rows and columns of some entries, and the same in other orders."""
    n = rng.randint(1, 4)
    sides = [tuple(rng.randint(1, 3) for _ in range(n)) for _ in "ij"]
    return *sides, *(tuple(rng.sample(side, n)) for side in sides)


def plethysm_term(rng: Random):
    a, b = rng.randint(2, 4), rng.randint(2, 4)
    return shape(rng, a), shape(rng, b), shape(rng, a * b)


def jack(rng: Random):
    return *alike(1, 8)(rng), rng.randint(1, 5), rng.randint(1, 5)


UNIVERSAL = ("o", "sp", "st")

PRELUDES = {
    "rimhook": """
def at(f):
    return {k: (c + 0 * q)(q=2, t=Fraction(1, 3), alpha=Fraction(1, 3)) for k, c in f}
def by_pairs(terms):
    return {(*a, 0, *b): c for (a, b), c in terms.items()}
def listed(f, n):
    return [f.coefficient(la) for la in Partition.all(n)]
""",
    "symfn": """
from symfn import *
def one(la):
    return [(la, 1)]
def powers(terms, basis):
    return {k: Fraction(*c) for k, c in to_power(terms, basis)}
def in_qt(terms):
    return sum(c * 2**i * Fraction(1, 3) ** j for i, j, c in terms)
def at(pairs):
    return {k: in_qt(c) for k, c in pairs}
def unit(la):
    return [(la, [(0, 0, 1)])]
def zonal_row(la):
    return powers([(mu, c) for mu, c, _ in zonal(la, True)], "m")
""",
    "Sage": """
from sage.all__sagemath_combinat import *
from sage.all__sagemath_modules import *
plain_ring = SymmetricFunctions(QQ)
s, p, h, e, m, st = plain_ring.s(), plain_ring.p(), plain_ring.h(), plain_ring.e(), plain_ring.m(), plain_ring.st()
field = QQ["q", "t"].fraction_field()
q, t = field.gens()
ring = SymmetricFunctions(field)
S, HL, Mcd = ring.s(), ring.hall_littlewood(), ring.macdonald()
Jack = plain_ring.jack(t=QQ(1) / 3)
o, sp = plain_ring.o(), plain_ring.sp()
def by_pairs(terms):
    return {(*a, 0, *b): c for (a, b), c in terms}
def terms(f):
    return dict(f)
def at(f):
    return {k: c(q=2, t=QQ(1) / 3) for k, c in f}
def jack_row(la, alpha):
    return dict(p(plain_ring.jack(t=alpha).J()(la)))
def seminormal(la, w):
    rep, n = SymmetricGroupRepresentation(la, "seminormal"), sum(la)
    swap = lambda i, k: rep(Permutation([k if x == i else i if x == k else x for x in range(1, n + 1)]))
    spectra = zip(*(sum(swap(i, k) for i in range(1, k)).diagonal() for k in range(n, 1, -1)))
    order = [i for _, i in sorted((x, i) for i, x in enumerate(spectra))]
    return list(map(list, rep(Permutation(w))[order, order]))
def spin_q(la):
    return p(plain_ring.hall_littlewood(t=-1).Q()(la))
""",
    "haarpy": """
from haarpy import haar_integral_orthogonal, haar_integral_unitary
from haarpy import weingarten_orthogonal, weingarten_symplectic, weingarten_unitary
from sympy.combinatorics import Permutation
def even_permutation(mu):
    w = []
    for part in mu:
        w += [len(w) + k for k in (0, 2 * part - 1, *range(1, 2 * part - 1))]
    return Permutation(w)
""",
    "GAP": """
SizeScreen([4000, 50]);; ordinary := [];; cover := [];;
Sym := function(n)
  if not IsBound(ordinary[n]) then ordinary[n] := CharacterTable("Symmetric", n); fi;
  return ordinary[n]; end;;
Cover := function(n)
  if not IsBound(cover[n]) then cover[n] := CharacterTable("DoubleCoverSymmetric", n); fi;
  return cover[n]; end;;
Pos := la -> Position(Partitions(Sum(la)), la);;
Chi := la -> Irr(Sym(Sum(la)))[Pos(la)];;
SpinChi := function(la, sign) local t, label;
  t := Cover(Sum(la)); label := la;
  if IsOddInt(Sum(la) - Length(la)) then label := [la, "-.+"[sign + 2]]; fi;
  return Irr(t)[Position(CharacterParameters(t), [2, label])]; end;;
Lifted := la -> Irr(Cover(Sum(la)))[Pos(la)];;
Parts := function(t, chi) return List(Irr(t), x -> ScalarProduct(t, x, chi)); end;;
Deranged := la -> Sum(PositionsProperty(Partitions(Sum(la)), mu -> not 1 in mu),
  i -> SizesConjugacyClasses(Sym(Sum(la)))[i] * Chi(la)[i]) / Chi(la)[1];;
""",
    "CHEVIE": """
SizeScreen([250, 50]);; q := X(Rationals);; q.name := "q";; algebras := [];;
Alg := function(n)
  if not IsBound(algebras[n]) then algebras[n] := Hecke(CoxeterGroup("A", n - 1), q); fi;
  return algebras[n]; end;;
Pos := la -> Position(Partitions(Sum(la)), la);;
Entry := function(la, mu) return CharTable(Alg(Sum(la))).irreducibles[Pos(la)][Pos(mu)] * q^0; end;;
Elt := function(n, word) local T, x, i;
  T := Basis(Alg(n), "T"); x := T();
  for i in word do x := x * T(AbsInt(i)) ^ SignInt(i); od;
  return x; end;;
""",
}

CHECKS = {
    "symfn": [
        (
            alike(2, 16),
            "kostka_foulkes({}, {})(t=3)",
            "sum(c * 3**k for k, c in kostka_foulkes({}, {}))",
        ),
        (alike(2, 8), "qt_kostka({}, {})(q=2, t=Fraction(1, 3))", "in_qt(qt_kostka({}, {}))"),
        (alike(1, 8), "at(s(macdonald.Ht[{}]))", "at(macdonald_ht({}))"),
        (alike(1, 8), "at(m(macdonald.J[{}]))", "at(x[:2] for x in macdonald_j({}))"),
        (alike(1, 7), "at(s[{}].nabla())", "at(nabla(unit({})))"),
        (alike(1, 7), "at(s[{}].delta(e[2]))", "at(delta_ek(2, unit({})))"),
        (alike(1, 7), "at(s[{}].delta(e[2], prime=True))", "at(delta_prime_ek(2, unit({})))"),
        (alike(1, 4), "at(s[{}].theta(e[2]))", "at(theta_ek(2, unit({})))"),
        (alike(2, 40), "characters.value({}, {})", "character_value({}, {})"),
        (alike(1, 40), "characters.dimension({})", "dimension({})"),
        (
            alike(3, 14),
            "characters.structure_constant({1}, {2}, {0})",
            "class_algebra_coefficient({}, {}, {})",
        ),
        (alike(1, 13), "matchings.row({})", "zonal_row({})"),
        (alike(2, 11), "matchings.column({1})[{0}]", "zonal_row({}).get(tuple({}), 0)"),
        (alike(2, 11), "matchings.table({2})[{0}, {1}]", "zonal_row({}).get(tuple({}), 0)"),
        (
            alike(1, 11),
            "matchings.derangement_eigenvalue({})",
            "sum(c for mu, c in zonal_row({}).items() if 1 not in mu)",
        ),
        (alike(2, 11), "stable.orbital_formula({1}).at({0})", "zonal_row({}).get(tuple({}), 0)"),
        (
            alike(2, 18),
            "s[{}].kronecker(s[{}]).terms()",
            "dict(internal_product(one({}), one({})))",
        ),
        (alike(3, 28), "kronecker_coefficient({}, {}, {})", "kronecker_coefficient({}, {}, {})"),
        (apart(5, 5), "s[{}](s[{}]).terms()", "dict(plethysm(one({}), one({})))"),
        (apart(16, 16), "(s[{}] * s[{}]).terms()", "dict(schur_multiply(one({}), one({})))"),
        (alike(2, 14), "kostka_table({2})[{0}, {1}]", "kostka_number({}, {})"),
        (
            alike(2, 11),
            "kostka_foulkes_table({2})[{0}, {1}](t=3)",
            "sum(c * 3**k for k, c in kostka_foulkes({}, {}))",
        ),
        (
            alike(2, 7),
            "qt_kostka_table({2})[{0}, {1}](q=2, t=Fraction(1, 3))",
            "in_qt(qt_kostka({}, {}))",
        ),
        (
            alike(3, 9),
            "kronecker_table({3})[tuple(Partition(x).rank() for x in ({0}, {1}, {2}))]",
            "kronecker_coefficient({}, {}, {})",
        ),
        (
            apart(14, 14),
            "s[{}].multiply(s[{}], max_rows=4).terms()",
            "{{k: c for k, c in schur_multiply(one({}), one({})) if len(k) <= 4}}",
        ),
        (
            apart(5, 5),
            "s[{}](s[{}], max_rows=4).terms()",
            "{{k: c for k, c in plethysm(one({}), one({})) if len(k) <= 4}}",
        ),
        (
            plethysm_term,
            "plethysm_coefficient({2}, {0}, {1})",
            "dict(plethysm(one({}), one({}))).get(tuple({}), 0)",
        ),
        (nested, "littlewood_richardson({}, {}, {})", "lr_coefficient({}, {}, {})"),
        (nested, "s.skew_schur({}, {}).terms()", "dict(skew_schur({}, {}))"),
        (alike(2, 20), "kostka({}, {})", "kostka_number({}, {})"),
        (
            alike(2, 14),
            "inverse_kostka({1}, {0})",
            "dict(schur_to_homogeneous(one({}))).get(tuple({}), 0)",
        ),
        (
            apart(7, 7),
            "stable.kronecker({}, {}).terms()",
            "dict(reduced_kronecker_product({}, {}))",
        ),
        *((alike(1, 14), f"p({b}[{{}}]).terms()", f"powers(one({{}}), '{b}')") for b in "shem"),
        *(
            (alike(1, 14), f"{b}(s[{{}}]).terms()", f"dict(convert_terms(one({{}}), 's', '{b}'))")
            for b in "hem"
        ),
    ],
    "Sage": [
        (alike(1, 25), "Partition({}).conjugate()", "list(Partition({}).conjugate())"),
        (alike(1, 25), "Partition({}).hook_lengths()", "Partition({}).hook_lengths()"),
        (with_length, "list(Partition({}).core({}))", "list(Partition({}).core({}))"),
        (with_length, "Partition({}).quotient({})", "list(map(list, Partition({}).quotient({})))"),
        (alike(2, 12), "int(Partition({}).dominates({}))", "int(Partition({}).dominates({}))"),
        (
            alike(1, 7),
            "sorted(Partition({}).standard_tableaux())",
            "sorted([*map(list, x)] for x in StandardTableaux({}))",
        ),
        (with_permutation, "representation({})({}).tolist()", "seminormal({}, {})"),
        (alike(1, 25), "characters.class_size({})", "Partition({}).conjugacy_class_size()"),
        (jack, "matchings.row({0}, alpha=Fraction({2}, {3}))", "jack_row({0}, QQ({2}) / {3})"),
        (alike(1, 8), "at(s(hall_littlewood.P[{}]))", "at(S(HL.P()({})))"),
        (alike(1, 8), "at(hall_littlewood.Qp(s[{}]))", "at(HL.Qp()(S({})))"),
        (alike(1, 6), "at(jack.Q(s[{}]))", "dict(Jack.Q()(s({})))"),
        (apart(3, 3), "at(jack.P[{}] * jack.P[{}])", "dict(Jack.P()({}) * Jack.P()({}))"),
        (alike(1, 5), "at(macdonald.H(s[{}]))", "at(Mcd.H()(S({})))"),
        (alike(1, 5), "at(s(macdonald.Q[{}]))", "at(S(Mcd.Q()({})))"),
        (alike(1, 5), "at(s[{}].nabla())", "at(S({}).nabla())"),
        (alike(1, 7), "at(hall_littlewood.Q(s[{}]))", "at(HL.Q()(S({})))"),
        (
            apart(4, 4),
            "at(hall_littlewood.P[{}] * hall_littlewood.P[{}])",
            "at(HL.P()({}) * HL.P()({}))",
        ),
        (
            alike(2, 6),
            "(s[{}].scalar_t(h[{}]) + 0 * t)(Fraction(1, 3))",
            "field(S({}).scalar_t(ring.h()({})))(q=2, t=QQ(1) / 3)",
        ),
        (lambda rng: [strict(rng, rng.randint(1, 9))], "p(Q[{}]).terms()", "terms(spin_q({}))"),
        (
            apart(4, 3, 2),
            "s[{}](s[{}] - 2 * s[{}] + 1).terms()",
            "terms(s({})(s({}) - 2 * s({}) + 1))",
        ),
        (
            apart(4, 2),
            "at(s[{}](s[{}] * (1 - t) / (1 - q)))",
            "at(S({})(S({}) * ((1 - t) / (1 - q))))",
        ),
        (
            apart(4, 7),
            "s(s[{}].inner_plethysm(s[{}])).terms()",
            "terms(s(s({}).inner_plethysm(s({}))))",
        ),
        *((alike(1, 8), f"{b}(s[{{}}]).terms()", f"terms({b}(s({{}})))") for b in UNIVERSAL),
        *((alike(1, 7), f"s({b}[{{}}]).terms()", f"terms(s({b}({{}})))") for b in UNIVERSAL),
        *(
            (apart(4, 4), f"({b}[{{}}] * {b}[{{}}]).terms()", f"terms({b}({{}}) * {b}({{}}))")
            for b in UNIVERSAL
        ),
        (alike(1, 8), "forgotten(s[{}]).terms()", "terms(plain_ring.f()(s({})))"),
        (alike(1, 8), "m[{}].antipode().terms()", "terms(m({}).antipode())"),
        (alike(1, 8), "by_pairs(s[{}].coproduct())", "by_pairs(s({}).coproduct())"),
        (
            alike(1, 9, 3),
            "by_pairs(characters.restrict({0}, 3, {1} - 3))",
            "by_pairs(x for x in s({}).coproduct() if x[0][0].size() == 3)",
        ),
        (
            alike(1, 9),
            "s[{}].principal_specialization(4, q=3)",
            "s({}).principal_specialization(4, q=QQ(3))",
        ),
        (alike(1, 7), "h[{}].evaluate([2, -3, 5])", "h({}).expand(3)(2, -3, 5)"),
        (
            alike(1, 6),
            "s.from_polynomial(e[{}].expand(3), 3).terms()",
            "{{k: c for k, c in s(e({})) if len(k) <= 3}}",
        ),
        (with_permutation, "cycle_type({1})", "list(Permutation({1}).cycle_type())"),
        (apart(6, 6), "(m[{}] * m[{}]).terms()", "terms(m({}) * m({}))"),
        (
            apart(9, 4),
            "h[{}].skew_by(e[{}]).omega().terms()",
            "terms(h({}).skew_by(e({})).omega())",
        ),
        (alike(2, 9), "m[{}].scalar(e[{}])", "m({}).scalar(e({}))"),
        (alike(1, 7), "m[{}].expand(3)(x1=2, x2=3, x3=5)", "m({}).expand(3)(2, 3, 5)"),
        (
            apart(7, 6),
            "s[{}].bernstein_creation_operator(sum({}) - 1).terms()",
            "terms(s({}).bernstein_creation_operator(sum({}) - 1))",
        ),
        (
            apart(5, 16),
            "stable.character_polynomial({}).at({})",
            "st({}).eval_at_permutation_roots(Partition({}))",
        ),
    ],
    "haarpy": [
        (
            monomials,
            "weingarten.integral('unitary', zip({}, {}), zip({}, {}), 7)",
            "haar_integral_unitary(({}, {}), ({}, {}), 7)",
        ),
        (
            monomials,
            "weingarten.integral('orthogonal', zip({0} + {2}, {1} + {3}), d=7)",
            "haar_integral_orthogonal(({0} + {2}, {1} + {3}), 7)",
        ),
        (alike(1, 8), "weingarten.unitary({}, 11)", "weingarten_unitary(tuple({}), 11)"),
        (alike(1, 4), "weingarten.orthogonal({})(7)", "weingarten_orthogonal(tuple({}), 7)"),
        (
            alike(1, 4),
            "weingarten.symplectic({}, 12)",
            "weingarten_symplectic(even_permutation({}), 6)",
        ),
    ],
    "GAP": [
        (alike(1, 16), "list(characters.row({}).values())", "List(Chi({}))"),
        (
            alike(1, 16),
            "list(characters.column({}).values())[::-1]",
            "List(Irr(Sym({1})), x -> x[Pos({0})])",
        ),
        (
            alike(1, 16),
            "list(characters.central_row({}).values())",
            "List(CentralCharacter(Chi({})))",
        ),
        (alike(2, 12), "stable.class_formula({1}).at({0})", "CentralCharacter(Chi({}))[Pos({})]"),
        (
            alike(3, 12),
            "characters.structure_constant({}, {}, {})",
            "ClassMultiplicationCoefficient(Sym({3}), Pos({0}), Pos({1}), Pos({2}))",
        ),
        (
            alike(1, 12),
            "listed(characters.decompose([x**3 for x in characters.row({}).values()]), {})",
            "Parts(Sym({1}), Chi({0}) ^ 3)",
        ),
        (
            alike(3, 10),
            "characters.factorizations({0}, {1}, {2}, {0})",
            "ClassStructureCharTable(Sym({3}), List([{0}, {1}, {2}, {0}], Pos))",
        ),
        (
            alike(2, 12),
            "characters.spectrum({{tuple({1}): 1}})[{0}]",
            "CentralCharacter(Chi({}))[Pos({})]",
        ),
        (
            alike(1, 12, 3),
            "sorted(sum(x ** 3 for x in row if isinstance(x, int)) for row in alternating.table({1}).tolist())",
            'SortedList(List(Irr(CharacterTable("Alternating", {1})), x -> Sum(Filtered(x, IsInt), y -> y ^ 3)))',
        ),
        (alike(1, 16, 2), "characters.derangement_spectrum({1})[{0}]", "Deranged({})"),
        (
            alike(1, 10),
            "listed(s(e[3].inner_plethysm(s[{}])), {})",
            "Parts(Sym({1}), AntiSymmetricParts(Sym({1}), [Chi({0})], 3)[1])",
        ),
        (
            spin_entry,
            "spin.value({}, {})",
            "SpinChi({0}, 1)[Position(ClassParameters(Cover({2})), [1, {1}])]",
        ),
        (
            spin_entry,
            "spin.table({2})[{0}, {1}]",
            "SpinChi({0}, 1)[Position(ClassParameters(Cover({2})), [1, {1}])]",
        ),
        (
            spin_pair,
            "listed(spin.kronecker({}, {}, ({}, {})), {})",
            "Parts(Cover({4}), SpinChi({0}, {2}) * SpinChi({1}, {3})){{[1..NrPartitions({4})]}}",
        ),
        (
            spin_pair,
            "spin.mixed_kronecker({5}, {0}, {2}).get((tuple({1}), {3}), 0)",
            "ScalarProduct(Lifted({5}) * SpinChi({0}, {2}), SpinChi({1}, {3}))",
        ),
    ],
    "CHEVIE": [
        (alike(2, 11, 2), "hecke.value({}, {}, q=5)", "Value(Entry({}, {}), 5)"),
        (
            alike(2, 11, 2),
            "hecke.table({2}, q=Fraction(-2, 3))[{0}, {1}]",
            "Value(Entry({}, {}), -2/3)",
        ),
        (alike(2, 11, 2), "hecke.row({})[{}](7)", "Value(Entry({}, {}), 7)"),
        (
            braid,
            "hecke.trace({}, {}, q=3)",
            "Value(HeckeCharValues(Elt({2}, {1}))[Pos({0})] * q^0, 3)",
        ),
        (
            alike(1, 9, 2),
            "hecke.generic_degree({}, q=3)",
            "Value(SchurElement(Alg({1}), [[{1}]]), 3) / Value(SchurElement(Alg({1}), [{0}]), 3)",
        ),
    ],
}
