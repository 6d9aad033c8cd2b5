import re
import shutil
import subprocess
import sys

import pytest

from hogsag import bundled


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    """`hogsag serve` on a free loopback port: its address, and its folder with the demo's table."""
    folder = tmp_path_factory.mktemp("served")
    shutil.copy(bundled.TABLES / "aframax.h5", folder)
    command = [sys.executable, "-m", "service", "serve", "--tables", folder, "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+", server.stderr.readline())[0], folder
        finally:
            server.terminate()
            server.communicate(timeout=30)
