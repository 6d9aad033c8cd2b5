"""Prometheus metrics. Web processes add their counts up in the database.

The client library's own way of sharing maps files into memory, which crashes on a full disk.
"""

import json
import threading
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import suppress
from itertools import accumulate
from typing import get_args

from flask import Flask, Response, current_app
from prometheus_client import generate_latest
from prometheus_client.core import (
    CounterMetricFamily,
    GaugeMetricFamily,
    HistogramMetricFamily,
    Metric,
)
from prometheus_client.utils import floatToGoString

from service.api.exchange import catalog, store
from service.state.status import ShipState, status
from service.state.store import StorageError, Store

COUNTS = "hogsag.counts"
_BUCKETS_S, _FLUSH_S = (0.005, 0.025, 0.1, 0.5, 2.5, 10.0, float("inf")), 2


class Counts:
    def __init__(self, own: Store) -> None:
        self._store, self._lock = own, threading.Lock()
        self._pending: defaultdict[tuple[str, ...], float] = defaultdict(float)

    def add(self, route: str, status_code: int, seconds: float) -> None:
        bucket = next(top for top in _BUCKETS_S if seconds <= top)
        with self._lock:
            self._pending["requests", route, str(status_code)] += 1
            self._pending["bucket", str(bucket)] += 1
            self._pending["seconds",] += seconds

    def flush(self) -> None:
        with self._lock:
            pending, self._pending = self._pending, defaultdict(float)
        statement = (
            "INSERT INTO counters VALUES (?, ?, ?) "
            "ON CONFLICT (name, labels) DO UPDATE SET value = value + excluded.value"
        )
        if pending:
            with suppress(StorageError), self._store.transaction():
                for (name, *labels), value in pending.items():
                    self._store.run(statement, name, json.dumps(labels), value)


def flush_in_background(app: Flask) -> None:
    def keep_flushing() -> None:
        while True:
            time.sleep(_FLUSH_S)
            app.extensions[COUNTS].flush()

    threading.Thread(target=keep_flushing, daemon=True).start()


def get_metrics() -> Response:
    current_app.extensions[COUNTS].flush()
    return Response(generate_latest(_Collector()), mimetype="text/plain; version=0.0.4")


class _Collector:
    def collect(self) -> Iterator[Metric]:
        requests = CounterMetricFamily("hogsag_requests", "Replies.", labels=["route", "status"])
        for labels, value in _counted("requests").items():
            requests.add_metric(labels, value)
        yield requests
        counts = _counted("bucket")
        totals = accumulate(counts.get((str(top),), 0.0) for top in _BUCKETS_S)
        buckets = list(zip(map(floatToGoString, _BUCKETS_S), totals, strict=True))
        seconds = _counted("seconds").get((), 0.0)
        yield HistogramMetricFamily("hogsag_request_seconds", "Time to reply.", buckets, seconds)
        now = status(store(), catalog())
        yield GaugeMetricFamily("hogsag_worker_alive", "1 while it works.", now.worker_alive)
        yield GaugeMetricFamily("hogsag_unreadable_files", "Ship files, tables.", len(now.faults))
        ships = Counter(ship.state for ship in now.ships)
        yield _by_state("hogsag_ships", {state: ships[state] for state in get_args(ShipState)})
        rows = store().run("SELECT state, count(*) FROM jobs GROUP BY state")
        yield _by_state("hogsag_jobs", {"queued": 0, "failed": 0} | {r[0]: r[1] for r in rows})


def _counted(name: str) -> dict[tuple[str, ...], float]:
    rows = store().run("SELECT labels, value FROM counters WHERE name = ?", name)
    return {tuple(json.loads(labels)): value for labels, value in rows}


def _by_state(name: str, counts: dict[str, int]) -> Metric:
    gauge = GaugeMetricFamily(name, "By state.", labels=["state"])
    for state, count in counts.items():
        gauge.add_metric([state], count)
    return gauge
