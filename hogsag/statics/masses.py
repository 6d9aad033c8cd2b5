"""Mass along the ship as points on the slicing stations."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hogsag.ship.model import Ship
from hogsag.ship.solids import Immersed, gauss_stations, to_level_axes
from hogsag.units import Floats


@dataclass(frozen=True, eq=False)
class Masses:
    """Point masses in the ship's axes, each with a roll inertia about its own centre."""

    position: Floats  # (points, 3)
    mass: Floats
    roll_inertia: Floats

    @property
    def total(self) -> float:
        return float(self.mass.sum())

    @property
    def centre(self) -> Floats:
        return self.mass @ self.position / self.total

    @staticmethod
    def join(parts: Sequence["Masses"]) -> "Masses":
        return Masses(
            np.concatenate([part.position for part in parts]),
            np.concatenate([part.mass for part in parts]),
            np.concatenate([part.roll_inertia for part in parts]),
        )


def spread_weights(ship: Ship, boundaries: Floats) -> Masses:
    """The ship's weights, with the inertia of their own that gives her the stated roll radius."""
    x, thickness = gauss_stations(boundaries)
    positions, masses = [], []
    for weight in ship.weights:
        inside = (x > weight.x_aft) & (x < weight.x_fore)
        positions.append(np.column_stack(np.broadcast_arrays(x[inside], 0.0, weight.vcg)))
        masses.append(weight.mass * thickness[inside] / thickness[inside].sum())
    position, mass = np.concatenate(positions), np.concatenate(masses)
    from_axis = position[:, 1:] - np.average(position[:, 1:], axis=0, weights=mass)
    spread = np.average((from_axis**2).sum(axis=1), weights=mass)
    return Masses(position, mass, mass * max(ship.roll_radius**2 - spread, 0.0))


def liquid(immersed: Immersed, density: Floats, heel: float) -> Masses:
    """Immersed slices as masses, given a density for each solid."""
    volume = immersed.volume()
    wet = volume > 1e-12 * volume.max(initial=0.0)
    across, up = (moment[wet] / volume[wet] for moment in immersed.first_moments())
    y, z = to_level_axes(across, up, -heel)
    own_polar = immersed.polar_moment()[wet] - volume[wet] * (across**2 + up**2)
    per_slice = density[immersed.solids.solid[wet]]
    return Masses(
        np.column_stack([immersed.solids.x[wet], y, z]),
        per_slice * volume[wet],
        per_slice * np.maximum(own_polar, 0.0),
    )
