"""The axes of a table. Each is as fine as the 2 % interpolation target needs, and no finer."""

import math

import numpy as np

from hogsag.ship.model import Ship
from hogsag.table.contents import Axes
from hogsag.units import Floats

SPEEDS_KN = np.array([0, 1.5, 3.25, 5, 6.75, 8.5, 10, 11.25, 12.5, 13.75, 15])
HS_M = np.array([0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9, 10, 12])
# Finest in quartering and beam seas, where a few degrees change the wave's length along the hull.
HEADINGS_DEG = np.concatenate(
    [
        np.arange(0, 30, 7.5),
        [30],
        np.arange(35, 110, 2.5),
        np.arange(110, 135, 5),
        np.arange(135, 181, 7.5),
    ]
)

# Wave frequency and its step for a ship of this length; Froude's law scales them to others.
_REFERENCE_LPP = 234.0
_OMEGA_BANDS = np.array(
    [(0.15, 0.05), (0.3, 0.022), (0.4, 0.016), (0.7, 0.02), (1.2, 0.035), (2.0, 0.07)]
)
_LONGEST_SWELL_OMEGA = 0.15


def table_axes(ship: Ship, is_symmetric: bool) -> Axes:
    return Axes(SPEEDS_KN, headings(is_symmetric), ship.cuts, wave_frequencies(ship.lpp), HS_M)


def headings(is_symmetric: bool) -> Floats:
    return HEADINGS_DEG if is_symmetric else np.union1d(HEADINGS_DEG, 360 - HEADINGS_DEG)


def wave_frequencies(lpp: float) -> Floats:
    """From the longest swell to waves a fifteenth of the ship's length."""
    scale = math.sqrt(_REFERENCE_LPP / lpp)
    bands = _OMEGA_BANDS * scale
    nodes = [min(_LONGEST_SWELL_OMEGA, bands[0, 0])]
    while nodes[-1] < bands[-1, 0] - bands[-1, 1] / 2:
        nodes.append(nodes[-1] + np.interp(nodes[-1], *bands.T))
    return np.array([*nodes[:-1], bands[-1, 0]])
