"""Draw random jobs of each everyday kind over a range of sizes, and list the worst ratios to symfn.

Each side runs once in a fork of this process, after a tiny job of its kind. So imports and the
first touch of the code are left out, and the caches for its size are cold.
"""

from __future__ import annotations

import argparse
import io
import json
import multiprocessing
import random
import statistics
from collections.abc import Callable
from contextlib import redirect_stdout
from itertools import permutations

from everyday import beside_symfn, number_job, plethysm_job, sum_job
from jobs import Benchmark, Side
from run import PYTHON, Timing, comparison, duration, print_heading, print_row

from rimhook import Partition

_FRACTIONS = "digest((mu, Fraction(*c)) for mu, c in result)"


class Draw(random.Random):
    def shape(self, n: int) -> list[int]:
        """Uniform, or else with few rows, or with few columns."""
        style = self.random()
        if style < 0.5:
            return list(Partition.unrank(n, self.randrange(Partition.number(n))))
        cuts = sorted(self.choices(range(n + 1), k=self.randint(0, 5)))
        parts = (b - a for a, b in zip([0, *cuts], [*cuts, n], strict=True))
        shape = Partition(sorted(filter(None, parts), reverse=True))
        return list(shape if style < 0.85 else shape.conjugate())

    def inside(self, shape: list[int], size: int) -> list[int]:
        parts = list(shape)
        while sum(parts) > size:
            row = self.choice([i for i, x in enumerate(parts) if x > sum(parts[i + 1 : i + 2])])
            parts[row] -= 1
        return list(filter(None, parts))


def _change(source: str, target: str) -> Callable[[Draw, int], Benchmark]:
    def job(draw: Draw, n: int) -> Benchmark:
        la = draw.shape(n)
        ours = f"{target}({source}{la})"
        if target == "p":
            return sum_job("", ours, f"to_power(one({la}), {source!r})", _FRACTIONS)
        return sum_job("", ours, f"convert_terms(one({la}), {source!r}, {target!r})")

    return job


def _whole_degree(target: str, call: str) -> Callable[[Draw, int], Benchmark]:
    source = "s" if target != "s" else call[0]
    return lambda _, n: sum_job(
        "", f"{target}({source}(dict.fromkeys(A({n}), 1)))", f"{call}([(x, 1) for x in A({n})])"
    )


