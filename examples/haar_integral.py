"""Means of products of entries of a Haar-random orthogonal matrix, for every size d."""

from rimhook import weingarten

PRODUCTS = {
    "O11^4": [(1, 1)] * 4,
    "O11 O12 O21 O22": [(1, 1), (1, 2), (2, 1), (2, 2)],
    "O11^2 O22^2 O33^2": [(1, 1), (2, 2), (3, 3)] * 2,
}

for name, entries in PRODUCTS.items():
    print(f"{name:16}", weingarten.integral("orthogonal", entries))
