"""How fast does the random walk on perfect matchings mix?

A step takes two edges and joins their four ends in another way. Its eigenvalues are one column of
the scheme's table. Diaconis and Holmes, "Random walks on trees and matchings", show that the walk
mixes after n log(n) / 2 steps. Here is the exact distance from uniform.
"""

from fractions import Fraction
from math import log, prod

from rimhook import matchings

n = 12
step = [2] + [1] * (n - 2)
table = matchings.table(n)
count = prod(range(1, 2 * n, 2))
rates = {la: Fraction(x, matchings.valency(step)) for la, x in table.column(step).items()}
columns = {mu: table.column(mu) for mu in table.columns}

print(f"{count:,} matchings of {2 * n} points; n log(n) / 2 = {n * log(n) / 2:.1f}")
for steps in range(5, 41, 5):
    weights = {la: matchings.multiplicity(la) * rate**steps for la, rate in rates.items()}
    # The walk is at one of the matchings of coset type mu with probability chance / count.
    chances = {
        mu: sum(weights[la] * x for la, x in column.items()) for mu, column in columns.items()
    }
    distance = sum(abs(x - matchings.valency(mu)) for mu, x in chances.items()) / (2 * count)
    print(f"after {steps:2} steps the total variation distance is {float(distance):.4f}")
