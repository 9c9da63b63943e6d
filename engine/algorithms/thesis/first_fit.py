"""Algorithms 5 to 7: the lessons in the order of the assignment, each at the first free room and time."""

from collections.abc import Iterator

from engine.algorithms.contract import Step, Task
from engine.algorithms.thesis.board import Board, Spot
from engine.algorithms.thesis.constructive import Choice, construct
from engine.algorithms.thesis.workload import Workload
from engine.model import Lesson
from engine.model.masks import bits


def prepare(task: Task) -> Iterator[Step]:
    return construct(task, _in_order, recheck=True)


def first_free(board: Board, lesson: Lesson) -> Spot | None:
    """Algorithm 5. Rooms are the outer loop, so one room's week fills up before the next room is opened."""
    starts = board.free_starts(lesson)
    for room in board.needs[lesson.number].rooms:
        for start in bits(board.narrow(starts, room, lesson.length)):
            return Spot(start, room)
    return None


def _in_order(board: Board, workload: Workload) -> Iterator[Choice]:
    for lesson in list(workload.waiting):
        yield Choice(lesson, first_free(board, lesson), "next in order, at its first free place")
