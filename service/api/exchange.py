"""What every route needs: the tables, a reply, and checks that come before validation."""

from flask import Response, current_app, request
from pydantic import BaseModel

from hogsag.errors import InputError
from hogsag.files.validation import Strict
from hogsag.table.catalog import Catalog

CATALOG = "hogsag.catalog"


class NoParameters(Strict):
    """This route takes no parameters."""


def refuse_what_validation_would_hide() -> None:
    """It would take the first of a repeated parameter, and a broken body for none."""
    if request.routing_exception:
        return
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


def catalog() -> Catalog:
    tables: Catalog = current_app.extensions[CATALOG]
    return tables


def reply(answer: BaseModel) -> Response:
    return Response(answer.model_dump_json(), mimetype="application/json")
