"""When the panel solver must refuse, and when its answer deserves a warning."""

import math
from collections.abc import Iterator

import numpy as np

from hogsag.doubts import Doubt
from hogsag.errors import BeyondLinearTheoryError, InputError, SolverError
from hogsag.statics.floating import Floating
from hogsag.units import Complexes, Floats
from precompute.panel.body import Body
from precompute.panel.panels import WettedMesh

MAX_HEEL_DEG = 40
_LEAST_DEPTH_OVER_DRAUGHT = 1.05
_SHALLOW_DEPTH_OVER_DRAUGHT = 1.5
_VOLUME_DOUBTED, _VOLUME_REFUSED = 0.015, 0.08


def require_moderate_heel(floating: Floating) -> None:
    heel = abs(math.degrees(floating.attitude.heel))
    if heel > MAX_HEEL_DEG:
        raise BeyondLinearTheoryError(
            f"She heels {heel:.0f}°. Linear wave loads are solved up to {MAX_HEEL_DEG}° only."
        )


def require_water_under_keel(floating: Floating, depth: float) -> None:
    least = _LEAST_DEPTH_OVER_DRAUGHT * floating.deepest_draught
    if depth < least:
        raise InputError(
            "water_depth_m",
            f"in the case {floating.case.name} she draws {floating.deepest_draught:.1f} m and is "
            f"aground or nearly so in {depth:g} m; allowed: {math.ceil(least * 10) / 10} m or more",
        )


def mesh_doubts(floating: Floating, mesh: WettedMesh, depth: float) -> Iterator[Doubt]:
    excess = mesh.whole().hull.volume * floating.ship.water_density / floating.masses.total - 1
    is_awash = floating.least_freeboard < 0
    if abs(excess) > _VOLUME_REFUSED:
        if is_awash:
            raise BeyondLinearTheoryError(
                "Too much of her deck is under water for linear wave loads."
            )
        raise SolverError(f"The panels miss her displacement by {excess:+.0%}; check the hull.")
    if is_awash:
        yield Doubt(
            "solved_wall_sided",
            "The wave loads take her sides up to the surface where the deck is under water, and "
            "leave out the seas that break over it.",
        )
    if abs(excess) > _VOLUME_DOUBTED:
        yield Doubt("mesh_volume", f"The panels miss her displacement by {excess:+.1%}.")
    if depth < _SHALLOW_DEPTH_OVER_DRAUGHT * floating.deepest_draught:
        yield Doubt(
            "very_shallow",
            f"There is only {depth - floating.deepest_draught:.1f} m under her keel. Squat, "
            "touching the bottom and the steepening of waves are left out.",
        )


def damping_doubts(nodes: Floats, radiation: Complexes, body: Body) -> Iterator[Doubt]:
    """A hull cannot draw energy from calm water: negative damping shows a failing mesh."""
    own = np.diagonal(radiation, axis1=1, axis2=2)
    faulty = nodes[(own.imag < -0.02 * (np.diag(body.inertia) + np.abs(own.real))).any(axis=1)]
    if faulty.size:
        yield Doubt(
            "negative_damping",
            f"The solver found negative damping at encounter frequencies of {faulty.min():.2f} to "
            f"{faulty.max():.2f} rad/s. Responses there are not reliable.",
        )
