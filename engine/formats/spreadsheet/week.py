"""The week of a spreadsheet: from its own sheet, or a usual one that is long enough for the school."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from math import ceil

from engine.files.limits import MAX_PERIODS
from engine.formats.common.fields import Field
from engine.formats.school_file.values.periods import read_days, read_periods
from engine.formats.spreadsheet.assignment import Assignment
from engine.formats.spreadsheet.columns import Record, find_header, records
from engine.formats.spreadsheet.sheets import Sheet, cell_text, is_readable
from engine.formats.spreadsheet.vocabulary import NOTHING, WEEK, WEEKDAYS, keyword
from engine.matching.names import Names, tidy
from engine.model import Course, Slot, Week
from engine.times.bells import bell_label
from engine.times.periods import Times
from engine.times.weekdays import SHORT_DAY_NAMES

_USUAL_DAYS = SHORT_DAY_NAMES[:5]
_USUAL_BELLS = tuple(f"{minutes // 60}:{minutes % 60:02}" for minutes in range(8 * 60, 22 * 60, 55))
USUAL_PERIODS = 8


def read_week(sheet: Sheet | None) -> tuple[Week, list[Field]]:
    """The days and periods that the sheet states, which may be none, and its cells of breaks."""
    rows = _rows(sheet) if sheet else []
    days = read_days([row["days"]._replace(value=cell_text(row["days"])) for row in rows if row["days"].given])
    column = "bells" if any(row["bells"].given for row in rows) else "periods"
    timed = [row for row in rows if row[column].given]
    periods = read_periods([bell_range(row[column], row["ends"]) for row in timed])
    first = 0 if timed and str(timed[0]["periods"].value).strip() == "0" else 1
    return Week(days, periods, first_period=first), [row["breaks"] for row in rows]


def usual_week(stated: Week, assignment: Assignment, notes: list[str]) -> Week:
    """The week, with the usual days and periods where none are stated."""
    days, periods = stated.days, stated.periods
    if not days:
        days = _USUAL_DAYS
        notes.append("No days are given, so the week is Mon to Fri.")
    if not periods:
        count = _periods_needed(assignment, len(days))
        periods = _USUAL_BELLS[:count] if count <= len(_USUAL_BELLS) else tuple(str(n + 1) for n in range(count))
        notes.append(f"No periods are given, so a day has {count}, from {periods[0]} to {periods[-1]}.")
    return replace(stated, days=days, periods=periods, cycle=assignment.cycle, terms=assignment.terms)


def with_breaks(week: Week, cells: list[Field]) -> Week:
    return replace(week, breaks=week.breaks.union(*(slots_in(cell, Times(week)) for cell in cells)))


def slots_in(cell: Field, times: Times) -> frozenset[Slot]:
    """Reads "Mon; Tue 1-3, Wed 1,4". A day may be spelled out or abbreviated, in English, Polish or German."""
    if isinstance(cell.value, str):
        cell = cell._replace(value=cell.value.replace("\n", ";"))
    entries = (part.strip() for part in re.split(r";|, ?(?=[^\d ])", cell_text(cell) or ""))
    wanted = [in_own_days(entry, times.days) for entry in entries if entry and entry.lower() not in NOTHING]
    return frozenset().union(*(cell._replace(value=entry).slots(times) for entry in wanted))


def periods_in(cell: Field, times: Times) -> list[int]:
    """Reads "1-3,5"."""
    text = cell_text(cell)
    if text is None or text.lower() in NOTHING:
        return []
    # Where decimals have a comma, a spreadsheet takes "1,4" for a number.
    typed = text.replace(".", ",") if isinstance(cell.value, float) else text
    return cell._replace(value=typed).attempt(times.periods) or []


def in_own_days(entry: str, days: Names) -> str:
    """The entry with each day spelled as this week spells it."""

    def own(word: re.Match[str]) -> str:
        alike = next((names for names in WEEKDAYS if keyword(word[0]) in names), frozenset())
        fitting = [day for day in days if keyword(day) in alike]
        return fitting[0] if len(fitting) == 1 and not days.matching(word[0]) else word[0]

    return re.sub(r"[^\W\d]+\.?", own, entry)


def _rows(sheet: Sheet) -> list[Record]:
    """The days and periods may be listed downwards or across."""
    sheet = max(sheet, sheet.transposed(), key=lambda x: (len(find_header(x, WEEK).columns), len(x.rows)))
    header = find_header(sheet, WEEK)
    if not header.columns:
        sheet.whole.fail("The headings of the week are missing.", 'Head one column "Day" and another "Start".')
        return []
    return records(sheet, header)


def bell_range(start: Field, end: Field) -> Field:
    """'8:00' or '8:00-8:45', however they were typed."""
    parts: Sequence[object] = [start.value, end.value] if end.given else [start.value]
    if isinstance(start.value, str) and not end.given:
        parts = re.split("[-–—]", tidy(start.value))
    bells = [bell_label(float(part) if type(part) is int and len(parts) > 1 else part) or "" for part in parts]
    return start._replace(value="-".join(bells) if all(bells) else start.value if is_readable(start) else "")


def _periods_needed(assignment: Assignment, days: int) -> int:
    """One more than the busiest teacher or pupil needs on an average day, to leave the solver some room."""
    kinds = Week((), (), cycle=assignment.cycle, terms=assignment.terms)
    weeks = [
        [x for x in assignment.courses if kinds.type_mask(x.weeks, x.terms) >> bit & 1]
        for bit in range(len(kinds.types))
    ]
    busiest = max(_most_hours(courses, assignment) for courses in weeks)
    longest = max((length for course in assignment.courses for length in course.blocks), default=1)
    return min(max(USUAL_PERIODS, longest, ceil(busiest / days) + 1), MAX_PERIODS)


def _most_hours(courses: list[Course], assignment: Assignment) -> int:
    named: Counter[str] = Counter()
    hours: Counter[object] = Counter()
    for course in courses:
        hours.update(dict.fromkeys(course.teachers, sum(course.blocks)))
        named.update(dict.fromkeys(course.classes, sum(course.blocks)))
    for entry in assignment.classes:
        # Groups of one division could meet at once, but they may well share their teacher.
        hours["class", entry.name] = named[entry.name] + sum(named[group] for group in entry.groups)
    return max(hours.values(), default=0)
