"""The school week: days, periods and breaks, and the cycle and terms in which weeks differ."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from engine.errors import InputError, Mistake
from engine.wording import listed, tr, trn

MAX_DAYS = 60
MAX_PERIODS = 60
"""The kernel keeps a day's periods, and a week's days, in the bits of one integer."""
MAX_CYCLE = 4
MAX_TERMS = 6
EVERY_WEEK = -1
"""The mask of all week types, whatever the school."""


class Slot(NamedTuple):
    """One period of one day. Both are indices from 0; people see periods counted from `Week.first_period`."""

    day: int
    period: int


@dataclass(frozen=True)
class Week:
    """Names of the days and periods. Nothing is taught in a break, and a break is nobody's gap.

    The weeks of the `cycle` take turns, and `terms` are parts of the year. A *week type* is one week of the cycle in
    one term, and a set of them is a mask of bits. A school with no cycle and no terms has one week type.
    `first_period` is the number that the school gives to its first period.
    """

    days: tuple[str, ...]
    periods: tuple[str, ...]
    breaks: frozenset[Slot] = frozenset()
    cycle: tuple[str, ...] = ()
    terms: tuple[str, ...] = ()
    first_period: int = 1

    @cached_property
    def types(self) -> tuple[tuple[str | None, str | None], ...]:
        """The week of the cycle and the term of each week type, in the order of their bits."""
        return tuple((week, term) for term in self.terms or (None,) for week in self.cycle or (None,))

    def type_mask(self, weeks: Collection[str] = (), terms: Collection[str] = ()) -> int:
        """The week types of these weeks in these terms. To name none is to name all."""
        chosen = [(not weeks or week in weeks) and (not terms or term in terms) for week, term in self.types]
        return EVERY_WEEK if all(chosen) else sum(1 << bit for bit, flag in enumerate(chosen) if flag)

    def share(self, mask: int) -> float:
        """The part of the year that these week types make up."""
        return 1 if mask == EVERY_WEEK else mask.bit_count() / len(self.types)

    def type_label(self, mask: int) -> str:
        """'week A', 'term II' or 'week A of term II'. It is empty for every week."""
        chosen = [entry for bit, entry in enumerate(self.types) if mask >> bit & 1]
        weeks, terms = (list(dict.fromkeys(filter(None, names))) for names in zip(*chosen, strict=True))
        if len(chosen) < len(weeks) * len(terms):
            return listed(tr("week {week} of term {term}", week=week, term=term) for week, term in chosen)
        in_weeks = trn("week {names}", "weeks {names}", len(weeks), names=listed(weeks))
        in_terms = trn("term {names}", "terms {names}", len(terms), names=listed(terms))
        if len(weeks) < len(self.cycle):
            return (
                tr("{weeks} of {terms}", weeks=in_weeks, terms=in_terms) if len(terms) < len(self.terms) else in_weeks
            )
        return in_terms if len(terms) < len(self.terms) else ""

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
        first = slot.period + self.first_period
        return f"{self.days[slot.day]} {first}" + (f"-{first + length - 1}" if length > 1 else "")


def span(start: Slot, length: int) -> list[Slot]:
    """The slots that a lesson of this length fills."""
    return [Slot(start.day, start.period + offset) for offset in range(length)]
