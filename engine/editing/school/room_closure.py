"""Closing a room, and giving its lessons other rooms."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from engine.editing.school.edit import Edit
from engine.editing.school.owners import remove_owner
from engine.editing.school.references import with_losses
from engine.editing.school.sentences import times_in_words
from engine.errors import InputError, Mistake
from engine.model import Course, Owner, School, Slot
from engine.model.catalogue.shapes import Placement


def courses_in(school: School, room: str) -> list[int]:
    """The courses that ask for this room, by name or by its kind."""
    kind = school.room_named[room].kind
    return [
        position
        for position, course in enumerate(school.courses)
        if any(room in rooms for rooms in (course.rooms or (), *course.also_rooms))
        or (course.rooms is None and kind and course.room_kind == kind)
    ]


def close_room(school: School, room: str, slots: frozenset[Slot] | None, others: Sequence[str] = ()) -> Edit:
    """Closes it at these times, or for None removes it. Its lessons may have the `others` too.

    With none given, a lesson that has no other room may have the one that its class is mostly in.
    """
    if room in others:
        raise InputError(Mistake(f"{room} is the room that closes.", "Name other rooms.", "rooms"))
    owner, courses = Owner("room", room), list(school.courses)
    for position in courses_in(school, room):
        courses[position] = _with_others(school, courses[position], room, others)
    rules = [
        replace(rule, rooms=_widened(rule.rooms, room, others or _open_rooms(school, room, _ordinary(school))))
        if rule.shape == Placement("room") and rule.hard and (others or rule.rooms == (room,))
        else rule
        for rule in school.stated_rules
    ]
    edited = replace(school, courses=tuple(courses), rules=tuple(rules))
    if slots is None:
        removal = remove_owner(edited, owner)
        return removal._replace(label=with_losses(f"{room} removed", school, removal.school))
    edited = edited.with_unavailable(owner, school.owners[owner].unavailable | slots)
    return Edit(edited, f"{room} closed {times_in_words(school.week, slots)}")


def _with_others(school: School, course: Course, room: str, others: Sequence[str]) -> Course:
    def widened(rooms: tuple[str, ...]) -> tuple[str, ...]:
        if room not in rooms or (not others and _open_rooms(school, room, rooms)):
            return rooms
        return _widened(rooms, room, others or _usual_rooms(school, course, room))

    course = replace(course, also_rooms=tuple(map(widened, course.also_rooms)))
    rooms = _rooms_of(school, course)
    return course if (wider := widened(rooms)) == rooms else replace(course, rooms=wider, room_kind=None)


def _widened(rooms: tuple[str, ...], room: str, others: Sequence[str]) -> tuple[str, ...]:
    """The closed room stays in the list, so that its lessons can go back when it opens."""
    return tuple(dict.fromkeys((*rooms, *others))) if room in rooms else rooms


def _usual_rooms(school: School, course: Course, closed: str) -> tuple[str, ...]:
    """Where the pupils have most of their hours; for a group or a joint lesson, that may be taken, so any room."""
    pupils, size = school.pupils, school.size_of(course)
    hours: Counter[tuple[str, ...]] = Counter()
    if len(course.classes) == 1 and pupils.class_of(course.classes[0]) == course.classes[0] and not course.also_rooms:
        for other in (other for other in school.courses if other.classes == course.classes):
            hours[_open_rooms(school, closed, _rooms_of(school, other), size)] += sum(other.blocks)
    choices = *(rooms for rooms, _ in hours.most_common()), _ordinary(school), tuple(school.room_named)
    return next(filter(None, (_open_rooms(school, closed, rooms, size) for rooms in choices)), ())


def _rooms_of(school: School, course: Course) -> tuple[str, ...]:
    return tuple(room.name for room in school.rooms_asked_for(course))


def _ordinary(school: School) -> tuple[str, ...]:
    return tuple(room.name for room in school.rooms if room.kind is None)


def _open_rooms(school: School, closed: str, names: Sequence[str], size: int = 0) -> tuple[str, ...]:
    rooms = (school.room_named[name] for name in names if name != closed)
    slots = len(school.week.slots)
    return tuple(x.name for x in rooms if len(x.unavailable) < slots and (x.capacity is None or x.capacity >= size))
