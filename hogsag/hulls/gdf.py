"""WAMIT's low-order geometry file: a title, ULEN GRAV, ISX ISY, a count, then four corners each."""

from array import array

import numpy as np

from hogsag.files.text import SourceFile
from hogsag.hulls.triangles import numbered_words, numbers, require_few_enough, with_other_end
from hogsag.units import Floats


def read_gdf(source: SourceFile) -> Floats:
    lines = (
        (line, " ".join(words).replace(",", " ").split())
        for line, words in numbered_words(source)
        if line > 1
    )
    header = [
        numbers(source, *entry, count) for count, entry in zip((2, 2, 1), lines, strict=False)
    ]
    if len(header) < 3:
        raise source.error("the file ends inside its header")
    (is_mirrored_in_x, _), panels = header[1], int(header[2][0])
    require_few_enough(source, 2 * panels)
    coordinates = array("d")
    for line, words in lines:
        if len(coordinates) < 12 * panels:
            coordinates.extend(numbers(source, line, words, len(words)))
    if len(coordinates) != 12 * panels:
        raise source.error(
            f"its header counts {panels} panels, and it holds {len(coordinates) / 12:g}; "
            "it is cut short, or a higher-order file"
        )
    triangles = np.array(coordinates).reshape(-1, 4, 3)[:, [[0, 1, 2], [0, 2, 3]]].reshape(-1, 3, 3)
    return with_other_end(triangles) if is_mirrored_in_x == 1 else triangles
