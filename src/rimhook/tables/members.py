"""The files of a store, as bytes. Zarr encodes them in memory, and never writes to the disk itself.

docs/large-tables.md describes the layout.
"""

from __future__ import annotations

import hashlib
import json
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from rimhook._imports import Ints, extra, np
from rimhook.exact.numbers import digits
from rimhook.jobs.runner import spans
from rimhook.tables.labels import Partitions
from rimhook.tables.spec import Spec
from rimhook.vectors.shapes import indices

FORMAT = "rimhook table"
# Version 2 adds entries in two variables. Other stores keep version 1, for older readers.
VERSION = 2
METADATA = "zarr.json"
LABELS = ("rows", "columns", "strides")
# The most lines in a strip.
STRIP = 128
# Marks a checksum as present, since an array's missing parts read as zero.
_WRITTEN = 1 << 32
_LABEL_STEP = 1 << 14
_FLAT = {"name": "default", "separator": "."}

_CONVENTIONS = {
    "rows": "shapes in descending lexicographic order, padded with zeros",
    "columns": "classes in ascending lexicographic order, padded with zeros",
    "entries": "row x column x power of q x limb; limbs are little-endian two's complement",
    "denominators": "for a parameter a/b, divide column mu by b^(n - number of parts of mu)",
}
_TWO_VARIABLES = {
    "entries": "row x column x slot x limb; limbs are little-endian two's complement",
    "slots": "in column j, the coefficient of q^a t^b is in slot a * strides[j] + b",
}

Files = dict[str, bytes]
Item = TypeVar("Item")


def version_of(spec: Spec) -> int:
    return 2 if len(spec.variables) > 1 else 1


def oriented(axis: int, along: Item, across: Item) -> tuple[Item, Item]:
    """Rows and then columns, from what goes with the strips and what goes across them."""
    return (across, along) if axis else (along, across)


def checksum(data: bytes) -> int:
    return _WRITTEN | zlib.crc32(data)


class _Array:
    """A Zarr array in memory."""

    def __init__(self, name: str, **options: Any) -> None:
        zarr, self._name = extra("zarr", "zarr"), name
        self._held: dict[str, Any] = {}
        codecs = {"serializer": zarr.codecs.BytesCodec(endian="little"), "filters": None}
        self.values = zarr.create_array(
            zarr.storage.MemoryStore(self._held),
            zarr_format=3,
            config={"write_empty_chunks": True},
            **{"compressors": [zarr.codecs.ZstdCodec()]} | codecs | options,
        )
        self.metadata = self.taken()

    def taken(self) -> Files:
        """The files that were made since the last call."""
        return {f"{self._name}/{key}": self._held.pop(key).to_bytes() for key in list(self._held)}


