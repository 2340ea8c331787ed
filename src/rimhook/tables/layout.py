"""The layout of a Zarr store, which docs/large-tables.md describes, and the checks on it."""

from __future__ import annotations

import hashlib
import json
import re
import zlib
from codecs import BOM_UTF8
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from rimhook._imports import extra, np
from rimhook.errors import FileError, RimhookError, quote
from rimhook.exact.numbers import as_rational, digits
from rimhook.jobs.runner import spans
from rimhook.tables.files import reporting
from rimhook.tables.labels import Partitions
from rimhook.tables.spec import Spec
from rimhook.vectors.shapes import indices

FORMAT = "rimhook table"
# Version 2 adds entries in two variables. Other stores keep version 1, for older readers.
VERSION = 2
# Marks a checksum as present, since an array's missing parts read as zero.
_WRITTEN = 1 << 32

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
_ATTRIBUTE_TYPES = {
    "family": str,
    "n": int,
    "axis": int,
    "complete": bool,
    "sha256": str,
}
# How each format of `Table.save` begins.
_EXPORTS = {
    "CSV": rb'"?shape"?[,;\t]"?\[',
    "JSON": rb'\{\s*"family":',
    "GAP": rb"(q := Indeterminate.*\s*)?result := ",
    "Mathematica": rb'<\|"family" ->',
    "a workbook": rb"PK\x03\x04(?s:.*)(\[Content_Types\]\.xml|xl/)",
    "LaTeX": rb"\\begin\{array\}",
    "text": rb" +\[[0-9,]*(\]|$)",
    "a picture": rb"\x89PNG|%PDF|<\?xml[^>]*>\s*<!DOCTYPE svg",
}


def _version(spec: Spec) -> int:
    return 2 if len(spec.variables) > 1 else 1


def _identity(spec: Spec, arrays: bytes) -> dict[str, Any]:
    parameter = None if spec.parameter is None else digits(spec.parameter)
    fields = {"family": spec.family, "n": spec.n, "parameter": parameter}
    return fields | {"sha256": hashlib.sha256(json.dumps(fields).encode() + arrays).hexdigest()}


def _geometry(entries: Any, axis: int) -> bytes:
    return json.dumps([entries.shape, entries.chunks, str(entries.dtype), axis]).encode()


@contextmanager
def guarded(action: str, path: Path) -> Iterator[None]:
    """Zarr and its codecs raise many kinds of error on a damaged store. Report them as that."""
    with reporting(action, path):
        try:
            yield
        except (RimhookError, MemoryError):
            raise
        except Exception as error:
            if isinstance(error, OSError) and error.errno is not None:
                raise
            raise damaged(path, " ".join(str(error).split())[:200]) from error


def damaged(path: Path, cause: str) -> FileError:
    return FileError(f"the store {path} is damaged: {cause}")


def _edited(path: Path, cause: str) -> FileError:
    return FileError(f"the store {path} was edited, or is damaged: {cause}")


def _export_format(path: Path) -> str | None:
    """The format of a file that `Table.save` or `--output` could have written."""
    with path.open("rb") as file:
        start = file.read(4096).removeprefix(BOM_UTF8)
    return next((form for form, opening in _EXPORTS.items() if re.match(opening, start)), None)


def _check_attributes(path: Path, attributes: dict[str, Any]) -> None:
    if attributes.get("format") != FORMAT:
        if path.is_file():
            raise FileError(f"{path} is a file, not a rimhook store, which is a directory")
        raise FileError(f"{path} is not a rimhook store, or is damaged; it is unchanged")
    version = attributes.get("version")
    if type(version) is int and version > VERSION:
        raise FileError(
            f"the store {path} has format version {version}, and this "
            f"release reads up to version {VERSION}; upgrade rimhook"
        )
    if type(version) is not int or version < 1:
        raise _edited(path, f"its attribute version has become {quote(version)}")
    for name in (*_ATTRIBUTE_TYPES, "parameter"):
        if name not in attributes:
            raise _edited(path, f"its attribute {name} is missing")
    if not re.fullmatch(r"None|-?\d+(/0*[1-9]\d*)?", str(attributes["parameter"])):
        raise _edited(path, f"its attribute parameter has become {quote(attributes['parameter'])}")
    for name, kind in _ATTRIBUTE_TYPES.items():
        if not isinstance(attributes[name], kind):
            raise _edited(path, f"its attribute {name} has become {quote(attributes[name])}")


