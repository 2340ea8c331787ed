"""The functions with parameters, from their definitions."""

from collections import Counter
from itertools import combinations, pairwise, permutations


def words(content):
    return set(permutations([letter for letter, k in enumerate(content) for _ in range(k)]))


def haglund_haiman_loehr(mu, content):
    """The coefficient of m_content in the modified function, by (inv, maj)."""
    cells = [(i, j) for i in reversed(range(len(mu))) for j in range(mu[i])]
    columns = mu.conjugate()
    attacks = [
        ((i, j), (k, c))
        for (i, j), (k, c) in combinations(cells, 2)
        if i == k or (i == k + 1 and j > c)
    ]
    found = Counter()
    for word in words(content):
        entry = dict(zip(cells, word, strict=True))
        descents = [(i, j) for i, j in cells if i and entry[i, j] > entry[i - 1, j]]
        inversions = sum(entry[a] > entry[b] for a, b in attacks)
        inv = inversions - sum(mu[i] - j - 1 for i, j in descents)
        found[inv, sum(columns[j] - i for i, j in descents)] += 1
    return found


def charge(word):
    """Lascoux and Schützenberger's, for letters from 0 whose content is a partition."""
    left, total = dict(enumerate(word)), 0
    while left:
        at, index = len(word), 0
        for letter in range(max(left.values()) + 1):
            places = [i for i, x in left.items() if x == letter]
            earlier = [i for i in places if i < at]
            index += not earlier
            at, total = max(earlier or places), total + index
            del left[at]
    return total


def charges(la, content):
    """How many tableaux have each charge."""
    found = Counter()
    for word in words(content):
        rows = [word[sum(la[i + 1 :]) :][:part] for i, part in enumerate(la)]
        weak = all(list(row) == sorted(row) for row in rows)
        if weak and all(a < b for x, y in pairwise(rows) for a, b in zip(x, y, strict=False)):
            found[charge(word)] += 1
    return found


def area_and_dinv(n):
    """The q,t-Catalan number, from the area sequences of Dyck paths."""
    paths = [(0,)]
    for _ in range(n - 1):
        paths = [(*a, x) for a in paths for x in range(a[-1] + 2)]
    return Counter((sum(a), sum(x - y in (0, 1) for x, y in combinations(a, 2))) for a in paths)
