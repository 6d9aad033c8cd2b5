"""A scatter diagram: a grid of Hs against a period, or a list of its cells."""

import re

import numpy as np

from hogsag.errors import InputError
from hogsag.files.sheet import Row, Sheet
from hogsag.seas.spectra import PeriodName
from hogsag.units import Floats
from hogsag.weather.forecast import PERIODS

_PERIOD_WORDS: dict[PeriodName, str] = {
    "tm10_s": r"t0m1|tm_?-?1,?0|\bte\b",
    "tm01_s": r"tm_?01|\bt1\b",
    "tz_s": r"(?<![a-z])tz(?![a-z])|tm_?02",
    "tp_s": r"(?<![a-z])tp(?![a-z])",
}
_ALIASES = {
    "hs": "hs_m",
    "share": "count",
    "probability": "count",
    "percent": "count",
    "t0m1_s": "tm10_s",
}
_NUMBER = r"(\d+(?:[.,]\d+)?(?:[eE][+-]?\d+)?)"
_BIN = re.compile(rf"{_NUMBER}(?:\s*[-–]\s*{_NUMBER})?\s*[ms]?\s*(\|.*)?")
_SUM = re.compile(r"sum|totals?|all|σ", re.IGNORECASE)


def read_scatter(sheet: Sheet, period: PeriodName | None) -> tuple[PeriodName, Floats]:
    """The kind of period, and rows of Hs, period and count. A bin stands for its middle."""
    listed = next(
        (name for name in PERIODS if sheet.find_header(["hs_m", name, "count"], _ALIASES)), None
    )
    if listed:
        keys = ("hs_m", listed, "count")
        cells = [
            [record.number(key) for key in keys] for record in sheet.records(keys, aliases=_ALIASES)
        ]
        return _agreed(listed, period), np.array(cells)
    header = next(
        (
            row
            for row in sheet.rows
            if sum(_bin(row, c) is not None for c in range(1, len(row.cells))) > 1
        ),
        None,
    )
    if header is None or header.is_numeric(0):
        raise sheet.source.error(
            "it is neither a record with the columns time and hs_m, nor a scatter diagram "
            "under a row of periods"
        )
    above = " ".join(
        row.text(c)
        for row in sheet.rows
        if row.number < header.number
        for c in range(len(row.cells))
    )
    named = _period_in(header.text(0)) or _period_in(above)
    cells = list(_grid_cells(sheet, header))
    corner = header.text(0).lower()
    is_transposed = bool(named and "hs" in corner and _period_in(corner.partition("hs")[0]))
    return _agreed(named, period), np.reshape(cells, (-1, 3))[
        :, [1, 0, 2] if is_transposed else [0, 1, 2]
    ]


def _grid_cells(sheet: Sheet, header: Row) -> list[list[float]]:
    columns = [c for c in range(1, len(header.cells)) if not _SUM.fullmatch(header.text(c))]
    steps = np.diff([each for c in columns if (each := _bin(header, c)) is not None])
    if not ((steps > 0).all() or (steps < 0).all()):
        raise sheet.error(header, "this is the first row of numbers, but not one of bins in order")
    cells = []
    for row in sheet.rows:
        if row.number > header.number and not _SUM.fullmatch(row.text(0)):
            if len(row.cells) > len(header.cells):
                raise sheet.error(
                    row, f"{len(row.cells)} cells under a header of {len(header.cells)}"
                )
            for column in columns:
                down, across = _bin(row, 0), _bin(header, column)
                if down is None or across is None:
                    faulty, index = (row, 0) if down is None else (header, column)
                    raise sheet.error(
                        faulty,
                        f"{faulty.text(index)!r} is neither a number nor a range such as 2-3",
                    )
                is_empty = row.text(column) in ("", "-")
                cells.append(
                    [
                        down,
                        across,
                        0.0
                        if is_empty
                        else sheet.number(row, column, f"column {column + 1}, count or percent"),
                    ]
                )
    return cells


def _bin(row: Row, column: int) -> float | None:
    match = _BIN.fullmatch(row.text(column))
    return (
        float(np.mean([float(end.replace(",", ".")) for end in match.groups()[:2] if end]))
        if match
        else None
    )


def _period_in(text: str) -> PeriodName | None:
    found = [name for name, words in _PERIOD_WORDS.items() if re.search(words, text, re.IGNORECASE)]
    return found[0] if len(found) == 1 else None


def _agreed(named: PeriodName | None, given: PeriodName | None) -> PeriodName:
    if named and given and named != given:
        raise InputError("period", f"is {given}, but the diagram says {named}")
    period = named or given
    if period is None:
        raise InputError(
            "period",
            f"the diagram does not say which period it has; give one of {', '.join(PERIODS)}",
        )
    return period
