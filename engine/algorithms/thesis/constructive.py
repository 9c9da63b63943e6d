"""What the three constructive methods share: a plan is built once, a lesson at each step, and nothing is undone."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from engine.algorithms.contract import Generation, Step, Task
from engine.algorithms.thesis.batch_scorer import BatchScorer
from engine.algorithms.thesis.bookings import Bookings, Gene
from engine.algorithms.thesis.workload import Workload
from engine.model import Lesson
from engine.thesis_models import NOWHERE
from engine.wording import noun_and_names


class Decision(NamedTuple):
    """The lesson whose turn it is, where it goes if anywhere, and why."""

    lesson: Lesson
    gene: Gene | None
    reason: str


Method = Callable[[Bookings, Workload], Iterator[Decision]]
"""Gives every waiting lesson its turn. Each choice is carried out before the next is asked for."""


def construct(task: Task, method: Method, *, recheck: bool = False) -> Iterator[Step]:
    """With `recheck`, the step after which the necessary conditions fail for the rest says so.

    The thesis gives up there, and at a lesson that finds no place. We go on, since a fuller plan is of more use.
    """
    bookings = Bookings(task)
    return _build(bookings, Workload(bookings), BatchScorer(task, bookings), method, recheck)


def _build(
    bookings: Bookings, workload: Workload, scorer: BatchScorer, method: Method, recheck: bool
) -> Iterator[Step]:
    genes = scorer.blank(1)

    def shown(operator: str) -> Step:
        return Step(1, Generation.of(scorer.candidate(genes[0], scorer.score(genes)[0], operator)), work=1)

    if not workload.waiting:
        yield shown("Nothing to place")
    for lesson, gene, reason in method(bookings, workload):
        if gene:
            operator = f"{lesson.label} placed at {_where(bookings, lesson, gene)}: {reason}"
            bookings.book(lesson, gene)
            genes[0, :, lesson.number] = gene
        else:
            operator = f"{lesson.label} found no place: {_obstacle(bookings, lesson)}"
        workload.end_turn(lesson)
        if recheck and (shortage := workload.shortage()):
            operator += f". The rest cannot all be placed: {shortage}"
            recheck = False
        yield shown(operator)


def _where(bookings: Bookings, lesson: Lesson, gene: Gene) -> str:
    when = bookings.week.label(bookings.week.slots[gene.start], lesson.length)
    week, more_rooms, _ = bookings.extras[lesson.number]
    rooms = more_rooms if gene.room == NOWHERE else (bookings.school.rooms[gene.room].name, *more_rooms)
    when += f" of week {week}" if week else ""
    return f"{when} in {noun_and_names('room', rooms)}" if rooms else when


def _obstacle(bookings: Bookings, lesson: Lesson) -> str:
    if not bookings.rows[lesson.number].starts:
        return "no time of the week is open to it"
    if not bookings.free_starts(lesson):
        further = bookings.rows[lesson.number].more_rooms
        return f"its teachers{', pupils and further rooms' if further else ' and pupils'} have no free time in common"
    return "no room that suits it is free when its teachers and pupils are"
