"""Demands: what the kernel places. A demand is one need of a lesson, and gets a time and a pool of resources.

A lesson has its demands once for each week that it may choose, and a double that may be chosen has demands beside those
of its singles. Such alternatives are never placed together. The first demands are the school's lessons, by number.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from engine.model import EVERY_WEEK, Lesson, Meeting, Place, Role, School, Slot
from engine.problem import scope_of


class Demand(NamedTuple):
    """`need` is a position in the lesson's needs. The demand for the first is `main`, and has the lesson's people."""

    lesson: Lesson
    week: str | None
    week_types: int
    main: int
    need: int = 0
    role: Role = "room"


class Booking(NamedTuple):
    """The time of a demand, and the name of its room or teacher, if it has one."""

    start: Slot
    name: str | None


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
        """Each main demand, followed by those of its further rooms, and by that of a teacher to choose."""
        for main, parts in self.parts.items():
            lesson = self.all[main].lesson
            further: list[tuple[int, Role]] = [(need, "room") for need in range(1, len(school.room_needs(lesson)))]
            for need, role in further + [(len(school.needs(lesson)) - 1, "teacher")] * (lesson.candidates is not None):
                parts.append(len(self.all))
                self.all.append(self.all[main]._replace(need=need, role=role))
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

    def teacher_of(self, main: int) -> int | None:
        """The demand for the lesson's chosen teacher, if it has one."""
        return last if self.all[last := self.parts[main][-1]].role == "teacher" else None

    def candidates(self, demand: int) -> tuple[str | None, ...]:
        lesson, _, _, _, need, role = self.all[demand]
        scope = scope_of(self.school)
        return (scope.teacher_need(lesson) if role == "teacher" else scope.room_needs(lesson)[need]).candidates

    def places(self, number: int, place: Place) -> Iterator[tuple[int, Booking]]:
        """The demands that a placed lesson stands for."""
        choices = self._choices[number]
        main = next((demand for demand in choices if self.all[demand].week == place.week), choices[0])
        parts, lesson = self.parts[main], self.school.lessons[number]
        rooms = self.school.rooms_taken(Meeting(lesson, place)) if parts[1:] else [place.room]
        for part in parts:
            yield (
                part,
                Booking(place.start, place.teacher if self.all[part].role == "teacher" else rooms[self.all[part].need]),
            )

    def joined(self, bookings: list[Booking | None]) -> list[Place | None]:
        """The places of the school's lessons, from the bookings of the demands."""
        found: list[Place | None] = [None] * len(self._choices)
        for main, (_, *parts) in self.parts.items():
            if booking := bookings[main]:
                names = [(self.all[x].role, part.name) for x in parts if (part := bookings[x]) and part.name]
                found[self.all[main].lesson.number] = Place(
                    *booking.start,
                    booking.name,
                    week=self.all[main].week,
                    more_rooms=tuple(name for role, name in names if role == "room") if names else (),
                    teacher=names[-1][1] if names and names[-1][0] == "teacher" else None,
                )
        return found

    def _add(self, lesson: Lesson, week: str | None) -> None:
        self._choices[lesson.number].append(len(self.all))
        self.all.append(Demand(lesson, week, self.school.week_types(lesson, Place(0, 0, week=week)), len(self.all)))
