"""Copies of tables, named by their contents and never changed."""

import hashlib
import shutil
from pathlib import Path

from hogsag.files.atomic import written_whole
from hogsag.table import layout

PINNED, VERSIONS = "pinned", "versions"  # for incidents, kept for ever; for rollback


def copy_path(folder: Path, version: str) -> Path:
    return folder / f"{version}{layout.SUFFIX}"


def keep_copy(table: Path, folder: Path) -> str:
    """Through one handle, so that a table swapped meanwhile cannot be misnamed."""
    with table.open("rb") as source:
        version = hashlib.file_digest(source, "sha256").hexdigest()[:16]
        if not copy_path(folder, version).exists():
            source.seek(0)
            with written_whole(copy_path(folder, version)) as copy:
                shutil.copyfileobj(source, copy)
    return version
