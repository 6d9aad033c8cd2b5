"""Run the app under gunicorn."""

import socket
import sys
from pathlib import Path
from typing import Any

from flask import Flask
from gunicorn.app.base import BaseApplication

from hogsag.errors import InputError
from hogsag.table.catalog import Catalog
from service.api.app import create_app

LOOPBACK = "127.0.0.1"


class _Gunicorn(BaseApplication):  # type: ignore[misc]
    def __init__(self, tables: Path, settings: dict[str, Any]) -> None:
        self._tables, self._settings = tables, settings
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._settings.items():
            self.cfg.set(name, value)

    def load(self) -> Flask:
        """Runs in each worker, after the fork, so that no HDF5 handle crosses it."""
        return create_app(self._tables)


def serve(tables: Path | None, port: int, workers: int) -> None:
    catalog = Catalog(tables)
    try:
        # Bound here, since gunicorn would retry a taken port and then only log it.
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        reason = str(error.strerror).split(" (")[0].lower()
        raise InputError("port", f"cannot listen on {port} ({reason}); choose another") from None
    ships = ", ".join(catalog.listing().ships) or "no tables yet"
    print(f"Serving {ships} at http://{LOOPBACK}:{listener.getsockname()[1]}/", file=sys.stderr)
    settings = {
        "bind": f"fd://{listener.detach()}",
        "workers": workers,
        # Threads, so that a browser's idle connection does not hold a whole worker.
        "threads": 4,
        "graceful_timeout": 5,
        "control_socket_disable": True,
    }
    _Gunicorn(catalog.folder.resolve(), settings).run()
