"""What an answer from a table costs."""

from collections.abc import Iterator

from benchmarks.result import Result, seconds
from hogsag import Catalog, ExtremeQuery, LongTermQuery, SeaState, extreme, long_term


def run() -> Iterator[Result]:
    tables = Catalog()
    query = ExtremeQuery(
        ship="aframax", case="large", hs_m=4.2, speed_kn=6, heading_deg=44, duration_h=3
    )
    seas = [
        SeaState(hs_m=1 + hour / 30, speed_kn=6, heading_deg=hour, duration_h=1)
        for hour in range(168)
    ]
    week = LongTermQuery(ship="aframax", case="large", sea_states=seas)
    extreme(tables, query)
    one = seconds(lambda: extreme(tables, query), 200)
    many = seconds(lambda: long_term(tables, week), 5)
    yield Result(
        "A week of hourly sea states over one extreme query",
        many / one,
        f"{1e3 * many:.0f} ms; {1e3 * one:.1f} ms",
    )
