"""Model IV: a plan is one (time, room) for each lesson of the assignment. The thesis's algorithms work on this."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from engine.model import Lesson, Place, Plan, School

NOWHERE = -1
"""The start of an unplaced lesson, and the room of a lesson without one."""


class Genome(NamedTuple):
    """The model's two rows, by lesson number: positions in `Week.slots`, and positions in `School.rooms`."""

    starts: Sequence[int]
    rooms: Sequence[int]


class Extras(NamedTuple):
    """What a place may have that the model has no row for."""

    week: str | None = None
    more_rooms: tuple[str, ...] = ()
    teacher: str | None = None

    def at(self, day: int, period: int, room: str | None = None) -> Place:
        return Place(day, period, room, week=self.week, more_rooms=self.more_rooms, teacher=self.teacher)


def assignment(school: School) -> list[Lesson]:
    """The lessons in the thesis's order: by teacher, then subject, then class (definition 1.8)."""
    return sorted(school.lessons, key=lambda lesson: (lesson.teachers, lesson.subject, lesson.classes))


def to_genome(school: School, plan: Plan) -> Genome:
    position: dict[str | None, int] = {room.name: at for at, room in enumerate(school.rooms)}
    return Genome(
        [school.week.number(place.start) if place else NOWHERE for place in plan.places],
        [position.get(place.room, NOWHERE) if place else NOWHERE for place in plan.places],
    )


def from_genome(school: School, genome: Genome, extras: Mapping[int, Extras] | None = None) -> Plan:
    def place(number: int, start: int, room: int) -> Place:
        name = None if room == NOWHERE else school.rooms[room].name
        return (extras or {}).get(number, Extras()).at(*school.week.slots[start], name)

    genes = enumerate(zip(*genome, strict=True))
    return Plan(
        school.lessons, tuple(None if start == NOWHERE else place(n, start, room) for n, (start, room) in genes)
    )
