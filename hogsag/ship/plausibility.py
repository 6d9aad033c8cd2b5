"""What looks wrong in a ship whose file is well formed."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from hogsag.doubts import Doubt
from hogsag.ship.model import Ship
from hogsag.ship.solids import volumes_inside


@dataclass(frozen=True)
class Finding:
    """A grave finding stops the ship from loading; any other is a warning on her answers."""

    doubt: Doubt
    is_grave: bool = False


def review(ship: Ship) -> list[Finding]:
    return [*_dimensions(ship), *_weights(ship), *_tanks(ship)]


def _dimensions(ship: Ship) -> Iterator[Finding]:
    hull = ship.hull
    # Overhangs and a forecastle make a sound hull longer and higher than its main dimensions.
    for key, stated, found, least, most in (
        ("lpp_m", ship.lpp, hull.x[-1] - hull.x[0], 0.97, 1.15),
        ("breadth_m", ship.breadth, hull.breadth, 0.97, 1.03),
        ("depth_m", ship.depth, hull.z[-1], 0.95, 1.6),
    ):
        ratio = found / stated
        if not least <= ratio <= most:
            message = (
                f"{key} is {stated:g}, but the hull measures {found:.5g} m; "
                "offsets are half-breadths, in metres."
            )
            yield Finding(Doubt("hull_dimensions", message), not least / 1.4 < ratio < most * 1.4)
    off_centre = abs(hull.x[0] + hull.x[-1] - ship.lpp) / 2 / ship.lpp
    if off_centre > 0.06:
        message = (
            f"hull: it runs from x = {hull.x[0]:g} to {hull.x[-1]:g} m, "
            f"but x counts from the aft perpendicular (0 to {ship.lpp:g} m)."
        )
        yield Finding(Doubt("hull_origin", message), off_centre > 0.2)
    if abs(hull.z[0]) > 0.1 * ship.depth:
        message = f"hull: its lowest point is at z = {hull.z[0]:g} m, but z counts from the keel."
        yield Finding(Doubt("hull_origin", message), abs(hull.z[0]) > 0.3 * ship.depth)
    if ship.neutral_axis >= ship.depth:
        message = (
            f"neutral_axis_m ({ship.neutral_axis:g}) must be less than depth_m ({ship.depth:g})."
        )
        yield Finding(Doubt("neutral_axis", message), is_grave=True)


def _weights(ship: Ship) -> Iterator[Finding]:
    aft, fore = ship.hull.x[0], ship.hull.x[-1]
    for weight in ship.weights:
        overhang = max(aft - weight.x_aft, weight.x_fore - fore) / ship.lpp
        if overhang > 0.002:
            message = (
                f"weights {weight.name!r}: x_aft_m to x_fore_m ({weight.x_aft:g} to "
                f"{weight.x_fore:g} m) reaches outside the hull ({aft:g} to {fore:g} m)."
            )
            yield Finding(Doubt("weight_outside_hull", message), overhang > 0.05)
        if not ship.hull.z[0] <= weight.vcg <= ship.depth + 1.5 * ship.breadth:
            message = (
                f"weights {weight.name!r}: vcg_m ({weight.vcg:g}) is below the keel or far above "
                "the deck; it counts up from the keel."
            )
            yield Finding(Doubt("weight_outside_hull", message), is_grave=True)


def _tanks(ship: Ship) -> Iterator[Finding]:
    tanks = list(ship.tanks.values())
    negligible = 1e-7 * ship.lpp * ship.breadth * ship.depth
    volumes = volumes_inside(ship.hull, [tank.boxes for tank in tanks])
    for index in np.flatnonzero(volumes < negligible):
        message = f"tanks {tanks[index].name!r}: boxes_m lies wholly outside the hull."
        yield Finding(Doubt("tank_outside_hull", message), is_grave=True)
    for first, second in combinations(tanks, 2):
        common = [box for a in first.boxes for b in second.boxes if (box := a.overlap(b))]
        if common and (shared := volumes_inside(ship.hull, [common])[0]) > negligible:
            message = (
                f"tanks {first.name!r} and {second.name!r} overlap by {shared:.4g} m³; "
                "the shared space floods only once."
            )
            yield Finding(Doubt("tanks_overlap", message))
