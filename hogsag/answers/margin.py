"""How much of the hull's strength one sea uses: the part that every decision shares."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Annotated, Literal

import numpy as np
from pydantic import BaseModel, Field

from hogsag.answers.extreme import ExtremeQuery, require_enough_cycles
from hogsag.answers.fields import IS_NUMBER, MAX_HS_M
from hogsag.answers.subject import Subject
from hogsag.decision.utilisation import DEFAULT_FACTORS, Factors, Girder, first_exceeding_hs
from hogsag.doubts import Doubt
from hogsag.errors import InputError
from hogsag.quantities import MOMENT, SHEAR, Quantity
from hogsag.rules import ur_s11
from hogsag.seas.spectra import period_of
from hogsag.statics.still_water import StillWater
from hogsag.statics.survival import Stability
from hogsag.statistics.short_term import level_at_risk
from hogsag.strength.limits import MODES, Capacity, Mode
from hogsag.table.contents import TabulatedCase
from hogsag.table.lookup import Courses, Lookup
from hogsag.table.nodes import cut_weights
from hogsag.units import HOUR, Floats

Verdict = Literal["within limit", "marginal", "exceeds"]
Factor = Annotated[float, Field(ge=1, le=3), IS_NUMBER]

_ULTIMATE = DEFAULT_FACTORS["ultimate"]
_FACTOR_HELP = (
    "1 to 3; if left out, {:g} against an ultimate capacity and 1 against a permissible one."
)


class MarginQuery(ExtremeQuery):
    marginal_from: Annotated[float, Field(gt=0, le=1), IS_NUMBER] = Field(
        0.9, description="The utilisation from which the verdict is marginal, up to 1."
    )
    still_water_factor: Factor | None = Field(
        None,
        description="Safety factor on the still-water load, "
        + _FACTOR_HELP.format(_ULTIMATE.still_water),
    )
    wave_factor: Factor | None = Field(
        None, description="Safety factor on the wave load, " + _FACTOR_HELP.format(_ULTIMATE.wave)
    )
    capacity_factor: Factor | None = Field(
        None,
        description="Safety factor that divides the capacity, "
        + _FACTOR_HELP.format(_ULTIMATE.capacity),
    )


class Margin(BaseModel):
    utilisation: float = Field(description="Factored load over factored capacity, at its worst.")
    verdict: Verdict
    verdict_reason: str
    x_m: float = Field(description="Where the utilisation is worst.")
    mode: Mode
    still_water_utilisation: float
    limiting_hs_m: float | None = Field(description="The lowest Hs at which the utilisation is 1.")
    limiting_hs_reason: str = Field(description="Why limiting_hs_m is null; otherwise empty.")


@dataclass(frozen=True, eq=False)
class Check:
    """One floating state in one sea. Its wave loads are those of `waves_of`."""

    subject: Subject
    query: MarginQuery
    still_water: StillWater
    capacity: Capacity
    stability: Stability
    waves_of: TabulatedCase

    @staticmethod
    def of(subject: Subject, query: MarginQuery) -> "Check":
        case = subject.case
        if subject.is_borrowed:
            raise InputError(
                "lpp_m",
                "a borrowed table has no still-water loads or strength to assess; hogsag "
                "new estimates a ship of her own",
            )
        if not (case.still_water and case.capacity and case.stability):
            raise InputError(
                "ship",
                "this table has only imported RAOs; with no hull there are no still-water "
                "loads or strength to assess",
            )
        return Check(subject, query, case.still_water, case.capacity, case.stability, case)

    @cached_property
    def girder(self) -> Girder:
        """At the asked x; else at the cuts, the damage's ends and where the still water peaks."""
        x = np.array([self.subject.table_x])
        if self.query.x_m is None:
            cuts = self.subject.table.contents.axes.x_m
            x = np.union1d(self.capacity.x, self.still_water.x)
            x = np.union1d(cuts.round(7), x[(x >= cuts[0]) & (x <= cuts[-1])])
        nonlinear = ur_s11.nonlinear_factors(self.subject.ship.block_coefficient)
        return Girder.of(x, self.still_water, self.capacity, nonlinear, self.factors)

    @cached_property
    def factors(self) -> tuple[Factors, ...]:
        chosen = {
            name: value
            for name in asdict(_ULTIMATE)
            if (value := getattr(self.query, f"{name}_factor"))
        }
        return tuple(
            replace(DEFAULT_FACTORS[source.basis], **chosen) for source in self.capacity.sources
        )

    @cached_property
    def lookup(self) -> Lookup:
        return Lookup(self.subject.table, self.waves_of, self.query.exposure())

    @cached_property
    def waves(self) -> Floats:
        """The linear wave loads in the asked sea, as (modes, x)."""
        return np.asarray(self.wave_loads(self.lookup, [self.query.hs_m])[0, 0, 0])

    def cycles(self, periods: Floats, heights: Sequence[float]) -> Floats:
        """For periods whose last axis is that of the heights."""
        if self.query.cycles_from == "wave":
            periods = (
                np.array([period_of(self.query.spectrum_at(hs), "tz_s") for hs in heights])
                + 0 * periods
            )
        return self.query.duration_h * HOUR / np.where(periods > 0, periods, np.inf)

    def wave_loads(self, courses: Courses, heights: Sequence[float]) -> Floats:
        """At the accepted risk, as (speeds, headings, heights, modes, x)."""
        spectra = [self.query.spectrum_at(hs) for hs in heights]
        cuts = np.flatnonzero(self._to_x.any(axis=0))

        def along_hull(load: Quantity) -> Floats:
            sigma, period = courses.statistics(load, cuts.tolist(), spectra)
            levels = level_at_risk(sigma, self.cycles(period, heights), self.query.risk)
            return np.maximum(np.tensordot(levels, self._to_x[:, cuts], (0, 1)), 0.0)

        moment = along_hull(MOMENT)
        return np.stack([moment, moment, along_hull(SHEAR)], axis=-2)

    def worst(self, courses: Courses, heights: Sequence[float]) -> Floats:
        """The utilisation as (speeds, headings, heights)."""
        return np.asarray(
            self.girder.utilisation(self.wave_loads(courses, heights)).max(axis=(-2, -1))
        )

    def margin(self) -> Margin:
        amidships = self.lookup.response(MOMENT, self.subject.table.contents.usual_cut)
        cycles = self.cycles(np.array([amidships.period]), [self.query.hs_m])
        require_enough_cycles("duration_h", float(cycles[0]), self.query.duration_h)
        utilisations = self.girder.utilisation(self.waves)
        mode, place = np.unravel_index(utilisations.argmax(), utilisations.shape)
        utilisation, calm = (
            float(utilisations.max()),
            float(self.girder.utilisation(0 * self.waves).max()),
        )
        limit, why = None, "Still water alone exceeds the limit."
        if calm < 1:
            limit = first_exceeding_hs(
                lambda heights: self.worst(self.lookup, heights.tolist())[0, 0], MAX_HS_M
            )
            why = (
                ""
                if limit is not None
                else f"No Hs up to {MAX_HS_M} m reaches the limit at this speed and heading."
            )
        verdict, reason = self.verdict(utilisation)
        return Margin(
            utilisation=utilisation,
            verdict=verdict,
            verdict_reason=reason,
            x_m=self.girder.x[place],
            mode=MODES[mode],
            still_water_utilisation=calm,
            limiting_hs_m=limit,
            limiting_hs_reason=why,
        )

    def verdict(self, utilisation: float) -> tuple[Verdict, str]:
        used = f"The load uses {utilisation:.0%} of the strength allowed"
        if self.stability.survives is True:
            caveat = "."
        elif self.stability.survives is False:
            caveat = ", and she fails MARPOL's stability criteria."
        else:
            caveat = ", and her stability cannot be judged."
        if utilisation >= 1:
            return "exceeds", used + caveat
        is_marginal = utilisation >= self.query.marginal_from or not self.stability.survives
        return "marginal" if is_marginal else "within limit", used + caveat

    def doubts(self, margin: Margin) -> Iterator[Doubt]:
        yield from self.capacity.doubts
        highest = self.subject.table.contents.axes.hs_m[-1]
        if (margin.limiting_hs_m or 0) > highest:
            yield Doubt(
                "limit_off_grid",
                f"The limiting Hs is above the tabulated {highest:g} m. Green water and slamming, "
                "which are left out, govern long before such a sea.",
            )
        if self.query.x_m is not None:
            yield Doubt(
                "one_cut_only",
                f"Only x = {self.query.x_m:g} m is assessed; another place may be worse.",
            )

    @cached_property
    def _to_x(self) -> Floats:
        return cut_weights(self.subject.table.contents.axes, self.girder.x)
