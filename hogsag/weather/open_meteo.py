"""Open-Meteo's marine forecast: its JSON, and fetching it along a route."""

import math
import time
import urllib.error
import urllib.request
from datetime import timedelta, timezone
from http.client import HTTPException
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import numpy as np

from hogsag.doubts import Doubt
from hogsag.errors import FileError, InputError
from hogsag.files.text import MAX_TEXT_BYTES, SourceFile
from hogsag.routes.geodesy import wrapped
from hogsag.routes.route import Route
from hogsag.routes.timeline import legs_of
from hogsag.units import HOUR
from hogsag.weather.forecast import direction_column
from hogsag.weather.stations import Series, Stations
from hogsag.weather.times import hours_of, parse_time

URL = "https://marine-api.open-meteo.com/v1/marine"
TIMEOUT_S = 20.0
_SPACING_NM, _MOST_PLACES = 20.0, 200
_METRES = {"m": 1.0, "ft": 0.3048}
# Its "period" is a mean whose kind depends on the model. Tm01 is the longer, cautious reading.
_COLUMNS = {
    f"{theirs}wave_{quantity}": column
    for theirs, part in (
        ("", ""),
        ("wind_", "wind_"),
        ("swell_", "swell_"),
        ("secondary_swell_", "swell2_"),
    )
    for quantity, column in (
        ("height", f"{part}hs_m"),
        ("direction", direction_column(part)),
        ("period", f"{part}tm01_s"),
        ("peak_period", f"{part}tp_s"),
    )
}


def read_open_meteo(source: SourceFile) -> Stations:
    document = source.json()
    try:
        if isinstance(document, dict) and document.get("error"):
            raise FileError(f"Open-Meteo refused the request: {document.get('reason')}")
        series = [
            _series(place) for place in (document if isinstance(document, list) else [document])
        ]
        message = (
            "Waves from Open-Meteo. Where it gives no peak period, its mean period is "
            "taken as Tm01."
        )
        # A place on land has no values; its neighbours stand in for it, within their reach.
        at_sea = [each for each in series if not np.isnan(each.columns["hs_m"]).all()]
        return Stations(source.path.name, at_sea or series, [Doubt("period_kind_assumed", message)])
    except FileError as error:
        raise source.error(str(error)) from None
    except (LookupError, TypeError, ValueError, AttributeError, OverflowError) as error:
        raise source.error(
            f"not Open-Meteo's marine JSON with an hourly wave_height ({error!r})"
        ) from None


def _series(place: dict[str, Any]) -> Series:
    hourly, units = place["hourly"], place.get("hourly_units", {})
    zone = timezone(timedelta(seconds=place["utc_offset_seconds"]))
    times = [
        hours_of(parse_time(moment).replace(tzinfo=zone))
        if isinstance(moment, str)
        else moment / HOUR
        for moment in hourly["time"]
    ]
    columns = {}
    for key in ["wave_height", *(key for key in _COLUMNS if key in hourly)]:
        unit = units.get(key, "m")
        scale = _METRES[unit] if key.endswith("height") and unit != "undefined" else 1.0
        pairs = zip(hourly[key], times, strict=True)
        columns[_COLUMNS[key]] = [
            math.nan if value is None else scale * value for value, _ in pairs
        ]
    if not times:
        raise FileError("it holds no hours")
    return Series.of((float(place["latitude"]), float(place["longitude"])), times, columns)


def fetch(routes: list[Route], url: str = URL, timeout_s: float = TIMEOUT_S) -> SourceFile:
    """The forecast about every 20 nm along the routes. This sends their positions to `url`."""
    if not url.startswith(("http://", "https://")):
        raise InputError("fetch_url", "must start with http:// or https://")
    lat, lon = np.concatenate(
        [_places(route, _MOST_PLACES // len(routes)) for route in routes], axis=1
    )
    query = {
        "latitude": ",".join(f"{value:.3f}" for value in lat),
        "longitude": ",".join(f"{value:.3f}" for value in wrapped(lon)),
        "hourly": ",".join(key for key in _COLUMNS if not key.startswith("secondary")),
        "timezone": "GMT",
        "cell_selection": "sea",
    }
    deadline, content = time.monotonic() + timeout_s, bytearray()
    try:
        with urllib.request.urlopen(
            f"{url}?{urlencode(query, safe=',')}", timeout=timeout_s
        ) as reply:
            while piece := reply.read1(65536):
                content += piece
                if time.monotonic() > deadline or len(content) > MAX_TEXT_BYTES:
                    raise TimeoutError("the reply is too slow or too large")
    except (OSError, HTTPException, ValueError) as error:
        if isinstance(error, urllib.error.HTTPError):
            error.close()
        raise FileError(f"Open-Meteo could not be fetched ({error})") from None
    return SourceFile(Path("Open-Meteo"), bytes(content))


def _places(route: Route, most: int) -> np.ndarray:
    lines = [leg.line for leg in legs_of(route, speed_kn=10.0)]
    starts = np.append(0, np.cumsum([line.length_nm for line in lines]))
    along = np.linspace(0, starts[-1], min(math.ceil(starts[-1] / _SPACING_NM) + 1, most))
    on_line = np.minimum(np.searchsorted(starts, along, "right") - 1, len(lines) - 1)
    return np.column_stack(
        [lines[index].at(at - starts[index])[:2] for index, at in zip(on_line, along, strict=True)]
    )
