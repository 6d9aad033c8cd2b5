"""Extreme wave bending moments of damaged ships. The names here are the public API.

Each is imported on first use, so that a query does not wait for the statics' scipy.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hogsag.answers.assess import AssessQuery, assess
    from hogsag.answers.extreme import ExtremeQuery, extreme
    from hogsag.answers.fleet import fleet
    from hogsag.answers.flotation import flotation
    from hogsag.answers.long_term import LongTermQuery, long_term
    from hogsag.answers.ranking import RankQuery, rank
    from hogsag.answers.sea_state import SeaState
    from hogsag.answers.what_if import WhatIfQuery, what_if
    from hogsag.errors import HogsagError
    from hogsag.ship.reader import load_ship
    from hogsag.table.catalog import Catalog

__version__ = "0.1.0"

__all__ = [
    "AssessQuery",
    "Catalog",
    "ExtremeQuery",
    "HogsagError",
    "LongTermQuery",
    "RankQuery",
    "SeaState",
    "WhatIfQuery",
    "assess",
    "extreme",
    "fleet",
    "flotation",
    "load_ship",
    "long_term",
    "rank",
    "what_if",
]

_HOMES = {
    "AssessQuery": "answers.assess",
    "Catalog": "table.catalog",
    "ExtremeQuery": "answers.extreme",
    "HogsagError": "errors",
    "LongTermQuery": "answers.long_term",
    "RankQuery": "answers.ranking",
    "SeaState": "answers.sea_state",
    "WhatIfQuery": "answers.what_if",
    "assess": "answers.assess",
    "extreme": "answers.extreme",
    "fleet": "answers.fleet",
    "flotation": "answers.flotation",
    "load_ship": "ship.reader",
    "long_term": "answers.long_term",
    "rank": "answers.ranking",
    "what_if": "answers.what_if",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'hogsag' has no attribute {name!r}")
    return getattr(import_module(f"hogsag.{_HOMES[name]}"), name)
