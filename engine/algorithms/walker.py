"""One worker's search: a board, and the weights that steer it."""

import os
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.kernel import commands
from engine.kernel import measures as m
from engine.kernel.layout import Board
from engine.kernel.memory import Block
from engine.packing.packed import Genome, Packed

K = dict(
    short=6, noise=3, room=5, chain=24, every=60000, inc=0.7, focus=0.5, sfocus=0.1, roomp=0.1, ej=0.02, ejf=0.3,
    depth=4, rand=0.2, stray=0.1, left=9, sinc=0, hard=6.7, unpl=8, decay=0.999, hot=0.35, cold=0.07, sq=0.05, crest=0.0,
    cap=12, first=0.3, hard2=10, focus2=0.5,
)  # fmt: skip
K.update({k: float(v) for k, v in (x.split("=") for x in os.environ.get("KNOBS", "").split())})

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
    def __init__(self, packed: Packed, seed: int) -> None:
        self._board = Block(Board, {**packed.contents, "random": seed})
        self._state, self._columns = self._board.scalars, self._board.columns
        self._terms = terms = self._columns["terms"]
        self.tune()
        self._hard = terms["hard"] > 0
        guide = np.array([charge.guide for charge in packed.charges])
        self._prices = terms["price"] + guide * np.where(terms["measure"] == m.SQUARES, K["sq"], K["crest"])
        self._hard_weights = np.where(terms["measure"] == m.UNPLACED, K["unpl"], K["hard"])
        self._base = np.zeros(len(terms))
        self.resistance = np.zeros(len(terms))
        """How long each hard term has stayed broken, in all."""
        self.cool_to(np.inf)

    def tune(self, **more):
        self._columns["knobs"][:16] = list((K | more).values())[:16]

    def focus_on(self, price: float) -> None:
        """Aims moves at the broken soft terms that cost at least this much. It takes effect at the next `load`."""
        soft = (self._terms["price"] >= price) & (self._terms["members_to"] > self._terms["members_from"])
        self._terms["urge"] = np.where(self._hard, m.HARD, np.where(soft, m.SOFT, -1))

    def forget(self) -> None:
        self._terms["weight"] = self._base

    @property
    def moves(self) -> int:
        """The moves that were made and priced, whether they were kept or not."""
        return int(self._state["evaluated"])

    @property
    def amounts(self) -> NDArray[np.int32]:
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

    def cool_to(self, temperature: float, firmness: float = 1) -> None:
        soft = self._prices / temperature
        soft = np.minimum(soft, K["cap"]) + np.log(np.maximum(soft / K["cap"], 1))
        base = np.where(self._hard, self._hard_weights * firmness, soft)
        self._terms["weight"] += base - self._base
        self._base = base

    def search(self, work: int, *, until_valid: bool = False) -> None:
        if not len(self._columns["units"]):
            return
        weights = self._terms["weight"]
        before = weights.copy()
        command = commands.SEARCH_UNTIL_VALID if until_valid else commands.SEARCH
        commands.run(self._board.address, command, work, *_NO_PLANS)
        self.resistance += (weights - before) * self._hard
        weights[:] = self._base + (weights - self._base) * K["decay"] ** (work / K["every"])
        self._state["cost"] = (self._terms["price"] * self.amounts).sum()  # sheds the rounding errors of a running sum
