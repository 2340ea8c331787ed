"""Changes of basis. The bases form a tree around s and p, and a change follows its edges."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from rimhook.engine.runner import Job
from rimhook.functions import classical, hall_littlewood, power
from rimhook.functions.terms import Given, Terms, conjugated

Change = Callable[[Given, Job], Terms]


@dataclass(frozen=True)
class Edge:
    """How a basis is written in its parent, and back."""

    parent: str
    up: Change
    down: Change


def _direct(parent: str, up: Callable[[Given], Terms], down: Callable[[Given], Terms]) -> Edge:
    return Edge(parent, lambda terms, _: up(terms), lambda terms, _: down(terms))


EDGES = {
    "p": Edge("s", power.to_schur, power.from_schur),
    "h": _direct("s", classical.complete_to_schur, classical.schur_to_complete),
    "e": _direct(
        "s",
        lambda terms: conjugated(classical.complete_to_schur(terms)),
        lambda terms: classical.schur_to_complete(conjugated(terms)),
    ),
    "m": _direct("p", classical.monomial_to_power, classical.power_to_monomial),
    "zonal": Edge("p", classical.zonal_to_power, classical.power_to_zonal),
    "Q": Edge("p", power.from_q, power.to_q),
    "P": _direct("Q", power.p_to_q, power.q_to_p),
    "hall_littlewood.P": _direct("s", hall_littlewood.to_schur, hall_littlewood.from_schur),
    "hall_littlewood.Q": _direct(
        "hall_littlewood.P", hall_littlewood.q_to_p, hall_littlewood.p_to_q
    ),
}


def _path(basis: str) -> list[str]:
    return [basis, *_path(EDGES[basis].parent)] if basis != "s" else ["s"]


def hub(basis: str) -> str:
    """The nearer of s and p, in which this basis does its arithmetic."""
    return "p" if "p" in _path(basis) else "s"


def meeting(first: str, second: str) -> str:
    """The nearest basis that holds every function of both."""
    return next(basis for basis in _path(first) if basis in _path(second))


def change(terms: Given, source: str, target: str, job: Job | None = None) -> Given:
    if source == target or not any(terms):
        return terms
    if job is None:
        with Job() as job:
            return change(terms, source, target, job)
    top, up, down = meeting(source, target), _path(source), _path(target)
    for basis in up[: up.index(top)]:
        terms = EDGES[basis].up(terms, job)
    for basis in reversed(down[: down.index(top)]):
        terms = EDGES[basis].down(terms, job)
    return terms
