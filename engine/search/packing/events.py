"""Events: what the kernel gives a time and one room to.

A lesson is one event for each week that it may choose, of which one is placed; and each of those has an event for each
further room, which no person attends. The first events are the school's lessons, under their own numbers.
"""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, repeat
from typing import NamedTuple

from engine.model import EVERY_WEEK, Lesson, Place, School
from engine.model.more_rooms import in_order_of
from engine.problem import scope_of


class Event(NamedTuple):
    """`main` is the event that has the lesson's people and its first room. `need` counts the further rooms from 1."""

    lesson: Lesson
    week: str | None
    week_types: int
    main: int
    need: int = 0


class Events:
    def __init__(self, school: School, pins: Mapping[int, Place]) -> None:
        self.school = school
        self.all: list[Event] = []
        self._choices: list[list[int]] = [[] for _ in school.lessons]
        for lesson in school.lessons:
            self._add(lesson, school.week_choices(lesson)[0])
        for lesson in school.lessons:
            for week in school.week_choices(lesson)[1:]:
                self._add(lesson, week)
        self.parts = {main: [main] for main in range(len(self.all))}
        """Each main event, followed by those of its further rooms."""
        for main, parts in self.parts.items():
            for need in range(len(school.also_rooms(self.all[main].lesson))):
                parts.append(len(self.all))
                self.all.append(self.all[main]._replace(need=need + 1))
        self.pins = {event: place for number, pin in pins.items() for event, place in self.places(number, pin)}

    def of(self, lessons: Iterable[int], week_types: int = EVERY_WEEK) -> tuple[int, ...]:
        """The main events of these lessons that meet in some of these week types."""
        if week_types == EVERY_WEEK:
            return tuple(event for number in lessons for event in self._choices[number])
        return tuple(x for number in lessons for x in self._choices[number] if self.all[x].week_types & week_types)

    def by_weeks(self, lessons: tuple[int, ...]) -> list[tuple[tuple[int, ...], float]]:
        """The main events in each group of week types that these lessons tell apart, and its share of the year."""
        masks = scope_of(self.school).week_groups(lessons)
        return [(events, self.school.week.share(mask)) for mask in masks if (events := self.of(lessons, mask))]

    def rivals(self, main: int) -> list[int]:
        """The main events that are never placed together with this one."""
        lesson = self.all[main].lesson
        return [other for other in self.of((lesson.number, *lesson.alternatives)) if other != main]

    def counts_as_unplaced(self, event: int) -> bool:
        """Whether it counts as an unplaced lesson when neither it nor a rival has a place."""
        return event < len(self._choices) and not self.all[event].lesson.optional

    def allowed_rooms(self, event: int) -> tuple[str | None, ...]:
        lesson, need, scope = self.all[event].lesson, self.all[event].need, scope_of(self.school)
        return scope.allowed_more_rooms(lesson)[need - 1] if need else scope.allowed_rooms(lesson)

    def places(self, number: int, place: Place) -> Iterator[tuple[int, Place]]:
        """The events that a placed lesson stands for, each with its own room, or None if the place lacks that."""
        choices = self._choices[number]
        main = next((event for event in choices if self.all[event].week == place.week), choices[0])
        yield main, place
        if needs := self.school.also_rooms(self.school.lessons[number]):
            rooms = chain(in_order_of(place.more_rooms, needs) or place.more_rooms, repeat(None))
            yield from ((x, Place(*place.start, room)) for x, room in zip(self.parts[main][1:], rooms, strict=False))

    def joined(self, places: list[Place | None]) -> list[Place | None]:
        """The places of the school's lessons, from those of the events."""
        if len(places) == len(self._choices) and not any(event.week for event in self.all):
            return places
        found: list[Place | None] = [None] * len(self._choices)
        for main, (_, *parts) in self.parts.items():
            if place := places[main]:
                rooms = tuple(part.room for x in parts if (part := places[x]) and part.room)
                found[self.all[main].lesson.number] = Place(*place, week=self.all[main].week, more_rooms=rooms)
        return found

    def _add(self, lesson: Lesson, week: str | None) -> None:
        self._choices[lesson.number].append(len(self.all))
        self.all.append(Event(lesson, week, self.school.week_types(lesson, Place(0, 0, week=week)), len(self.all)))
