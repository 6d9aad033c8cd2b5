"""Strict pydantic models for the edges, and their errors in plain words."""

import difflib
from collections.abc import Mapping
from functools import cache
from typing import Any, get_args

from pydantic import BaseModel, ConfigDict, ValidationError

Location = tuple[int | str, ...]


class Strict(BaseModel):
    """Refuses what pydantic lets through by default: unknown keys, NaN and infinity."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, frozen=True)

    @classmethod
    def model_json_schema(cls, *args: Any, **kwargs: Any) -> dict[str, Any]:
        """flask-openapi asks for the plain schema on every request, and it is slow to build."""
        return super().model_json_schema(*args, **kwargs) if args or kwargs else _schema(cls)


@cache
def _schema(model: type[Strict]) -> dict[str, Any]:
    return model.model_json_schema(by_alias=True)


class FieldError(ValueError):
    """Raised by a check across fields, to say which of them it blames."""

    def __init__(self, field: str, reason: str) -> None:
        super().__init__(reason)
        self.field = field


def explain(error: ValidationError, model: type[BaseModel]) -> list[tuple[Location, str]]:
    """Each fault's place and cause. Unknown keys come first: a misspelt key is also missing."""
    faults = sorted(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
    return [(_location(fault), _cause(fault, _owner(model, fault["loc"]))) for fault in faults]


def dotted(location: Location) -> str:
    """`("sea_states", 2, "hs_m")` as `sea_states[2].hs_m`."""
    parts = (f"[{part}]" if isinstance(part, int) else f".{part}" for part in location)
    return "".join(parts).lstrip(".")


def _location(fault: Mapping[str, Any]) -> Location:
    raised = fault.get("ctx", {}).get("error")
    return (*fault["loc"], raised.field) if isinstance(raised, FieldError) else tuple(fault["loc"])


def _cause(fault: Mapping[str, Any], owner: type[BaseModel]) -> str:
    key = next((part for part in reversed(fault["loc"]) if isinstance(part, str)), "")
    if fault["type"] == "extra_forbidden":
        close = difflib.get_close_matches(key.lower(), owner.model_fields, n=1)
        hint = f"did you mean {close[0]}? Allowed" if close else "allowed"
        return f"is not known; {hint}: {', '.join(owner.model_fields) or 'none'}"
    if fault["type"] == "value_error":
        return str(fault["ctx"]["error"])
    field = owner.model_fields.get(key)
    allowed = f" ({field.description.rstrip('.')})" if field and field.description else ""
    if fault["type"] == "missing":
        return f"is missing{allowed}"
    given = fault["input"]
    if given == "":
        return f"is empty{allowed}"
    wanted = fault["msg"].replace("Input should", "must").split(", unable to")[0]
    if fault["type"] == "model_type":
        wanted = "must be a set of keys and values"
    shown = "" if isinstance(given, dict | list) else f", not {given!r:.40}"
    return f"{wanted[0].lower()}{wanted[1:]}{shown}{allowed}"


def _owner(model: type[BaseModel], location: Location) -> type[BaseModel]:
    """The nested model that the last key of `location` belongs to."""
    for key in [part for part in location if isinstance(part, str)][:-1]:
        if key in model.model_fields:
            model = _model_in(model.model_fields[key].annotation) or model
    return model


def _model_in(annotation: object) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_model_in, get_args(annotation))), None)
