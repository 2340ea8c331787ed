"""The mean of a product of entries of a Haar-random orthogonal matrix, for every size d.

It is the sum of the Weingarten function over all pairs of matchings in which the first joins equal
row indices, and the second equal column indices.
"""

from rimhook import matchings, weingarten


def pairings(indices, places):
    """The perfect matchings of these places that join equal indices only."""
    if not places:
        yield []
    for other in places[1:]:
        if indices[places[0]] == indices[other]:
            for rest in pairings(indices, [x for x in places[1:] if x != other]):
                yield [(places[0], other), *rest]


def integral(*entries):
    places = list(range(len(entries)))
    rows, columns = (list(pairings(indices, places)) for indices in zip(*entries, strict=True))
    return sum(weingarten.orthogonal(matchings.coset_type(a, b)) for a in rows for b in columns)


print("O11^4           ", integral(*[(1, 1)] * 4))
print("O11 O12 O21 O22 ", integral((1, 1), (1, 2), (2, 1), (2, 2)))
print("O11^2 O22^2 O33^2", integral(*[(1, 1), (2, 2), (3, 3)] * 2))
