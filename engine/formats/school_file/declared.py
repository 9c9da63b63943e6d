"""What the values of a school file may refer to: its times, and its names of each sort."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from typing import Self

from engine.formats.common.mentions import UNDER, Heading, under
from engine.matching.names import Names
from engine.model import Course, Room, School, SchoolClass, Teacher, Week
from engine.times.periods import Times
from engine.wording import tr

_UNDER_PEOPLE = UNDER(heading=tr("{one} or {other}", one=Heading("teachers"), other=Heading("classes")))


class Sort(Enum):
    """A sort of name: its noun in messages, and what to do about one that the school lacks."""

    TEACHER = "teacher", tr("Add the teacher {where}.", where=under("teachers"))
    CLASS = "class or group", tr("Add it {where}, or the group to its class's divisions.", where=under("classes"))
    ROOM = "room", tr("Add the room {where}.", where=under("rooms"))
    ROOM_KIND = "room of the kind", tr("Give that kind to a room first, {where}.", where=under("rooms"))
    BUILDING = "building", ""
    SUBJECT = "subject", "Name a subject that some lesson has."
    TAG = "tag", "Add it to the tags of a lesson."
    ID = "lesson with the id", "Give the lesson this id."
    WEEK = "week", ""
    TERM = "term", ""
    PERSON = "teacher, class or group", ""
    EXCEPTION = "teacher, class, group or subject", tr("Add it {where}, or to a lesson.", where=_UNDER_PEOPLE)


@dataclass(frozen=True)
class Declared:
    """A school, or as much of it as has been read. `week` is None if it is too wrong to check anything against."""

    week: Week | None = None
    teachers: Sequence[Teacher] = ()
    classes: Sequence[SchoolClass] = ()
    rooms: Sequence[Room] = ()
    courses: Sequence[Course] = ()

    @classmethod
    def of(cls, school: School) -> Self:
        return cls(school.week, school.teachers, school.classes, school.rooms, school.courses)

    @cached_property
    def times(self) -> Times | None:
        return Times(self.week) if self.week else None

    def names(self, sort: Sort) -> Names:
        if sort not in self._names:
            noun, remedy = sort.value
            self._names[sort] = Names(noun, (name for name in self._listed(sort) if name is not None), remedy)
        return self._names[sort]

    @cached_property
    def _names(self) -> dict[Sort, Names]:
        return {}

    def _listed(self, sort: Sort) -> Iterable[str | None]:
        match sort:
            case Sort.TEACHER:
                return (teacher.name for teacher in self.teachers)
            case Sort.CLASS:
                return (name for entry in self.classes for name in (entry.name, *entry.groups))
            case Sort.ROOM:
                return (room.name for room in self.rooms)
            case Sort.ROOM_KIND:
                return (room.kind for room in self.rooms)
            case Sort.BUILDING:
                return (room.building for room in self.rooms)
            case Sort.SUBJECT:
                return (course.subject for course in self.courses)
            case Sort.TAG:
                return (tag for course in self.courses for tag in course.tags)
            case Sort.ID:
                return sorted(name for course in self.courses for name in course.ids)
            case Sort.WEEK:
                return self.week.cycle if self.week else ()
            case Sort.TERM:
                return self.week.terms if self.week else ()
            case Sort.PERSON:
                return (*self.names(Sort.TEACHER), *self.names(Sort.CLASS))
            case Sort.EXCEPTION:
                return (*self.names(Sort.PERSON), *self.names(Sort.SUBJECT))
