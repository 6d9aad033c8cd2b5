"""A gridded forecast in NetCDF, from Copernicus Marine or ERA5. Only the tiles needed are read."""

import io
import threading
import warnings
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC
from functools import lru_cache, partial
from itertools import product
from pathlib import Path
from typing import Any

import h5py
import numpy as np

from hogsag.errors import FileError
from hogsag.routes.positions import position_in_words
from hogsag.units import Floats
from hogsag.weather.forecast import (
    Cover,
    Forecast,
    Samples,
    between,
    blend,
    gap_cover,
    missing_as_nan,
)
from hogsag.weather.times import hours_of

with warnings.catch_warnings():
    warnings.filterwarnings("ignore", "numpy.ndarray size changed")  # harmless, from its build
    import netCDF4

_TILE = np.array([24, 16, 16])  # times, latitudes, longitudes
_LOCK = threading.Lock()  # the NetCDF library is not thread-safe
_MOST_NODES = 5_000_000
# Copernicus Marine's name, then ERA5's.
_VARIABLES = {
    "hs_m": ("VHM0", "swh"),
    "wave_from_deg": ("VMDR", "mwd"),
    "tp_s": ("VTPK", "pp1d"),
    "tm10_s": ("VTM10", "mwp"),
    "tm01_s": ("VTM01", "mp1"),
    "tz_s": ("VTM02", "mp2"),
    "wind_hs_m": ("VHM0_WW", "shww"),
    "wind_from_deg": ("VMDR_WW", "mdww"),
    "wind_tm01_s": ("VTM01_WW", "p1ww"),
    "wind_tm10_s": ("mpww",),
    "swell_hs_m": ("VHM0_SW1", "shts"),
    "swell_from_deg": ("VMDR_SW1", "mdts"),
    "swell_tm01_s": ("VTM01_SW1", "p1ps"),
    "swell_tm10_s": ("mpts",),
    "swell2_hs_m": ("VHM0_SW2",),
    "swell2_from_deg": ("VMDR_SW2",),
    "swell2_tm01_s": ("VTM01_SW2",),
}
_AXES = (("time", "valid_time"), ("latitude", "lat"), ("longitude", "lon"))


