"""The checks of compare.py: which arguments to draw, our call, and the peer's."""

from inputs import (
    alike,
    apart,
    braid,
    jack,
    monomials,
    nested,
    plethysm_term,
    spin_entry,
    spin_pair,
    strict,
    with_length,
    with_permutation,
)

UNIVERSAL = ("o", "sp", "st")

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
