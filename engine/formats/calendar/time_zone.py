"""A time zone as a calendar file states it. Clock changes are yearly rules, which every reader understands."""

from calendar import monthrange
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

from icalendar import Timezone, TimezoneDaylight, TimezoneStandard

from engine.grouping import grouped

_WEEKDAYS = ("MO", "TU", "WE", "TH", "FR", "SA", "SU")
_DAY, _MINUTE = timedelta(days=1), timedelta(minutes=1)


class _Onset(NamedTuple):
    """A change of the clocks. `local` is the time that they show just before it."""

    local: datetime
    before: timedelta
    after: timedelta
    name: str


def time_zone(zone: ZoneInfo, years: range) -> Timezone:
    """The zone's offsets in these years."""
    component = Timezone()
    component.add("tzid", zone.key)
    beginning = datetime(years[0], 1, 1, tzinfo=zone)
    offset = _offset(zone, beginning)
    component.add_component(_observance(_Onset(datetime(years[0], 1, 1), offset, offset, beginning.tzname() or "")))
    changes = _onsets(zone, years)
    alike = grouped(((x.local.month, x.local.weekday(), x.local.time(), x.before, x.after), x) for x in changes)
    for onsets in alike.values():
        ordinals = set.intersection(*(_ordinals(onset.local) for onset in onsets))
        if ordinals and [onset.local.year for onset in onsets] == list(years):
            first = onsets[0].local
            component.add_component(yearly := _observance(onsets[0]))
            day = f"{min(ordinals)}{_WEEKDAYS[first.weekday()]}"
            yearly.add("rrule", {"freq": "yearly", "bymonth": first.month, "byday": day})
        else:
            component.subcomponents += map(_observance, onsets)
    return component


def _onsets(zone: ZoneInfo, years: range) -> Iterator[_Onset]:
    moment = datetime(years[0], 1, 2, tzinfo=UTC)
    while moment.year in years:
        before = _offset(zone, moment)
        if _offset(zone, moment + _DAY) == before:
            moment += _DAY
            continue
        while _offset(zone, moment) == before:
            moment += _MINUTE
        name = moment.astimezone(zone).tzname() or ""
        yield _Onset((moment + before).replace(tzinfo=None), before, _offset(zone, moment), name)


def _offset(zone: ZoneInfo, moment: datetime) -> timedelta:
    return moment.astimezone(zone).utcoffset() or timedelta()


def _ordinals(day: datetime) -> set[int]:
    """Which such weekday of its month a day is: the second is 2, and the last also -1."""
    is_last = day.day + 7 > monthrange(day.year, day.month)[1]
    return {(day.day + 6) // 7, *([-1] if is_last else [])}


def _observance(onset: _Onset) -> TimezoneDaylight | TimezoneStandard:
    observance = TimezoneDaylight() if onset.after > onset.before else TimezoneStandard()
    observance.add("dtstart", onset.local)
    observance.add("tzoffsetfrom", onset.before)
    observance.add("tzoffsetto", onset.after)
    observance.add("tzname", onset.name)
    return observance
