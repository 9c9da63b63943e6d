"""A genetic algorithm whose children are annealed by the kernel.

At first each worker cools a plan of its own, just as in `anneal`, and gives every generation the plan that it has
come to. The other children come of parents that win a tournament. Mutation takes a few of their lessons out, and a
short, cold search places those again.

Once the plans are frozen, the rest of the time goes to the best one. Each child is a cross of it, of which one
neighbourhood is annealed again. Such plans stay related, which is what lets a child take the better side of each of
their differences.
"""

from collections.abc import Generator, Iterator, Sequence
from functools import partial
from itertools import cycle
from typing import NamedTuple

import numpy as np

from engine.algorithms import anneal
from engine.algorithms.breeding import MEMETIC
from engine.algorithms.contract import Generation, Step, Task
from engine.algorithms.crossover import PartitionCrossover
from engine.algorithms.fewest_moves import fewest_moves
from engine.algorithms.first_staffing import staff_first
from engine.algorithms.neighbourhoods import Neighbourhoods
from engine.algorithms.parallel_search import ParallelSearch
from engine.search.kernel.layout import NONE
from engine.search.packing.packed import Solution
from engine.search.worker import Evaluation, Worker
from engine.wording import counted

_BATCHES = 10
"""Of annealing, in one generation."""
_SHORT_SEARCH = 0.1
"""In batches."""


class _Member(NamedTuple):
    """`worker` is the one that has annealed it in this generation, if any has."""

    solution: Solution
    evaluation: Evaluation
    operator: str
    parents: tuple[int, ...] = ()
    worker: Worker | None = None


_Steps = Generator[Step, None, list[_Member]]


def prepare(task: Task) -> Iterator[Step]:
    search = ParallelSearch(task)
    return fewest_moves(search) if search.repairing else _Evolution(search).steps()


