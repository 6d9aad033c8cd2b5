"""A route sailed at given speeds, cut into steps of at most an hour."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hogsag.errors import InputError
from hogsag.routes.geodesy import Line, line_between
from hogsag.routes.route import Route
from hogsag.units import Floats, Indices

MAX_HOURS = 20_000


@dataclass(frozen=True, eq=False)
class Leg:
    """`number` is that of the waypoint it leaves, from 1. She waits there first, on its course."""

    number: int
    name: str
    line: Line
    speed_kn: float
    depth: float
    wait_h: float

    @property
    def duration_h(self) -> float:
        return self.wait_h + self.line.length_nm / self.speed_kn


@dataclass(frozen=True, eq=False)
class Timeline:
    """A step ends on each whole hour from the departure, and at each waypoint."""

    start_h: Floats
    duration_h: Floats
    leg: Indices  # its number
    speed_kn: Floats
    depth: Floats
    course_deg: Floats
    track: Floats  # (start, middle, end; latitude, longitude; steps)

    @property
    def total_h(self) -> float:
        return float(self.start_h[-1] + self.duration_h[-1])


def legs_of(route: Route, speed_kn: float | None, depth: float = math.inf) -> list[Leg]:
    """`speed_kn` and `depth` are for legs that have none of their own."""
    legs, wait = [], 0.0
    for number, (start, end) in enumerate(pairwise(route.waypoints), 1):
        line = line_between(
            (start.lat_deg, start.lon_deg), (end.lat_deg, end.lon_deg), start.is_great_circle
        )
        wait += start.wait_h
        if line.length_nm < 1e-6:
            continue
        speed = start.speed_kn or speed_kn or start.planned_speed_kn
        if not speed:
            raise InputError("speed_kn", f"is missing, and the route gives none for leg {number}")
        name = f"{start.name or number} to {end.name or number + 1}"
        legs.append(Leg(number, name, line, speed, start.water_depth_m or depth, wait))
        wait = 0.0
    hours = sum(leg.duration_h for leg in legs)
    if not 0 < hours <= MAX_HOURS:
        raise InputError(
            "speed_kn",
            f"the route takes {hours:,.0f} h; allowed: above 0 and up to {MAX_HOURS:,} h",
        )
    return legs


def timeline_of(legs: list[Leg]) -> Timeline:
    parts, clock = [], 0.0
    for leg in legs:
        under_way, arrival = clock + leg.wait_h, clock + leg.duration_h
        whole = np.arange(math.ceil(clock), arrival)
        marks = np.array([clock, under_way, arrival])
        edges = np.union1d(whole[np.abs(whole[:, None] - marks).min(axis=1) > 1e-6], marks)
        times = np.array([edges[:-1], (edges[:-1] + edges[1:]) / 2, edges[1:]])
        places = leg.line.at((times - under_way) * leg.speed_kn)
        count = times.shape[1]
        speeds = np.where(times[1] > under_way, leg.speed_kn, 0.0)
        track = places[:2].swapaxes(0, 1)
        parts.append(
            (
                times[0],
                np.diff(edges),
                np.full(count, leg.number),
                speeds,
                np.full(count, leg.depth),
                places[2, 1] % 360,
                track,
            )
        )
        clock = arrival
    return Timeline(*(np.concatenate(column, axis=-1) for column in zip(*parts, strict=True)))
