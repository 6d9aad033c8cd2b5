"""A folder of tables, kept in step with the disk."""

import logging
import os
import threading
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from hogsag import bundled
from hogsag.errors import InputError, NotFoundError, TableError
from hogsag.ship.model import listed
from hogsag.table import layout
from hogsag.table.contents import Contents
from hogsag.table.reader import Table, read_contents

_OPEN_TABLES = 3
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class _Version:
    """One state of one file."""

    path: Path
    stamp: tuple[int, ...]


@dataclass(frozen=True)
class Listing:
    """The ships that can be served, and why each other file was skipped."""

    ships: dict[str, Contents]
    skipped: dict[str, str]


class Catalog:
    """The tables in a folder (by default, the bundled demo). Sees new and replaced files."""

    def __init__(self, folder: str | Path | None = None) -> None:
        self.folder = bundled.TABLES if folder is None else Path(folder)
        if not self.folder.is_dir():
            raise InputError("tables", f"{self.folder} is not a folder")
        self._lock = threading.Lock()
        self._read: dict[_Version, Contents | str] = {}
        self._served: dict[str, _Version] = {}
        self._listing = Listing({}, {})
        self._open = lru_cache(_OPEN_TABLES)(lambda version: Table(version.path))

    def listing(self) -> Listing:
        with self._lock:
            self._refresh()
            return self._listing

    def table(self, ship: str) -> Table:
        with self._lock:
            self._refresh()
            if ship not in self._served:
                skipped = "".join(f". Skipped: {cause}" for cause in self._listing.skipped.values())
                raise NotFoundError(
                    "ship", f"no table of {ship!r}; {listed(self._served)}{skipped}"
                )
            return self._open(self._served[ship])

    def _refresh(self) -> None:
        versions = self._versions()
        if set(versions) == set(self._read):
            return
        self._read = {
            version: self._read.get(version) or _try(version.path) for version in versions
        }
        skipped = {v.path.name: read for v, read in self._read.items() if isinstance(read, str)}
        sound = [(v, read) for v, read in self._read.items() if isinstance(read, Contents)]
        ships: dict[str, Contents] = {}
        self._served = {}
        for version, contents in sorted(sound, key=lambda pair: pair[1].built_at, reverse=True):
            if used := self._served.get(contents.ship):
                skipped[version.path.name] = (
                    f"{version.path.name} is a second table of {contents.ship}, "
                    f"and no newer than {used.path.name}"
                )
            else:
                ships[contents.ship], self._served[contents.ship] = contents, version
        for name, cause in skipped.items():
            if self._listing.skipped.get(name) != cause:
                _log.warning("Skipped: %s", cause)
        self._listing = Listing(dict(sorted(ships.items())), skipped)

    def _versions(self) -> list[_Version]:
        try:
            names = sorted(os.listdir(self.folder))  # noqa: PTH208 (runs on every request)
        except OSError as error:
            raise TableError(f"The folder of tables cannot be read: {error.strerror}") from None
        versions = []
        for name in names:
            if name.lower().endswith((layout.SUFFIX, ".hdf5")) and not name.startswith("."):
                path = self.folder / name
                try:
                    status = path.stat()
                    stamp = (status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns)
                except OSError:
                    stamp = (0, 0, 0, 0)
                versions.append(_Version(path, stamp))
        return versions


def _try(path: Path) -> Contents | str:
    try:
        return read_contents(path)
    except TableError as error:
        return str(error)
