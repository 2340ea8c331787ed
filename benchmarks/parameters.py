"""Jack, Hall-Littlewood and Macdonald functions beside symfn.

Each job is timed as it stands, and again with every entry made into a Python object. Polynomials
are compared by their values at one point.
"""

from dataclasses import replace

from jobs import Benchmark, Side

_SHARED = """
A = cache(lambda n: list(Partition.all(n)))
Q, T = 3, -2
"""
_OURS = f"""{_SHARED}
at = lambda c: c(q=Q, t=T, alpha=Q) if isinstance(c, RationalFunction) else c
values = lambda terms: digest((la, at(c)) for la, c in terms.items() if c)
total = lambda rows: sum(at(c) ** 2 for row in rows for c in row)
"""
_THEIRS = f"""import symfn{_SHARED}
in_qt = lambda terms: sum(c * Q**i * T**j for i, j, c in terms)
in_t = lambda terms: sum(c * T**j for j, c in terms)
def in_alpha(above, factors, scale, _):
    below = scale * prod((a * Q + b) ** k for a, b, k in factors)
    return Fraction(sum(c * Q**i for i, c in enumerate(above)), below)
"""


def _theirs(code: str, digest: str) -> Side:
    return Side("symfn", code, digest, _THEIRS)


def _both(
    key: str, code: str, listing: str, digest: str, peer: Side | None, **goal
) -> list[Benchmark]:
    """`listing` makes objects of a result, and `digest` takes those."""
    bare = Side(f"`{code}`", code, digest.format(listing.format("result")), _OURS)
    listed = Side("the same as objects", listing.format(code), digest.format("result"), _OURS)
    job = Benchmark(key, bare, peer, threaded=False, **goal)
    return [job, replace(job, key=f"{key}-objects", ours=listed, target=1)]


_TERMS, _LISTS = "({}).terms()", "({}).tolist()"
_IN_QT = "digest((la, in_qt(c)) for la, c in result)"

PARAMETERS = [
    *_both(
        "qt-kostka-13",
        "qt_kostka_table(13)",
        _LISTS,
        "total({})",
        _theirs("symfn.qt_kostka_table(13)", "sum(in_qt(c) ** 2 for row in result for c in row)"),
        target=60,
    ),
    *_both(
        "modified-15",
        "s(macdonald.Ht[5,4,3,2,1])",
        _TERMS,
        "[c(q=1, t=1) for c in map(variable('q').__mul__, {}.values())]",
        None,
        expected="[characters.dimension(la) for la in reversed(list(Partition.all(15)))]",
        limit=0.3,
    ),
    *_both(
        "macdonald-12",
        "m(macdonald.P[5,4,2,1])",
        _TERMS,
        "values({})",
        _theirs(
            "symfn.macdonald_p([5, 4, 2, 1])",
            "digest((la, Fraction(in_qt(c), prod((1 - Q**a * T**b) ** k for a, b, k in below)))"
            " for la, c, below in result)",
        ),
        target=20,
    ),
    *_both(
        "nabla-12",
        "s(e[12].nabla())",
        _TERMS,
        "values({})",
        _theirs("symfn.nabla_e(12)", _IN_QT),
        target=100,
    ),
    *_both(
        "kostka-foulkes-20",
        "kostka_foulkes_table(20)",
        _LISTS,
        "total({})",
        _theirs(
            "symfn.kostka_foulkes_table(20)", "sum(in_t(c) ** 2 for row in result for c in row)"
        ),
        target=30,
    ),
    *_both(
        "jack-table-15",
        "matchings.table(15, alpha=alpha)",
        _LISTS,
        "total({})",
        _theirs(
            "[symfn.jack_j_powersum(la) for la in A(15)]",
            "sum(in_alpha(*x[1:]) ** 2 for row in result for x in row)",
        ),
        target=200,
    ),
    *_both(
        "jack-18",
        "[m(jack.P(la)) for la in A(18)]",
        "[f.terms() for f in {}]",
        "total(f.values() for f in {})",
        _theirs(
            "[symfn.jack_p(la) for la in A(18)]",
            "sum(in_alpha(*x[1:]) ** 2 for row in result for x in row)",
        ),
        target=3,
    ),
]


