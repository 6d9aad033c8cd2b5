"""From a forecast's columns to the wave systems that load the ship."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from hogsag.seas.spectra import jonswap_tp_ratio
from hogsag.units import Floats, Indices
from hogsag.weather.forecast import PARTS, PERIODS, TOTAL, direction_column

# A rough outline as (longitude, latitude), closed across the Strait of Otranto.
_ADRIATIC = np.array(
    [
        (18.3, 39.8),
        (19.6, 39.9),
        (20.0, 41.9),
        (16.5, 44.0),
        (14.5, 45.6),
        (13.3, 46.0),
        (12.0, 45.5),
        (12.0, 44.2),
        (13.6, 42.6),
        (15.5, 41.2),
        (17.6, 40.6),
    ]
)


@dataclass(frozen=True, eq=False)
class WaveSystems:
    """One or more for each sample, in order of sample. A NaN period means Tabain's spectrum."""

    sample: Indices
    hs: Floats
    tp: Floats
    from_deg: Floats


def peak_periods(columns: Mapping[str, Floats], part: str, gamma: float) -> Floats:
    periods = np.full(len(columns["hs_m"]), np.nan)
    for name in PERIODS:
        if part + name in columns:
            periods = np.where(
                np.isnan(periods), columns[part + name] * jonswap_tp_ratio(gamma, name), periods
            )
    return periods


def wave_systems(columns: Mapping[str, Floats], gamma: float) -> WaveSystems:
    """Wind sea and swell apart where both are complete; they are raised to make up the total."""
    total, absent = columns["hs_m"], np.nan * columns["hs_m"]
    parts = (TOTAL, *PARTS)
    hs = np.array([columns.get(f"{part}hs_m", absent) for part in parts])
    tp = np.array([peak_periods(columns, part, gamma) for part in parts])
    directions = np.array([columns.get(direction_column(part), absent) for part in parts])
    hs[-1] = np.nan_to_num(hs[-1])
    is_complete = (hs[1:] == 0) | ~np.isnan(hs + tp + directions)[1:]
    together = np.sqrt((hs[1:] ** 2).sum(axis=0))
    is_split = is_complete.all(axis=0) & (together > 0.5 * total)
    hs[1:] *= np.maximum(total / np.where(is_split, together, np.nan), 1)
    sample, part = np.nonzero(np.vstack([~is_split, is_split & (hs[1:] > 0)]).T)
    return WaveSystems(
        sample, hs[part, sample], tp[part, sample], np.nan_to_num(directions[part, sample])
    )


def in_adriatic(lat_deg: Floats, lon_deg: Floats) -> np.ndarray:
    (x0, y0), (x1, y1) = _ADRIATIC.T[:, :, None], np.roll(_ADRIATIC, 1, axis=0).T[:, :, None]
    crosses = ((y0 > lat_deg) != (y1 > lat_deg)) & (
        lon_deg % 360 < x0 + (lat_deg - y0) * (x1 - x0) / (y1 - y0)
    )
    return np.asarray(crosses.sum(axis=0) % 2 == 1)
