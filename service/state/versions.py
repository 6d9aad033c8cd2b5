"""Earlier tables of each ship, and going back to one."""

from pydantic import BaseModel

from hogsag.errors import NotFoundError, TableError
from hogsag.ship.model import listed
from hogsag.table.freshness import UNKNOWN
from hogsag.table.reader import Table
from hogsag.table.storage import only_builder, publish, table_path
from service.state.copies import VERSIONS, copy_path, keep_copy
from service.state.store import Store, storage_errors


class Version(BaseModel):
    version: str
    built_at: str
    fingerprint: str


def versions_of(store: Store, ship: str) -> list[Version]:
    """Newest first."""
    statement = "SELECT * FROM versions WHERE ship = ? ORDER BY built_at DESC, rowid DESC"
    return [Version(**row) for row in store.run(statement, ship)]


def keep_version(store: Store, table: Table) -> str:
    """Call it as the ship's only builder."""
    about, version = table.contents, keep_copy(table.path, store.folder / VERSIONS)
    values = version, about.ship, about.built_at, about.fingerprint
    store.run("INSERT OR IGNORE INTO versions VALUES (?, ?, ?, ?)", *values)
    return version


def drop_old_versions(store: Store, ship: str) -> None:
    for old in versions_of(store, ship)[store.settings.keep_versions :]:
        store.run("DELETE FROM versions WHERE version = ?", old.version)
        copy_path(store.folder / VERSIONS, old.version).unlink(missing_ok=True)


def roll_back(store: Store, ship: str, version: str | None) -> Version:
    """By default to the one before. The schedule then leaves her until her ship file changes."""
    path = table_path(store.settings.tables_folder, ship)
    with only_builder(path), storage_errors():
        try:
            live = keep_version(store, Table(path))
        except TableError:
            live = ""
        kept = versions_of(store, ship)
        names = [each.version for each in kept]
        earlier = names[names.index(live) + 1 :] if live else names
        version = version or next(iter(earlier), "")
        if version not in names:
            others = listed(name for name in names if name != live)
            raise NotFoundError("to", f"{ship} has no such earlier table; {others}")
        source = store.one("SELECT fingerprint FROM sources WHERE ship = ?", ship)
        store.run("REPLACE INTO holds VALUES (?, ?)", ship, source[0] if source else UNKNOWN)
        publish(path, memoryview(copy_path(store.folder / VERSIONS, version).read_bytes()))
    return kept[names.index(version)]
