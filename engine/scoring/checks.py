"""The definition of every rule: one check for each shape. An unplaced lesson is in breach of none."""

from collections.abc import Callable, Iterator
from typing import Any

from engine.model.catalogue.shapes import Count, Edge, Equality, Load, Placement, Relation, Transition
from engine.problem import Constraint
from engine.scoring import lesson_rules, resource_rules, set_rules
from engine.scoring.findings import Breach
from engine.scoring.schedule import Schedule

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
    shape = constraint.shape
    return _CHECKS[type(shape)](schedule.part(constraint.week_types, constraint.resource), constraint, shape)
