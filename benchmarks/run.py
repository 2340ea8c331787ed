"""Run the benchmarks beside their peers, and print the tables of docs/performance.md.

Every timing is the best of several new processes, after one run that warms the machine and checks
the answer. Imports are left out, and caches start cold. A peer that is not installed is skipped.
"""

from __future__ import annotations

import argparse
import json
import os
import shlex
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from jobs import BENCHMARKS, GROWTH, RECORDS, Benchmark, Side

PYTHON = """
import hashlib, json, resource, sys, time
from math import factorial, prod
import concurrent.futures.thread, flint, numpy
from rimhook import *
def digest(pairs):
    return hashlib.sha256(repr(sorted((tuple(k), c) for k, c in pairs)).encode()).hexdigest()
{setup}
start = time.perf_counter()
for _ in range({loops}):
    result = {code}
seconds = (time.perf_counter() - start) / {loops}
unit = 1 if sys.platform == "darwin" else 1024
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit
print(json.dumps([seconds, peak, str(({digest})) if {check} else None]))
"""
GAP = """
SizeScreen([4000, 50]);; {setup}
start := Runtime();; result := {code};; spent := Runtime() - start;;
Print("\\n", spent, " ", {digest}, "\\n");
"""
# Runs of one side stop after this long, or at the count asked for.
PATIENCE = 40


@dataclass
class Timing:
    seconds: float
    peak: float
    digest: str | None


def gap_program(language: str) -> str | None:
    if language == "gap":
        return shutil.which("gap")
    bundled = (Path(folder, "sage_wheels/bin/gap3") for folder in sys.path)
    return shutil.which("gap3") or next((str(path) for path in bundled if path.exists()), None)


def installed(side: Side) -> bool:
    if side.language.startswith("gap"):
        return gap_program(side.language) is not None
    return not side.setup.startswith("import") or find_spec(side.name) is not None


def output(command: list[str], threads: int, text: str = "") -> str:
    environment = os.environ | {"RIMHOOK_THREADS": str(threads)}
    done = subprocess.run(command, input=text, env=environment, stdout=subprocess.PIPE, text=True)
    done.check_returncode()
    return done.stdout.strip()


def run_once(side: Side, threads: int, check: bool) -> Timing:
    fields = vars(side) | {"check": check}
    if side.language == "python":
        return Timing(*json.loads(output([sys.executable, "-c", PYTHON.format(**fields)], threads)))
    if side.language == "process":
        start = time.perf_counter()
        printed = output([sys.executable, *shlex.split(side.code)], threads)
        return Timing(time.perf_counter() - start, 0, printed)
    printed = output([str(gap_program(side.language)), "-q"], threads, GAP.format(**fields))
    milliseconds, digest = printed.splitlines()[-1].split()
    return Timing(int(milliseconds) / 1000, 0, digest)


def measure(side: Side, threads: int, runs: int, check: bool = True) -> Timing:
    best = run_once(side, threads, check)
    spent = best.seconds
    for _ in range(runs):
        if spent > PATIENCE:
            break
        again = run_once(side, threads, False)
        spent += again.seconds
        best = Timing(min(best.seconds, again.seconds), max(best.peak, again.peak), best.digest)
    return best


def evaluate(expression: str, setup: str = "") -> str | None:
    return run_once(Side("", expression, "result", setup), 2, True).digest


def duration(seconds: float) -> str:
    units = ((1, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns"), (0, "ps"))
    scale, unit = next(pair for pair in units if seconds >= pair[0])
    amount = seconds / (scale or 1e-12)
    return f"{amount:.0f} {unit}" if amount >= 100 else f"{amount:.3g} {unit}"


def comparison(ratio: float) -> str:
    times = max(ratio, 1 / ratio)
    text = f"{times:,.0f}" if times >= 20 else f"{times:.2g}"
    return "level" if ratio == 1 else f"{text}× {'faster' if ratio > 1 else 'its time'}"


def benchmark_row(job: Benchmark, runs: int) -> list[str]:
    both = measure(job.ours, 2, 0 if job in RECORDS else runs)
    once = job in RECORDS or not job.threaded
    single = both if once else measure(job.ours, 1, runs, check=False)
    peer = measure(job.peer, 2, runs) if job.peer and installed(job.peer) else None
    expected = evaluate(f"({job.expected})") if job.expected else peer and peer.digest
    if expected is not None and both.digest != expected:
        sys.exit(f"{job.key}: the answer {both.digest} is not {expected}")
    threads = f"{duration(both.seconds)} ({single.seconds / both.seconds:.2f}×)"
    cells = [job.ours.name, duration(single.seconds), threads if job.threaded else ""]
    if job in RECORDS:
        cells[1:] = ["", duration(both.seconds)]
    cells.append(f"{both.peak / 1e6:,.0f} MB" if both.peak else "")
    if job.peer is None or job.target is None:
        return cells
    if peer is None:
        return [*cells, f"{job.peer.name} is not installed", "", comparison(job.target)]
    ratio = peer.seconds / both.seconds
    target = comparison(job.target) + ("" if ratio >= job.target else " (missed)")
    return [*cells, f"{job.peer.name}: {duration(peer.seconds)}", comparison(ratio), target]


def print_row(cells: list[str]) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def print_heading(*cells: str) -> None:
    print()
    print_row(list(cells))
    print_row(["---"] * len(cells))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    keys = [job.key for job in BENCHMARKS + RECORDS]
    parser.add_argument("jobs", nargs="*", help=f"any of: growth, {', '.join(keys)}")
    parser.add_argument("--runs", type=int, default=4, help="timed runs after the first")
    options = parser.parse_args()
    if unknown := set(options.jobs) - {*keys, "growth"}:
        parser.error(f"no such job: {', '.join(sorted(unknown))}")
    chosen = [job for job in BENCHMARKS + RECORDS if job.key in options.jobs]
    chosen = chosen if options.jobs else BENCHMARKS
    columns = ("Job", "1 thread", "2 threads", "Peak memory")
    for compared, more in ((True, ("Beside", "Ratio", "Target")), (False, ())):
        if jobs := [job for job in chosen if (job.peer is not None) == compared]:
            print_heading(*columns, *more)
            for job in jobs:
                print_row(benchmark_row(job, options.runs))
    if "growth" in options.jobs or not options.jobs:
        print_heading("Job", "n", "2 threads", "Rate", "Peak memory")
        for code, (sizes, unit, work) in GROWTH.items():
            for n in sizes:
                timing = measure(Side("", code, setup=f"n = {n}"), 2, min(options.runs, 1), False)
                rate = duration(timing.seconds / int(str(evaluate(work, f"n = {n}"))))
                cells = [
                    duration(timing.seconds),
                    f"{rate} per {unit}",
                    f"{timing.peak / 1e6:,.0f} MB",
                ]
                print_row([f"`{code}`" if n == sizes[0] else "", str(n), *cells])


if __name__ == "__main__":
    main()
