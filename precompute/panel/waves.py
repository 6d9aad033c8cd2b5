"""Regular waves, and their pressure and velocity on the hull."""

from dataclasses import dataclass

import numpy as np

from hogsag.seas.dispersion import encounter_frequency, wavenumber
from hogsag.units import GRAVITY, Complexes, Floats
from precompute.panel.panels import Panels


@dataclass(frozen=True, eq=False)
class Waves:
    """Every combination of these speeds (m/s), headings (rad) and frequencies (rad/s)."""

    speeds: Floats
    headings: Floats
    omegas: Floats
    depth: float

    @property
    def encounter(self) -> Floats:
        """(speeds, headings, omegas)."""
        speeds, headings = self.speeds[:, None, None], self.headings[:, None]
        return encounter_frequency(self.omegas, self.depth, speeds, headings)


def incident_wave(
    panels: Panels, omegas: Floats, heading: float, depth: float
) -> tuple[Complexes, Complexes]:
    """Pressure per unit density, and normal velocity, of waves of 1 m: (omegas, panels)."""
    k = wavenumber(omegas, depth)[:, None]
    direction = np.array([np.cos(heading), np.sin(heading)])
    phase = (k * (panels.centres[:, :2] @ direction)).astype(np.float32)
    surface = GRAVITY * (np.cos(phase) + 1j * np.sin(phase))
    # cosh and sinh of k(z + h) over cosh kh, in a form that holds for any depth.
    z = panels.centres[:, 2]
    down, up = np.exp(k * z), np.exp(-k * (z + 2 * depth))
    scale = 1 / (1 + np.exp(-2 * k * depth))
    horizontal, vertical = (down + up) * scale, (down - up) * scale
    along_normal = (
        horizontal * (panels.normals[:, :2] @ direction) - 1j * vertical * panels.normals[:, 2]
    )
    return surface * horizontal, surface * along_normal * (k / omegas[:, None])
