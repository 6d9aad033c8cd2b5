"""A section's elastic properties, and the shear that its webs carry."""

from dataclasses import dataclass

import numpy as np

from hogsag.strength.elements import Elements
from hogsag.units import Floats

_WEB_LEVELS = np.linspace(
    0.1501, 0.8501, 141
)  # of the depth; nearer the flanges there is little shear


@dataclass(frozen=True, eq=False)
class Elastic:
    area: float
    centroid: Floats
    inertia: float  # about the horizontal axis
    deck_modulus: float
    keel_modulus: float
    first_yield: float  # under a purely vertical moment, with the neutral axis free to turn


def elastic_properties(elements: Elements) -> Elastic:
    areas = elements.areas
    centroid = areas @ elements.centres / areas.sum()
    arms, spans = elements.centres - centroid, elements.ends[:, 1] - elements.ends[:, 0]
    second_moments = (areas * arms.T) @ arms + (areas * spans.T) @ spans / 12
    inertia = float(second_moments[1, 1])
    gradient = np.linalg.pinv(second_moments) @ [0.0, 1.0]  # of the stress, per unit moment
    usage = np.abs((elements.ends - centroid) @ gradient).max(axis=1) / elements.yield_stresses
    heights = elements.ends[..., 1]
    return Elastic(
        area=float(areas.sum()),
        centroid=centroid,
        inertia=inertia,
        deck_modulus=inertia / float(heights.max() - centroid[1]),
        keel_modulus=inertia / float(centroid[1] - heights.min()),
        first_yield=1 / float(usage.max()),
    )


def shear_capacity(intact: Elements, remaining: Elements) -> float:
    """Q = Σ τ t · I / S at the weakest height. The webs there share the shear by their strength.

    I / S stays that of the intact section. It hardly changes, and could otherwise let a lost
    flange raise the capacity.
    """
    elastic, heights = elastic_properties(intact), intact.ends[..., 1]
    levels = (heights.min() + _WEB_LEVELS * np.ptp(heights))[:, None]
    low, high = np.sort(heights).T
    above = np.clip((high - levels) / np.maximum(high - low, 1e-12), 0, 1)
    first_moments = above @ (intact.areas * (intact.centres[:, 1] - elastic.centroid[1]))
    low, high = np.sort(remaining.ends[..., 1]).T
    webs = ((low <= levels) & (levels < high)) @ remaining.web_strengths
    return float((webs * elastic.inertia / first_moments).min())
