"""Why a lesson can never be at some time, however the other lessons move."""

from typing import NamedTuple

from engine.diagnosis.problem import name_of
from engine.model import Lesson, Meeting, Place, Plan, School, Slot, span
from engine.problem import scope_of
from engine.wording import listed


class Barrier(NamedTuple):
    """In a word or two, for a cell of the week, and as a clause."""

    name: str
    reason: str


def barrier(school: School, plan: Plan, lesson: Lesson, place: Place) -> Barrier | None:
    """Only the time of the `place` counts."""
    slots = span(place.start, lesson.length)
    return _of_times(school, lesson, slots) or _of_pins(school, plan, lesson, place) or _of_rooms(school, lesson, slots)


def share_people(school: School, one: Lesson, other: Lesson) -> bool:
    scope = scope_of(school)
    return not set(scope.people_in(one)).isdisjoint(scope.people_in(other))


def overlap(school: School, one: Meeting, other: Meeting) -> bool:
    """Whether they have a period of some week in common."""
    at_once = one.place.day == other.place.day and one.place.period < other.end and other.place.period < one.end
    return at_once and bool(school.week_types(*one) & school.week_types(*other))


def _of_times(school: School, lesson: Lesson, slots: list[Slot]) -> Barrier | None:
    scope = scope_of(school)
    if slots[-1].period >= len(school.week.periods):
        return Barrier("no fit", "it would not fit into the day")
    if not school.week.breaks.isdisjoint(slots):
        return Barrier("break", "it would fall in a break")
    for person in scope.people_in(lesson):
        name = name_of(school, person, [lesson.number])
        if not person.breaks.isdisjoint(slots):
            return Barrier("break", f"{name} has a break")
        if not person.unavailable.isdisjoint(slots):
            return Barrier(person.owner.name, f"{name} is unavailable")
    for constraint in scope.own_hard_constraints[lesson.number]:
        if not constraint.rule.permits(slots):
            return Barrier("rule", f'it would break the rule "{constraint.rule.label}"')
    return None


def _of_pins(school: School, plan: Plan, lesson: Lesson, place: Place) -> Barrier | None:
    for number in sorted(plan.pinned):
        other, there = plan.staffed(number), plan.places[number]
        at_once = there and overlap(school, Meeting(lesson, place), Meeting(other, there))
        if (at_once and share_people(school, lesson, other)) or number == lesson.number:
            return Barrier("pin", f"{other.label} is pinned")
    return None


def _of_rooms(school: School, lesson: Lesson, slots: list[Slot]) -> Barrier | None:
    for _, rooms in scope_of(school).room_needs(lesson):
        closed = [x for x in rooms if x and not school.room_named[x].unavailable.isdisjoint(slots)]
        if not rooms:
            return Barrier("no room", "no room suits it")
        if len(closed) == len(rooms):
            which = f"room {closed[0]} is" if len(closed) == 1 else f"rooms {listed(closed)} are"
            return Barrier("no room", f"{which} closed")
    return None
