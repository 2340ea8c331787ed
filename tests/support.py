"""What many tests share: published values, random partitions, and running the program."""

import json
import subprocess
import sys
from pathlib import Path

import sympy

from rimhook import Census, Partition

DATA = Path(__file__).parent / "data"
PROGRAM = [sys.executable, "-m", "rimhook"]


def published(source):
    """The papers' values whose source has this in its name."""
    found = [x for x in json.loads((DATA / "published.json").read_text()) if source in x["source"]]
    assert found
    return found


def partitions(n):
    return list(Partition.all(n))


def strict(n):
    return [la for la in Partition.all(n) if len(set(la)) == len(la)]


def odd(n):
    return [mu for mu in Partition.all(n) if all(part % 2 for part in mu)]


def staircase(rows):
    return Partition(range(rows, 0, -1))


def random_partition(rng, n):
    return Partition.unrank(n, rng.randrange(Partition.number(n)))


def combination(basis, pairs):
    return sum((c * basis[index] for index, c in pairs), basis(0))


def same(ours, formula):
    """Whether SymPy reads our text as the same rational function as the formula."""
    return sympy.cancel(sympy.sympify(str(ours)) - sympy.sympify(formula)) == 0


def census_of(table):
    xs = [x for row in table.tolist() for x in row]
    signs = [sum(x == 0 for x in xs), sum(x > 0 for x in xs), sum(x < 0 for x in xs)]
    return Census(len(xs), *signs, sum(x % 2 for x in xs), min(xs), max(xs), sum(xs))


def run(*words, **options):
    options = {"capture_output": True, "text": True, "timeout": 200} | options
    return subprocess.run([*PROGRAM, *map(str, words)], **options)


def peak_in(status):
    """The most bytes that a process has held, from the text of its status in /proc."""
    return 1024 * int(status.partition("VmHWM:")[2].split()[0])


def python(code, **options):
    command = [sys.executable, "-c", code]
    return subprocess.run(command, capture_output=True, text=True, timeout=200, **options)
