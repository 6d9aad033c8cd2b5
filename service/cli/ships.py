"""Commands that work from a ship file."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import numpy as np
import typer

import hogsag
from hogsag.answers.fields import parse
from hogsag.errors import InputError
from hogsag.quantities import HORIZONTAL_MOMENT, LOADS, MOMENT, MOTIONS, SHEAR, TORSION
from hogsag.ship.model import INTACT, Case, Ship
from service.cli.options import AsJson, ShipFile, comma_list, given
from service.cli.printing import column, figure, paragraph, show, table, water

if TYPE_CHECKING:
    from hogsag.answers.flotation import Afloat, Lost
    from precompute.rao import Rao

CaseName = Annotated[
    str | None, typer.Option(metavar="NAME", help="A damage case; intact if left out.")
]
Flood = Annotated[
    str | None, typer.Option(metavar="A,B", help="Tanks to open, in place of a case.")
]

_PRINTED_STATIONS = 21


def float_command(
    ship_file: ShipFile, case: CaseName = None, flood: Flood = None, as_json: AsJson = False
) -> None:
    """Flood the ship, and find her draughts, heel and still-water loads."""
    show(hogsag.flotation(*_ship_and_case(ship_file, case, flood)), as_json, _flotation_text)


def rao_command(
    ship_file: ShipFile,
    speed_kn: Annotated[str, typer.Option(metavar="NUMBER", help="Speed through the water.")],
    heading_deg: Annotated[
        str, typer.Option(metavar="NUMBER", help="180 is head seas, 0 following seas.")
    ],
    omega_rad_s: Annotated[
        str | None, typer.Option(metavar="A,B", help="Wave frequencies; a table's if left out.")
    ] = None,
    case: CaseName = None,
    flood: Flood = None,
    x_m: Annotated[
        str | None, typer.Option(metavar="NUMBER", help="The cut; midship if left out.")
    ] = None,
    water_depth_m: Annotated[
        str | None, typer.Option(metavar="NUMBER", help="Deep water if left out.")
    ] = None,
    solver: Annotated[str, typer.Option(metavar="panel", help="The method.")] = "panel",
    as_json: AsJson = False,
) -> None:
    """Solve motions and hull girder loads in regular waves."""
    from precompute.rao import RaoQuery, rao

    fields = {
        "speed_kn": speed_kn,
        "heading_deg": heading_deg,
        "omega_rad_s": None if omega_rad_s is None else comma_list("omega_rad_s", omega_rad_s),
        "x_m": x_m,
        "water_depth_m": water_depth_m,
        "solver": solver,
    }
    query = parse(RaoQuery, given(fields))
    show(rao(*_ship_and_case(ship_file, case, flood), query), as_json, _rao_text)


def _ship_and_case(ship_file: Path, case: str | None, flood: str | None) -> tuple[Ship, Case]:
    if case is not None and flood is not None:
        raise InputError("flood", "give either this or --case, not both")
    ship = hogsag.load_ship(ship_file)
    if flood is not None:
        return ship, ship.flooding(comma_list("flood", flood))
    return ship, ship.case(INTACT if case is None else case)


def _flotation_text(answer: "Afloat | Lost") -> Iterator[str]:
    flooded = f" (open: {', '.join(answer.flooded)})" if answer.flooded else ""
    yield paragraph(f"{answer.ship}, case {answer.case}{flooded}")
    if answer.outcome != "afloat":
        yield paragraph(answer.message)
        return
    curves = answer.still_water
    moments = np.array(curves.moment_mnm)
    worst, sheared = int(np.abs(moments).argmax()), int(np.abs(curves.shear_mn).argmax())
    bending = "hogging" if moments[worst] > 0 else "sagging"
    yield table(
        [
            ["Displacement", f"{answer.displacement_t:,.0f} t"],
            [
                "Flood water",
                f"{answer.flooded_mass_t:,.0f} t",
            ],
            ["Draught", f"{answer.draught_aft_m:.2f} m aft, {answer.draught_fore_m:.2f} m forward"],
            ["Trim", _angle(answer.trim_deg, "by the head", "by the stern")],
            ["Heel", _angle(answer.heel_deg, "to starboard", "to port")],
            ["Least freeboard", f"{answer.least_freeboard_m:.2f} m"],
            [
                "Largest moment",
                f"{figure(moments[worst])} MNm, {bending}, at x = {curves.x_m[worst]:.1f} m",
            ],
            [
                "Largest shear",
                f"{figure(curves.shear_mn[sheared])} MN at x = {curves.x_m[sheared]:.1f} m",
            ],
        ],
        left=2,
    )
    x = np.linspace(curves.x_m[0], curves.x_m[-1], _PRINTED_STATIONS)
    columns = [["x (m)", *(f"{station:.1f}" for station in x)]]
    for load in (MOMENT, SHEAR, HORIZONTAL_MOMENT, TORSION) if answer.heel_deg else (MOMENT, SHEAR):
        values = np.interp(x, curves.x_m, getattr(curves, load.key)).tolist()
        columns.append([f"{load.name.replace('_', ' ')} ({load.unit})", *column(values)])
    yield "Still water (hogging is positive)\n" + table(list(zip(*columns, strict=True)), left=0)


def _angle(degrees: float, positive: str, negative: str) -> str:
    return (
        "none"
        if abs(degrees) < 0.005
        else f"{abs(degrees):.2f}° {positive if degrees > 0 else negative}"
    )


def _rao_text(answer: "Rao") -> Iterator[str]:
    yield paragraph(
        f"{answer.ship}, case {answer.case}: {answer.speed_kn:g} kn, {answer.heading_words} "
        f"({answer.heading_deg:g}°), {water(answer.water_depth_m)}. Amplitudes per metre of wave "
        f"amplitude; loads at x = {answer.x_m:g} m."
    )
    columns = [
        ["ω", "rad/s", *(f"{omega:.3f}" for omega in answer.omega_rad_s)],
        ["encounter", "rad/s", *(f"{omega:z.3f}" for omega in answer.encounter_omega_rad_s)],
    ]
    for quantity in (*MOTIONS, *LOADS):
        values = [round(value, 6) for value in getattr(answer, quantity.rao_key)]
        columns.append([quantity.name.split("_")[0], f"{quantity.unit}/m", *column(values)])
    yield table(list(zip(*columns, strict=True)), left=0)
