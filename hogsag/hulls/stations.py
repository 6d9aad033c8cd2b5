"""Half-breadths from points on transverse sections, in any order and on either side."""

import numpy as np

from hogsag.files.text import SourceFile
from hogsag.ship.hull import Hull
from hogsag.units import Floats

_MOST_WATERLINES = 150
_MOST_STATIONS = 2000


def hull_from_stations(source: SourceFile, points: Floats) -> Hull:
    """`points` has rows of (x, y, z); those with the same x are one section."""
    x = np.unique(points[:, 0])
    if not 2 <= len(x) <= min(_MOST_STATIONS, len(points) / 1.5):
        raise source.error(
            f"{len(points)} points lie on {len(x)} different x; points of one station share their "
            f"x, and a hull has 2 to {_MOST_STATIONS} stations"
        )
    height = float(np.ptp(points[:, 2]))
    if height == 0 or not points[:, 1].any():
        raise source.error("the points have no height or no breadth")
    sections = [_section(source, points[points[:, 0] == station], height) for station in x]
    z = _waterlines(sections, height)
    return Hull(x, z, np.array([np.interp(z, *section, left=0, right=0) for section in sections]))


def _section(source: SourceFile, points: Floats, height: float) -> tuple[Floats, Floats]:
    """The outermost point at each height."""
    y, z = np.abs(points[:, 1]), points[:, 2]
    heights, which = np.unique(z, return_inverse=True)
    outermost = np.zeros(len(heights))
    np.maximum.at(outermost, which, y)
    keel = z[y <= 0.01 * y.max()].min(initial=np.inf)
    if z.min() + 0.02 * height < keel < z.min() + 0.75 * np.ptp(z):
        raise source.error(
            f"the section at x = {points[0, 0]:g} is higher on the centre line than beside it; "
            "twin skegs and tunnels cannot be given as half-breadths"
        )
    return heights, outermost


def _waterlines(sections: list[tuple[Floats, Floats]], height: float) -> Floats:
    """The points' own heights, and one just beyond each flat bottom or deck to keep it flat."""
    z = np.unique(np.concatenate([heights for heights, _ in sections]))
    if len(z) > _MOST_WATERLINES:
        z = np.quantile(z, np.linspace(0, 1, _MOST_WATERLINES))
    edges = [
        heights[end] + np.array([0, outward * 1e-4 * height])
        for heights, breadths in sections
        for end, outward in ((0, -1), (-1, 1))
        if breadths[end] > 0
    ]
    return np.unique(np.clip(np.concatenate([z, *edges]), z[0], z[-1]))
