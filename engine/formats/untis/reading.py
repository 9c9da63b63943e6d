"""Reads a set of GPU files as a published timetable. GPU001 is believed, and GPU002 adds only what is unplaced."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from engine.files.limits import MAX_DAYS, MAX_HOURS, MAX_LESSONS, MAX_PERIODS
from engine.formats.format import Loaded, ReadOptions
from engine.formats.published import Published, PublishedCourse, PublishedMeeting, build, clean, day_names, join_periods
from engine.formats.untis.couplings import Coupled, courses_of, distinct_names, label_groups
from engine.formats.untis.files import (
    CLASSES,
    EXPORT_AGAIN,
    LESSONS,
    ROOMS,
    TEACHERS,
    TIME_REQUESTS,
    TIMETABLE,
    GpuFiles,
    GpuRow,
)
from engine.formats.untis.stated_rules import TimeRequests, stated_limits
from engine.grouping import grouped
from engine.model import Room, SchoolClass, Slot, Teacher, Week
from engine.wording import counted, tr

_IGNORED, _LOCKED = "I", "X"
_NOBODY = "?"
_USUAL_DAYS, _USUAL_PERIODS = 5, 10


def read_untis(path: Path, options: ReadOptions) -> Loaded:
    return build(_UntisReader(GpuFiles(path, options.encoding)).read(), bare=options.bare)


class _UntisReader:
    def __init__(self, files: GpuFiles) -> None:
        self._files, self._report = files, files.report
        self._classes, self._teachers, self._rooms = map(files.rows, (CLASSES, TEACHERS, ROOMS))
        self._ignored_classes = {row.text(1) for row in self._classes if _IGNORED in row.text(5)}
        self._lessons = grouped((_number(row), row) for row in files.rows(LESSONS))
        rows = [
            (row, row.whole(6, "day", 1, MAX_DAYS), row.whole(7, "period", 0, MAX_PERIODS))
            for row in files.rows(TIMETABLE)
        ]
        first = min((1, *(period for *_, period in rows)))
        days = max((day for _, day, _ in rows), default=_USUAL_DAYS)
        numbers = range(first, max((period for *_, period in rows), default=_USUAL_PERIODS) + 1)
        files.report.check_limit(len(numbers), MAX_PERIODS, "periods")
        self._week = Week(day_names(days), tuple(map(str, numbers)), first_period=first)
        self._placed = grouped((_number(x), _coupled(x, 2, Slot(day - 1, period - first))) for x, day, period in rows)
        files.report.raise_mistakes()

    def read(self) -> Published:
        courses = list(self._courses())
        if not courses:
            raise self._report.error(tr("These Untis files have no lessons."), EXPORT_AGAIN)
        label_groups(courses)
        requests = TimeRequests(self._files.rows(TIME_REQUESTS), self._week)
        busy = {
            "L": {name for x in courses for name in x.teachers},
            "K": {group.class_name for x in courses for group in x.groups},
            "R": {room for x in courses for rooms in (x.rooms, *(b.rooms for b in x.meetings)) for room in rooms},
            "F": {x.subject for x in courses},
        }
        teachers, classes, rooms = (
            distinct_names([*(row.text(1) for row in rows), *sorted(busy[kind])])
            for rows, kind in ((self._teachers, "L"), (self._classes, "K"), (self._rooms, "R"))
        )
        seats = {row.text(1): int(row.amount(8)) for row in self._rooms if row.amount(8) >= 1}
        return Published(
            file=self._report.file,
            week=self._week,
            teachers=[Teacher(name, requests.closed("L", name)) for name in teachers if name != _NOBODY],
            classes=[SchoolClass(name, requests.closed("K", name)) for name in classes],
            rooms=[Room(name, requests.closed("R", name), capacity=seats.get(name)) for name in rooms],
            courses=courses,
            lists_other_lessons=True,
            rules=[
                *stated_limits("class", self._classes, busy["K"]),
                *stated_limits("teacher", self._teachers, busy["L"]),
                *requests.rules(busy),
            ],
            notes=[*dict.fromkeys(self._report.notes), *self._notes(requests)],
        )

    def _courses(self) -> Iterator[PublishedCourse]:
        count = 0
        for number in sorted(self._placed.keys() | self._lessons.keys()):
            rows, placed = self._lessons.get(number, []), self._placed.get(number, [])
            unplaced = [] if self._is_ignored(rows) else self._unplaced(rows[0], len({row.slot for row in placed}))
            wanted = [_coupled(row, 5) for row in rows]
            courses = courses_of(str(number), placed or wanted, wanted) if placed or unplaced else []
            join_periods(courses)
            for course in courses:
                course.meetings += unplaced
                course.pinned = any(_LOCKED in row.text(24) for row in rows)
                count += len(course.meetings)
            self._report.check_limit(count, MAX_LESSONS, "lessons or more")
            yield from courses

    def _is_ignored(self, rows: Sequence[GpuRow]) -> bool:
        classes = {row.text(5) for row in rows} - {""}
        return not rows or _IGNORED in rows[0].text(24) or bool(classes and classes <= self._ignored_classes)

    def _unplaced(self, row: GpuRow, placed: int) -> list[PublishedMeeting]:
        """The blocks of the hours that GPU001 lacks. The fewest doubles are in column 28, and a longer block in 30."""
        hours = max(0, min(MAX_HOURS, int(row.amount(2))) - placed)
        lengths = []
        for length in () if placed else (int(row.amount(30)), *[2] * min(hours, int(row.amount(28)))):
            if 1 < length <= min(hours, len(self._week.periods)):
                lengths.append(length)
                hours -= length
        return [PublishedMeeting(None, length) for length in (*lengths, *[1] * hours)]

    def _notes(self, requests: TimeRequests) -> Iterator[str]:
        if not self._placed:
            week = f"{_USUAL_DAYS} days of {_USUAL_PERIODS} periods"
            yield f"There is no timetable, GPU001, among the files, so the week is taken to be {week}."
        if ignored := sum(n not in self._placed and self._is_ignored(rows) for n, rows in self._lessons.items()):
            yield f"Left out, as Untis is told to ignore them: {counted(ignored, 'lesson number')}."
        taught = [rows[0] for number, rows in self._lessons.items() if number in self._placed]
        year = min((row.text(15) for row in taught), default=""), max((row.text(16) for row in taught), default="")
        if partial := sum(bool(row.text(12)) or (row.text(15), row.text(16)) != year for row in taught):
            yield (
                f"Taught in only a part of the year: {counted(partial, 'lesson number')}. The files do not say in "
                "which weeks, so all are on one week, and may seem to clash."
            )
        if requests.positive:
            yield f"Not honoured: {counted(requests.positive, 'positive time request')}."


def _number(row: GpuRow) -> int:
    return row.whole(1, "lesson's number", 0, 10**9)


def _coupled(row: GpuRow, first: int, slot: Slot | None = None) -> Coupled:
    """Both files have the class, the teacher, the subject and the rooms side by side, from the `first` column on."""
    class_name, teacher, subject, rooms = (row.text(first + n) for n in range(4))
    named = distinct_names(map(clean, rooms.split("~")))
    return Coupled(class_name, "" if teacher == _NOBODY else teacher, subject, named, slot)
