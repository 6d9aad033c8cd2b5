"""Axis-aligned boxes, which tanks and damage are made of."""

from collections.abc import Iterable
from typing import NamedTuple


class Box(NamedTuple):
    x0: float
    x1: float
    y0: float
    y1: float
    z0: float
    z1: float

    def overlap(self, other: "Box") -> "Box | None":
        """The space in both boxes; None where they only share a face."""
        limits = [(max if side % 2 == 0 else min)(self[side], other[side]) for side in range(6)]
        has_volume = all(limits[low] < limits[low + 1] for low in (0, 2, 4))
        return Box(*limits) if has_volume else None

    def minus(self, other: "Box") -> list["Box"]:
        common = self.overlap(other)
        if common is None:
            return [self]
        pieces, rest = [], list(self)
        for side in range(6):
            if rest[side] != common[side]:
                piece = rest.copy()
                piece[side ^ 1] = common[side]
                pieces.append(Box(*piece))
                rest[side] = common[side]
        return pieces


def without(boxes: Iterable[Box], taken: Iterable[Box]) -> list[Box]:
    remaining = list(boxes)
    for other in taken:
        remaining = [piece for box in remaining for piece in box.minus(other)]
    return remaining


def union(boxes: Iterable[Box]) -> tuple[Box, ...]:
    """The same space as boxes that do not overlap, so that nothing counts twice."""
    pieces: list[Box] = []
    for box in boxes:
        pieces += without([box], pieces)
    return tuple(pieces)
