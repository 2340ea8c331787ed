"""Foulkes' conjecture: for a <= b, every Schur function occurs in h_b[h_a] at least as often as
in h_a[h_b]. The second has at most a rows, so the first is needed only that far."""

from rimhook import s

for a, b in [(3, 8), (4, 7), (5, 6), (6, 7)]:
    smaller = s[a](s[b])
    difference = s[b](s[a], max_rows=a) - smaller
    holds = all(c > 0 for c in difference.terms().values())
    print(
        f"a = {a}, b = {b}: {len(smaller):,} shapes, the inequality {'holds' if holds else 'fails'}"
    )
