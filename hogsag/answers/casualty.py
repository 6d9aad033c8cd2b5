"""A casualty as she is reported, whether or not a table holds her state.

The statics are imported on first use, so that serving and plain queries do not wait for scipy.
"""

from dataclasses import dataclass, replace
from typing import Annotated

from pydantic import BaseModel, Field

from hogsag.answers.assess import Assessment, AssessQuery, assessment_of
from hogsag.answers.changed_state import (
    BorrowedWaves,
    Transfer,
    borrowing_doubts,
    nearest_case,
    stored_ship,
    tank_named,
    transferred,
)
from hogsag.answers.fields import IS_NUMBER, Name, Number, Risk
from hogsag.answers.sea_state import SeaState
from hogsag.answers.standard import Limits, Scatter
from hogsag.answers.subject import Subject
from hogsag.doubts import Doubt
from hogsag.errors import HullTooLowError, InputError, ShipLostError
from hogsag.files.validation import Strict
from hogsag.ship.boxes import Box
from hogsag.ship.model import INTACT, Case, Ship
from hogsag.table.contents import AFLOAT, TabulatedCase
from hogsag.table.reader import Table

REPORTED = "reported"  # the name of her case
_PROVISIONAL = Doubt(
    "provisional",
    "Provisional: the statics and strength are exact, but her own wave loads are not yet solved.",
)

Corner = Annotated[float, Field(ge=-1000, le=1000), IS_NUMBER]
BoxLimits = Annotated[list[Corner], Field(min_length=6, max_length=6)]


class Report(Strict):
    """Her loading and her damage. A box is [x0, x1, y0, y1, z0, z1] in m."""

    condition: Name | None = Field(None, description="A loading condition; her first if left out.")
    transfers: list[Transfer] = Field([], max_length=100, description="Changes to that loading.")
    case: Name = Field(INTACT, description="A case in her ship file, which the rest adds to.")
    flooded: list[Name] = Field([], max_length=100, description="Tanks open to the sea.")
    holes_m: list[BoxLimits] = Field(
        [], max_length=20, description="Each opens the tanks and breaks the structure in it."
    )
    broken_m: list[BoxLimits] = Field([], max_length=20, description="Only the structure is gone.")
    strength_loss_percent: Annotated[float, Field(ge=0, lt=100), IS_NUMBER] | None = Field(
        None, description="0 to under 100. Where her section gives a larger loss, that counts."
    )


class Conditions(Limits, Scatter, SeaState):
    """The sea and the limits, as `assess` takes them."""

    risk: Risk = 0.01
    min_speed_kn: Number | None = None
    max_speed_kn: Number | None = None


class CasualtyAnswer(BaseModel):
    outcome: str = Field(description="afloat, sinks, capsizes or hull_too_low.")
    reason: str = Field("", description="Why there is no assessment; otherwise empty.")
    provisional: bool = False
    wave_loads: BorrowedWaves | None = Field(None, description="Null where they are her own.")
    assessment: Assessment | None = None


@dataclass(frozen=True, eq=False)
class Casualty:
    """`ship` has her reported loading and no other, and `REPORTED` as her only damage."""

    table: Table
    report: Report
    ship: Ship
    doubts: tuple[Doubt, ...]

    @staticmethod
    def of(table: Table, report: Report) -> "Casualty":
        from hogsag.ship.marpol_cases import knowing  # noqa: PLC0415

        if not any(case.still_water for case in table.contents.cases.values()):
            raise InputError("ship", "her table has only imported RAOs, and no hull to flood")
        ship = knowing(stored_ship(table), [report.case]).in_condition(report.condition)
        case = _damage(ship, report)
        ship, doubts = transferred(ship, report.transfers, {tank.name for tank in case.flooded})
        loading = replace(ship.loading, name="")
        ship = replace(
            ship, loading=loading, conditions={}, cases={INTACT: Case(INTACT), REPORTED: case}
        )
        return Casualty(table, report, ship, tuple(doubts))

    def answer(
        self, sea: Conditions, solved: Table | None = None, doubts: tuple[Doubt, ...] = ()
    ) -> CasualtyAnswer:
        """`solved` is a table of `self.ship`, once there is one."""
        from hogsag.statics.floating import float_ship  # noqa: PLC0415
        from hogsag.table.statics import with_statics  # noqa: PLC0415

        try:
            floating = float_ship(self.ship, self.ship.case(REPORTED))
        except (ShipLostError, HullTooLowError) as lost:
            return CasualtyAnswer(outcome=lost.code, reason=str(lost))
        contents, borrowed = self.table.contents, None
        waves = solved.contents.solved_case(REPORTED) if solved else self._held(sea.water_depth_m)
        if waves is None:
            waves, borrowed = nearest_case(contents, floating.position, sea.water_depth_m)
            doubts = (_PROVISIONAL, *borrowing_doubts(borrowed, floating.mean_draught), *doubts)
        case = with_statics(waves, floating, contents.particulars.block_coefficient)
        query = AssessQuery.model_validate(
            {"ship": contents.ship, **sea.model_dump(exclude_unset=True)}
        )
        subject = Subject.at(solved or self.table, case, query, (*doubts, *self.doubts))
        subject = replace(subject, ship=contents.particulars)
        assessment = assessment_of(subject, query)
        assessment.case = assessment.extreme.case = REPORTED
        return CasualtyAnswer(
            outcome=AFLOAT, provisional=bool(borrowed), wave_loads=borrowed, assessment=assessment
        )

    def _held(self, depth: float) -> TabulatedCase | None:
        flooded = {tank.name for tank in self.ship.case(REPORTED).flooded}
        cases = self.table.contents.cases_in(self.report.condition)
        for case in () if self.report.transfers else cases.values():
            if case.covers(depth) and set(case.flooded) == flooded:
                return case
        return None


def _damage(ship: Ship, report: Report) -> Case:
    from hogsag.ship.damage import case_from_box  # noqa: PLC0415

    holes = [
        case_from_box(REPORTED, ship.hull, ship.tanks.values(), box)
        for box in _boxes(ship, "holes_m", report.holes_m)
    ]
    parts, loss = [ship.case(report.case), *holes], report.strength_loss_percent
    names = {tank.name for part in parts for tank in part.flooded}
    names |= {tank_named(ship, f"flooded[{i}]", name).name for i, name in enumerate(report.flooded)}
    broken = [box for part in parts for box in part.broken]
    return Case(
        REPORTED,
        tuple(tank for tank in ship.tanks.values() if tank.name in names),
        doubts=tuple(doubt for part in parts for doubt in part.doubts),
        broken=(*broken, *_boxes(ship, "broken_m", report.broken_m)),
        strength_loss=parts[0].strength_loss if loss is None else loss / 100,
    )


def _boxes(ship: Ship, field: str, limits: list[list[float]]) -> list[Box]:
    for index, box in enumerate(limits):
        if not all(low < high for low, high in zip(box[::2], box[1::2], strict=True)):
            raise InputError(f"{field}[{index}]", "must have x0 < x1, y0 < y1 and z0 < z1")
        if not ship.hull.reaches(Box(*box)):
            raise InputError(f"{field}[{index}]", "lies wholly outside the hull")
    return [Box(*box) for box in limits]
