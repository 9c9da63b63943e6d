"""FET holds at most two limits on someone's hours a day, or in a row, besides those that one of the two implies."""

from collections.abc import Hashable, Iterable
from typing import NamedTuple

from engine.formats.fet.output import InexpressibleError
from engine.problem import Constraint

HOUR_KINDS = ("max-hours-per-day", "max-hours-in-a-row")


class _Limit(NamedTuple):
    hours: int
    percentage: float

    def implies(self, other: "_Limit") -> bool:
        return self.hours <= other.hours and self.percentage >= other.percentage


class HourLimits:
    def __init__(self) -> None:
        self._held: dict[Hashable, tuple[_Limit, ...]] = {}

    def admit(self, constraints: Iterable[Constraint], tag: object, percentage: float) -> None:
        """Takes all of one rule's constraints, or raises InexpressibleError. Rules must come in the file's order."""
        added: dict[Hashable, tuple[_Limit, ...]] = {}
        for constraint in (constraint for constraint in constraints if constraint.rule.kind in HOUR_KINDS):
            key = constraint.resource, constraint.rule.kind, tag
            added[key] = _with(self._held.get(key, ()), _Limit(constraint.limit, percentage))
        self._held |= added


def _with(held: tuple[_Limit, ...], new: _Limit) -> tuple[_Limit, ...]:
    for at, old in enumerate(held):
        if new.implies(old):
            return (*held[:at], new, *held[at + 1 :])
        if old.implies(new):
            return held
    if len(held) == 2:
        raise InexpressibleError("takes only two such limits for one teacher or class")
    return (*held, new)
