"""The search for a valid plan that moves the fewest lessons, and then for the cheapest of those.

It makes many short attempts, from the old plan or from the best repair so far. In each, the weights of broken rules
and of moved lessons rise by turns, so the walk keeps crossing between plans that are valid and plans that move less.
"""

from collections.abc import Iterator

from engine.algorithms.contract import Step
from engine.algorithms.walking.crew import Crew
from engine.algorithms.walking.tactics import FINDING, REPAIRING, TIDYING

_MOVE_WEIGHT = 5
_ATTEMPTS = 3
_FROM_THE_OLD_PLAN = 0.3
_PATIENCE = 20
"""Batches without a valid plan, after which any lesson may move, for the sake of finding one at all."""


def fewest_moves(crew: Crew) -> Iterator[Step]:
    assert crew.stability
    temperature = crew.stability.move_price / _MOVE_WEIGHT
    with crew:
        crew.restart(crew.origin, REPAIRING, temperature)
        crew.search(0)
        if crew.best.standing.valid and not crew.candidate(*crew.best, "").fitness.upset:
            yield crew.step("nothing to repair")
            return
        waited = 0
        while not crew.best.standing.valid:
            crew.search(until_valid=True)
            if not crew.best.standing.valid:
                yield crew.step("placing")
            if (waited := waited + 1) >= _PATIENCE:
                for walker in crew.walkers:
                    walker.steer(FINDING, temperature * waited / _PATIENCE)
        while True:
            for _ in range(_ATTEMPTS):
                anew = crew.random.random() < _FROM_THE_OLD_PLAN
                crew.restart(crew.origin if anew else crew.best.genome, REPAIRING, temperature)
                crew.search(1 / (_ATTEMPTS + 1))
            crew.restart(crew.best.genome, TIDYING, crew.scale(crew.random.uniform(0.5, 1)))
            crew.search(1 / (_ATTEMPTS + 1))
            yield crew.step("repairing")
