"""Partition crossover: where two related plans differ, the differences fall into parts that do not clash.

A child can take either parent's side of each part without a double booking, so it takes the better side. This is the
partition crossover of Whitley, Hains and Howe (2009), and the iterative partial transcription of Möbius et al. (1999).
"""

from collections import defaultdict
from collections.abc import Hashable

import numpy as np
from numpy.typing import NDArray

from engine.search.kernel.layout import NONE
from engine.search.packing.packed import Packed, Solution
from engine.search.worker import Worker

_MOST_PRICED = 40_000
"""Lessons in all the trial plans of one crossover, which keeps it within a step."""


class PartitionCrossover:
    def __init__(self, packed: Packed) -> None:
        self._evaluator = Worker(packed, 0)
        demands, units, lists = (packed.contents[name] for name in ("demands", "units", "lists"))
        self._unit, self._slots = demands["unit"], packed.contents["slots"]
        cells = [
            (number, timeline * self._slots + period)
            for number, demand in enumerate(demands)
            for timeline in lists[demand["timelines_from"] : demand["clash_timelines_to"]].tolist()
            for period in range(demand["length"])
        ]
        self._demand, self._cell = np.array(cells, np.int64).reshape(-1, 2).T
        """Each cell of the clash timelines that a demand fills when it starts at slot 0."""
        self._cell_count = packed.contents["timeline_count"] * self._slots
        self._rivals = [
            (n, int(x))
            for n, unit in enumerate(units)
            for x in lists[unit["alternatives_from"] : unit["alternatives_to"]]
        ]
        interchangeable: dict[Hashable, list[int]] = defaultdict(list)
        for unit in units[
            (units["end"] - units["first"] == 1) & (units["alternatives_from"] == units["alternatives_to"])
        ]:
            demand = demands[unit["first"]]
            interchangeable[demand["course"], demand["length"], unit["allowed"], unit["pinned"]].append(
                int(unit["first"])
            )
        self._interchangeable = [numbers for numbers in interchangeable.values() if len(numbers) > 1]

    def child(self, better: Solution, other: Solution) -> tuple[Solution, int]:
        """The `better` parent with every part of the `other` that improves it, and the number of those parts."""
        other = self._aligned(other, better)
        parts = self._parts(better, other)[: max(2, _MOST_PRICED // max(1, len(better.starts)))]
        if len(parts) < 2:
            return better, 0
        taking = np.array([np.zeros_like(parts[0]), *parts])
        best, *trials = self._evaluator.evaluate(*(np.where(taking, b, a) for a, b in zip(better, other, strict=True)))
        child, taken = better, 0
        for at in sorted((at for at, trial in enumerate(trials) if trial < best), key=trials.__getitem__):
            trial = Solution(*(np.where(parts[at], b, a) for a, b in zip(child, other, strict=True)))
            self._evaluator.load(trial)
            if self._evaluator.evaluation < best:
                child, best, taken = self._evaluator.solution(), self._evaluator.evaluation, taken + 1
        return child, taken

    def _aligned(self, solution: Solution, model: Solution) -> Solution:
        """Lets interchangeable lessons trade places so that as many as possible are where they are in the model."""
        order, starts, wanted = np.arange(len(solution.starts)), solution.starts.tolist(), model.starts.tolist()
        for numbers in self._interchangeable:
            free = list(numbers)
            for number in sorted(numbers, key=lambda number: wanted[number] not in [starts[x] for x in numbers]):
                order[number] = next((x for x in free if starts[x] == wanted[number]), free[0])
                free.remove(order[number])
        return Solution(solution.starts[order], solution.pools[order])

    def _parts(self, one: Solution, other: Solution) -> list[NDArray[np.bool_]]:
        """Flags for the demands of each part, the largest part first."""
        occupant = np.full(self._cell_count, NONE)
        placed = one.starts[self._demand] != NONE
        occupant[(self._cell + one.starts[self._demand])[placed]] = self._unit[self._demand[placed]]
        differs = one.starts != other.starts
        moving = (differs & (other.starts != NONE))[self._demand]
        met = occupant[(self._cell + other.starts[self._demand])[moving]]
        clashes = zip(self._unit[self._demand[moving]].tolist(), met.tolist(), strict=True)

        part = {unit: [unit] for unit in self._unit[differs].tolist()}
        for first, second in {*clashes, *self._rivals}:
            if first in part and second in part and part[first] is not part[second]:
                smaller, larger = sorted((part[first], part[second]), key=len)
                larger += smaller
                part.update(dict.fromkeys(smaller, larger))
        distinct = sorted({id(units): sorted(units) for units in part.values()}.values(), key=lambda x: (-len(x), x))
        return [np.isin(self._unit, units) for units in distinct]
