"""Algorithms 13 to 16: many plans, each lesson at a random free time in a random free room. The best is kept."""

from collections.abc import Iterator
from itertools import count

from engine.algorithms.contract import Step, Task
from engine.algorithms.thesis.assessor import Assessor, Origin
from engine.algorithms.thesis.board import Board
from engine.algorithms.thesis.packing import PackedBoard, pack
from engine.kernel.thesis.breeding import draw_plans


def prepare(task: Task) -> Iterator[Step]:
    board = Board(task)
    draw_plans.prepare(task.on_compile)
    return _trials(task, pack(board, task.seed), Assessor(task, board))


def _trials(task: Task, packed: PackedBoard, assessor: Assessor) -> Iterator[Step]:
    """Trials are drawn in whole batches and handed out as the runner allows, so that pauses do not change them.

    A step ends at each new record. A run that stops at a valid plan, or when stalled, thus stops at the same trial.
    """
    record = [float("inf")]
    for earlier in count(0, assessor.batch):
        genes = assessor.blank(assessor.batch)
        draw_plans(*packed, genes)
        marks = assessor.mark(genes)
        ranks = marks.round(6).tolist()
        first = 0
        while first < len(genes):
            end = min(len(genes), first + task.allowance())
            if (better := next((at for at in range(first, end) if ranks[at] < record), None)) is not None:
                record, end = ranks[better], better + 1
            shown = assessor.generation(genes[first:end].copy(), marks[first:end].copy(), _numbered(earlier + first))
            yield Step(end - first, shown, work=end - first)
            first = end


def _numbered(earlier: int) -> Origin:
    return lambda position: (f"Trial {earlier + position + 1}, drawn at random", ())
