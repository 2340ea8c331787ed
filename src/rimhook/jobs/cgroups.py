"""The limits that a container or a batch queue puts on this process, in cgroups of version 1 or 2.

SLURM and systemd limit an ancestor of the process's own group, so every level counts.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from functools import cache

_OWN = "/proc/self"
# The files of a group's limit and use, and how its statistics name the cache of files.
_MEMORY = (
    ("memory.max", "memory.current", ""),
    ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_"),
)
# Version 1 writes "no limit" as a number close to 2^63.
_UNLIMITED = 1 << 60


def text_of(path: str) -> str:
    """A file of the system, or nothing if this system lacks it."""
    try:
        with open(path, errors="replace") as file:
            return file.read()
    except OSError:
        return ""


def number_in(path: str, pattern: str = r"^(\d+)") -> int | None:
    match = re.search(pattern, text_of(path), re.MULTILINE)
    return int(match[1]) if match else None


def _unescaped(field: str) -> str:
    return re.sub(r"\\([0-7]{3})", lambda match: chr(int(match[1], 8)), field)


@cache
def _folders(controller: str) -> tuple[str, ...]:
    """Those of the process's group and of its ancestors, as far up as they are mounted."""
    lines = re.findall(r"^\d+:([^:]*):(.*)$", text_of(f"{_OWN}/cgroup"), re.MULTILINE)
    groups = {name: path for names, path in lines for name in names.split(",")}
    mounts = r"^\S+ \S+ \S+ (\S+) (\S+) .* - (cgroup2?) \S+ (\S+)$"
    found: list[str] = []
    for root, point, kind, options in re.findall(mounts, text_of(f"{_OWN}/mountinfo"), re.M):
        name = "" if kind == "cgroup2" else controller
        if name in groups and name in ("", *options.split(",")):
            steps = os.path.relpath(groups[name], _unescaped(root)).split("/")
            depth = 0 if steps[0] in (".", "..") else len(steps)
            found += [os.path.join(_unescaped(point), *steps[:k]) for k in range(depth + 1)]
    return tuple(found)


def free_memory() -> Iterator[int]:
    """What each limit leaves, after all the processes under it. Cached files can be dropped."""
    for folder in _folders("memory"):
        for limit, used, prefix in _MEMORY:
            if (cap := number_in(f"{folder}/{limit}")) is not None and cap < _UNLIMITED:
                statistics = text_of(f"{folder}/memory.stat")
                cached = re.findall(rf"^{prefix}(?:in)?active_file (\d+)", statistics, re.MULTILINE)
                yield cap - max((number_in(f"{folder}/{used}") or 0) - sum(map(int, cached)), 0)


@cache
def cores() -> tuple[int, ...]:
    """Each quota of processor time, rounded up to whole cores."""
    found = []
    for folder in _folders("cpu"):
        names = ("cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us")
        text = " ".join(text_of(f"{folder}/{name}") for name in names)
        if match := re.fullmatch(r"\s*([1-9]\d*)\s+([1-9]\d*)\s*", text):
            found.append(-(-int(match[1]) // int(match[2])))
    return tuple(found)
