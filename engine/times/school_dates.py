"""What a date is to a school: a day of its week, in one week of the cycle and one term, or a day off."""

from collections.abc import Iterator
from datetime import date, timedelta
from functools import cached_property
from typing import NamedTuple

from engine.errors import InputError, Mistake
from engine.model import School, Week
from engine.model.year import dates_between
from engine.times.weekdays import weekdays
from engine.wording import listed

_WEEK = timedelta(weeks=1)
_ADD_YEAR = "Add them to the school, as [year] with start = 2026-09-01 and end = 2027-06-25."


class SchoolDay(NamedTuple):
    """A date with lessons. `day` is its position in the week, and `week_types` the mask of its week and term."""

    date: date
    day: int
    week: str | None
    term: str | None
    week_types: int


def needs_year(week: Week) -> bool:
    """Whether a date's lessons depend on more than its weekday."""
    return bool(week.cycle or week.terms[1:])


class SchoolDates:
    """Raises InputError for a school whose lessons cannot be given dates. `notes` says what had to be assumed."""

    def __init__(self, school: School) -> None:
        self.week, self.year = school.week, school.year
        days, terms = self.week.days, self.week.terms
        if len(days) > 7:
            remedy = "Give the school the days of one week, and a `cycle` for the weeks that take turns."
            raise InputError(Mistake(f"A week of {len(days)} days cannot repeat weekly.", remedy, "week.days"))
        if not self.year and needs_year(self.week):
            what = "week of the cycle" if self.week.cycle else "term"
            raise InputError(Mistake(f"Without the year's dates, a date's {what} is not known.", _ADD_YEAR, "year"))
        if self.year and len(self.year.term_starts) < len(terms) - 1:
            message = f"The first day of term {terms[len(self.year.term_starts) + 1]} is not known."
            raise InputError(Mistake(message, "Add it to the year's dates, as term_starts.", "year"))
        known = weekdays(days)
        self.weekdays = known or list(range(len(days)))
        self.notes = [] if known else [f"The days ({listed(days, 7)}) were taken to run from Monday on."]

    def day(self, when: date) -> SchoolDay:
        """Raises InputError, which says why the date has no lessons."""
        if found := self._found(when):
            return found
        if self.year and not self.year.start <= when <= self.year.end:
            message = f"{when} is outside the school year, which runs from {self.year.start} to {self.year.end}."
            raise InputError(Mistake(message, "Check the date, or the year's start and end."))
        following = self.nearest(when)
        remedy = f"The next school day is {following.date}." if following else "No school day follows in this year."
        if self.year and self.year.is_holiday(when):
            raise InputError(Mistake(f"{when} is a holiday, so it has no lessons.", remedy))
        raise InputError(Mistake(f"{when} is a {when:%A}, which is not a school day.", remedy))

    def between(self, first: date, last: date) -> Iterator[SchoolDay]:
        """The school days from one date to another, both included."""
        return filter(None, map(self._found, dates_between(first, last)))

    def nearest(self, when: date, *, backwards: bool = False) -> SchoolDay | None:
        """The first school day from this date on, or the last up to it."""
        if self.year:
            first, last = self.year.start, self.year.end
        else:
            first, last = max(when, date.min + _WEEK) - _WEEK, min(when, date.max - _WEEK) + _WEEK
        found = list(self.between(first, min(when, last)) if backwards else self.between(max(when, first), last))
        return found[-1 if backwards else 0] if found else None

    def _found(self, when: date) -> SchoolDay | None:
        if when.weekday() not in self.weekdays or (self.year and when not in self._week_numbers):
            return None
        cycle, terms = self.week.cycle, self.week.terms
        week = cycle[self._week_numbers[when] % len(cycle)] if cycle else None
        term = terms[min(self.year.term_number(when), len(terms) - 1)] if terms and self.year else None
        mask = self.week.type_mask([week] if week else (), [term] if term else ())
        return SchoolDay(when, self.weekdays.index(when.weekday()), week, term, mask)

    @cached_property
    def _week_numbers(self) -> dict[date, int]:
        return self.year.week_numbers(self.weekdays) if self.year else {}
