"""One worker's search: the kernel's state, and the calls that drive it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.search.kernel import commands
from engine.search.kernel.layout import NONE, RAISE_EVERY, SearchState
from engine.search.kernel.memory import StructMemory
from engine.search.packing.packed import Packed, Solution
from engine.search.tactics import FEASIBILITY, Tactics
from engine.search.weights import Weights

_NO_PLANS = np.zeros((0, 0), np.int16), np.zeros((0, 0), np.int16), np.zeros((0, 3))


class Evaluation(NamedTuple):
    """The kernel's own verdict on a plan. Lower is better. `cost` includes the price of changes."""

    unplaced: int
    broken: int
    cost: float

    @property
    def valid(self) -> bool:
        return not self.faults

    @property
    def faults(self) -> int:
        return self.unplaced + self.broken


class Worker:
    def __init__(self, packed: Packed, seed: int, focus_price: float = 0) -> None:
        """Moves are aimed at the broken soft penalties that cost at least `focus_price`."""
        self._memory = StructMemory(SearchState, {**packed.contents, "random": seed, "next_raise": RAISE_EVERY})
        self._state, self._columns = self._memory.scalars, self._memory.columns
        self._penalties = penalties = self._columns["penalties"]
        self.weights = Weights(self._state, penalties, [spec.guide for spec in packed.specs])
        penalties["violation_list"][~self.weights.hard & (penalties["price"] < focus_price * penalties["unit"])] = NONE
        self._has_doubles = self._columns["units"]["splits"].any()
        self._has_splits = self._columns["demands"]["splittable"].any()
        self._pinned = self._columns["units"]["pinned"] > 0
        self.fix(self._pinned)
        self.time_violated = np.zeros(len(penalties))
        """How long each hard penalty has stayed broken, in all."""
        self.configure(FEASIBILITY, np.inf)

    @property
    def moves(self) -> int:
        """The moves that were made and priced, whether they were kept or not."""
        return int(self._state["evaluated"])

    @property
    def amounts(self) -> NDArray[np.int64]:
        return self._penalties["amount"]

    @property
    def evaluation(self) -> Evaluation:
        return Evaluation(
            int(self._state["unplaced"]), int(self._state["broken"]), round(float(self._state["cost"]), 6)
        )

    @property
    def best_evaluation(self) -> Evaluation:
        state = self._state
        return Evaluation(int(state["best_unplaced"]), int(state["best_broken"]), round(float(state["best_cost"]), 6))

    @property
    def change_cost(self) -> float:
        """The part of the cost that is the price of leaving the plan to keep."""
        return float((self._penalties["price"] * self.amounts)[self.weights.on_changes > 0].sum())

    @property
    def acceptable(self) -> bool:
        """Whether the plan in hand has no more faults than are tolerated."""
        return bool(self.evaluation.faults <= self._state["tolerated"])

    def solution(self) -> Solution:
        demands = self._columns["demands"]
        return Solution(demands["start"].astype(np.int16), demands["pool"].astype(np.int16))

    def best_solution(self) -> Solution:
        """The best plan since the last `load`."""
        return Solution(self._columns["best_starts"].copy(), self._columns["best_pools"].copy())

    def load(self, solution: Solution) -> None:
        """Starts from a plan. Of lessons that clash, the pinned keep their places."""
        self.evaluate(solution.starts[None], solution.pools[None])

    def evaluate(self, starts: NDArray[np.int16], pools: NDArray[np.int16]) -> list[Evaluation]:
        """Loads the plan in each row in turn."""
        results = np.empty((len(starts), 3))
        commands.run(self._memory.address, commands.LOAD, 0, starts, pools, results)
        return [Evaluation(int(unplaced), int(broken), round(cost, 6)) for unplaced, broken, cost in results.tolist()]

    def configure(self, tactics: Tactics, temperature: float) -> None:
        for name in tactics._fields:
            if name in self._state.dtype.names:
                self._state[name] = getattr(tactics, name)
        self._state["substituting"] *= self._has_splits
        self._state["splitting"] *= self._has_doubles
        self.weights.configure(tactics, temperature)

    def search(self, work: int, *, until_valid: bool = False) -> None:
        if not len(self._columns["units"]):
            return
        weights = self._penalties["weight"]
        before = weights.copy()
        command = commands.SEARCH_UNTIL_VALID if until_valid else commands.SEARCH
        commands.run(self._memory.address, command, work, *_NO_PLANS)
        self.time_violated += (weights - before) * (self._penalties["hard"] > 0)
        # This clears the rounding errors of a running sum.
        self._state["cost"] = self._state["fixed_cost"] + (self._penalties["price"] * self.amounts).sum()
        self.weights.adapt(work, acceptable=self.acceptable)

    def tolerate(self, faults: int) -> None:
        """Takes so many unplaced lessons and breaches to be unavoidable, and spends little effort on them."""
        self._state["tolerated"] = faults

    def fix(self, units: NDArray[np.bool_]) -> None:
        """Lets all units move but these and the pinned ones."""
        self._columns["units"]["pinned"] = fixed = self._pinned | units
        self._columns["order"][:] = np.argsort(~fixed, kind="stable")
