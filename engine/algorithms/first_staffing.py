"""A staffing to start from: the kernel's own trades and penalties, on the school without its times.

Sharing hours out exactly is a hard puzzle, and a trade costs far less while no lesson has to find a new time. The
search for the timetable goes on choosing teachers, so a staffing that does not fit the week is mended there.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from engine.algorithms.contract import Step
from engine.algorithms.parallel_search import ParallelSearch
from engine.problem import scope_of
from engine.search.cooling import TemperatureRange
from engine.search.kernel.layout import NO_ROOM
from engine.search.packing.packed import Packed, Solution
from engine.search.tactics import STAFFING
from engine.search.worker import Worker

_FIRST_CYCLE, _MOST_PATIENCE = 4, 60
"""In batches: the first cooling, which is doubled each time, and how long a better staffing is waited for."""
_SHARE_OF_BUDGET = 0.3


def staff_first(search: ParallelSearch) -> Iterator[Step]:
    """Improves the teachers of the search's `start`, a batch at a time, if the plan to start from has chosen none."""
    task = search.task
    if search.stability or not search.packed.contents["units"]["staffed"].any():
        return
    if any(place and place.teacher for number, place in enumerate(task.start.places) if number not in task.pins):
        return
    packed = Packed(task.school, task.pins, timeless=True)
    of_teachers = np.array([packed.demands.all[demand].role == "teacher" for demand in packed.order])
    start = Solution(np.zeros_like(search.start.starts), np.where(of_teachers, search.start.pools, np.int16(NO_ROOM)))
    temperatures = TemperatureRange(spec.price / spec.unit for spec in packed.specs if spec.price)
    workers = [Worker(packed, search.random.getrandbits(64)) for _ in search.workers]
    for worker in workers:
        worker.load(start)
    best, evaluation, waited = start, workers[0].evaluation, 0
    patience = min(_MOST_PATIENCE, _FIRST_CYCLE + len(scope_of(task.school).open_courses) // 6)
    for position in _positions():
        if evaluation.valid and (task.settings.first_valid or evaluation.cost <= task.school.costs.fixed):
            break
        if waited > patience or (task.used() or 0) > _SHARE_OF_BUDGET:
            break
        for worker in workers:
            worker.configure(STAFFING, temperatures(position))
        search.together(partial(worker.search, search.batch) for worker in workers)
        leader, waited = min(workers, key=lambda worker: worker.best_evaluation), waited + 1
        if leader.best_evaluation < evaluation:
            best, evaluation, waited = leader.best_solution(), leader.best_evaluation, 0
        yield Step(0)
    search.start = search.start._replace(pools=np.where(of_teachers, best.pools, search.start.pools))


def _positions() -> Iterator[float]:
    length = _FIRST_CYCLE
    while True:
        yield from (step / length for step in range(length))
        length *= 2
