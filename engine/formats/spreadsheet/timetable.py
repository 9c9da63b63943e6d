"""A list with a row for each lesson and its time, which is a school and its plan. Our own exports are such lists."""

import re
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from engine.files.limits import MAX_PERIODS
from engine.formats.format import Loaded
from engine.formats.published import Group, Published, PublishedCourse, PublishedMeeting, build, join_periods
from engine.formats.spreadsheet.assignment import Assignment, read_courses
from engine.formats.spreadsheet.columns import Record
from engine.formats.spreadsheet.csv_export import USUAL_COLUMNS
from engine.formats.spreadsheet.hours import CourseHours
from engine.formats.spreadsheet.layouts import SheetLayout
from engine.formats.spreadsheet.naming import read_names
from engine.formats.spreadsheet.rooms import declared_rooms
from engine.formats.spreadsheet.sheets import Sheet, place_of
from engine.formats.spreadsheet.timetable_times import read_timing
from engine.formats.spreadsheet.week import read_week, with_breaks
from engine.grouping import distinct, grouped
from engine.matching.names import Names
from engine.model import Course, Room, SchoolClass, Slot, Week
from engine.printout.language import languages
from engine.times.periods import Times
from engine.wording import counted, listed, quoted

_KEPT_FROM_FORMULA = re.compile(r"^'(?=\s*[-=+@])")


class _LessonRow(NamedTuple):
    row: Record
    course: Course
    meeting: PublishedMeeting


def is_own_export(layout: SheetLayout) -> bool:
    headings = {cell.value for cell in layout.header.cells.values()}
    return any(headings.issuperset(say(f"column.{key}") for key in USUAL_COLUMNS) for say in languages())


def read_timetable(rows: list[Record], sides: Mapping[str, Sheet], *, exported: bool, bare: bool) -> Loaded:
    """A file that we have `exported` has each lesson once, under its exact names, so nothing is guessed."""
    report = rows[0]["day"].report
    if exported:
        _take_literally(rows)
    _allow_empty_names(rows)
    stated, breaks = read_week(sides.get("week"))
    week, starts, lengths = read_timing(rows, [row["length"].whole(1, MAX_PERIODS) for row in rows], stated)
    assignment = read_courses(rows, [CourseHours(())] * len(rows))
    week = with_breaks(replace(week, cycle=assignment.cycle, terms=assignment.terms), breaks)
    rooms, used = _rooms(rows, sides.get("rooms"), week)
    report.raise_mistakes()
    entries = [
        _LessonRow(row, course, PublishedMeeting(start, length, own if start else (), course.weeks, course.terms))
        for row, course, start, length, own in zip(rows, assignment.courses, starts, lengths, used, strict=True)
    ]
    if not exported and not any(row["id"].given for row in rows):
        entries = _joined(_joined(entries, "classes"), "teachers")
    courses = _courses(entries, assignment, join=not bare)
    published = Published(
        file=report.file,
        week=_with_lunch(week, entries),
        teachers=assignment.teachers,
        classes=[SchoolClass(entry.name) for entry in assignment.classes],
        rooms=rooms,
        courses=courses,
        divisions={x.name: x.divisions for x in assignment.classes} if any(x["division"].given for x in rows) else None,
        stated_lengths=any(row["length"].given or row["id"].given for row in rows),
    )
    loaded = build(published, bare=bare)
    report.notes += loaded.notes
    return loaded


def _take_literally(rows: list[Record]) -> None:
    """Lists are joined by commas, or by semicolons if a name has a comma, which leaves "Nowak, Anna" to be told."""
    for thing in "subject", "class", "teacher", "room", "more-rooms":
        texts = [_KEPT_FROM_FORMULA.sub("", row[thing].text() or "") for row in rows]
        alone = {name for text in texts for name in text.split("; ")} - {""}
        commas_are_usual = thing == "teacher" and 2 * sum("," in name for name in alone) > len(alone)
        for row, text in zip(rows, texts, strict=True):
            names = text.split("; " if "; " in text else ", ")
            one = thing in ("subject", "room") or (commas_are_usual and "; " not in text and alone.isdisjoint(names))
            row[thing] = row[thing]._replace(value=tuple([text] if one else filter(None, names)) if text else None)


def _allow_empty_names(rows: list[Record]) -> None:
    """A timetable has lessons without a teacher, such as lunch, and staff meetings without pupils."""
    for thing in "teacher", "class":
        if empty := [row for row in rows if not row[thing].given]:
            cell = empty[0]["subject"]
            cell.report.notes.append(f"There is no {thing} in {counted(len(empty), 'row')}, from {place_of(cell)} on.")
        for row in empty:
            row[thing] = row[thing]._replace(value=())


