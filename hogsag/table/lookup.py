"""A response in one sea, from a table: integrate at the nodes, then interpolate σ between them.

σ is smooth over speed, heading and cut where the RAO's peaks are not. Integrating first also
makes the answer exact in Hs, and the same for every spectrum.
"""

import math
from dataclasses import dataclass

import numpy as np

from hogsag.errors import InputError
from hogsag.interpolation import cubic_matrix
from hogsag.quantities import LOADS, Quantity
from hogsag.seas.directions import spread
from hogsag.seas.dispersion import keeps_pace
from hogsag.seas.spectra import Spectrum
from hogsag.statistics.spectral import deviation, zero_crossing_period
from hogsag.table.contents import Axes, TabulatedCase
from hogsag.table.depths import DepthBlend
from hogsag.table.reader import Table
from hogsag.units import Floats

_NEGLIGIBLE_WEIGHT = 1e-6
_LEAST_CUTS_TO_INTERPOLATE = 9


@dataclass(frozen=True)
class Exposure:
    """A sea, and how the ship lies in it. `spreading` is n in cosⁿ; None is long-crested."""

    spectrum: Spectrum
    speed_kn: float
    heading_deg: float
    depth: float = math.inf
    spreading: float | None = None


@dataclass(frozen=True)
class Response:
    """σ in the quantity's unit. The shares are of the variance, and feed the warnings."""

    sigma: float
    period: float
    slow_share: float  # from waves that the ship keeps pace with
    missed_share: float  # estimated to lie beyond the table's frequencies


class Lookup:
    """One case in one exposure. Refuses what is outside the table."""

    def __init__(self, table: Table, case: TabulatedCase, exposure: Exposure) -> None:
        self._table, self._case, self.exposure = table, case, exposure
        axes = table.contents.axes
        self.depths = DepthBlend.of(case, exposure.depth)
        self._speed_weights = node_weights("speed_kn", axes.speed_kn, exposure.speed_kn, "kn")
        self._is_spread = exposure.spreading is not None
        self._heading_weights = heading_weights(axes, exposure.heading_deg, exposure.spreading)
        self._waves = table.quadrature.variance(exposure.spectrum)

    def response(self, quantity: Quantity, x: float) -> Response:
        cuts = cut_weights(self._table.contents.axes, quantity, x)
        by_depth = [
            sum(weight * self._deviations(quantity, depth, cut) for cut, weight in cuts)
            for depth in self.depths.tabulated
        ]
        sigma, rate, slow, missed = np.maximum(self.depths.blend(np.array(by_depth)), 0.0)
        if sigma < 1e-12 or rate <= 0:
            return Response(0.0, 0.0, 0.0, float(missed > 0))
        return Response(
            float(sigma),
            float(zero_crossing_period(sigma, rate)),
            float(min(slow / sigma, 1.0) ** 2),
            float(missed**2 / (missed**2 + sigma**2)),
        )

    def _deviations(self, quantity: Quantity, depth: float, cut: int | None) -> Floats:
        """Of the response, of its rate, of its slow part and of what the frequencies miss."""
        speeds, headings = map(np.flatnonzero, (self._speed_weights, self._heading_weights))
        near = speeds[:, None], headings
        power = self._table.rao(quantity, self._case.name, depth, cut)[near].astype(float) ** 2
        encounter = self._table.encounter(depth)[near]
        waves = self._waves
        variances = np.stack(
            [
                power @ waves.at_nodes,
                (power * encounter**2) @ waves.at_nodes,
                (power * keeps_pace(self._table.contents.axes.omega_rad_s, encounter))
                @ waves.at_nodes,
                power[..., 0] * waves.below + power[..., -3:].mean(axis=-1) * waves.above,
            ]
        )
        weights = self._heading_weights[headings]
        by_speed = (
            deviation(variances @ weights) if self._is_spread else deviation(variances) @ weights
        )
        return by_speed @ self._speed_weights[speeds]


def node_weights(field: str, nodes: Floats, value: float, unit: str) -> Floats:
    slack = 1e-9 * max(abs(nodes[-1]), 1.0)
    if not nodes[0] - slack <= value <= nodes[-1] + slack:
        allowed = f"{nodes[0]:g} to {nodes[-1]:g}" if len(nodes) > 1 else f"only {nodes[0]:g}"
        raise InputError(field, f"{value:g} is outside the table; allowed: {allowed} {unit}")
    weights = cubic_matrix(nodes, np.array([value]))[0]
    return np.where(np.abs(weights) > _NEGLIGIBLE_WEIGHT, weights, 0.0)


def cut_weights(axes: Axes, quantity: Quantity, x: float) -> list[tuple[int | None, float]]:
    if quantity not in LOADS:
        return [(None, 1.0)]
    weights = node_weights("x_m", axes.x_m, x, "m")
    if np.count_nonzero(weights) > 1 and len(axes.x_m) < _LEAST_CUTS_TO_INTERPOLATE:
        allowed = ", ".join(f"{cut:g}" for cut in axes.x_m)
        raise InputError("x_m", f"the table has too few cuts to interpolate; allowed: {allowed} m")
    return [(int(cut), float(weights[cut])) for cut in np.flatnonzero(weights)]


def heading_weights(axes: Axes, heading_deg: float, spreading: float | None = None) -> Floats:
    headings, shares = spread(heading_deg, spreading)
    if axes.is_half_circle:
        headings = np.minimum(headings, 360 - headings)
    first, last = axes.heading_deg[[0, -1]]
    if headings.min() < first - 1e-9 or headings.max() > last + 1e-9:
        field = "heading_deg" if spreading is None else "spreading"
        raise InputError(
            field, f"needs headings that the table lacks; allowed: {first:g} to {last:g}°"
        )
    return shares @ cubic_matrix(axes.heading_deg, headings)
