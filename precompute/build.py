"""Build a ship's table, or bring some of its cases up to date."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from itertools import chain
from pathlib import Path

import numpy as np

from hogsag.doubts import Doubt
from hogsag.errors import BeyondLinearTheoryError, InputError, ShipLostError, TableError
from hogsag.quantities import LOADS, MOTIONS
from hogsag.ship.model import Case, Ship
from hogsag.statics.floating import Floating, float_ship
from hogsag.table.contents import AFLOAT, Amplitudes, Contents, Particulars, TabulatedCase
from hogsag.table.depths import depth_in_words
from hogsag.table.reader import NewerTableError, Table
from hogsag.table.storage import only_builder, publish, set_aside, table_path
from hogsag.table.writer import TableWriter
from hogsag.units import KNOT
from precompute.fingerprint import SOLVER, case_fingerprint, ship_fingerprint
from precompute.grid import table_axes
from precompute.panel.solver import Progress, solve_raos
from precompute.panel.validity import require_water_under_keel
from precompute.panel.waves import Waves


class Observer:
    """Told how a build goes. This one ignores it."""

    def waiting(self) -> None:
        """Another builder holds the table."""

    def starting(self, positions: int) -> None:
        """So many pairs of case and depth will be solved."""

    def solving(self, what: str) -> None:
        """The next one begins."""

    def advanced(self, positions: float) -> None:
        """This fraction of one more is done."""


@dataclass(frozen=True)
class Built:
    path: Path
    contents: Contents
    solved: tuple[str, ...]
    kept: tuple[str, ...]
    doubts: tuple[Doubt, ...]


def build_table(
    ship: Ship,
    folder: str | Path,
    cases: Iterable[str] | None = None,
    water_depths_m: Iterable[float] = (math.inf,),
    observer: Observer | None = None,
) -> Built:
    """Solve `cases` (default: all) in each depth, and keep what is still true of the old table."""
    observer = observer or Observer()
    depths = _checked_depths(water_depths_m)
    wanted = [ship.case(name).name for name in dict.fromkeys(cases or ship.cases)]
    intact = float_ship(ship, ship.case())
    statics = {name: _float_case(ship, ship.case(name)) for name in wanted}
    for _, floating in statics.values():
        if floating:
            require_water_under_keel(floating, depths[-1])
    path = table_path(Path(folder), ship.name)
    with only_builder(path, observer.waiting):
        old, doubts = _old_table(path, ship)
        current = _current_cases(ship, old)
        doubts += _dropped(old, current, wanted, depths)
        statics |= {
            name: _float_case(ship, ship.case(name)) for name in current if name not in wanted
        }
        names = [name for name in ship.cases if name in statics]
        floatings = [floating for _, floating in statics.values() if floating]
        axes = table_axes(ship, all(floating.is_symmetric for floating in floatings))
        all_depths = {*depths, *(depth for case in current.values() for depth in case.depths)}
        writer = TableWriter(axes, names, sorted(all_depths, reverse=True), (*LOADS, *MOTIONS))
        observer.starting(len(depths) * sum(statics[name][1] is not None for name in wanted))
        tabulated = {}
        for name in names:
            case, floating = statics[name]
            if floating and name in wanted:
                case = _solve_case(case, floating, depths, writer, observer)
            if old and name in current:
                case = _keep_depths(case, current[name], old, writer)
            tabulated[name] = case
        contents = Contents(
            ship=ship.name,
            fingerprint=ship_fingerprint(ship),
            built_at=datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
            solver=SOLVER,
            particulars=Particulars(
                ship.lpp,
                ship.breadth,
                intact.attitude.draught(ship.lpp / 2),
                intact.block_coefficient,
            ),
            axes=axes,
            quantities=(*LOADS, *MOTIONS),
            cases=tabulated,
            doubts=ship.doubts,
        )
        publish(path, writer.finish(contents, {s.path.name: s.content for s in ship.sources}))
    kept = tuple(name for name in names if name not in wanted)
    return Built(
        path, contents, tuple(wanted), kept, (*ship.doubts, *doubts, *_case_doubts(contents))
    )


def solve_amplitudes(
    floating: Floating, depth: float, progress: Progress = lambda share: None
) -> tuple[Amplitudes, tuple[Doubt, ...]]:
    """One floating position over the whole grid."""
    axes = table_axes(floating.ship, floating.is_symmetric)
    waves = Waves(axes.speed_kn * KNOT, np.radians(axes.heading_deg), axes.omega_rad_s, depth)
    raos = solve_raos(floating, waves, axes.x_m, progress=progress)
    return {quantity: raos.amplitude(quantity) for quantity in raos.responses}, raos.doubts


def _case_doubts(contents: Contents) -> Iterator[Doubt]:
    for case in contents.cases.values():
        for doubt in dict.fromkeys(chain(case.doubts, *case.depths.values())):
            if doubt not in contents.doubts:
                yield Doubt(doubt.code, f"Case {case.name}: {doubt.message}")


def _checked_depths(depths: Iterable[float]) -> list[float]:
    checked = sorted(set(map(float, depths)), reverse=True)
    if not checked or not all(depth > 0 for depth in checked):
        raise InputError(
            "water_depth_m", "give one or more depths above 0 m, or inf for deep water"
        )
    return checked


def _float_case(ship: Ship, case: Case) -> tuple[TabulatedCase, Floating | None]:
    """A case that sinks is an answer too, and is kept as one."""
    flooded = tuple(tank.name for tank in case.flooded)
    blank = TabulatedCase(
        case.name, case_fingerprint(ship, case), flooded, AFLOAT, "", None, None, (), {}
    )
    try:
        floating = float_ship(ship, case)
    except ShipLostError as lost:
        return replace(blank, outcome=lost.code, reason=str(lost)), None
    afloat = replace(
        blank, position=floating.position, still_water=floating.still_water, doubts=floating.doubts
    )
    return afloat, floating


def _solve_case(
    case: TabulatedCase,
    floating: Floating,
    depths: Sequence[float],
    writer: TableWriter,
    observer: Observer,
) -> TabulatedCase:
    solved = {}
    for depth in depths:
        observer.solving(f"{case.name}, {depth_in_words(depth)}")
        try:
            amplitudes, solved[depth] = solve_amplitudes(floating, depth, observer.advanced)
        except BeyondLinearTheoryError as error:
            observer.advanced(len(depths) - len(solved))
            return replace(case, outcome=error.code, reason=str(error))
        writer.add(case.name, depth, amplitudes)
    return replace(case, depths=solved)


def _keep_depths(
    case: TabulatedCase, before: TabulatedCase, old: Table, writer: TableWriter
) -> TabulatedCase:
    for depth in before.depths.keys() - case.depths.keys():
        writer.add(case.name, depth, old.amplitudes(case.name, depth))
    return replace(
        case, outcome=before.outcome, reason=before.reason, depths={**before.depths, **case.depths}
    )


def _old_table(path: Path, ship: Ship) -> tuple[Table | None, list[Doubt]]:
    if not path.exists():
        return None, []
    try:
        old = Table(path)
        old.verify()
        if old.contents.ship == ship.name:
            return old, []
        cause = f"{path.name} is the table of {old.contents.ship}"
    except NewerTableError:
        raise
    except TableError as error:
        cause = str(error).split(";")[0]
    return None, [Doubt("old_table_set_aside", f"{cause}. It is kept as {set_aside(path).name}.")]


def _current_cases(ship: Ship, old: Table | None) -> dict[str, TabulatedCase]:
    return {
        name: case
        for name, case in (old.contents.cases if old else {}).items()
        if name in ship.cases and case.fingerprint == case_fingerprint(ship, ship.cases[name])
    }


def _dropped(
    old: Table | None, current: Iterable[str], wanted: Sequence[str], depths: Sequence[float]
) -> Iterator[Doubt]:
    for name, case in (old.contents.cases if old else {}).items():
        lost = [depth for depth in case.depths if name not in wanted or depth not in depths]
        if name not in current and lost:
            yield Doubt(
                "case_dropped",
                f"The case {name} in {', '.join(map(depth_in_words, lost))} is no longer in the "
                "table, because its inputs have changed.",
            )
