"""Influence matrices of a mesh at any frequency.

The wave term is tabulated on a grid in metres that is the same at every frequency. Its
interpolation to all pairs of panels is therefore one sparse matrix, built once.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from hogsag.units import GRAVITY, Complexes, Floats, Indices
from precompute.green.rankine import rankine_influence
from precompute.green.wave_term import SeaBed, deep_water, deep_water_own_panel
from precompute.panel.panels import Panels, WettedMesh

POTENTIAL, NORMAL_VELOCITY, X_VELOCITY = range(3)

_GROWTH = 1.08  # of the grid's steps, away from the singular origin
_STEPS_PER_SHIP = 800
_GAP_NODES = 24
_PAIRS_PER_BLOCK = 20_000  # keeps a block's temporaries in the processor's cache


@dataclass(frozen=True, eq=False)
class _Block:
    """All that is fixed about some rows of the matrices."""

    rows: slice
    by_sum: sparse.csr_array
    by_difference: sparse.csr_array | None
    is_above: Floats  # the sign of z - ζ
    toward_normal: Floats  # the horizontal unit vector from source to point, on the normal
    toward_x: Floats
    normal_z: Floats


class Influence:
    """Matrices between the panels of a mesh: hull first, then lid."""

    def __init__(self, mesh: WettedMesh, depth: float) -> None:
        self._panels = panels = mesh.hull + mesh.lid
        self._lid = np.arange(len(mesh.hull), len(panels))
        self._source_sets = [panels, panels.mirrored()] if mesh.is_half else [panels]
        corners = np.concatenate([sources.corners for sources in self._source_sets])
        span = float(np.hypot(*np.ptp(corners[..., :2], axis=(0, 1))))
        draught = -float(corners[..., 2].min())
        step = span / _STEPS_PER_SHIP
        self._distances = _graded(step / 100, step, span)
        self._depths = np.concatenate([[0], _graded(step / 100, draught / 16, 2 * draught)])
        self._gaps = np.linspace(0, draught, _GAP_NODES)
        self._sea_bed = None if math.isinf(depth) else SeaBed(depth, self._distances)
        self._blocks = [list(self._split(sources)) for sources in self._source_sets]
        self._rankine = [
            rankine_influence(panels.centres, panels.normals, sources, depth)
            for sources in self._source_sets
        ]
        # The jump across a source sheet; on the lid the surface image doubles it.
        own = np.arange(len(panels))
        self._rankine[0][NORMAL_VELOCITY, own, own] += 0.5
        self._rankine[0][NORMAL_VELOCITY, self._lid, self._lid] += 0.5
        self._rankine[0][X_VELOCITY, own, own] += 0.5 * panels.normals[:, 0]

    def at(self, omega: float) -> list[Complexes]:
        """(3, points, sources) for the mesh itself and, if it is a half, for its mirror image."""
        k = omega**2 / GRAVITY
        deep = deep_water(k, self._distances, self._depths)
        by_sum, by_difference = deep, None
        if self._sea_bed:
            by_sum = deep + self._sea_bed.by_sum(k, self._depths)
            by_difference = _as_columns(self._sea_bed.by_difference(k, self._gaps))
        columns = _as_columns(by_sum)
        strength = -self._panels.areas / (4 * np.pi)
        matrices = []
        for blocks, rankine in zip(self._blocks, self._rankine, strict=True):
            matrix = np.empty(rankine.shape, np.complex64)
            for block in blocks:
                _fill(matrix[:, block.rows], block, columns, by_difference)
                matrix[:, block.rows] *= strength.astype(np.float32)
                matrix[:, block.rows] += rankine[:, block.rows]
            matrices.append(matrix)
        # A lid panel's centre is on the singularity: swap the grid's corner for the mean.
        lid = self._lid
        value, by_z = deep_water_own_panel(k, self._panels.areas[lid])
        matrices[0][POTENTIAL, lid, lid] += strength[lid] * (value - deep[0, 0, 0])
        matrices[0][NORMAL_VELOCITY, lid, lid] -= strength[lid] * (by_z - deep[0, 0, 2])
        return matrices

    def _split(self, sources: Panels) -> Iterator[_Block]:
        size = max(_PAIRS_PER_BLOCK // len(sources), 1)
        for start in range(0, len(sources), size):
            rows = slice(start, start + size)
            points, normals = self._panels.centres[rows, None], self._panels.normals[rows, None]
            dx, dy, dz = np.moveaxis(points - sources.centres, -1, 0)
            distance = np.hypot(dx, dy)
            along = _locate(self._distances, distance)
            down = _locate(self._depths, -(points[..., 2] + sources.centres[:, 2]))
            apart = np.maximum(distance, self._distances[0])
            yield _Block(
                rows,
                _bilinear(along, down),
                _bilinear(along, _locate(self._gaps, np.abs(dz))) if self._sea_bed else None,
                np.sign(dz).astype(np.float32),
                ((dx * normals[..., 0] + dy * normals[..., 1]) / apart).astype(np.float32),
                (dx / apart).astype(np.float32),
                normals[..., 2].astype(np.float32),
            )


def _fill(rows: Complexes, block: _Block, by_sum: Floats, by_difference: Floats | None) -> None:
    shape = (*block.toward_x.shape, 3)
    term = (block.by_sum @ by_sum).view(np.complex64).reshape(shape)
    if block.by_difference is not None:
        bottom = (block.by_difference @ by_difference).view(np.complex64).reshape(shape)
        bottom[..., 2] *= block.is_above
        term += bottom
    rows[POTENTIAL] = term[..., 0]
    rows[NORMAL_VELOCITY] = term[..., 1] * block.toward_normal + term[..., 2] * block.normal_z
    rows[X_VELOCITY] = term[..., 1] * block.toward_x


def _as_columns(table: Complexes) -> Floats:
    """Real and imaginary parts side by side, so that the real sparse matrix applies as it is."""
    return table.astype(np.complex64).reshape(-1, 3).view(np.float32)


def _graded(first: float, widest_step: float, last: float) -> Floats:
    nodes = [first]
    while nodes[-1] < last:
        nodes.append(nodes[-1] + min((_GROWTH - 1) * nodes[-1], widest_step))
    return np.array(nodes)


def _locate(nodes: Floats, values: Floats) -> tuple[Indices, Floats, int]:
    position = np.interp(values.ravel(), nodes, np.arange(len(nodes)))
    cell = np.minimum(position.astype(np.intp), len(nodes) - 2)
    return cell, position - cell, len(nodes)


def _bilinear(
    first: tuple[Indices, Floats, int], second: tuple[Indices, Floats, int]
) -> sparse.csr_array:
    (row, u, height), (column, v, width) = first, second
    corners = (row * width + column)[:, None] + [0, 1, width, width + 1]
    weights = np.column_stack([(1 - u) * (1 - v), (1 - u) * v, u * (1 - v), u * v])
    starts = np.arange(0, corners.size + 1, 4, dtype=np.int32)
    return sparse.csr_array(
        (weights.astype(np.float32).ravel(), corners.astype(np.int32).ravel(), starts),
        shape=(len(row), height * width),
    )
