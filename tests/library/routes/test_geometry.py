import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hogsag.errors import InputError
from hogsag.routes.geodesy import line_between
from hogsag.routes.positions import parse_position, position_in_words
from hogsag.routes.timeline import legs_of, timeline_of
from tests.voyages import route

EQUATOR_NM_PER_DEGREE = 6378137 * math.pi / 180 / 1852


@pytest.mark.parametrize(
    "text",
    [
        "42°30.5'N 016°12'E",
        "42° 30,5\u2032 N, 16° 12\u2032 E",
        "42°30'30\"N 16°12'00\"E",
        "N42 30.5 E16 12",
        "016-12.0E 42-30.5N",
        "42.5083333, 16.2",
        "42,5083333; 16,2",
        " 42.5083333n 16.2e ",
    ],
)
def test_typed_positions(text):
    assert parse_position(text) == pytest.approx((42 + 30.5 / 60, 16.2))


@pytest.mark.parametrize("text", ["42°61'N 16°E", "42N 16N", "-42S 16E", "42,5,16,2", "Split", ""])
def test_what_is_no_position(text):
    with pytest.raises(ValueError, match=r"not a|must be|under 60"):
        parse_position(text)


@given(st.floats(-89, 89), st.floats(-179.9, 179.9))
def test_a_printed_position_reads_back(lat, lon):
    assert parse_position(position_in_words(lat, lon)) == pytest.approx((lat, lon), abs=1e-3)


@pytest.mark.parametrize("is_great_circle", [False, True])
def test_the_equator_across_180_and_the_meridian(is_great_circle):
    east = line_between((0, 175), (0, -175), is_great_circle)
    assert east.length_nm == pytest.approx(10 * EQUATOR_NM_PER_DEGREE)
    assert east.course_deg == pytest.approx(90)
    # The meridian's arc to 45° on WGS 84 is 4,984,944 m.
    assert line_between((0, 5), (45, 5), is_great_circle).length_nm == pytest.approx(4984944 / 1852)


def test_a_rhumb_line_keeps_its_course_and_a_great_circle_does_not():
    rhumb, circle = (line_between((60, 0), (60, 90), kind) for kind in (False, True))
    assert rhumb.lat_deg == pytest.approx(60)
    # On a sphere, which the ellipsoid is within 0.3 % of.
    assert rhumb.length_nm == pytest.approx(45 * EQUATOR_NM_PER_DEGREE, rel=3e-3)
    arc = math.degrees(math.acos(0.75))
    assert circle.length_nm == pytest.approx(arc * EQUATOR_NM_PER_DEGREE, rel=3e-3)
    assert circle.course_deg[0] == pytest.approx(math.degrees(math.atan(2 / 3**0.5)), abs=0.05)


def test_a_slanting_rhumb_line_is_its_meridian_arc_over_the_cosine_of_its_course():
    line = line_between((0, 0), (45, 60), False)
    northing = line.length_nm * math.cos(math.radians(line.course_deg[0]))
    assert northing == pytest.approx(4984944 / 1852, rel=1e-5)
    assert line.lon_deg[-1] == pytest.approx(60)


def test_each_leg_has_its_speed_depth_and_wait():
    text = "lat,lon,speed_kn,water_depth_m,wait_h\n0,0,4,80,\n0,1,,,2.5\n0,2,,,\n"
    line = timeline_of(legs_of(route(text), 10, 120))
    assert line.total_h == pytest.approx(EQUATOR_NM_PER_DEGREE * (1 / 4 + 1 / 10) + 2.5)
    assert line.duration_h.max() <= 1
    waiting = line.speed_kn == 0
    assert line.duration_h[waiting].sum() == pytest.approx(2.5)
    assert line.track[:, 1, waiting] == pytest.approx(1)
    assert np.array_equal(line.depth, np.where(line.leg == 1, 80, 120))


def test_a_leg_needs_a_speed():
    with pytest.raises(InputError, match="none for leg 1"):
        legs_of(route(), None)
