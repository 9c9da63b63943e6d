"""Algorithm 17, which both genetic algorithms follow: random plans, an elite, roulette, crossover and repair."""

from collections.abc import Callable, Generator, Iterator
from math import inf
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.algorithms.breeding import THESIS
from engine.algorithms.contract import Generation, Step, Task
from engine.algorithms.thesis.batch_scorer import BROKEN, COST, UNPLACED, BatchScorer, Origin, Scores, ranking
from engine.algorithms.thesis.bookings import Bookings
from engine.algorithms.thesis.compiled.breeding import FIRST_PARENT, SECOND_PARENT, draw_plans
from engine.algorithms.thesis.compiled.matrices import Genes, Ints
from engine.algorithms.thesis.packing import pack
from engine.search.kernel.compiler import CompiledFunction
from engine.wording import counted

_ALIKE, _PATIENCE = 0.05, 100
"""A population has converged after so many generations below this diversity, none with a better plan.

The elite are never replaced by plans that are merely as good, so diversity seldom falls to nothing.
"""


class Crossover(NamedTuple):
    """`two_children` says that each pair of parents has a second child, with their roles swapped."""

    cross: CompiledFunction[..., None]
    name: str
    two_children: bool
    repair_at_random: bool


def roulette(scores: Scores) -> NDArray[np.float64]:
    """Each plan's chance to be a parent: the thesis's weights turned round, max f - f + 1, so that cheap is good.

    f is the cost, plus enough for each broken rule and each unplaced lesson that it follows the ranking of plans.
    """
    hard = scores[:, UNPLACED] * (np.ptp(scores[:, BROKEN]) + 1) + scores[:, BROKEN]
    badness = hard * (np.ptp(scores[:, COST]) + 1) + scores[:, COST]
    weights = badness.max() - badness + 1
    chances: NDArray[np.float64] = weights / weights.sum()
    return chances


class Evolution:
    """One run. The compiled loops know a parent by its row; the user knows it by its position, best first."""

    def __init__(self, task: Task, crossover: Crossover) -> None:
        self._size, self._elite, self._mutation_rate = THESIS.under(task.settings, len(task.school.lessons))
        self._crossover = crossover
        bookings = Bookings(task)
        draw_plans.prepare(task.on_compile)
        crossover.cross.prepare(task.on_compile)
        self._packed = pack(bookings, task.seed)
        self._scorer = BatchScorer(task, bookings)
        self._record, self._stagnant = (inf, inf, inf), 0
        self._random = np.random.default_rng([task.seed, 1])

    def steps(self) -> Iterator[Step]:
        """The random plans are generation 0, and count as no step."""
        genes, scores = self._scorer.blank(self._size), np.empty((self._size, 3))
        yield from self._fill(genes, scores, 0, lambda part: draw_plans(*self._packed, genes[part]))
        yield Step(0, self._scorer.generation(genes, scores, lambda _: ("Drawn at random", ())), self._size)
        while True:
            genes, scores = yield from self._breed(genes, scores)

    def _breed(self, parents: Genes, parent_scores: Scores) -> Generator[Step, None, tuple[Genes, Scores]]:
        order = ranking(parent_scores)
        elite = order[: self._elite]
        genes, scores = self._scorer.blank(self._size), np.empty((self._size, 3))
        genes[: self._elite], scores[: self._elite] = parents[elite], parent_scores[elite]

        positions = self._select(parent_scores[order])
        births = np.zeros((self._size, 4), np.int64)
        births[self._elite :, [FIRST_PARENT, SECOND_PARENT]] = order[positions]
        cross, _, _, at_random = self._crossover

        def make(part: slice) -> None:
            cross(*self._packed, parents, genes[part], births[part], self._mutation_rate, at_random)

        yield from self._fill(genes, scores, self._elite, make)
        births[self._elite :, [FIRST_PARENT, SECOND_PARENT]] = positions
        origin = _origin(self._crossover, self._elite, births)
        generation = self._scorer.generation(genes, scores, origin)
        yield Step(1, generation, len(positions), converged=self._has_converged(generation))
        return genes, scores

    def _has_converged(self, generation: Generation) -> bool:
        """Without mutation, crossing plans that are alike can make nothing new."""
        alike = not self._mutation_rate and generation.diversity < _ALIKE
        rank = generation.best.fitness.rank if alike else (inf, inf, inf)
        self._stagnant = self._stagnant + 1 if alike and rank >= self._record else 0
        self._record = min(self._record, rank)
        return self._stagnant >= _PATIENCE

    def _select(self, scores: Scores) -> Ints:
        """Two parents for each child."""
        pairs = self._random.choice(self._size, (self._size - self._elite, 2), p=roulette(scores))
        if self._crossover.two_children:
            pairs[1::2] = pairs[:-1:2, ::-1]
        return pairs

    def _fill(self, genes: Genes, scores: Scores, first: int, make: Callable[[slice], None]) -> Iterator[Step]:
        """Makes and scores the plans from `first` on, giving the runner a turn between batches."""
        for at in range(first, self._size, self._scorer.batch):
            if at > first:
                yield Step(completed=0)
            part = slice(at, at + self._scorer.batch)
            make(part)
            scores[part] = self._scorer.score(genes[part])


def _origin(crossover: Crossover, elite: int, births: Ints) -> Origin:
    how = "at random" if crossover.repair_at_random else "by first fit"

    def describe(position: int) -> tuple[str, tuple[int, ...]]:
        if position < elite:
            return "Elite, kept unchanged", (position,)
        first, second, repairs, mutations = births[position].tolist()
        operator = f"{crossover.name}; {counted(repairs, 'lesson')} repaired {how}"
        return f"{operator}; {mutations} mutated" if mutations else operator, (first, second)

    return describe
