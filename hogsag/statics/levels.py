"""Find the level at which a free surface holds a given amount."""

import numpy as np

from hogsag.ship.solids import Immersed, Tilted
from hogsag.units import Floats, Indices


class Surfaces:
    """Several surfaces at once. Each slice belongs to one, and counts with its own density."""

    def __init__(self, surface: Indices, density: Floats, amounts: Floats, reach: float) -> None:
        """No level is further than `reach` from the ship's origin."""
        self._surface, self._density, self._amounts, self._reach = surface, density, amounts, reach
        self.levels: Floats = np.zeros(len(amounts))

    def fill(self, tilted: Tilted, trim: float, guess: Floats) -> Immersed:
        """Newton's method, falling back on bisection. The result is left in `levels`."""
        count = len(self._amounts)
        low, high = np.full(count, -self._reach), np.full(count, self._reach)
        self.levels = guess
        for _ in range(200):
            immersed = tilted.under(self.levels[self._surface], trim)
            excess = self._summed(immersed.volume()) - self._amounts
            is_done = np.abs(excess) <= 1e-11 * self._amounts
            if is_done.all():
                break
            low, high = (
                np.where(excess < 0, self.levels, low),
                np.where(excess > 0, self.levels, high),
            )
            area = self._summed(immersed.surface_moment(0))
            stepped = self.levels - excess / np.maximum(area, 1e-30)
            stepped = np.where((low < stepped) & (stepped < high), stepped, (low + high) / 2)
            self.levels = np.where(is_done, self.levels, stepped)
        return immersed

    def _summed(self, per_slice: Floats) -> Floats:
        return np.bincount(self._surface, self._density * per_slice, len(self._amounts)).astype(
            float
        )
