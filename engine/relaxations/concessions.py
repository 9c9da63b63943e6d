"""The small edits that a relaxation is made of."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from engine.model import Course, Owner, Rule, School, SchoolClass, Slot


class Opening(NamedTuple):
    """A teacher, class or room becomes available at a time."""

    owner: Owner
    slot: Slot


class Easing(NamedTuple):
    """The rule at position `rule` gets a new `limit`, or is lifted if that is None; for one name, or for all."""

    rule: int
    limit: int | None
    name: str | None = None


class Unpinning(NamedTuple):
    lesson: int


class NewBreak(NamedTuple):
    """Closed periods become breaks: of the class with this `name`, or of the whole school."""

    slots: frozenset[Slot]
    name: str | None = None


class OtherRooms(NamedTuple):
    """The course at this position may also take the ordinary rooms, or any if it has those already."""

    course: int


class HigherLoad(NamedTuple):
    """A teacher's maximum load becomes so many hours."""

    teacher: str
    hours: int


Concession = Opening | Easing | Unpinning | NewBreak | OtherRooms | HigherLoad


def granted(school: School, concessions: Iterable[Concession]) -> School:
    for concession in concessions:
        match concession:
            case Opening(owner, slot):
                school = school.with_unavailable(owner, school.owners[owner].unavailable - {slot})
            case Easing(position, limit, name):
                school = school.with_rule(position, eased(school.rules[position], limit, name))
            case NewBreak(slots, name):
                school = _with_break(school, slots, name)
            case OtherRooms(position):
                school = school.with_course(position, _with_other_rooms(school, school.courses[position]))
            case HigherLoad(name, hours):
                teachers = (replace(x, max_load=hours) if x.name == name else x for x in school.teachers)
                school = replace(school, teachers=tuple(teachers))
    return school


def _with_break(school: School, slots: frozenset[Slot], name: str | None) -> School:
    def edited(entry: SchoolClass) -> SchoolClass:
        breaks = entry.breaks | slots if name else entry.breaks
        return replace(entry, unavailable=entry.unavailable - slots, breaks=breaks)

    week = school.week if name else replace(school.week, breaks=school.week.breaks | slots)
    return replace(school, week=week, classes=tuple(edited(x) if name in (None, x.name) else x for x in school.classes))


def _with_other_rooms(school: School, course: Course) -> Course:
    own = [room.name for room in school.rooms_asked_for(course)]
    others = [room for room in school.rooms if room.name not in own]
    added = [room.name for room in others if room.kind is None] or [room.name for room in others]
    return replace(course, room_kind=None, rooms=(*own, *added))


def eased(rule: Rule, limit: int | None, name: str | None) -> Rule:
    if name:
        return replace(rule, exceptions=(*(x for x in rule.exceptions if x[0] != name), (name, limit)))
    return replace(rule, enabled=False) if limit is None else replace(rule, limit=limit)
