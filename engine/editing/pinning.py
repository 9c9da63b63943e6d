"""Pinning a lesson, a day, or the week of a class, teacher or room. Lessons go by their numbers."""

from collections.abc import Iterable

from engine.editing.owner_lessons import OwnerWeeks
from engine.model import Owner, Plan, School


def lessons_of(school: School, plan: Plan, owner: Owner | None = None, *, day: int | None = None) -> list[int]:
    """The placed lessons of an owner, of a day, or of an owner on a day."""
    placed = [meeting for meeting in plan.placed() if day in (None, meeting.place.day)]
    return sorted(lesson.number for lesson, _ in (OwnerWeeks(school, placed).meetings(owner) if owner else placed))


def pin(plan: Plan, lessons: Iterable[int]) -> Plan:
    return plan.with_pins(plan.pinned.union(lessons))


def unpin(plan: Plan, lessons: Iterable[int]) -> Plan:
    return plan.with_pins(plan.pinned.difference(lessons))


def toggle_pins(plan: Plan, lessons: Iterable[int]) -> Plan:
    """Pins the placed ones among these lessons, or unpins them if all are pinned already."""
    placed = {number for number in lessons if plan.places[number]}
    return unpin(plan, placed) if placed <= plan.pinned else pin(plan, placed)
