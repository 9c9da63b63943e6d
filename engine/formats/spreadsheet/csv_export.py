"""A row for each lesson: the CSV file, and the flat sheet of a workbook."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from itertools import compress

from engine.formats.common.safe_text import plain
from engine.formats.printout.job import Job, Written
from engine.formats.printout.language import languages
from engine.formats.printout.timetables import weeks_and_terms
from engine.model import Lesson, Place, School

USUAL_COLUMNS = ("day", "period", "time", "length", "subject", "classes", "teachers", "room")
_COLUMNS = (*USUAL_COLUMNS, "weeks", "terms", "more_rooms")
_FORMULA_SIGNS = ("=", "+", "-", "@")

Value = str | int | None


def rows(job: Job) -> Iterator[list[Value]]:
    """The headings, and then the lessons in order of time. An unplaced one comes last, with no day, period or room."""
    school = job.school
    used = school.week.cycle, school.week.terms, any(course.also_rooms for course in school.courses)
    shown = [*[True] * len(USUAL_COLUMNS), *used]
    yield [job.language(f"column.{key}") for key in compress(_COLUMNS, shown)]

    def order(number: int) -> tuple[tuple[int, int], tuple[str, ...]]:
        place = job.plan.places[number]
        return place.start if place else (len(school.week.days), 0), school.lessons[number].classes

    for number in sorted(sorted(job.chosen), key=order):
        values = compress(_values(school, school.lessons[number], job.plan.places[number]), shown)
        yield [plain(value) or None if isinstance(value, str) else value for value in values]


def _values(school: School, lesson: Lesson, place: Place | None) -> list[Value]:
    week = school.week
    when: list[Value] = [None] * 3
    if place:
        when = [week.days[place.day], place.period + week.first_period, week.periods[place.period]]
    rooms = (place.room, _joined(place.more_rooms)) if place else (None, None)
    what = lesson.length, lesson.subject, _joined(lesson.classes), _joined(lesson.teachers)
    return [*when, *what, rooms[0], *map(_joined, weeks_and_terms(school, lesson, place)), rooms[1]]


def _joined(names: Sequence[str]) -> str:
    return ("; " if any("," in name for name in names) else ", ").join(names)


def write(job: Job) -> Written:
    text = io.StringIO()
    # Every text is quoted, since a spreadsheet may split at a semicolon as well as at the chosen separator.
    writer = csv.writer(text, delimiter=job.delimiter, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows(map(_inert, row) for row in rows(job))
    # Without the byte-order mark, Excel reads the file in a legacy code page.
    return text.getvalue().encode("utf-8-sig"), ()


def is_export(data: bytes) -> bool:
    first_line = data.partition(b"\n")[0].decode("utf-8-sig", "replace")
    found = [heading.strip('" \r') for heading in re.split("[,;\t]", first_line)]
    known = ([say(f"column.{key}") for key in _COLUMNS] for say in languages())
    usual = slice(len(USUAL_COLUMNS))
    return any(found[usual] == headings[usual] and set(found) <= set(headings) for headings in known)


def _inert(value: Value) -> Value:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(_FORMULA_SIGNS) else value
