"""Reads `[week]` and `[year]`."""

from dataclasses import replace
from itertools import pairwise

from engine.files.limits import MAX_YEAR_DAYS
from engine.formats.common.fields import Field, Table
from engine.formats.common.mentions import Example, under
from engine.formats.school_file import keys
from engine.formats.school_file.declared import Declared
from engine.formats.school_file.values.periods import DAYS, PERIODS
from engine.model import Week, Year
from engine.wording import counted, quoted, tr


def read_week(field: Field) -> Week | None:
    """None if it is too wrong to check other values against."""
    if not field.given:
        field.fail("The school has no week.", f"Add [week], with days = {DAYS} and periods = {PERIODS}.")
    table = field.table(keys.WEEK.by_spelling)
    # The periods' labels may be their numbers, and the breaks are told in days and periods.
    week = Week((), (), **keys.WEEK.read(table, Declared(), ["first_period"]))
    week = replace(
        week, **keys.WEEK.read(table, Declared(week), [key.name for key in keys.WEEK if key.name != "breaks"])
    )
    if not week.days or not week.periods:
        return None
    return replace(week, **keys.WEEK.read(table, Declared(week), ["breaks"]))


def read_year(field: Field, declared: Declared) -> Year | None:
    table = field.table(keys.YEAR.by_spelling)
    values = keys.YEAR.read(table, declared)
    if not {"start", "end"} <= values.keys():
        return None
    year = Year(**values)
    if year.end < year.start:
        table["end"].fail(f"The year ends on {year.end}, before it starts on {year.start}.", "Check the two dates.")
    elif (days := (year.end - year.start).days + 1) > MAX_YEAR_DAYS:
        table["end"].fail(f"From {year.start} to {year.end} is {days:,} days.", f"The limit is {MAX_YEAR_DAYS:,}.")
    elif year.term_starts and declared.week:
        _check_terms(year, declared.week, table)
    return year


def _check_terms(year: Year, week: Week, table: Table) -> None:
    field, starts = table["term_starts"], year.term_starts
    if not week.terms:
        remedy = tr("Add {terms} {where}, or take this out.", terms=Example(["I", "II"], "terms"), where=under("week"))
        field.fail(f"A term starts on {starts[0]}, but the school has no terms.", remedy)
    elif len(starts) != len(week.terms) - 1:
        message = f"{quoted(starts)} is {counted(len(starts), 'date')}, for {len(week.terms)} terms."
        field.fail(message, f"Give {len(week.terms) - 1}: the first day of each term but the first.")
    elif outside := [day for day in starts if not year.start < day <= year.end]:
        field.fail(f"A later term cannot start on {outside[0]}.", f"Give a day after {year.start}, up to {year.end}.")
    elif any(first >= second for first, second in pairwise(starts)):
        field.fail(f"The terms {quoted(starts)} do not start one after another.", "Put the dates in order.")
