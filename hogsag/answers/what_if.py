"""Move cargo, ballast, lighten or flood further, and compare with the present state.

The statics are solved exactly, from the ship file in the table. The wave loads are borrowed
from the tabulated case that floats most alike.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Annotated, Self

from pydantic import BaseModel, Field, model_validator

from hogsag.answers.assess import AlongHull, along_hull
from hogsag.answers.extreme import extreme_of
from hogsag.answers.fields import IS_NUMBER, Name
from hogsag.answers.margin import Check, Margin, MarginQuery
from hogsag.answers.subject import Subject, TableStamp
from hogsag.decision.changes import ChangeError, Parcel, put, take
from hogsag.doubts import Doubt
from hogsag.errors import HullTooLowError, InputError, NotFoundError, ShipLostError
from hogsag.files.validation import FieldError, Strict
from hogsag.ship.model import Ship, Tank, listed
from hogsag.statics.attitude import Position
from hogsag.statics.survival import Stability
from hogsag.strength.limits import Source
from hogsag.table.catalog import Catalog
from hogsag.table.contents import AFLOAT, TabulatedCase
from hogsag.units import TONNE

_FAR = {"draught": 0.1, "trim": 0.15, "heel": 5.0}  # shares of the draught, and degrees

Mass = Annotated[float, Field(gt=0, le=1e6), IS_NUMBER]


class Transfer(Strict):
    """Between two tanks. With no `from_tank` it is ballasting; with no `to_tank`, lightening."""

    from_tank: Name | None = None
    to_tank: Name | None = None
    mass_t: Mass = Field(description="Above 0 t.")

    @model_validator(mode="after")
    def _goes_somewhere(self) -> Self:
        if self.from_tank == self.to_tank:
            raise FieldError("to_tank", "give from_tank, to_tank or both, and not the same tank")
        return self


class WhatIfQuery(MarginQuery):
    transfers: list[Transfer] = Field([], max_length=100, description="Made in this order.")
    also_flood: list[Name] = Field([], max_length=100, description="Further tanks open to the sea.")

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if not self.transfers and not self.also_flood:
            raise FieldError("transfers", "nothing is changed; give a transfer, or a tank to flood")
        return self


class State(BaseModel):
    """The figures are null where she does not float."""

    outcome: str = AFLOAT
    reason: str = ""
    position: Position | None = None
    stability: Stability | None = None
    largest_still_water_mnm: float | None = None
    largest_still_water_shear_mn: float | None = None
    margin: Margin | None = None
    along_hull: AlongHull | None = None


class BorrowedWaves(BaseModel):
    """The changed state less the case whose wave loads it uses. Trim is positive by the head."""

    case: str
    draught_difference_m: float
    trim_difference_m: float
    heel_difference_deg: float


class WhatIf(BaseModel):
    ship: str
    case: str
    present: State
    changed: State
    wave_loads: BorrowedWaves | None
    strength: Source
    warnings: list[Doubt]
    table: TableStamp


def what_if(tables: Catalog, query: WhatIfQuery) -> WhatIf:
    # Imported here, so that serving and plain queries do not wait for scipy.
    from hogsag.statics.floating import float_ship  # noqa: PLC0415
    from hogsag.statics.stability import stability_doubts, stability_of  # noqa: PLC0415

    subject = Subject.of(tables, query)
    present = Check.of(subject, query)
    loads, before = extreme_of(subject, query), _state(present, subject.case.position)
    ship = _stored_ship(tuple(subject.table.inputs().items()))
    ship = ship.in_condition(subject.case.name.partition("/")[0] if ship.conditions else None)
    further = [
        _tank(ship, f"also_flood[{index}]", name).name
        for index, name in enumerate(query.also_flood)
    ]
    ship, doubts = _transferred(ship, query.transfers, {*subject.case.flooded, *further})
    doubts = [*loads.warnings, *present.standard.capacity.doubts, *doubts]
    try:
        floating = float_ship(ship, ship.flooding([*subject.case.flooded, *further]))
    except (ShipLostError, HullTooLowError) as lost:
        after, borrowed = State(outcome=lost.code, reason=str(lost)), None
    else:
        stability = stability_of(floating)
        nearest, borrowed = _nearest(subject, floating.position, query.water_depth_m)
        standard = replace(present.standard, still_water=floating.still_water, stability=stability)
        changed = Check(standard, query, nearest)
        after = _state(changed, floating.position)
        own = [*floating.doubts[len(ship.doubts) :], *stability_doubts(floating, stability)]
        own += [d for depth in changed.lookup.depths.neighbours for d in nearest.depths[depth]]
        doubts += [Doubt(doubt.code, f"After the change: {doubt.message}") for doubt in own]
        doubts += _borrowing_doubts(borrowed, floating.mean_draught)
    return WhatIf(
        ship=loads.ship,
        case=loads.case,
        present=before,
        changed=after,
        wave_loads=borrowed,
        strength=present.standard.capacity.moment_source,
        warnings=list(dict.fromkeys(doubts)),
        table=loads.table,
    )


@lru_cache(maxsize=2)
def _stored_ship(files: tuple[tuple[str, bytes], ...]) -> Ship:
    from hogsag.ship.reader import load_stored_ship  # noqa: PLC0415

    return load_stored_ship(dict(files))


def _tank(ship: Ship, field: str, name: str) -> Tank:
    if name not in ship.tanks:
        raise NotFoundError(field, f"{ship.name} has no tank {name!r}; {listed(ship.tanks)}")
    return ship.tanks[name]


def _transferred(
    ship: Ship, transfers: list[Transfer], holed: set[str]
) -> tuple[Ship, list[Doubt]]:
    doubts: list[Doubt] = []
    for index, transfer in enumerate(transfers):
        field, parcel = f"transfers[{index}]", Parcel(transfer.mass_t * TONNE, ship.water_density)
        for key in ("from_tank", "to_tank"):
            if getattr(transfer, key) in holed:
                raise InputError(f"{field}.{key}", f"{getattr(transfer, key)} is open to the sea")
        try:
            if transfer.from_tank:
                ship, parcel = take(
                    ship, _tank(ship, f"{field}.from_tank", transfer.from_tank), parcel.mass
                )
            if transfer.to_tank:
                ship, more = put(ship, _tank(ship, f"{field}.to_tank", transfer.to_tank), parcel)
                doubts += more
        except ChangeError as error:
            raise InputError(f"{field}.mass_t", str(error)) from None
    return ship, doubts


def _state(check: Check, position: Position | None) -> State:
    _, moments, shears = check.girder.still_water
    return State(
        position=position,
        stability=check.standard.stability,
        largest_still_water_mnm=max(moments, key=abs),
        largest_still_water_shear_mn=shears.max(),
        margin=check.margin(),
        along_hull=along_hull(check),
    )


def _nearest(
    subject: Subject, position: Position, depth: float
) -> tuple[TabulatedCase, BorrowedWaves]:
    """Nearest by how far the waterline moves: at midship, at the ends and at the sides."""
    candidates = []
    for case in subject.table.contents.cases.values():
        if case.position and case.depths and min(case.depths) <= depth <= max(case.depths):
            aft = position.draught_aft_m - case.position.draught_aft_m
            fore = position.draught_fore_m - case.position.draught_fore_m
            heel = position.heel_deg - case.position.heel_deg
            distance = math.hypot(
                (aft + fore) / 2, (fore - aft) / 3, math.radians(heel) * subject.ship.breadth_m / 3
            )
            borrowed = BorrowedWaves(
                case=case.name,
                draught_difference_m=(aft + fore) / 2,
                trim_difference_m=fore - aft,
                heel_difference_deg=heel,
            )
            candidates.append((distance, case, borrowed))
    return min(candidates, key=lambda candidate: candidate[0])[1:]


def _borrowing_doubts(borrowed: BorrowedWaves, draught: float) -> Iterator[Doubt]:
    deeper, trim, heel = (
        borrowed.draught_difference_m,
        borrowed.trim_difference_m,
        borrowed.heel_difference_deg,
    )
    yield Doubt(
        "wave_loads_borrowed",
        f"After the change, the wave loads are those of the case {borrowed.case}. She "
        f"differs from it "
        f"by {deeper:+z.2f} m in draught, {trim:+z.2f} m in trim and {heel:+z.1f}° in heel.",
    )
    if (
        abs(deeper) > _FAR["draught"] * draught
        or abs(trim) > _FAR["trim"] * draught
        or abs(heel) > _FAR["heel"]
    ):
        yield Doubt(
            "far_from_tabulated",
            "No tabulated case floats like this, so those wave loads are rough.",
        )
