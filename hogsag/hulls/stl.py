"""STL, binary or text."""

import re
from array import array

import numpy as np

from hogsag.files.text import SourceFile
from hogsag.hulls.triangles import require_few_enough
from hogsag.units import Floats

_HEADER_BYTES = 84
_FACE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_VERTEX = re.compile(r"^[ \t]*vertex\b(.*)", re.IGNORECASE | re.MULTILINE)


def read_stl(source: SourceFile) -> Floats:
    content = source.content
    faces = int.from_bytes(content[80:_HEADER_BYTES], "little")
    spare = len(content) - _HEADER_BYTES - faces * _FACE.itemsize
    # Binary files may begin with "solid" too, so their size decides.
    if not 0 <= spare < _FACE.itemsize and b"facet" in content[:2000].replace(b"\0", b"").lower():
        return _read_text(source)
    if spare < 0:
        raise source.error(f"not an STL file, or cut short: its header counts {faces:,} faces")
    require_few_enough(source, faces)
    return np.frombuffer(content, _FACE, faces, _HEADER_BYTES)["corners"].astype(float)


def _read_text(source: SourceFile) -> Floats:
    text, coordinates = source.text(), array("d")
    require_few_enough(source, text.count("endloop"))
    for vertex in _VERTEX.finditer(text):
        try:
            x, y, z = map(float, vertex[1].replace(",", ".").split())
        except ValueError:
            line = text.count("\n", 0, vertex.start()) + 1
            raise source.error(f"line {line}: a vertex needs three numbers") from None
        coordinates.extend((x, y, z))
    if len(coordinates) % 9 or "endsolid" not in text[-2000:].lower():
        raise source.error("the file is cut short: it does not end with whole faces and endsolid")
    return np.array(coordinates).reshape(-1, 3, 3)