@dataclass(frozen=True)
class Geometry:
    """A store is written in strips of rows or of columns, each cut into chunks."""

    side: int
    slots: int
    limbs: int
    axis: int
    strip: int

    @property
    def _across(self) -> int:
        return min(max(512 // self.slots, 32), self.side)

    @property
    def chunk_shape(self) -> tuple[int, ...]:
        return (*oriented(self.axis, self.strip, self._across), self.slots, self.limbs)

    @property
    def shape(self) -> tuple[int, ...]:
        return self.side, self.side, self.slots, self.limbs

    @property
    def strips(self) -> list[slice]:
        return spans(self.side, self.strip)

    @property
    def chunks(self) -> range:
        """Of one strip."""
        return range(-(-self.side // self._across))

    def file(self, strip: int, chunk: int) -> str:
        return "entries/c.{}.{}.0.0".format(*oriented(self.axis, strip, chunk))

    def identity(self, spec: Spec) -> dict[str, Any]:
        parameter = None if spec.parameter is None else digits(spec.parameter)
        fields = {"family": spec.family, "n": spec.n, "parameter": parameter}
        text = json.dumps(fields) + json.dumps([self.shape, self.chunk_shape, "int64", self.axis])
        return fields | {"sha256": hashlib.sha256(text.encode()).hexdigest()}

    def _entries(self) -> _Array:
        codecs = extra("zarr", "zarr").codecs
        return _Array(
            "entries",
            shape=self.shape,
            chunks=self.chunk_shape,
            dtype="<i8",
            compressors=[
                codecs.BloscCodec(cname="zstd", clevel=1, shuffle="shuffle"),
                codecs.Crc32cCodec(),
            ],
            chunk_key_encoding=_FLAT,
            dimension_names=["row", "column", "power", "limb"],
        )

    def _checksums(self) -> _Array:
        shape = (-(-self.side // self.strip), len(self.chunks))
        options = {"chunks": (1, shape[1]), "dtype": "<i8", "chunk_key_encoding": _FLAT}
        return _Array("checksums", shape=shape, **options)

    def metadata(self) -> Files:
        return self._entries().metadata | self._checksums().metadata

    def encoded(self, first: int, lines: Ints) -> Iterator[Files]:
        """The files of each strip in these lines, which begin with strip `first`."""
        entries = self._entries()
        sums = self._checksums()
        before = (slice(None),) * self.axis
        start = first * self.strip
        for strip, some in enumerate(spans(lines.shape[self.axis], self.strip), first):
            entries.values[*before, start + some.start : start + some.stop] = lines[*before, some]
            files = entries.taken()
            chunks = (files[self.file(strip, k)] for k in self.chunks)
            sums.values[strip] = np.array(list(map(checksum, chunks)))
            yield files | sums.taken()


def padded(labels: Partitions) -> Iterator[tuple[slice, Any]]:
    """The partitions as the lines of arrays, some at a time."""
    for some in spans(len(labels), _LABEL_STEP):
        block = np.zeros((some.stop - some.start, max(labels.n, 1)), np.uint16)
        for line, parts in zip(block, labels.take(indices(len(block)) + some.start), strict=True):
            line[: len(parts)] = parts
        yield some, block


def label_files(spec: Spec) -> Files:
    codecs, files = extra("zarr", "zarr").codecs, Files()
    options = {"dtype": "<u2", "compressors": [codecs.ZstdCodec(), codecs.Crc32cCodec()]}
    rows, columns = spec.labels()
    for name, labels in (("rows", rows), ("columns", columns)):
        width = max(labels.n, 1)
        array = _Array(name, shape=(len(labels), width), chunks=(_LABEL_STEP, width), **options)
        for some, block in padded(labels):
            array.values[some] = block
        files |= array.metadata | array.taken()
    if strides := spec.strides(columns, indices(len(columns))):
        array = _Array("strides", shape=(len(strides),), **options | {"dtype": "<i8"})
        array.values[:] = np.array(strides)
        files |= array.metadata | array.taken()
    return files


def label_sums(files: Mapping[str, bytes]) -> dict[str, int]:
    """Metadata counts by its meaning, and not by its spacing."""

    def meaning(name: str, data: bytes) -> bytes:
        if name.endswith(METADATA):
            return json.dumps(json.loads(data), sort_keys=True).encode()
        return data

    return {name: checksum(meaning(name, data)) for name, data in files.items()}


def attributes(spec: Spec, geometry: Geometry, labels: Files) -> dict[str, Any]:
    conventions = {"values": spec.kind.meaning} | _CONVENTIONS
    conventions["entries"] = conventions["entries"].replace(" q ", f" {(*spec.variables, 'q')[0]} ")
    if len(spec.variables) > 1:
        conventions |= _TWO_VARIABLES
    return (
        {"format": FORMAT, "version": version_of(spec), "axis": geometry.axis}
        | geometry.identity(spec)
        | {"conventions": conventions, "labels": label_sums(labels)}
    )


def description(given: dict[str, Any], complete: bool) -> Files:
    group = {"attributes": given | {"complete": complete}, "zarr_format": 3, "node_type": "group"}
    return {METADATA: json.dumps(group, indent=2).encode()}
