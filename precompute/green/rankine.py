"""The part of the Green function that no frequency changes: a source and its images."""

import logging
import math
from functools import cache
from typing import Any

import capytaine
import numpy as np

from hogsag.units import Floats
from precompute.panel.panels import Panels


def as_capytaine_mesh(panels: Panels) -> Any:
    """The same panels in the same order, with a triangle's repeated corner taken out."""
    corners = panels.corners
    side = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2)
    is_distinct = side > 1e-9 * side.max(axis=1, keepdims=True)
    faces = [(4 * index + np.flatnonzero(kept)).tolist() for index, kept in enumerate(is_distinct)]
    return capytaine.Mesh(corners.reshape(-1, 3), faces, auto_clean=False, auto_check=False)


def rankine_influence(points: Floats, normals: Floats, sources: Panels, depth: float) -> Floats:
    """Potential, normal velocity and x-velocity at each point from each panel, as (3, p, s).

    On a panel's own centre these are principal values, without the jump across the sheet.
    """
    mesh = as_capytaine_mesh(sources)
    total = np.zeros((3, len(points), len(sources)), np.float32)
    images = [(1.0, 0.0), (-1.0, 0.0)] + ([] if math.isinf(depth) else [(-1.0, -2 * depth)])
    for sign, shift in images:
        flip = np.array([1.0, 1.0, sign])
        potential, velocity = _kernel().evaluate_rankine_only(
            points * flip + [0.0, 0.0, shift],
            mesh,
            early_dot_product=False,
            diagonal_term_in_double_layer=False,
        )
        total[0] += potential
        total[1] += np.einsum("ips,pi->ps", velocity, normals * flip)
        total[2] += velocity[0]
    return total


@cache
def _kernel() -> Any:
    """Capytaine's kernel without its wave tables, which take half a minute and are not used."""
    log = logging.getLogger("capytaine.green_functions.delhommeau")
    was_disabled, log.disabled = log.disabled, True
    try:
        return capytaine.Delhommeau(tabulation_nr=0, tabulation_nz=0, tabulation_cache_dir=None)
    finally:
        log.disabled = was_disabled
