"""The temperature of a search, from the school's weights and the budget."""

from collections.abc import Callable, Iterable
from math import exp, log

_HOT, _COLD = 0.45, 0.06
_LONGEST_CYCLE = 32
_WARM_SHARE = 0.2
_LENIENT_UNTIL, _STRICT_FROM = 0.5, 0.9
_FROZEN_FROM, _FROZEN_AFTER = 0.5, 0.05
"""In shares of a cycle: from when, and how long after their cost last fell, plans count as frozen."""
_SKIPPED_STEPS = 4
"""The steps that a accelerating cooling skips for each one that it takes."""


def strictness(position: float) -> float:
    """The `Tactics.strictness` at a position of the cooling."""
    return min(1, max(0, position - _LENIENT_UNTIL) / (_STRICT_FROM - _LENIENT_UNTIL))


class TemperatureRange:
    """Temperatures from hot, at 0, to cold, at 1.

    A weight is settled between about a half and a sixteenth of itself. Temperatures that lie in no weight's range,
    as between FET's soft rules and the far smaller price of a gap, are skipped.
    """

    def __init__(self, prices: Iterable[float]) -> None:
        self._ranges: list[tuple[float, float]] = []
        for price in sorted(set(prices) or {1}, reverse=True):
            hot, cold = log(_HOT * price), log(_COLD * price)
            if self._ranges and hot >= self._ranges[-1][1]:
                hot = self._ranges.pop()[0]
            self._ranges.append((hot, cold))
        self.for_feasibility = 10 * self(0)
        """So hot that costs only break ties, for the search for a first valid plan."""

    def __call__(self, position: float) -> float:
        left = position * sum(hot - cold for hot, cold in self._ranges)
        for hot, cold in self._ranges:
            if left <= hot - cold:
                return exp(hot - left)
            left -= hot - cold
        return exp(self._ranges[-1][1])


class CoolingSchedule:
    """How far the cooling has come: once over what is left of the budget, or, without one, again and again.

    Each cycle is twice as long as the last, so that a watching user has a good plan soon and a better one later.
    A `warm` search, from a given plan, first cools from half way. A full cycle follows, as that plan may be a trap.
    With `accelerating`, the cooling speeds up while the plans are frozen, and what that saves of a cycle is spare.
    """

    def __init__(self, used: Callable[[], float | None], first_length: int, *, warm: bool, accelerating: bool) -> None:
        self._used, self._accelerating = used, accelerating
        self._done = self._ahead = self._improved_at = self._lowest = 0.0
        self._used_before = used() or 0
        self._length, self._longest = first_length, first_length * _LONGEST_CYCLE
        self._steps = 0
        self._from = 0.5 if warm else 0

    def note(self, cost: float) -> None:
        """Takes the cost of the plans in hand. They are frozen when it has ceased to fall."""
        if cost < self._lowest or self._done < _FROZEN_FROM - _FROZEN_AFTER:
            self._lowest, self._improved_at = cost, self._done

    def advance(self) -> float | None:
        """The position, from 0 to 1, for the next step, or None if that step is spare."""
        if (used := self._used()) is not None:
            done = (used - self._used_before) / max(1 - self._used_before, 1e-9)
            if self._from and done >= _WARM_SHARE:
                return self._position(0, (done - _WARM_SHARE) / (1 - _WARM_SHARE))
            done /= _WARM_SHARE if self._from else 1
        else:
            if self._steps > self._length:
                self._steps, self._length, self._from = 0, min(2 * self._length, self._longest), 0
            done = self._steps / self._length
            self._steps += 1
        return self._position(self._from, done)

    def _position(self, first: float, done: float) -> float | None:
        if done < self._done:
            self._ahead = 0
        elif self._accelerating and done > self._improved_at + _FROZEN_AFTER:
            self._ahead += _SKIPPED_STEPS * (done - self._done)
        self._done = done
        return None if self._ahead and done + self._ahead > 1 else first + (1 - first) * (done + self._ahead)
