"""The routes that answer from tables."""

from typing import Literal

from flask import Response, current_app, request
from flask_openapi import APIBlueprint
from pydantic import BaseModel

from hogsag.answers.extreme import Extreme, ExtremeQuery, extreme
from hogsag.answers.fleet import Fleet, fleet
from hogsag.answers.long_term import LongTerm, LongTermQuery, long_term
from hogsag.errors import InputError
from hogsag.files.validation import Strict
from hogsag.table.catalog import Catalog
from service.api.problems import DOCUMENTED

CATALOG = "hogsag.catalog"

blueprint = APIBlueprint("answers", __name__)


class NoParameters(Strict):
    """This route takes no parameters."""


class Health(BaseModel):
    status: Literal["ok"]


@blueprint.get("/api/v1/extreme", responses={200: Extreme, **DOCUMENTED})
def get_extreme(query: ExtremeQuery) -> Response:
    """The extreme loads in one sea state."""
    return _reply(extreme(_catalog(), query))


@blueprint.post("/api/v1/long-term", responses={200: LongTerm, **DOCUMENTED})
def post_long_term(query: NoParameters, body: LongTermQuery) -> Response:
    """The distribution of the wave bending moment over several sea states."""
    return _reply(long_term(_catalog(), body))


@blueprint.get("/api/v1/ships", responses={200: Fleet, **DOCUMENTED})
def get_ships(query: NoParameters) -> Response:
    """The ships, cases and ranges in the tables, and the files that were skipped."""
    return _reply(fleet(_catalog()))


@blueprint.get("/healthz", responses={200: Health, **DOCUMENTED})
def get_health() -> Response:
    """Whether the process answers."""
    return _reply(Health(status="ok"))


@blueprint.before_request
def _refuse_what_validation_would_hide() -> None:
    """It would take the first of a repeated parameter, and a broken body for none."""
    for name, values in request.args.lists():
        if len(values) > 1:
            raise InputError(name, "is given more than once; give one value")
    if request.method == "POST":
        try:
            body = request.get_json(silent=True) if request.is_json else request.get_json()
        except RecursionError:
            body = None
        if not isinstance(body, dict):
            raise InputError("body", "must be a JSON object")


def _catalog() -> Catalog:
    catalog: Catalog = current_app.extensions[CATALOG]
    return catalog


def _reply(answer: BaseModel) -> Response:
    return Response(answer.model_dump_json(), mimetype="application/json")
