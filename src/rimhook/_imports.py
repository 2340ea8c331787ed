"""Imports that wait for their first use, so that a small question is answered at once."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeAlias

from rimhook.errors import MissingExtraError

__all__ = ["Ints", "Residues", "extra", "flint", "np", "on_first_use"]

_PACKAGES = {"plot": "matplotlib", "dask": "dask[distributed]", "xlsx": "XlsxWriter"}


class _Deferred:
    def __init__(self, name: str) -> None:
        self._module = name

    def __getattr__(self, attribute: str) -> Any:
        if attribute.startswith("__"):
            raise AttributeError(attribute)
        value = getattr(import_module(self._module), attribute)
        setattr(self, attribute, value)
        return value


if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Ints: TypeAlias = NDArray[np.int64]
    Residues: TypeAlias = NDArray[np.float64]
else:
    np = _Deferred("numpy")
    Ints = Residues = Any

flint: Any = _Deferred("flint")


def extra(module: str, name: str) -> Any:
    """Import an optional module, or say how to install the extra of this name."""
    try:
        return import_module(module)
    except ImportError as error:
        package = _PACKAGES.get(name, name)
        raise MissingExtraError(
            f'this needs the {name} extra: run pip install "{package}", '
            f'or pip install ".[{name}]" in a clone of rimhook'
        ) from error


def on_first_use(namespace: dict[str, Any], homes: Mapping[str, str]) -> Callable[[str], object]:
    """A module's `__getattr__`, which imports each of these names from its home under rimhook."""

    def find(name: str) -> object:
        if name not in homes:
            raise AttributeError(f"module {namespace['__name__']!r} has no attribute {name!r}")
        namespace[name] = value = getattr(import_module(f"rimhook.{homes[name]}"), name)
        return value

    return find
