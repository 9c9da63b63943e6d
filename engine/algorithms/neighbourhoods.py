"""Anneals two days, or a few classes, again while the rest of the plan stands still."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from engine.algorithms.parallel_search import ParallelSearch
from engine.search.kernel.layout import NONE
from engine.search.packing.packed import Solution
from engine.search.worker import Worker

_DAYS = 2
_SHARE_OF_UNITS, _MOST_UNITS = 0.25, 200
_BATCHES, _STAGES = 2, 6
"""For one neighbourhood; and the temperatures in each of those batches."""
_REHEATED, _COOLED = (0.25, 0.5), 0.9
"""The positions in the cooling from which, and to which, a neighbourhood is annealed."""


class Neighbourhoods:
    """One cooling is lucky in some parts of the week and unlucky in others. Part by part, only the luck is kept."""

    def __init__(self, search: ParallelSearch) -> None:
        packed = search.packed
        self._search, self._random, self._week = search, search.random, packed.school.week
        self._first = packed.contents["units"]["first"]
        units_of: dict[str, list[int]] = defaultdict(list)
        for lesson, unit in zip(packed.lessons.tolist(), packed.contents["demands"]["unit"].tolist(), strict=True):
            for name in packed.school.courses[packed.school.lessons[lesson].course].classes:
                units_of[name].append(unit)
        self._classes = list(units_of.values())

    def load(self, worker: Worker, solution: Solution) -> str:
        """Puts a worker on a plan of which it may move only a random neighbourhood, and returns a name for that."""
        free, name = self._draw(solution)
        worker.fix(~free)
        worker.load(solution)
        worker.weights.reset()
        return name

    def anneal(self, workers: Sequence[Worker]) -> Iterator[None]:
        """Yields after each batch. At the end, the workers may move everything again."""
        positions = np.linspace(self._random.uniform(*_REHEATED), _COOLED, _BATCHES * _STAGES)
        for stages in np.split(positions, _BATCHES):
            self._search.together(partial(self._cool, worker, stages.tolist()) for worker in workers)
            yield
        for worker in workers:
            worker.fix(np.zeros(len(self._first), np.bool_))

    def _cool(self, worker: Worker, positions: list[float]) -> None:
        for position in positions:
            self._search.cool(worker, position)
            worker.search(self._search.batch // len(positions))

    def _draw(self, solution: Solution) -> tuple[NDArray[np.bool_], str]:
        """Flags for the units that may move, and a name for them. Units that have no place are always among them."""
        starts = solution.starts[self._first]
        if len(self._classes) > 1 and self._random.random() < 0.5:
            return self._of_classes() | (starts == NONE), "a few classes"
        days = self._random.sample(range(len(self._week.days)), min(_DAYS, len(self._week.days)))
        return np.isin(starts // len(self._week.periods), days) | (starts == NONE), "two days"

    def _of_classes(self) -> NDArray[np.bool_]:
        free = np.zeros(len(self._first), np.bool_)
        for count, units in enumerate(self._random.sample(self._classes, len(self._classes)), 1):
            free[units] = True
            if count > 1 and free.sum() >= min(_SHARE_OF_UNITS * len(free), _MOST_UNITS):
                break
        return free
