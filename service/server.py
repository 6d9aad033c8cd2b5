"""`hogsag serve`: keep gunicorn and the worker running, and stop both."""

import logging
import socket
import sys
from functools import partial

from hogsag.errors import InputError
from service.processes import Child, start_logging, stop_request
from service.settings import Settings
from service.state import tokens
from service.state.store import Store

_RESTART_AFTER_S = 0.5
_log = logging.getLogger("hogsag.serve")


def serve(settings: Settings) -> None:
    with _listener(settings) as listener:
        store = Store(settings)
        if settings.is_exposed and all(token["revoked_at"] for token in tokens.listing(store)):
            raise InputError(
                "host",
                "others could reach this service, and it has no tokens; make one with "
                "hogsag token create NAME, with the same settings",
            )
        ships = ", ".join(settings.catalog().listing().ships) or "no tables yet"
        host = f"[{settings.host}]" if ":" in settings.host else settings.host
        print(f"Serving {ships} at http://{host}:{listener.getsockname()[1]}/", file=sys.stderr)
        print(f"The data folder is {store.folder}", file=sys.stderr)
        start_logging()
        _supervise(settings, listener.fileno())


def _listener(settings: Settings) -> socket.socket:
    """Bound here: gunicorn would only log a taken port, and would drop callers on a restart."""
    family = socket.AF_INET6 if ":" in settings.host else socket.AF_INET
    try:
        return socket.create_server((settings.host, settings.port), family=family)
    except OSError as error:
        reason = str(error.strerror).split(" (")[0].lower()
        where = f"{settings.host} port {settings.port}"
        raise InputError("port", f"cannot listen on {where} ({reason}); choose another") from None


def _supervise(settings: Settings, listener: int) -> None:
    stop = stop_request()
    starters = {
        "gunicorn": partial(Child, "service.web", settings, str(listener), sockets=[listener]),
        "the worker": partial(Child, "service.work.worker", settings),
    }
    children = {name: start() for name, start in starters.items()}
    while not stop.wait(_RESTART_AFTER_S):
        for name, child in children.items():
            if (status := child.status()) is not None:
                _log.warning("Starting %s again: it ended with status %s.", name, status)
                children[name] = starters[name]()
    for child in children.values():
        child.stop()
