"""Reads an aSc file as a published timetable."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from engine.errors import InputError, Mistake
from engine.files.limits import MAX_HOURS, MAX_LESSONS, MAX_PUPILS
from engine.formats.asc.tables import DIALECT, EXPORT_AGAIN, by_id, masks_in, name_of, names_by_id, referred, rows
from engine.formats.asc.times import AscTimes
from engine.formats.common.unique_names import UniqueNames
from engine.formats.format import Loaded, ReadOptions
from engine.formats.published import Group, Published, PublishedCourse, PublishedMeeting, build
from engine.formats.published.doubles import follows
from engine.formats.xml import Node, parse_xml, read_xml
from engine.model import Room, SchoolClass, Teacher
from engine.wording import listed, plain, tr

_SKIPPED = ("grades", "students", "studentsubjects", "classroomsupervisions")
_ROUNDING = 0.15
"""A third of a period may be written as 0.3."""


def read_asc(path: Path, options: ReadOptions) -> Loaded:
    file, decoded = plain(str(path)), read_xml(path, options.encoding)
    if "<TimeTableSchedule" in decoded.text:
        raise InputError(Mistake("This is one of aSc's regional exports, which is not read.", EXPORT_AGAIN, file=file))
    root = parse_xml(decoded.text, file, program="aSc", dialect=DIALECT, skipped=_SKIPPED)
    if not (lessons := rows(root, "lesson")):
        raise root.report.error(tr("This aSc file has no lessons. It may be the index of a web export."), EXPORT_AGAIN)
    if not any(key in lesson.attributes for lesson in lessons for key in ("classids", "groupids", "teacherids")):
        raise root.report.error(tr("This aSc export has lessons of a kind that is not read."), EXPORT_AGAIN)
    return build(_AscReader(root).read(decoded.notes), bare=options.bare)


class _AscReader:
    def __init__(self, root: Node) -> None:
        self._root, self._times = root, AscTimes(root)
        self._teachers, self._classes, self._rooms = (names_by_id(root, x) for x in ("teacher", "class", "classroom"))
        self._subjects = {key: name_of(row) for key, row in by_id(self._root, "subject").items()}
        self._divisions: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        self._groups = dict(self._read_groups())
        self._shortened: list[str] = []
        self._count = 0

    def read(self, notes: tuple[str, ...]) -> Published:
        lessons = by_id(self._root, "lesson")
        cards: dict[Node, list[Node]] = defaultdict(list)
        for card in rows(self._root, "card"):
            if not card.get("lessonid").strip():
                raise card.error(tr("A card names no lesson."), EXPORT_AGAIN)
            for lesson in referred(card, "lessonid", lessons):
                cards[lesson].append(card)
        courses = [self._course(lesson, cards[lesson]) for lesson in lessons.values()]
        rooms = list(self._read_rooms())
        self._root.report.raise_mistakes()
        cut = tr("Cut short, for running past the end of the day: {lessons}.", lessons=listed(self._shortened))
        return Published(
            file=self._root.report.file,
            week=self._times.week,
            teachers=[Teacher(name) for name in self._teachers.values()],
            classes=[SchoolClass(name) for name in self._classes.values()],
            rooms=rooms,
            courses=courses,
            divisions={name: list(divisions.values()) for name, divisions in self._divisions.items()},
            stated_lengths=True,
            notes=(*notes, cut) if self._shortened else notes,
        )

    def _read_rooms(self) -> Iterator[Room]:
        buildings = names_by_id(self._root, "building")
        for key, row in by_id(self._root, "classroom").items():
            limited = row.get("capacity").strip().isdecimal()
            capacity = int(row.field("capacity").number(0, MAX_PUPILS) or 0) if limited else 0
            yield Room(self._rooms[key], capacity=capacity or None, building=buildings.get(row.get("buildingid")))

    def _read_groups(self) -> Iterator[tuple[str, tuple[Group, ...]]]:
        """A group of a class that the file lacks stands for nobody."""
        labels = UniqueNames()
        for key, row in by_id(self._root, "group").items():
            name = self._classes.get(row.get("classid").strip())
            if name is None or row.get("entireclass").strip() == "1":
                yield key, (Group(name),) if name else ()
            else:
                label = labels.add(name_of(row), prefix=f"{name}/")
                self._divisions[name][row.get("divisiontag").strip()].append(label)
                yield key, (Group(name, label),)

    def _course(self, lesson: Node, cards: list[Node]) -> PublishedCourse:
        groups = [group for found in referred(lesson, "groupids", self._groups) for group in found]
        named = {group.class_name for group in groups}
        groups += (Group(name) for name in referred(lesson, "classids", self._classes) if name not in named)
        course = PublishedCourse(
            next(iter(referred(lesson, "subjectid", self._subjects)), "Unnamed subject"),
            referred(lesson, "teacherids", self._teachers),
            tuple(groups),
            rooms=referred(lesson, "classroomids", self._rooms),
        )
        periods = len(self._times.week.periods)
        length = min(periods, max(1, int(lesson.field("periodspercard", "1").number(0, MAX_HOURS) or 0)))
        usual = self._usual_meeting(lesson, length)
        placed = self._placed(cards, usual, course.rooms)
        hours = sum(meeting.length * self._times.weeks.share(meeting.weeks) for meeting in placed)
        missing = (lesson.field("periodsperweek", "0").number(0, MAX_HOURS) or 0) - hours
        for meeting in placed:
            assert meeting.start
            if meeting.length > (room_left := periods - meeting.start.period):
                self._shortened.append(f"{course.subject} at {self._times.week.label(meeting.start)}")
            course.meetings.append(meeting._replace(length=min(meeting.length, room_left)))
        course.meetings += self._unplaced(usual, missing)
        self._count += len(course.meetings)
        self._root.report.check_limit(self._count, MAX_LESSONS, "lessons or more")
        return course

    def _usual_meeting(self, lesson: Node, length: int) -> PublishedMeeting:
        """An unplaced meeting, as the lesson describes it."""
        times = self._times
        weeks = list(dict.fromkeys(times.weeks.named(mask) for mask in times.masks(lesson, "weeks"))) or [()]
        terms = [times.terms.named(mask) for mask in times.masks(lesson, "terms")] or [()]
        either = len(weeks) > 1 and all(len(choice) == 1 for choice in weeks)
        choices = tuple(name for name in times.weeks.names if (name,) in weeks) if either else ()
        return PublishedMeeting(None, length, (), weeks[0], terms[0], choices)

    def _placed(self, cards: list[Node], usual: PublishedMeeting, allowed: tuple[str, ...]) -> list[PublishedMeeting]:
        """The flavour of 2012 has a card for each period, and that of 2008 one for each block."""
        times = self._times
        rooms_of: dict[PublishedMeeting, dict[str, None]] = defaultdict(dict)
        for card in cards:
            weeks = next((times.weeks.named(mask) for mask in masks_in(card, "weeks")), usual.weeks)
            terms = next((times.terms.named(mask) for mask in masks_in(card, "terms")), usual.terms)
            choices = usual.week_choices if len(weeks) == 1 and weeks[0] in usual.week_choices else ()
            rooms = dict.fromkeys(referred(card, "classroomids", self._rooms))
            length = usual.length if card.get("day").strip() else 1
            for slot in times.slots(card):
                rooms_of[PublishedMeeting(slot, length, (), weeks, terms, choices)] |= rooms
        meetings = (
            x._replace(rooms=tuple(sorted(rooms_of[x], key=lambda room: room not in allowed))) for x in rooms_of
        )
        joined: list[PublishedMeeting] = []
        for meeting in sorted(meetings, key=lambda x: (x.weeks, x.terms, sorted(x.rooms), x.start or ())):
            last = joined[-1] if joined else usual
            if follows(meeting, last) and set(meeting.rooms) == set(last.rooms) and last.length < usual.length:
                joined[-1] = last._replace(length=last.length + meeting.length)
            else:
                joined.append(meeting)
        return sorted(joined, key=lambda meeting: meeting.start or ())

    def _unplaced(self, usual: PublishedMeeting, hours: float) -> list[PublishedMeeting]:
        """`hours` is a mean over the weeks of the cycle."""
        periods = int(max(0, hours) / self._times.weeks.share(usual.weeks) + _ROUNDING)
        whole, rest = divmod(periods, usual.length)
        return [usual] * whole + [usual._replace(length=rest)] * bool(rest)
