"""Ordinary jobs of the ring beside symfn. Both sides end in Python objects."""

from __future__ import annotations

from jobs import DEGREE, Benchmark, Side, schur

_OURS = "from itertools import product\nA = cache(lambda n: list(Partition.all(n)))"
_THEIRS = f"import symfn\n{_OURS}\nfrom symfn import *\none = lambda la: [(la, 1)]"
_TERMS, _PAIRS = "digest(result.items())", "digest(result)"
_SAME = "digest(((i,), x) for i, x in enumerate(result))"


def beside_symfn(
    key: str, ours: str, theirs: str, digests: tuple[str, str], name: str = ""
) -> Benchmark:
    peer = Side("symfn", theirs, digests[1], _THEIRS)
    return Benchmark(key, Side(f"`{name or ours}`", ours, digests[0], _OURS), peer, 1, None, False)


def sum_job(key: str, ours: str, theirs: str, their_digest: str = _PAIRS) -> Benchmark:
    return beside_symfn(key, f"({ours}).terms()", theirs, (_TERMS, their_digest), ours)


def sums_job(key: str, ours: str, theirs: str, loop: str) -> Benchmark:
    digests = ("[digest(x.items()) for x in result]", "[digest(x) for x in result]")
    return beside_symfn(
        key, f"[({ours}).terms() {loop}]", f"[{theirs} {loop}]", digests, f"[{ours} {loop}]"
    )


def number_job(key: str, ours: str, theirs: str, arguments: str) -> Benchmark:
    return beside_symfn(key, f"{ours}({arguments})", f"{theirs}({arguments})", ("result", "result"))


def numbers_job(key: str, ours: str, theirs: str, rest: str) -> Benchmark:
    return beside_symfn(key, f"[{ours}{rest}]", f"[{theirs}{rest}]", (_SAME, _SAME))


def change_job(key: str, target: str, source: str, la: list[int], call: str) -> Benchmark:
    return sum_job(key, f"{target}({source}{schur(la)[1:]})", f"{call}(one({la}))")


def square_job(key: str, la: list[int]) -> Benchmark:
    return sum_job(key, f"{schur(la)} ** 2", f"schur_multiply(one({la}), one({la}))")


def plethysm_job(key: str, outer: list[int], inner: list[int]) -> Benchmark:
    return sum_job(key, f"{schur(outer)}({schur(inner)})", f"plethysm(one({outer}), one({inner}))")


_STAIR = list(range(12, 0, -1))
_SKEW = f"{_STAIR}, {_STAIR[5:]}".replace(" ", "")
_ENTRIES = "sum(x * x + x for row in result for x in row)"

EVERYDAY = [
    change_job("s-to-m-24", "m", "s", [8, 6, 4, 3, 2, 1], "schur_to_monomial"),
    change_job("s-to-m-30", "m", "s", [10, 8, 6, 4, 2], "schur_to_monomial"),
    change_job("m-to-s", "s", "m", [6, 5, 4, 3, 2, 1, 1], "monomial_to_schur"),
    change_job("s-to-h", "h", "s", [6, 5, 4, 3, 3, 2, 2, 1, 1, 1], "schur_to_homogeneous"),
    change_job("h-to-s", "s", "h", [5, 5, 4, 4, 3, 3, 2, 2, 1, 1], "homogeneous_to_schur"),
    sum_job("h-to-e", "e(h[30])", "convert_terms(one([30]), 'h', 'e')"),
    sum_job(
        "s-to-p",
        "p(s[10,8,6,4,2])",
        "to_power(one([10, 8, 6, 4, 2]), 's')",
        "digest((mu, Fraction(*c)) for mu, c in result)",
    ),
    sum_job(
        "m-product",
        "m[5,4,3,2,1] * m[4,3,2,2,1]",
        "monomial_multiply(one([5, 4, 3, 2, 1]), one([4, 3, 2, 2, 1]))",
    ),
    beside_symfn(
        "kostka-rows",
        "[m(s(la)).terms() for la in A(16)]",
        "kostka_table(16)",
        (_ENTRIES.replace("in row)", "in row.values())"), _ENTRIES),
        "[m(s(la)) for la in A(16)]",
    ),
    number_job("kostka-40", "kostka", "kostka_number", "[12,10,8,6,4], [4]*10"),
    number_job("kostka-80", "kostka", "kostka_number", "[10]*8, [2]*40"),
    numbers_job("kostka-loop", "kostka", "kostka_number", "(a, b) for a in A(12) for b in A(12)"),
    square_job("square-4-rows", [16, 12, 8, 4]),
    square_job("square-3-rows", [40, 25, 10]),
    square_job("square-6-rows", [8, 7, 6, 5, 4, 3]),
    sum_job(
        "product-of-sums",
        "sum(map(s, A(14))) * sum(map(s, A(12)))",
        "schur_multiply([(la, 1) for la in A(14)], [(la, 1) for la in A(12)])",
    ),
    number_job(
        "lr-coefficient",
        "littlewood_richardson",
        "lr_coefficient",
        "[30,24,18,12,8,4], [18,13,9,5,3], [17,13,9,6,3]",
    ),
    sum_job("skew", f"s.skew_schur({_SKEW})", f"skew_schur({_SKEW})"),
    sums_job(
        "kronecker-loop",
        "s(a) @ s(b)",
        "internal_product(one(a), one(b))",
        "for a in A(10) for b in A(10)",
    ),
    numbers_job(
        "coefficient-loop",
        "kronecker_coefficient",
        "kronecker_coefficient",
        "(*x) for x in product(A(8), repeat=3)",
    ),
    sums_job(
        "plethysm-loop", "s(a)(s(b))", "plethysm(one(a), one(b))", "for a in A(4) for b in A(3)"
    ),
    sums_job(
        "product-loop",
        "s(a) * s(b)",
        "schur_multiply(one(a), one(b))",
        "for a in A(9) for b in A(9)",
    ),
    numbers_job(
        "value-loop", "characters.value", "character_value", "(a, b) for a in A(18) for b in A(18)"
    ),
    number_job(
        "value-78",
        "characters.value",
        "character_value",
        f"{_STAIR}, [3]*10+[2]*24".replace(" ", ""),
    ),
    beside_symfn(
        "class-algebra",
        "characters.structure_constant([5]*6, [3]*10, [2]*15)",
        "class_algebra_coefficient([2] * 15, [5] * 6, [3] * 10)",
        ("result", "result"),
    ),
    sum_job(
        "zonal-to-m",
        "m(zonal[8,6,4,2])",
        "zonal([8, 6, 4, 2], True)",
        "digest(x[:2] for x in result)",
    ),
    sum_job("expand", "s[5,3,2,1].expand(8)", "expand_alphabet(one([5, 3, 2, 1]), 's', 8)"),
    plethysm_job("cube-of-3-rows", [3], [6, 4, 2]),
    plethysm_job("square-of-4-rows", [2], [10, 7, 4, 2]),
]


