"""Times of day as files spell them: "8:00"."""

import re
from collections.abc import Iterable
from datetime import datetime, time, timedelta

from engine.matching.names import tidy

_BELL = re.compile(r"([01]?[0-9]|2[0-3])[:.,h]([0-5][0-9])(?::00)? ?([ap]m)?")
_TIME = re.compile(r"(?<!\d)(\d\d?(?:[:.,h]\d\d(?::00)?(?!\d)|(?= ?[ap]\.? ?m\b)))(?: ?([ap])\.? ?m\b)?")
_HALF_A_DAY = timedelta(hours=12)
_DAWN = timedelta(hours=5, minutes=30)


def bell(value: object) -> time | None:
    """The time of day in "8:00", "08.00", "1:30 PM", the number 8.55 or a spreadsheet's time; otherwise None."""
    match value:
        case datetime():
            return bell(value.time()) if value.year <= 1904 else None
        case time():
            return bell(timedelta(hours=value.hour, minutes=value.minute, seconds=value.second))
        case timedelta():
            minutes = round(value.total_seconds() / 60)
            return time(*divmod(minutes, 60)) if 0 <= minutes < 24 * 60 else None
        case float() if 0 < value < 1:  # A spreadsheet keeps a time as a part of the day.
            return bell(timedelta(days=value))
        case float():
            return bell(f"{value:.2f}")
        case str() if found := _BELL.fullmatch(value.strip().lower()):
            hour = int(found[1]) % 12 + 12 * (found[3] == "pm") if found[3] else int(found[1])
            return time(hour, int(found[2]))
    return None


def bell_label(value: object) -> str | None:
    """'8:00', however that bell was typed."""
    rings = bell(value)
    return None if rings is None else f"{rings.hour}:{rings.minute:02}"


def bells_of(labels: Iterable[str]) -> list[list[timedelta]]:
    """For each period of a day, the start and the end in its label, as far as it has them, counted from midnight."""
    found: list[list[timedelta]] = []
    earlier = None
    for label in labels:
        found.append(own := _times(label, earlier))
        earlier = own[0] if own else earlier
    return found


def _times(label: str, earlier: timedelta | None) -> list[timedelta]:
    read = [
        (time, bool(half))
        for text, half in _TIME.findall(tidy(label).lower())
        if (time := _time(text, half)) is not None
    ]
    found = []
    for position, (time, certain) in enumerate(read[:2]):
        if not certain and time < _HALF_A_DAY:
            # In "1:00-1:45 pm" the end speaks for the start. Otherwise 1:00 follows 12:10, and no day begins at night.
            too_early = earlier - _HALF_A_DAY / 2 if earlier else _DAWN
            too_early = next((end - _HALF_A_DAY for end, marked in read[position + 1 : 2] if marked), too_early)
            time += _HALF_A_DAY * (time < too_early)
        found.append(earlier := time)
    return found if found[1:] and found[1] > found[0] else found[:1]


def _time(text: str, half: str) -> timedelta | None:
    rings = bell(f"{text}{':00' if text.isdigit() else ''} {half}{'m' if half else ''}")
    return None if rings is None else timedelta(hours=rings.hour, minutes=rings.minute)
