"""Algorithm 8: first fit, but always a lesson of the teacher with the most lessons left for each free time."""

from collections.abc import Iterator

from engine.algorithms.contract import Step, Task
from engine.algorithms.thesis.board import Board
from engine.algorithms.thesis.constructive import Choice, construct
from engine.algorithms.thesis.first_fit import first_free
from engine.algorithms.thesis.workload import Workload


def prepare(task: Task) -> Iterator[Step]:
    return construct(task, _of_busiest_teacher, recheck=True)


def _of_busiest_teacher(board: Board, workload: Workload) -> Iterator[Choice]:
    while workload.waiting:
        lessons, reason = workload.of_busiest_teacher()
        lesson = next(iter(lessons))
        yield Choice(lesson, first_free(board, lesson), reason)
