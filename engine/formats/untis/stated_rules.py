"""The limits and time requests that Untis's files state."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from engine.formats.common.merging import merged_limits
from engine.formats.untis.files import GpuRow
from engine.model import Role, Rule, Selector, Slot, Week

_WEIGHT = 1
"""Untis weighs these limits too, and its timetables break them."""
_LIMITS: dict[Role, tuple[tuple[int, str, str], ...]] = {
    "class": (
        (7, "min-hours-per-day", "Classes' fewest periods a day"),
        (8, "max-hours-per-day", "Classes' most periods a day"),
    ),
    "teacher": (
        (8, "min-hours-per-day", "Teachers' fewest periods a day"),
        (9, "max-hours-per-day", "Teachers' most periods a day"),
        (11, "max-gaps-per-week", "Teachers' most gaps"),
        (14, "max-hours-in-a-row", "Teachers' most periods in a row"),
    ),
}
_CLOSED = -3


def stated_limits(role: Role, rows: Sequence[GpuRow], busy: Collection[str]) -> Iterator[Rule]:
    """Of those who are `busy`, since a set of files lists many who have no lessons. A limit of 0 is none."""
    for column, kind, name in _LIMITS[role]:
        limits = {x.text(1): int(x.amount(column)) for x in rows if 1 <= x.amount(column) <= 60 and x.text(1) in busy}
        if limits:
            yield merged_limits(Rule(kind, weight=_WEIGHT, name=name), role, limits)


class TimeRequests:
    """Of teachers (L), classes (K), rooms (R) and subjects (F). They run from -3, which is closed, to +3."""

    def __init__(self, rows: Sequence[GpuRow], week: Week) -> None:
        self._times: dict[tuple[str, str, int], set[Slot]] = defaultdict(set)
        slots = set(week.slots)
        for row in rows:
            slot = Slot(int(row.amount(3)) - 1, int(row.amount(4)) - week.first_period)
            if slot in slots and _CLOSED <= (value := int(row.amount(5))) < 0:
                self._times[row.text(1).upper(), row.text(2), value].add(slot)
        self.positive = sum(row.amount(5) > 0 for row in rows)

    def closed(self, kind: str, name: str) -> frozenset[Slot]:
        return frozenset(self._times.get((kind, name, _CLOSED), ()))

    def rules(self, busy: Mapping[str, Collection[str]]) -> Iterator[Rule]:
        """`busy` has the names of each kind that some lesson has."""
        for (kind, name, value), slots in self._times.items():
            if name in busy.get(kind, ()) and (value != _CLOSED or kind == "F"):
                weight, times = None if value == _CLOSED else -value * _WEIGHT, frozenset(slots)
                label = f"Time requests of {value}"
                if kind == "R":
                    yield Rule("avoid-rooms", weight=weight, name=label, times=times, rooms=(name,))
                else:
                    who = {"L": Selector(teachers=(name,)), "K": Selector(classes=(name,))}
                    selector = who.get(kind, Selector(subjects=(name,)))
                    yield Rule("avoid-times", selector, weight=weight, name=label, times=times)
