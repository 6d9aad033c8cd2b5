import os
from contextlib import ExitStack

import pytest

from benchmarks.live import LiveService
from tests.support import ROOT


@pytest.fixture
def stand_in():
    return {**os.environ, "PYTHONPATH": f"{ROOT}/tests/faults/stand_in{os.pathsep}{ROOT}"}


@pytest.fixture
def live(tmp_path, stand_in):
    """Starts `hogsag serve` on this test's data folder."""
    with ExitStack() as stack:
        yield lambda *flags: stack.enter_context(LiveService(tmp_path, flags, stand_in))
