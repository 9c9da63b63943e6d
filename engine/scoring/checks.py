"""The definition of every rule: one check for each shape. An unplaced lesson is in breach of none."""

from collections.abc import Callable, Iterator
from math import ceil
from typing import Any

from engine.model.catalogue.shapes import Count, Edge, Equality, Load, Placement, Relation, Transition
from engine.problem import Constraint, scope_of
from engine.scoring import lesson_rules, resource_rules, set_rules
from engine.scoring.findings import Breach
from engine.scoring.schedule import Schedule, numbers

_CHECKS: dict[type, Callable[[Schedule, Constraint, Any], Iterator[Breach]]] = {
    Placement: lesson_rules.placement,
    Edge: lesson_rules.edge,
    Load: resource_rules.load,
    Transition: resource_rules.transition,
    Count: set_rules.count,
    Relation: set_rules.relation,
    Equality: set_rules.equality,
}


def breaches(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    shape, schedule = constraint.shape, schedule.part(constraint.week_types, constraint.resource)
    if given := dict(constraint.given):
        meetings = schedule.meetings(constraint.lessons)
        held = [x for x in meetings if x.lesson.number not in given or x.place.teacher in given[x.lesson.number]]
        if not held:
            return iter(())
        if isinstance(shape, Count) and shape.even:
            constraint = constraint._replace(
                limit=ceil(len(held) / scope_of(schedule.school).days_to_spread(constraint))
            )
        constraint = constraint._replace(lessons=numbers(held))
    return _CHECKS[type(shape)](schedule, constraint, shape)
