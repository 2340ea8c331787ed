"""Foulkes' conjecture: for a <= b, every Schur function occurs in h_b[h_a] at least as often as
in h_a[h_b]. The second has at most a rows, so the first is needed only that far.

`python examples/foulkes.py 21` tests every pair with a + b = 21, in 13 minutes and 6 GB.
"""

import sys
from itertools import combinations, zip_longest
from math import comb, prod

import numpy as np

from rimhook import s

PRIME = 2**31 - 1


def has_dimension(terms, rows, expected):
    """A check by Weyl's formula for GL(rows), modulo a prime."""
    parts = np.zeros((rows, len(terms)), np.int64)
    for row, values in zip(parts, zip_longest(*terms, fillvalue=0), strict=False):
        row[:] = values
    weights = np.array([c % PRIME for c in terms.values()], np.int64)
    pairs = list(combinations(range(rows), 2))
    for i, j in pairs:
        weights = weights * (parts[i] - parts[j] + j - i) % PRIME
    return (int(weights.sum()) - expected * prod(j - i for i, j in pairs)) % PRIME == 0


total = int(sys.argv[1]) if sys.argv[1:] else 13
for a in range(2, (total + 1) // 2):
    b = total - a
    difference = (s[b](s[a], max_rows=a) - s[a](s[b])).terms()
    larger, smaller = (comb(comb(a + m - 1, m) + n - 1, n) for n, m in [(b, a), (a, b)])
    assert has_dimension(difference, a, larger - smaller)
    verdict = "holds" if all(c > 0 for c in difference.values()) else "fails"
    print(f"a = {a}, b = {b}: the inequality {verdict}, strictly at {len(difference):,} shapes")
