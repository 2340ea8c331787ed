"""The private names that released pickles hold, and where each of them now lives."""

import sys
from importlib import import_module
from types import ModuleType

_MOVED = {
    "engine": {},
    "engine.grid": {"Bands": "tables.grid", "Grid": "tables.grid"},
    "engine.labels": {"Partitions": "tables.labels"},
    "engine.plan": {"Spec": "tables.spec"},
    "exact.grammar": {"ExpressionError": "reading.grammar"},
    "functions.basis": {
        "HallLittlewood": "functions.bases.hall_littlewood",
        "_named": "functions.bases.basis",
    },
}


class _Former(ModuleType):
    """Stands where a module used to be, and imports a name when a pickle asks for it."""

    def __getattr__(self, name: str) -> object:
        homes = _MOVED[self.__name__.removeprefix("rimhook.")]
        if name not in homes:
            raise AttributeError(name)
        return getattr(import_module(f"rimhook.{homes[name]}"), name)


def install() -> None:
    for name in _MOVED:
        sys.modules[f"rimhook.{name}"] = _Former(f"rimhook.{name}")
