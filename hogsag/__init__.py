"""Extreme wave bending moments of damaged ships. The names here are the public API.

Each is imported on first use, so that a query does not wait for the statics' scipy.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hogsag.answers.assess import AssessQuery, assess
    from hogsag.answers.climate import ClimateQuery, climate
    from hogsag.answers.comparison import compare
    from hogsag.answers.extreme import ExtremeQuery, extreme
    from hogsag.answers.fleet import fleet
    from hogsag.answers.flotation import flotation
    from hogsag.answers.long_term import LongTermQuery, long_term
    from hogsag.answers.passage import PassageQuery, passage
    from hogsag.answers.ranking import RankQuery, rank
    from hogsag.answers.sea_state import SeaState
    from hogsag.answers.what_if import WhatIfQuery, what_if
    from hogsag.answers.windows import WindowsQuery, windows
    from hogsag.errors import HogsagError
    from hogsag.routes.reader import load_route
    from hogsag.ship.reader import load_ship
    from hogsag.table.catalog import Catalog
    from hogsag.weather.reader import load_forecast

__version__ = "0.1.0"

__all__ = [
    "AssessQuery",
    "Catalog",
    "ClimateQuery",
    "ExtremeQuery",
    "HogsagError",
    "LongTermQuery",
    "PassageQuery",
    "RankQuery",
    "SeaState",
    "WhatIfQuery",
    "WindowsQuery",
    "assess",
    "climate",
    "compare",
    "extreme",
    "fleet",
    "flotation",
    "load_forecast",
    "load_route",
    "load_ship",
    "long_term",
    "passage",
    "rank",
    "what_if",
    "windows",
]

_HOMES = {
    "AssessQuery": "answers.assess",
    "Catalog": "table.catalog",
    "ClimateQuery": "answers.climate",
    "ExtremeQuery": "answers.extreme",
    "HogsagError": "errors",
    "LongTermQuery": "answers.long_term",
    "PassageQuery": "answers.passage",
    "RankQuery": "answers.ranking",
    "SeaState": "answers.sea_state",
    "WhatIfQuery": "answers.what_if",
    "WindowsQuery": "answers.windows",
    "assess": "answers.assess",
    "climate": "answers.climate",
    "compare": "answers.comparison",
    "extreme": "answers.extreme",
    "fleet": "answers.fleet",
    "flotation": "answers.flotation",
    "load_forecast": "weather.reader",
    "load_route": "routes.reader",
    "load_ship": "ship.reader",
    "long_term": "answers.long_term",
    "passage": "answers.passage",
    "rank": "answers.ranking",
    "what_if": "answers.what_if",
    "windows": "answers.windows",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'hogsag' has no attribute {name!r}")
    return getattr(import_module(f"hogsag.{_HOMES[name]}"), name)
