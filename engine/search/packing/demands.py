"""Demands: what the kernel places. A demand is one need of a lesson, and gets a time and a pool of resources.

A lesson has its demands once for each week that it may choose, and a double that may be chosen has demands beside those
of its singles. Such alternatives are never placed together. The first demands are the school's lessons, by number.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from engine.model import EVERY_WEEK, Lesson, Meeting, Place, School
from engine.problem import scope_of


class Demand(NamedTuple):
    """`need` is a position in the lesson's needs. The demand for the first is `main`, and has the lesson's people."""

    lesson: Lesson
    week: str | None
    week_types: int
    main: int
    need: int = 0


class Demands:
    def __init__(self, school: School, pins: Mapping[int, Place]) -> None:
        self.school = school
        self.all: list[Demand] = []
        self._choices: list[list[int]] = [[] for _ in school.lessons]
        for lesson in school.lessons:
            self._add(lesson, school.week_choices(lesson)[0])
        for lesson in school.lessons:
            for week in school.week_choices(lesson)[1:]:
                self._add(lesson, week)
        self.parts = {main: [main] for main in range(len(self.all))}
        """Each main demand, followed by those of its further rooms."""
        for main, parts in self.parts.items():
            for need in range(1, len(school.room_needs(self.all[main].lesson))):
                parts.append(len(self.all))
                self.all.append(self.all[main]._replace(need=need))
        self.pins = {demand: place for number, pin in pins.items() for demand, place in self.places(number, pin)}

    def of(self, lessons: Iterable[int], week_types: int = EVERY_WEEK) -> tuple[int, ...]:
        """The main demands of these lessons that meet in some of these week types."""
        if week_types == EVERY_WEEK:
            return tuple(demand for number in lessons for demand in self._choices[number])
        return tuple(x for number in lessons for x in self._choices[number] if self.all[x].week_types & week_types)

    def by_weeks(self, lessons: tuple[int, ...]) -> list[tuple[tuple[int, ...], float]]:
        """The main demands in each group of week types that these lessons tell apart, and its share of the year."""
        masks = scope_of(self.school).week_groups(lessons)
        return [(demands, self.school.week.share(mask)) for mask in masks if (demands := self.of(lessons, mask))]

    def alternatives(self, main: int) -> list[int]:
        """The main demands that are never placed together with this one."""
        lesson = self.all[main].lesson
        return [other for other in self.of((lesson.number, *lesson.alternatives)) if other != main]

    def counts_as_unplaced(self, demand: int) -> bool:
        """Whether it counts as an unplaced lesson when neither it nor an alternative has a place."""
        return demand < len(self._choices) and not self.all[demand].lesson.optional

    def allowed_rooms(self, demand: int) -> tuple[str | None, ...]:
        return scope_of(self.school).room_needs(self.all[demand].lesson)[self.all[demand].need].candidates

    def places(self, number: int, place: Place) -> Iterator[tuple[int, Place]]:
        """The demands that a placed lesson stands for, each with its own room, or None if the place lacks that."""
        choices = self._choices[number]
        main = next((demand for demand in choices if self.all[demand].week == place.week), choices[0])
        yield main, place
        if parts := self.parts[main][1:]:
            rooms = self.school.rooms_taken(Meeting(self.school.lessons[number], place))[1:]
            yield from ((x, Place(*place.start, room)) for x, room in zip(parts, rooms, strict=False))

    def joined(self, places: list[Place | None]) -> list[Place | None]:
        """The places of the school's lessons, from those of the demands."""
        if len(places) == len(self._choices) and not any(demand.week for demand in self.all):
            return places
        found: list[Place | None] = [None] * len(self._choices)
        for main, (_, *parts) in self.parts.items():
            if place := places[main]:
                rooms = tuple(part.room for x in parts if (part := places[x]) and part.room)
                found[self.all[main].lesson.number] = Place(*place, week=self.all[main].week, more_rooms=rooms)
        return found

    def _add(self, lesson: Lesson, week: str | None) -> None:
        self._choices[lesson.number].append(len(self.all))
        self.all.append(Demand(lesson, week, self.school.week_types(lesson, Place(0, 0, week=week)), len(self.all)))