class _Evolution:
    def __init__(self, search: ParallelSearch) -> None:
        self._search, self._random = search, search.random
        self._size, self._elite, self._mutation_rate = MEMETIC.under(
            search.task.settings, len(search.task.school.lessons)
        )
        self._pinned = np.isin(search.packed.lessons, list(search.packed.pins))
        self._crossover = PartitionCrossover(search.packed)
        self._neighbourhoods = Neighbourhoods(search)
        self._short_workers = [search.new_worker() for _ in search.workers]
        self._batches = anneal.batches(search, accelerating=True)
        self._phase: anneal.Phase = "placing"

    def steps(self) -> Iterator[Step]:
        search, population = self._search, list[_Member]()
        with search:
            yield from staff_first(search)
            while True:
                members = [_Member(*x[:2], "elite", (at,)) for at, x in enumerate(population[: self._elite])]
                if self._phase == "spare":
                    # Children come before an elite that is no better, so that the population can drift.
                    members[:0] = yield from self._refine(population, self._size - len(members))
                else:
                    members += (yield from self._anneal(population))[: self._size - len(members)]
                    members += yield from self._breed(population, self._size - len(members))
                population = sorted(members, key=lambda member: member.evaluation)
                search.offer(*population[0][:2])
                starts = np.array([member.solution.starts for member in population])
                diversity = float((starts[1:] != starts[0]).mean()) if starts.size else 0
                generation = Generation.of(*(search.candidate(*x[:4]) for x in population), diversity=diversity)
                yield Step(
                    1, generation, search.new_moves(), () if population[0].evaluation.valid else search.blockers()
                )

    def _anneal(self, population: list[_Member]) -> _Steps:
        """The best plan on the way, if that is a record, and then the plans that the workers end with.

        No worker is given another plan. It would lose the weights that it has learnt, and any trip through invalid
        plans that it is on.
        """
        search, record, began = self._search, self._search.best, self._search.task.used() or 0
        operator = (
            "annealed" if population else "the given plan, repaired" if any(search.task.start.places) else "built anew"
        )
        for _ in range(_BATCHES):
            self._phase = next(self._batches)
            yield Step(0, work=search.new_moves())
            if search.best.evaluation.valid and not record.evaluation.valid:
                break  # The first valid plan is shown at once.
            if self._phase == "spare" or self._is_late(began):
                break
        parents = {x: tuple(at for at, y in enumerate(population) if y.worker is x) for x in search.workers}
        ends = sorted((_end_of(x, operator, parents[x]) for x in search.workers), key=lambda member: member.evaluation)
        if search.best is record:
            return ends
        leader = min(search.workers, key=lambda worker: worker.best_evaluation)
        return [_Member(*search.best, f"{operator}: the best on the way", parents[leader]), *ends]

    def _breed(self, population: list[_Member], count: int) -> _Steps:
        search, children = self._search, list[_Member]()
        while workers := self._short_workers[: count - len(children)]:
            made = [self._offspring(population) for _ in workers]
            for worker, child in zip(workers, made, strict=True):
                worker.load(child.solution)
                search.cool(worker, 1)
            search.together(partial(worker.search, int(_SHORT_SEARCH * search.batch)) for worker in workers)
            children += (
                _Member(x.best_solution(), x.best_evaluation, *y[2:4]) for x, y in zip(workers, made, strict=True)
            )
            yield Step(0)
        return children

    def _refine(self, population: list[_Member], count: int) -> _Steps:
        """A child for each worker. Each is of the best plan and one of the last children, whose gains it merges."""
        search, workers = self._search, self._short_workers[:count]
        fathers = [at for at, member in enumerate(population) if at and member.worker] or [len(population) - 1]
        made = [self._mutate(self._cross(population, (0, father))) for _, father in zip(workers, cycle(fathers))]
        names = [self._neighbourhoods.load(x, y.solution) for x, y in zip(workers, made, strict=True)]
        for _ in self._neighbourhoods.anneal(workers):
            yield Step(0, work=search.new_moves())
            if self._phase == "spare":
                self._phase = next(self._batches)
        children = []
        for worker, child, name in zip(workers, made, names, strict=True):
            origin = f"{child.operator}, {name} annealed", child.parents
            best = _Member(worker.best_solution(), worker.best_evaluation, *origin, worker)
            children.append(best if best.evaluation < child.evaluation else _end_of(worker, *origin))
        copies = (_Member(*member[:2], "copy", (at,)) for at, member in enumerate(population) if at >= self._elite)
        return [*children, *copies][:count]

    def _is_late(self, began: float) -> bool:
        """What an unfinished generation finds is lost, so none takes more than half of the time that was left."""
        return (self._search.task.used() or 0) > (1 + began) / 2

    def _offspring(self, population: list[_Member]) -> _Member:
        if not population:
            return self._mutate(_Member(*self._search.best, "a variant of the first plan"))
        mother = self._tournament(range(len(population)))
        father = self._tournament([at for at in range(len(population)) if at != mother])
        return self._mutate(self._cross(population, (min(mother, father), max(mother, father))))

    def _cross(self, population: list[_Member], parents: tuple[int, int]) -> _Member:
        better, other = (population[at] for at in parents)
        solution, parts = self._crossover.child(better.solution, other.solution)
        operator = f"crossover, {counted(parts, 'part')} from the second parent"
        return _Member(solution, better.evaluation, operator, parents)

    def _tournament(self, ranks: Sequence[int]) -> int:
        return min(self._random.choices(ranks, k=2))

    def _mutate(self, child: _Member) -> _Member:
        draws = np.random.default_rng(self._random.getrandbits(64)).random(len(self._pinned))
        mutated = (draws < self._mutation_rate) & ~self._pinned
        if not mutated.any():
            return child
        solution = child.solution._replace(starts=np.where(mutated, np.int16(NONE), child.solution.starts))
        return child._replace(solution=solution, operator=f"{child.operator}, {counted(mutated.sum(), 'mutation')}")


def _end_of(worker: Worker, operator: str, parents: tuple[int, ...]) -> _Member:
    """A child is where its search ends, not the best plan on the way, or the population would freeze while hot."""
    if worker.acceptable:
        return _Member(worker.solution(), worker.evaluation, operator, parents, worker)
    return _Member(worker.best_solution(), worker.best_evaluation, operator, parents, worker)
