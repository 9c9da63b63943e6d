"""Simulated annealing: first any valid plan, then a slow cooling. Every core searches on its own."""

from collections import Counter
from collections.abc import Generator, Iterator
from typing import Literal

from engine.algorithms.contract import Step, Task
from engine.algorithms.fewest_moves import fewest_moves
from engine.algorithms.first_staffing import staff_first
from engine.algorithms.parallel_search import ParallelSearch
from engine.search.cooling import CoolingSchedule
from engine.search.tactics import BEST_INVALID, FEASIBILITY

Phase = Literal["placing", "improving", "annealing", "spare"]

# Each in batches.
_FIRST_CYCLE = 120
_FIRST_PATIENCE = 50
_IMPROVING_INVALID = 6
_LONGEST_INVALID = 12

_LAST_CALL = 0.95
"""The share of the budget at which a search without a valid plan makes the best of what it has."""
_AGREEING_ATTEMPTS, _EARLY_CALL = 4, 0.3
"""When so many attempts end with the same faults, those are taken to be unavoidable, from this share of the budget."""


def prepare(task: Task) -> Iterator[Step]:
    search = ParallelSearch(task)
    return fewest_moves(search) if search.repairing else _steps(search)


def _steps(search: ParallelSearch) -> Iterator[Step]:
    with search:
        yield from staff_first(search)
        yield from map(search.step, batches(search))


def batches(search: ParallelSearch, *, accelerating: bool = False) -> Iterator[Phase]:
    """Has the workers search for a batch at a time, without end. What `accelerating` saves is the caller's."""
    reached: Counter[int] = Counter()
    while not search.best.evaluation.valid:
        attempt = reached.total() // len(search.workers)
        reached.update((yield from _find_valid(search, _FIRST_PATIENCE * _luby(attempt + 1))))
        used, settled = search.task.used() or 0, reached[search.best.evaluation.faults] >= _AGREEING_ATTEMPTS
        if used >= (_EARLY_CALL if settled and not search.task.settings.first_valid else _LAST_CALL):
            break
        if search.task.used() is None:
            yield from _improve_invalid(search)
    yield from _cool(search, accelerating)


def _find_valid(search: ParallelSearch, patience: int) -> Generator[Phase, None, list[int]]:
    """Starts anew, and goes on until a plan is valid, or for as long as it gets closer to one.

    The longer it took to come so far, the longer it is given. Returns the fewest faults that each worker had.
    """
    # While lessons are unplaced, loads seem lower than they are. So teachers change only once the placing stalls.
    search.restart(search.start, FEASIBILITY._replace(restaffing=0), search.temperatures.for_feasibility)
    closest, improved_at, batch = None, 0, 0
    while (batch := batch + 1) < 2 * improved_at + patience:
        search.advance(until_valid=True)
        yield "placing"
        if search.best.evaluation.valid or (search.task.used() or 0) >= _LAST_CALL:
            break
        if (reached := min(worker.best_evaluation[:2] for worker in search.workers)) != closest:
            closest, improved_at = reached, batch
        else:
            for worker in search.workers:
                worker.configure(FEASIBILITY, search.temperatures.for_feasibility)
    return [worker.best_evaluation.faults for worker in search.workers]


def _luby(position: int) -> int:
    """1, 1, 2, 1, 1, 2, 4...: restart lengths that suit any spread of luck (Luby, Sinclair and Zuckerman, 1993)."""
    half = 1 << position.bit_length() - 1
    return half if position == 2 * half - 1 else _luby(position - half + 1)


def _improve_invalid(search: ParallelSearch) -> Iterator[Phase]:
    """Lowers the cost of the best plan although it is invalid, so that it is one that a school could start from."""
    for batch in range(_IMPROVING_INVALID):
        if search.best.evaluation.valid:
            return
        search.restart(search.best.solution, BEST_INVALID, search.temperatures(0.5 + 0.5 * batch / _IMPROVING_INVALID))
        search.advance(until_valid=True)
        yield "improving"


def _cool(search: ParallelSearch, accelerating: bool) -> Iterator[Phase]:
    for worker in search.workers:
        worker.load(search.best.solution)
    schedule = CoolingSchedule(
        search.task.used, _FIRST_CYCLE, warm=any(search.task.start.places), accelerating=accelerating
    )
    batches_invalid = dict.fromkeys(search.workers, 0)
    while True:
        if (position := schedule.advance()) is None:
            yield "spare"
            continue
        for worker in search.workers:
            batches_invalid[worker] = 0 if worker.acceptable else batches_invalid[worker] + 1
            if batches_invalid[worker] > _LONGEST_INVALID:
                # In a school where valid plans are scarce, a worker that has left them may never find one again.
                worker.load(search.best.solution)
                worker.weights.scale_hard(2)
            search.cool(worker, position)
        search.advance()
        schedule.note(sum(worker.evaluation.cost for worker in search.workers))
        yield "annealing"
