"""Names in the HDF5 file, shared by its reader and writer. docs/table-format.md describes it."""

import json
from collections.abc import Iterable
from dataclasses import asdict

import numpy as np

from hogsag.doubts import Doubt
from hogsag.quantities import Quantity
from hogsag.statics.survival import Criterion, Stability
from hogsag.units import Floats

FORMAT = "hogsag-table"
FORMAT_VERSION = 1
SUFFIX = ".h5"

CASE = "case"
DEPTH = "water_depth_m"
STILL_WATER_X = "still_water_x_m"
INPUTS = "inputs"


def to_stored(values: Floats) -> Floats:
    """Speed goes last, after heading: values change least along it, and so compress best."""
    return np.moveaxis(values, (0, 1), (-1, -2))


def from_stored(values: Floats) -> Floats:
    return np.ascontiguousarray(np.moveaxis(values, (-1, -2), (0, 1)))


def sigma_name(load: Quantity) -> str:
    return f"{load.name}_sigma_{load.unit.lower()}"


def period_name(load: Quantity) -> str:
    return f"{load.name}_tz_s"


def still_water_name(load: Quantity) -> str:
    return f"still_water_{load.key}"


def encode_doubts(doubts: Iterable[Doubt]) -> str:
    return json.dumps([{"code": doubt.code, "message": doubt.message} for doubt in doubts])


def decode_doubts(text: str) -> tuple[Doubt, ...]:
    return tuple(Doubt(entry["code"], entry["message"]) for entry in json.loads(text))


def encode_stability(stability: Stability | None) -> str:
    return json.dumps(stability and asdict(stability))


def decode_stability(text: str) -> Stability | None:
    stored = json.loads(text)
    if stored is None:
        return None
    lists = {key: tuple(stored[key]) for key in ("heel_deg", "gz_m")}
    criteria = tuple(Criterion(**criterion) for criterion in stored["criteria"])
    return Stability(**stored | lists | {"criteria": criteria})
