"""Algorithm 17, which both genetic algorithms follow: random plans, an elite, roulette, crossover and repair."""

from collections.abc import Callable, Generator, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.algorithms.breeding import THESIS
from engine.algorithms.contract import Step, Task
from engine.algorithms.thesis.assessor import BROKEN, COST, UNPLACED, Assessor, Marks, Origin, ranking
from engine.algorithms.thesis.board import Board
from engine.algorithms.thesis.packing import pack
from engine.kernel.compiler import Entry
from engine.kernel.thesis.breeding import FIRST_PARENT, SECOND_PARENT, draw_plans
from engine.kernel.thesis.matrices import Genes, Ints
from engine.wording import counted


class Crossover(NamedTuple):
    """`twins` says that each pair of parents has a second child, with their roles swapped."""

    cross: Entry[..., None]
    name: str
    twins: bool
    repair_at_random: bool


def roulette(marks: Marks) -> NDArray[np.float64]:
    """Each plan's chance to be a parent: the thesis's weights turned round, max f - f + 1, so that cheap is good.

    f is the cost, plus enough for each broken rule and each unplaced lesson that it follows the ranking of plans.
    """
    hard = marks[:, UNPLACED] * (np.ptp(marks[:, BROKEN]) + 1) + marks[:, BROKEN]
    badness = hard * (np.ptp(marks[:, COST]) + 1) + marks[:, COST]
    weights = badness.max() - badness + 1
    chances: NDArray[np.float64] = weights / weights.sum()
    return chances


class Evolution:
    """One run. The compiled loops know a parent by its row; the user knows it by its position, best first."""

    def __init__(self, task: Task, crossover: Crossover) -> None:
        self._size, self._elite, self._mutation_rate = THESIS.under(task.settings, len(task.school.lessons))
        self._crossover = crossover
        board = Board(task)
        draw_plans.prepare(task.on_compile)
        crossover.cross.prepare(task.on_compile)
        self._packed = pack(board, task.seed)
        self._assessor = Assessor(task, board)
        self._wheel = np.random.default_rng([task.seed, 1])

    def steps(self) -> Iterator[Step]:
        """The random plans are generation 0, and count as no step."""
        genes, marks = self._assessor.blank(self._size), np.empty((self._size, 3))
        yield from self._fill(genes, marks, 0, lambda part: draw_plans(*self._packed, genes[part]))
        yield Step(0, self._assessor.generation(genes, marks, lambda _: ("Drawn at random", ())), self._size)
        while True:
            genes, marks = yield from self._breed(genes, marks)

    def _breed(self, parents: Genes, parent_marks: Marks) -> Generator[Step, None, tuple[Genes, Marks]]:
        order = ranking(parent_marks)
        elite = order[: self._elite]
        genes, marks = self._assessor.blank(self._size), np.empty((self._size, 3))
        genes[: self._elite], marks[: self._elite] = parents[elite], parent_marks[elite]

        positions = self._select(parent_marks[order])
        births = np.zeros((self._size, 4), np.int64)
        births[self._elite :, [FIRST_PARENT, SECOND_PARENT]] = order[positions]
        cross, _, _, at_random = self._crossover

        def make(part: slice) -> None:
            cross(*self._packed, parents, genes[part], births[part], self._mutation_rate, at_random)

        yield from self._fill(genes, marks, self._elite, make)
        births[self._elite :, [FIRST_PARENT, SECOND_PARENT]] = positions
        origin = _origin(self._crossover, self._elite, births)
        yield Step(1, self._assessor.generation(genes, marks, origin), len(positions))
        return genes, marks

    def _select(self, marks: Marks) -> Ints:
        """Two parents for each child."""
        pairs = self._wheel.choice(self._size, (self._size - self._elite, 2), p=roulette(marks))
        if self._crossover.twins:
            pairs[1::2] = pairs[:-1:2, ::-1]
        return pairs

    def _fill(self, genes: Genes, marks: Marks, first: int, make: Callable[[slice], None]) -> Iterator[Step]:
        """Makes and scores the plans from `first` on, giving the runner a turn between batches."""
        for at in range(first, self._size, self._assessor.batch):
            if at > first:
                yield Step(completed=0)
            part = slice(at, at + self._assessor.batch)
            make(part)
            marks[part] = self._assessor.mark(genes[part])


def _origin(crossover: Crossover, elite: int, births: Ints) -> Origin:
    how = "at random" if crossover.repair_at_random else "by first fit"

    def describe(position: int) -> tuple[str, tuple[int, ...]]:
        if position < elite:
            return "Elite, kept unchanged", (position,)
        first, second, repairs, mutations = births[position].tolist()
        operator = f"{crossover.name}; {counted(repairs, 'lesson')} repaired {how}"
        return f"{operator}; {mutations} mutated" if mutations else operator, (first, second)

    return describe
