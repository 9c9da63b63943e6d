"""The school week: days, periods and breaks."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from engine.errors import InputError, Mistake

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

    @property
    def shape(self) -> tuple[tuple[str, ...], int]:
        """A slot means the same time in two weeks of one shape."""
        return self.days, len(self.periods)

    def number(self, slot: Slot) -> int:
        """The position of a slot in `slots`."""
        return slot.day * len(self.periods) + slot.period

    def checked(self, slots: Iterable[Slot]) -> list[Slot]:
        """The week's own slots for these, which a script may give as any pairs of numbers. Raises InputError."""
        given, own = list(slots), {slot: slot for slot in self.slots}
        if strays := dict.fromkeys(repr(x) for x in given if not isinstance(x, tuple) or x not in own):
            remedy = f"Give a day from 0 to {len(self.days) - 1} and a period from 0 to {len(self.periods) - 1}."
            raise InputError(Mistake(f"{stray} is not a slot of the week.", remedy) for stray in strays)
        return [own[slot] for slot in given]

    def label(self, slot: Slot, length: int = 1) -> str:
        """'Tue 3', or 'Tue 3-4' for a double."""
        last = f"-{slot.period + length}" if length > 1 else ""
        return f"{self.days[slot.day]} {slot.period + 1}{last}"


def span(start: Slot, length: int) -> list[Slot]:
    """The slots that a lesson of this length fills."""
    return [Slot(start.day, start.period + offset) for offset in range(length)]
