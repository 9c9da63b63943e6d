"""Adaptive penalty weights: a base, which the temperature sets, plus a gain that grows while a penalty is broken."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.search.kernel import measures as m
from engine.search.kernel.layout import NONE, RAISE_EVERY
from engine.search.tactics import FEASIBILITY, Tactics

_BROKEN_WEIGHT, _UNPLACED_WEIGHT = 5, 7
_SOFT_CEILING = 10
"""A soft weight grows only as its logarithm beyond this, so that hard rules can outbid it. Strictness lifts it."""
_STRICT_MARGIN = 2
"""At full strictness, a hard penalty weighs so many times the heaviest soft one."""
_HARD_FACTOR_RANGE, _LEAST_BASE_FACTOR = (0.1, 50), 0.8
_FEW_BROKEN, _BEYOND_CEILING = 4, 5
_SOFT_MEMORY = 0.99
_FIRST_CHANGE_WEIGHT, _CHANGE_WEIGHT_RANGE = 4.0, (0.01, 30)
_USED_MOVES = 0.97


class Weights:
    """Keeps the weights in a kernel's `state` and `penalties`. `guides` has each penalty's `PenaltySpec.guide`."""

    def __init__(self, state: Any, penalties: NDArray[Any], guides: Sequence[float]) -> None:
        self._state, self._penalties, self._tactics = state, penalties, FEASIBILITY
        measure = penalties["measure"]
        self.hard = (penalties["violation_list"] == m.HARD) | (measure == m.UNPLACED)
        self.on_changes = (measure == m.MOVED) + np.isin(measure, (m.ROOM_CHANGED, m.TEACHER_CHANGED)) / 2
        self._hard_weights = np.where(measure == m.UNPLACED, _UNPLACED_WEIGHT, _BROKEN_WEIGHT)
        self._prices = penalties["price"] / penalties["unit"] + guides
        self._on_pools = np.isin(measure, (m.PEAK_LOAD, m.WEEKS_IN_USE))
        self._on_overload = self.hard & (measure == m.WORKLOAD)
        self._on_surplus = np.isin(measure, list(m.SURPLUS.values()))
        self._change_weight = 0.0 if state["max_moves"] == NONE else _FIRST_CHANGE_WEIGHT
        self._base = np.zeros(len(penalties))
        self._hard_factor = 1.0

    def configure(self, tactics: Tactics, temperature: float) -> None:
        """Sets the base weights, and scales the raises that the state has just been given."""
        self._tactics, state = tactics, self._state
        soft = self._soft_weights(temperature)
        self._penalties["unit"][self._on_overload] = tactics.overload
        if (factor := tactics.hard_factor) is None:
            strict = tactics.strictness * _STRICT_MARGIN * soft.max(initial=0) / _BROKEN_WEIGHT
            factor = max(self._hard_factor, _LEAST_BASE_FACTOR, strict)
            # A move that repairs a rule may add as much cost as its weight has gained, so gains are kept small.
            state["hard_raise"] *= min(1, self._hard_factor)
            state["soft_raise"] *= self._soft_raise_factor(temperature)
        base = np.where(self.hard, self._hard_weights * factor, soft) * self._penalties["unit"]
        self._penalties["weight"] += base - self._base
        self._base = base
        state["pool_gain"] = soft[self._on_pools].max(initial=0)

    def reset(self) -> None:
        """Drops all that the weights have gained."""
        self._penalties["weight"] = self._base

    def adapt(self, work: int, *, acceptable: bool) -> None:
        """Lets the gains fade after so much work, and learns from how that search has ended."""
        memory = np.where(self.hard, self._tactics.memory, _SOFT_MEMORY) ** (work / RAISE_EVERY)
        self._penalties["weight"] = self._base + (self._penalties["weight"] - self._base) * memory
        if self._tactics.hard_factor is None:
            # Straying from valid plans opens short cuts, but only a valid one counts: aim at four ends in five.
            self.scale_hard(0.93 if acceptable else 1.3)
        if self._change_weight:
            # Moves that save nothing would use up the limit. They are made just so dear that some of it stays free.
            self._change_weight *= 1.05 if self._state["moved"] >= _USED_MOVES * self._state["max_moves"] else 0.95
            self._change_weight = float(np.clip(self._change_weight, *_CHANGE_WEIGHT_RANGE))

    def scale_hard(self, factor: float) -> None:
        """Makes hard rules weigh more or less, from the next `configure` on."""
        self._hard_factor = float(np.clip(self._hard_factor * factor, *_HARD_FACTOR_RANGE))

    def _soft_raise_factor(self, temperature: float) -> float:
        """Soft gains lead to the last few savings, but distort the search where many soft rules are broken.

        Rules beyond the ceiling weigh less than their prices call for. They gain faster, and count alone.
        """
        prices, gaining = self._penalties["price"], self._penalties["violation_list"] == m.SOFT
        broken, factor = (prices > 0) & (self._penalties["amount"] > 0), 1.0
        if _SOFT_CEILING * temperature < prices[broken & gaining].min(initial=np.inf) < np.inf:
            broken, factor = broken & gaining, _BEYOND_CEILING
        return factor * (_FEW_BROKEN / max(int(broken.sum()), _FEW_BROKEN)) ** 3

    def _soft_weights(self, temperature: float) -> NDArray[np.float64]:
        soft, strictness = self._prices / temperature, self._tactics.strictness
        ceiling = _SOFT_CEILING * (soft.max(initial=_SOFT_CEILING) / _SOFT_CEILING) ** strictness**2
        soft = np.minimum(soft, ceiling) + np.log(np.maximum(soft / ceiling, 1))
        soft[self._on_surplus] *= 1 - strictness
        weights: NDArray[np.float64] = soft + self._change_weight * self.on_changes
        return weights
