"""Timelines: the sets of demands that cannot overlap."""

from collections.abc import Iterable

from engine.model import KINDS
from engine.model.catalogue.shapes import AT_ONCE
from engine.problem import Constraint, Resource, scope_of
from engine.search.packing.demands import Demands
from engine.search.packing.pools import Pools

DemandSet = tuple[int, ...]


def is_exclusive(constraint: Constraint) -> bool:
    """Whether a constraint can be kept by giving it a timeline, as if it were a teacher."""
    at_once = constraint.shape == AT_ONCE and KINDS[constraint.rule.kind].bounds == (0, 1)
    return at_once and constraint.rule.hard and not constraint.given


def clash_timelines(demands: Demands, pools: Pools, exclusive: Iterable[Constraint]) -> list[DemandSet]:
    """The fewest timelines that cover every clash: one that lies wholly inside another is left out."""
    sole_users: dict[tuple[int, int], list[int]] = {}
    for number, choices in enumerate(pools.choices):
        if len(choices) == 1 and len(pools.rooms[choices[0]]) == 1:
            for week_type in range(len(demands.school.week.types)):
                if demands.all[number].week_types >> week_type & 1:
                    sole_users.setdefault((choices[0], week_type), []).append(number)
    timelines = dict.fromkeys(
        (
            *(
                attended
                for person in scope_of(demands.school).people
                for attended, _ in demands.by_weeks(person.lessons)
            ),
            *(demands.of(sorted(constraint.lessons), constraint.week_types) for constraint in exclusive),
            *map(tuple, sole_users.values()),
        )
    )
    kept: list[DemandSet] = []
    timelines_of = [0] * len(demands.all)
    for timeline in sorted((timeline for timeline in timelines if len(timeline) > 1), key=len, reverse=True):
        shared = -1
        for number in timeline:
            shared &= timelines_of[number]
        if not shared:
            for number in timeline:
                timelines_of[number] |= 1 << len(kept)
            kept.append(timeline)
    return kept


def bound_timelines(demands: Demands, pools: Pools) -> list[tuple[DemandSet, int]]:
    """Those of the teachers who may be chosen, each with her pool. A demand for a teacher is in it while it has her."""
    choosable = (x for x in scope_of(demands.school).teachers.values() if x.choosable)
    weeks = ((x, mains) for x in choosable for mains, _ in demands.by_weeks(x.possible))
    return list(dict.fromkeys((as_given(demands, pools, x, mains), pools.teachers[x.name]) for x, mains in weeks))


def as_given(demands: Demands, pools: Pools, resource: Resource, mains: DemandSet) -> DemandSet:
    """These main demands, with those whose lesson is choosable replaced by their parts that may take the resource."""
    pool, found = pools.pool_of_resource(resource), list[int]()
    for main in mains:
        choosable = demands.all[main].lesson.number in resource.choosable
        found += (x for x in demands.parts[main] if pool in pools.choices[x]) if choosable else [main]
    return tuple(found)


def holders(sets: Iterable[Iterable[int]], size: int) -> list[list[int]]:
    """For each of `size` items, the numbers of the sets that hold it."""
    found: list[list[int]] = [[] for _ in range(size)]
    for number, items in enumerate(sets):
        for item in items:
            found[item].append(number)
    return found
