"""A real `hogsag serve` on loopback, for the benchmarks and the fault tests."""

import json
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing, suppress
from http.client import HTTPConnection
from pathlib import Path
from typing import Any, Self, TypeVar

import psutil

Found = TypeVar("Found")


def until(check: Callable[[], Found | None], patience_s: float = 180) -> Found:
    deadline = time.monotonic() + patience_s
    while not (found := check()):
        if time.monotonic() > deadline:
            raise TimeoutError("the service did not get there")
        time.sleep(0.05)
    return found


class LiveService:
    def __init__(
        self, data: Path, flags: Sequence[str] = (), environment: Mapping[str, str] | None = None
    ) -> None:
        self.data = data
        self._log = tempfile.NamedTemporaryFile("ab")  # noqa: SIM115 (closed on exit)
        line = [sys.executable, "-m", "service", "serve", "--data", str(data), "--port", "0"]
        self.process = subprocess.Popen([*line, *flags], stderr=self._log, env=environment)

    def __enter__(self) -> Self:
        self.port = int(until(lambda: re.search(r"127\.0\.0\.1:(\d+)", self.log()))[1])
        return self

    def __exit__(self, *_: object) -> None:
        self.process.terminate()
        self.process.wait()
        self._log.close()

    def log(self) -> str:
        return Path(self._log.name).read_text()

    def ask(self, path: str, body: object = None) -> tuple[int, Any]:
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=120)) as connection:
            method, text = ("GET", None) if body is None else ("POST", json.dumps(body))
            connection.request(method, path, text, {"Content-Type": "application/json"})
            reply = connection.getresponse()
            return reply.status, json.load(reply)

    def is_idle(self) -> bool:
        jobs = self.ask("/api/v1/status")[1]["jobs"]
        return bool(jobs) and all(job["ended_at"] for job in jobs)

    def running(self, module: str = "") -> list[Any]:
        """Its descendants, oldest first: for gunicorn, the master and then the web processes."""
        found = []
        for child in psutil.Process(self.process.pid).children(recursive=True):
            with suppress(psutil.Error):
                if child.cmdline() and module in " ".join(child.cmdline()):
                    found.append(child)
        return sorted(found, key=lambda child: child.create_time())
