"""Simulated annealing: first any valid plan, then a slow cooling. Every core walks on its own."""

from collections.abc import Iterator

from engine.algorithms.contract import Step, Task
from engine.algorithms.walking.cooling import Cycles
from engine.algorithms.walking.crew import Crew
from engine.algorithms.walking.repair import fewest_moves
from engine.algorithms.walking.tactics import ANNEALING, FINDING, SALVAGING

# Each in batches.
_FIRST_CYCLE = 120
_FIRST_PATIENCE = 200
_SALVAGE = 12
_LOST = 12

_LAST_CALL = 0.95
"""The share of the budget at which a search without a valid plan makes the best of what it has."""


def prepare(task: Task) -> Iterator[Step]:
    crew = Crew(task)
    return fewest_moves(crew) if crew.repairing else _steps(crew)


def _steps(crew: Crew) -> Iterator[Step]:
    with crew:
        patience = _FIRST_PATIENCE
        while not crew.best.standing.valid:
            yield from _find(crew, patience)
            yield from _salvage(crew)
            patience += patience // 2
        yield from _cool(crew)


def _find(crew: Crew, patience: int) -> Iterator[Step]:
    """Starts anew, and goes on until a plan is valid, or for as long as it gets closer to one."""
    crew.restart(crew.origin, FINDING, crew.scale.searing)
    closest, waited = None, 0
    while waited < patience:
        crew.search(until_valid=True)
        yield crew.step("placing")
        if crew.best.standing.valid or (crew.task.used() or 0) >= _LAST_CALL:
            return
        reached = min(walker.best_standing[:2] for walker in crew.walkers)
        closest, waited = reached, waited + 1 if reached == closest else 0


def _salvage(crew: Crew) -> Iterator[Step]:
    """Lowers the cost of the best plan although it is invalid, so that it is one that a school could start from."""
    for batch in range(_SALVAGE):
        if crew.best.standing.valid:
            return
        crew.restart(crew.best.genome, SALVAGING, crew.scale(0.5 + 0.5 * batch / _SALVAGE))
        crew.search(until_valid=True)
        yield crew.step("annealing")


def _cool(crew: Crew) -> Iterator[Step]:
    for walker in crew.walkers:
        walker.load(crew.best.genome)
    cycles = Cycles(crew.task.used, _FIRST_CYCLE, warm=any(crew.task.start.places))
    astray = dict.fromkeys(crew.walkers, 0)
    while True:
        temperature = crew.scale(cycles.advance())
        for walker in crew.walkers:
            astray[walker] = 0 if walker.standing.valid else astray[walker] + 1
            if astray[walker] > _LOST:
                # In a school where valid plans are scarce, a walker that has left them may never find one again.
                walker.load(crew.best.genome)
                walker.stiffen(2)
            walker.steer(ANNEALING, temperature)
        crew.search()
        yield crew.step("annealing")
