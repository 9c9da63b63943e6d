"""Which splits of an event into blocks the solver may choose from.

A course has either fixed blocks, or singles and doubles with the number of doubles left open.
"""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from engine.formats.xhstt.evaluation import split_deviation
from engine.formats.xhstt.instance import Instance, InstanceConstraint, SolutionCost
from engine.formats.xhstt.time_grid import TimeGrid
from engine.model.lessons import split_hours

_MOST_PARTITIONS = 20_000
_Blocks = tuple[int, ...]


class Split(NamedTuple):
    """`costs` has the objective's share for `blocks`, and then for each further double that the solver may choose."""

    blocks: _Blocks
    costs: tuple[int, ...]

    @property
    def doubles(self) -> tuple[int, int] | None:
        least = self.blocks.count(2)
        return (least, least + len(self.costs) - 1) if len(self.costs) > 1 else None

    @property
    def is_one_block(self) -> bool:
        return len(self.blocks) == 1 and not self.doubles

    @property
    def lengths(self) -> list[int]:
        return [1, 2] if self.doubles else sorted(set(self.blocks))

    def settled(self) -> "Split":
        """The cheapest of its splits, with no choice left."""
        further = self.costs.index(cost := min(self.costs))
        return Split(split_hours(sum(self.blocks), self.blocks.count(2) + further) if further else self.blocks, (cost,))


def split_of(instance: Instance, grid: TimeGrid, key: str) -> Split:
    event = _SplitChoice(instance, grid, key)
    hours = event.hours
    if instance.events[key].time is not None:
        return event.fixed((hours,))
    if hours == 1 or event.gains_nothing_from_blocks():
        return event.fixed((1,) * hours)
    costs = [event.cost(split_hours(hours, doubles)) for doubles in range(hours // 2 + 1)]
    if min(costs) > (0, 0):
        best = min(islice(event.partitions(), _MOST_PARTITIONS), key=event.cost, default=None)
        if best and event.cost(best) < min(costs):
            return event.fixed(best)
    allowed = [doubles for doubles, cost in enumerate(costs) if cost.infeasibility == min(costs).infeasibility]
    return Split(split_hours(hours, allowed[0]), tuple(x.objective for x in costs[allowed[0] : allowed[-1] + 1]))


class _SplitChoice:
    def __init__(self, instance: Instance, grid: TimeGrid, key: str) -> None:
        self.hours = instance.events[key].duration
        self._grid = grid
        self._splits = instance.on_event(key, "SplitEvents", "DistributeSplitEvents")
        self._spreads = instance.on_event(key, "SpreadEvents")
        self._preferences = instance.on_event(key, "PreferTimes")
        self._start_counts: dict[int, int] = {}

    def fixed(self, blocks: _Blocks) -> Split:
        return Split(blocks, (self.cost(blocks).objective,))

    def gains_nothing_from_blocks(self) -> bool:
        """Whether no constraint prefers longer blocks, so that singles can do whatever a double could."""
        if self._splits or self._spreads or any(x.duration or not x.required for x in self._preferences):
            return False
        return self._starts(1) >= self.hours

    def cost(self, blocks: _Blocks) -> SolutionCost:
        """A lower bound on the cost of any solution with these blocks, from this event's own constraints."""
        hard, soft = SolutionCost.total((x, x.cost(split_deviation(x, blocks))) for x in self._splits)
        unplaceable = sum(length for length in blocks if not self._starts(length))
        surplus = max((len(blocks) - self._most_blocks(x) for x in self._spreads if x.required), default=0)
        return SolutionCost(hard + unplaceable + max(0, surplus), soft)

    def partitions(self) -> Iterator[_Blocks]:
        longest = min([self._grid.longest_day, *(x.durations.most for x in self._splits if x.required)])
        shortest = max([1, *(x.durations.least for x in self._splits if x.required)])
        return _partitions(self.hours, shortest, longest)

    def _starts(self, length: int) -> int:
        if length not in self._start_counts:
            required = (x.times for x in self._preferences if x.required and x.duration in (None, length))
            self._start_counts[length] = len(self._grid.starts(length).intersection(*required))
        return self._start_counts[length]

    def _most_blocks(self, spread: InstanceConstraint) -> int:
        covers_week = len(spread.times) == len(self._grid.slot)
        return sum(bounds.most for _, bounds in spread.time_groups) if covers_week else self.hours


def _partitions(hours: int, shortest: int, longest: int) -> Iterator[_Blocks]:
    """Those with the fewest blocks come first."""
    for count in range(1, hours // shortest + 1):
        yield from _into(count, hours, shortest, longest)


def _into(count: int, hours: int, shortest: int, longest: int) -> Iterator[_Blocks]:
    if not count:
        yield ()
        return
    for first in range(max(shortest, -(-hours // count)), min(longest, hours - shortest * (count - 1)) + 1):
        yield from ((first, *rest) for rest in _into(count - 1, hours - first, shortest, first))
