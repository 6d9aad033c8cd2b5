"""HydroStar's mesh: numbered nodes, and panels of three or four of them."""

from dataclasses import dataclass, field

import numpy as np

from hogsag.files.text import SourceFile
from hogsag.hulls.triangles import fan, numbered_words, numbers, with_other_end
from hogsag.units import Floats


@dataclass
class _Mesh:
    nodes: dict[int, list[float]] = field(default_factory=dict)
    panels: list[tuple[int, int, list[int]]] = field(default_factory=list)  # line, number, nodes
    hull_ranges: list[range] = field(default_factory=list)  # others are tanks or the free surface
    symmetries: int = 0
    section: str = ""
    has_panel_numbers: bool = False


def read_hst(source: SourceFile) -> Floats:
    mesh = _Mesh()
    for line, words in numbered_words(source):
        if words[0][0].isalpha():
            _read_keyword(source, mesh, line, words)
        elif words[0][0] != "#":
            _read_data(source, mesh, line, words)
    if mesh.section:
        raise source.error(f"the file is cut short: END{mesh.section} is missing")
    triangles = []
    for line, number, nodes in mesh.panels:
        if missing := [node for node in nodes if node not in mesh.nodes]:
            raise source.error(f"line {line}: the node {min(missing)} is not defined")
        if not mesh.hull_ranges or any(number in hull for hull in mesh.hull_ranges):
            triangles += [[mesh.nodes[node] for node in corners] for corners in fan(nodes)]
    found = np.array(triangles).reshape(-1, 3, 3)
    return with_other_end(found) if mesh.symmetries == 2 else found


def _read_keyword(source: SourceFile, mesh: _Mesh, line: int, words: list[str]) -> None:
    keyword, rest = words[0].upper(), words[1:]
    if keyword == "NBBODY" and numbers(source, line, rest, 1) != [1]:
        raise source.error(f"line {line}: the file holds several bodies; give one ship")
    if keyword in ("NUMPANEL", "NUMFPONT"):
        _, first, last = map(int, numbers(source, line, rest, 3))
        mesh.hull_ranges.append(range(first, last + 1))
    elif keyword.startswith("SYMMETRY"):
        mesh.symmetries = int(numbers(source, line, rest[-1:], 1)[0])
    elif keyword.startswith("COORDINATES"):
        mesh.section = "COORDINATES"
    elif keyword.startswith("PANEL"):
        mesh.section, mesh.has_panel_numbers = "PANEL", words[-1] == "1"
    elif keyword.startswith("END"):
        mesh.section = ""


def _read_data(source: SourceFile, mesh: _Mesh, line: int, words: list[str]) -> None:
    if mesh.section == "COORDINATES":
        node, *position = numbers(source, line, words, 4)
        mesh.nodes[int(node)] = position
    elif mesh.section == "PANEL":
        values = [int(value) for value in numbers(source, line, words, max(len(words), 3))]
        number = values.pop(0) if mesh.has_panel_numbers else len(mesh.panels) + 1
        mesh.panels.append((line, number, [node for node in values if node]))
