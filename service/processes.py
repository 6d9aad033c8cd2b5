"""Child processes that take their parent's settings, and never outlive it."""

import logging
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Sequence

from service.settings import Settings

_SETTINGS, _GRACE_S = "HOGSAG_CHILD_SETTINGS", 10
# Our own threads fill the cores. BLAS's would only spin, and each malloc arena holds memory.
_LEAN = {"OPENBLAS_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "2"}


class Child:
    def __init__(
        self, module: str, settings: Settings, *arguments: str, sockets: Sequence[int] = ()
    ) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", module, *arguments],
            stdin=subprocess.PIPE,
            env={**_LEAN, **os.environ, _SETTINGS: settings.model_dump_json()},
            pass_fds=sockets,
            process_group=0,  # Ctrl-C reaches only the parent, which stops them in order
        )

    def status(self) -> int | None:
        if (status := self._process.poll()) is not None and self._process.stdin:
            self._process.stdin.close()
        return status

    def stop(self) -> None:
        self._process.terminate()
        try:
            self._process.communicate(timeout=_GRACE_S)
        except (subprocess.TimeoutExpired, ValueError):
            self._process.kill()
            self._process.wait()


def start_as_child() -> Settings:
    """The parent's end of our input closes when it dies, even by kill -9."""

    def leave_with_parent() -> None:
        os.read(sys.stdin.fileno(), 1)
        os.kill(os.getpid(), signal.SIGTERM)

    signal.signal(signal.SIGTTOU, signal.SIG_IGN)
    threading.Thread(target=leave_with_parent, daemon=True).start()
    start_logging()
    return Settings.model_validate_json(os.environ[_SETTINGS])


def stop_request() -> threading.Event:
    stop = threading.Event()
    for number in (signal.SIGTERM, signal.SIGINT):
        # From a thread, since the interrupted code may hold the event's lock.
        signal.signal(number, lambda *_: threading.Thread(target=stop.set).start())
    return stop


def start_logging() -> None:
    logging.Formatter.converter = time.gmtime
    line = "%(asctime)s %(levelname)s %(name)s[%(process)d] %(message)s"
    logging.basicConfig(format=line, datefmt="%Y-%m-%dT%H:%M:%SZ", force=True)
    logging.getLogger("hogsag").setLevel(logging.INFO)
    logging.getLogger("apscheduler").setLevel(logging.ERROR)
