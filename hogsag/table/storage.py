"""Put a table in its folder so that no reader ever sees half of it."""

import hashlib
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from hogsag.errors import TableError
from hogsag.table import layout
from hogsag.table.reader import Table


def table_path(folder: Path, ship: str) -> Path:
    """The ship's name where every file system keeps it distinct; otherwise with a hash."""
    plain = re.sub(r"[^a-z0-9_-]+", "-", ship.lower()).strip("-") or "ship"
    if plain != ship:
        plain += "-" + hashlib.sha256(ship.encode()).hexdigest()[:8]
    return folder / (plain + layout.SUFFIX)


@contextmanager
def only_builder(path: Path, on_wait: Callable[[], None] = lambda: None) -> Iterator[None]:
    """Wait for any other builder of this table. The system frees the lock if one dies."""
    lock = FileLock(path.with_name(f".{path.name}.lock"))
    with _named_errors(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire(timeout=0)
        except Timeout:
            on_wait()
            lock.acquire()
    try:
        yield
    finally:
        lock.release()


def publish(path: Path, content: bytes) -> None:
    """Write beside the table, read every array back, then swap. Call it as the only builder."""
    partial = path.with_name(f".{path.name}.partial")
    try:
        with _named_errors(path):
            with partial.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            Table(partial).verify()
            partial.replace(path)
            _sync_folder(path.parent)
    finally:
        partial.unlink(missing_ok=True)


def set_aside(path: Path) -> Path:
    """Keep a file that is in a table's place but is no use as one."""
    candidates = (path.with_name(f"{path.name}.set-aside-{number}") for number in range(1, 10**6))
    with _named_errors(path):
        kept = next(candidate for candidate in candidates if not candidate.exists())
        kept.write_bytes(path.read_bytes())
    return kept


def _sync_folder(folder: Path) -> None:
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


@contextmanager
def _named_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise TableError(f"{path} cannot be written: {error.strerror or error}") from None
