"""The routes that plan a tow or a passage."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal

from flask import Response
from flask_openapi import APIBlueprint
from pydantic import Field

from hogsag.answers.climate import ClimateAnswer, ClimateQuery, climate
from hogsag.answers.comparison import MAX_ROUTES, Comparison, compare
from hogsag.answers.exports import passage_csv, passage_geojson
from hogsag.answers.passage import PassageQuery, passage
from hogsag.answers.windows import Windows, WindowsQuery, windows
from hogsag.errors import InputError
from hogsag.files.validation import Strict
from hogsag.routes.reader import read_route, typed_route
from hogsag.routes.route import Route
from hogsag.weather.forecast import Forecast
from hogsag.weather.reader import read_forecast
from service.api.exchange import NoParameters, catalog, reply
from service.api.problems import DOCUMENTED
from service.api.uploads import Upload, blaming

blueprint = APIBlueprint("voyages", __name__)
_PASSAGE = {
    "description": "The passage, in the asked format.",
    "content": {
        "application/json": {"schema": {"$ref": "#/components/schemas/Passage"}},
        "application/geo+json": {"schema": {"type": "object"}},
        "text/csv": {"schema": {"type": "string"}},
    },
}


class Routed(Strict):
    route: Upload | None = Field(None, description="GPX, RTZ, GeoJSON, CSV or xlsx.")
    waypoints: list[str] = Field(
        [], max_length=2000, description="In place of route: typed positions."
    )

    def optional_route(self) -> Route | None:
        if self.route and self.waypoints:
            raise InputError("waypoints", "give either these or route, not both")
        with blaming("route"):
            return (
                read_route(self.route.source())
                if self.route
                else typed_route(self.waypoints, "waypoints")
                if self.waypoints
                else None
            )

    def required_route(self) -> Route:
        route = self.optional_route()
        if route is None:
            raise InputError("route", "is missing; give it, or waypoints")
        return route


class PassageBody(Routed, PassageQuery):
    forecast: Upload


class WindowsBody(Routed, WindowsQuery):
    forecast: Upload


class CompareBody(PassageQuery):
    routes: list[Upload] = Field(min_length=2, max_length=MAX_ROUTES)
    forecast: Upload


class ClimateBody(Routed, ClimateQuery):
    climate: str | None = Field(None, description="A bundled climate's name.")
    climate_file: Upload | None = Field(
        None, description="In its place: a scatter diagram or a record."
    )


class Format(Strict):
    format: Literal["json", "csv", "geojson"] = "json"


@blueprint.post("/api/v1/passage", responses={200: _PASSAGE, **DOCUMENTED})
def post_passage(query: Format, body: PassageBody) -> Response:
    """A route through a forecast. With `format`, its hours as CSV or its track as GeoJSON."""
    route = body.required_route()
    with _forecast(body) as forecast:
        answer = passage(catalog(), route, forecast, body)
    if query.format == "csv":
        return Response(passage_csv(answer), mimetype="text/csv")
    return (
        Response(passage_geojson(answer), mimetype="application/geo+json")
        if query.format == "geojson"
        else reply(answer)
    )


@blueprint.post("/api/v1/windows", responses={200: Windows, **DOCUMENTED})
def post_windows(query: NoParameters, body: WindowsBody) -> Response:
    """Every departure in the forecast, at each speed offered."""
    route = body.required_route()
    with _forecast(body) as forecast:
        return reply(windows(catalog(), route, forecast, body))


@blueprint.post("/api/v1/compare", responses={200: Comparison, **DOCUMENTED})
def post_compare(query: NoParameters, body: CompareBody) -> Response:
    """Several routes or refuges side by side."""
    with blaming("routes"):
        routes = [read_route(upload.source()) for upload in body.routes]
    with _forecast(body) as forecast:
        return reply(compare(catalog(), routes, forecast, body))


@blueprint.post("/api/v1/climate", responses={200: ClimateAnswer, **DOCUMENTED})
def post_climate(query: NoParameters, body: ClimateBody) -> Response:
    """A crossing or a season in a sea climate, and a route's go/no-go table."""
    if body.climate and body.climate_file:
        raise InputError("climate_file", "give either this or climate, not both")
    route = body.optional_route()
    with blaming("climate_file"):
        return reply(
            climate(
                catalog(),
                body.climate_file.source() if body.climate_file else body.climate,
                route,
                body,
            )
        )


@contextmanager
def _forecast(body: PassageBody | WindowsBody | CompareBody) -> Iterator[Forecast]:
    """A grid is read as it is needed, so its faults may come late."""
    with blaming("forecast"):
        yield read_forecast(body.forecast.source(), body.zone)
