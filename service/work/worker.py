"""The one process that holds the schedule and starts the jobs."""

import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from typing import get_args

from apscheduler.schedulers.background import BackgroundScheduler
from filelock import FileLock, Timeout

from hogsag.errors import HogsagError, NotFoundError
from service.processes import Child, start_as_child, stop_request
from service.settings import Settings
from service.state import jobs
from service.state.incidents import queue_missed_solves
from service.state.status import HEARTBEAT
from service.state.store import StorageError, Store, storage_errors
from service.work.sources import Sources

_SCHEDULED, _TICK_S, _WATCH_S, _MOST_ATTEMPTS = "scheduled", 0.2, 2, 10
_ABANDONED_S = 3600
_log = logging.getLogger("hogsag.worker")


def work(settings: Settings) -> None:
    """Until it is told to stop. A second worker of one data folder stands by."""
    stop, store = stop_request(), Store(settings)
    lock = FileLock(store.folder / "worker.lock")
    while not lock.is_locked and not stop.is_set():
        with suppress(Timeout):
            lock.acquire(timeout=0.5)
    if lock.is_locked:
        _log.info("The worker has started.")
        _run(store, stop)


def _run(store: Store, stop: threading.Event) -> None:
    scheduler = _scheduler(store)
    scheduler.start()
    running: dict[jobs.Kind, tuple[str, Child]] = {}
    while not stop.wait(_TICK_S):
        with suppress(StorageError):  # the heartbeat reports it
            _tend(store, running)
    scheduler.shutdown()
    for _, child in running.values():
        child.stop()
    with suppress(StorageError):
        jobs.requeue_all_but(store, [])
        store.run("DELETE FROM marks WHERE name = ?", HEARTBEAT)


def _tend(store: Store, running: dict[jobs.Kind, tuple[str, Child]]) -> None:
    """One job of each kind at a time, so that an incident never waits for a regeneration."""
    for kind, (job_id, child) in list(running.items()):
        if (status := child.status()) is not None:
            with suppress(NotFoundError):
                job, cause = jobs.job(store, job_id), f"Its process ended with status {status}."
                if status and job.state == "running" and job.attempts + 1 >= _MOST_ATTEMPTS:
                    jobs.end(store, job_id, cause)
                jobs.retry(store, job_id, cause)
            del running[kind]
    jobs.requeue_all_but(store, [job_id for job_id, _ in running.values()])
    for kind in get_args(jobs.Kind):
        if kind not in running and (claimed := jobs.claim(store, kind)):
            running[kind] = claimed, Child("service.work.job", store.settings, kind, claimed)


def _scheduler(store: Store) -> BackgroundScheduler:
    """A run missed while down is made at once, and only once."""
    scheduler = BackgroundScheduler(
        timezone=UTC, job_defaults={"coalesce": True, "misfire_grace_time": None}
    )
    sources, every_s = Sources(store), 3600 * store.settings.regenerate_every_h

    def regenerate() -> None:
        with store.transaction():
            jobs.enqueue(store, "regenerate", "")
            store.mark(_SCHEDULED)

    def beat() -> None:
        store.mark(HEARTBEAT)
        queue_missed_solves(store)

    now = time.time()
    for task, seconds, first in (
        (regenerate, every_s, max(store.marked(_SCHEDULED) + every_s, now)),
        (beat, _WATCH_S, now),
        (sources.scan, _WATCH_S, now),
        (lambda: _sweep(store), _ABANDONED_S, now),
    ):
        start = datetime.fromtimestamp(first, UTC)
        scheduler.add_job(_quietly, "interval", [task], seconds=seconds, next_run_time=start)
    return scheduler


def _quietly(task: Callable[[], object]) -> None:
    try:
        with storage_errors():
            task()
    except HogsagError as error:
        _log.warning("%s", error)


def _sweep(store: Store) -> None:
    """What a killed process left half written."""
    for partial in store.folder.rglob(".*.partial"):
        with suppress(FileNotFoundError):
            if partial.stat().st_mtime < time.time() - _ABANDONED_S:
                partial.unlink()


if __name__ == "__main__":
    work(start_as_child())
