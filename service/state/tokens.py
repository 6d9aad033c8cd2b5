"""Tokens, the page's sessions, and failed sign-ins. Only hashes of secrets are stored."""

import hashlib
import secrets
import time
from dataclasses import dataclass
from typing import Literal

from hogsag.errors import InputError, NotFoundError
from hogsag.table.contents import timestamp
from service.state.store import Store

Role = Literal["read", "write"]

SESSION_S = 12 * 3600
MOST_FAILURES, FAILURE_WINDOW_S = 10, 300


@dataclass(frozen=True)
class Holder:
    name: str
    role: Role


def create(store: Store, name: str, role: Role) -> str:
    if not name.strip() or not name.isprintable():
        raise InputError("name", "must be printable text, such as the holder's name")
    secret = f"hogsag_{secrets.token_urlsafe(32)}"
    with store.transaction():
        if store.one("SELECT 1 FROM tokens WHERE name = ? AND revoked_at IS NULL", name):
            raise InputError("name", f"{name} has a token already; revoke it first")
        values = _digest(secret), name, role, timestamp()
        store.run("INSERT INTO tokens VALUES (?, ?, ?, ?, NULL)", *values)
    return secret


def revoke(store: Store, name: str) -> None:
    statement = "UPDATE tokens SET revoked_at = ? WHERE name = ? AND revoked_at IS NULL RETURNING 1"
    if not store.run(statement, timestamp(), name):
        raise NotFoundError("name", f"{name} has no token in use")


def listing(store: Store) -> list[dict[str, str | None]]:
    return list(map(dict, store.run("SELECT name, role, created_at, revoked_at FROM tokens")))


def are_required(store: Store) -> bool:
    """Revoking the last token does not open the service again."""
    return store.settings.is_exposed or store.one("SELECT 1 FROM tokens LIMIT 1") is not None


def holder_of(store: Store, secret: str) -> Holder | None:
    statement = "SELECT name, role FROM tokens WHERE digest = ? AND revoked_at IS NULL"
    row = store.one(statement, _digest(secret))
    return Holder(*row) if row else None


def open_session(store: Store, secret: str) -> str:
    session = secrets.token_urlsafe(32)
    store.run("DELETE FROM sessions WHERE ends < ?", time.time())
    values = _digest(session), _digest(secret), time.time() + SESSION_S
    store.run("INSERT INTO sessions VALUES (?, ?, ?)", *values)
    return session


def close_session(store: Store, session: str) -> None:
    store.run("DELETE FROM sessions WHERE digest = ?", _digest(session))


def holder_in(store: Store, session: str) -> Holder | None:
    row = store.one(
        "SELECT name, role FROM sessions JOIN tokens ON tokens.digest = token "
        "WHERE sessions.digest = ? AND ends > ? AND revoked_at IS NULL",
        _digest(session),
        time.time(),
    )
    return Holder(*row) if row else None


def note_failure(store: Store, address: str) -> None:
    store.run("DELETE FROM failed_sign_ins WHERE time < ?", time.time() - FAILURE_WINDOW_S)
    store.run("INSERT INTO failed_sign_ins VALUES (?, ?)", address, time.time())


def is_locked_out(store: Store, address: str) -> bool:
    statement = "SELECT 1 FROM failed_sign_ins WHERE address = ? AND time > ?"
    return len(store.run(statement, address, time.time() - FAILURE_WINDOW_S)) >= MOST_FAILURES


def _digest(secret: str) -> str:
    """256 random bits need no slow hash."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
