"""MARPOL Annex I, regulation 28: the extents of damage that a tanker must survive, and how well."""

from dataclasses import dataclass

from hogsag.units import TONNE

MAX_HEEL_DEG = 25.0
MAX_HEEL_DECK_DRY_DEG = 30.0
LEAST_RANGE_DEG = 20.0
LEAST_GZ = 0.1
LEAST_AREA = 0.0175  # m rad

FORWARD_SHARE = 0.3  # of the length, from the forward perpendicular
ANYWHERE_ABOVE = 225.0  # m of length; shorter ships keep their engine-room bulkheads whole
ACROSS_BULKHEADS_ABOVE = 150.0  # shorter ships keep every bulkhead, and the engine room


@dataclass(frozen=True)
class Extent:
    length: float
    breadth: float
    height: float


def side_extent(length: float, breadth: float) -> Extent:
    return Extent(min(length ** (2 / 3) / 3, 14.5), min(breadth / 5, 11.5), float("inf"))


def bottom_extent(length: float, breadth: float, is_forward: bool) -> Extent:
    longest, widest = (14.5, 10.0) if is_forward else (5.0, 5.0)
    return Extent(
        min(length ** (2 / 3) / 3, longest), min(breadth / 6, widest), min(breadth / 15, 6)
    )


def raking_extent(length: float, breadth: float, deadweight: float) -> Extent | None:
    """From the forward perpendicular, through the outer shell only."""
    if deadweight < 20_000 * TONNE:
        return None
    return Extent((0.6 if deadweight >= 75_000 * TONNE else 0.4) * length, breadth / 3, 0.0)
