"""Pinning a lesson, a day, or the week of a class, teacher or room. Lessons go by their numbers."""

from collections.abc import Iterable

from engine.model import Lesson, Owner, Place, Plan, School


def lessons_of(school: School, plan: Plan, owner: Owner | None = None, *, day: int | None = None) -> list[int]:
    """The placed lessons of an owner, of a day, or of an owner on a day. A class has those of its groups, too."""
    pupils = set(school.pupils.of(owner.name)) if owner and owner.role == "class" else set()

    def belongs(lesson: Lesson, place: Place) -> bool:
        match owner:
            case Owner("teacher", name):
                return name in lesson.teachers
            case Owner("room", name):
                return name == place.room
        return owner is None or not pupils.isdisjoint(school.cohorts(lesson))

    return [lesson.number for lesson, place in plan.placed() if day in (None, place.day) and belongs(lesson, place)]


def pin(plan: Plan, lessons: Iterable[int]) -> Plan:
    return plan.with_pins(plan.pinned.union(lessons))


def unpin(plan: Plan, lessons: Iterable[int]) -> Plan:
    return plan.with_pins(plan.pinned.difference(lessons))


def toggle_pins(plan: Plan, lessons: Iterable[int]) -> Plan:
    """Pins the placed ones among these lessons, or unpins them if all are pinned already."""
    placed = {number for number in lessons if plan.places[number]}
    return unpin(plan, placed) if placed <= plan.pinned else pin(plan, placed)
