"""The hull's shape: half-breadths on a grid, linear between its nodes."""

from dataclasses import dataclass

import numpy as np

from hogsag.units import Floats


@dataclass(frozen=True, eq=False)
class Hull:
    """A symmetric hull, closed by flat faces at its first and last station and waterline."""

    x: Floats
    z: Floats
    half_breadths: Floats  # a row per x, a column per z

    @property
    def breadth(self) -> float:
        return 2 * float(self.half_breadths.max())

    def sections(self, x: Floats) -> Floats:
        """Half-breadths at every z for each x; zero beyond the ends."""
        left = np.clip(np.searchsorted(self.x, x) - 1, 0, len(self.x) - 2)
        share = ((x - self.x[left]) / np.diff(self.x)[left])[:, None]
        blended = (1 - share) * self.half_breadths[left] + share * self.half_breadths[left + 1]
        return np.where((share < 0) | (share > 1), 0.0, blended)

    def shell(self) -> Floats:
        """The port side's nodes as rows of (x, y, z), with those on the keel that close it."""
        present = self.half_breadths > 0
        present[:, :-1] |= present[:, 1:]
        station, waterline = np.nonzero(present)
        return np.column_stack([self.x[station], self.half_breadths[present], self.z[waterline]])

    def deck_edge(self) -> Floats:
        """The top of the port side at each station that has one, as rows of (x, y, z)."""
        present = self.half_breadths > 0
        highest = len(self.z) - 1 - np.argmax(present[:, ::-1], axis=1)
        stations = np.arange(len(self.x))
        edge = np.column_stack([self.x, self.half_breadths[stations, highest], self.z[highest]])
        # A bulb or a rudder horn that reaches past the deck has a top, but is no deck.
        is_deck = present.any(axis=1) & (edge[:, 2] >= 0.75 * np.median(edge[:, 2]))
        return np.asarray(edge[is_deck])