def _rooms(rows: list[Record], sheet: Sheet | None, week: Week) -> tuple[list[Room], list[tuple[str, ...]]]:
    """The school's rooms, and those that each row takes."""
    rooms = {room.name: room for room in (declared_rooms(sheet, Times(week)) if sheet else ())}
    known = Names("room", rooms)
    named = read_names("room", (row[thing] for row in rows for thing in ("room", "more-rooms")))
    spelled = [tuple(next(iter(known.matching(name)), name) for name in names) for names in named]
    rooms |= {name: Room(name) for names in spelled for name in names if name not in rooms}
    return list(rooms.values()), [
        distinct(first + more) for first, more in zip(spelled[::2], spelled[1::2], strict=True)
    ]


def _joined(entries: list[_LessonRow], key: str) -> list[_LessonRow]:
    """A list may repeat a joint lesson for each of its "classes", or for each of its "teachers"."""
    found: dict[Hashable, _LessonRow] = {}
    repeats = []
    for at, entry in enumerate(entries):
        course, meeting = entry.course, entry.meeting
        others = course.teachers if key == "classes" else course.classes
        alike = course.subject, frozenset(others), meeting._replace(rooms=meeting.rooms if key == "classes" else ())
        same = alike if meeting.start and others else at
        if (first := found.setdefault(same, entry)) is not entry:
            both = replace(
                first.course,
                teachers=distinct(first.course.teachers + course.teachers),
                classes=distinct(first.course.classes + course.classes),
            )
            rooms = distinct(first.meeting.rooms + meeting.rooms)
            found[same] = _LessonRow(first.row, both, meeting._replace(rooms=rooms))
            repeats.append(entry.row["subject"])
    if repeats:
        repeats[0].report.notes.append(
            f"Rows that differ only in their {key} are taken as one lesson, and not as a clash: "
            f"{listed((f'{quoted(cell.value)} at {place_of(cell)}' for cell in repeats), 2)}."
        )
    return list(found.values())


def _courses(entries: list[_LessonRow], assignment: Assignment, *, join: bool) -> list[PublishedCourse]:
    """FET lists each period of an activity, under its id. With neither ids nor lengths, doubles are there to `join`."""
    groups = {x.name: Group(x.name) for x in assignment.classes}
    groups |= {name: Group(x.name, label) for x in assignment.classes for name, label in x.groups.items()}
    by_id: dict[Hashable, PublishedCourse] = {}
    for row, course, meeting in entries:
        who = course.subject, course.teachers, tuple(groups[name] for name in course.classes)
        by_id.setdefault((_identity(*who), row["id"].value), PublishedCourse(*who)).meetings.append(meeting)
    numbered = any(entry.row["id"].given for entry in entries)
    if numbered or (join and not any(entry.row["length"].given for entry in entries)):
        join_periods(by_id.values())
        if not numbered and sum(len(x.meetings) for x in by_id.values()) < len(entries):
            note = (
                'A lesson that goes on in the next period is taken as one block. A column "Length" can say otherwise.'
            )
            entries[0].row["subject"].report.notes.append(note)
    courses: dict[Hashable, PublishedCourse] = {}
    for part in by_id.values():
        if (first := courses.setdefault(_identity(part.subject, part.teachers, part.groups), part)) is not part:
            first.meetings += part.meetings
    return list(courses.values())


def _identity(subject: str, teachers: Sequence[str], groups: Sequence[Group]) -> Hashable:
    return subject, frozenset(teachers), frozenset(groups)


def _with_lunch(week: Week, entries: list[_LessonRow]) -> Week:
    """A period that nobody ever uses, though classes have lessons on both sides of it on several days, is a break."""
    taught = [(course, slot) for _, course, meeting in entries for slot in meeting.slots]
    days = grouped(((name, slot.day), slot.period) for course, slot in taught for name in course.classes)
    used = {slot.period for _, slot in taught}
    unused = set(range(len(week.periods))) - used - {slot.period for slot in week.breaks}
    lunch = [x for x in sorted(unused) if len({day for (_, day), own in days.items() if min(own) < x < max(own)}) > 2]
    if lunch:
        numbers = listed(str(period + week.first_period) for period in lunch)
        entries[0].row["period"].report.notes.append(
            f"No lesson is ever in period {numbers}, which is taken as a break."
        )
    return replace(week, breaks=week.breaks | {Slot(day, period) for day in range(len(week.days)) for period in lunch})
