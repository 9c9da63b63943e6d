"""One week of a school and its plan, as the times, resources, events and solution of a new instance."""

from collections.abc import Container, Iterable, Iterator
from itertools import groupby

from engine.formats.common.flattening import first_week
from engine.formats.xhstt.instance import EventResource, InstanceEvent, InstanceResource, SubEvent
from engine.model import Lesson, Meeting, Plan, School, Slot, span
from engine.problem import Resource, scope_of

ROOM = "Room"
TYPES = ("Teacher", "Class", ROOM)


def room_role(position: int) -> str:
    return f"{ROOM}{position + 1}"


class OwnWeek:
    """Each lesson that the plan uses is an event, and each cohort is a class. A break is not a time."""

    def __init__(self, school: School, plan: Plan) -> None:
        self.school, self.scope = school, scope_of(school)
        slots = [slot for slot in school.week.slots if slot not in school.week.breaks]
        self.time = {slot: time for time, slot in enumerate(slots)}
        self.days = {day: list(its) for day, its in groupby(slots, lambda slot: slot.day)}
        self.places = {lesson.number: place for lesson, place in first_week(school, plan).items()}
        self.event_ids = {number: f"Event{n + 1}" for n, number in enumerate(self.places)}
        self.person_ids: dict[Resource, str] = {
            **{person: f"Teacher{n + 1}" for n, person in enumerate(self.scope.teachers.values())},
            **{person: f"Class{n + 1}" for n, person in enumerate(self.scope.cohorts.values())},
        }
        self.room_ids = {room.name: f"Room{n + 1}" for n, room in enumerate(school.rooms)}

    def lessons(self, numbers: Iterable[int]) -> list[Lesson]:
        """Those of these lessons that the instance has as events."""
        return [self.school.lessons[number] for number in numbers if number in self.places]

    def times(self, slots: Iterable[Slot]) -> frozenset[int]:
        return frozenset(self.time[slot] for slot in slots if slot in self.time)

    def by_day(self, during: Container[Slot] | None = None, without: Container[Slot] = ()) -> list[frozenset[int]]:
        """The times of each day that has any of these."""
        days = ((x for x in day if (during is None or x in during) and x not in without) for day in self.days.values())
        return list(filter(None, map(self.times, days)))

    def starts(self, length: int) -> list[Slot]:
        """Where a lesson of this length fits between the breaks."""
        return [slot for slot in self.time if all(part in self.time for part in span(slot, length))]

    def room_needs(self, lesson: Lesson) -> list[tuple[str | None, ...]]:
        """For each room that a lesson takes, those that it may be. None stands for going without."""
        needs = [need.candidates for need in self.school.room_needs(lesson)]
        return [] if needs == [(None,)] else needs

    def resources(self) -> dict[str, InstanceResource]:
        people = {key: InstanceResource(x.name, x.owner.role.title()) for x, key in self.person_ids.items()}
        return people | {key: InstanceResource(name, ROOM) for name, key in self.room_ids.items()}

    def events(self) -> Iterator[tuple[str, InstanceEvent, SubEvent]]:
        for lesson in self.lessons(self.places):
            place, length = self.places[lesson.number], lesson.length
            people = [
                EventResource(self.person_ids[x], "", x.owner.role.title(), length)
                for x in self.scope.people_in(lesson)
            ]
            rooms = [EventResource(None, room_role(at), ROOM, length) for at in range(len(self.room_needs(lesson)))]
            names = self.school.rooms_taken(Meeting(lesson, place)) if place else [None] * len(rooms)
            taken = [self.room_ids.get(name or "") for name in names[: len(rooms)]]
            start = self.time.get(place.start) if place else None
            if start is not None and start + length > len(self.time):
                start = None
            sub_event = SubEvent(length, start, (*(x.resource for x in people), *taken))
            event = InstanceEvent(lesson.subject, length, None, (*people, *rooms))
            yield self.event_ids[lesson.number], event, sub_event
