"""One writer at a time. The system drops the lock when its process ends, however it ends."""

from __future__ import annotations

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rimhook.errors import FileError
from rimhook.tables.files import reporting


@contextmanager
def locked(lock: Path, guarded: Path) -> Iterator[None]:
    with reporting("write", guarded):
        file = lock.open("ab")
    with file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            # A writer that has just finished removes the file, and then this lock guards nothing.
            held = os.path.samestat(os.fstat(file.fileno()), lock.stat())
        except (BlockingIOError, FileNotFoundError):
            held = False
        except OSError as error:
            raise FileError(f"cannot lock {guarded}: {error.strerror}") from error
        if not held:
            raise FileError(f"another run is writing {guarded}; wait for it to end, or stop it")
        try:
            yield
        finally:
            lock.unlink(missing_ok=True)
