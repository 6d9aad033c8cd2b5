"""Times as files and users give them. Inside, a time is hours since 1970 in UTC."""

import re
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta, tzinfo
from zoneinfo import ZoneInfo

from hogsag.units import HOUR

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_DATE = re.compile(r"(\d{1,4})([./-])(\d{1,2})\2(\d{1,4})\.?[T ,]*(.*)")
_CLOCK = re.compile(r"(\d{1,2})([:\d.]*)\s*([AP]M)?\s*(.*)")
_YEARS = range(1800, 2300)


def hours_of(moment: datetime) -> float:
    return (moment - _EPOCH).total_seconds() / HOUR


def moment_of(hours: float) -> datetime:
    return _EPOCH + timedelta(seconds=round(hours * HOUR))


def time_in_words(hours: float) -> str:
    return (moment_of(hours) + timedelta(seconds=30)).strftime("%Y-%m-%dT%H:%MZ")


def parse_zone(text: str) -> tzinfo:
    """An IANA name such as Europe/Zagreb, or an offset such as +02:00."""
    try:
        zone = (
            datetime.fromisoformat(f"2000-01-01T00:00{text}").tzinfo
            if text[:1] in "+-Z"
            else ZoneInfo(text)
        )
    except (ValueError, LookupError, OSError):
        zone = None
    if zone is None:
        raise ValueError(f"{text!r} is no time zone; give one such as UTC, Europe/Zagreb or +02:00")
    return zone


def day_comes_first(texts: Sequence[str]) -> bool | None:
    """For dates such as 10/01/2027, which only a number over 12 settles."""
    for text in texts:
        if (
            (date := _DATE.fullmatch(text))
            and len(date[1]) <= 2
            and max(int(date[1]), int(date[3])) > 12
        ):
            return int(date[1]) > 12
    return None


def parse_time(text: str, is_day_first: bool | None = None) -> datetime:
    """Without a zone where the text has none. Raises ValueError with the cause."""
    spelt = re.sub(r"\s*(UTC|GMT)$", "Z", text.strip().upper())
    if date := _DATE.fullmatch(spelt):
        year, month, day = date[1], date[3], date[4]
        if len(year) <= 2:
            if date[2] == ".":
                is_day_first = True
            if is_day_first is None or len(day) < 4:
                raise ValueError(
                    f"{text!r} could be read in two ways; write the date as 2027-01-10"
                )
            year, month, day = (day, month, year) if is_day_first else (day, year, month)
        spelt = f"{year}-{month:0>2}-{day:0>2}T{_on_24_hours(date[5])}"
    try:
        moment = datetime.fromisoformat(spelt)
    except ValueError:
        moment = datetime.min
    if moment.year not in _YEARS:
        raise ValueError(f"{text!r} is not a time such as 2027-01-10T06:00Z")
    return moment


def _on_24_hours(text: str) -> str:
    clock = _CLOCK.fullmatch(text)
    if not clock:
        return text or "00:00"
    hour = int(clock[1]) if not clock[3] else int(clock[1]) % 12 + 12 * (clock[3] == "PM")
    return f"{hour:02d}{clock[2]}{clock[4]}"
