"""The design charts of a table, numbered as Figures 2 to 8 of the paper that proposed them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hogsag.charts.style import MAX_LINES, framed, label_axes, line, plain, require_format, save
from hogsag.doubts import Doubt
from hogsag.errors import InputError
from hogsag.quantities import HEAVE, LOADS, MOMENT, PITCH, Quantity
from hogsag.seas.directions import heading_in_words
from hogsag.seas.spectra import Tabain, period_of
from hogsag.table.contents import AFLOAT, TabulatedCase
from hogsag.table.depths import DepthBlend, depth_in_words
from hogsag.table.lookup import Exposure, Lookup, cuts_near
from hogsag.table.nodes import heading_weights, speed_weights
from hogsag.table.reader import Table
from hogsag.units import Floats

_HEIGHTS_M = (2, 4, 6, 8)
_HEADINGS_DEG = (180, 135, 45, 0)
_OBLIQUE_DEG = (135, 45)
_OMEGA_LABEL = "Wave frequency ω (rad/s)"
_WIDE, _SINGLE, _GRID = (10, 4.6), (7.5, 4.8), (10, 8)


@dataclass(frozen=True)
class Drawn:
    files: list[Path]
    doubts: list[Doubt]


class DesignCharts:
    """The RAO figures compare `cases`; Figure 6 is of the last, and Figure 8 of the first."""

    def __init__(
        self,
        table: Table,
        cases: Sequence[str] = (),
        speed_kn: float = 5.0,
        x_m: float | None = None,
        water_depth_m: float | None = None,
    ) -> None:
        self._table, self._contents, self._speed = table, table.contents, speed_kn
        self._cases = [self._contents.solved_case(name) for name in cases or self._default_cases()]
        if len(self._cases) > MAX_LINES:
            raise InputError("case", f"one chart shows at most {MAX_LINES} cases")
        self._x = self._contents.usual_cut if x_m is None else x_m
        self._depth = max(self._cases[0].depths) if water_depth_m is None else water_depth_m
        in_cases = (doubt for case in self._cases for doubt in case.doubts)
        in_depths = (d for case in self._cases for doubts in case.depths.values() for d in doubts)
        self._doubts = list(dict.fromkeys([*self._contents.doubts, *in_cases, *in_depths]))

    def write(self, folder: Path, file_format: str) -> Drawn:
        require_format(file_format)
        figures = list(self.figures())
        files = [save(figure, folder / f"{name}.{file_format}") for name, figure in figures]
        return Drawn(files, self._doubts)

    def figures(self) -> Iterator[tuple[str, Figure]]:
        for number, quantity in ((2, HEAVE), (3, PITCH), (4, MOMENT)):
            if quantity in self._contents.quantities:
                yield f"figure{number}_{quantity.name}_rao", self._by_case(quantity)
        yield "figure5_tabain_spectra", self._spectra()
        yield "figure6_moment_sigma", self._sigma()
        yield "figure7_tabain_tz", self._wave_period()
        yield "figure8_water_depth", self._by_depth()

    def rao(
        self, quantity: Quantity, case: TabulatedCase, heading_deg: float, depth: float
    ) -> Floats:
        axes, depths = self._contents.axes, DepthBlend.of(case, depth)
        speeds, headings = (
            speed_weights(axes, [self._speed])[0],
            heading_weights(axes, [heading_deg])[0],
        )
        cuts, weights = cuts_near(self._table, quantity, self._x)
        grids = [
            np.tensordot(
                weights, [self._table.rao(quantity, case.name, tabulated, cut) for cut in cuts], 1
            )
            for tabulated in depths.tabulated
        ]
        return np.maximum(
            depths.blend(np.einsum("dshw,s,h->dw", np.array(grids), speeds, headings)), 0
        )

    def _default_cases(self) -> list[str]:
        """The first case, and those that take the most water."""
        cases = list((self._contents.cases_in(None) or self._contents.cases).values())
        first, *others = [case for case in cases if case.outcome == AFLOAT] or cases
        others.sort(key=lambda case: case.position.flooded_mass_t if case.position else 0)
        return [case.name for case in (first, *others[-3:])]

    def _frame(self, title: str, size: tuple[float, float]) -> Figure:
        contents = self._contents
        stamp = (
            f"hogsag table {contents.fingerprint}, built {contents.built_at} by {contents.solver}."
        )
        return framed(
            f"{contents.ship}: {title}", [*(d.message for d in self._doubts), stamp], size
        )

    def _subject(self, quantity: Quantity) -> str:
        return quantity.label + (f" at x = {self._x:g} m" if quantity in LOADS else "")

    def _plot_raos(
        self, axes: Axes, quantity: Quantity, curves: dict[str, Floats], title: str
    ) -> None:
        omegas = self._contents.axes.omega_rad_s
        lines = [axes.plot(omegas, curve, **line(i))[0] for i, curve in enumerate(curves.values())]
        axes.legend(lines, [plain(name) for name in curves], frameon=False)
        label_axes(
            axes, _OMEGA_LABEL, f"Amplitude per m of wave amplitude ({quantity.unit}/m)", title
        )
        axes.set_xlim(omegas[0], 0.75 * omegas[-1])

    def _by_case(self, quantity: Quantity) -> Figure:
        where = f"{self._speed:g} kn, {depth_in_words(self._depth)}"
        figure = self._frame(f"RAO of the {self._subject(quantity)}, {where}", _WIDE)
        for axes, heading in zip(figure.subplots(1, 2, sharey=True), _OBLIQUE_DEG, strict=True):
            curves = {
                case.name: self.rao(quantity, case, heading, self._depth) for case in self._cases
            }
            self._plot_raos(axes, quantity, curves, _named(heading))
        figure.axes[1].set_ylabel("")
        figure.axes[0].set_ylim(bottom=0)
        return figure

    def _by_depth(self) -> Figure:
        case = self._cases[0]
        figure = self._frame(f"RAO of the {self._subject(MOMENT)} by water depth", _SINGLE)
        depths = sorted(case.depths, reverse=True)
        shown = depths[:1] + depths[1:][1 - MAX_LINES :]
        curves = {depth_in_words(depth): self.rao(MOMENT, case, 180, depth) for depth in shown}
        only = "; the table has one depth only" if len(depths) == 1 else ""
        self._plot_raos(
            figure.subplots(),
            MOMENT,
            curves,
            f"Case {case.name}, head seas, {self._speed:g} kn{only}",
        )
        figure.axes[0].set_ylim(bottom=0)
        return figure

    def _sigma(self) -> Figure:
        case = self._cases[-1]
        figure = self._frame(
            f"standard deviation of the {self._subject(MOMENT)}, case {case.name}, "
            f"{depth_in_words(self._depth)}, long-crested Tabain sea",
            _GRID,
        )
        speeds = np.linspace(self._contents.axes.speed_kn[0], self._contents.axes.speed_kn[-1], 31)
        for axes, hs in zip(figure.subplots(2, 2).ravel(), _HEIGHTS_M, strict=True):
            for index, heading in enumerate(_HEADINGS_DEG):
                exposures = (Exposure(Tabain(hs), speed, heading, self._depth) for speed in speeds)
                sigmas = [
                    Lookup(self._table, case, e).response(MOMENT, self._x).sigma for e in exposures
                ]
                axes.plot(
                    speeds,
                    sigmas,
                    label=_named(heading),
                    marker="o",
                    markersize=3,
                    markevery=10,
                    **line(index),
                )
            label_axes(axes, "Speed (kn)", "σ (MNm)", f"Hs = {hs} m")
            axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
        figure.axes[-1].legend(frameon=False, loc="lower left")
        return figure

    def _spectra(self) -> Figure:
        figure = framed("Tabain's wave spectra for the Adriatic", [], _SINGLE)
        axes, omegas = figure.subplots(), np.linspace(0.2, 2, 400)
        for index, hs in enumerate(_HEIGHTS_M):
            axes.plot(omegas, Tabain(hs)(omegas), label=f"Hs = {hs} m", **line(index))
        label_axes(axes, _OMEGA_LABEL, "S(ω) (m² s/rad)")
        axes.set(xlim=(0.2, 2), ylim=(0, None))
        axes.legend(frameon=False)
        return figure

    def _wave_period(self) -> Figure:
        note = "Tz = 2π √(m0/m2) of the whole spectrum. Cutting off its tail gives longer periods."
        figure = framed("Zero-crossing period of Tabain's spectrum", [note], _SINGLE)
        axes, heights = figure.subplots(), np.linspace(0.5, 10, 39)
        axes.plot(heights, [period_of(Tabain(hs), "tz_s") for hs in heights], **line(0))
        label_axes(axes, "Hs (m)", "Tz (s)")
        axes.set(xlim=(0, 10), ylim=(0, None))
        return figure


def _named(heading_deg: float) -> str:
    return f"{heading_deg:g}°, {heading_in_words(heading_deg)}"
