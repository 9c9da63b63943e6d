"""The dates, the time zone and the bells that a calendar is made for."""

from datetime import date, datetime, time, timedelta
from difflib import get_close_matches
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError, available_timezones

from tzlocal import get_localzone_name

from engine.errors import InputError, Mistake
from engine.formats.calendar import clock
from engine.printout.job import Job
from engine.times.school_dates import SchoolDates

_YEARS = range(1970, 2200)
_MOST_MINUTES = 600


class DatesAndTimes:
    """Turns the days and periods of the week into dates and times. `notes` says what had to be assumed."""

    def __init__(self, job: Job) -> None:
        self.notes: list[str] = []
        mistakes: list[Mistake] = []
        for read in self._read_dates, self._read_zone, self._read_days, self._read_bells:
            try:
                read(job)
            except InputError as error:
                mistakes += error.mistakes
        if mistakes:
            raise InputError(mistakes)
        self._days = list(self._dates.between(self.start, self.end))

    def dates(self, day: int, week_types: int) -> list[date]:
        """The dates on which a lesson of this day of the week meets, if it does so in these week types."""
        return [x.date for x in self._days if x.day == day and x.week_types & week_types]

    def at(self, day: date, since_midnight: timedelta) -> datetime:
        """A local time with a zone, not UTC: a lesson stays at 8:00 when the clocks change."""
        return datetime.combine(day, time.min, self.zone) + since_midnight

    def _read_dates(self, job: Job) -> None:
        remedy = "Give the term's first and last day, as in --start 2026-09-01 --end 2027-06-25."
        year = job.school.year
        start = job.start or job.valid_from or (year.start if year else None)
        end = job.end or (year.end if year else None)
        if start is None or end is None:
            raise InputError(Mistake("A calendar needs two dates.", f"{remedy} Or give the school a [year]."))
        if end < start or start.year not in _YEARS or end.year not in _YEARS:
            raise InputError(Mistake(f"A term cannot run from {start} to {end}.", remedy))
        if year and (start < year.start or end > year.end):
            self.notes.append(f"Dates outside the school year, {year.start} to {year.end}, have no lessons.")
        self.start, self.end = start, end

    def _read_zone(self, job: Job) -> None:
        name = job.timezone
        try:
            name = name or get_localzone_name() or "UTC"
            self.zone = ZoneInfo(name)
        except (ZoneInfoNotFoundError, ValueError, OSError):
            zones = {alias.lower(): x for x in sorted(available_timezones()) for alias in (x, x.rpartition("/")[2])}
            near = get_close_matches((name or "").lower(), zones, 1)
            remedy = f"Did you mean {zones[near[0]]}?" if near else "Name one, as in --timezone Europe/Warsaw."
            fault = f"{name!r} is not a time zone." if name else "This computer's time zone is not known."
            raise InputError(Mistake(fault, remedy)) from None
        if not job.timezone:
            self.notes.append(f"Times are in this computer's time zone, {name}. --timezone names another.")

    def _read_days(self, job: Job) -> None:
        self._dates = SchoolDates(job.school)
        self.notes += self._dates.notes

    def _read_bells(self, job: Job) -> None:
        minutes = clock.USUAL_MINUTES if job.minutes is None else job.minutes
        if not 1 <= minutes <= _MOST_MINUTES:
            raise InputError(Mistake(f"A period cannot last {minutes} minutes.", f"Give 1 to {_MOST_MINUTES}."))
        self.periods = clock.periods(job.school.week.periods, minutes, job.school.week.first_period)
        if job.minutes is None and not all(period.stated for period in self.periods):
            self.notes.append(f"A period was taken to last {minutes} minutes. --minutes sets another length.")