class Grid(Forecast):
    """`content` stands in for the file where it was uploaded."""

    def __init__(self, path: Path, content: bytes | None = None) -> None:
        self.name, self.doubts, self._path = path.name, (), path
        with self._reading():
            if content:
                _refuse_other_files(content)
            self._file = (
                netCDF4.Dataset("upload", memory=content)
                if content
                else netCDF4.Dataset(path.resolve())
            )
            weakref.finalize(self, _close, self._file)
            found = self._file.variables
            self._variables = {
                column: found[name]
                for column, names in _VARIABLES.items()
                for name in names
                if name in found
            }
            if "hs_m" not in self._variables:
                raise FileError("it has no significant wave height (VHM0 or swh)")
            self._dimensions = [self._dimension(names) for names in _AXES]
            nodes = [self._nodes(name) for name in self._dimensions]
        nodes[2] = np.unwrap(nodes[2], period=360)
        self._orders = [np.argsort(values) for values in nodes]
        self.times, self._lat, self._lon = (
            values[order] for values, order in zip(nodes, self._orders, strict=True)
        )
        if len(self._lon) > 2 and 0 < self._lon[0] + 360 - self._lon[-1] < 1.5 * (
            self._lon[1] - self._lon[0]
        ):
            self._lon, self._orders[2] = (
                np.append(self._lon, self._lon[0] + 360),
                np.append(self._orders[2], self._orders[2][0]),
            )
        self._tile = lru_cache(256)(partial(Grid._read_tile, weakref.proxy(self)))

    def area_in_words(self) -> str:
        return " to ".join(position_in_words(self._lat[end], self._lon[end]) for end in (0, -1))

    def sample(self, lat_deg: Floats, lon_deg: Floats, hours: Floats) -> Samples:
        """Bilinear over the cell's corners that are at sea, and linear in time."""
        east = self._lon[0] - 1e-6 + (lon_deg - self._lon[0] + 1e-6) % 360
        (t, in_time, has_time), (j, north, has_lat), (i, along, has_lon) = (
            between(nodes, at)
            for nodes, at in ((self.times, hours), (self._lat, lat_deg), (self._lon, east))
        )
        is_inside = has_time & has_lat & has_lon
        corners = np.stack(
            [
                np.column_stack([t[:, a], j[:, b], i[:, c]])
                for a, b, c in product(range(2), repeat=3)
            ],
            axis=1,
        )
        values = np.full((len(hours), 8, len(self._variables)), np.nan)
        values[is_inside] = self._at(corners[is_inside].reshape(-1, 3)).reshape(
            -1, 8, len(self._variables)
        )
        by_name = dict(
            zip(
                self._variables,
                values.reshape(len(hours), 2, 4, -1).transpose(3, 0, 1, 2),
                strict=True,
            )
        )
        in_place = (north[:, :, None] * along[:, None, :]).reshape(-1, 1, 4)
        columns = {
            name: blend(name, blend(name, each, in_place), in_time)
            for name, each in by_name.items()
        }
        at_sea = (in_place * ~np.isnan(by_name["hs_m"])).sum(axis=2)
        is_absent = (at_sea < 1e-9) & (in_time > 1e-9)
        cover = np.maximum(
            gap_cover(self.times, t, in_time),
            np.where(at_sea.max(axis=1) < 0.5, Cover.NEAR_LAND, Cover.FULL),
        )
        has_no_direction = (columns["hs_m"] > 0) & np.isnan(columns.get("wave_from_deg", np.nan))
        for is_so, worse in (
            (is_absent.any(axis=1) | has_no_direction, Cover.NO_DATA),
            (at_sea.max(axis=1) < 1e-9, Cover.LAND),
            (~(has_lat & has_lon), Cover.OUTSIDE_AREA),
            (~has_time, Cover.OUTSIDE_HOURS),
        ):
            cover = np.where(is_so, worse, cover)
        return Samples(columns, cover)

    def _at(self, nodes: np.ndarray) -> Floats:
        """(nodes, variables) for rows of indices into our sorted axes."""
        in_file = np.column_stack(
            [order[nodes[:, axis]] for axis, order in enumerate(self._orders)]
        )
        tiles, within = np.divmod(in_file, _TILE)
        keys = np.ravel_multi_index(tuple(tiles.T), [len(order) for order in self._orders])
        values, by_tile = np.empty((len(nodes), len(self._variables))), np.argsort(keys)
        for members in (
            np.split(by_tile, np.flatnonzero(np.diff(keys[by_tile])) + 1) if len(keys) else ()
        ):
            values[members] = self._tile(tuple(tiles[members[0]]))[tuple(within[members].T)]
        return values

    def _read_tile(self, tile: tuple[int, ...]) -> Floats:
        spans = {
            name: slice(index * size, (index + 1) * size)
            for name, index, size in zip(self._dimensions, tile, _TILE, strict=True)
        }
        blocks = []
        with self._reading():
            for column, variable in self._variables.items():
                extra = [
                    name
                    for name, size in zip(variable.dimensions, variable.shape, strict=True)
                    if name not in spans and size > 1
                ]
                if extra:
                    raise FileError(
                        f"{variable.name} has a further dimension, {extra[0]}; extract one "
                        f"member of it"
                    )
                block = np.ma.filled(
                    variable[tuple(spans.get(name, 0) for name in variable.dimensions)].astype(
                        np.float32
                    ),
                    np.nan,
                )
                kept = [name for name in variable.dimensions if name in spans]
                if "_to_direction" in getattr(variable, "standard_name", ""):
                    block = (block + 180) % 360
                blocks.append(
                    missing_as_nan(
                        column, block.transpose([kept.index(name) for name in self._dimensions])
                    )
                )
        return np.stack(blocks, axis=-1)

    def _dimension(self, names: tuple[str, ...]) -> str:
        for name in names:
            if name in self._variables["hs_m"].dimensions and name in self._file.variables:
                return name
        raise FileError(
            f"its wave height has no {names[0]} axis; a regular grid over time is needed"
        )

    def _nodes(self, name: str) -> Floats:
        variable = self._file.variables[name]
        if not 0 < variable.size <= _MOST_NODES:
            raise FileError(
                f"its axis {name} has {variable.size} values; allowed: 1 to {_MOST_NODES:,}"
            )
        values = np.asarray(variable[:], float)
        if name not in _AXES[0]:
            return values.round(5)
        calendar = getattr(variable, "calendar", "standard")
        moments: Any = netCDF4.num2date(values, variable.units, calendar, False, True)
        return np.array([hours_of(moment.replace(tzinfo=UTC)) for moment in moments])

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            with _LOCK:
                yield
        except FileError as error:
            raise FileError(f"{self._path}: {error}") from None
        except (
            OSError,
            RuntimeError,
            ValueError,
            LookupError,
            AttributeError,
            TypeError,
            OverflowError,
        ) as error:
            raise FileError(f"{self._path}: not a readable NetCDF forecast ({error})") from None


def _close(file: Any) -> None:
    if _LOCK.acquire(timeout=5):
        try:
            file.close()
        finally:
            _LOCK.release()


def _refuse_other_files(content: bytes) -> None:
    """HDF5 can point into other files, which an upload must not read from this machine."""
    if content.startswith(b"CDF"):
        return
    with h5py.File(io.BytesIO(content), "r") as file:
        for name in file:
            is_own = isinstance(file.get(name, getlink=True), h5py.HardLink) and isinstance(
                file[name], h5py.Dataset
            )
            if not is_own or file[name].external or file[name].is_virtual:
                raise FileError(
                    f"{name} is a group or refers to another file, which an upload may not"
                )
