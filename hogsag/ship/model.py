"""The ship as the physics sees her, in SI units."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from hogsag.doubts import Doubt
from hogsag.errors import NotFoundError
from hogsag.files.text import SourceFile
from hogsag.ship.boxes import Box
from hogsag.ship.hull import Hull
from hogsag.units import Floats

INTACT = "intact"
# Every 5 % of the length, and closer at the ends, where a load's shape changes fastest.
CUTS_OVER_LPP = np.union1d(np.arange(0, 41, 2), [1, 3, 37, 39]) / 40


@dataclass(frozen=True)
class Weight:
    """A mass spread evenly between two x."""

    name: str
    mass: float
    x_aft: float
    x_fore: float
    vcg: float


@dataclass(frozen=True)
class Tank:
    """The part of the hull inside `boxes`, which do not overlap each other."""

    name: str
    boxes: tuple[Box, ...]
    permeability: float


@dataclass(frozen=True)
class Case:
    """What is open to the sea."""

    name: str
    flooded: tuple[Tank, ...] = ()


@dataclass(frozen=True, eq=False)
class Ship:
    name: str
    lpp: float
    breadth: float
    depth: float
    neutral_axis: float
    water_density: float
    roll_radius: float
    roll_damping: float  # share of critical damping
    hull: Hull
    weights: tuple[Weight, ...]
    tanks: Mapping[str, Tank]
    cases: Mapping[str, Case]
    doubts: tuple[Doubt, ...] = ()
    sources: tuple[SourceFile, ...] = ()

    @property
    def cuts(self) -> Floats:
        """Where wave loads are tabulated."""
        return CUTS_OVER_LPP * self.lpp

    def case(self, name: str = INTACT) -> Case:
        if name not in self.cases:
            raise NotFoundError("case", f"{self.name} has no case {name!r}; {listed(self.cases)}")
        return self.cases[name]

    def flooding(self, tank_names: Iterable[str]) -> Case:
        """A case that the ship file does not list."""
        names = list(dict.fromkeys(tank_names))
        for name in names:
            if name not in self.tanks:
                raise NotFoundError(
                    "flood", f"{self.name} has no tank {name!r}; {listed(self.tanks)}"
                )
        return Case("+".join(names) or INTACT, tuple(self.tanks[name] for name in names))


def listed(names: Iterable[str]) -> str:
    """The choices, for the end of a refusal."""
    known = ", ".join(names)
    return f"there are: {known}" if known else "there are none"
