"""One worker's search: a board, and the weights that steer it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.algorithms.walking.tactics import FINDING, Tactics
from engine.kernel import commands
from engine.kernel import measures as m
from engine.kernel.layout import NONE, Board
from engine.kernel.memory import Block
from engine.kernel.search import RAISE_EVERY
from engine.packing.packed import Genome, Packed

_BROKEN_WEIGHT, _UNPLACED_WEIGHT = 5, 7
_SOFT_CEILING = 10
"""A soft weight grows only as its logarithm beyond this, so that hard rules can still outbid it when it is cold."""
_FIRMNESS_RANGE = 0.8, 50

_NO_PLANS = np.zeros((0, 0), np.int16), np.zeros((0, 0), np.int16), np.zeros((0, 3))


class Standing(NamedTuple):
    """The kernel's own verdict on a plan. Lower is better. `cost` includes the price of changes."""

    unplaced: int
    broken: int
    cost: float

    @property
    def valid(self) -> bool:
        return not self.unplaced and not self.broken


class Walker:
    """A term's weight is a base, which the temperature sets, plus what the kernel has added while it was broken."""

    def __init__(self, packed: Packed, seed: int, focus_price: float = 0) -> None:
        """Moves are aimed at the broken soft terms that cost at least `focus_price`."""
        self._board = Block(Board, {**packed.contents, "random": seed})
        self._state, self._columns = self._board.scalars, self._board.columns
        self._terms = terms = self._columns["terms"]
        self._hard = terms["hard"] > 0
        self._hard_weights = np.where(terms["measure"] == m.UNPLACED, _UNPLACED_WEIGHT, _BROKEN_WEIGHT)
        self._prices = terms["price"] + [charge.guide for charge in packed.charges]
        terms["urge"][~self._hard & (terms["price"] < focus_price)] = NONE
        self._base = np.zeros(len(terms))
        self._firmness = 1.0
        self.resistance = np.zeros(len(terms))
        """How long each hard term has stayed broken, in all."""
        self.steer(FINDING, np.inf)

    @property
    def moves(self) -> int:
        """The moves that were made and priced, whether they were kept or not."""
        return int(self._state["evaluated"])

    @property
    def amounts(self) -> NDArray[np.int64]:
        return self._terms["amount"]

    @property
    def standing(self) -> Standing:
        return Standing(int(self._state["unplaced"]), int(self._state["broken"]), round(float(self._state["cost"]), 6))

    @property
    def best_standing(self) -> Standing:
        state = self._state
        return Standing(int(state["best_unplaced"]), int(state["best_broken"]), round(float(state["best_cost"]), 6))

    def genome(self) -> Genome:
        lessons = self._columns["lessons"]
        return Genome(lessons["start"].astype(np.int16), lessons["pool"].astype(np.int16))

    def best_genome(self) -> Genome:
        """The best plan since the last `load`."""
        return Genome(self._columns["best_starts"].copy(), self._columns["best_pools"].copy())

    def load(self, genome: Genome, favoured: NDArray[np.bool_] | None = None) -> None:
        """Starts from a plan. Of lessons that clash, the pinned and then the `favoured` keep their places."""
        units = self._columns["units"]
        rank = -2 * units["pinned"] - (0 if favoured is None else favoured[units["first"]])
        self._columns["order"][:] = np.argsort(rank, kind="stable")
        commands.run(self._board.address, commands.LOAD, 0, genome.starts[None], genome.pools[None], np.empty((1, 3)))

    def steer(self, tactics: Tactics, temperature: float) -> None:
        self._tactics = tactics
        for name in tactics._fields:
            if name in self._state.dtype.names:
                self._state[name] = getattr(tactics, name)
        soft = self._prices / temperature
        soft = np.minimum(soft, _SOFT_CEILING) + np.log(np.maximum(soft / _SOFT_CEILING, 1))
        base = np.where(self._hard, self._hard_weights * (tactics.firmness or self._firmness), soft)
        self._terms["weight"] += base - self._base
        self._base = base

    def forget(self) -> None:
        """Drops all that the kernel has added to the weights."""
        self._terms["weight"] = self._base

    def search(self, work: int, *, until_valid: bool = False) -> None:
        if not len(self._columns["units"]):
            return
        weights = self._terms["weight"]
        before = weights.copy()
        command = commands.SEARCH_UNTIL_VALID if until_valid else commands.SEARCH
        commands.run(self._board.address, command, work, *_NO_PLANS)
        self.resistance += (weights - before) * self._hard
        weights[:] = self._base + (weights - self._base) * self._tactics.memory ** (work / RAISE_EVERY)
        self._state["cost"] = (self._terms["price"] * self.amounts).sum()  # sheds the rounding errors of a running sum
        if self._tactics.firmness is None:
            # Straying from valid plans opens short cuts, but only a valid one counts: aim to be valid half the time.
            self.stiffen(0.93 if self.standing.valid else 1.07)

    def stiffen(self, factor: float) -> None:
        """Makes hard rules weigh more or less, from the next `steer` on."""
        self._firmness = float(np.clip(self._firmness * factor, *_FIRMNESS_RANGE))
