"""Turns the rows of one lesson number, which all happen at once, into courses.

A number may be a joint lesson, a team, or a band of subjects in different rooms. Each teacher has a course, and
teachers who are ever in one room have it together.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

from engine.formats.common.unique_names import UniqueNames
from engine.formats.published import Group, PublishedCourse, PublishedMeeting, clean
from engine.grouping import grouped
from engine.model import Slot


class Coupled(NamedTuple):
    """A row of a coupling. It has a `slot` if it is from the timetable, and none if from the list of lessons."""

    class_name: str
    teacher: str
    subject: str
    rooms: tuple[str, ...]
    slot: Slot | None = None


def courses_of(number: str, rows: Sequence[Coupled], wanted: Sequence[Coupled]) -> list[PublishedCourse]:
    """`wanted` has the rooms that were asked for."""
    wanted_rooms = grouped((row.teacher, row.rooms[0]) for row in wanted if row.rooms)
    courses = []
    for team in _teams(rows):
        subject = clean(" + ".join(distinct_names(row.subject for row in team))) or f"Lesson {number}"
        teachers = distinct_names(row.teacher for row in team)
        classes = distinct_names(row.class_name for row in team)
        rooms_at = grouped((row.slot, room) for row in team if row.slot for room in row.rooms or ("",))
        courses.append(
            PublishedCourse(
                subject,
                teachers,
                tuple(map(Group, classes)),
                [PublishedMeeting(slot, 1, distinct_names(rooms)) for slot, rooms in rooms_at.items()],
                distinct_names(room for teacher in teachers or ("",) for room in wanted_rooms[teacher]),
                band=number,
            )
        )
    return courses


def label_groups(courses: Sequence[PublishedCourse]) -> None:
    """The files do not say which pupils of a class attend what, so this makes up labels for those who meet at once.

    A band of three splits its class into 1/3, 2/3 and 3/3. A lesson that meets beside another number is for pupils who
    chose it, and goes by its subject.
    """
    bands: dict[tuple[str, str], list[PublishedCourse]] = defaultdict(list)
    at_once: dict[tuple[str, Slot], set[str]] = defaultdict(set)
    for course in courses:
        for name, _ in course.groups:
            bands[name, course.band].append(course)
            for slot in (x for meeting in course.meetings for x in meeting.slots):
                at_once[name, slot].add(course.band)
    chosen = {(name, band) for (name, _), found in at_once.items() if len(found) > 1 for band in found}
    taken = UniqueNames()
    labels: dict[tuple[PublishedCourse, str], str] = {}
    for (name, band), members in bands.items():
        for position, course in enumerate(members, 1):
            if (name, band) in chosen:
                labels[course, name] = taken.add(course.subject, prefix=f"{name}/")
            elif len(members) > 1:
                labels[course, name] = f"{position}/{len(members)}"
    for course in courses:
        course.groups = tuple(Group(name, labels.get((course, name), "")) for name, _ in course.groups)


def _teams(rows: Sequence[Coupled]) -> Iterable[list[Coupled]]:
    """Rows belong together through a teacher or a room; or, if they never have a room, through what is taught."""
    leader: dict[Hashable, Hashable] = {}

    def find(key: Hashable) -> Hashable:
        while leader.setdefault(key, key) != key:
            leader[key] = leader[leader[key]]
            key = leader[key]
        return key

    def who(row: Coupled) -> Hashable:
        return row.teacher or ("nobody", row.subject)

    with_rooms = {who(row) for row in rows if row.rooms}
    for row in rows:
        links = [(row.slot, room) for room in row.rooms] if who(row) in with_rooms else [(row.subject, row.class_name)]
        for link in links:
            leader[find(link)] = find(who(row))
    return grouped((find(who(row)), row) for row in rows).values()


def distinct_names(names: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, names)))
