"""Mass along the ship as points on the slicing stations."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np

from hogsag.ship.model import Weight
from hogsag.ship.solids import Immersed, gauss_stations, to_level_axes
from hogsag.units import Floats


@dataclass(frozen=True, eq=False)
class Masses:
    """Point masses in the ship's axes."""

    position: Floats  # (points, 3)
    mass: Floats
    roll_inertia: Floats  # about each one's own centre
    free_surface: Floats  # the heeling moment of a liquid per radian, in kg m

    @property
    def total(self) -> float:
        return float(self.mass.sum())

    @property
    def centre(self) -> Floats:
        return self.mass @ self.position / self.total

    @staticmethod
    def join(parts: Sequence["Masses"]) -> "Masses":
        parts = [Masses(np.empty((0, 3)), *[np.empty(0)] * 3), *parts]
        return Masses(
            *(np.concatenate([getattr(p, f.name) for p in parts]) for f in fields(Masses))
        )


def spread(weight: Weight, boundaries: Floats, default_radius: float) -> Masses:
    x, thickness = gauss_stations(boundaries)
    inside = (x > weight.x_aft) & (x < weight.x_fore)
    mass = weight.mass * thickness[inside] / thickness[inside].sum()
    radius = default_radius if weight.roll_radius is None else weight.roll_radius
    position = np.column_stack(np.broadcast_arrays(x[inside], weight.tcg, weight.vcg))
    return Masses(position, mass, mass * radius**2, mass * weight.free_surface_rise)


def liquid(immersed: Immersed, density: Floats, heel: float, is_free: bool = False) -> Masses:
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
        per_slice * immersed.surface_inertia()[wet] * is_free,
    )
