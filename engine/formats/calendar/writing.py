"""iCalendar: a repeating event for each lesson, on the dates that it meets."""

import uuid
from collections import Counter
from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from math import gcd
from time import sleep

from icalendar import Calendar, Event, vText

from engine.errors import InputError, Mistake
from engine.formats.calendar.dates_and_times import DatesAndTimes
from engine.formats.calendar.duties import timed_duties
from engine.formats.calendar.time_zone import time_zone
from engine.model import EVERY_WEEK, Lesson, Place
from engine.printout.job import Job, Written
from engine.printout.timetables import card_of
from engine.wording import plain

_NAMESPACE = uuid.UUID("5d0c1c52-7b0e-4f0b-9a63-2f1e8a7c44d1")
_EPOCH, _SECOND = datetime(2020, 1, 1, tzinfo=UTC), timedelta(seconds=1)
"""An event's revision is the seconds from this moment to its export, so a later export always has a higher one."""


def write(job: Job) -> Written:
    now = datetime.now(UTC).replace(microsecond=0)
    written = calendar_at(now, job)
    # The next export must not begin within the same second.
    sleep(min(max((now + _SECOND - datetime.now(UTC)) / _SECOND, 0), 1))
    return written


def calendar_at(now: datetime, job: Job) -> Written:
    when = DatesAndTimes(job)
    events = []
    for identifier, lesson, place in _identified(job, when):
        if dates := when.dates(place.day, job.school.week_types(lesson, place)):
            events.append(event := _event(job, when, lesson, place, dates))
            event.add("uid", identifier)
    events += _duty_events(job, when)
    for event in events:
        event.add("dtstamp", now)
        event.add("sequence", max((now - _EPOCH) // _SECOND, 0))
    if not events:
        year = job.school.year
        remedy = "Check the dates and names." + (f" The year runs from {year.start} to {year.end}." if year else "")
        raise InputError(Mistake(f"No lesson falls between {when.start} and {when.end}.", remedy))
    calendar = Calendar()
    calendar.add("prodid", f"-//ttui//School timetable//{job.language.code.upper()}")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", vText(plain(_name(job))))
    calendar.subcomponents += [time_zone(when.zone, range(when.start.year - 1, when.end.year + 2)), *events]
    return calendar.to_ical(), when.notes


def _name(job: Job) -> str:
    return " · ".join([job.title, *([job.language.listed(owner.name for owner in job.only)] if job.only else [])])


def _identified(job: Job, when: DatesAndTimes) -> Iterator[tuple[str, Lesson, Place]]:
    """An identifier rests on what the lesson is, so it outlasts a move, a new room and a reordered school file.

    It also rests on the calendar's last day: a new plan for the rest of a term updates it, and the next term is new.
    """
    seen: Counter[str] = Counter()
    for lesson, place in job.plan.in_use():
        people = sorted(lesson.teachers), sorted(lesson.classes)
        what = repr((job.school.name, lesson.subject, people, lesson.length, lesson.weeks, lesson.terms, str(when.end)))
        seen[what] += 1
        if place and lesson.number in job.chosen:
            yield str(uuid.uuid5(_NAMESPACE, f"{what} {seen[what]}")), lesson, place


def _event(job: Job, when: DatesAndTimes, lesson: Lesson, place: Place, dates: list[date]) -> Event:
    card = card_of(job.school, lesson, place, job.only[0] if len(job.only) == 1 else None)
    start, end = when.periods[card.first].start, when.periods[card.end - 1].end
    event = Event()
    event.add("summary", card.name)
    event.add("description", " · ".join(filter(None, (plain(lesson.label), card.weeks))))
    if place.rooms:
        event.add("location", plain(", ".join(place.rooms)))
    return _repeated(event, when, dates, start, end)


def _duty_events(job: Job, when: DatesAndTimes) -> Iterator[Event]:
    for duty, start, end in timed_duties(job, when):
        if dates := when.dates(duty.day, EVERY_WEEK):
            event, what = Event(), (job.school.name, duty.post, duty.day, duty.after, duty.teacher, str(when.end))
            event.add("summary", plain(job.language("duties.duty", post=duty.post)))
            event.add("description", plain(duty.teacher or ""))
            event.add("location", plain(duty.post))
            event.add("uid", str(uuid.uuid5(_NAMESPACE, repr(what))))
            yield _repeated(event, when, dates, start, end)


def _repeated(event: Event, when: DatesAndTimes, dates: list[date], start: timedelta, end: timedelta) -> Event:
    """The event, at these times of day on each of the dates."""
    event.add("dtstart", when.at(dates[0], start))
    event.add("dtend", when.at(dates[0], end))
    # A week of holidays shifts the cycle, and then the rule is weekly, with the other weeks as exceptions.
    weeks = {(day - dates[0]).days // 7 for day in dates}
    interval = gcd(*weeks) or 1
    until = when.at(dates[-1], timedelta(days=1) - _SECOND).astimezone(UTC)
    event.add("rrule", {"freq": "weekly", "until": until} | ({"interval": interval} if interval > 1 else {}))
    for week in range(0, max(weeks), interval):
        if week not in weeks:
            event.add("exdate", when.at(dates[0] + timedelta(weeks=week), start))
    return event
