"""Headings in degrees: from the compass, in words, and spread in a short-crested sea."""

import numpy as np

from hogsag.units import Floats

_SPREAD_OFFSETS_DEG = np.arange(-89.5, 90)


def heading_from_compass(course_deg: float, wave_from_deg: float) -> float:
    """The compass turns clockwise and names where waves come from; our heading does neither."""
    return (course_deg - wave_from_deg + 180) % 360


def heading_in_words(heading_deg: float) -> str:
    off_the_stern = abs((heading_deg + 180) % 360 - 180)
    if off_the_stern <= 15:
        return "following seas"
    if off_the_stern >= 165:
        return "head seas"
    side = "starboard" if heading_deg % 360 < 180 else "port"
    where = "quarter" if off_the_stern < 67.5 else "beam" if off_the_stern <= 112.5 else "bow"
    return f"seas on the {side} {where}"


def spread(heading_deg: float, exponent: float | None) -> tuple[Floats, Floats]:
    """Headings within 90° of the mean, and their shares of the variance by cosⁿ."""
    if exponent is None:
        return np.array([heading_deg]), np.ones(1)
    shares = np.cos(np.radians(_SPREAD_OFFSETS_DEG)) ** exponent
    return (heading_deg + _SPREAD_OFFSETS_DEG) % 360, shares / shares.sum()
