"""Interchangeable lessons: those that neither a printed plan nor a rule tells apart, so that they may trade places."""

from engine.grouping import grouped
from engine.model import Place, Plan, School
from engine.model.catalogue.shapes import follows_order


def without_needless_swaps(school: School, old: Plan, new: Plan) -> Plan:
    """The new plan, with interchangeable lessons swapped back to their old times, so that calendars see no change."""
    if any(x.enabled and (x.selector.block or follows_order(x.shape)) and not x.sets for x in school.rules):
        return new
    free = (x for x in school.lessons if not (school.courses[x.course].ids or x.alternatives or x.number in new.pinned))
    interchangeable = grouped(((x.course, x.length, x.alternating), x.number) for x in free)
    places = list(new.places)
    for numbers in interchangeable.values():
        for number in numbers:
            if (before := old.places[number]) and not _same_time(places[number], before):
                moved = (x for x in numbers if not _same_time(places[x], old.places[x]))
                other = next((x for x in moved if _same_time(places[x], before)), number)
                places[number], places[other] = places[other], places[number]
    return Plan(new.lessons, tuple(places), new.pinned)


def _same_time(place: Place | None, other: Place | None) -> bool:
    return place is not None and other is not None and place.time == other.time
