"""Positions as mariners type them: `42°30.5'N 016°12'E`, `N42 30.5 E16 12` or `42.5, 16.2`."""

import re

_NUMBER = r"\d+(?:[.,]\d+)?"
_SEPARATOR = r"[\s°º˚'′’´\"″”:-]+"
_ANGLE = re.compile(
    rf"([NSEW])?\s*([+-])?({_NUMBER}(?:{_SEPARATOR}{_NUMBER}){{0,2}})(?:{_SEPARATOR})?([NSEW])?"
)
_EXPONENT_FORM = re.compile(rf"[+-]?{_NUMBER}[eE][+-]\d+")
_EXAMPLE = "such as 42°30.5'N 016°12'E or 42.508, 16.2"


def parse_angle(text: str, hemispheres: str) -> float:
    """`hemispheres` is `NS` or `EW`. Raises ValueError with the cause."""
    if _EXPONENT_FORM.fullmatch(text.strip()):
        return float(text.replace(",", "."))
    match = _ANGLE.fullmatch(text.strip().upper().replace("\u2212", "-"))
    if not match or sum(map(bool, (match[1], match[2], match[4]))) > 1:
        raise ValueError(f"{text!r} is not an angle")
    letter = match[1] or match[4]
    if letter and letter not in hemispheres:
        raise ValueError(f"{text!r} must be {' or '.join(hemispheres)}")
    parts = [float(part.replace(",", ".")) for part in re.split(_SEPARATOR, match[3])]
    if any(part >= 60 for part in parts[1:]) or not all(part.is_integer() for part in parts[:-1]):
        raise ValueError(
            f"{text!r}: minutes and seconds are under 60, and only the last has decimals"
        )
    size = sum(part / 60**place for place, part in enumerate(parts))
    return -size if match[2] == "-" or letter in ("S", "W") else size


def parse_position(text: str) -> tuple[float, float]:
    """Latitude and longitude. With letters they may come in either order."""
    upper = text.strip().upper()
    if len(re.findall("[NSEW]", upper)) == 2:
        halves = re.findall(r"[NSEW][^NSEW]+" if upper[0] in "NSEW" else r"[^NSEW]+[NSEW]", upper)
        halves.sort(key=lambda half: bool(re.search("[EW]", half)))
    else:
        halves = re.split(r",\s+|\s*[;/]\s*|\s+", upper)
        halves = halves if len(halves) == 2 else upper.split(",")
    if len(halves) != 2 or len("".join(halves)) < len(upper) - 3:
        raise ValueError(f"{text!r} is not a position, {_EXAMPLE}")
    latitude, longitude = (half.strip(" ,;/") for half in halves)
    return parse_angle(latitude, "NS"), parse_angle(longitude, "EW")


def position_in_words(lat_deg: float, lon_deg: float) -> str:
    def words(angle: float, hemispheres: str, digits: int) -> str:
        degrees, tenths = divmod(round(abs(angle) * 600), 600)
        return f"{degrees:0{digits}d}°{tenths / 10:04.1f}'{hemispheres[int(angle < 0)]}"

    return f"{words(lat_deg, 'NS', 2)} {words((lon_deg + 180) % 360 - 180, 'EW', 3)}"
