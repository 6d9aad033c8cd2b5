"""The app factory."""

from pathlib import Path

from flask import Flask, Response
from flask_openapi import Info, OpenAPI

import hogsag
from hogsag import bundled
from hogsag.table.catalog import Catalog
from service.api import answers, decisions, exchange, problems, voyages

MAX_BODY_BYTES = 20_000_000


def create_app(tables: str | Path | None = None) -> Flask:
    """Serve the tables in a folder; by default, the bundled demo."""
    app = OpenAPI(
        __name__,
        info=Info(
            title="hogsag",
            version=hogsag.__version__,
            description="Extreme wave bending moments of damaged ships. Hogging is positive.",
        ),
        validation_error_model=problems.Problem,
        validation_error_callback=problems.refuse_invalid,
        doc_ui=False,
        static_folder=bundled.STATIC,
        static_url_path="/static",
    )
    app.openapi_version = "3.1.0"  # the newest that client generators read
    app.config["MAX_CONTENT_LENGTH"] = MAX_BODY_BYTES
    app.extensions[exchange.CATALOG] = Catalog(tables)
    problems.register(app)
    app.before_request(exchange.refuse_what_validation_would_hide)
    app.register_api(answers.blueprint)
    app.register_api(decisions.blueprint)
    app.register_api(voyages.blueprint)
    app.add_url_rule("/", "page", lambda: app.send_static_file("index.html"))
    app.add_url_rule("/openapi.json", "openapi", lambda: app.api_doc)
    app.after_request(_add_safety_headers)
    return app


def _add_safety_headers(response: Response) -> Response:
    response.headers["Content-Security-Policy"] = "default-src 'self'; frame-ancestors 'none'"
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response
