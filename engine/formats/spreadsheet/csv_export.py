"""A row for each lesson: the CSV file, and the flat sheet of a workbook."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from itertools import compress

from engine.formats.format import Sample
from engine.model import Week
from engine.printout.job import Job, Written
from engine.printout.language import languages
from engine.thesis_models import LessonRow, to_rows
from engine.wording import plain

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
    chosen = {school.lessons[number].id for number in job.chosen}
    for row in to_rows(school, job.plan):
        if row.id in chosen:
            values = compress(_values(school.week, row), shown)
            yield [plain(value) or None if isinstance(value, str) else value for value in values]


def _values(week: Week, row: LessonRow) -> list[Value]:
    when: list[Value] = [None] * 3
    if row.period:
        when = [row.day, row.period - 1 + week.first_period, week.periods[row.period - 1]]
    what = row.length, row.subject, _joined(row.classes), _joined(row.teachers)
    return [*when, *what, row.room, *map(_joined, (row.weeks, row.terms, row.more_rooms))]


def _joined(names: Sequence[str]) -> str:
    return ("; " if any("," in name for name in names) else ", ").join(names)


def write(job: Job) -> Written:
    text = io.StringIO()
    # Every text is quoted, since a spreadsheet may split at a semicolon as well as at the chosen separator.
    writer = csv.writer(text, delimiter=job.delimiter, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows(map(_escaped_formula, row) for row in rows(job))
    # Without the byte-order mark, Excel reads the file in a legacy code page.
    return text.getvalue().encode("utf-8-sig"), ()


def is_export(sample: Sample) -> bool:
    first_line = sample.data.partition(b"\n")[0].decode("utf-8-sig", "replace")
    found = [heading.strip('" \r') for heading in re.split("[,;\t]", first_line)]
    known = ([say(f"column.{key}") for key in _COLUMNS] for say in languages())
    usual = slice(len(USUAL_COLUMNS))
    return any(found[usual] == headings[usual] and set(found) <= set(headings) for headings in known)


def _escaped_formula(value: Value) -> Value:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(_FORMULA_SIGNS) else value
