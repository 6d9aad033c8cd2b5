import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hogsag.ship.boxes import Box, union
from hogsag.ship.hull import Hull
from hogsag.ship.solids import Tilted, slice_solids, to_level_axes, volumes_inside

# A prism 10 m long whose section is a V, 8 m wide at its top, 4 m up.
WEDGE = Hull(np.array([0.0, 10]), np.array([0.0, 4]), np.array([[0.0, 4], [0, 4]]))


@pytest.mark.parametrize(
    ("box", "volume"),
    [
        (Box(-5, 15, -9, 9, -1, 9), 160),
        (Box(0, 5, 0, 9, 0, 9), 40),
        (Box(0, 10, 2, 9, 0, 9), 20),
        (Box(0, 10, -1, 1, 0, 2), 30),
        (Box(0, 10, 3, 9, 0, 2), 0),
        (Box(20, 30, -9, 9, 0, 2), 0),
    ],
)
def test_a_box_is_clipped_by_the_hull(box, volume):
    assert volumes_inside(WEDGE, [[box]])[0] == pytest.approx(volume, abs=1e-9)


@given(st.floats(-1, 1), st.floats(1, 3), st.floats(-3, 0))
def test_tilted_integrals_agree_with_counting_cells(heel, level, y0):
    solids = slice_solids(WEDGE, [[Box(0, 10, y0, 3, 0.5, 9)]], np.array([0.0, 10]))
    immersed = Tilted(solids, heel).under(level, 0.0)
    y, z = np.meshgrid(np.arange(-3.996, 4, 0.008), np.arange(0.502, 4, 0.004))
    across, up = to_level_axes(y, z, heel)
    cells = ((np.abs(y) < z) & (y > y0) & (y < 3) & (up < level)) * 0.008 * 0.004 * 10
    found = [immersed.volume(), *immersed.first_moments(), immersed.polar_moment()]
    counted = [(cells * value).sum() for value in (1, across, up, across**2 + up**2)]
    assert np.sum(found, axis=1) == pytest.approx(counted, rel=0.01, abs=0.4)


@given(st.lists(st.tuples(*[st.integers(0, 3), st.integers(1, 3)] * 3), min_size=1, max_size=4))
def test_a_union_covers_each_cell_once(starts_and_sizes):
    boxes = [Box(x, x + a, y, y + b, z, z + c) for x, a, y, b, z, c in starts_and_sizes]

    def cover(boxes):
        counts = np.zeros((6, 6, 6), int)
        for box in boxes:
            counts[box.x0 : box.x1, box.y0 : box.y1, box.z0 : box.z1] += 1
        return counts

    assert np.array_equal(cover(union(boxes)), cover(boxes) > 0)
