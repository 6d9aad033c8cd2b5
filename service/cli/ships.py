"""Commands that work from a ship file."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import numpy as np
import typer

import hogsag
from hogsag.answers.fields import parse
from hogsag.errors import InputError
from hogsag.files.validation import Strict
from hogsag.quantities import HORIZONTAL_MOMENT, LOADS, MOMENT, MOTIONS, SHEAR, TORSION
from hogsag.ship.boxes import Box
from hogsag.ship.entries import BoxLimits
from hogsag.ship.model import INTACT, Case, Ship
from hogsag.statics.survival import Stability
from service.cli.options import AsJson, Condition, FigureFile, Marpol, ShipFile, comma_list, given
from service.cli.printing import column, figure, grouped_warnings, paragraph, show, table, water

if TYPE_CHECKING:
    from hogsag.answers.damage_cases import DamageCases
    from hogsag.answers.flotation import Afloat, Lost
    from hogsag.answers.section_strength import SectionStrength
    from precompute.rao import Rao

CaseName = Annotated[
    str | None, typer.Option(metavar="NAME", help="A damage case; intact if left out.")
]
Flood = Annotated[
    str | None, typer.Option(metavar="A,B", help="Tanks to open, in place of a case.")
]

DamageBox = Annotated[
    str | None,
    typer.Option(metavar="X0,X1,Y0,Y1,Z0,Z1", help="A damage that opens every tank it touches."),
]

_PRINTED_STATIONS = 21
_SECTION_ROWS = {
    "area_m2": "Area (m²)",
    "neutral_axis_m": "Neutral axis (m)",
    "inertia_m4": "Second moment (m⁴)",
    "deck_modulus_m3": "Modulus at the deck (m³)",
    "keel_modulus_m3": "Modulus at the keel (m³)",
    "first_yield_mnm": "First yield (MNm)",
    "ultimate_sag_mnm": "Ultimate sagging (MNm)",
    "ultimate_hog_mnm": "Ultimate hogging (MNm)",
    "neutral_axis_angle_deg": "Neutral axis turns (°)",
    "shear_capacity_mn": "Shear capacity (MN)",
}
_VERDICTS = {True: "met", False: "NOT met", None: "unknown"}


class _BoxFlag(Strict):
    damage_box_m: BoxLimits


def float_command(
    ship_file: ShipFile,
    case: CaseName = None,
    flood: Flood = None,
    damage_box_m: DamageBox = None,
    condition: Condition = None,
    figure: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the GZ curve: .png, .svg or .pdf.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Flood the ship, and find her draughts, heel, stability and still-water loads."""
    answer = hogsag.flotation(*_ship_and_case(ship_file, condition, case, flood, damage_box_m))
    if figure and answer.outcome == "afloat":
        from hogsag.charts.gz_curve import gz_curve
        from hogsag.charts.style import save

        save(gz_curve(answer), figure)
    show(answer, as_json, _flotation_text)


def damages_command(
    ship_file: ShipFile,
    marpol: Marpol = False,
    condition: Condition = None,
    as_json: AsJson = False,
) -> None:
    """List a ship's damage cases, with how she floats and whether she meets MARPOL."""
    from hogsag.answers.damage_cases import damage_cases
    from hogsag.ship.marpol_cases import with_marpol_cases

    ship = hogsag.load_ship(ship_file).in_condition(condition)
    show(damage_cases(with_marpol_cases(ship) if marpol else ship), as_json, _damages_text)


def section_command(
    ship_file: ShipFile,
    case: CaseName = None,
    damage_box_m: DamageBox = None,
    x_m: Annotated[
        float | None,
        typer.Option(metavar="NUMBER", help="Where; the middle of the damage if left out."),
    ] = None,
    figure: FigureFile = None,
    as_json: AsJson = False,
) -> None:
    """A section's modulus and ultimate moments, intact and damaged."""
    from hogsag.answers.section_strength import Cut, section_strength

    ship, damage = _ship_and_case(ship_file, None, case, None, damage_box_m)
    cut = Cut.of(ship, damage, x_m)
    answer = section_strength(ship, damage, cut)
    if figure:
        from hogsag.charts.section import section_figure
        from hogsag.charts.style import save

        answer.figure = save(section_figure(answer, cut), figure)
    show(answer, as_json, _section_text)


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
    damage_box_m: DamageBox = None,
    condition: Condition = None,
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
    show(
        rao(*_ship_and_case(ship_file, condition, case, flood, damage_box_m), query),
        as_json,
        _rao_text,
    )


