"""Imports that wait for their first use, so that a small question is answered at once."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeAlias

from rimhook.errors import MissingExtraError

__all__ = ["Ints", "Residues", "extra", "flint", "np"]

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
