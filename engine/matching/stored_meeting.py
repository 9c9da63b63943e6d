"""A meeting as a file stores it, which refers to its lesson only by what a printed plan would say."""

from collections.abc import Hashable
from typing import NamedTuple

from engine.model import Lesson, Place, Plan


class StoredMeeting(NamedTuple):
    """A meeting as a file stores it: by names, not by a lesson's number. The `id` only tells identical lessons apart.

    `weeks` and `terms` are those that it meets in, whether the school or the plan chose them; none means all.
    """

    subject: str
    teachers: tuple[str, ...]
    classes: tuple[str, ...]
    length: int
    place: Place
    pinned: bool = False
    id: str = ""
    weeks: tuple[str, ...] = ()
    terms: tuple[str, ...] = ()


def stored(x: Lesson, place: Place, *, pinned: bool = False) -> StoredMeeting:
    """For the lesson of a meeting, whose teachers include the chosen one."""
    weeks, place = (place.week,) if place.week else x.weeks, place._replace(teacher=None) if place.teacher else place
    return StoredMeeting(x.subject, x.teachers, x.classes, x.length, place, pinned, x.id, weeks, x.terms)


def stored_meetings(plan: Plan) -> list[StoredMeeting]:
    return [stored(lesson, place, pinned=lesson.number in plan.pinned) for lesson, place in plan.placed()]


def identity(item: StoredMeeting | Lesson) -> Hashable:
    """All that a printed plan says of a lesson, besides its place and its weeks."""
    return apart_from_teachers(item), frozenset(item.teachers)


def apart_from_teachers(item: StoredMeeting | Lesson) -> Hashable:
    return item.subject, frozenset(item.classes), item.length