def _alone(key: str, code: str, digest: str, expected: str, limit: float, **more: str) -> Benchmark:
    side = Side(more.get("name", f"`{code}`"), code, digest, f"{_OURS}\n{more.get('setup', '')}")
    return Benchmark(key, side, expected=expected, threaded=False, limit=limit)


def _terms(key: str, code: str, digest: str, expected: str, limit: float, **more: str) -> Benchmark:
    return _alone(key, f"({code}).terms()", digest, expected, limit, **{"name": f"`{code}`"} | more)


_DEGREE = DEGREE.replace(".terms()", "")
_LONG = [60, 40, 25, 10]

OTHER_TARGETS = [
    beside_symfn(
        "kostka-table-16", "kostka_table(16).tolist()", "kostka_table(16)", (_ENTRIES, _ENTRIES)
    ),
    Benchmark(
        "kostka-table-22",
        Side("`kostka_table(22).tolist()`", "kostka_table(22).tolist()", _ENTRIES),
        Side("symfn", "symfn.kostka_table(22)", _ENTRIES, "import symfn"),
        20,
        threaded=False,
    ),
    Benchmark(
        "four-rows",
        Side(
            f"`{schur(_LONG)}.multiply({schur(_LONG)}, max_rows=4)`",
            f"{schur(_LONG)}.multiply({schur(_LONG)}, max_rows=4).terms()",
            "len(result), sum(result.values())",
        ),
        Side("lrcalc", "mult -r 4 60 40 25 10 - 60 40 25 10", language="lrcalc"),
        10,
        threaded=False,
    ),
    _terms("long-sum", "sum(map(s, A(38)))", "sum(result.values())", "26015", 0.3, setup="A(38)"),
    _terms(
        "reading-back",
        "parse(text)",
        _DEGREE,
        "factorial(64) // factorial(8) ** 9",
        2,
        name="`parse` of the printed `s[8](s[8])`",
        setup="text = str(s[8](s[8]))",
    ),
    # The degree of f[g] is that of f, times n copies of g, times the number of cosets.
    _terms(
        "two-letters",
        "s[6,4,2](q*s[2] + t*s[1,1])",
        "sum(c(q=1, t=1) * characters.dimension(la) for la, c in result.items())",
        "characters.dimension([6, 4, 2]) * 2**12 * prod(range(1, 24, 2))",
        1,
    ),
    _terms(
        "plethystic",
        "s[8,6,4,2](s[1] * (1-t) / (1-q))",
        "sum(c(q=2, t=3) * characters.dimension(la) for la, c in result.items())",
        "characters.dimension([8, 6, 4, 2]) * 2**20",
        5,
    ),
    _terms("power", "s[2,1] ** 12", _DEGREE, "factorial(36) // 6**12 * 2**12", 0.1),
    # The first 25 letters fill a shape, and the others its complement in the square.
    _alone(
        "kostka-100",
        "kostka([10]*10, [2]*50)",
        "result",
        "(lambda f: sum(c * f.coefficient([10 - x for x in (*la, *[0] * 10)[9::-1]])"
        " for la, c in f))"
        "(s(h[[2] * 25]).multiply(1, max_rows=10, max_columns=10))",
        0.3,
    ),
]
