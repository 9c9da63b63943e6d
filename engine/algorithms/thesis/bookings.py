"""A plan in the making, with the thesis's availability matrices: who and what is free when."""

from collections.abc import Iterable
from functools import cache
from itertools import product
from typing import NamedTuple

from engine.algorithms.contract import Task
from engine.algorithms.thesis.choices import extras_for, lessons_to_place
from engine.model import Lesson, Place, Plan, Slot, span
from engine.model.masks import bits, starts_within
from engine.model.needs import one_for_each
from engine.problem import scope_of
from engine.thesis_models import NOWHERE, Extras, to_genome


class Gene(NamedTuple):
    """One gene of model IV: a position in `Week.slots`, and one in `School.rooms` or NOWHERE."""

    start: int
    room: int


class Rows(NamedTuple):
    """What a lesson occupies, as rows of the bookings, and the starts that it could have in an empty week.

    It takes one of the `rooms`, which are rows of the first layer, in each of its `layers`.
    """

    teachers: tuple[int, ...]
    cohorts: tuple[int, ...]
    more_rooms: tuple[int, ...]
    rooms: tuple[int, ...]
    layers: tuple[int, ...]
    starts: int

    @property
    def people(self) -> tuple[int, ...]:
        return self.teachers + self.cohorts

    @property
    def always(self) -> tuple[int, ...]:
        """The rows that it takes whichever room it gets."""
        return self.people + self.more_rooms


class Bookings:
    """Begins with just the pins. A set of times is an integer, with a bit for each of `Week.slots`.

    `closed` and `booked` have a layer for each group of weeks that have the same lessons, and `layers` are the rows at
    which these begin. A layer has a row for each room, then for each person, then an empty one. So NOWHERE, counted
    from the beginning of any layer, is an empty row.
    """

    def __init__(self, task: Task) -> None:
        self.school = school = task.school
        self.week = school.week
        self._whole_week = (1 << len(self.week.slots)) - 1
        scope = scope_of(school)
        unavailable = [x.unavailable for x in school.rooms] + [x.unavailable for x in scope.people]
        closed = [*(self._times(slots | self.week.breaks) for slots in unavailable), 0]
        groups = scope.week_groups(range(len(school.lessons)))
        self.layers = {at * len(closed): week_types for at, week_types in enumerate(groups)}
        self._row_of = {person: row for row, person in enumerate(scope.people, len(school.rooms))}
        self.people = {layer + row: person for layer in self.layers for person, row in self._row_of.items()}
        self.closed = closed * len(groups)
        self.booked = [0] * len(self.closed)
        self.room_of: dict[tuple[int, int], int] = {}
        """For a teacher's row and a time, the room that they are in."""

        self.pins = task.pins
        self.to_place = lessons_to_place(school, self.pins)
        self.extras = extras_for(school, self.to_place, self.pins)
        self._room_rows = {None: NOWHERE} | {room.name: row for row, room in enumerate(school.rooms)}
        self._start_times = cache(self._times)
        self._first_rooms = cache(self._rooms_beside)
        self.rows = [self._rows(lesson, self.extras.get(lesson.number, Extras())) for lesson in school.lessons]
        self.pins_fit = True
        """False when a pin double-books, or lies where its lesson may not be."""
        for number, place in self.pins.items():
            self._pin(school.lessons[number], place)
        self.genome = to_genome(school, Plan.empty(school).with_places(self.pins))
        """The pins alone, in model IV."""

    def free(self, row: int) -> int:
        return ~(self.closed[row] | self.booked[row]) & self._whole_week

    def free_in(self, layer: int) -> dict[int, int]:
        """`free`, for every row of a layer at once."""
        closed, booked, week = self.closed, self.booked, self._whole_week
        rows = range(layer, layer + len(closed) // len(self.layers))
        return {row: ~(closed[row] | booked[row]) & week for row in rows}

    def free_starts(self, lesson: Lesson) -> int:
        """The allowed starts at which all the lesson's people and further rooms are free."""
        rows = self.rows[lesson.number]
        starts = rows.starts
        for row in rows.always:
            starts &= starts_within(self.free(row), lesson.length)
        return starts

    def in_room(self, starts: int, lesson: Lesson, room: int) -> int:
        """Those of the starts at which a room is free for the lesson."""
        for layer in self.rows[lesson.number].layers:
            starts &= starts_within(self.free(layer + room), lesson.length)
        return starts

    def book(self, lesson: Lesson, gene: Gene) -> None:
        self._mark(lesson, gene.room, ((1 << lesson.length) - 1) << gene.start)

    def on_day(self, row: int, day: int) -> int:
        """The periods of one day in which a person or room has lessons."""
        periods = len(self.week.periods)
        return self.booked[row] >> day * periods & ((1 << periods) - 1)

    def _rows(self, lesson: Lesson, extras: Extras) -> Rows:
        school, scope = self.school, scope_of(self.school)
        week_types = school.week_types(lesson, Place(0, 0, week=extras.week))
        layers = tuple(layer for layer, group in self.layers.items() if group & week_types)
        teachers = [
            self._row_of[scope.teachers[name]] for name in dict.fromkeys((*lesson.teachers, extras.teacher)) if name
        ]
        cohorts = [self._row_of[scope.cohorts[cohort]] for cohort in school.cohorts(lesson)]
        more_rooms = [self._room_rows[name] for name in extras.more_rooms if name in self._room_rows]
        rooms = self._first_rooms(scope.room_needs(lesson)[0].candidates, extras.more_rooms)

        def in_layers(rows: list[int]) -> tuple[int, ...]:
            return tuple(rows if layers == (0,) else (layer + row for row in rows for layer in layers))

        return Rows(
            in_layers(teachers),
            in_layers(cohorts),
            in_layers(more_rooms),
            rooms if self._are_further_rooms(lesson, extras.more_rooms) else (),
            layers,
            self._start_times(scope.allowed_starts(lesson)),
        )

    def _rooms_beside(self, rooms: tuple[str | None, ...], more_rooms: tuple[str, ...]) -> tuple[int, ...]:
        return tuple(self._room_rows[name] for name in rooms if name not in more_rooms)

    def _are_further_rooms(self, lesson: Lesson, rooms: tuple[str, ...]) -> bool:
        needs = [need.candidates for need in scope_of(self.school).room_needs(lesson)[1:]]
        return len(rooms) == len(set(rooms)) == len(needs) and one_for_each(rooms, needs) is not None

    def _pin(self, lesson: Lesson, place: Place) -> None:
        room = self._room_rows.get(place.room, NOWHERE)
        times = self._times(x for x in span(place.start, lesson.length) if x.period < len(self.week.periods))
        self.pins_fit &= (
            place.room in self._room_rows
            and room in self.rows[lesson.number].rooms
            and bool(self.in_room(self.free_starts(lesson), lesson, room) & times & -times)
        )
        self._mark(lesson, room, times)

    def _mark(self, lesson: Lesson, room: int, times: int) -> None:
        rows = self.rows[lesson.number]
        for row in rows.always:
            self.booked[row] |= times
        if room != NOWHERE:
            for layer in rows.layers:
                self.booked[layer + room] |= times
            self.room_of.update(dict.fromkeys(product(rows.teachers, bits(times)), room))

    def _times(self, slots: Iterable[Slot]) -> int:
        return sum(1 << self.week.number(slot) for slot in slots)
