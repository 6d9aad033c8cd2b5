import os
import shlex
from pathlib import Path

import pytest
from hypothesis import settings

from hogsag import Catalog, load_ship
from service.cli.main import run
from tests.support import TANKER

settings.register_profile("seeded", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("seeded")

_MEASURED = []


@pytest.fixture(scope="session")
def tanker():
    return load_ship(TANKER / "ship.toml")


@pytest.fixture(scope="session")
def demo():
    return Catalog()


@pytest.fixture(scope="session")
def samples():
    """Other people's files, which are never committed. `reference/` lies beside them."""
    folder = os.environ.get("HOGSAG_SAMPLES")
    if not folder or not Path(folder).is_dir():
        pytest.skip("needs the sample files; set HOGSAG_SAMPLES to their folder")
    return Path(folder)


@pytest.fixture
def hogsag(capsys):
    def call(line):
        status = run(shlex.split(line))
        return status, *capsys.readouterr()

    return call


@pytest.fixture
def measured():
    """Check an error against its limit, and list both after the run. No limit only lists it."""

    def record(what, error, limit=None):
        _MEASURED.append(f"{what}: {error:.3g}" + ("" if limit is None else f" (limit {limit:g})"))
        assert limit is None or abs(error) <= limit, _MEASURED[-1]

    return record


def pytest_terminal_summary(terminalreporter):
    if _MEASURED:
        terminalreporter.section("measured")
        for line in _MEASURED:
            terminalreporter.line(line)
