"""VERES sections: four lines of text, Lpp, then each section's number, x, count and points.

x counts from midship and is positive aft.
"""

import numpy as np

from hogsag.files.text import SourceFile
from hogsag.hulls.stations import hull_from_stations
from hogsag.hulls.triangles import numbered_words, numbers
from hogsag.ship.hull import Hull

_TEXT_LINES = 4


def read_mgf(source: SourceFile) -> Hull:
    lines = [(line, words) for line, words in numbered_words(source) if line > _TEXT_LINES][::-1]

    def take(count: int) -> list[float]:
        if not lines:
            raise source.error("the file is cut short inside a section")
        return numbers(source, *lines.pop(), count)

    (lpp,) = take(1)
    points = []
    while lines:
        _, x, count = (take(1)[0] for _ in range(3))
        points += [[lpp / 2 - x, *take(2)] for _ in range(int(count))]
    return hull_from_stations(source, np.array(points).reshape(-1, 3))
