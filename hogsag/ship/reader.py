"""Turn a ship file (TOML) into a `Ship`."""

import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from hogsag.doubts import Doubt
from hogsag.errors import FileError
from hogsag.files.sheet import read_sheet
from hogsag.files.text import SourceFile, read_source
from hogsag.files.validation import Location, explain
from hogsag.ship.boxes import Box, union
from hogsag.ship.model import INTACT, Case, Ship, Tank, Weight, listed
from hogsag.ship.offsets import hull_from_grid
from hogsag.ship.plausibility import review
from hogsag.ship.schema import ShipEntry
from hogsag.units import TONNE

NEUTRAL_AXIS_OVER_DEPTH = 0.45
ROLL_RADIUS_OVER_BREADTH = 0.35


def load_ship(path: str | Path) -> Ship:
    """Read a ship file. What cannot be right is refused; what looks odd becomes a warning."""
    ship = read_ship(Path(path))
    findings = review(ship)
    for finding in findings:
        if finding.is_grave:
            raise FileError(f"{path}: {finding.doubt.message}")
    return replace(ship, doubts=ship.doubts + tuple(finding.doubt for finding in findings))


def read_ship(path: Path) -> Ship:
    """Read a ship file without judging whether its parts fit together."""
    source = read_source(path)
    entry = _parse(source)
    try:
        hull_source = read_source(path.parent / entry.hull.offsets.replace("\\", "/"))
        hull = hull_from_grid(read_sheet(hull_source))
    except FileError as error:
        raise source.error(f"hull, offsets: {error}") from None
    if not any(weight.mass_t > 0 for weight in entry.weights):
        raise source.error("weights: the ship has no mass; add [[weights]]")
    tanks = _tanks(source, entry)
    return Ship(
        name=entry.name,
        lpp=entry.lpp_m,
        breadth=entry.breadth_m,
        depth=entry.depth_m,
        neutral_axis=entry.neutral_axis_m or NEUTRAL_AXIS_OVER_DEPTH * entry.depth_m,
        water_density=entry.water_density_t_m3 * TONNE,
        roll_radius=entry.roll_radius_m or ROLL_RADIUS_OVER_BREADTH * entry.breadth_m,
        roll_damping=entry.roll_damping_percent / 100,
        hull=hull,
        weights=tuple(
            Weight(w.name, w.mass_t * TONNE, w.x_aft_m, w.x_fore_m, w.vcg_m) for w in entry.weights
        ),
        tanks=tanks,
        cases=_cases(source, entry, tanks),
        doubts=_doubts(source, entry),
        sources=(source, hull_source),
    )


def _parse(source: SourceFile) -> ShipEntry:
    try:
        document = tomllib.loads(source.text())
    except tomllib.TOMLDecodeError as error:
        raise source.error(f"not valid TOML: {error}") from None
    try:
        return ShipEntry.model_validate(document)
    except ValidationError as error:
        faults = explain(error, ShipEntry)
        # A newer format explains every other fault.
        location, cause = next((f for f in faults if f[0] == ("format_version",)), faults[0])
        raise source.error(f"{_place(document, location)}: {cause}") from None


def _place(document: Any, location: Location) -> str:
    """`("weights", 3, "mass_t")` as `weights 4 ('bunkers'), mass_t`."""
    words = []
    for part in location:
        try:
            document = document[part]
        except (LookupError, TypeError):
            document = None
        if isinstance(part, str):
            words.append(part)
        else:
            name = document.get("name") if isinstance(document, dict) else None
            words[-1] += f" {part + 1}" + (f" ({name!r})" if name else "")
    return ", ".join(words)


def _refuse_repeats(source: SourceFile, section: str, names: Iterable[str]) -> None:
    seen = set()
    for name in names:
        if name in seen:
            raise source.error(f"{section} {name!r}: the name is used twice")
        seen.add(name)


def _tanks(source: SourceFile, entry: ShipEntry) -> dict[str, Tank]:
    _refuse_repeats(source, "tanks", (tank.name for tank in entry.tanks))
    return {
        tank.name: Tank(tank.name, union(Box(*box) for box in tank.boxes_m), tank.permeability)
        for tank in entry.tanks
    }


def _cases(source: SourceFile, entry: ShipEntry, tanks: Mapping[str, Tank]) -> dict[str, Case]:
    _refuse_repeats(source, "damage", (damage.name for damage in entry.damage))
    cases = {INTACT: Case(INTACT)}
    for damage in entry.damage:
        if damage.name == INTACT and damage.flooded:
            raise source.error(f"damage {INTACT!r}: this name is kept for the undamaged ship")
        for name in damage.flooded:
            if name not in tanks:
                raise source.error(
                    f"damage {damage.name!r}, flooded: there is no tank {name!r}; {listed(tanks)}"
                )
        flooded = tuple(tanks[name] for name in dict.fromkeys(damage.flooded))
        cases[damage.name] = Case(damage.name, flooded)
    return cases


def _doubts(source: SourceFile, entry: ShipEntry) -> tuple[Doubt, ...]:
    doubts = [Doubt("ship_caveat", entry.caveat)] if entry.caveat else []
    if code_page := source.guessed_code_page():
        message = (
            f"{source.path.name} is not Unicode and was read as {code_page}; "
            "save it as UTF-8 if a name looks wrong."
        )
        doubts.append(Doubt("encoding_guessed", message))
    return tuple(doubts)
