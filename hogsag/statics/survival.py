"""A case's residual stability as users and tables see it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Criterion:
    """`value` and `is_met` are null where the ship file gives nothing to check."""

    name: str
    unit: str
    value: float | None
    limit: float
    is_met: bool | None


@dataclass(frozen=True)
class Stability:
    """By lost buoyancy. `gz_m` is positive where it rights her; `survives` is MARPOL's verdict.

    The range counts from her position of rest; the largest GZ and the area, over its first 20°.
    """

    survives: bool | None
    gm_m: float
    gm_upright_m: float
    range_deg: float
    largest_gz_m: float
    area_m_rad: float
    criteria: tuple[Criterion, ...]
    heel_deg: tuple[float, ...]
    gz_m: tuple[float, ...]
