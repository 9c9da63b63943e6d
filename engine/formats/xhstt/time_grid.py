"""The times of an instance as the days and periods of a week."""

from collections.abc import Iterable

from engine.formats.common.unique_names import UniqueNames
from engine.formats.xhstt.instance import Instance
from engine.matching.names import fold
from engine.model import Slot, Week


class TimeGrid:
    """A day that is shorter than the longest ends in breaks."""

    def __init__(self, instance: Instance) -> None:
        self.days = [times for _, times in instance.days]
        self.slot = [Slot(day, period) for day, times in enumerate(self.days) for period in range(len(times))]
        self.time = {slot: time for time, slot in enumerate(self.slot)}
        self.longest_day = max(map(len, self.days))
        names = UniqueNames(["*"], key=fold)
        self.week = Week(
            tuple(names.add(name) for name, _ in instance.days),
            tuple(str(period + 1) for period in range(self.longest_day)),
            frozenset(Slot(day, x) for day, times in enumerate(self.days) for x in range(len(times), self.longest_day)),
        )

    def slots(self, times: Iterable[int]) -> frozenset[Slot]:
        return frozenset(self.slot[time] for time in times)

    def during(self, times: frozenset[int]) -> frozenset[Slot] | None:
        """The slots, or None for the whole week."""
        return None if len(times) == len(self.slot) else self.slots(times)

    def starts(self, length: int) -> frozenset[int]:
        """The times at which a lesson of this length fits into its day."""
        return frozenset(time for day in self.days for time in range(day.start, day.stop - length + 1))

    def days_of(self, times: Iterable[int]) -> set[int]:
        return {self.slot[time].day for time in times}

    def layers(self, groups: Iterable[frozenset[int]]) -> tuple[list[frozenset[int]], list[frozenset[int]]]:
        """Unions of groups that lie in one day, each with at most one group a day; and the groups of several days.

        A daily rule can stand for all the groups of a layer. Empty groups are in neither list.
        """
        layers: list[dict[int, frozenset[int]]] = []
        multi_day = []
        for group in filter(None, groups):
            day, *others = self.days_of(group)
            if others:
                multi_day.append(group)
            elif layer := next((layer for layer in layers if day not in layer), None):
                layer[day] = group
            else:
                layers.append({day: group})
        return [frozenset[int]().union(*layer.values()) for layer in layers], multi_day
