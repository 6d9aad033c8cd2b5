"""Extreme wave bending moments of damaged ships. The names here are the public API.

Each is imported on first use, so that a query does not wait for the statics' scipy.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hogsag.answers.extreme import ExtremeQuery, extreme
    from hogsag.answers.fleet import fleet
    from hogsag.answers.flotation import flotation
    from hogsag.answers.long_term import LongTermQuery, long_term
    from hogsag.answers.sea_state import SeaState
    from hogsag.errors import HogsagError
    from hogsag.ship.reader import load_ship
    from hogsag.table.catalog import Catalog

__version__ = "0.1.0"

__all__ = [
    "Catalog",
    "ExtremeQuery",
    "HogsagError",
    "LongTermQuery",
    "SeaState",
    "extreme",
    "fleet",
    "flotation",
    "load_ship",
    "long_term",
]

_HOMES = {
    "Catalog": "table.catalog",
    "ExtremeQuery": "answers.extreme",
    "HogsagError": "errors",
    "LongTermQuery": "answers.long_term",
    "SeaState": "answers.sea_state",
    "extreme": "answers.extreme",
    "fleet": "answers.fleet",
    "flotation": "answers.flotation",
    "load_ship": "ship.reader",
    "long_term": "answers.long_term",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'hogsag' has no attribute {name!r}")
    return getattr(import_module(f"hogsag.{_HOMES[name]}"), name)
