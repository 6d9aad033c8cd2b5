import os
import threading

import numpy as np
import psutil
import pytest
from distributed import Client, LocalCluster

from benchmarks.live import until
from hogsag.table.reader import Table
from precompute import build
from tests.fleet import weighing
from tests.support import BARGE, write_ship

pytestmark = [pytest.mark.faults, pytest.mark.filterwarnings("default")]


def test_a_cluster_with_a_worker_killed_gives_the_same_tables(hogsag, tmp_path, monkeypatch):
    write_ship(tmp_path / "one", BARGE)
    write_ship(tmp_path / "two", weighing(9000, BARGE).replace('"barge"', '"second"'))
    regenerate, killed = f"regenerate --ships {tmp_path} --data {tmp_path}/.", []
    assert hogsag(f"{regenerate}local")[0] == 0
    monkeypatch.setattr(build, "solve_amplitudes", None)  # here, but not on the workers
    settings = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(host="127.0.0.1", **settings) as cluster, Client(cluster) as client:
        pids = client.run(os.getpid)

        def kill_a_busy_worker():
            busy = until(lambda: [name for name, tasks in client.processing().items() if tasks])
            psutil.Process(pids[busy[0]]).kill()
            killed.append(busy[0])

        (killer := threading.Thread(target=kill_a_busy_worker)).start()
        status = hogsag(f"{regenerate}spread --scheduler {cluster.scheduler_address}")[0]
        killer.join()
    assert (status, len(killed)) == (0, 1)
    for name in ("barge", "second"):
        ours, theirs = (
            Table(tmp_path / data / f"tables/{name}.h5").amplitudes("intact", np.inf)
            for data in (".local", ".spread")
        )
        assert all(np.array_equal(ours[quantity], theirs[quantity]) for quantity in ours)
