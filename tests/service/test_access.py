import logging

import pytest
from prometheus_client.parser import text_string_to_metric_families

from service.state import tokens
from service.state.status import HEARTBEAT
from tests.fleet import opening


def bearer(token):
    return {"Authorization": f"Bearer {token}"}


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 202),
        ({"Host": "127.0.0.1:8000", "Origin": "http://127.0.0.1:8000"}, 202),
        ({"Host": "[::1]:8000"}, 202),
        ({"Host": "other.example"}, 400),
        ({"Host": "localhost.other.example"}, 400),
        ({"Host": "192.0.2.1"}, 400),
        ({"Origin": "http://other.example"}, 403),
        ({"Origin": "http://localhost:9"}, 403),
        ({"Origin": "null"}, 403),
        ({"Sec-Fetch-Site": "cross-site"}, 403),
    ],
)
def test_loopback_needs_no_token_but_refuses_other_sites(start, headers, status):
    reply = start().client.post("/api/v1/regenerate", json={}, headers=headers)
    assert reply.status_code == status
    assert "default-src 'self'" in reply.headers["Content-Security-Policy"]


@pytest.mark.parametrize("flag", ["--allowed-hosts tow.example", "--proxies 1"])
def test_an_exposed_service_refuses_to_start_without_tokens(hogsag, tmp_path, flag):
    status, _, err = hogsag(f"serve --data {tmp_path} --port 0 {flag}")
    assert (status, "it has no tokens" in err) == (1, True)


def test_any_other_address_needs_a_token(start):
    assert start(host="0.0.0.0").get("ships").status_code == 401


def test_roles_and_revocation(start, hogsag, caplog):
    service = start()
    caplog.set_level(logging.INFO)
    read, write = (
        hogsag(f"token create {role}r --role {role} {service.flags}")[1].strip()
        for role in ("read", "write")
    )

    def statuses(headers):
        asked = service.client.get("/api/v1/ships", headers=headers)
        changed = service.client.post("/api/v1/regenerate", json={}, headers=headers)
        return asked.status_code, changed.status_code

    assert [statuses(h) for h in ({}, bearer(read), bearer(write))] == [
        (401, 401),
        (200, 403),
        (200, 202),
    ]
    body = opening("aframax") | {"who": None}
    entry = service.client.post("/api/v1/incidents", json=body, headers=bearer(write)).json
    assert entry["current"]["who"] == "writer"
    for name in ("readr", "writer"):
        hogsag(f"token revoke {name} {service.flags}")
    assert statuses(bearer(write)) == statuses({}) == (401, 401)
    stored = b"".join(file.read_bytes() for file in service.store.folder.glob("hogsag.sqlite*"))
    listed = hogsag(f"token list {service.flags}")[1]
    assert (write.encode() in stored, write in caplog.text + listed) == (False, False)
    assert "token='writer'" in caplog.text


def test_a_session_ends_with_its_token(start):
    service = start()
    reply = service.post("session", {"token": tokens.create(service.store, "ana", "read")})
    assert all(flag in reply.headers["Set-Cookie"] for flag in ("HttpOnly", "SameSite=Strict"))
    assert service.get("ships").status_code == 200
    tokens.revoke(service.store, "ana")
    assert service.get("ships").status_code == 401


def test_failed_sign_ins_lock_out_only_their_address(start):
    service = start(proxies=1)
    good = tokens.create(service.store, "ana", "read")

    def sign_in(token, address):
        headers = {"X-Forwarded-For": address}
        return service.client.post("/api/v1/session", json={"token": token}, headers=headers)

    assert [sign_in("wrong", "192.0.2.1").status_code for _ in range(11)] == [401] * 10 + [429]
    assert [sign_in(good, f"192.0.2.{n}").status_code for n in (1, 2)] == [429, 200]


def test_readiness_metrics_and_request_ids(start):
    service, other_process = start(), start()
    assert service.client.get("/readyz").status_code == 503
    service.store.mark(HEARTBEAT)
    reply = service.client.get("/readyz", headers={"X-Request-ID": "probe-1"})
    assert (reply.json["ready"], reply.headers["X-Request-ID"]) == (True, "probe-1")
    other_process.client.get("/readyz")
    other_process.client.get("/metrics")
    families = text_string_to_metric_families(service.client.get("/metrics").text)
    values = {(s.name, *s.labels.values()): s.value for f in families for s in f.samples}
    assert values["hogsag_requests_total", "/readyz", "200"] == 2
    assert (values["hogsag_request_seconds_count",], values["hogsag_worker_alive",]) == (3, 1)
