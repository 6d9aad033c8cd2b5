"""Responses in a sea, from a table: integrate at the nodes, then interpolate σ between them.

σ is smooth over speed, heading and cut where the RAO's peaks are not. Integrating first also
makes the answer exact in Hs, and the same for every spectrum.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from hogsag.quantities import LOADS, Quantity
from hogsag.seas.dispersion import keeps_pace
from hogsag.seas.spectra import Spectrum
from hogsag.statistics.spectral import deviation, zero_crossing_period
from hogsag.table.contents import TabulatedCase
from hogsag.table.depths import DepthBlend
from hogsag.table.nodes import cut_weights, heading_weights, speed_weights
from hogsag.table.reader import Table
from hogsag.units import Floats

# From squared RAOs and encounter frequencies, both (speeds, headings, omegas), to variances.
Integrals = Callable[[Floats, Floats], Floats]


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


class Courses:
    """One case in one depth, at several speeds and headings. Refuses what is outside the table."""

    def __init__(
        self,
        table: Table,
        case: TabulatedCase,
        speeds_kn: Sequence[float],
        headings_deg: Sequence[float],
        depth: float,
        spreading: float | None,
    ) -> None:
        self.table, self.case, self._is_spread = table, case, spreading is not None
        self.depths = DepthBlend.of(case, depth)
        speeds = speed_weights(table.contents.axes, speeds_kn)
        headings = heading_weights(table.contents.axes, headings_deg, spreading)
        self._near = _used(speeds), _used(headings)
        self._speeds, self._headings = speeds[:, self._near[0]], headings[:, self._near[1]]

    def statistics(
        self, quantity: Quantity, cuts: Sequence[int | None], spectra: Sequence[Spectrum]
    ) -> tuple[Floats, Floats]:
        """σ and the period, each (cuts, speeds, headings, spectra). A motion's cut is None."""
        waves = np.column_stack(
            [self.table.quadrature.variance(sea).at_nodes for sea in spectra]
        ).astype(np.float32)

        def integrals(power: Floats, encounter: Floats) -> Floats:
            return np.concatenate([power @ waves, (power * encounter**2) @ waves], axis=-1)

        sigma, rate = np.split(self.deviations(quantity, cuts, integrals), 2, axis=-1)
        return sigma, zero_crossing_period(sigma, rate)

    def deviations(
        self, quantity: Quantity, cuts: Sequence[int | None], integrals: Integrals
    ) -> Floats:
        """The roots of any variances, as (cuts, speeds, headings, variances)."""
        by_depth = []
        for depth in self.depths.tabulated:
            encounter = self.table.encounter(depth)[self._near]
            raos = (
                self.table.rao(quantity, self.case.name, depth, cut)[self._near] for cut in cuts
            )
            variances = np.array([integrals(rao**2, encounter) for rao in raos], float)
            if self._is_spread:
                by_heading = deviation(self._headings @ variances)
            else:
                by_heading = self._headings @ deviation(variances)
            by_depth.append(np.moveaxis(np.tensordot(self._speeds, by_heading, (1, 1)), 0, 1))
        return np.maximum(self.depths.blend(np.array(by_depth)), 0.0)


class Lookup(Courses):
    """One case in one exposure."""

    def __init__(self, table: Table, case: TabulatedCase, exposure: Exposure) -> None:
        super().__init__(
            table,
            case,
            [exposure.speed_kn],
            [exposure.heading_deg],
            exposure.depth,
            exposure.spreading,
        )
        self.exposure = exposure
        self._waves = table.quadrature.variance(exposure.spectrum)

    def response(self, quantity: Quantity, x: float) -> Response:
        cuts, weights = cuts_near(self.table, quantity, x)
        at_cuts = self.deviations(quantity, cuts, self._integrals)[:, 0, 0]
        sigma, rate, slow, missed = np.maximum(weights @ at_cuts, 0.0)
        if sigma < 1e-12 or rate <= 0:
            return Response(0.0, 0.0, 0.0, float(missed > 0))
        return Response(
            float(sigma),
            float(zero_crossing_period(sigma, rate)),
            float(min(slow / sigma, 1.0) ** 2),
            float(missed**2 / (missed**2 + sigma**2)),
        )

    def _integrals(self, power: Floats, encounter: Floats) -> Floats:
        """The response, its rate, its slow part, and what the frequencies miss."""
        waves, is_slow = self._waves, keeps_pace(self.table.contents.axes.omega_rad_s, encounter)
        inside = [
            weighted @ waves.at_nodes for weighted in (power, power * encounter**2, power * is_slow)
        ]
        missed = power[..., 0] * waves.below + power[..., -3:].mean(axis=-1) * waves.above
        return np.stack([*inside, missed], axis=-1)


def cuts_near(table: Table, quantity: Quantity, x: float) -> tuple[Sequence[int | None], Floats]:
    """The cuts that x is interpolated from, and their weights."""
    if quantity not in LOADS:
        return [None], np.ones(1)
    weights = cut_weights(table.contents.axes, [x])[0]
    return np.flatnonzero(weights).tolist(), weights[weights != 0]


def _used(weights: Floats) -> slice:
    nodes = np.flatnonzero(weights.any(axis=0))
    return slice(nodes[0], nodes[-1] + 1)
