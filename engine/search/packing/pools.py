"""Pools of interchangeable rooms, and the handing out of single rooms once the times are known."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from engine.model import EVERY_WEEK, Room, Slot
from engine.model.catalogue.shapes import compares_rooms
from engine.problem import Resource, scope_of
from engine.search.kernel.layout import NO_ROOM
from engine.search.packing.demands import Booking, Demands


class _Timed(NamedTuple):
    start: int
    end: int
    teachers: tuple[str, ...]
    demand: int


class Pools:
    """Rooms share a pool when no lesson, rule or pin tells them apart, so the search need not choose among them.

    A room that is open to a lesson of only some weeks is a `shared` pool of its own: a count of rooms in use could not
    tell whether the lessons of all weeks fit.
    """

    def __init__(self, demands: Demands, *, singly: bool) -> None:
        self._demands, school = demands, demands.school
        allowed = [demands.candidates(at) if x.role == "room" else () for at, x in enumerate(demands.all)]
        for demand, (_, name) in demands.pins.items():
            if demands.all[demand].role == "room" and (name is None or name in school.room_named):
                allowed[demand] = (name,)

        constraints = scope_of(school).constraints
        compared = (number for x in constraints if compares_rooms(x.shape) for number in x.lessons)
        shared = {
            room for x, rooms in zip(demands.all, allowed, strict=True) if x.week_types != EVERY_WEEK for room in rooms
        }
        alone = shared.union(*{allowed[demand] for demand in demands.of(set(compared))})
        alone.update(x.resource.name for x in constraints if x.resource and x.resource.owner.role == "room")
        listings = [set(rooms) for rooms in {*allowed, *(rule.rooms for rule in school.rules)}]
        alike: dict[Hashable, list[Room]] = defaultdict(list)
        for room in school.rooms:
            traits = room.unavailable, room.building, tuple(room.name in listing for listing in listings)
            alike[room.name if singly or room.name in alone else traits].append(room)

        self.rooms: list[list[Room]] = [[], *alike.values()]
        self.pool_of: dict[str | None, int] = {None: NO_ROOM}
        self.pool_of |= {room.name: pool for pool, rooms in enumerate(self.rooms) for room in rooms}
        self.shared = {self.pool_of[room] for room in shared if room}
        choices = {rooms: tuple(dict.fromkeys(self.pool_of[room] for room in rooms)) for rooms in set(allowed)}
        self.choices = [choices[rooms] for rooms in allowed]
        """For each demand, the pools that it may take."""
        loaded = {x.name for x in school.teachers if x.load is not None or x.max_load is not None}
        staff = (x for x in scope_of(school).teachers.values() if x.choosable or x.name in loaded)
        self.teachers = {teacher.name: pool for pool, teacher in enumerate(staff, len(self.rooms))}
        """The pool of each teacher who has a load or may be chosen. These come last, and have no `rooms`."""
        self.rooms += ([] for _ in self.teachers)
        self.names = [None, *(rooms[0].name for rooms in alike.values()), *self.teachers]
        self.closed = [frozenset[Slot](), *(x[0].unavailable for x in alike.values())]
        self.closed += (school.teacher_named[name].unavailable for name in self.teachers)
        self._choose_teachers()

    def drop_times(self) -> None:
        """Lets every lesson do without a room, and every teacher be available."""
        self.choices = [
            x if self._demands.all[at].role == "teacher" else (NO_ROOM,) for at, x in enumerate(self.choices)
        ]
        self.closed = [frozenset()] * len(self.closed)

    def pool_for(self, demand: int, name: str | None) -> int | None:
        return self.teachers.get(name or "") if self._demands.all[demand].role == "teacher" else self.pool_of.get(name)

    def pool_of_resource(self, resource: Resource) -> int:
        return self.teachers[resource.name] if resource.owner.role == "teacher" else self.pool_of[resource.name]

    def _choose_teachers(self) -> None:
        """The teacher of a pinned lesson is that of its whole course, unless the course may be split."""
        demands, courses = self._demands, self._demands.school.courses
        pins = {
            at: name
            for at, (_, name) in demands.pins.items()
            if demands.all[at].role == "teacher" and name in (demands.all[at].lesson.candidates or ())
        }
        of_course = {demands.all[at].lesson.course: name for at, name in pins.items()}
        for at, (lesson, *_, role) in enumerate(demands.all):
            if role == "teacher":
                pinned = pins.get(at) or (
                    of_course.get(lesson.course) if courses[lesson.course].split_cost is None else None
                )
                self.choices[at] = tuple(
                    self.teachers[name] for name in ([pinned] if pinned else demands.candidates(at)) if name
                )

    def hand_out(self, starts: Sequence[int], pools: Sequence[int]) -> list[Booking | None]:
        """Bookings for the demands. A day needs only as many of a pool's rooms as its busiest period does."""
        periods, slots = len(self._demands.school.week.periods), self._demands.school.week.slots
        places: list[Booking | None] = [None] * len(starts)
        by_day: dict[tuple[int, int], list[_Timed]] = defaultdict(list)
        for number, (demand, start, pool) in enumerate(zip(self._demands.all, starts, pools, strict=True)):
            if start >= 0 and len(self.rooms[pool]) > 1:
                teachers = () if demand.need else demand.lesson.teachers
                if not demand.need and (chosen := self._demands.teacher_of(number)) is not None:
                    teachers += (self.names[pools[chosen]] or "",)
                by_day[pool, start // periods].append(_Timed(start, start + demand.lesson.length, teachers, number))
            elif start >= 0:
                places[number] = Booking(slots[start], self.names[pool])

        usual: dict[tuple[int, tuple[str, ...]], int] = {}
        for (pool, _), timed in by_day.items():
            free_from = [0] * max(Counter(slot for x in timed for slot in range(x.start, x.end)).values())
            for run in _runs(timed):
                free = [room for room, time in enumerate(free_from) if time <= run[0].start]
                key = pool, run[0].teachers
                room = usual[key] if usual.get(key) in free else free[0]
                usual.setdefault(key, room)
                free_from[room] = run[-1].end
                for entry in run:
                    places[entry.demand] = Booking(slots[entry.start], self.rooms[pool][room].name)
        return places


def _runs(timed: list[_Timed]) -> list[list[_Timed]]:
    """Each teacher's unbroken runs, earliest first. A run gets one room, so nobody changes room inside a pool.

    Co-teachers are the exception: when they part or meet, only one of them can stay in the room.
    """
    runs: list[list[_Timed]] = []
    open_runs: dict[tuple[str, int], list[_Timed]] = {}
    for entry in sorted(timed, key=lambda entry: entry.start):
        before = (open_runs.get((teacher, entry.start)) for teacher in entry.teachers)
        run = next((x for x in before if x and x[-1].start < entry.start), [])
        if not run:
            runs.append(run)
        run.append(entry)
        open_runs.update(((teacher, entry.end), run) for teacher in entry.teachers)
    return runs
