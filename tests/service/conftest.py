import pytest

from precompute import build
from service.api.app import create_app
from service.settings import Settings
from service.state import jobs
from service.state.store import Store
from service.work.job import run_job
from tests.fleet import QUERY, SHIP
from tests.support import closed_amplitudes, write_ship


class Service:
    """The app and its jobs in this process, with a stand-in for the solver."""

    def __init__(self, folder, **settings):
        self.store, self.solved = Store(Settings(data=folder, **settings)), []
        self.client = create_app(settings=self.store.settings).test_client()
        self.flags = f"--data {folder}"

    def get(self, path, **query):
        return self.client.get(f"/api/v1/{path}", query_string=query)

    def post(self, path, body):
        return self.client.post(f"/api/v1/{path}", json=body)

    def write(self, text=SHIP):
        return write_ship(self.store.settings.ships_folder / "barge", text)

    def work(self):
        for kind in ("incident", "regenerate"):
            if job_id := jobs.claim(self.store, kind):
                run_job(self.store, jobs.job(self.store, job_id))

    def regenerate(self, **body):
        job = self.post("regenerate", body).json
        self.work()
        return self.get(f"jobs/{job['id']}").json

    def answer(self):
        return self.get("extreme", **QUERY).json

    def barge(self):
        return next(ship for ship in self.get("status").json["ships"] if ship["ship"] == "barge")


@pytest.fixture
def start(tmp_path, monkeypatch):
    def start(name="data", **settings):
        service = Service(tmp_path / name, **settings)

        def solve(floating, depth, progress):
            service.solved.append(floating.case.name)
            return closed_amplitudes(floating, depth)

        monkeypatch.setattr(build, "solve_amplitudes", solve)
        return service

    return start


@pytest.fixture
def service(start):
    """With the barge built."""
    service = start()
    service.write()
    assert service.regenerate()["state"] == "done"
    service.solved.clear()
    return service
