"""The times that divide a class's day without being breaks."""

from engine.model import Slot, Week
from engine.problem.resources import Resource


def closed_midday(week: Week, cohort: Resource) -> frozenset[Slot]:
    """The closed periods that are no breaks, and have an open one before and after them on their day."""
    open_slots = [slot for slot in week.slots if slot not in cohort.unavailable and slot not in week.breaks]
    first, last = {x.day: x for x in reversed(open_slots)}, {x.day: x for x in open_slots}
    closed = cohort.unavailable - cohort.breaks - week.breaks
    return frozenset(slot for slot in closed if slot.day in first and first[slot.day] < slot < last[slot.day])
