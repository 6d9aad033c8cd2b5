"""NOAA NDBC's standard meteorological text: UTC, with 99, 999 or MM for what is missing."""

import math
import re
from datetime import UTC, datetime

from hogsag.doubts import Doubt
from hogsag.errors import FileError
from hogsag.files.text import SourceFile
from hogsag.weather.stations import Series, Stations
from hogsag.weather.times import hours_of

# The dominant period is the peak's, and the average one is the zero-crossing period.
_COLUMNS = {"WVHT": "hs_m", "MWD": "wave_from_deg", "DPD": "tp_s", "APD": "tz_s"}
_NO_PLACE = Doubt(
    "buoy_has_no_place", "An NDBC file gives no position, so its sea is taken for the whole route."
)


def is_ndbc(text: str) -> bool:
    return re.match(r"\s*#?YY(YY)?\s+MM\s+DD\s+hh", text) is not None


def read_ndbc(source: SourceFile) -> Stations:
    lines = [
        (number, line.split())
        for number, line in enumerate(source.text().split("\n"), 1)
        if line.strip()
    ]
    header = [word.lstrip("#") for word in lines[0][1]]
    if "WVHT" not in header:
        raise source.error("this NDBC file has no wave height (WVHT)")
    present = {name: header.index(key) for key, name in _COLUMNS.items() if key in header}
    times, columns = [], {name: list[float]() for name in present}
    for number, words in lines[1:]:
        if words[0].startswith("#"):
            continue
        try:
            if len(words) != len(header):
                raise ValueError(f"{len(words)} values under {len(header)} headings")
            year, month, day, hour = map(int, words[:4])
            minute = int(words[4]) if "mm" in header else 0
            times.append(
                hours_of(datetime(year + 1900 * (year < 100), month, day, hour, minute, tzinfo=UTC))
            )
            for name, index in present.items():
                columns[name].append(math.nan if words[index] == "MM" else float(words[index]))
        except ValueError as error:
            raise source.error(f"line {number}: {error}") from None
    try:
        if not times:
            raise FileError("there are no rows under the header")
        return Stations(source.path.name, [Series.of(None, times, columns)], [_NO_PLACE])
    except FileError as error:
        raise source.error(str(error)) from None
