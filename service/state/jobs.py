"""The queue of jobs. Each is safe to run again."""

import secrets
import time
from typing import Literal

from pydantic import BaseModel, Field

from hogsag.errors import HogsagError, NotFoundError
from hogsag.table.contents import timestamp
from service.state.store import Store

Kind = Literal["incident", "regenerate"]

_KEPT, _LONGEST_PAUSE_S = 1000, 300


class QueueFullError(HogsagError):
    code = "queue_full"


class Job(BaseModel):
    id: str
    kind: Kind
    subject: str = Field(description="A ship, empty for the fleet, or a state to solve.")
    state: Literal["queued", "running", "done", "failed"]
    progress: float = Field(description="0 to 1.")
    message: str = Field(description="What it is doing, or why it stopped.")
    attempts: int = Field(description="Those that were cut short.")
    queued_at: str
    ended_at: str | None


def enqueue(store: Store, kind: Kind, subject: str) -> Job:
    """The same job, if it is still waiting, is not queued twice."""
    with store.transaction():
        rows = store.run("SELECT subject, id FROM jobs WHERE kind = ? AND state = 'queued'", kind)
        waiting = {row["subject"]: row["id"] for row in rows}
        if subject not in waiting:
            if len(rows) >= store.settings.max_queued_jobs:
                raise QueueFullError(f"{len(rows)} jobs are waiting already; try again later.")
            waiting[subject] = secrets.token_hex(6)
            statement = "INSERT INTO jobs (id, kind, subject, queued_at) VALUES (?, ?, ?, ?)"
            store.run(statement, waiting[subject], kind, subject, timestamp())
        return job(store, waiting[subject])


def job(store: Store, job_id: str) -> Job:
    row = store.one("SELECT * FROM jobs WHERE id = ?", job_id)
    if row is None:
        raise NotFoundError("id", f"there is no job {job_id!r}")
    return Job(**row)


def recent(store: Store, most: int = 50) -> list[Job]:
    """The unfinished first, then the newest."""
    statement = "SELECT * FROM jobs ORDER BY ended_at IS NOT NULL, rowid DESC LIMIT ?"
    return [Job(**row) for row in store.run(statement, most)]


def about(store: Store, kind: Kind, subject: str) -> Job | None:
    row = store.one(
        "SELECT * FROM jobs WHERE kind = ? AND subject = ? "
        "ORDER BY state = 'running' DESC, rowid DESC",
        kind,
        subject,
    )
    return Job(**row) if row else None


def claim(store: Store, kind: Kind) -> str | None:
    """Only the one worker calls this."""
    statement = "SELECT id FROM jobs WHERE kind = ? AND state = 'queued' AND not_before <= ?"
    row = store.one(f"{statement} ORDER BY rowid", kind, time.time())
    if row:
        store.run("UPDATE jobs SET state = 'running', progress = 0 WHERE id = ?", row[0])
    return row[0] if row else None


def report(store: Store, job_id: str, progress: float, message: str) -> None:
    statement = "UPDATE jobs SET progress = ?, message = ? WHERE id = ? AND state = 'running'"
    store.run(statement, min(progress, 1.0), message, job_id)


def end(store: Store, job_id: str, fault: str = "") -> None:
    store.run(
        "UPDATE jobs SET state = ?, progress = 1, message = ?, ended_at = ? WHERE id = ?",
        "failed" if fault else "done",
        fault,
        timestamp(),
        job_id,
    )
    newest = "(SELECT max(rowid) FROM jobs)"
    store.run(f"DELETE FROM jobs WHERE ended_at IS NOT NULL AND rowid <= {newest} - ?", _KEPT)


def retry(store: Store, job_id: str, cause: str) -> None:
    """After a pause that doubles each time, unless it has ended."""
    store.run(
        "UPDATE jobs SET state = 'queued', message = ?, attempts = attempts + 1, "
        "not_before = ? + min((1 << min(attempts, 20)) - 1, ?) WHERE id = ? AND state = 'running'",
        cause,
        time.time(),
        _LONGEST_PAUSE_S,
        job_id,
    )


def requeue_all_but(store: Store, running: list[str]) -> None:
    """Jobs left by a worker that died, or brought back by a restore."""
    for row in store.run("SELECT id FROM jobs WHERE state = 'running'"):
        if row[0] not in running:
            store.run("UPDATE jobs SET state = 'queued' WHERE id = ? AND state = 'running'", row[0])
