"""Read a route from any supported file, or from typed positions."""

from collections.abc import Sequence
from pathlib import Path

from hogsag.errors import FileError, InputError
from hogsag.files.sheet import Record, read_sheet
from hogsag.files.text import ZIP_MARK, SourceFile, read_source
from hogsag.routes.geojson import read_geojson
from hogsag.routes.positions import parse_angle, parse_position
from hogsag.routes.route import Route, Waypoint, checked_route
from hogsag.routes.xml_routes import read_xml_route

POSITION_ALIASES = {
    name + unit: column
    for column, names in {
        "lat_deg": ("lat", "latitude"),
        "lon_deg": ("lon", "long", "lng", "longitude"),
    }.items()
    for name in names
    for unit in ("", "_deg")
}
_ALIASES = POSITION_ALIASES | {
    "waypoint": "name",
    "depth_m": "water_depth_m",
    "speed_kts": "speed_kn",
}
_OPTIONAL = ("name", "speed_kn", "water_depth_m", "wait_h", "great_circle")


def load_route(path: str | Path) -> Route:
    return read_route(read_source(Path(path)))


def read_route(source: SourceFile) -> Route:
    """The kind of file is told from its contents."""
    text = "" if source.content.startswith(ZIP_MARK) else source.text()
    start = text.lstrip()[:1]
    if start not in ("<", "{"):
        name, waypoints = "", [_from_row(record) for record in _rows(source)]
    else:
        document = source.json() if start == "{" else None
        try:
            name, waypoints = read_xml_route(text) if start == "<" else read_geojson(document)
        except FileError as error:
            raise source.error(str(error)) from None
    try:
        return checked_route(name or source.path.stem, waypoints)
    except FileError as error:
        raise source.error(str(error)) from None


def typed_route(positions: Sequence[str], field: str) -> Route:
    try:
        return checked_route("typed route", [Waypoint(*parse_position(text)) for text in positions])
    except (ValueError, FileError) as error:
        raise InputError(field, str(error)) from None


def position_in(record: Record) -> tuple[float, float]:
    """From the columns `lat_deg` and `lon_deg`, or from `position`, in any typed form."""
    try:
        if "position" in record.columns:
            return parse_position(record.text("position"))
        return parse_angle(record.text("lat_deg"), "NS"), parse_angle(record.text("lon_deg"), "EW")
    except ValueError as error:
        raise record.error(str(error)) from None


def _rows(source: SourceFile) -> list[Record]:
    sheet = read_sheet(source)
    required = ["position"] if sheet.find_header(["position"], {}) else ["lat_deg", "lon_deg"]
    return list(sheet.records(required, _OPTIONAL, _ALIASES))


def _from_row(record: Record) -> Waypoint:
    is_deep = record.text("water_depth_m").lower() in ("inf", "deep")
    return Waypoint(
        *position_in(record),
        name=record.text("name"),
        wait_h=record.optional_number("wait_h") or 0.0,
        speed_kn=record.optional_number("speed_kn"),
        water_depth_m=float("inf") if is_deep else record.optional_number("water_depth_m"),
        is_great_circle=record.flag("great_circle"),
    )