def _product(basis: str, sign: str, call: str, split: bool) -> Callable[[Draw, int], Benchmark]:
    def job(draw: Draw, n: int) -> Benchmark:
        k = draw.randint(n // 4, n // 2) if split else n
        a, b = draw.shape(k), draw.shape(n - k if split else n)
        return sum_job("", f"{basis}{a} {sign} {basis}{b}", f"{call}(one({a}), one({b}))")

    return job


def _skew(draw: Draw, n: int) -> Benchmark:
    outer = draw.shape(n)
    shapes = f"{outer}, {draw.inside(outer, draw.randint(n // 4, n // 2))}"
    return sum_job("", f"s.skew_schur({shapes})", f"skew_schur({shapes})")


def _littlewood(draw: Draw, n: int) -> Benchmark:
    outer, k = draw.shape(n), draw.randint(n // 3, n // 2)
    shapes = f"{outer}, {draw.inside(outer, k)}, {draw.inside(outer, n - k)}"
    return number_job("", "littlewood_richardson", "lr_coefficient", shapes)


def _numbers(ours: str, theirs: str, count: int) -> Callable[[Draw, int], Benchmark]:
    return lambda draw, n: number_job(
        "", ours, theirs, ", ".join(str(draw.shape(n)) for _ in range(count))
    )


def _kostka(draw: Draw, n: int) -> Benchmark:
    content, shape = sorted(draw.shape(n) for _ in "ab")
    return number_job("", "kostka", "kostka_number", f"{shape}, {content}")


def _class_algebra(draw: Draw, n: int) -> Benchmark:
    a, b, c = (draw.shape(n) for _ in "abc")
    ours = f"characters.structure_constant({a}, {b}, {c})"
    return beside_symfn("", ours, f"class_algebra_coefficient({c}, {a}, {b})", ("result",) * 2)


def _plethysm(draw: Draw, n: int) -> Benchmark:
    k = draw.randint(2, n // 2)
    return plethysm_job("", draw.shape(k), draw.shape(n // k))


def _zonal(draw: Draw, n: int) -> Benchmark:
    la = draw.shape(n)
    return sum_job("", f"m(zonal{la})", f"zonal({la}, True)", "digest(x[:2] for x in result)")


def _expand(draw: Draw, n: int) -> Benchmark:
    la = draw.shape(n)
    count = min(len(la) + draw.randint(0, 3), max(len(la), 8))
    return sum_job("", f"s{la}.expand({count})", f"expand_alphabet(one({la}), 's', {count})")


# Each kind, with the least and the greatest degree to draw.
KINDS: dict[str, tuple[Callable[[Draw, int], Benchmark], int, int]] = {
    **{f"{a}-to-{b}": (_change(a, b), 8, 30) for a, b in permutations("shemp", 2)},
    "all-s-to-m": (_whole_degree("m", "schur_to_monomial"), 8, 22),
    "all-s-to-h": (_whole_degree("h", "schur_to_homogeneous"), 8, 24),
    "all-m-to-s": (_whole_degree("s", "monomial_to_schur"), 8, 24),
    "all-h-to-s": (_whole_degree("s", "homogeneous_to_schur"), 8, 24),
    "s-product": (_product("s", "*", "schur_multiply", True), 10, 70),
    "m-product": (_product("m", "*", "monomial_multiply", True), 8, 40),
    "kronecker": (_product("s", "@", "internal_product", False), 8, 26),
    "skew": (_skew, 15, 80),
    "lr-coefficient": (_littlewood, 15, 120),
    "kostka": (_kostka, 10, 60),
    "value": (_numbers("characters.value", "character_value", 2), 10, 80),
    "kronecker-coefficient": (_numbers("kronecker_coefficient", "kronecker_coefficient", 3), 8, 34),
    "class-algebra": (_class_algebra, 8, 32),
    "plethysm": (_plethysm, 8, 32),
    "zonal": (_zonal, 6, 22),
    "expand": (_expand, 5, 14),
}


def _run(side: Side) -> Timing:
    with redirect_stdout(io.StringIO()) as printed:
        exec(PYTHON.format(**vars(side), check=True), {})
    return Timing(*json.loads(printed.getvalue()))


def forked(tiny: Side, side: Side, patience: float) -> Timing:
    """A side that overflows or outlasts the patience is given that time, and no answer."""
    with multiprocessing.get_context("fork").Pool(1) as pool:
        pool.apply(_run, [tiny])
        try:
            return pool.apply_async(_run, [side]).get(patience)
        except (multiprocessing.TimeoutError, OverflowError):
            return Timing(patience, 0, None)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kinds", nargs="*", help=f"any of: {', '.join(KINDS)}")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--draws", type=int, default=8, help="jobs of each kind")
    parser.add_argument("--worst", type=int, default=20, help="jobs to list")
    parser.add_argument("--patience", type=float, default=2, help="seconds for one side of a job")
    options = parser.parse_args()
    _run(Side("", "0", "0", "import symfn"))
    found = []
    print_heading("Kind", "Geometric mean", "Worst")
    for kind in options.kinds or KINDS:
        (make, least, most), draw, ratios = KINDS[kind], Draw(f"{options.seed} {kind}"), []
        for i in range(options.draws):
            tiny, job = make(draw, 4), make(draw, least + (most - least) * (i + 1) // options.draws)
            ours = forked(tiny.ours, job.ours, options.patience)
            peer = forked(tiny.peer, job.peer, options.patience)
            if len({ours.digest, peer.digest} - {None}) > 1:
                raise SystemExit(f"{job.ours.name}: the answers differ")
            ratios.append(peer.seconds / ours.seconds)
            found.append((ratios[-1], job.ours.name, ours.seconds, peer.seconds))
        print_row([kind, comparison(statistics.geometric_mean(ratios)), comparison(min(ratios))])
    print_heading("Job", "Time", "symfn", "Ratio")
    for ratio, name, ours, peer in sorted(found)[: options.worst]:
        print_row([name, duration(ours), duration(peer), comparison(ratio)])
    mean = statistics.geometric_mean(ratio for ratio, *_ in found)
    print(f"\nThe geometric mean of all {len(found)} is {comparison(mean)}.")


if __name__ == "__main__":
    main()
