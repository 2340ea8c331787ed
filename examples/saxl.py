"""Saxl's conjecture: the Kronecker square of a staircase contains every irreducible character."""

from rimhook import Partition, s

for rows in range(1, 9):
    staircase = s[range(rows, 0, -1)]
    square, n = staircase.kronecker(staircase), staircase.degree()
    print(
        f"{rows} rows: {len(square):,} of the {Partition.number(n):,} shapes of size {n} occur, "
        f"at most {max(square.terms().values()):,} times"
    )
