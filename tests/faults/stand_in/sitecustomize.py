"""On the path of a service under test, this gives its builders a solver that takes a second."""

import sys
import time

if {"service.work.job", "regenerate", "precompute"} & set(sys.orig_argv):
    from precompute import build
    from tests.support import closed_amplitudes

    def solve(floating, depth, progress):
        for _ in range(5):
            time.sleep(0.2)
            progress(0.2)
        return closed_amplitudes(floating, depth)

    build.solve_amplitudes = solve
