"""Twins: lessons that neither a printed plan nor a rule tells apart, so that they may trade places."""

from collections import defaultdict
from collections.abc import Hashable

from engine.model.place import Place
from engine.model.plan import Plan
from engine.model.school import School

ORDERING_KINDS = ("consecutive", "ordered", "ordered-if-same-day")


def without_needless_swaps(school: School, old: Plan, new: Plan) -> Plan:
    """The new plan, in which a time that twins have kept is still that of the same one. Calendars go by that."""
    if any(x.enabled and (x.selector.block or x.kind in ORDERING_KINDS) and not x.sets for x in school.rules):
        return new
    twins: dict[Hashable, list[int]] = defaultdict(list)
    for lesson in school.lessons:
        if not (school.courses[lesson.course].ids or lesson.alternatives or lesson.number in new.pinned):
            twins[lesson.course, lesson.length, lesson.alternating].append(lesson.number)
    places = list(new.places)
    for numbers in twins.values():
        for number in numbers:
            if (before := old.places[number]) and not _at(places[number], before):
                moved = (x for x in numbers if not _at(places[x], old.places[x]))
                twin = next((x for x in moved if _at(places[x], before)), number)
                places[number], places[twin] = places[twin], places[number]
    return Plan(new.lessons, tuple(places), new.pinned)


def _at(place: Place | None, other: Place | None) -> bool:
    return place is not None and other is not None and place.time == other.time
