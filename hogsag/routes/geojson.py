"""A GeoJSON route: lines that join end to end, or points in order. Longitude comes first."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from hogsag.errors import FileError
from hogsag.routes.route import Waypoint

_LEG_KEYS = ("speed_kn", "water_depth_m")


def read_geojson(document: Any) -> tuple[str, list[Waypoint]]:
    try:
        shapes = list(_shapes(document, {}))
        lines = [(points, about) for points, about in shapes if len(points) > 1]
        waypoints: list[Waypoint] = []
        for points, about in lines or shapes:
            added = [_waypoint(point, about, is_named=not lines) for point in points]
            if lines and waypoints:
                last = waypoints.pop()
                if (
                    abs(last.lat_deg - added[0].lat_deg)
                    + abs(math.remainder(last.lon_deg - added[0].lon_deg, 360))
                    > 1e-4
                ):
                    raise FileError("its lines do not join end to end; give one route to a file")
            waypoints += [added[0], *(replace(point, wait_h=0.0) for point in added[1:])]
        return str(lines[0][1].get("name") or "") if lines else "", waypoints
    except (
        LookupError,
        TypeError,
        ValueError,
        AttributeError,
        OverflowError,
        RecursionError,
    ) as error:
        raise FileError(f"not a GeoJSON line or list of points ({error!r})") from None


def _shapes(node: Any, about: dict[str, Any]) -> Iterator[tuple[list[Any], dict[str, Any]]]:
    kind = node["type"]
    if kind == "FeatureCollection":
        for feature in node["features"]:
            yield from _shapes(feature, about)
    elif kind == "Feature":
        yield from _shapes(node["geometry"], node.get("properties") or {})
    elif kind == "MultiLineString":
        yield from ((line, about) for line in node["coordinates"])
    elif kind in ("LineString", "MultiPoint"):
        yield node["coordinates"], about
    elif kind == "Point":
        yield [node["coordinates"]], about


def _waypoint(point: list[Any], about: dict[str, Any], is_named: bool) -> Waypoint:
    speed, depth = (None if about.get(key) is None else float(about[key]) for key in _LEG_KEYS)
    return Waypoint(
        lat_deg=float(point[1]),
        lon_deg=float(point[0]),
        name=str(about.get("name") or "") if is_named else "",
        wait_h=float(about.get("wait_h") or 0),
        speed_kn=speed,
        water_depth_m=depth,
        is_great_circle=about.get("great_circle") is True,
    )
