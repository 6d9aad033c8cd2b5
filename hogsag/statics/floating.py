"""Flood a ship by the added-mass method and describe how she then floats."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from hogsag.doubts import Doubt
from hogsag.quantities import TORSION
from hogsag.ship.model import Case, Ship
from hogsag.ship.solids import Tilted
from hogsag.statics.attitude import Attitude, Position
from hogsag.statics.equilibrium import FloodedShip
from hogsag.statics.masses import Masses, liquid
from hogsag.statics.still_water import StillWater, still_water_loads
from hogsag.units import GRAVITY, TONNE, Floats


@dataclass(frozen=True, eq=False)
class Floating:
    """A ship at rest. `masses` includes the flood water."""

    ship: Ship
    case: Case
    attitude: Attitude
    masses: Masses
    flooded_mass: float
    least_freeboard: float
    still_water: StillWater
    doubts: tuple[Doubt, ...]

    @property
    def deepest_draught(self) -> float:
        """How far her lowest point is under the surface, with trim and heel."""
        return -_lowest(self.ship.hull.shell(), self.attitude)

    @property
    def is_symmetric(self) -> bool:
        """Upright, and in balance about the centre plane all along her length."""
        torsion = np.abs(self.still_water.loads[TORSION]).max()
        scale = self.masses.total * GRAVITY * self.ship.breadth
        return self.attitude.heel == 0 and bool(torsion < 1e-7 * scale)

    @property
    def position(self) -> Position:
        return Position(
            displacement_t=self.masses.total / TONNE,
            draught_aft_m=self.attitude.draught(0.0),
            draught_fore_m=self.attitude.draught(self.ship.lpp),
            heel_deg=math.degrees(self.attitude.heel),
            flooded_mass_t=self.flooded_mass / TONNE,
            least_freeboard_m=self.least_freeboard,
        )

    @property
    def block_coefficient(self) -> float:
        ship = self.ship
        box = ship.lpp * ship.breadth * self.attitude.draught(ship.lpp / 2)
        return self.masses.total / ship.water_density / box


def float_ship(ship: Ship, case: Case, extra_cuts: Iterable[float] = ()) -> Floating:
    """Raises `ShipLostError` where she sinks or capsizes."""
    flooded = FloodedShip(ship, case, extra_cuts)
    attitude = flooded.come_to_rest()
    immersed = Tilted(flooded.solids, attitude.heel).under(attitude.level, attitude.trim)
    lift = liquid(immersed, flooded.lift_density, attitude.heel)
    flood_water = liquid(immersed, np.maximum(-flooded.lift_density, 0.0), attitude.heel)
    net = Masses.join([flooded.weights, replace(lift, mass=-lift.mass)])
    freeboard = _lowest(ship.hull.deck_edge(), attitude)
    return Floating(
        ship=ship,
        case=case,
        attitude=attitude,
        masses=Masses.join([flooded.weights, flood_water]),
        flooded_mass=flood_water.total,
        least_freeboard=freeboard,
        still_water=still_water_loads(net, attitude, flooded.boundaries, ship.neutral_axis),
        doubts=(*ship.doubts, *_doubts(flooded, attitude, freeboard)),
    )


def _lowest(port: Floats, attitude: Attitude) -> float:
    """The least height over the sea of points on the port side and of their mirror images."""
    return float(attitude.to_sea_axes(np.concatenate([port, port * [1, -1, 1]]))[:, 2].min())


def _doubts(flooded: FloodedShip, attitude: Attitude, freeboard: float) -> Iterator[Doubt]:
    if freeboard < 0:
        yield Doubt(
            "deck_immersed",
            f"The deck edge is {-freeboard:.2f} m under water. The deck is taken as watertight; "
            "any opening there floods her further.",
        )
    if attitude.heel:
        nudge = 1e-3
        slope = flooded.at_heel(nudge).righting_lever - flooded.at_heel(-nudge).righting_lever
        if slope < 0:
            yield Doubt(
                "loll",
                f"She is unstable upright and lolls to {abs(math.degrees(attitude.heel)):.1f}°. "
                "She may fall over to the other side.",
            )
