"""A case's capacity along the hull, as tables store it and assessments use it."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from hogsag.doubts import Doubt
from hogsag.units import Floats

Mode = Literal["sagging", "hogging", "shear"]
MODES: tuple[Mode, ...] = ("sagging", "hogging", "shear")


@dataclass(frozen=True)
class Source:
    """Where a capacity comes from. A permissible one has its safety margin built in."""

    name: Literal["section", "figures", "rule"]
    basis: Literal["ultimate", "permissible"]
    description: str


@dataclass(frozen=True, eq=False)
class Capacity:
    x: Floats
    values: Floats  # (MODES, x), all positive, in Nm and N
    moment_source: Source
    shear_source: Source
    doubts: tuple[Doubt, ...]

    @property
    def sources(self) -> tuple[Source, Source, Source]:
        """One for each mode."""
        return self.moment_source, self.moment_source, self.shear_source

    def at(self, x: Floats) -> Floats:
        return np.array([np.interp(x, self.x, values) for values in self.values])
