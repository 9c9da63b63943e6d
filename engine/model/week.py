"""The school week: days, periods and breaks."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

MAX_DAYS = 60
MAX_PERIODS = 60
"""The kernel keeps a day's periods, and a week's days, in the bits of one integer."""


class Slot(NamedTuple):
    """One period of one day. Both are indices from 0; files, JSON and messages count periods from 1."""

    day: int
    period: int


@dataclass(frozen=True)
class Week:
    """Names of the days and periods. Nothing is taught in a break, and a break is nobody's gap."""

    days: tuple[str, ...]
    periods: tuple[str, ...]
    breaks: frozenset[Slot] = frozenset()

    @cached_property
    def slots(self) -> tuple[Slot, ...]:
        """Every slot, breaks included, in order of time."""
        return tuple(Slot(day, period) for day in range(len(self.days)) for period in range(len(self.periods)))

    def number(self, slot: Slot) -> int:
        """The position of a slot in `slots`."""
        return slot.day * len(self.periods) + slot.period

    def label(self, slot: Slot, length: int = 1) -> str:
        """'Tue 3', or 'Tue 3-4' for a double."""
        last = f"-{slot.period + length}" if length > 1 else ""
        return f"{self.days[slot.day]} {slot.period + 1}{last}"


def span(start: Slot, length: int) -> list[Slot]:
    """The slots that a lesson of this length fills."""
    return [Slot(start.day, start.period + offset) for offset in range(length)]
