"""The second largest eigenvalue of an orbital with two or more parts 1 is in the row (n - 1, 1).

This is a conjecture of Gupta, Herman, Lacaze-Masmonteil, Maleki and Meagher (arXiv 2510.17135).
Give the sizes to test as arguments; without any, it tests those from 3 to 20.
"""

import sys
from functools import partial

import numpy

from rimhook import matchings


def larger_entries(bounds, block):
    """The places in a block that beat the row (n - 1, 1), other than in the first row."""
    # Rounding keeps order, so floats rule out all but a few entries, and those are read exactly.
    limits = [float(bounds[mu]) if mu.count(1) >= 2 else numpy.inf for mu in block.columns]
    close = block.to_numpy(dtype=float) >= numpy.array(limits)
    places = ((block.rows[i], block.columns[j]) for i, j in numpy.argwhere(close).tolist())
    return [(la, mu) for la, mu in places if len(la) > 1 and block[la, mu] > bounds[mu]]


for n in map(int, sys.argv[1:] or range(3, 21)):
    bounds = dict(matchings.row([n - 1, 1]))
    blocks = matchings.scan(n, partial(larger_entries, bounds), memory="8GB")
    found = [f"{la} at {mu}" for places in blocks for la, mu in places]
    columns = sum(mu.count(1) >= 2 for mu in bounds)
    verdict = f"fails: {', '.join(found)}" if found else f"holds in all {columns:,} columns"
    print(f"n = {n}: {verdict}", flush=True)
