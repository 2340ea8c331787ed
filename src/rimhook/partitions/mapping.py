"""Mappings whose keys are partitions, and can be given in any of their forms."""

from __future__ import annotations

from typing import Any, TypeVar

from rimhook.errors import LabelError, RimhookError, quote
from rimhook.partitions.partition import Partition, as_class, as_shape

Value = TypeVar("Value")


class ByShape(dict[Partition, Value]):
    """A dict that also accepts a list or text as a key."""

    __slots__ = ()
    _as_key = staticmethod(as_shape)

    def __getitem__(self, key: Any) -> Value:
        partition = self._as_key(key)
        try:
            return super().__getitem__(partition)
        except KeyError:
            raise LabelError(f"there is no entry for {quote(list(partition))}") from None

    def __contains__(self, key: object) -> bool:
        try:
            return super().__contains__(self._as_key(key))
        except RimhookError:
            return False

    def get(self, key: Any, default: Any = None) -> Any:
        return super().get(self._as_key(key), default)


class ByClass(ByShape[Value]):
    """The same for cycle types, whose parts may come in any order."""

    __slots__ = ()
    _as_key = staticmethod(as_class)
