"""The names of people, days and periods in a published timetable."""

import re
from collections.abc import Sequence

from engine.files.limits import MAX_NAME_LENGTH
from engine.formats.common.unique_names import storable
from engine.matching.names import fold
from engine.model import EVERYONE
from engine.times.weekdays import SHORT_DAY_NAMES

_CLOCK = re.compile(r"\b([01]?\d|2[0-3])[:.]([0-5]\d)(?::\d\d)?\b")
_LONGEST = MAX_NAME_LENGTH // 3
"""Leaves room for a group's name to be added to its class's."""


def clean(text: str) -> str:
    name = storable(text, _LONGEST)
    return f"({name})" if name in EVERYONE else name


def day_names(count: int, *candidates: Sequence[str]) -> tuple[str, ...]:
    """The first list that names every day, and each differently; or else English names."""
    for names in ([clean(name) for name in names] for names in candidates):
        usable = {fold(name) for name in names if name[:1].isalpha() and not set(name) & set(",*")}
        if len(usable) == len(names) == count:
            return tuple(names)
    return SHORT_DAY_NAMES[:count] if count <= len(SHORT_DAY_NAMES) else tuple(f"Day{n + 1}" for n in range(count))


def period_name(number: int, bells: str = "") -> str:
    """'8:00-8:45' if the text has the times, or else the period's number."""
    times = [f"{int(hour)}:{minute}" for hour, minute in _CLOCK.findall(bells)]
    return "-".join(times[:2]) or str(number)