def _ship_and_case(
    ship_file: Path, condition: str | None, case: str | None, flood: str | None, box: str | None
) -> tuple[Ship, Case]:
    from hogsag.ship.damage import case_from_box
    from hogsag.ship.marpol_cases import knowing

    ways = list(given({"case": case, "flood": flood, "damage_box_m": box}))
    if len(ways) > 1:
        raise InputError(ways[1], f"give either this or --{ways[0]}, not both")
    ship = hogsag.load_ship(ship_file).in_condition(condition)
    if flood is not None:
        return ship, ship.flooding(comma_list("flood", flood))
    if box is not None:
        damage = Box(
            *parse(_BoxFlag, {"damage_box_m": comma_list("damage_box_m", box)}).damage_box_m
        )
        if not ship.hull.reaches(damage):
            raise InputError("damage_box_m", "lies wholly outside the hull")
        return ship, case_from_box("box", ship.hull, ship.tanks.values(), damage)
    name = INTACT if case is None else case
    return ship, knowing(ship, [name]).case(name)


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
            ["Contents lost", f"{answer.lost_mass_t:,.0f} t"],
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
    yield from _stability_text(answer.stability)
    x = np.linspace(curves.x_m[0], curves.x_m[-1], _PRINTED_STATIONS)
    columns = [["x (m)", *(f"{station:.1f}" for station in x)]]
    for load in (MOMENT, SHEAR, HORIZONTAL_MOMENT, TORSION) if answer.heel_deg else (MOMENT, SHEAR):
        values = np.interp(x, curves.x_m, getattr(curves, load.key)).tolist()
        columns.append([f"{load.name.replace('_', ' ')} ({load.unit})", *column(values)])
    yield "Still water (hogging is positive)\n" + table(list(zip(*columns, strict=True)), left=0)


def _stability_text(stability: Stability) -> Iterator[str]:
    rows = [
        [
            f"{criterion.name} ({criterion.unit})",
            "none given" if criterion.value is None else figure(round(criterion.value, 4)),
            f"{criterion.limit:g}",
            "not checked" if criterion.is_met is None else _VERDICTS[criterion.is_met],
        ]
        for criterion in stability.criteria
    ]
    yield f"GM is {stability.gm_m:.2f} m, by lost buoyancy.\n" + table(
        [["MARPOL survival", "value", "limit", _VERDICTS[stability.survives]], *rows]
    )
    side = -1 if stability.heel_deg[-1] < 0 else 1
    angles = np.arange(0, abs(stability.heel_deg[-1]) + 1, 5)
    levers = np.interp(angles, np.abs(stability.heel_deg), stability.gz_m)
    yield table(
        [
            ["Heel (°)", *(f"{side * angle:z.0f}" for angle in angles)],
            ["GZ (m)", *(f"{gz:z.2f}" for gz in levers)],
        ]
    )


def _damages_text(answer: "DamageCases") -> Iterator[str]:
    yield answer.ship + (f", condition {answer.condition}" if answer.condition else "")
    rows = [
        [
            "Case",
            "aft (m)",
            "fore (m)",
            "heel (°)",
            "freeboard (m)",
            "GM (m)",
            "moment (MNm)",
            "MARPOL",
        ]
    ]
    for case in answer.cases:
        lengths = (
            case.draught_aft_m,
            case.draught_fore_m,
            case.heel_deg,
            case.least_freeboard_m,
            case.gm_m,
        )
        verdict = (
            _VERDICTS[case.survives] if case.outcome == "afloat" else case.outcome.replace("_", " ")
        )
        rows.append(
            [
                case.name,
                *("-" if v is None else f"{v:z.2f}" for v in lengths),
                figure(case.largest_moment_mnm),
                verdict,
            ]
        )
    opened = ["open", *(" ".join(case.flooded) for case in answer.cases)]
    yield "\n".join(
        f"{row}  {tanks}".rstrip()
        for row, tanks in zip(table(rows).split("\n"), opened, strict=True)
    )
    yield grouped_warnings((case.name, case.warnings) for case in answer.cases)


def _section_text(answer: "SectionStrength") -> Iterator[str]:
    states = {name: state for name in ("intact", "damaged") if (state := getattr(answer, name))}
    rows = [
        [label, *(figure(getattr(state, key)) for state in states.values())]
        for key, label in _SECTION_ROWS.items()
    ]
    yield (
        f"{answer.ship}, case {answer.case}: the section at x = {answer.x_m:g} m, after corrosion."
    )
    yield table([["", *states], *rows])
    yield f"The rule's least modulus amidships is {figure(answer.rule_modulus_m3)} m³."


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
