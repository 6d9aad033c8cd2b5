"""The least that the rules let a hull carry: the permissible total moment and shear force."""

import numpy as np

from hogsag.rules import ur_s11
from hogsag.units import Floats

_PERMISSIBLE_STRESS = (
    175e6  # of mild steel; a stronger steel's smaller modulus gives the same moment
)
_MATERIAL_FACTORS = {235e6: 1.0, 315e6: 0.78, 355e6: 0.72, 390e6: 0.68}


def section_modulus(
    length: float, breadth: float, block: float, yield_stress: float = 235e6
) -> float:
    """IACS UR S7: C L² B (Cb + 0.7) k, in m³."""
    factor = np.interp(yield_stress, list(_MATERIAL_FACTORS), list(_MATERIAL_FACTORS.values()))
    return float(1e-6 * ur_s11.size_term(length, breadth, block) * length * factor)


def permissible_moment(length: float, breadth: float, block: float) -> float:
    return _PERMISSIBLE_STRESS * section_modulus(length, breadth, block)


def design_shear(length: float, breadth: float, block: float, x: Floats) -> Floats:
    """UR S11's wave shear, plus DNV's least still-water shear 5 f M / L."""
    total = 171 * ur_s11.size_term(length, breadth, block) * length
    sag, hog = ur_s11.wave_moments(length, breadth, block)
    still_water = 5 * max(total - hog, 0.85 * (total + sag)) / length
    share = np.interp(
        x / length, [0, 0.15, 0.3, 0.4, 0.6, 0.7, 0.85, 1], [0, 1, 1, 0.8, 0.8, 1, 1, 0]
    )
    return np.asarray(share * still_water + ur_s11.wave_shear(length, breadth, block, x))
