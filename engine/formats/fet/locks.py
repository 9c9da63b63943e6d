"""The timetable of a file whose activities are locked."""

from engine.model import Place, Plan, School
from engine.problem import scope_of


def locked_plan(school: School) -> Plan | None:
    """None unless most activities are locked in time. Any school has a few locks, and those are no timetable."""
    scope, places = scope_of(school), {}
    for lesson in school.lessons:
        rules = (constraint.rule for constraint in scope.own_hard_constraints[lesson.number])
        starts = [start for x in rules if x.kind == "starts" and x.times and len(x.times) == 1 for start in x.times]
        if starts:
            places[lesson.number] = Place(*starts[0]).with_rooms([need.fixed for need in school.room_needs(lesson)])
    return Plan.empty(school).with_places(places) if 2 * len(places) > len(school.lessons) else None
