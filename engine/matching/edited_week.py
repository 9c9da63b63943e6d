"""Finds a slot again after the days or periods of its week have been edited."""

from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

from engine.model import Slot, Week

T = TypeVar("T")


def same_slot(slot: Slot, old: Week, new: Week, length: int = 1) -> Slot | None:
    """The slot in an edited week, if it is still there. A day is found by its name, unless it was renamed."""
    if slot.day >= len(old.days) or slot.period + length > len(new.periods):
        return None
    if (name := old.days[slot.day]) in new.days:
        return Slot(new.days.index(name), slot.period)
    renamed = len(new.days) == len(old.days) and new.days[slot.day] not in old.days
    return slot if renamed else None


def in_week(value: T, old: Week, new: Week) -> T:
    """A set of slots, or any part of a school, with each time as its `same_slot`."""

    def moved(item: Any) -> Any:
        if isinstance(item, frozenset):
            return frozenset(filter(None, (same_slot(slot, old, new) for slot in item)))
        if isinstance(item, tuple):
            return tuple(map(moved, item))
        if is_dataclass(item) and not isinstance(item, type):
            return replace(item, **{field.name: moved(getattr(item, field.name)) for field in fields(item)})
        return item

    return value if old.shape == new.shape else moved(value)
