"""A store as it is found on the disk, and the checks on it."""

from __future__ import annotations

import json
import re
from codecs import BOM_UTF8
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from itertools import product
from pathlib import Path
from typing import Any

from rimhook._imports import extra
from rimhook.errors import FileError, RimhookError, quote
from rimhook.exact.numbers import as_rational
from rimhook.tables import members
from rimhook.tables.files import reporting
from rimhook.tables.members import FORMAT, METADATA, VERSION, Geometry
from rimhook.tables.spec import Spec
from rimhook.tables.staging import PREFIX

REPAIR = "run the same command to repair it"
# A lost geometry is looked for up to this n and this width.
_MAX_SIZE, _MAX_LIMBS = 200, 300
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


def _attributes(path: Path) -> dict[str, Any]:
    if not path.exists():
        raise FileError(f"there is no store at {path}")
    if path.is_file() and (form := _export_format(path)):
        raise FileError(
            f"{path} is an export ({form}), not a store; it is unchanged. A store is a "
            "directory, made by write() or by saving a table as NAME.zarr"
        )
    attributes = (_metadata(path) or {}).get("attributes") if path.is_dir() else None
    if not isinstance(attributes, dict) or attributes.get("format") != FORMAT:
        if is_empty(path):
            raise FileError(f"{path} is not a rimhook store, or is unfinished: it is empty")
        if has_lost_its_description(path):
            raise damaged(path, f"its {METADATA} is lost; {REPAIR}")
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
    return attributes


def is_empty(path: Path) -> bool:
    """Whether nothing is there but what a run or a fresh file system leaves."""
    with reporting("read", path):
        if not path.is_dir():
            return not path.exists()
        return all(x.name.startswith(PREFIX) or x.name == "lost+found" for x in path.iterdir())


def _metadata(folder: Path) -> dict[str, Any] | None:
    """It is None if the file is lost or garbled, as after a power cut."""
    with reporting("read", folder), suppress(FileNotFoundError, ValueError, RecursionError):
        found = json.loads((folder / METADATA).read_bytes())
        if isinstance(found, dict) and "zarr_format" in found:
            return found
    return None


def has_lost_its_description(path: Path) -> bool:
    """Whether this is a store, and holds nothing else, but does not say what it is a store of."""
    if not (path / "entries").is_dir() or not (path / "checksums").is_dir() or _metadata(path):
        return False
    member = "|".join(("entries", "checksums", *members.LABELS))
    known = rf"({member})(/c[./0-9]*)?|(({member})/)?zarr\.json|{PREFIX}.*|.*\.partial|lost\+found"
    with reporting("read", path):
        return all(re.fullmatch(known, str(x.relative_to(path))) for x in path.rglob("*"))


class Arrays:
    """The arrays of a store, whose description may be lost."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def array(self, name: str) -> Any:
        zarr = extra("zarr", "zarr")
        if _metadata(self.path / name) is None:
            raise damaged(self.path, f"{name}/{METADATA} is lost; {REPAIR}")
        with guarded("read", self.path):
            store = zarr.storage.LocalStore(self.path / name, read_only=True)
            return zarr.open_array(store, mode="r", zarr_format=3)

    @cached_property
    def entries(self) -> Any:
        return self.array("entries")

    @cached_property
    def checksums(self) -> Any:
        return self.array("checksums")

    def stated_geometry(self, axis: int) -> Geometry | None:
        with suppress(FileError, ValueError, IndexError):
            entries = self.entries
            side, _, slots, limbs = entries.shape
            found = Geometry(side, slots, limbs, axis, entries.chunks[axis])
            stated = entries.shape, entries.chunks, entries.dtype, entries.serializer.endian.value
            if slots and stated == (found.shape, found.chunk_shape, "int64", "little"):
                return found
        return None

    def checksum(self, name: str) -> int:
        """Of a file as it is now, or -1 when there is none."""
        try:
            return members.checksum((self.path / name).read_bytes())
        except FileNotFoundError:
            return -1

    def missing(self, geometry: Geometry) -> list[int]:
        """The strips that were never recorded, or whose files differ from the record."""

        def intact(strip: int) -> bool:
            try:
                with guarded("read", self.path):
                    recorded: list[int] = self.checksums[strip].tolist()
            except FileError:
                return False
            return recorded == [self.checksum(geometry.file(strip, k)) for k in geometry.chunks]

        with reporting("read", self.path):
            return [strip for strip in range(len(geometry.strips)) if not intact(strip)]


class Layout(Arrays):
    """A store that says what it holds."""

    def __init__(self, path: Path) -> None:
        super().__init__(path)
        extra("zarr", "zarr")
        with guarded("read", path):
            self.attributes = attributes = _attributes(path)
            parameter = attributes["parameter"]
            parameter = parameter and as_rational(parameter, "the store's parameter")
            self.spec = Spec(attributes["family"], attributes["n"], parameter)
            self.complete: bool = attributes["complete"]
            self.geometry = self._geometry()
            if attributes["version"] != members.version_of(self.spec):
                raise _edited(path, f"its attribute version has become {attributes['version']}")

    def _geometry(self) -> Geometry:
        """The one that the description's checksum vouches for, even if the entries have lost it."""
        spec, axis = self.spec, self.attributes["axis"]

        def candidates() -> Iterator[Geometry]:
            if stated := self.stated_geometry(axis):
                yield stated
            elif 0 <= spec.n <= _MAX_SIZE and axis in (0, 1):
                side, slots = len(spec.labels()[0]), spec.slots
                for limbs, strip in product(range(_MAX_LIMBS), range(members.STRIP)):
                    yield Geometry(side, slots, limbs + 1, axis, strip + 1)

        for geometry in candidates():
            if geometry.identity(spec)["sha256"] == self.attributes["sha256"]:
                return geometry
        raise _edited(self.path, "its description does not match its checksum")

    def check_members(self) -> None:
        """Of a complete store: all but its chunks."""
        path, recorded = self.path, self.attributes.get("labels", {})
        if self.stated_geometry(self.geometry.axis) is None:
            raise damaged(path, f"entries/{METADATA} is lost; {REPAIR}")
        self.array("checksums")
        with reporting("read", path), suppress(FileNotFoundError, ValueError, TypeError):
            names = [x for x in recorded if re.fullmatch(r"[a-z]+/(zarr\.json|c[/0-9]+)", x)]
            if members.label_sums({x: (path / x).read_bytes() for x in names}) == recorded:
                return
        raise damaged(path, f"its labels have changed; {REPAIR}")

    def _has_right_labels(self) -> bool:
        """For stores that do not record their checksums."""
        return all(
            (self.array(name)[some] == block).all()
            for name, labels in zip(("rows", "columns"), self.spec.labels(), strict=True)
            for some, block in members.padded(labels)
        )

    def is_whole(self) -> bool:
        if not self.complete:
            return False
        try:
            with guarded("read", self.path):
                self.check_members()
                labelled = "labels" in self.attributes or self._has_right_labels()
        except FileError:
            return False
        return labelled and not self.missing(self.geometry)
