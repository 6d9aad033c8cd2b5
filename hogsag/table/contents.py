"""What a table says about itself, apart from its large arrays."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from hogsag.doubts import Doubt
from hogsag.errors import BeyondLinearTheoryError, NotFoundError, ShipLostError
from hogsag.quantities import Quantity
from hogsag.seas.dispersion import encounter_frequency
from hogsag.ship.model import listed
from hogsag.statics.attitude import Position
from hogsag.statics.still_water import StillWater
from hogsag.units import KNOT, Floats

AFLOAT = "afloat"

# RAO amplitudes of one case in one depth, in each quantity's own unit per metre of wave:
# (speeds, headings, cuts, omegas) for a load, (speeds, headings, omegas) for a motion.
Amplitudes = Mapping[Quantity, Floats]


@dataclass(frozen=True, eq=False)
class Axes:
    """In the units that users see. Headings end at 180° where every case is symmetric."""

    speed_kn: Floats
    heading_deg: Floats
    x_m: Floats
    omega_rad_s: Floats
    hs_m: Floats

    @property
    def is_half_circle(self) -> bool:
        return bool(self.heading_deg[-1] == 180)

    def encounter(self, depth: float) -> Floats:
        """(speeds, headings, omegas)."""
        speeds, headings = (
            self.speed_kn[:, None, None] * KNOT,
            np.radians(self.heading_deg)[:, None],
        )
        return encounter_frequency(self.omega_rad_s, depth, speeds, headings)


@dataclass(frozen=True)
class Particulars:
    """The intact ship. The block coefficient is that of her intact draught."""

    lpp_m: float
    breadth_m: float
    draught_m: float
    block_coefficient: float


@dataclass(frozen=True, eq=False)
class TabulatedCase:
    """`depths` maps each solved water depth to the solver's doubts there."""

    name: str
    fingerprint: str
    flooded: tuple[str, ...]
    outcome: str  # `afloat`, or the code of the refusal that `reason` explains
    reason: str
    position: Position | None
    still_water: StillWater | None
    doubts: tuple[Doubt, ...]
    depths: Mapping[float, tuple[Doubt, ...]]


@dataclass(frozen=True, eq=False)
class Contents:
    ship: str
    fingerprint: str
    built_at: str
    solver: str
    particulars: Particulars
    axes: Axes
    quantities: tuple[Quantity, ...]
    cases: Mapping[str, TabulatedCase]
    doubts: tuple[Doubt, ...]

    @property
    def depths(self) -> list[float]:
        """Deepest first."""
        return sorted(
            {depth for case in self.cases.values() for depth in case.depths}, reverse=True
        )

    def solved_case(self, name: str) -> TabulatedCase:
        if name not in self.cases:
            raise NotFoundError(
                "case", f"the table of {self.ship} has no case {name!r}; {listed(self.cases)}"
            )
        case = self.cases[name]
        if case.outcome == BeyondLinearTheoryError.code:
            raise BeyondLinearTheoryError(f"The case {name} has no wave loads. {case.reason}")
        if case.outcome != AFLOAT:
            raise ShipLostError(case.outcome, f"The case {name} has no wave loads. {case.reason}")
        return case