def _write_labels(group: Any, name: str, labels: Partitions) -> None:
    count, width, step = len(labels), max(labels.n, 1), 1 << 14
    array = group.create_array(name, shape=(count, width), chunks=(step, width), dtype="<u2")
    for some in spans(count, step):
        block = np.zeros((some.stop - some.start, width), np.uint16)
        for line, parts in zip(block, labels.take(indices(len(block)) + some.start), strict=True):
            line[: len(parts)] = parts
        array[some] = block


def create(path: Path, spec: Spec, axis: int, strip: int, limbs: int) -> None:
    """An unfinished store whose strips have `strip` lines along this axis."""
    zarr = extra("zarr", "zarr")
    rows, columns = spec.labels()
    side, slots = len(rows), spec.slots
    across = min(max(512 // slots, 32), side)
    chunks = (strip, across) if axis == 0 else (across, strip)
    group = zarr.create_group(str(path))
    flat = {"name": "default", "separator": "."}
    entries = group.create_array(
        "entries",
        shape=(side, side, slots, limbs),
        chunks=(*chunks, slots, limbs),
        dtype="<i8",
        compressors=[
            zarr.codecs.BloscCodec(cname="zstd", clevel=1, shuffle="shuffle"),
            zarr.codecs.Crc32cCodec(),
        ],
        chunk_key_encoding=flat,
        dimension_names=["row", "column", "power", "limb"],
    )
    sums = (-(-side // strip), -(-side // across))
    group.create_array(
        "checksums", shape=sums, chunks=(1, sums[1]), dtype="<i8", chunk_key_encoding=flat
    )
    _write_labels(group, "rows", rows)
    _write_labels(group, "columns", columns)
    conventions = {"values": spec.kind.meaning} | _CONVENTIONS
    conventions["entries"] = conventions["entries"].replace(" q ", f" {(*spec.variables, 'q')[0]} ")
    if strides := spec.strides(columns, indices(side)):
        group.create_array("strides", data=np.array(strides, "<i8"))
        conventions |= _TWO_VARIABLES
    group.attrs.update(
        {"format": FORMAT, "version": _version(spec), "complete": False, "axis": axis}
        | _identity(spec, _geometry(entries, axis))
        | {"conventions": conventions}
    )


class Layout:
    """An open store. It is written in strips of rows or of columns, each cut into chunks."""

    def __init__(self, path: Path, mode: str = "r") -> None:
        zarr = extra("zarr", "zarr")
        self.path = path
        with guarded("read", path):
            if not path.exists():
                raise FileError(f"there is no store at {path}")
            if path.is_file() and (form := _export_format(path)):
                raise FileError(
                    f"{path} is an export ({form}), not a store; it is unchanged. A store is a "
                    "directory, made by write() or by saving a table as NAME.zarr"
                )
            attributes = {}
            if (path / "zarr.json").is_file():
                self.group = zarr.open_group(str(path), mode=mode)
                attributes = dict(self.group.attrs)
            _check_attributes(path, attributes)
            parameter = attributes["parameter"]
            parameter = parameter and as_rational(parameter, "the store's parameter")
            self.spec = Spec(attributes["family"], attributes["n"], parameter)
            self.axis: int = attributes["axis"]
            self.complete = attributes["complete"] is True
            self.entries, self.checksums = self.group["entries"], self.group["checksums"]
            identity = _identity(self.spec, _geometry(self.entries, self.axis))
            if attributes["sha256"] != identity["sha256"]:
                raise _edited(path, "its description does not match its checksum")
            if attributes["version"] != _version(self.spec):
                raise _edited(path, f"its attribute version has become {attributes['version']}")
        self.side: int = self.entries.shape[0]
        self.strips = spans(self.side, self.entries.chunks[self.axis])
        self.chunks = spans(self.side, self.entries.chunks[1 - self.axis])

    def file(self, strip: int, chunk: int) -> Path:
        row, column = (strip, chunk) if self.axis == 0 else (chunk, strip)
        return self.path / "entries" / f"c.{row}.{column}.0.0"

    def checksum(self, strip: int, chunk: int) -> int:
        """Of the chunk's file as it is now, or -1 when there is none."""
        try:
            return _WRITTEN | zlib.crc32(self.file(strip, chunk).read_bytes())
        except FileNotFoundError:
            return -1
