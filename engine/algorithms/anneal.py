"""Simulated annealing: first any valid plan, then a slow cooling, on every core."""

from collections.abc import Iterator
from functools import partial

from engine.algorithms.contract import Generation, Step, Task
from engine.algorithms.cooling import Cycles, Scale
from engine.algorithms.crew import Crew, prices
from engine.algorithms.walker import K, Standing

_FIRST_CYCLE = 120


def prepare(task: Task) -> Iterator[Step]:
    return _Annealing(Crew(task)).steps()


class _Annealing:
    def __init__(self, crew: Crew) -> None:
        self._crew = crew
        self._best: Standing | None = None

    def steps(self) -> Iterator[Step]:
        crew, task = self._crew, self._crew.task
        scale = Scale([*prices(task.school), *(crew.stability[1:] if crew.stability else ())])
        with crew:
            for walker in crew.walkers:
                walker.load(crew.packed.encode(task.start))
                walker.cool_to(scale(0) / K["first"])
            while not (self._best and self._best.valid):
                yield self._batch("repair", until_valid=True)

            leader = min(crew.walkers, key=lambda walker: walker.best_standing).best_genome()
            for walker in crew.walkers:
                walker.load(leader)
            cycles = Cycles(task.used, _FIRST_CYCLE, warm=any(task.start.places))
            while True:
                temperature = scale(cycles.advance())
                for walker in crew.walkers:
                    walker.cool_to(temperature, K["hard2"] / K["hard"])
                yield self._batch("anneal")

    def _batch(self, operator: str, *, until_valid: bool = False) -> Step:
        crew = self._crew
        crew.together(partial(walker.search, Crew.batch, until_valid=until_valid) for walker in crew.walkers)
        leader = min(crew.walkers, key=lambda walker: walker.best_standing)
        generation = None
        if self._best is None or leader.best_standing < self._best:
            self._best = leader.best_standing
            generation = Generation.of(crew.candidate(leader.best_genome(), self._best, operator))
        return Step(1, generation, crew.new_moves(), () if self._best.valid else crew.blockers())
