"""Reads who is away and when, as a user types it, and says it back."""

import re
from calendar import isleap
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta

from engine.cover.records import Absence
from engine.errors import InputError, Mistake
from engine.matching.names import Names
from engine.model import Owner, School
from engine.printout.language import Language
from engine.printout.naming import kind_of
from engine.printout.timetables import period_numbers
from engine.times.periods import Times
from engine.times.weekdays import weekdays
from engine.wording import quoted


def who_can_be_away(school: School) -> dict[str, Owner]:
    """Teachers, classes and groups by name. A class that has a teacher's name goes by "class 1a"."""
    found = {teacher.name: Owner("teacher", teacher.name) for teacher in school.teachers}
    for entry in school.classes:
        for name in entry.name, *entry.groups:
            found[f"class {name}" if name in found else name] = Owner("class", name)
    return found


def owners_away(school: School, names: Iterable[str]) -> list[Owner]:
    """Raises InputError, with every name that the school lacks."""
    owners = who_can_be_away(school)
    known, found = Names("teacher or class", owners), []
    mistakes: list[Mistake] = []
    for name in names:
        try:
            found.append(owners[known.find(name)])
        except InputError as error:
            mistakes += error.mistakes
    if mistakes:
        raise InputError(mistakes)
    return found


def read_absences(
    school: School, names: Iterable[str], first: date, last: date | None = None, periods: str = ""
) -> list[Absence]:
    """`periods` reads "1-3,5", in the school's own numbers, and is empty for whole days. Raises InputError."""
    last = last or first
    if last < first:
        raise InputError(Mistake(f"An absence cannot run from {first} to {last}.", "Give a later last day."))
    if school.year and last > school.year.end:
        message = f"{last} is outside the school year, which ends on {school.year.end}."
        raise InputError(Mistake(message, "Give an earlier last day."))
    chosen = frozenset(Times(school.week).periods(periods) if periods.strip() else ())
    return [Absence(who, first, last, chosen) for who in owners_away(school, names)]


def read_date(text: str, near: date) -> date:
    """Reads '2027-01-15' and '15.1.2027'. '15.1' is the nearest such day, and 'Fri' the first from `near` on."""
    with suppress(ValueError, OverflowError):
        if parts := re.fullmatch(r"([0-9]{1,2})\.([0-9]{1,2})\.?([0-9]{4})?", text):
            years = [int(parts[3])] if parts[3] else range(near.year - 1, near.year + 2)
            day, month = int(parts[1]), int(parts[2])
            return min(
                (date(x, month, day) for x in years if isleap(x) or (day, month) != (29, 2)),
                key=lambda x: abs(x - near),
            )
        if text.isalpha() and (found := weekdays([text])):
            return near + timedelta(days=(found[0] - near.weekday()) % 7)
        return date.fromisoformat(text)
    raise InputError(Mistake(f"{quoted(text)} is not a date.", "Write it as in 2027-01-15."))


def describe(school: School, absence: Absence, say: Language) -> str:
    """'Sowa', or 'Class 1a (periods 1–3)'."""
    name, periods = absence.who.name, sorted(absence.periods)
    if absence.who.role == "class":
        name = f"{kind_of(absence.who, say)} {name}".lstrip()
    firsts = (period for period in periods if period - 1 not in periods)
    ends = (period + 1 for period in periods if period + 1 not in periods)
    numbers = ", ".join(period_numbers(school.week, *run) for run in zip(firsts, ends, strict=True))
    return f"{name} ({say('cover.periods', n=len(periods), numbers=numbers)})" if periods else name
