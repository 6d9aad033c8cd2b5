"""The hull's hydrostatic particulars, upright and on an even keel."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from hogsag.ship.model import Ship
from hogsag.ship.solids import WHOLE_HULL, Tilted, slice_solids
from hogsag.units import TONNE


@dataclass(frozen=True)
class Hydrostatics:
    draught_m: float
    volume_m3: float
    displacement_t: float
    block_coefficient: float
    lcb_m: float
    kb_m: float
    waterplane_area_m2: float
    lcf_m: float
    kmt_m: float
    kml_m: float


def hydrostatics(ship: Ship, draughts: Iterable[float]) -> list[Hydrostatics]:
    """Draughts at which the hull is dry or wholly under water are left out."""
    hull = ship.hull
    solids = slice_solids(
        hull, [WHOLE_HULL], np.union1d(hull.x, np.linspace(hull.x[0], hull.x[-1], 101))
    )
    upright, rows = Tilted(solids, 0.0), []
    for draught in draughts:
        immersed = upright.under(draught, 0.0)
        volumes, areas = immersed.volume(), immersed.surface_moment(0)
        volume, area = float(volumes.sum()), float(areas.sum())
        if min(volume, area, draught) <= 0:
            continue
        kb, lcf = float(immersed.first_moments()[1].sum()) / volume, float(areas @ solids.x) / area
        rows.append(
            Hydrostatics(
                draught_m=draught,
                volume_m3=volume,
                displacement_t=volume * ship.water_density / TONNE,
                block_coefficient=volume / (ship.lpp * ship.breadth * draught),
                lcb_m=float(volumes @ solids.x) / volume,
                kb_m=kb,
                waterplane_area_m2=area,
                lcf_m=lcf,
                kmt_m=kb + float(immersed.surface_inertia().sum()) / volume,
                kml_m=kb + float(areas @ (solids.x - lcf) ** 2) / volume,
            )
        )
    return rows
