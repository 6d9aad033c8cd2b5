"""Local cubic interpolation as weights on nodes, so that one set serves many values."""

from bisect import bisect_left

import numpy as np

from hogsag.units import Floats, Indices

_OTHERS = ~np.eye(4, dtype=bool)


def cubic_stencil(nodes: Floats, x: Floats) -> tuple[Indices, Floats]:
    """Indices and Lagrange weights, each (..., 4), of the nodes around each x.

    Fewer than four nodes give a narrower stencil. The caller keeps x inside the nodes.
    """
    width = min(4, len(nodes))
    first = np.clip(np.searchsorted(nodes, x) - width // 2, 0, len(nodes) - width)
    indices = first[..., None] + np.arange(width)
    near = nodes[indices]
    others = _OTHERS[:width, :width]
    above = np.where(others, (x[..., None] - near)[..., None, :], 1.0)
    below = np.where(others, near[..., None] - near[..., None, :], 1.0)
    return indices, (above / below).prod(axis=-1)


def cubic_weights(nodes: list[float], x: float) -> tuple[int, list[float]]:
    """`cubic_stencil` for one x, twenty times faster: the first index, and the weights."""
    width = min(4, len(nodes))
    first = min(max(bisect_left(nodes, x) - width // 2, 0), len(nodes) - width)
    near, weights = nodes[first : first + width], [1.0] * width
    for index, own in enumerate(near):
        for other in near:
            if other != own:
                weights[index] *= (x - other) / (own - other)
    return first, weights


def cubic_matrix(nodes: Floats, x: Floats) -> Floats:
    """(len(x), len(nodes)): the same weights as a matrix."""
    matrix = np.zeros((len(x), len(nodes)))
    np.put_along_axis(matrix, *cubic_stencil(nodes, x), axis=1)
    return matrix


def spline_weights(nodes: Floats, x: float, starts_level: bool) -> Floats:
    """Weights of the natural cubic spline through two or more nodes, at x.

    If `starts_level`, the spline leaves the first node with no slope instead.
    """
    count, steps = len(nodes), np.diff(nodes)
    slopes = np.diff(np.eye(count), axis=0) / steps[:, None]
    system, known = np.eye(count), np.zeros((count, count))
    for inner in range(1, count - 1):
        before, after = steps[inner - 1 : inner + 1]
        system[inner, inner - 1 : inner + 2] = before, 2 * (before + after), after
        known[inner] = 6 * (slopes[inner] - slopes[inner - 1])
    if starts_level:
        system[0, :2], known[0] = (2 * steps[0], steps[0]), 6 * slopes[0]
    curvatures = np.linalg.solve(system, known)
    left = int(np.clip(np.searchsorted(nodes, x) - 1, 0, count - 2))
    share = (x - nodes[left]) / steps[left]
    ends, both = np.array([1 - share, share]), slice(left, left + 2)
    return np.asarray(
        ends @ np.eye(count)[both] + (ends**3 - ends) @ curvatures[both] * steps[left] ** 2 / 6
    )
