"""What a ship file may say, in the file's own units."""

import unicodedata
from typing import Annotated, Self

from pydantic import AfterValidator, ConfigDict, Field, field_validator, model_validator

from hogsag.files.validation import Strict

FORMAT_VERSION = 1


def _name(text: str) -> str:
    name = " ".join(text.split())
    if not name or len(name) > 100 or any(unicodedata.category(letter) == "Cc" for letter in name):
        raise ValueError("must be 1 to 100 printable characters")
    return name


def _box(limits: list[float]) -> list[float]:
    if len(limits) != 6:
        raise ValueError(f"a box is [x0, x1, y0, y1, z0, z1], six numbers, not {len(limits)}")
    for axis, low, high in zip("xyz", limits[0::2], limits[1::2], strict=True):
        if low >= high:
            raise ValueError(f"{axis}0 ({low:g}) must be less than {axis}1 ({high:g})")
    return limits


Name = Annotated[str, AfterValidator(_name)]
Position = Annotated[float, Field(ge=-1e4, le=1e4)]
Length = Annotated[float, Field(gt=0, le=1000)]
BoxLimits = Annotated[list[Position], AfterValidator(_box)]


class Entry(Strict):
    model_config = ConfigDict(strict=True)


class HullEntry(Entry):
    offsets: str = Field(min_length=1)


class WeightEntry(Entry):
    name: Name = "weight"
    mass_t: float = Field(ge=0, le=1e7)
    x_aft_m: Position
    x_fore_m: Position
    vcg_m: Position

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.x_fore_m - self.x_aft_m < 1e-4:
            raise ValueError(
                f"x_fore_m ({self.x_fore_m:g}) must be greater than x_aft_m ({self.x_aft_m:g})"
            )
        return self


class TankEntry(Entry):
    name: Name
    permeability: float = Field(default=0.95, ge=0, le=1)
    boxes_m: list[BoxLimits] = Field(min_length=1, max_length=200)


class DamageEntry(Entry):
    name: Name
    flooded: list[Name]


class ShipEntry(Entry):
    format_version: int = FORMAT_VERSION
    name: Name
    caveat: str | None = None
    lpp_m: Length
    breadth_m: Length
    depth_m: Length
    neutral_axis_m: Length | None = None
    water_density_t_m3: float = Field(default=1.025, ge=0.9, le=1.3)
    roll_radius_m: Length | None = None
    roll_damping_percent: float = Field(default=5.0, ge=1, le=50)
    hull: HullEntry
    weights: list[WeightEntry] = []
    tanks: list[TankEntry] = []
    damage: list[DamageEntry] = []

    @field_validator("format_version")
    @classmethod
    def _is_known(cls, version: int) -> int:
        if version != FORMAT_VERSION:
            raise ValueError(f"is {version}, and this hogsag reads version {FORMAT_VERSION}")
        return version
