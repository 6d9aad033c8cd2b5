"""GPX and RTZ, parsed without entities."""

import re
from dataclasses import replace
from xml.etree.ElementTree import Element

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import ParseError, fromstring

from hogsag.errors import FileError
from hogsag.routes.route import Waypoint

_DURATION = re.compile(r"P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_RTZ_1_0_STAY = re.compile(r"(?:(\d+)\.)?(\d+)[.:](\d+)(?::([\d.]+))?Z?")


def read_xml_route(text: str) -> tuple[str, list[Waypoint]]:
    try:
        root = fromstring(text.strip(), forbid_dtd=True)
    except DefusedXmlException:
        raise FileError("it declares a DTD or entities, which a route has no need of") from None
    except ParseError as error:
        raise FileError(f"not valid XML: {error}") from None
    kind = root.tag.rpartition("}")[2]
    if kind not in ("gpx", "route"):
        raise FileError(f"it is XML, but <{kind}> is neither GPX nor RTZ")
    return _gpx(root) if kind == "gpx" else _rtz(root)


def _number(text: str | None, what: str) -> float:
    try:
        return float((text or "").replace(",", "."))
    except ValueError:
        raise FileError(
            f"{what} is {'missing' if text is None else repr(text)}, and must be a number"
        ) from None


def _optional_speed(text: str | None) -> float | None:
    speed = _number(text, "a planned speed") if text else 0.0
    return speed if speed > 0 else None


def _position(element: Element | None, number: int) -> tuple[float, float]:
    attributes = {} if element is None else element.attrib
    return _number(attributes.get("lat"), f"waypoint {number}: lat"), _number(
        attributes.get("lon"), f"waypoint {number}: lon"
    )


def _gpx(root: Element) -> tuple[str, list[Waypoint]]:
    """Its route, or else its track, or else its loose waypoints."""
    lines = root.findall("{*}rte") or root.findall("{*}trk") or [root]
    if len(lines) > 1:
        raise FileError(f"it holds {len(lines)} routes or tracks; export one to a file")
    line = lines[0]
    points = (
        line.findall("{*}rtept") or line.findall("{*}trkseg/{*}trkpt") or line.findall("{*}wpt")
    )
    planned = _optional_speed(line.findtext("{*}extensions/{*}planned_speed"))
    waypoints = [
        Waypoint(
            *_position(point, number),
            point.findtext("{*}name", "").strip(),
            planned_speed_kn=planned,
        )
        for number, point in enumerate(points, 1)
    ]
    return line.findtext("{*}name", "").strip(), waypoints


def _rtz(root: Element) -> tuple[str, list[Waypoint]]:
    """In RTZ a waypoint's leg and speed are those that lead to it. The first schedule is used."""
    points = root.findall("{*}waypoints/{*}waypoint")
    default = root.find("{*}waypoints/{*}defaultWaypoint/{*}leg")
    usual = "Loxodrome" if default is None else default.get("geometryType", "Loxodrome")
    schedule: dict[str | None, dict[str, str]] = {}
    for part in ("calculated", "manual"):
        # Version 1.0 spells it sheduleElement.
        for entry in root.findall("{*}schedules/{*}schedule")[:1]:
            for element in entry.findall(f"{{*}}{part}/*"):
                schedule.setdefault(element.get("waypointId"), {}).update(element.attrib)
    waypoints: list[Waypoint] = []
    for number, point in enumerate(points, 1):
        leg, planned = point.find("{*}leg"), schedule.get(point.get("id"), {})
        if waypoints:
            geometry = usual if leg is None else leg.get("geometryType", usual)
            waypoints[-1] = replace(
                waypoints[-1],
                is_great_circle=geometry.lower() == "orthodrome",
                planned_speed_kn=_optional_speed(planned.get("speed")),
            )
        position = _position(point.find("{*}position"), number)
        waypoints.append(
            Waypoint(*position, point.get("name", ""), _stay_h(planned.get("stay"), number))
        )
    info = root.find("{*}routeInfo")
    return "" if info is None else info.get("routeName", ""), waypoints


def _stay_h(text: str | None, number: int) -> float:
    if not text:
        return 0.0
    match = _DURATION.fullmatch(text) or _RTZ_1_0_STAY.fullmatch(text)
    if not match:
        raise FileError(f"waypoint {number}: the stay {text!r} is not a duration such as PT2H")
    parts = (_number(part or "0", f"waypoint {number}: the stay") for part in match.groups())
    return sum(part * hours for part, hours in zip(parts, (24, 1, 1 / 60, 1 / 3600), strict=True))
