"""Compare rimhook with symfn, Sage, haarpy, GAP and CHEVIE on random inputs.

A check draws its arguments, and states one call in our words and in the peer's. Both sides reduce
their answers to the same plain form. A peer that is not installed is skipped.
"""

from __future__ import annotations

import argparse
import json
import random
import re
import subprocess
import sys
from collections import Counter
from fractions import Fraction
from importlib.util import find_spec

from checks import CHECKS
from preludes import PRELUDES
from run import gap_program

import rimhook

# What turns an answer into text, on either side: partitions become lists, and numbers fractions.
PLAIN = """
from fractions import Fraction
def plain(x):
    if isinstance(x, dict):
        return sorted([[int(k) for k in key], plain(c)] for key, c in x.items() if c != 0)
    if isinstance(x, (list, tuple)):
        return [plain(item) for item in x]
    return str(Fraction(str(x)))
"""


def from_python(peer: str, calls: list[str]) -> list[object]:
    program = f"import json, sys\n{PLAIN}\n{PRELUDES[peer]}\n" + "".join(
        f"print(json.dumps(plain({call})))\n" for call in calls
    )
    done = subprocess.run([sys.executable, "-"], input=program, text=True, stdout=subprocess.PIPE)
    done.check_returncode()
    return list(map(json.loads, done.stdout.splitlines()))


def from_gap(peer: str, calls: list[str]) -> list[object]:
    lines = "".join(f'Print("<", {call}, ">\\n");\n' for call in calls)
    command = [str(gap_program("gap" if peer == "GAP" else "gap3")), "-q"]
    done = subprocess.run(command, input=PRELUDES[peer] + lines, text=True, stdout=subprocess.PIPE)
    answers = re.findall("<(.*?)>", re.sub(r"\\\n|\s", "", done.stdout))
    return [json.loads(re.sub(r"(-?[\d/]+)", r'"\1"', answer)) for answer in answers]


def installed(peer: str) -> bool:
    if peer in ("GAP", "CHEVIE"):
        return gap_program("gap" if peer == "GAP" else "gap3") is not None
    return find_spec(peer.lower()) is not None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peers", nargs="*", help=f"any of: {', '.join(CHECKS)}")
    parser.add_argument("--cases", type=int, default=50, help="random inputs for each check")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    names = {name: getattr(rimhook, name) for name in rimhook.__all__} | {"Fraction": Fraction}
    exec(PLAIN + PRELUDES["rimhook"], names)
    differences = 0
    for peer in options.peers or CHECKS:
        if not installed(peer):
            print(f"{peer} is not installed")
            continue
        rng, cases = random.Random(options.seed), []
        for draw, ours, theirs in CHECKS[peer]:
            for _ in range(options.cases):
                arguments = draw(rng)
                cases.append((ours, ours.format(*arguments), theirs.format(*arguments)))
        ask = from_gap if peer in ("GAP", "CHEVIE") else from_python
        answers, wrong = ask(peer, [case[2] for case in cases]), Counter()
        for (check, ours, theirs), answer in zip(cases, answers, strict=True):
            if (found := eval(f"plain({ours})", names)) != answer:
                wrong[check] += 1
                if wrong[check] <= 3:
                    print(f"{ours} = {str(found)[:200]}\n{theirs} = {str(answer)[:200]}\n")
        print(
            f"{peer}: {len(CHECKS[peer])} checks, {len(cases)} inputs, {wrong.total()} differences"
        )
        differences += wrong.total()
    sys.exit(differences > 0)


if __name__ == "__main__":
    main()
