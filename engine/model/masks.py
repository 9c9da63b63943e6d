"""Sets of slots as the bits of an integer, so that the proofs are quick enough to run after every key."""

from collections.abc import Iterable, Iterator
from functools import reduce
from operator import or_

from engine.model.week import Slot, Week
from engine.wording import listed


def union(masks: Iterable[int]) -> int:
    return reduce(or_, masks, 0)


def bits(mask: int) -> Iterator[int]:
    """The positions of the set bits, lowest first."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def runs(mask: int) -> list[range]:
    """The unbroken runs of set bits."""
    return [range(*ends) for ends in zip(bits(mask & ~(mask << 1)), bits(mask << 1 & ~mask), strict=True)]


def starts_within(free: int, length: int) -> int:
    """Where a block can start, if all of it must lie in `free`."""
    starts = free
    for offset in range(1, length):
        starts &= free >> offset
    return starts


def filled_by(starts: int, length: int) -> int:
    """The slots that a block may fill, if it begins at any of `starts`."""
    return starts if length == 1 else union(starts << offset for offset in range(length))


class SlotMasks:
    """Lays a week out in bits. A spare bit follows each day, so that no run goes on through the night."""

    def __init__(self, week: Week) -> None:
        self.week = week
        self.stride = len(week.periods) + 1
        self._whole_day = (1 << len(week.periods)) - 1
        self._masks: dict[frozenset[Slot], int] = {}
        self.breaks = self.mask(week.breaks)
        self.taught = self.mask(frozenset(week.slots)) & ~self.breaks

    def bit(self, slot: Slot) -> int:
        return 1 << (slot.day * self.stride + slot.period)

    def block(self, start: Slot, length: int) -> int:
        return filled_by(self.bit(start), length)

    def mask(self, slots: frozenset[Slot]) -> int:
        if slots not in self._masks:
            self._masks[slots] = union(map(self.bit, slots))
        return self._masks[slots]

    def free(self, unavailable: frozenset[Slot]) -> int:
        return self.taught & ~self.mask(unavailable)

    def by_day(self, mask: int) -> list[int]:
        """A mask of periods for each day."""
        return [(mask >> day * self.stride) & self._whole_day for day in range(len(self.week.days))]

    def days(self, mask: int) -> int:
        """A mask of the days that have any of these slots."""
        return union(1 << day for day, periods in enumerate(self.by_day(mask)) if periods)

    def day_names(self, days: int) -> str:
        return listed((self.week.days[day] for day in bits(days)), most=6)

    def words(self, mask: int) -> str:
        """'Mon, Tue 1-3 and Wed 2,4'."""
        parts = []
        for day, (periods, taught) in enumerate(zip(self.by_day(mask), self.by_day(self.taught), strict=True)):
            spans = (
                f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0])
                for run in runs(periods << self.week.first_period)
            )
            if periods:
                parts.append(self.week.days[day] + ("" if periods == taught else f" {','.join(spans)}"))
        return listed(parts, most=6)
