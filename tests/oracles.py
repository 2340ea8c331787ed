"""Slow answers from the definitions. They use none of rimhook's mathematics."""

from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations, product
from math import factorial, prod


def all_partitions(n, cap=None):
    """In descending order."""
    if n == 0:
        return [()]
    firsts = range(min(n, cap or n), 0, -1)
    return [(k, *rest) for k in firsts for rest in all_partitions(n - k, k)]


def z(mu):
    return prod(k**m * factorial(m) for k, m in Counter(mu).items())


def cycle_type(w):
    """Of a permutation of 0, ..., n - 1."""
    unseen, lengths = set(w), []
    while unseen:
        point, length = min(unseen), 0
        while point in unseen:
            unseen.remove(point)
            point, length = w[point], length + 1
        lengths.append(length)
    return tuple(sorted(lengths, reverse=True))


def sign(w):
    return (-1) ** sum(a > b for a, b in combinations(w, 2))


@cache
def distributions(mu, sizes):
    """The coefficient of x^sizes in p_mu."""
    if not mu:
        return int(not any(sizes))
    options = (i for i, room in enumerate(sizes) if room >= mu[0])
    return sum(
        distributions(mu[1:], (*sizes[:i], sizes[i] - mu[0], *sizes[i + 1 :])) for i in options
    )


@cache
def frobenius(la, mu):
    """The coefficient of x^(la + delta) in Vandermonde's determinant times p_mu."""
    return sum(
        sign(w) * distributions(tuple(mu), tuple(part - i + w[i] for i, part in enumerate(la)))
        for w in permutations(range(len(la)))
    )


def semistandard(outer, letters, inner=()):
    """The contents of all semistandard fillings of a skew shape, with their multiplicities."""
    inner = (*inner, *[0] * len(outer))
    cells = [(i, j) for i, part in enumerate(outer) for j in range(inner[i], part)]
    fillings = [{}]
    for i, j in cells:
        fillings = [
            f | {(i, j): x}
            for f in fillings
            for x in range(max(f.get((i, j - 1), 0), f.get((i - 1, j), -1) + 1), letters)
        ]
    return Counter(tuple(map(list(f.values()).count, range(letters))) for f in fillings)


def perfect_matchings(points):
    points = tuple(points)
    if not points:
        return [()]
    return [
        ((points[0], other), *rest)
        for other in points[1:]
        for rest in perfect_matchings(x for x in points[1:] if x != other)
    ]


def union_type(a, b):
    """Half the sizes of the components of two perfect matchings together."""
    component = {v: frozenset(edge) for edge in a for v in edge}
    for u, v in b:
        joined = component[u] | component[v]
        component.update(dict.fromkeys(joined, joined))
    return tuple(sorted((len(c) // 2 for c in set(component.values())), reverse=True))


def gram_schmidt(n, weight):
    """The orthogonal basis that is unitriangular in monomials, written in power sums."""
    classes, basis = all_partitions(n), {}
    monomials = {}
    for mu in classes:
        rest = Counter({mu: Fraction(1)})
        for nu, known in monomials.items():
            for key, c in known.items():
                rest[key] -= distributions(mu, nu) * c
        monomials[mu] = {key: c / distributions(mu, mu) for key, c in rest.items()}

    def pairing(f, g):
        return sum(c * g.get(mu, 0) * weight(mu) for mu, c in f.items())

    for la in reversed(classes):
        f = monomials[la]
        for g in basis.values():
            share = pairing(f, g) / pairing(g, g)
            f = {mu: f.get(mu, 0) - share * g.get(mu, 0) for mu in classes}
        basis[la] = f
    return basis


def times(f, g):
    """The product of two mappings from partitions, as power sums."""
    total = Counter()
    for (a, x), (b, y) in product(f.items(), g.items()):
        total[tuple(sorted(a + b, reverse=True))] += x * y
    return total


def signed_total(terms):
    total = Counter()
    for factor, f in terms:
        for key, c in f.items():
            total[key] += factor * c
    return {key: c for key, c in total.items() if c}


@cache
def pfaffian_q(la):
    """Schur's Q-function in power sums, by his Pfaffian."""

    def one_row(r):
        classes = (mu for mu in all_partitions(r) if all(part % 2 for part in mu))
        return {mu: Fraction(2 ** len(mu), z(mu)) for mu in classes}

    if not la:
        return {(): 1}
    la = la + (0,) * (len(la) % 2)
    if len(la) == 2:
        a, b = la
        steps = range(b + 1)
        return signed_total(
            ((-1) ** i * (2 if i else 1), times(one_row(a + i), one_row(b - i))) for i in steps
        )
    return signed_total(
        ((-1) ** (j + 1), times(pfaffian_q((la[0], la[j])), pfaffian_q(la[1:j] + la[j + 1 :])))
        for j in range(1, len(la))
    )


def standard_tableaux(la):
    """Each as the list of the cells of 1, ..., n."""
    if not any(la):
        return [()]
    corners = (i for i, part in enumerate(la) if part > max(la[i + 1 :], default=0))
    return [
        (*cells, (i, la[i] - 1))
        for i in corners
        for cells in standard_tableaux((*la[:i], la[i] - 1, *la[i + 1 :]))
    ]


def seminormal(la, q):
    """Hoefsmit's matrices of T_1, ..., T_(n - 1), at a rational q that is no root of unity."""
    tableaux, matrices = standard_tableaux(tuple(la)), []
    for k in range(sum(la) - 1):
        matrix = [[Fraction(0)] * len(tableaux) for _ in tableaux]
        for row, cells in enumerate(tableaux):
            (i, j), (u, v) = cells[k : k + 2]
            matrix[row][row] = (q - 1) / (1 - Fraction(q) ** ((j - i) - (v - u)))
            swapped = (*cells[:k], cells[k + 1], cells[k], *cells[k + 2 :])
            if swapped in tableaux:
                matrix[row][tableaux.index(swapped)] = 1 + matrix[row][row]
        matrices.append(matrix)
    return matrices
