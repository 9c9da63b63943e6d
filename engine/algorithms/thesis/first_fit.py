"""Algorithms 5 to 7: the lessons in the order of the assignment, each at the first free room and time."""

from collections.abc import Iterator

from engine.algorithms.contract import Step, Task
from engine.algorithms.thesis.bookings import Bookings, Gene
from engine.algorithms.thesis.constructive import Decision, construct
from engine.algorithms.thesis.workload import Workload
from engine.model import Lesson
from engine.model.masks import bits


def prepare(task: Task) -> Iterator[Step]:
    return construct(task, _in_order, recheck=True)


def first_free(bookings: Bookings, lesson: Lesson) -> Gene | None:
    """Algorithm 5. Rooms are the outer loop, so one room's week fills up before the next room is opened."""
    starts = bookings.free_starts(lesson)
    for room in bookings.rows[lesson.number].rooms:
        for start in bits(bookings.in_room(starts, lesson, room)):
            return Gene(start, room)
    return None


def _in_order(bookings: Bookings, workload: Workload) -> Iterator[Decision]:
    for lesson in list(workload.waiting):
        yield Decision(lesson, first_free(bookings, lesson), "next in order, at its first free place")
