"""RAOs for one speed and heading, solved on demand."""

import math
from collections.abc import Iterator
from typing import Annotated, Literal

import numpy as np
from pydantic import BaseModel, Field

from hogsag.answers.fields import IS_NUMBER, Angle, Number, WaterDepth, finite_or_none
from hogsag.answers.sea_doubts import speed_doubts
from hogsag.doubts import Doubt
from hogsag.errors import InputError
from hogsag.files.validation import Strict
from hogsag.seas.directions import heading_in_words
from hogsag.seas.dispersion import keeps_pace
from hogsag.ship.model import Case, Ship, case_label
from hogsag.statics.floating import float_ship
from hogsag.units import GRAVITY, KNOT
from precompute.fingerprint import SOLVER
from precompute.grid import SPEEDS_KN, wave_frequencies
from precompute.panel.solver import solve_raos
from precompute.panel.waves import Waves

_HIGHEST_FROUDE = 0.5
Frequency = Annotated[float, Field(ge=0.01, le=100), IS_NUMBER]


class RaoQuery(Strict):
    speed_kn: Number = Field(ge=0, description="Speed through the water, 0 kn or more.")
    heading_deg: Angle = Field(description="0 to 360: 180 is head seas, 0 following seas.")
    omega_rad_s: list[Frequency] | None = Field(
        None, min_length=1, max_length=5000, description="Wave frequencies, 0.01 to 100 rad/s."
    )
    x_m: Number | None = None
    water_depth_m: WaterDepth = Field(math.inf, description="Above 0 m, or inf.")
    solver: Literal["panel"] = "panel"


class Rao(BaseModel):
    """Amplitudes per metre of wave amplitude. Motions are those of the centre of gravity."""

    ship: str
    case: str
    speed_kn: float
    heading_deg: float
    heading_words: str
    x_m: float
    water_depth_m: float | None
    omega_rad_s: list[float]
    encounter_omega_rad_s: list[float]
    surge_m_per_m: list[float]
    sway_m_per_m: list[float]
    heave_m_per_m: list[float]
    roll_deg_per_m: list[float]
    pitch_deg_per_m: list[float]
    yaw_deg_per_m: list[float]
    moment_mnm_per_m: list[float]
    shear_mn_per_m: list[float]
    horizontal_moment_mnm_per_m: list[float]
    torsion_mnm_per_m: list[float]
    solver: str
    warnings: list[Doubt]


def rao(ship: Ship, case: Case, query: RaoQuery) -> Rao:
    x = ship.lpp / 2 if query.x_m is None else query.x_m
    _require_in_range(ship, x, query.speed_kn)
    omegas = np.array(query.omega_rad_s or wave_frequencies(ship.lpp))
    waves = Waves(
        np.array([query.speed_kn * KNOT]),
        np.radians([query.heading_deg]),
        omegas,
        query.water_depth_m,
    )
    floating = float_ship(ship, case, [x])
    raos = solve_raos(floating, waves, np.array([x]))
    doubts = [
        *floating.doubts,
        *raos.doubts,
        *speed_doubts(query.speed_kn, ship.lpp),
        *_doubts(ship, waves),
    ]
    return Rao.model_validate(
        {
            **dict(query),
            **{
                quantity.rao_key: raos.amplitude(quantity).ravel().tolist()
                for quantity in raos.responses
            },
            "ship": ship.name,
            "case": case_label(ship.loading.name, case.name),
            "heading_words": heading_in_words(query.heading_deg),
            "x_m": x,
            "water_depth_m": finite_or_none(query.water_depth_m),
            "omega_rad_s": omegas.tolist(),
            "encounter_omega_rad_s": waves.encounter.ravel().tolist(),
            "solver": SOLVER,
            "warnings": doubts,
        }
    )


def _require_in_range(ship: Ship, x: float, speed_kn: float) -> None:
    aft, fore = min(ship.hull.x[0], 0), max(ship.hull.x[-1], ship.lpp)
    if not aft <= x <= fore:
        raise InputError("x_m", f"{x:g} is outside the hull; allowed: {aft:g} to {fore:g} m")
    fastest = max(_HIGHEST_FROUDE * math.sqrt(GRAVITY * ship.lpp) / KNOT, SPEEDS_KN[-1])
    if speed_kn > fastest:
        raise InputError(
            "speed_kn", f"{speed_kn:g} is too fast to solve; allowed: 0 to {fastest:.1f} kn"
        )


def _doubts(ship: Ship, waves: Waves) -> Iterator[Doubt]:
    highest = wave_frequencies(ship.lpp)[-1]
    if waves.omegas.max() > 1.001 * highest:
        yield Doubt(
            "short_waves",
            f"Waves above {highest:.2f} rad/s are too short for the panels; their RAOs "
            "are not reliable.",
        )
    if keeps_pace(waves.omegas, waves.encounter).any():
        yield Doubt(
            "riding_with_waves",
            "She runs at nearly the speed of some of these waves. Surge, sway and yaw are held "
            "back there, as engine and rudder would; linear theory lets them grow without bound.",
        )
