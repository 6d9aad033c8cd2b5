"""A floating position's whole table, against Capytaine's solver taking one wave at a time."""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import capytaine

from benchmarks.result import Result, measured_process, seconds
from hogsag import bundled, load_ship
from hogsag.statics.floating import float_ship
from precompute.green.rankine import as_capytaine_mesh
from precompute.panel.meshing import Resolution, mesh_hull

DEMO = bundled.SHIPS / "aframax" / "ship.toml"
_HEELED = "raking-starboard-3"  # three ballast tanks on one side
_WAVES_IN_A_TABLE = 60 * 6 * 19
_TIMED_WAVES = ((0.4, 2.6, 3.1), (0.6, 5.1, 0.8), (0.9, 7.7, 2.4))  # ω, speed and heading in SI


def run() -> Iterator[Result]:
    ours, memory = command("precompute", DEMO, "--case", "large")
    per_wave, panels = _capytaine_per_wave()
    yield Result(
        "Capytaine's 60 x 6 x 19 waves over our whole command",
        per_wave * _WAVES_IN_A_TABLE / ours,
        f"{per_wave:.1f} s a wave on {panels} panels; {ours:.1f} s",
        at_least=500,
    )
    yield Result("Peak memory of that command, GB", memory, "", at_most=2)
    shallow, memory = command("precompute", DEMO, "--case", "large", "--water-depth-m", "50")
    yield Result(
        "50 m of water over deep water", shallow / ours, f"{shallow:.1f} s, {memory:.2f} GB"
    )
    heeled, memory = command("precompute", DEMO, "--case", _HEELED)
    detail = f"{heeled:.1f} s, {memory:.2f} GB"
    yield Result("A heeled position over an upright one", heeled / ours, detail, at_most=5)


def command(*arguments: str | Path) -> tuple[float, float]:
    """Seconds and peak GB of one `hogsag` command, with an empty folder for its tables."""
    with tempfile.TemporaryDirectory() as folder:
        return measured_process(sys.executable, "-m", "service", *arguments, "--tables", folder)


def _capytaine_per_wave() -> tuple[float, int]:
    """Diffraction and three radiation problems, with its default solver on all cores."""
    ship = load_ship(DEMO)
    attitude = float_ship(ship, ship.case("large")).attitude
    mesh = mesh_hull(ship.hull, attitude, ship.cuts, (), Resolution(60, 12, 3)).whole()
    body = capytaine.FloatingBody(
        as_capytaine_mesh(mesh.hull),
        capytaine.rigid_body_dofs(rotation_center=(117, 0, 0)),
        lid_mesh=as_capytaine_mesh(mesh.lid),
    )
    solver = capytaine.BEMSolver()

    def solve_waves() -> None:
        for omega, speed, heading in _TIMED_WAVES:
            wave = {"body": body, "omega": omega, "forward_speed": speed, "wave_direction": heading}
            problems = [
                capytaine.RadiationProblem(radiating_dof=d, **wave)
                for d in ("Surge", "Heave", "Pitch")
            ]
            for problem in (capytaine.DiffractionProblem(**wave), *problems):
                solver.solve(problem, _check_wavelength=False)

    return seconds(solve_waves) / len(_TIMED_WAVES), len(mesh.hull) + len(mesh.lid)
