"""What the three constructive methods share: a plan is built once, a lesson at each step, and nothing is undone."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from engine.algorithms.contract import Generation, Step, Task
from engine.algorithms.thesis.assessor import Assessor
from engine.algorithms.thesis.board import Board, Spot
from engine.algorithms.thesis.workload import Workload
from engine.model import Lesson
from engine.model.thesis_models import NOWHERE


class Choice(NamedTuple):
    """The lesson whose turn it is, where it goes if anywhere, and why."""

    lesson: Lesson
    spot: Spot | None
    reason: str


Method = Callable[[Board, Workload], Iterator[Choice]]
"""Gives every waiting lesson its turn. Each choice is carried out before the next is asked for."""


def construct(task: Task, method: Method, *, recheck: bool = False) -> Iterator[Step]:
    """With `recheck`, the step after which the necessary conditions fail for the rest says so.

    The thesis gives up there, and at a lesson that finds no place. We go on, since a fuller plan is of more use.
    """
    board = Board(task)
    return _build(board, Workload(board), Assessor(task, board), method, recheck)


def _build(board: Board, workload: Workload, assessor: Assessor, method: Method, recheck: bool) -> Iterator[Step]:
    genes = assessor.blank(1)

    def shown(operator: str) -> Step:
        return Step(1, Generation.of(assessor.candidate(genes[0], assessor.mark(genes)[0], operator)), work=1)

    if not workload.waiting:
        yield shown("Nothing to place")
    for lesson, spot, reason in method(board, workload):
        if spot:
            operator = f"{lesson.label} placed at {_where(board, lesson, spot)}: {reason}"
            board.book(lesson, spot)
            genes[0, :, lesson.number] = spot
        else:
            operator = f"{lesson.label} found no place: {_obstacle(board, lesson)}"
        workload.strike(lesson)
        if recheck and (shortage := workload.shortage()):
            operator += f". The rest cannot all be placed: {shortage}"
            recheck = False
        yield shown(operator)


def _where(board: Board, lesson: Lesson, spot: Spot) -> str:
    when = board.week.label(board.week.slots[spot.start], lesson.length)
    return when if spot.room == NOWHERE else f"{when} in room {board.school.rooms[spot.room].name}"


def _obstacle(board: Board, lesson: Lesson) -> str:
    if not board.needs[lesson.number].starts:
        return "no time of the week is open to it"
    if not board.free_starts(lesson):
        return "its teachers and pupils have no free time in common"
    return "no room that suits it is free when its teachers and pupils are"