def _everyday(key: str, name: str, code: str, digest: str, peer: Side) -> Benchmark:
    return Benchmark(key, Side(f"`{name}`", code, digest, _OURS), peer, 1, threaded=False)


HALL_LITTLEWOOD = [
    _everyday(
        "s-to-hall-littlewood",
        "[hall_littlewood.P(s(la)) for la in A(14)]",
        "[hall_littlewood.P(s(la)).terms() for la in A(14)]",
        "total(f.values() for f in result)",
        _theirs(
            "symfn.kostka_foulkes_table(14)", "sum(in_t(c) ** 2 for row in result for c in row)"
        ),
    ),
    _everyday(
        "hall-littlewood-to-s",
        "s(hall_littlewood.P[6,4,3,2,1])",
        "s(hall_littlewood.P[6,4,3,2,1]).terms()",
        "values(result)",
        _theirs(
            "symfn.hall_littlewood_p([6, 4, 3, 2, 1])", "digest((la, in_t(c)) for la, c in result)"
        ),
    ),
    _everyday(
        "hall-littlewood-product",
        "hall_littlewood.P[4,2,1] * hall_littlewood.P[3,2,1]",
        "(hall_littlewood.P[4,2,1] * hall_littlewood.P[3,2,1]).terms()",
        "values(result)",
        _theirs(
            "(symfn.hl.P([4, 2, 1]) * symfn.hl.P([3, 2, 1])).terms",
            "digest((la, (t**0 * parse(str(c)))(t=T)) for la, c in result.items())",
        ),
    ),
]


def _qt_record(n: int) -> Benchmark:
    """At q = t = 1 an entry is its row's degree, and at q = 0 a Kostka-Foulkes polynomial."""
    pairs = f"for la in A({n})[::37] for mu in A({n})[::29]"
    digest = f"[(result[la, mu](q=1, t=1), result[la, mu](q=0, t=T)) {pairs}]"
    expected = f"[(characters.dimension(la), kostka_foulkes(la, mu)(t=-2)) {pairs}]"
    side = Side(f"`qt_kostka_table({n})`", f"qt_kostka_table({n})", digest, _OURS)
    return Benchmark(
        f"qt-kostka-{n}", side, expected=expected.replace(f"A({n})", f"list(Partition.all({n}))")
    )


def _nabla_record(n: int) -> Benchmark:
    """The parking functions, and MacMahon's q-Catalan number, at q = 2."""
    digest = (
        "sum(characters.dimension(la) * (c * q)(q=1, t=1) for la, c in result), "
        f"result.coefficient([1] * {n})(q=2, t=Fraction(1, 2)) * 2 ** {n * (n - 1) // 2}"
    )
    catalan = f"prod(Fraction(2 ** ({n} + k) - 1, 2**k - 1) for k in range(2, {n + 1}))"
    side = Side(f"`s(e[{n}]).nabla()`", f"s(e[{n}]).nabla()", digest)
    return Benchmark(f"nabla-{n}", side, expected=f"{n + 1} ** {n - 1}, {catalan}")


def _kostka_foulkes_record(n: int) -> Benchmark:
    """Kostka's numbers at t = 1, and the q-hook formula in the last column."""
    some = f"list(Partition.all({n}))[::173]"
    digest = (
        f"[result[la, mu](t=1) for la in {some} for mu in {some}], "
        f"[result[la, [1] * {n}](t=2) for la in {some}]"
    )
    hooks = "prod(2**x - 1 for row in la.hook_lengths() for x in row)"
    order = f"prod(2**k - 1 for k in range(1, {n + 1}))"
    formula = f"2 ** sum(x * (x - 1) // 2 for x in la) * {order} // {hooks}"
    expected = f"[kostka(la, mu) for la in {some} for mu in {some}], [{formula} for la in {some}]"
    side = Side(f"`kostka_foulkes_table({n})`", f"kostka_foulkes_table({n})", digest)
    return Benchmark(f"kostka-foulkes-{n}", side, expected=expected)


PARAMETER_RECORDS = [
    *map(_qt_record, (18, 22)),
    *map(_nabla_record, (18, 20)),
    *map(_kostka_foulkes_record, (28, 31)),
]
