"""What compare.py runs in each system before the checks, in that system's own language."""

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
