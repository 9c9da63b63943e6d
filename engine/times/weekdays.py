"""Tells the weekdays from a school's own names for its days."""

import re
from collections.abc import Sequence

from engine.matching.names import unaccented

SHORT_DAY_NAMES = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_ENGLISH = "monday tuesday wednesday thursday friday saturday sunday"
_OTHER_LANGUAGES = (
    "poniedzialek wtorek sroda czwartek piatek sobota niedziela",
    "montag dienstag mittwoch donnerstag freitag samstag sonntag",
    "lunes martes miercoles jueves viernes sabado domingo",
    "lundi mardi mercredi jeudi vendredi samedi dimanche",
    "lunedi martedi mercoledi giovedi venerdi sabato domenica",
    "segundafeira tercafeira quartafeira quintafeira sextafeira sabado domingo",
    "luni marti miercuri joi vineri sambata duminica",
)


def weekdays(days: Sequence[str]) -> list[int] | None:
    """The weekday of each day, with Monday as 0. None unless the names are different days in one known language."""
    return next(filter(None, (_read(days, names) for names in (_ENGLISH, *_OTHER_LANGUAGES))), None)


def in_english(days: Sequence[str]) -> list[int] | None:
    """As `weekdays`, for English names alone."""
    return _read(days, _ENGLISH)


def _read(days: Sequence[str], names: str) -> list[int] | None:
    known = [day for day in dict.fromkeys(_weekday(day, names.split()) for day in days) if day is not None]
    return known if len(known) == len(days) else None


def _weekday(name: str, names: list[str]) -> int | None:
    """The one day that this name begins, like 'Tue', or else abbreviates, like the Polish 'Pt'."""
    letters = "".join(filter(str.isalpha, unaccented(name)))
    for pattern in letters, ".*".join(letters):
        if len(fitting := [day for day, full in enumerate(names) if re.match(pattern, full)]) == 1:
            return fitting[0]
    return None
