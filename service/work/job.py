"""One job, in a process of its own, so that its memory and its crashes stay there."""

import logging
import os
import sys
import time
from contextlib import suppress

from hogsag.errors import HogsagError
from hogsag.table.storage import CannotWriteError
from precompute.build import Observer
from service.processes import start_as_child
from service.state import jobs
from service.state.store import StorageError, Store
from service.work.incident_solve import solve_incident
from service.work.regeneration import regenerate

_REPORT_EVERY_S, _LOWEST_PRIORITY = 0.5, 19
_log = logging.getLogger("hogsag.job")


class _Progress(Observer):
    def __init__(self, store: Store, job_id: str) -> None:
        self._store, self._id, self._message = store, job_id, ""
        self._done, self._total, self._reported = 0.0, 1, 0.0

    def waiting(self) -> None:
        self._say("Waiting for another builder of this ship")

    def starting(self, positions: int) -> None:
        self._done, self._total = 0.0, max(positions, 1)

    def solving(self, what: str) -> None:
        self._say(f"Solving {what}")

    def advanced(self, positions: float) -> None:
        self._done += positions
        if time.monotonic() > self._reported + _REPORT_EVERY_S:
            self._say(self._message)

    def _say(self, message: str) -> None:
        self._message, self._reported = message, time.monotonic()
        with suppress(StorageError):
            jobs.report(self._store, self._id, self._done / self._total, message)


def run_job(store: Store, job: jobs.Job) -> None:
    """A full disk puts it back in the queue. Any other refusal ends it."""
    progress, fault = _Progress(store, job.id), ""
    try:
        if job.kind == "incident":
            solve_incident(store, job.subject, progress)
        else:
            faults = regenerate(store, job.subject, progress)
            fault = " ".join(f"{ship}: {cause}" for ship, cause in faults.items())
    except (StorageError, CannotWriteError) as error:
        _log.warning("job=%s will run again: %s", job.id, error)
        jobs.retry(store, job.id, str(error))
        return
    except HogsagError as error:
        fault = str(error)
    _log.info("job=%s kind=%s %s", job.id, job.kind, f"failed: {fault}" if fault else "done")
    jobs.end(store, job.id, fault)


def _give_way() -> None:
    """To incidents and answers. Linux counts a core as free only under its idle policy."""
    os.nice(_LOWEST_PRIORITY)
    if sys.platform == "linux":
        with suppress(OSError):
            os.sched_setscheduler(0, os.SCHED_IDLE, os.sched_param(0))


if __name__ == "__main__":
    if sys.argv[1] == "regenerate":
        _give_way()
    own_store = Store(start_as_child())
    with suppress(StorageError):  # the worker puts the job back
        run_job(own_store, jobs.job(own_store, sys.argv[2]))
